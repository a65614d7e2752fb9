#include "join.h"

#include <ctype.h>
#include <string.h>

#include "keys.h"
#include "series.h"

enum { MOST_QUOTED = 10, LONGEST_COMPARED = 64 };

typedef struct side {
    const table *table;
    const column *key;
} side;

/* For each row, the row of the data that it takes. */
static size_t *match_rows(side own, side data, bool exact)
{
    require_distinct(data.key, data.table->rows, "key",
                     "; if each has several rows, --time COLUMN makes frames of them and "
                     "--where COLUMN=VALUE picks one");
    const text_list keys = {own.table->rows, own.key->cell};
    const matches found = match_keys(keys, data.key, data.table->rows, exact);
    size_t *match = NEW(size_t, keys.count), loose = 0, example = 0;
    for (size_t row = 0; row < keys.count; row++) {
        match[row] = found.row[row] < 0 ? NOT_FOUND : (size_t)found.row[row];
        if (found.is_loose[row] && !loose++)
            example = row;
    }
    if (loose)
        warn("%zu key%s of %s matched in another spelling, as \"%s\" did \"%s\"; --exact-keys "
             "forbids that",
             loose, plural(loose), data.table->name, data.key->cell[match[example]],
             keys.item[example]);
    return match;
}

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

/* In lower case and without spaces, for comparing spellings. */
static const char *squeezed(const char *key)
{
    char *copy = text_of("%s", key), *out = copy;
    for (; *key; key++)
        if (*key != ' ')
            *out++ = (char)tolower((unsigned char)*key);
    *out = '\0';
    return copy;
}

/* Levenshtein's, over the first bytes. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t cost[LONGEST_COMPARED + 1];
    const size_t columns = strnlen(b, LONGEST_COMPARED);
    for (size_t j = 0; j <= columns; j++)
        cost[j] = j;
    for (size_t i = 0; a[i] && i < LONGEST_COMPARED; i++) {
        size_t diagonal = cost[0]++;
        for (size_t j = 1; j <= columns; j++) {
            const size_t changed = diagonal + (a[i] != b[j - 1]),
                         gapped = 1 + (cost[j] < cost[j - 1] ? cost[j] : cost[j - 1]);
            diagonal = cost[j];
            cost[j] = changed < gapped ? changed : gapped;
        }
    }
    return cost[columns];
}

/* Short codes and numbers are all close to each other, and get no suggestion. */
static const char *closest_to(const char *key, text_list unused)
{
    const char *wanted = squeezed(key), *closest = NULL;
    size_t least = strlen(wanted) / 3 + 1;
    if (strlen(wanted) < 4 || !wanted[strspn(wanted, "-0123456789")])
        return NULL;
    for (size_t k = 0; k < unused.count && k < 100000; k++) {
        const char *other = squeezed(unused.item[k]);
        const bool is_part = strlen(other) >= 4 && (strstr(other, wanted) || strstr(wanted, other));
        size_t distance = edit_distance(wanted, other);
        distance = is_part && distance > strlen(wanted) / 3 ? strlen(wanted) / 3 : distance;
        if (distance < least) {
            least = distance;
            closest = unused.item[k];
        }
    }
    return closest;
}

static void add_unmatched(examples *list, side own, size_t row, text_list unused)
{
    const char *key = own.key->cell[row];
    add_example(list, key, MOST_QUOTED);
    if (list->count > MOST_QUOTED)
        return;
    const char *closest = closest_to(key, unused), *name = name_of_row(own.table, row);
    if (closest)
        list->text =
            text_of("%s (closest: \"%.*s\")", list->text, bytes_within(closest, 60), closest);
    else if (strcmp(name, key) != 0)
        list->text = text_of("%s (%.*s)", list->text, bytes_within(name, 60), name);
}

static void report_unmatched(side own, side data, const size_t *match)
{
    bool *used = NEW(bool, data.table->rows);
    for (size_t row = 0; row < own.table->rows; row++)
        if (match[row] != NOT_FOUND)
            used[match[row]] = true;
    examples without_data = {0}, unused = {.text = "none"};
    text_list spare = {0};
    for (size_t row = 0; row < data.table->rows; row++)
        if (!used[row]) {
            add_example(&unused, data.key->cell[row], MOST_QUOTED);
            APPEND(spare.item, spare.count, data.key->cell[row]);
        }
    for (size_t row = 0; row < own.table->rows; row++)
        if (match[row] == NOT_FOUND)
            add_unmatched(&without_data, own, row, spare);
    const char *here = own.table->name, *there = data.table->name;
    if (own.table->rows && without_data.count == own.table->rows)
        fail("no key matches: %s has %s, and %s has %s" SEE_INSPECT, here, without_data.text, there,
             unused.text);
    if (without_data.count)
        warn("%zu key%s of %s did not match a row of %s: %s", without_data.count,
             plural(without_data.count), here, there, without_data.text);
    if (unused.count)
        warn("%zu key%s of %s did not match a row of %s: %s", unused.count, plural(unused.count),
             there, here, unused.text);
}

void join_tables(table *t, const table *data, join_keys keys)
{
    const key_columns columns = columns_of_join(t, data, keys);
    const side own = {t, columns.own}, other = {data, columns.data};
    const size_t *match = match_rows(own, other, keys.exact);
    report_unmatched(own, other, match);
    const bool key_is_shared = *own.key->name && same_name(own.key->name, other.key->name);
    for (const column *c = data->columns; c < data->columns + data->width; c++) {
        if (c == other.key && key_is_shared)
            continue;
        /* Namesakes share one new name, or each would need a longer one than the last. */
        const char *renamed = NULL;
        for (column *old = t->columns; old < t->columns + t->width; old++)
            if (old->source != c->source && *c->name && same_name(old->name, c->name)) {
                renamed = renamed ? renamed : unused_name(t, old->name);
                old->name = renamed;
            }
        APPEND(t->columns, t->width, select_cells(c, data->times.count, match, t->rows));
    }
    t->times = data->times.count ? data->times : t->times;
}
