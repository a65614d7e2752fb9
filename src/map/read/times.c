/* A long table: which row speaks for each region at each time, and the order of the times.
 *
 * A date has a year of four digits, and before or after it up to two more numbers or the English
 * name of a month: 31.12.2020, 12/31/2020, 2020-12, Q4 2020, Dec 2020. What follows a year that
 * comes first is compared piece by piece, so times of day are in order too. */
#include "times.h"

#include <stdlib.h>
#include <string.h>

#include "keys.h"
#include "numbers.h"

static const char DIGITS[] = "0123456789";
enum { YEAR_DIGITS = 4, MONTHS = 12, MOST_PIECES = 6 };

static const char *const NAMES[MONTHS] = {"january",   "february", "march",    "april",
                                          "may",       "june",     "july",     "august",
                                          "september", "october",  "november", "december"};

/* A table that is sparser than this has a column of something else than times. */
static const double MOST_CELLS_PER_ROW = 20, FEW_CELLS = 1e5;

typedef struct moment {
    double key[1 + MOST_PIECES]; /* the year, and then ever smaller units */
    size_t place;
} moment;

typedef struct date {
    double year, month_by_name, piece[MOST_PIECES];
    size_t pieces, before_year;
} date;

static double month_named_at(const char *text)
{
    for (size_t k = 0; k < MONTHS; k++)
        if (tpk_starts_with(text, (char[]){NAMES[k][0], NAMES[k][1], NAMES[k][2], 0}))
            return (double)k + 1;
    return 0;
}

/* Its year is 0 if it is no date. */
static date read_date(const char *text)
{
    date d = {0};
    while (*text && d.pieces < MOST_PIECES) {
        const size_t digits = strspn(text, DIGITS);
        double number = 0;
        for (size_t k = 0; k < digits; k++)
            number = 10 * number + (text[k] - '0');
        if (digits == YEAR_DIGITS && d.year == 0) {
            d.year = number;
            d.before_year = d.pieces;
        } else if (digits) {
            d.piece[d.pieces++] = number;
        } else if (d.month_by_name == 0) {
            d.month_by_name = month_named_at(text);
        }
        text += digits ? digits : 1;
    }
    return d;
}

static moment moment_of(const char *name, size_t place, bool is_day_first)
{
    const date d = read_date(name);
    moment m = {.key = {d.year, d.month_by_name}, .place = place};
    const size_t first = d.month_by_name > 0 ? 2 : 1;
    for (size_t k = 0; k < d.pieces && first + k < TPK_LENGTH_OF(m.key); k++)
        m.key[first + k] = d.piece[is_day_first && d.before_year == 2 && k < 2 ? 1 - k : k];
    return m;
}

