#include "series.h"

#include <math.h>
#include <string.h>

#include "keys.h"
#include "numbers.h"

const char **cells_of(column_list list, size_t rows)
{
    const char **cells = NEW(const char *, list.count *rows);
    for (size_t k = 0; k < list.count * rows; k++)
        cells[k] = list.item[k / rows]->cell[k % rows];
    return cells;
}

/* ---- Ranges ---- */

/* A year may stand under other headings. */
static double year_of(const column *c)
{
    const double year = number_in(c->name);
    return isnan(year) && c->headings.count > 1 ? number_in(c->headings.item[c->headings.count - 1])
                                                : year;
}

static bool is_empty(const table *t, const column *c)
{
    for (size_t row = 0; row < t->rows; row++) {
        const tpk_cell_kind kind = read_cell(c->cell[row], TPK_DECIMAL_POINT, c->source).kind;
        if (kind != TPK_CELL_EMPTY && kind != TPK_CELL_MARKED)
            return false;
    }
    return true;
}

/* Years go by their numbers, wherever their columns stand, and other names by their places. */
static column_list between(const table *t, const char *first, const char *last)
{
    column_list found = {0};
    const double from = number_in(first), to = number_in(last);
    if (isnan(from) || isnan(to)) {
        const column *c = require_column(t, first), *end = require_column(t, last);
        for (; c != end; c += c < end ? 1 : -1)
            APPEND(found.item, found.count, c);
        APPEND(found.item, found.count, end);
        return found;
    }
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        const double year = year_of(c);
        if (!(year >= fmin(from, to) && year <= fmax(from, to)))
            continue;
        if (isnan(number_in(c->name)))
            require_column(t, c->headings.item[c->headings.count - 1]); /* it may fit several */
        APPEND(found.item, found.count, c);
        for (size_t k = found.count - 1; k && (year_of(found.item[k - 1]) > year) == (from < to);
             k--) {
            found.item[k] = found.item[k - 1];
            found.item[k - 1] = c;
        }
    }
    if (!found.count)
        require_column(t, first);
    return found;
}

static void add_range(const table *t, const char *range, column_list *list)
{
    const char *colon = strchr(range, ':'), *first = text_of("%.*s", (int)(colon - range), range);
    const column_list all = between(t, first, colon + 1);
    const size_t before = list->count;
    for (size_t k = 0; k < all.count; k++)
        if (!is_empty(t, all.item[k]))
            APPEND(list->item, list->count, all.item[k]);
    if (list->count == before)
        fail("the columns %s have no values", range);
    const char *from = list->item[before]->name, *to = list->item[list->count - 1]->name;
    if (list->count - before < all.count || list->item[before] != find_named_column(t, first) ||
        list->item[list->count - 1] != find_named_column(t, colon + 1))
        warn("of %s, only %zu columns have values, from \"%s\" to \"%s\"", range,
             list->count - before, from, to);
}

static void add_named(const table *t, const char *name, column_list *list)
{
    if (!find_named_column(t, name) && strchr(name, ':')) {
        add_range(t, name, list);
        return;
    }
    const column *c = require_column(t, name);
    for (size_t time = 0; time < (c->by_time ? t->times.count : 1); time++)
        APPEND(list->item, list->count, column_at(c, time));
}

column_list columns_named(const table *t, text_list operands)
{
    column_list list = {0};
    for (size_t k = 0; k < operands.count; k++) {
        const char *rest = operands.item[k];
        for (const char *comma; !find_named_column(t, rest) && (comma = strchr(rest, ','));
             rest = comma + 1)
            add_named(t, text_of("%.*s", (int)(comma - rest), rest), &list);
        add_named(t, rest, &list);
    }
    return list;
}

const column *first_named(const table *t, const char *operand)
{
    const column *c = find_named_column(t, operand);
    c = c ? c : find_named_column(t, text_of("%.*s", (int)strcspn(operand, ",:"), operand));
    const char *colon = strchr(operand, ':');
    return c || !colon ? c : find_named_column(t, colon + 1);
}

column_list columns_present(const table *t, text_list operands)
{
    text_list present = {0};
    for (size_t k = 0; k < operands.count; k++)
        if (first_named(t, operands.item[k]))
            APPEND(present.item, present.count, operands.item[k]);
    return columns_named(t, present);
}

/* ---- Long tables ---- */

