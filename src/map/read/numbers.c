/* A column of numbers as people write them. Its own cells decide its decimal mark, then the other
 * columns of its table, and then what is likely, with a warning. */
#include "numbers.h"

#include <string.h>

static const double THOUSAND = 1000;
static const double OUTLYING = 10;     /* a run of nines so many times all else is likely a code */
static const double MOST_SPREAD = 100; /* of a number with thousands, over the largest other */
enum { EITHER_MARK = TPK_DECIMAL_POINT | TPK_DECIMAL_COMMA, FEWEST_NINES = 4 };
static const char DIGITS[] = "0123456789";

/* The arguments of tpk_survey_cells(). */
typedef struct cells {
    const char *const *text;
    const uint8_t *typed;
    size_t count;
    int32_t delimiter;
    const char *missing;
} cells;

static const char *text_at(const cells *c, size_t row) { return c->text[row] ? c->text[row] : ""; }

/* NULL for a cell that reads the same with either mark. */
static const char *separator_in(const cells *c, size_t row)
{
    return c->typed && c->typed[row] ? NULL : strpbrk(text_at(c, row), ".,");
}

/* The marks with which a cell is a number or no data. Dollars and pounds have points. */
static int32_t marks_of(const cells *c, size_t row, bool *is_number)
{
    const char *unit = NULL;
    const tpk_cell_kind point =
        tpk_read_cell(c->text[row], TPK_DECIMAL_POINT, c->missing, NULL, &unit);
    *is_number = tpk_is_number(point);
    if (!separator_in(c, row))
        return point == TPK_CELL_TEXT ? 0 : EITHER_MARK;
    if (unit && c->delimiter != ';' && (*unit == '$' || strcmp(unit, "\u00a3") == 0))
        return TPK_DECIMAL_POINT;
    const tpk_cell_kind comma =
        tpk_read_cell(c->text[row], TPK_DECIMAL_COMMA, c->missing, NULL, NULL);
    *is_number |= tpk_is_number(comma);
    return (point == TPK_CELL_TEXT ? 0 : TPK_DECIMAL_POINT) |
           (comma == TPK_CELL_TEXT ? 0 : TPK_DECIMAL_COMMA);
}

int32_t tpk_survey_cells(const char *const *texts, const uint8_t *typed, size_t count,
                         int32_t delimiter, const char *missing)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const cells c = {texts, typed, texts ? count : 0, delimiter, missing};
    int32_t marks = EITHER_MARK;
    size_t numbers = 0, words = 0;
    bool has_codes = false; /* such as 007 */
    for (size_t row = 0; row < c.count && 3 * words <= c.count; row++) {
        bool is_number = false;
        const int32_t own = marks_of(&c, row, &is_number);
        marks &= own;
        words += !own;
        numbers += is_number;
        has_codes |= *text_at(&c, row) == '0' && tpk_is_digit(c.text[row][1]);
    }
    return marks | (numbers > 2 * words && !has_codes ? TPK_SURVEY_QUANTITIES : 0);
}

/* For a column whose only separators stand as in 1.200, such as that of the cell `doubtful`. */
static int32_t likely_mark(const cells *c, size_t doubtful)
{
    bool has_others = false, has_fractions = false, ends_with_zero = false;
    double largest = 0, value = 0;
    for (size_t row = 0; row < c->count; row++) {
        const char *separator = separator_in(c, row);
        if (separator) {
            ends_with_zero |= strspn(separator + 1, DIGITS) == 3 && separator[3] == '0';
            continue;
        }
        tpk_read_cell(c->text[row], TPK_DECIMAL_POINT, c->missing, &value, NULL);
        has_others |= !isnan(value);
        has_fractions |= value > floor(value);
        largest = fmax(largest, fabs(value));
    }
    const tpk_decimal grouping =
        strchr(c->text[doubtful], ',') ? TPK_DECIMAL_POINT : TPK_DECIMAL_COMMA;
    tpk_read_cell(c->text[doubtful], grouping, c->missing, &value, NULL);
    const bool fits_whole_numbers = !has_fractions && fabs(value) < MOST_SPREAD * largest;
    if (!c->delimiter && fits_whole_numbers)
        return grouping | TPK_DECIMAL_GUESSED;
    if (c->delimiter != ',')
        return 0;
    /* Where commas part the fields, a point is a decimal point, unless it stands among small whole
     * numbers. Beside those, a decimal would not end with 0. */
    if (grouping == TPK_DECIMAL_COMMA && (!has_others || largest >= THOUSAND))
        return TPK_DECIMAL_POINT;
    return (ends_with_zero && fits_whole_numbers ? grouping : TPK_DECIMAL_POINT) |
           TPK_DECIMAL_GUESSED;
}