static int compare_moments(const void *first, const void *second)
{
    const moment *a = first, *b = second;
    for (size_t k = 0; k < TPK_LENGTH_OF(a->key); k++)
        if (a->key[k] != b->key[k])
            return a->key[k] < b->key[k] ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

static void sort_dates(const tpk_text_set *times, bool is_day_first, moment *sorted)
{
    for (size_t k = 0; k < times->count; k++)
        sorted[k] = moment_of(times->text[k], k, is_day_first);
    qsort(sorted, times->count, sizeof *sorted, compare_moments);
}

/* False if the order depends on whether the day or the month comes first, and nothing tells. */
static bool sort_by_calendar(const tpk_text_set *times, moment *sorted, moment *spare)
{
    bool day_is_first = false, month_is_first = false;
    for (size_t k = 0; k < times->count; k++) {
        const date d = read_date(times->text[k]);
        day_is_first |= d.before_year == 2 && (d.piece[0] > MONTHS || strchr(times->text[k], '.'));
        month_is_first |= d.before_year == 2 && d.piece[1] > MONTHS;
    }
    sort_dates(times, day_is_first, sorted);
    sort_dates(times, !day_is_first, spare);
    for (size_t k = 0; day_is_first == month_is_first && k < times->count; k++)
        if (sorted[k].place != spare[k].place)
            return false;
    return true;
}

/* Such as "Mar" or "March", and not "Market". */
static bool is_month(const char *text)
{
    const size_t month = (size_t)month_named_at(text);
    return month && tpk_starts_with(NAMES[month - 1], text);
}

/* Months without a year may run over New Year. Those that go on by equal steps, for less than a
 * year, keep their order. */
static void sort_months(const tpk_text_set *times, moment *sorted)
{
    const double first = month_named_at(times->text[0]);
    const double step =
        fmod(month_named_at(times->text[times->count > 1]) - first + MONTHS, MONTHS);
    bool follow = step * (double)(times->count - 1) < MONTHS;
    for (size_t k = 0; k < times->count; k++)
        follow &= fmod(first + step * (double)k - month_named_at(times->text[k]), MONTHS) == 0;
    sort_dates(times, false, sorted);
    for (size_t k = 0; follow && k < times->count; k++)
        sorted[k].place = k;
}

static moment *in_order(tpk_model *model, const tpk_text_set *times, const double *instants,
                        tpk_arena *scratch)
{
    moment *plain = TPK_NEW(scratch, moment, 3 * times->count);
    if (!plain)
        return NULL;
    moment *sorted = plain + times->count;
    bool are_numbers = true, are_dates = true, are_months = true;
    for (size_t k = 0; k < times->count; k++) {
        plain[k] = (moment){.key = {instants ? instants[times->first[k]] : 0}, .place = k};
        are_numbers &=
            instants || tpk_parse_number(times->text[k], TPK_DECIMAL_POINT, plain[k].key);
        are_dates &= read_date(times->text[k]).year > 0;
        are_months &= is_month(times->text[k]);
    }
    if (are_numbers)
        qsort(plain, times->count, sizeof *plain, compare_moments);
    if (are_numbers || !(are_dates || are_months))
        return plain;
    if (are_months)
        sort_months(times, sorted);
    if (are_months || sort_by_calendar(times, sorted, sorted + times->count))
        return sorted;
    tpk_warn(&model->warnings, scratch,
             tpk_print(scratch,
                       "the frames keep the order of the file, since \"%.60s\" may have its day or "
                       "its month first",
                       times->text[0]));
    return plain;
}

static tpk_status find_frames(tpk_model *model, tpk_table_rows rows, tpk_table *table,
                              tpk_arena *arena, tpk_arena *scratch)
{
    const tpk_text_set times = tpk_distinct_texts(rows.times, rows.count, scratch);
    TPK_TRY(tpk_check_memory(model, scratch));
    if (!times.count)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "`time`: no row has a time");
    for (size_t k = 0; rows.instants && k < times.count; k++)
        if (isnan(rows.instants[times.first[k]]))
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "the instant of \"%.60s\" is NaN",
                            times.text[k]);
    const moment *sorted = in_order(model, &times, rows.instants, scratch);
    size_t *frame = TPK_NEW(scratch, size_t, times.count);
    table->frame_count = times.count;
    table->frame_name = TPK_NEW(arena, const char *, times.count);
    if (scratch->failed || arena->failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    for (size_t f = 0; f < times.count; f++) {
        frame[sorted[f].place] = f;
        table->frame_name[f] = tpk_print(arena, "%s", times.text[sorted[f].place]);
    }
    for (size_t row = 0; row < rows.count; row++)
        table->frame_of[row] = times.of[row] == TPK_NO_MATCH ? -1 : (double)frame[times.of[row]];
    return TPK_OK;
}

static tpk_status place_rows(tpk_model *model, tpk_table_rows rows, tpk_table *table,
                             tpk_arena *scratch)
{
    size_t timeless = 0;
    const size_t regions = model->region_order.count;
    for (size_t k = 0; k < table->frame_count * regions; k++)
        table->row_at[k] = -1;
    for (size_t row = 0; row < rows.count; row++) {
        timeless += rows.regions[row] >= 0 && table->frame_of[row] < 0;
        if (rows.regions[row] < 0 || table->frame_of[row] < 0)
            continue;
        const size_t region = (size_t)rows.regions[row], frame = (size_t)table->frame_of[row];
        if (region >= regions)
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                            "regions[%zu] is %zu, but there are %zu", row, region, regions);
        int32_t *slot = &table->row_at[frame * regions + region];
        if (*slot >= 0)
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                            "row %zu has the geometry and the time of an earlier one", row);
        *slot = (int32_t)row;
        table->is_used[row] = true;
    }
    if (timeless)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "left out %zu row%s without a time", timeless,
                           tpk_plural(timeless)));
    return tpk_check_memory(model, scratch);
}

tpk_status tpk_read_table_rows(tpk_model *model, tpk_table_rows rows, tpk_table *table,
                               tpk_arena *arena, tpk_arena *scratch)
{
    *table = (tpk_table){.row_count = rows.count,
                         .frame_count = 1,
                         .frame_of = TPK_NEW(arena, double, rows.count),
                         .is_used = TPK_NEW(arena, bool, rows.count)};
    TPK_TRY(tpk_check_memory(model, arena));
    if (rows.times && rows.count)
        TPK_TRY(find_frames(model, rows, table, arena, scratch));
    const double cells = (double)table->frame_count * (double)model->region_order.count;
    if (rows.times && cells > MOST_CELLS_PER_ROW * (double)rows.count + FEW_CELLS)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT,
                        "there are %zu times for %zu regions, and too few rows to fill them",
                        table->frame_count, model->region_order.count);
    table->row_at = TPK_NEW(arena, int32_t, (size_t)cells);
    TPK_TRY(tpk_check_memory(model, arena));
    return place_rows(model, rows, table, scratch);
}
