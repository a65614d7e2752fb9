#include "filter.h"

#include <string.h>

#include "keys.h"

/* Whether each distinct cell is among the values. A value may hold commas, and is matched loosely
 * if nothing matches it exactly. */
static bool *find_named(const table *t, const column *c, categories kinds, const char *values)
{
    const column distinct = {.cell = kinds.name};
    bool *named = NEW(bool, kinds.count + 1);
    const text_list parts = split(values, ',');
    for (size_t first = 0, last = 0; first < parts.count; first = last + 1) {
        size_t found = NOT_FOUND;
        const char *value = parts.item[last = first];
        for (size_t k = first; k < parts.count && k < first + 8; k++) {
            value = k > first ? text_of("%s,%s", value, parts.item[k]) : value;
            const int32_t at =
                *match_keys((text_list){1, &value}, &distinct, kinds.count, false).row;
            last = at < 0 ? last : k;
            found = at < 0 ? found : (size_t)at;
        }
        if (found != NOT_FOUND || !*parts.item[first]) {
            named[found == NOT_FOUND ? 0 : found + 1] = true;
            continue;
        }
        examples known = {.text = "none"};
        for (size_t k = 0; k < kinds.count; k++)
            add_example(&known, kinds.name[k], 12);
        warn("--where: column \"%s\" of %s has no \"%s\"; it has %s", c->name, t->name,
             parts.item[first], known.text);
    }
    return named;
}

condition parse_condition(const char *text)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        fail_usage("--where needs COLUMN=A,B or COLUMN!=A,B, not \"%s\"", text);
    const bool excludes = equals[-1] == '!';
    return (condition){.text = text,
                       .column = text_of("%.*s", (int)(equals - excludes - text), text),
                       .values = equals + 1,
                       .excludes = excludes};
}

static void filter_tables(table *tables, size_t count, condition where)
{
    const char *name = where.column, *all = "";
    bool applied = false;
    for (table *t = tables; t < tables + count; t++) {
        const column *c = column_among_tables(tables, count, (size_t)(t - tables), name);
        all = text_of("%s; %s has %s", all, t->name, list_columns(t));
        if (!c)
            continue;
        const categories kinds = categorise(c, t->rows);
        const bool *named = find_named(t, c, kinds, where.values);
        size_t *rows = NEW(size_t, t->rows), kept = 0;
        for (size_t row = 0; row < t->rows; row++)
            if (named[kinds.of[row] + 1] != where.excludes)
                rows[kept++] = row;
        if (!kept)
            fail("--where %s leaves no row of %s", where.text, t->name);
        *t = select_rows(t, rows, kept);
        applied = true;
    }
    if (!applied)
        fail("--where: there is no column \"%s\"%s", name, all);
}

/* Of the rows that a filter took away. `key` is a column of `before`. */
static text_list filtered_keys(const table *before, const table *after, const column *key)
{
    text_list gone = {0};
    for (size_t row = 0, kept = 0; row < before->rows; row++)
        if (kept < after->rows && origin_of(after, kept) == origin_of(before, row))
            kept++;
        else
            APPEND(gone.item, gone.count, key->cell[row]);
    return gone;
}

/* Whether a column describes the regions, and so is no time or kind that picks among their rows. */
static bool is_same_for_each_key(const table *t, const column *c, const column *key)
{
    const int32_t *first = match_keys((text_list){t->rows, key->cell}, key, t->rows, true).row;
    for (size_t row = 0; row < t->rows; row++)
        if (first[row] >= 0 && strcmp(c->cell[row], c->cell[first[row]]) != 0 &&
            !names_a_total(key->cell[row]))
            return false;
    return true;
}

static void append_all(text_list *list, text_list more)
{
    for (size_t k = 0; k < more.count; k++)
        APPEND(list->item, list->count, more.item[k]);
}

void filter_joined_tables(table *tables, join_request *requests, size_t count, condition where)
{
    const table *before = memcpy(NEW(table, count), tables, count * sizeof *before);
    filter_tables(tables, count, where);
    for (size_t k = 1; k < count; k++) {
        join_request *request = &requests[k];
        const join_keys keys = request->keys;
        if (!has_key(before, keys.own) || !has_key(&before[k], keys.data))
            continue;
        const key_columns key = columns_of_join(before, &before[k], keys);
        append_all(&request->filtered_own, filtered_keys(before, tables, key.own));
        const column *c = column_among_tables(before, count, k, where.column);
        if (tables[k].rows < before[k].rows && is_same_for_each_key(&before[k], c, key.data)) {
            append_all(&request->filtered_data, filtered_keys(&before[k], &tables[k], key.data));
            request->needs_row |= !where.excludes && tables->rows == before->rows;
        }
    }
}