int32_t tpk_choose_decimal(const char *const *texts, const uint8_t *typed, size_t count,
                           int32_t delimiter, const char *missing, size_t *doubtful)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const cells c = {texts, typed, texts ? count : 0, delimiter, missing};
    size_t first = count;
    int32_t mark = 0;
    for (size_t row = 0; row < c.count && !mark; row++) {
        const bool tells = separator_in(&c, row) && strpbrk(c.text[row], DIGITS);
        const int32_t marks = tells ? marks_of(&c, row, &(bool){0}) : 0;
        if (marks == EITHER_MARK)
            first = fewer(first, row);
        else
            mark = marks;
    }
    if (doubtful)
        *doubtful = mark ? count : first;
    if (mark || first == count)
        return mark ? mark : TPK_DECIMAL_POINT;
    return likely_mark(&c, first);
}

/* ---- Columns of a map ---- */

typedef struct reader {
    tpk_model *model;
    tpk_arena *scratch;
    tpk_columns given;
    size_t count;
    tpk_examples marks, flags; /* the cells that were read as no data, and without their flag */
    bool has_guessed;
} reader;

static int32_t survey(const reader *r, const tpk_column *c, size_t count)
{
    return tpk_survey_cells(c->text, NULL, count, 0, r->model->settings.missing);
}

static int32_t marks_of_table(const reader *r)
{
    const tpk_columns attributes = r->model->columns[TPK_ROLE_ATTRIBUTE];
    int32_t marks = EITHER_MARK;
    for (size_t k = 0; k < r->given.count + attributes.count; k++) {
        const int32_t own = k < r->given.count ? survey(r, &r->given.column[k], r->count)
                                               : survey(r, &attributes.column[k - r->given.count],
                                                        r->model->region_order.count);
        marks &= own & EITHER_MARK ? own : EITHER_MARK;
    }
    return marks;
}

static tpk_status choose_mark(reader *r, const tpk_column *c, tpk_decimal *mark)
{
    const tpk_settings *settings = &r->model->settings;
    size_t row = r->count;
    *mark = settings->decimal
                ? settings->decimal
                : tpk_choose_decimal(c->text, NULL, r->count, 0, settings->missing, &row);
    if (row == r->count)
        return TPK_OK;
    const int32_t of_table = marks_of_table(r);
    const bool is_settled = of_table == TPK_DECIMAL_POINT || of_table == TPK_DECIMAL_COMMA;
    *mark = is_settled ? of_table : *mark & EITHER_MARK;
    if (!*mark)
        return TPK_FAIL(&r->model->error, TPK_ERROR_INVALID,
                        "\"%.60s\" in the column \"%.60s\" could be a decimal or a number of "
                        "thousands; say which with `decimal` point or comma",
                        c->text[row], c->name);
    const bool has_comma = *mark == TPK_DECIMAL_POINT;
    if (!is_settled && !r->has_guessed)
        tpk_warn(&r->model->warnings, r->scratch,
                 tpk_print(r->scratch,
                           "the %s in \"%s\" of the column \"%s\" is taken to group thousands; "
                           "`decimal` %s makes it a decimal",
                           has_comma ? "comma" : "point", c->text[row], c->name,
                           has_comma ? "comma" : "point"));
    r->has_guessed |= !is_settled;
    return TPK_OK;
}

static tpk_status read_column(reader *r, const tpk_column *c, double *number, const char **unit)
{
    tpk_decimal mark = 0;
    TPK_TRY(choose_mark(r, c, &mark));
    for (size_t row = 0; row < r->count; row++) {
        const char *own = NULL;
        const tpk_cell_kind kind =
            tpk_read_cell(c->text[row], mark, r->model->settings.missing, &number[row], &own);
        if (kind == TPK_CELL_TEXT)
            return TPK_FAIL(&r->model->error, TPK_ERROR_INVALID,
                            "the column \"%.60s\" must hold numbers, and \"%.60s\" is not a "
                            "number; if it means no data, name it with `missing`",
                            c->name, c->text[row]);
        if (own && *unit && strcmp(own, *unit) != 0)
            return TPK_FAIL(&r->model->error, TPK_ERROR_INVALID,
                            "the column \"%.60s\" mixes the units %s and %s", c->name, *unit, own);
        if (kind == TPK_CELL_MARKED || kind == TPK_CELL_FLAGGED)
            tpk_add_example(kind == TPK_CELL_MARKED ? &r->marks : &r->flags, c->text[row]);
        *unit = own ? own : *unit;
    }
    return TPK_OK;
}

/* A run of nines that stands out, by its size or as the only negative number. */
static void warn_of_nines(const reader *r, const tpk_column *c)
{
    double largest = 0, lowest = 0;
    for (const double *v = c->number; v < c->number + r->count; v++)
        if (!tpk_nines_in(*v)) {
            largest = fmax(largest, fabs(*v));
            lowest = fmin(lowest, *v);
        }
    for (const double *v = c->number; v < c->number + r->count && largest > 0; v++)
        if (*v < 0 ? *v < OUTLYING * lowest && tpk_nines_in(*v)
                   : *v > OUTLYING * largest && tpk_nines_in(*v) >= FEWEST_NINES) {
            tpk_warn(&r->model->warnings, r->scratch,
                     tpk_print(r->scratch,
                               "%.0f in the column \"%s\" is read as a number, but looks like a "
                               "code for no data; if it is, give `missing`=%.0f",
                               *v, c->name, *v));
            return;
        }
}

