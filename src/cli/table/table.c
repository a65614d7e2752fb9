#include "table.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

const char NULL_CELL[] = "";

bool same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " _\t\r\n");
        b += strspn(b, " _\t\r\n");
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return false;
        if (!*a)
            return true;
    }
}

bool is_among(const char *name, const char *const *names)
{
    while (*names && !same_name(name, *names))
        names++;
    return *names != NULL;
}

bool is_blank(const table *t, const column *c)
{
    for (size_t row = 0; row < t->rows; row++)
        if (*c->cell[row])
            return false;
    return true;
}

static const column *only_match(const table *t, const char *name, bool exact)
{
    const column *found = NULL;
    for (size_t k = 0; k < t->width; k++) {
        const column *c = &t->columns[k];
        if (exact ? strcmp(c->name, name) != 0 : !same_name(c->name, name))
            continue;
        if (found)
            fail("%s has two columns named \"%s\"", t->name, name);
        found = c;
    }
    return found;
}

const column *find_column(const table *t, const char *name)
{
    const column *exact = only_match(t, name, true);
    return exact ? exact : only_match(t, name, false);
}

const column *find_any_column(const table *t, const char *const *names)
{
    const column *found = NULL;
    for (; *names && !found; names++)
        found = find_column(t, *names);
    return found;
}

const char *list_columns(const table *t)
{
    examples names = {.text = "none"};
    for (size_t k = 0; k < t->width; k++)
        add_example(&names, t->columns[k].name, 200);
    return names.text;
}

const column *require_column(const table *t, const char *name)
{
    const column *found = find_column(t, name);
    if (!found)
        fail("%s has no column \"%s\"; its columns are %s", t->name, name, list_columns(t));
    return found;
}

const char *place_of(const column *c, size_t row)
{
    return text_of("%s, %s %zu", c->source->name, c->source->unit, c->line[row]);
}

const char *unused_name(const table *t, const char *name)
{
    for (size_t k = 0; k < t->width;) {
        bool taken = same_name(t->columns[k].name, name);
        name = taken ? text_of("input_%s", name) : name;
        k = taken ? 0 : k + 1;
    }
    return name;
}

const char *name_of_row(const table *t, size_t row)
{
    static const char *const headings[] = {"name", "id"};
    for (size_t k = 0; k < LENGTH_OF(headings); k++)
        for (const column *c = t->columns; c < t->columns + t->width; c++)
            if (same_name(c->name, headings[k]) && *c->cell[row])
                return c->cell[row];
    return t->width ? text_of("%s %zu", t->columns->source->unit, t->columns->line[row])
                    : text_of("%zu", origin_of(t, row));
}

column select_cells(const column *c, size_t times, const size_t *rows, size_t count)
{
    column selected = *c;
    const char **cell = NEW(const char *, count);
    size_t *line = NEW(size_t, count);
    double *number = c->number ? NEW(double, count) : NULL;
    for (size_t k = 0; k < count; k++) {
        const bool found = rows[k] != NOT_FOUND;
        cell[k] = found ? c->cell[rows[k]] : NULL_CELL;
        line[k] = found ? c->line[rows[k]] : 0;
        if (number)
            number[k] = found ? c->number[rows[k]] : NAN;
    }
    selected.cell = cell;
    selected.line = line;
    selected.number = number;
    selected.by_time = c->by_time ? NEW(column, times) : NULL;
    for (size_t k = 0; c->by_time && k < times; k++)
        selected.by_time[k] = select_cells(&c->by_time[k], 0, rows, count);
    return selected;
}

table select_rows(const table *t, const size_t *rows, size_t count)
{
    size_t *origin = NEW(size_t, count);
    table selected = {t->name, count, t->width, NEW(column, t->width), origin, t->times};
    for (size_t k = 0; k < count; k++)
        origin[k] = origin_of(t, rows[k]);
    for (size_t k = 0; k < t->width; k++)
        selected.columns[k] = select_cells(&t->columns[k], t->times.count, rows, count);
    return selected;
}
