/* What a join has lost, largest first, and how it matched the rest. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "join.h"
#include "numbers.h"

enum { MOST_QUOTED = 10, MOST_TOTALS_QUOTED = 4, LONGEST_COMPARED = 64, MOST_COMPARED = 100000 };

/* A row that is within this share of the sum of at least so many matched ones is their total. */
static const double TOTAL_SLACK = 0.01;
enum { LEAST_SUMMED = 5 };

/* ---- Suggestions ---- */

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
    for (size_t k = 0; k < unused.count && k < MOST_COMPARED; k++) {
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

/* ---- Rows in order of size ---- */

typedef struct sized_row {
    double size;
    size_t row;
} sized_row;

typedef struct row_list {
    sized_row *item;
    size_t count;
    double sum;
} row_list;

static void add_row(row_list *list, size_t row, double size)
{
    APPEND(list->item, list->count, ((sized_row){size, row}));
    list->sum += size;
}

/* Only those that are quoted. */
static void put_largest_first(row_list list)
{
    for (size_t place = 0; place < list.count && place < MOST_QUOTED; place++) {
        size_t best = place;
        for (size_t k = place + 1; k < list.count; k++) {
            const sized_row a = list.item[k], b = list.item[best];
            best = a.size > b.size || (a.size == b.size && a.row < b.row) ? k : best;
        }
        const sized_row held = list.item[place];
        list.item[place] = list.item[best];
        list.item[best] = held;
    }
}

static const char *share_of(double part, double whole)
{
    const double percent = 100 * part / whole;
    if (percent > 0 && percent < 1)
        return "under 1%";
    return percent > 99 && percent < 100 ? "over 99%" : text_of("%.0f%%", percent);
}

/* ---- The two sides ---- */

static double size_in(const column *c, size_t row, tpk_decimal mark)
{
    if (!c)
        return 0;
    const bool is_typed = c->is_typed && c->is_typed[row];
    const double value =
        read_cell(c->cell[row], is_typed ? TPK_DECIMAL_POINT : mark, c->source).value;
    return isnan(value) ? 0 : fabs(value);
}

typedef struct data_rows {
    row_list lost, totals;
    double matched_sum;
} data_rows;

static data_rows sort_out_rows(const join *j)
{
    const column *size = j->request.size;
    const tpk_decimal mark = size ? likely_decimal_mark(j->data, size) : TPK_DECIMAL_POINT;
    data_rows rows = {0};
    size_t matched = 0;
    for (size_t row = 0; row < j->data->rows; row++)
        if (j->is_used[row]) {
            rows.matched_sum += size_in(size, row, mark);
            matched++;
        }
    for (size_t row = 0; row < j->data->rows; row++) {
        if (is_match(j->row_rule[row]))
            continue;
        const double own = size_in(size, row, mark);
        if (matched >= LEAST_SUMMED && fabs(own - rows.matched_sum) < TOTAL_SLACK * own)
            j->row_rule[row] = TPK_MATCH_TOTAL;
        add_row(j->row_rule[row] == TPK_MATCH_TOTAL ? &rows.totals : &rows.lost, row, own);
    }
    put_largest_first(rows.lost);
    put_largest_first(rows.totals);
    return rows;
}

static const char *quote_rows(const join *j, row_list list, size_t most)
{
    examples keys = {.text = "none"};
    for (size_t k = 0; k < list.count && k <= most; k++) {
        add_example(&keys, j->keys.data->cell[list.item[k].row], most);
        if (k < most && j->row_rule[list.item[k].row] == TPK_MATCH_AMBIGUOUS)
            keys.text = text_of("%s (the name of two countries)", keys.text);
    }
    return keys.text;
}

static const char *quote_regions(const join *j, row_list list, row_list lost)
{
    const text_list spare = {lost.count, NEW(const char *, lost.count)};
    for (size_t k = 0; k < lost.count; k++)
        spare.item[k] = j->keys.data->cell[lost.item[k].row];
    examples keys = {0};
    for (size_t k = 0; k < list.count && k <= MOST_QUOTED; k++) {
        const size_t row = list.item[k].row;
        const char *key = j->keys.own->cell[row], *name = name_of_row(j->own, row);
        add_example(&keys, key, MOST_QUOTED);
        const char *closest = k < MOST_QUOTED ? closest_to(key, spare) : NULL;
        if (k < MOST_QUOTED && j->rule[row] == TPK_MATCH_AMBIGUOUS)
            keys.text = text_of("%s (several fit)", keys.text);
        else if (closest)
            keys.text =
                text_of("%s (closest: \"%.*s\")", keys.text, bytes_within(closest, 60), closest);
        else if (k < MOST_QUOTED && strcmp(name, key) != 0)
            keys.text = text_of("%s (%.*s)", keys.text, bytes_within(name, 60), name);
    }
    return keys.text;
}

static void report_loose(const join *j, bool of_countries)
{
    size_t count = 0, example = 0;
    for (size_t row = 0; row < j->own->rows; row++) {
        const uint8_t rule = j->rule[row];
        if (j->row[row] != NOT_FOUND && rule > TPK_MATCH_ZEROS && rule < TPK_MATCH_AMBIGUOUS &&
            (rule == TPK_MATCH_COUNTRY) == of_countries && !count++)
            example = row;
    }
    if (count)
        warn("%zu key%s of %s matched %s, as \"%s\" did \"%s\"; --exact-keys forbids that", count,
             plural(count), j->data->name,
             of_countries ? "by another name or code of the country" : "in another spelling",
             j->keys.data->cell[j->row[example]], j->keys.own->cell[example]);
}

static void report_lost_rows(const join *j, data_rows rows)
{
    const column *size = j->request.size;
    const double whole = rows.matched_sum + rows.lost.sum;
    const char *share = size && whole > 0 ? text_of(", with %s of \"%s\"",
                                                    share_of(rows.lost.sum, whole), size->name)
                                          : "";
    if (rows.lost.count)
        warn("%zu key%s of %s did not match a row of %s%s: %s; to match them by hand, edit the "
             "file of "
             "--write-matches and give it to --matches",
             rows.lost.count, plural(rows.lost.count), j->data->name, j->own->name, share,
             quote_rows(j, rows.lost, MOST_QUOTED));
    if (rows.totals.count)
        warn("left out %zu row%s of %s that add%s up others: %s", rows.totals.count,
             plural(rows.totals.count), j->data->name, rows.totals.count == 1 ? "s" : "",
             quote_rows(j, rows.totals, MOST_TOTALS_QUOTED));
}

void report_join(const join *j)
{
    row_list bare = {0};
    size_t kept = 0, matched = 0;
    for (size_t row = 0; row < j->own->rows; row++) {
        kept += !j->is_filtered[row];
        matched += j->row[row] != NOT_FOUND;
        if (j->row[row] == NOT_FOUND && !j->is_filtered[row])
            add_row(&bare, row, j->request.area ? j->request.area[origin_of(j->own, row)] : 0);
    }
    put_largest_first(bare);
    bool has_losses = false;
    for (size_t row = 0; row < j->data->rows; row++)
        has_losses |= !is_match(j->row_rule[row]);
    const data_rows rows = has_losses ? sort_out_rows(j) : (data_rows){0};
    const char *here = j->own->name, *there = j->data->name;
    if (j->own->rows && !matched && !kept)
        fail("--where leaves no row of %s that matches one of %s", there, here);
    if (j->own->rows && !matched)
        fail("no key matches: %s has %s, and %s has %s" SEE_INSPECT, here,
             quote_regions(j, bare, rows.lost), there,
             quote_rows(j, rows.lost.count ? rows.lost : rows.totals, MOST_QUOTED));
    report_loose(j, false);
    report_loose(j, true);
    if (bare.count)
        warn("%zu key%s of %s did not match a row of %s, which %s %s of the regions%s: %s",
             bare.count, plural(bare.count), here, there,
             j->request.needs_row ? "leaves out" : "leaves",
             share_of((double)bare.count, (double)kept),
             j->request.needs_row ? "" : " without data", quote_regions(j, bare, rows.lost));
    report_lost_rows(j, rows);
}