static tpk_status add_read(reader *r, tpk_role role, tpk_columns read)
{
    tpk_warnings *warnings = &r->model->warnings;
    for (size_t k = 0; k < read.count; k++)
        warn_of_nines(r, &read.column[k]);
    if (r->marks.count)
        tpk_warn(warnings, r->scratch,
                 tpk_print(r->scratch,
                           "%zu cell%s read as no data (%s); `missing` names more marks",
                           r->marks.count, tpk_plural(r->marks.count), tpk_string(&r->marks.text)));
    if (r->flags.count)
        tpk_warn(warnings, r->scratch,
                 tpk_print(r->scratch, "%zu number%s read without a flag or footnote (%s)",
                           r->flags.count, tpk_plural(r->flags.count), tpk_string(&r->flags.text)));
    TPK_TRY(tpk_check_memory(r->model, r->scratch));
    return tpk_add_columns(r->model, role, read, r->count);
}

/* The cells of a row that is left out are not read. */
static bool is_used(const tpk_model *model, size_t row)
{
    return !model->table.row_count || model->table.is_used[row];
}

tpk_status tpk_add_numbers(tpk_model *model, tpk_role role, tpk_column given, size_t count,
                           tpk_arena *scratch)
{
    if (role == TPK_ROLE_KEY)
        return tpk_add_columns(model, role, (tpk_columns){&given, 1}, count);
    reader r = {.model = model, .scratch = scratch, .count = count, .marks.text.arena = scratch};
    double *number = TPK_NEW(scratch, double, count);
    TPK_TRY(tpk_check_memory(model, scratch));
    for (size_t row = 0; row < count; row++) {
        number[row] = is_used(model, row) ? given.number[row] : NAN;
        if (tpk_means_no_data(number[row], model->settings.missing)) {
            tpk_add_example(&r.marks, tpk_print(scratch, "%.15g", number[row]));
            number[row] = NAN;
        }
    }
    given.number = number;
    return add_read(&r, role, (tpk_columns){&given, 1});
}

/* Whether a list of colours gives one to a number, as 1=red,2=blue does. */
static bool maps_numbers(const char *colors)
{
    for (const char *at = colors ? strchr(colors, '=') : NULL; at; at = strchr(at + 1, '='))
        if (at > colors && (tpk_is_digit(at[-1]) || at[-1] == '*'))
            return true;
    return false;
}

static bool are_quantities(const reader *r, tpk_role role)
{
    const tpk_style *style = &r->model->settings.style;
    const tpk_columns groups = r->model->columns[TPK_ROLE_GROUP];
    if (role != TPK_ROLE_COLOR)
        return role == TPK_ROLE_VALUE || role == TPK_ROLE_RADIUS || role == TPK_ROLE_PART;
    if (style->palette == TPK_PALETTE_CATEGORICAL || style->categories ||
        maps_numbers(style->colors))
        return false;
    for (const tpk_column *c = r->given.column; c < r->given.column + r->given.count; c++)
        if (survey(r, c, r->count) & TPK_SURVEY_QUANTITIES &&
            !(groups.count && strcmp(groups.column->name, c->name) == 0))
            return true;
    return false;
}

tpk_status tpk_add_cells(tpk_model *model, tpk_role role, tpk_columns given, size_t count,
                         tpk_arena *scratch)
{
    for (tpk_column *c = given.column; c < given.column + given.count; c++) {
        const char **text = TPK_NEW(scratch, const char *, count);
        if (!text)
            return TPK_OUT_OF_MEMORY(&model->error);
        for (size_t row = 0; row < count; row++)
            text[row] = is_used(model, row) ? c->text[row] : NULL;
        c->text = text;
    }
    const tpk_columns read = {TPK_NEW(scratch, tpk_column, given.count), given.count};
    TPK_TRY(tpk_check_memory(model, scratch));
    reader r = {.model = model, .scratch = scratch, .given = given, .count = count};
    r.marks.text.arena = r.flags.text.arena = scratch;
    if (!are_quantities(&r, role))
        return tpk_add_columns(model, role, given, count);
    for (size_t k = 0; k < given.count; k++) {
        double *number = TPK_NEW(scratch, double, count);
        TPK_TRY(tpk_check_memory(model, scratch));
        read.column[k] = (tpk_column){.name = given.column[k].name, .number = number};
        TPK_TRY(read_column(&r, &given.column[k], number, &read.column[k].unit));
    }
    return add_read(&r, role, read);
}
