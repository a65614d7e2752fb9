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

void filter_tables(table *tables, size_t count, const char *condition)
{
    const char *equals = strchr(condition, '=');
    if (!equals || equals == condition)
        fail_usage("--where needs COLUMN=A,B or COLUMN!=A,B, not \"%s\"", condition);
    const bool excludes = equals[-1] == '!';
    const char *name = text_of("%.*s", (int)(equals - excludes - condition), condition), *all = "";
    bool applied = false;
    for (table *t = tables; t < tables + count; t++) {
        const column *c = column_among_tables(tables, count, (size_t)(t - tables), name);
        all = text_of("%s; %s has %s", all, t->name, list_columns(t));
        if (!c)
            continue;
        const categories kinds = categorise(c, t->rows);
        const bool *named = find_named(t, c, kinds, equals + 1);
        size_t *rows = NEW(size_t, t->rows), kept = 0;
        for (size_t row = 0; row < t->rows; row++)
            if (named[kinds.of[row] + 1] != excludes)
                rows[kept++] = row;
        if (!kept)
            fail("--where %s leaves no row of %s", condition, t->name);
        *t = select_rows(t, rows, kept);
        applied = true;
    }
    if (!applied)
        fail("--where: there is no column \"%s\"%s", name, all);
}
