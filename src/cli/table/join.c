#include "join.h"

#include <string.h>

#include "keys.h"
#include "series.h"

key_columns likeliest_keys(const table *own, const table *data)
{
    tpk_map *map = blank_map(own->rows);
    for (const column *c = own->columns; c < own->columns + own->width; c++)
        require_success(map,
                        tpk_map_add_texts(map, TPK_ROLE_ATTRIBUTE, c->name, c->cell, own->rows));
    text_list names = {0};
    column_list all = {0};
    for (const column *c = data->columns; c < data->columns + data->width; c++) {
        APPEND(names.item, names.count, c->name);
        APPEND(all.item, all.count, c);
    }
    int32_t here = 0, there = 0;
    require_success(map, tpk_map_suggest_join(map, names.item, cells_of(all, data->rows),
                                              data->width, data->rows, &here, &there));
    tpk_map_free(map);
    return here < 0 ? (key_columns){0} : (key_columns){&own->columns[here], &data->columns[there]};
}

/* ---- Matching ---- */

static text_list followed_by(const column *key, size_t rows, text_list more)
{
    if (!more.count)
        return (text_list){rows, key->cell};
    const text_list all = {rows + more.count, NEW(const char *, rows + more.count)};
    for (size_t k = 0; k < all.count; k++)
        all.item[k] = k < rows ? key->cell[k] : more.item[k - rows];
    return all;
}

/* Keys that --where has taken away are matched too, or their partners would pass for failures. */
static void match_by_rules(join *j)
{
    const text_list own = followed_by(j->keys.own, j->own->rows, j->request.filtered_own),
                    data = followed_by(j->keys.data, j->data->rows, j->request.filtered_data);
    const column others = {.name = j->keys.data->name, .cell = data.item};
    const matches found = explain_matches(own, &others, data.count, j->request.keys.exact);
    j->rule = found.rule;
    j->row_rule = found.other_rule;
    for (size_t k = 0; k < j->own->rows; k++) {
        const size_t row = found.row[k] < 0 ? NOT_FOUND : (size_t)found.row[k];
        j->is_filtered[k] = row != NOT_FOUND && row >= j->data->rows;
        j->row[k] = j->is_filtered[k] ? NOT_FOUND : row;
    }
}

/* A key that no region takes may repeat, as "Total" does. */
static void refuse_repeats(const join *j)
{
    const column *key = j->keys.data;
    size_t spare = 0;
    for (size_t row = 0; row < j->data->rows; row++)
        spare += !j->is_used[row] && (j->request.given || is_match(j->row_rule[row]));
    if (!spare)
        return;
    const int32_t *first =
        match_keys((text_list){j->data->rows, key->cell}, key, j->data->rows, true).row;
    for (size_t row = 0; row < j->data->rows; row++)
        if (first[row] >= 0 && first[row] != (int32_t)row && j->is_used[first[row]])
            refuse_duplicate(key, row, (size_t)first[row], "key",
                             "; if each has several rows, --sum adds them up, --time COLUMN makes "
                             "frames of them and --where COLUMN=VALUE picks one");
}

static void add_columns(table *t, const join *j)
{
    const table *data = j->data;
    const bool key_is_shared =
        *j->keys.own->name && same_name(j->keys.own->name, j->keys.data->name);
    for (const column *c = data->columns; c < data->columns + data->width; c++) {
        if (c == j->keys.data && key_is_shared)
            continue;
        /* Namesakes share one new name, or each would need a longer one than the last. */
        const char *renamed = NULL;
        for (column *old = t->columns; old < t->columns + t->width; old++)
            if (old->source != c->source && *c->name && same_name(old->name, c->name)) {
                renamed = renamed ? renamed : unused_name(t, old->name);
                old->name = renamed;
            }
        APPEND(t->columns, t->width, select_cells(c, data->times.count, j->row, t->rows));
    }
    t->times = data->times.count ? data->times : t->times;
}

static void drop_regions(table *t, const join *j)
{
    size_t *rows = NEW(size_t, t->rows), kept = 0;
    for (size_t row = 0; row < t->rows; row++)
        if (j->row[row] != NOT_FOUND || !(j->is_filtered[row] || j->request.needs_row))
            rows[kept++] = row;
    if (kept < t->rows)
        *t = select_rows(t, rows, kept);
}

void join_tables(table *t, const table *data, join_request request)
{
    join j = {.request = request,
              .own = t,
              .data = data,
              .keys = columns_of_join(t, data, request.keys),
              .row = NEW(size_t, t->rows),
              .is_filtered = NEW(bool, t->rows),
              .is_used = NEW(bool, data->rows)};
    match_by_rules(&j);
    if (request.given)
        apply_given_matches(&j);
    for (size_t row = 0; row < t->rows; row++)
        if (j.row[row] != NOT_FOUND)
            j.is_used[j.row[row]] = true;
    refuse_repeats(&j);
    report_join(&j);
    if (request.written)
        list_matches(&j, request.written);
    add_columns(t, &j);
    drop_regions(t, &j);
}
