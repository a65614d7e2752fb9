/* Keys are sorted and looked up by bisection. Every pair of columns is tried, and the one that
 * finds most regions wins. */
#include "keys.h"

#include <stdlib.h>
#include <string.h>

#include "base/geometry.h"
#include "names.h"

enum { NO_REGION = -1 };

typedef struct key {
    const char *text;
    int32_t region; /* NO_REGION if several have this text */
} key;

static const char *plain_key(const char *text)
{
    if (text[0] == '\'' && text[1] && strchr("=+-@", text[1]))
        return text + 1; /* our CSV has kept it from being run as a formula */
    if (text[strspn(text, "0123456789")])
        return text;
    while (text[0] == '0' && text[1])
        text++;
    return text;
}

static int compare_keys(const void *a, const void *b)
{
    return strcmp(((const key *)a)->text, ((const key *)b)->text);
}

/* Returns the number of regions that have a key of their own. */
static size_t sort_keys(const tpk_column *column, size_t count, key *sorted)
{
    for (size_t i = 0; i < count; i++)
        sorted[i] = (key){plain_key(column->text[i]), *column->text[i] ? (int32_t)i : NO_REGION};
    qsort(sorted, count, sizeof *sorted, compare_keys);
    for (size_t i = 1; i < count; i++)
        if (compare_keys(&sorted[i - 1], &sorted[i]) == 0)
            sorted[i - 1].region = sorted[i].region = NO_REGION;
    size_t own = 0;
    for (size_t i = 0; i < count; i++)
        own += sorted[i].region != NO_REGION;
    return own;
}

static bool numbers_the_rows(const tpk_column *column, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *text = column->text[i];
        double number = 0;
        if (!tpk_read_number(&text, &number) || *text || number != (double)i)
            return false;
    }
    return true;
}

const tpk_column *tpk_find_keys(tpk_columns columns, size_t count, tpk_arena *scratch)
{
    const tpk_column *likely[] = {tpk_find_ids(columns), tpk_find_codes(columns, count, scratch),
                                  tpk_find_names(columns, count, scratch)};
    key *sorted = TPK_NEW(scratch, key, count);
    for (size_t k = 0; sorted && k < TPK_LENGTH_OF(likely) + columns.count; k++) {
        const tpk_column *c =
            k < TPK_LENGTH_OF(likely) ? likely[k] : &columns.column[k - TPK_LENGTH_OF(likely)];
        if (c && !numbers_the_rows(c, count) && sort_keys(c, count, sorted) == count)
            return c;
    }
    return NULL;
}

/* Returns the number of regions that are found. */
static size_t look_up(const key *sorted, size_t count, const char *const *text, size_t rows,
                      int32_t *region, bool *is_found)
{
    size_t found = 0;
    memset(is_found, 0, count * sizeof *is_found);
    for (size_t row = 0; row < rows; row++) {
        const key wanted = {.text = plain_key(text[row] ? text[row] : "")};
        const key *match = bsearch(&wanted, sorted, count, sizeof *sorted, compare_keys);
        region[row] = match ? match->region : NO_REGION;
        if (region[row] != NO_REGION && !is_found[region[row]]) {
            is_found[region[row]] = true;
            found++;
        }
    }
    return found;
}

size_t tpk_match_keys(tpk_columns columns, size_t count, tpk_key_table table, int32_t *region,
                      tpk_arena *scratch)
{
    /* The numbers of rows always match, even after the rows have changed. */
    const double worth_of_row_number = 0.5;
    key *sorted = TPK_NEW(scratch, key, count);
    bool *is_found = TPK_NEW(scratch, bool, count);
    int32_t *tried = TPK_NEW(scratch, int32_t, table.rows);
    size_t best = SIZE_MAX;
    double most = 0;
    for (size_t own = 0; !scratch->failed && own < columns.count; own++) {
        const double worth =
            numbers_the_rows(&columns.column[own], count) ? worth_of_row_number : 1;
        sort_keys(&columns.column[own], count, sorted);
        for (size_t k = 0; k < table.columns; k++) {
            const char *const *text = table.text + k * table.rows;
            const double score =
                worth * (double)look_up(sorted, count, text, table.rows, tried, is_found);
            if (score <= most)
                continue;
            most = score;
            best = k;
            memcpy(region, tried, table.rows * sizeof *region);
        }
    }
    return best;
}
