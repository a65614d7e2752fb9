#include "columns.h"

#include <math.h>
#include <string.h>

#include "rings.h"

static const char *heading_of(column_list list, size_t k)
{
    const column *c = list.item[k];
    return list.count == 1 && c->description ? c->description : c->name;
}

/* The frames of a long table share the name of the column that they came from. */
static void give_title(tpk_map *map, tpk_setting setting, column_list list)
{
    const char *shared = list.count > 1 ? list.item[0]->description : NULL;
    if (shared && shared == list.item[1]->description)
        check_map(map, tpk_map_set_text(map, setting, shared));
}

static void give_sizes(tpk_map *map, const table *t, column_list list, tpk_role role,
                       remarks *noted)
{
    for (size_t k = 0; k < list.count; k++) {
        const column *c = list.item[k];
        const numbers read = read_numbers(
            t, c, role == TPK_ROLE_RADIUS && list.count == 1 ? NO_GAPS : GAPS_ALLOWED, noted);
        size_t known = 0;
        for (size_t row = 0; row < t->rows; row++) {
            known += isnan(read.value[row]) ? 0 : 1;
            if (role != TPK_ROLE_VALUE && read.value[row] < 0)
                fail("%s: the %s %s in column \"%s\" is negative", place_of(c, row),
                     role == TPK_ROLE_PART ? "part" : "radius", c->cell[row], c->name);
        }
        const bool is_a_time = list.count > 1 && list.count == t->times.count;
        if (t->rows && !known && role == TPK_ROLE_VALUE && !is_a_time)
            fail("the column \"%s\" of %s has no values", c->name, c->source->name);
        check_map(map, tpk_map_add_numbers(map, role, heading_of(list, k), read.unit, read.value,
                                           t->rows));
    }
}

static void give_colours(tpk_map *map, const table *t, const column_roles *roles, remarks *noted)
{
    const column_list list = roles->colors;
    bool are_numbers = false;
    for (size_t k = 0; k < list.count && !roles->may_be_categories; k++)
        are_numbers |=
            (!roles->group || list.item[k] != roles->group) && holds_quantities(t, list.item[k]);
    /* The library has the last word on these. The others are read here, to say where a fault is. */
    if (!are_numbers) {
        const char **names = NEW(const char *, list.count);
        for (size_t k = 0; k < list.count; k++)
            names[k] = heading_of(list, k);
        check_map(map, tpk_map_add_cells(map, TPK_ROLE_COLOR, names, cells_of(list, t->rows),
                                         list.count, t->rows));
    }
    for (size_t k = 0; k < list.count && are_numbers; k++) {
        const column *c = list.item[k];
        bool sizes_too = false;
        for (size_t v = 0; v < roles->values.count; v++)
            sizes_too |= roles->values.item[v] == c;
        const numbers read =
            read_numbers(t, c, GAPS_ALLOWED, sizes_too ? &(remarks){.is_repeat = true} : noted);
        check_map(map, tpk_map_add_numbers(map, TPK_ROLE_COLOR, heading_of(list, k), read.unit,
                                           read.value, t->rows));
    }
}

static bool is_attribute(const table *t, const column *c)
{
    enum { SAMPLE = 200 };
    table sample = *t;
    sample.rows = t->rows < SAMPLE ? t->rows : SAMPLE;
    return !c->lost_cells && (c->is_string || !holds_quantities(&sample, c));
}

void give_columns(tpk_map *map, const table *t, const column_roles *roles, remarks *noted)
{
    if (roles->group)
        check_map(map, tpk_map_add_texts(map, TPK_ROLE_GROUP, roles->group->name,
                                         roles->group->cell, t->rows));
    give_sizes(map, t, roles->values, TPK_ROLE_VALUE, noted);
    give_sizes(map, t, roles->radii, TPK_ROLE_RADIUS, noted);
    give_sizes(map, t, roles->parts, TPK_ROLE_PART, noted);
    give_colours(map, t, roles, noted);
    if (!roles->has_size_title)
        give_title(map, TPK_SETTING_SIZE_TITLE, roles->values);
    if (!roles->has_color_title)
        give_title(map, TPK_SETTING_COLOR_TITLE, roles->colors);
    for (size_t k = 0; k < roles->labels.count; k++)
        check_map(map, tpk_map_add_texts(map, TPK_ROLE_LABEL, roles->labels.item[k]->name,
                                         roles->labels.item[k]->cell, t->rows));
    if (roles->notes)
        check_map(map, tpk_map_add_texts(map, TPK_ROLE_NOTE, roles->notes->name, roles->notes->cell,
                                         t->rows));
    if (roles->id)
        check_map(map, tpk_map_add_texts(map, TPK_ROLE_ATTRIBUTE, "id", roles->id->cell, t->rows));
    for (const column *c = t->columns; c < t->columns + t->width; c++)
        if (c != roles->notes && is_attribute(t, c))
            check_map(map, tpk_map_add_texts(map, TPK_ROLE_ATTRIBUTE, c->name, c->cell, t->rows));
}

void give_keys(tpk_map *map, const table *t)
{
    for (const column *c = t->columns; c < t->columns + t->width; c++)
        if (!is_attribute(t, c))
            check_map(map, tpk_map_add_texts(map, TPK_ROLE_KEY, c->name, c->cell, t->rows));
}
