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
                        bool largest_may_speak)
{
    for (size_t row = 0; row < t->rows; row++) {
        const size_t k = g.of[row];
        if ((largest_may_speak && g.dominates[k]) ||
            strcmp(before->cell[row], before->cell[g.largest[k]]) == 0)
            continue;
        after->cell[k] = NULL_CELL;
        after->lost_cells |= !largest_may_speak;
        if (after->number)
            ((double *)after->number)[k] = NAN;
    }
    for (size_t time = 0; before->by_time && time < t->times.count; time++)
        keep_agreed(t, &before->by_time[time], &after->by_time[time], g, largest_may_speak);
}

static table merged(const table *t, groups g, bool largest_may_speak)
{
    table after = select_rows(t, g.largest, g.count);
    for (size_t k = 0; k < t->width; k++)
        keep_agreed(t, &t->columns[k], &after.columns[k], g, largest_may_speak);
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
    after->unit = parts.unit;
    after->typed = after->lost_cells = false;
    if (parts.unit && strcmp(parts.unit, "%") == 0)
        warn("--dissolve adds up the percentages in column \"%s\"", before->name);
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