text_list find_times(const table *tables, size_t count, const char *name)
{
    column all = {0};
    size_t cells = 0;
    bool found = false;
    for (const table *t = tables; t < tables + count; t++) {
        const column *c = column_among_tables(tables, count, (size_t)(t - tables), name);
        found |= c != NULL;
        for (size_t row = 0; c && row < t->rows; row++)
            APPEND(all.cell, cells, c->cell[row]);
    }
    if (!found)
        require_column(&tables[count - 1], name);
    const categories kinds = categorise(&all, cells);
    if (!kinds.count)
        fail("the column \"%s\" of --time is empty", name);
    tpk_map *map = blank_map(0);
    int32_t *no_region = memset(NEW(int32_t, kinds.count), -1, kinds.count * sizeof(int32_t));
    double *frame = NEW(double, kinds.count);
    require_success(map, tpk_map_set_table_rows(map, no_region, kinds.name, NULL, kinds.count));
    require_success(map, tpk_map_get(map, TPK_FIELD_ROW_FRAMES, 0, frame, kinds.count, NULL));
    if (tpk_map_warning(map, 0))
        warn("%s", tpk_map_warning(map, 0));
    const text_list times = {kinds.count, NEW(const char *, kinds.count)};
    for (size_t k = 0; k < kinds.count; k++)
        times.item[(size_t)frame[k]] = kinds.name[k];
    return times;
}

/* The row of each time and key, or NOT_FOUND. */
static size_t *place_rows(const table *t, categories keys, const column *time, text_list times)
{
    if ((double)keys.count * (double)times.count > 20.0 * (double)t->rows + 1e5)
        fail("%s has %zu times in column \"%s\" for %zu keys, and too few rows to fill them; is "
             "that the column of times?",
             t->name, times.count, time->name, keys.count);
    const column listed = {.cell = times.item};
    const int32_t *frame =
        match_keys((text_list){t->rows, time->cell}, &listed, times.count, true).row;
    size_t *row_at = NEW(size_t, keys.count * times.count), timeless = 0;
    bool *is_total = NEW(bool, keys.count);
    for (size_t k = 0; k < keys.count * times.count; k++)
        row_at[k] = NOT_FOUND;
    for (size_t row = 0; row < t->rows; row++) {
        timeless += !*time->cell[row];
        if (keys.of[row] < 0 || !*time->cell[row])
            continue;
        size_t *slot = &row_at[(size_t)frame[row] * keys.count + (size_t)keys.of[row]];
        bool *may_repeat = &is_total[keys.of[row]];
        *may_repeat = *may_repeat || (*slot != NOT_FOUND && names_a_total(keys.name[keys.of[row]]));
        if (*slot != NOT_FOUND && !*may_repeat)
            fail("%s: duplicate key \"%.60s\" at the time \"%.60s\", first seen at %s %zu; --where "
                 "COLUMN=VALUE picks among such rows, and --sum adds them up",
                 place_of(time, row), keys.name[keys.of[row]], time->cell[row], time->source->unit,
                 time->line[*slot]);
        *slot = row;
    }
    if (timeless)
        warn("left out %zu row%s of %s without a time", timeless, plural(timeless), t->name);
    return row_at;
}

/* Numbers always go by time, so that a gap in them stays a gap. Names and codes do if they vary. */
static column spread_column(const column *c, const size_t *row_at, size_t keys, text_list times)
{
    size_t *first = NEW(size_t, keys);
    bool varies = false, has_gaps = false, is_numeric = true;
    for (size_t key = 0; key < keys; key++) {
        first[key] = NOT_FOUND;
        for (size_t time = 0; time < times.count; time++) {
            const size_t row = row_at[time * keys + key];
            has_gaps |= row == NOT_FOUND;
            if (row == NOT_FOUND)
                continue;
            varies |= first[key] != NOT_FOUND && strcmp(c->cell[row], c->cell[first[key]]) != 0;
            is_numeric =
                is_numeric &&
                (read_cell(c->cell[row], TPK_DECIMAL_POINT, c->source).kind != TPK_CELL_TEXT ||
                 read_cell(c->cell[row], TPK_DECIMAL_COMMA, c->source).kind != TPK_CELL_TEXT);
            if (first[key] == NOT_FOUND || !*c->cell[first[key]])
                first[key] = row;
        }
    }
    column spread = select_cells(c, 0, first, keys);
    spread.by_time = varies || (has_gaps && is_numeric) ? NEW(column, times.count) : NULL;
    for (size_t time = 0; spread.by_time && time < times.count; time++) {
        spread.by_time[time] = select_cells(c, 0, row_at + time * keys, keys);
        spread.by_time[time].name = times.item[time];
        spread.by_time[time].description = c->description ? c->description : c->name;
    }
    return spread;
}

void spread_over_time(table *t, const column *key, const column *time, text_list times)
{
    const categories keys = categorise(key, t->rows);
    const size_t *row_at = place_rows(t, keys, time, times);
    size_t *origin = NEW(size_t, keys.count);
    for (size_t row = t->rows; row-- > 0;)
        if (keys.of[row] >= 0)
            origin[keys.of[row]] = origin_of(t, row);
    table spread = {t->name, keys.count, t->width, NEW(column, t->width), origin, times};
    for (size_t k = 0; k < t->width; k++) {
        spread.columns[k] = spread_column(&t->columns[k], row_at, keys.count, times);
        if (&t->columns[k] == key)
            spread.columns[k].by_time = NULL;
    }
    *t = spread;
}
