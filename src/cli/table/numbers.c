#include "numbers.h"

#include <math.h>
#include <string.h>

enum { EITHER_MARK = TPK_DECIMAL_POINT | TPK_DECIMAL_COMMA };

reading read_cell(const char *text, tpk_decimal mark, const source *from)
{
    reading found;
    found.kind = tpk_read_cell(text, mark, from->missing, &found.value, &found.unit);
    return found;
}

double number_in(const char *text)
{
    const reading found = read_cell(text, TPK_DECIMAL_POINT, &(source){0});
    return found.kind == TPK_CELL_NUMBER ? found.value : NAN;
}

numeral exact_numeral(double value)
{
    numeral made;
    tpk_format_number(value, made.text);
    return made;
}

static bool is_typed(const column *c, size_t row) { return c->is_typed && c->is_typed[row]; }

/* A workbook's number has no decimal mark of its own. */
static reading read_with_mark(const column *c, size_t row, tpk_decimal mark)
{
    const bool has_comma = mark == TPK_DECIMAL_COMMA && !is_typed(c, row);
    return read_cell(c->cell[row], has_comma ? TPK_DECIMAL_COMMA : TPK_DECIMAL_POINT, c->source);
}

static int32_t survey(const table *t, const column *c)
{
    return tpk_survey_cells(c->cell, (const uint8_t *)c->is_typed, t->rows, c->source->delimiter,
                            c->source->missing);
}

bool holds_quantities(const table *t, const column *c)
{
    return c->number || survey(t, c) & TPK_SURVEY_QUANTITIES;
}

bool holds_plain_numbers(const table *t, const column *c)
{
    const int32_t found = survey(t, c);
    bool is_plain = found & TPK_SURVEY_QUANTITIES && found & EITHER_MARK;
    for (size_t row = 0; is_plain && row < t->rows; row++) {
        const tpk_cell_kind kind = read_with_mark(c, row, found & EITHER_MARK).kind;
        is_plain = kind == TPK_CELL_NUMBER || kind == TPK_CELL_EMPTY;
    }
    return is_plain;
}

static int32_t marks_of_file(const table *t, const source *from)
{
    int32_t marks = EITHER_MARK;
    for (const column *c = t->columns; c < t->columns + t->width; c++)
        for (size_t time = 0; time < (c->by_time ? t->times.count : 1); time++) {
            const int32_t own = c->source == from && !c->number ? survey(t, column_at(c, time)) : 0;
            marks &= own & EITHER_MARK ? own : EITHER_MARK;
        }
    return marks;
}

tpk_decimal likely_decimal_mark(const table *t, const column *c)
{
    const int32_t likely = c->source->decimal
                               ? c->source->decimal
                               : tpk_choose_decimal(c->cell, (const uint8_t *)c->is_typed, t->rows,
                                                    c->source->delimiter, c->source->missing, NULL);
    return likely & TPK_DECIMAL_COMMA ? TPK_DECIMAL_COMMA : TPK_DECIMAL_POINT;
}

static tpk_decimal choose_mark(const table *t, const column *c, remarks *noted)
{
    if (c->source->decimal)
        return c->source->decimal;
    size_t row = 0;
    const int32_t likely = tpk_choose_decimal(c->cell, (const uint8_t *)c->is_typed, t->rows,
                                              c->source->delimiter, c->source->missing, &row);
    const int32_t of_file = row < t->rows ? marks_of_file(t, c->source) : likely;
    if (of_file == TPK_DECIMAL_POINT || of_file == TPK_DECIMAL_COMMA)
        return of_file;
    if (!likely)
        fail("%s: \"%s\" in column \"%s\" could be a decimal or a number of thousands; say which "
             "with --decimal point or --decimal comma",
             place_of(c, row), c->cell[row], c->name);
    const bool is_point = likely & TPK_DECIMAL_POINT, has_comma = strchr(c->cell[row], ',');
    if (likely & TPK_DECIMAL_GUESSED && !noted->has_guessed_mark && !noted->is_repeat)
        warn("%s: the %s in \"%s\" is taken to %s; --decimal %s makes it %s", place_of(c, row),
             has_comma ? "comma" : "point", c->cell[row],
             has_comma == is_point ? "group thousands" : "be a decimal mark",
             is_point ? "comma" : "point", has_comma == is_point ? "a decimal" : "group thousands");
    noted->has_guessed_mark |= (likely & TPK_DECIMAL_GUESSED) != 0;
    return likely & EITHER_MARK;
}

