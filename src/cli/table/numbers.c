#include "numbers.h"

#include <math.h>
#include <string.h>

/* The decimal marks under which this is a number or missing. Dollars and pounds have points. */
static unsigned readings_of(const column *c, size_t row)
{
    const reading point = read_cell(c->cell[row], DECIMAL_POINT, c->source);
    if (point.kind != NOT_A_NUMBER && !strpbrk(c->cell[row], ".,"))
        return DECIMAL_EITHER;
    if (point.unit && c->source->delimiter != ';' &&
        (*point.unit == '$' || strcmp(point.unit, "\u00a3") == 0))
        return DECIMAL_POINT;
    return (point.kind != NOT_A_NUMBER ? DECIMAL_POINT : 0U) |
           (read_cell(c->cell[row], DECIMAL_COMMA, c->source).kind != NOT_A_NUMBER ? DECIMAL_COMMA
                                                                                   : 0U);
}

/* The marks under which the whole column is numbers. */
static unsigned readings_of_column(const table *t, const column *c)
{
    unsigned readings = DECIMAL_EITHER;
    for (size_t row = 0; row < t->rows && readings; row++)
        readings &= readings_of(c, row);
    return readings;
}

static bool is_code(const char *cell) { return cell[0] == '0' && cell[1] >= '0' && cell[1] <= '9'; }

bool holds_plain_numbers(const table *t, const column *c)
{
    const unsigned readings = readings_of_column(t, c);
    bool any = false;
    for (size_t row = 0; readings && row < t->rows; row++) {
        const cell_kind kind =
            read_cell(c->cell[row], readings & DECIMAL_POINT ? DECIMAL_POINT : DECIMAL_COMMA,
                      c->source)
                .kind;
        if (is_code(c->cell[row]) || (kind != PLAIN_NUMBER && kind != MISSING))
            return false;
        any |= kind == PLAIN_NUMBER;
    }
    return any;
}

bool holds_quantities(const table *t, const column *c)
{
    size_t count = 0, words = 0;
    for (size_t row = 0; !c->number && row < t->rows; row++) {
        if (is_code(c->cell[row]))
            return false;
        const unsigned readings = readings_of(c, row);
        words += !readings;
        count += readings &&
                 is_number(read_cell(c->cell[row],
                                     readings == DECIMAL_COMMA ? DECIMAL_COMMA : DECIMAL_POINT,
                                     c->source)
                               .kind);
    }
    return c->number || count > 2 * words;
}

static unsigned mark_of_file(const table *t, const source *from)
{
    unsigned readings = DECIMAL_EITHER;
    for (const column *c = t->columns; c < t->columns + t->width; c++)
        for (size_t time = 0; time < (c->by_time ? t->times.count : 1); time++) {
            const unsigned own =
                c->source == from && !c->number ? readings_of_column(t, column_at(c, time)) : 0;
            readings &= own ? own : DECIMAL_EITHER;
        }
    return readings;
}

static unsigned choose_mark(const table *t, const column *c, remarks *noted)
{
    if (c->source->decimal != DECIMAL_EITHER)
        return c->source->decimal;
    size_t doubtful = NOT_FOUND;
    for (size_t row = 0; row < t->rows; row++) {
        const unsigned readings = strpbrk(c->cell[row], ".,") && strpbrk(c->cell[row], "0123456789")
                                      ? readings_of(c, row)
                                      : 0;
        if (readings == DECIMAL_POINT || readings == DECIMAL_COMMA)
            return readings;
        doubtful = readings && doubtful == NOT_FOUND ? row : doubtful;
    }
    const unsigned mark = doubtful == NOT_FOUND ? DECIMAL_POINT : mark_of_file(t, c->source);
    if (mark == DECIMAL_POINT || mark == DECIMAL_COMMA)
        return mark;
    /* Where commas part the fields, a point is a decimal point, and a comma is likely to group. */
    if (c->source->delimiter != ',')
        fail("%s: \"%s\" in column \"%s\" could be a decimal or a number of thousands; say which "
             "with --decimal point or --decimal comma",
             place_of(c, doubtful), c->cell[doubtful], c->name);
    if (strchr(c->cell[doubtful], ',') && !noted->guessed_thousands) {
        warn("%s: the comma in \"%s\" is taken to group thousands; --decimal comma makes it a "
             "decimal",
             place_of(c, doubtful), c->cell[doubtful]);
        noted->guessed_thousands = true;
    }
    return DECIMAL_POINT;
}

static _Noreturn void refuse_cell(const column *c, size_t row, unsigned mark, gaps missing)
{
    const char *cell = c->cell[row], *expected = "a finite number";
    if (!*cell)
        fail("%s: column \"%s\" is empty", place_of(c, row), c->name);
    if (readings_of(c, row) == (DECIMAL_EITHER ^ mark))
        expected = mark == DECIMAL_POINT ? "written with a decimal point, as expected here"
                                         : "written with a decimal comma, as expected here";
    else if (missing == GAPS_ALLOWED)
        expected = "a finite number; if it means no data, name it with --missing";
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

static reading reading_at(const column *c, size_t row, unsigned mark)
{
    if (!c->number)
        return read_cell(c->cell[row], mark, c->source);
    if (stands_for_missing(c->number[row], c->source))
        return (reading){.kind = MARKED_MISSING, .value = NAN};
    if (isinf(c->number[row]))
        return (reading){.kind = NOT_A_NUMBER};
    return (reading){isnan(c->number[row]) ? MISSING : PLAIN_NUMBER, c->number[row], c->unit};
}

numbers read_numbers(const table *t, const column *c, gaps missing, remarks *noted)
{
    remarks unheard = {0};
    noted = noted ? noted : &unheard;
    const unsigned mark = c->number ? DECIMAL_POINT : choose_mark(t, c, noted);
    double *value = NEW(double, t->rows);
    const char *unit = NULL;
    for (size_t row = 0; row < t->rows; row++) {
        const reading found = reading_at(c, row, mark);
        if (found.kind == NOT_A_NUMBER || (missing == NO_GAPS && !is_number(found.kind)))
            refuse_cell(c, row, mark, missing);
        if (unit && found.unit && strcmp(unit, found.unit) != 0)
            fail("%s: column \"%s\" mixes the units %s and %s", place_of(c, row), c->name, unit,
                 found.unit);
        if (found.kind == MARKED_MISSING || found.kind == FLAGGED_NUMBER)
            note(noted, found.kind == MARKED_MISSING ? &noted->marks : &noted->flags, c, row);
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
