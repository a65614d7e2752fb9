#include "merge.h"

#include <math.h>
#include <string.h>

#include "keys.h"

static const double NEARLY_ALL = 0.8; /* a part with this share of the area speaks for the whole */

members unmerged(size_t count, double *size)
{
    members all = {NEW(size_t, count), size};
    for (size_t k = 0; k < count; k++)
        all.next[k] = NOT_FOUND;
    return all;
}

typedef struct groups {
    size_t count;
    size_t *of;      /* each row's */
    size_t *largest; /* each group's row */
    bool *dominates; /* whether that row speaks for the group */
} groups;

static double size_of(const table *t, size_t row, const members *all)
{
    double size = 0;
    for (size_t k = origin_of(t, row); all->size && k != NOT_FOUND; k = all->next[k])
        size += all->size[k];
    return size;
}

/* A row with an empty key stays on its own. */
static groups group_by(const table *t, const column *key, members *all)
{
    const categories kinds = categorise(key, t->rows);
    groups g = {.of = NEW(size_t, t->rows),
                .largest = NEW(size_t, t->rows),
                .dominates = NEW(bool, t->rows)};
    size_t *after_kind = NEW(size_t, kinds.count + 1);
    double *most = NEW(double, t->rows), *total = NEW(double, t->rows);
    for (size_t row = 0; row < t->rows; row++) {
        size_t *known = &after_kind[kinds.of[row] + 1];
        const bool is_new = kinds.of[row] < 0 || !*known;
        *known = is_new ? ++g.count : *known;
        const size_t k = g.of[row] = *known - 1;
        const double size = size_of(t, row, all);
        if (is_new || size > most[k]) {
            g.largest[k] = row;
            most[k] = size;
        }
        total[k] += size;
        g.dominates[k] = most[k] > NEARLY_ALL * total[k];
    }
    for (size_t row = 0; row < t->rows; row++) {
        const size_t head = origin_of(t, g.largest[g.of[row]]), first = origin_of(t, row);
        size_t last = first;
        while (first != head && all->next[last] != NOT_FOUND)
            last = all->next[last];
        if (first != head) {
            all->next[last] = all->next[head];
            all->next[head] = first;
        }
    }
    return g;
}

/* Empties the cells of groups whose rows disagree. */
static void keep_agreed(const table *t, const column *before, column *after, groups g,
                        bool largest_may_decide)
{
    for (size_t row = 0; row < t->rows; row++) {
        const size_t k = g.of[row];
        if ((largest_may_decide && g.dominates[k]) ||
            strcmp(before->cell[row], before->cell[g.largest[k]]) == 0)
            continue;
        after->cell[k] = NULL_CELL;
        after->lost_cells |= !largest_may_decide;
        if (after->number)
            ((double *)after->number)[k] = NAN;
    }
    for (size_t time = 0; before->by_time && time < t->times.count; time++)
        keep_agreed(t, &before->by_time[time], &after->by_time[time], g, largest_may_decide);
}

static table merged(const table *t, groups g, bool largest_may_decide)
{
    table after = select_rows(t, g.largest, g.count);
    for (size_t k = 0; k < t->width; k++)
        keep_agreed(t, &t->columns[k], &after.columns[k], g, largest_may_decide);
    return after;
}

size_t merge_shared_rows(table *t, const column *joined, members *all)
{
    column lines = {.cell = NEW(const char *, t->rows)};
    for (size_t row = 0; row < t->rows; row++)
        lines.cell[row] = joined->line[row] ? text_of("%zu", joined->line[row]) : "";
    const groups g = group_by(t, &lines, all);
    const size_t gone = t->rows - g.count;
    if (gone)
        *t = merged(t, g, true);
    return gone;
}

/* Two regions may well share a name, and by chance a value too. So it takes all features of a name
 * to have one value, and most names to differ in theirs. */
static bool shows_split_features(const table *t, const column *names, const column *value,
                                 const members *all)
{
    const categories kinds = categorise(names, t->rows);
    const char **value_of = NEW(const char *, kinds.count);
    bool has_repeats = false;
    for (size_t row = 0; row < t->rows; row++) {
        if (kinds.of[row] < 0)
            continue;
        if (!(all->size[origin_of(t, row)] > 0)) /* points that share a name are two places */
            return false;
        const char **known = &value_of[kinds.of[row]];
        if (*known && strcmp(*known, value->cell[row]) != 0)
            return false;
        has_repeats |= *known && **known;
        *known = value->cell[row];
    }
    return has_repeats &&
           2 * categorise(&(column){.cell = value_of}, kinds.count).count > kinds.count;
}