static _Noreturn void refuse_cell(const column *c, size_t row, tpk_decimal mark, gaps missing)
{
    const char *cell = c->cell[row], *expected = "a finite number";
    if (!*cell)
        fail("%s: column \"%s\" is empty", place_of(c, row), c->name);
    if (read_with_mark(c, row, mark).kind == TPK_CELL_TEXT &&
        is_number(read_with_mark(c, row, EITHER_MARK ^ mark).kind))
        expected = mark == TPK_DECIMAL_POINT ? "written with a decimal point, as expected here"
                                             : "written with a decimal comma, as expected here";
    else if (missing == GAPS_ALLOWED)
        expected = "a finite number; if it means no data, name it with --missing" SEE_INSPECT;
    fail("%s: \"%.*s\" in column \"%s\" is not %s", place_of(c, row), bytes_within(cell, 60), cell,
         c->name, expected);
}

static void note(remarks *noted, examples *list, const column *c, size_t row)
{
    if (!noted->first_place)
        noted->first_place = place_of(c, row);
    /* Each spelling is quoted once. */
    if (list->count && list->count < 4 && strstr(list->text, text_of("\"%s\"", c->cell[row])))
        list->count++;
    else
        add_example(list, c->cell[row], 3);
}

static reading reading_at(const column *c, size_t row, tpk_decimal mark)
{
    const reading found = read_with_mark(c, row, mark);
    if (!c->number || found.kind == TPK_CELL_MARKED)
        return found;
    if (isinf(c->number[row]))
        return (reading){.kind = TPK_CELL_TEXT};
    return (reading){isnan(c->number[row]) ? TPK_CELL_EMPTY : TPK_CELL_NUMBER, c->number[row],
                     c->unit};
}

numbers read_numbers(const table *t, const column *c, gaps missing, remarks *noted)
{
    refuse_uncalculated(t, c);
    remarks discarded = {0};
    noted = noted ? noted : &discarded;
    const tpk_decimal mark = c->number ? TPK_DECIMAL_POINT : choose_mark(t, c, noted);
    double *value = NEW(double, t->rows);
    const char *unit = NULL;
    for (size_t row = 0; row < t->rows; row++) {
        const reading found = reading_at(c, row, mark);
        if (found.kind == TPK_CELL_TEXT || (missing == NO_GAPS && !is_number(found.kind)))
            refuse_cell(c, row, mark, missing);
        if (unit && found.unit && strcmp(unit, found.unit) != 0)
            fail("%s: column \"%s\" mixes the units %s and %s", place_of(c, row), c->name, unit,
                 found.unit);
        if (found.kind == TPK_CELL_MARKED || found.kind == TPK_CELL_FLAGGED)
            note(noted, found.kind == TPK_CELL_MARKED ? &noted->marks : &noted->flags, c, row);
        unit = found.unit ? found.unit : unit;
        value[row] = found.value;
    }
    return (numbers){value, unit};
}

void warn_of_remarks(const remarks *noted)
{
    const size_t marks = noted->marks.count, flags = noted->flags.count;
    if (!marks && !flags)
        return;
    warn("%s%s%s, first at %s; --missing names more marks for no data",
         marks ? text_of("%zu cell%s read as no data (%s)", marks, plural(marks), noted->marks.text)
               : "",
         marks && flags ? " and " : "",
         flags ? text_of("%zu number%s read without a flag or footnote (%s)", flags, plural(flags),
                         noted->flags.text)
               : "",
         noted->first_place);
}
