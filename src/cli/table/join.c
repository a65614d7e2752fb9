#include "join.h"

#include <string.h>

#include "keys.h"

/* For each row, the row of the data that it takes. Several rows may share a key, but two
 * spellings of a key may not both claim a row: only the exact one keeps it. */
static size_t *match_rows(const table *t, const column *key, const table *data,
                          const column *data_key)
{
    const key_index index = index_keys(data_key, data->rows, "key");
    size_t *match = NEW(size_t, t->rows);
    const char **claimed_as = NEW(const char *, data->rows);
    bool *contested = NEW(bool, data->rows);
    for (size_t row = 0; row < t->rows; row++) {
        const size_t at = match[row] = find_key(&index, key->cell[row]);
        if (at == NOT_FOUND)
            continue;
        contested[at] |= claimed_as[at] && strcmp(claimed_as[at], key->cell[row]) != 0;
        claimed_as[at] = key->cell[row];
    }
    for (size_t row = 0; row < t->rows; row++)
        if (match[row] != NOT_FOUND && contested[match[row]] &&
            strcmp(key->cell[row], data_key->cell[match[row]]) != 0)
            match[row] = NOT_FOUND;
    return match;
}

static void report_unmatched(const table *t, const column *key, const table *data,
                             const column *data_key, const size_t *match)
{
    examples without_data = {0}, unused = {.text = "none"};
    bool *used = NEW(bool, data->rows);
    for (size_t row = 0; row < t->rows; row++) {
        if (match[row] == NOT_FOUND)
            add_example(&without_data, key->cell[row], 10);
        else
            used[match[row]] = true;
    }
    for (size_t row = 0; row < data->rows; row++)
        if (!used[row])
            add_example(&unused, data_key->cell[row], 10);
    if (t->rows && without_data.count == t->rows)
        fail("no key matches: %s has %s, and %s has %s", t->name, without_data.text, data->name,
             unused.text);
    if (without_data.count)
        warn("%zu key%s of %s did not match a row of %s: %s", without_data.count,
             plural(without_data.count), t->name, data->name, without_data.text);
    if (unused.count)
        warn("%zu key%s of %s did not match a row of %s: %s", unused.count, plural(unused.count),
             data->name, t->name, unused.text);
}

void join_tables(table *t, const char *key, const table *data, const char *data_key)
{
    const column *own = require_column(t, key), *other = require_column(data, data_key);
    const size_t *match = match_rows(t, own, data, other);
    report_unmatched(t, own, data, other, match);
    const bool key_is_shared = same_name(own->name, other->name);

    size_t *lines = NEW(size_t, t->rows);
    for (size_t row = 0; row < t->rows; row++)
        lines[row] = match[row] == NOT_FOUND ? 0 : other->line[match[row]];
    for (const column *c = data->columns; c < data->columns + data->width; c++) {
        if (c == other && key_is_shared)
            continue;
        column joined = {c->name, NEW(const char *, t->rows), c->source, lines, false, 0, 0};
        for (size_t row = 0; row < t->rows; row++)
            joined.cell[row] = match[row] == NOT_FOUND ? NULL_CELL : c->cell[match[row]];
        for (column *old = t->columns; old < t->columns + t->width; old++)
            if (old->source != c->source && same_name(old->name, c->name))
                old->name = unused_name(t, old->name);
        APPEND(t->columns, t->width, joined);
    }
}