static bool is_heading_of_names(const char *heading)
{
    static const char *const usual[] = {"id",     "name", "admin", "country", "nom",
                                        "nombre", "nome", "naam",  NULL};
    return is_among(heading, usual) || strstr(heading, "name") || strstr(heading, "NAME");
}

size_t merge_split_features(table *t, const column *value, members *all, const char **name)
{
    const column *finest = NULL;
    size_t most = 0;
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        const size_t count = c != value && is_heading_of_names(c->name) && !holds_quantities(t, c)
                                 ? categorise(c, t->rows).count
                                 : 0;
        finest = count > most ? c : finest;
        most = count > most ? count : most;
    }
    if (!finest || most == t->rows || !shows_split_features(t, finest, value, all))
        return 0;
    const groups g = group_by(t, finest, all);
    for (size_t row = t->rows; row-- > 0;)
        *name = g.largest[g.of[row]] != row ? finest->cell[row] : *name;
    const size_t gone = t->rows - g.count;
    *t = merged(t, g, true);
    return gone;
}

static void add_up(const table *t, const column *before, column *after, groups g, remarks *noted)
{
    const numbers parts = read_numbers(t, before, GAPS_ALLOWED, noted);
    double *sum = NEW(double, g.count);
    for (size_t k = 0; k < g.count; k++)
        sum[k] = NAN;
    for (size_t row = 0; row < t->rows; row++) {
        double *total = &sum[g.of[row]];
        if (!isnan(parts.value[row]))
            *total = (isnan(*total) ? 0 : *total) + parts.value[row];
    }
    examples partial = {0};
    for (size_t row = 0; row < t->rows; row++)
        if (isnan(parts.value[row]) && !isnan(sum[g.of[row]]))
            add_example(&partial, place_of(before, row), 1);
    if (partial.count)
        warn("some sums of \"%s\" are too low, since %zu of their cells had no data, as at %s",
             before->name, partial.count, partial.text);
    /* The library looks for codes such as 9999, which a sum would hide. */
    tpk_map *map = blank_map(t->rows);
    require_success(
        map, tpk_map_add_numbers(map, TPK_ROLE_VALUE, before->name, NULL, parts.value, t->rows));
    if (tpk_map_warning(map, 0))
        warn("%s", tpk_map_warning(map, 0));
    tpk_map_free(map);
    for (size_t k = 0; k < g.count; k++)
        after->cell[k] = isnan(sum[k]) ? NULL_CELL : text_of("%s", exact_numeral(sum[k]).text);
    after->number = sum;
    after->is_typed = memset(NEW(bool, g.count), true, g.count);
    after->unit = parts.unit;
    after->typed_by = UNTYPED;
    after->lost_cells = false;
    if (parts.unit && strcmp(parts.unit, "%") == 0)
        warn("the percentages in column \"%s\" are added up; --divide makes a share of two sums",
             before->name);
}

void dissolve(table *t, const column *by, column_list values, members *all, remarks *noted)
{
    const groups g = group_by(t, by, all);
    const table after = merged(t, g, false);
    for (size_t k = 0; k < t->width; k++)
        for (size_t time = 0; time < (t->columns[k].by_time ? t->times.count : 1); time++)
            for (size_t v = 0; v < values.count; v++)
                if (values.item[v] == column_at(&t->columns[k], time))
                    add_up(t, values.item[v], (column *)column_at(&after.columns[k], time), g,
                           noted);
    *t = after;
}

void add_up_rows(table *t, const column *key, const column *time, column_list values)
{
    column both = {.cell = NEW(const char *, t->rows)};
    for (size_t row = 0; row < t->rows; row++)
        both.cell[row] = time && *key->cell[row]
                             ? text_of("%s\n%s", key->cell[row], time->cell[row])
                             : key->cell[row];
    members all = unmerged(t->rows, NULL);
    remarks noted = {0};
    t->origin = NULL;
    dissolve(t, &both, values, &all, &noted);
    warn_of_remarks(&noted);
}
