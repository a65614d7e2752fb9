#include "numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NUMBER = 400 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Advances past the first of the tokens that is there, and says whether one was. */
static bool accept(const char **text, const char *const *tokens)
{
    for (; !is_digit(**text) && **text && *tokens; tokens++)
        if (strncmp(*text, *tokens, strlen(*tokens)) == 0) {
            *text += strlen(*tokens);
            return true;
        }
    return false;
}

static const char *const minus_signs[] = {"-", "\u2212", NULL};
static const char *const spaces[] = {" ", "\u00a0", "\u202f", "\u2009", NULL};
static const char *const apostrophes[] = {"'", "\u2019", NULL};
static const char *const currencies[] = {"$", "\u20ac", "\u00a3", "\u00a5", NULL};

static size_t copy_digits(const char **text, char **out)
{
    size_t count = 0;
    for (; is_digit(**text); count++)
        *(*out)++ = *(*text)++;
    return count;
}

/* Groups have three digits, or two before the last as in India. Returns false if they do not. */
static bool copy_whole_part(const char **text, char **out, char separator)
{
    const bool may_group = **text != '0';
    size_t digits = copy_digits(text, out), groups = 0;
    for (const char *next = *text; digits; next = *text, groups++) {
        bool separated = *next == separator ? (next++, true)
                                            : accept(&next, spaces) || accept(&next, apostrophes);
        if (!separated || !is_digit(*next))
            break;
        if (!may_group || digits > 3 || (groups && digits < 2))
            return false;
        *text = next;
        digits = copy_digits(text, out);
    }
    return !groups || digits == 3;
}

static void skip_decoration(const char **text)
{
    while (accept(text, spaces) || accept(text, currencies))
        continue;
}

bool parse_number(const char *text, unsigned decimal, double *value)
{
    char plain[LONGEST_NUMBER + 2], *out = plain, *end = NULL;
    if (strnlen(text, LONGEST_NUMBER) == LONGEST_NUMBER)
        return false;
    skip_decoration(&text);
    if (accept(&text, minus_signs))
        *out++ = '-';
    else
        text += *text == '+';
    accept(&text, currencies);
    if (!copy_whole_part(&text, &out, decimal == DECIMAL_POINT ? ',' : '.'))
        return false;
    if (*text == (decimal == DECIMAL_POINT ? '.' : ',')) {
        *out++ = '.';
        text++;
        copy_digits(&text, &out);
    }
    if (*text == 'e' || *text == 'E') {
        *out++ = *text++;
        if (*text == '-' || *text == '+')
            *out++ = *text++;
        copy_digits(&text, &out);
    }
    skip_decoration(&text);
    *out = '\0';
    *value = strtod(plain, &end);
    return !*text && end == out && out != plain && isfinite(*value);
}

bool is_missing(const char *text)
{
    static const char *const words[] = {"",     "NA", "N/A", "#N/A", "NaN",    "null",
                                        "none", "-",  ".",   "..",   "\u2013", "\u2014"};
    for (size_t k = 0; !is_digit(*text) && k < LENGTH_OF(words); k++)
        if (strcasecmp(text, words[k]) == 0)
            return true;
    return false;
}

/* The decimal marks under which this is a number. */
static unsigned readings_of(const char *text)
{
    double ignored = 0;
    return (parse_number(text, DECIMAL_POINT, &ignored) ? DECIMAL_POINT : 0U) |
           (parse_number(text, DECIMAL_COMMA, &ignored) ? DECIMAL_COMMA : 0U);
}

/* The marks under which the whole column is numbers. */
static unsigned readings_of_column(const table *t, const column *c)
{
    unsigned readings = DECIMAL_EITHER;
    for (size_t row = 0; row < t->rows && readings; row++)
        readings &= is_missing(c->cell[row]) ? DECIMAL_EITHER : readings_of(c->cell[row]);
    return readings;
}

bool holds_quantities(const table *t, const column *c)
{
    bool any = false;
    for (size_t row = 0; row < t->rows; row++) {
        if (c->cell[row][0] == '0' && is_digit(c->cell[row][1]))
            return false;
        any |= !is_missing(c->cell[row]);
    }
    return any && readings_of_column(t, c);
}

static unsigned mark_of_file(const table *t, const source *from)
{
    unsigned readings = DECIMAL_EITHER;
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        unsigned own = c->source == from ? readings_of_column(t, c) : 0;
        readings &= own ? own : DECIMAL_EITHER;
    }
    return readings;
}

static unsigned choose_mark(const table *t, const column *c)
{
    if (c->source->decimal != DECIMAL_EITHER)
        return c->source->decimal;
    size_t doubtful = NOT_FOUND;
    for (size_t row = 0; row < t->rows; row++) {
        unsigned readings = strpbrk(c->cell[row], ".,") ? readings_of(c->cell[row]) : 0;
        if (readings == DECIMAL_POINT || readings == DECIMAL_COMMA)
            return readings;
        doubtful = readings && doubtful == NOT_FOUND ? row : doubtful;
    }
    const unsigned mark = doubtful == NOT_FOUND ? DECIMAL_POINT : mark_of_file(t, c->source);
    if (mark == DECIMAL_POINT || mark == DECIMAL_COMMA)
        return mark;
    /* Where commas part the fields, a point is a decimal point. */
    if (c->source->delimiter != ',' || strchr(c->cell[doubtful], ','))
        fail("%s: \"%s\" in column \"%s\" could be a decimal or a number of thousands; say which "
             "with --decimal point or --decimal comma",
             place_of(c, doubtful), c->cell[doubtful], c->name);
    return DECIMAL_POINT;
}

double *read_numbers(const table *t, const column *c, gaps missing)
{
    const unsigned mark = choose_mark(t, c);
    double *numbers = NEW(double, t->rows);
    for (size_t row = 0; row < t->rows; row++) {
        const char *cell = c->cell[row];
        if (parse_number(cell, mark, &numbers[row]))
            continue;
        numbers[row] = NAN;
        if (missing == GAPS_ALLOWED && is_missing(cell))
            continue;
        if (!*cell)
            fail("%s: column \"%s\" is empty", place_of(c, row), c->name);
        const char *expected = !readings_of(cell) ? "a finite number"
                               : mark == DECIMAL_POINT
                                   ? "written with a decimal point, as expected here"
                                   : "written with a decimal comma, as expected here";
        fail("%s: \"%.60s\" in column \"%s\" is not %s", place_of(c, row), cell, c->name, expected);
    }
    return numbers;
}
