#include "table.h"

#include <math.h>
#include <string.h>

const char NULL_CELL[] = "", UNCALCULATED_CELL[] = "#FORMULA";

bool is_blank(const table *t, const column *c)
{
    for (size_t row = 0; row < t->rows; row++)
        if (*c->cell[row])
            return false;
    return true;
}

const char *place_in(const source *from, size_t line, size_t position)
{
    enum { LETTERS = 26 };
    if (from->delimiter || !position)
        return text_of("%s, %s %zu", from->name, from->unit, line);
    const char *letters = "";
    for (; position > 0; position = (position - 1) / LETTERS)
        letters = text_of("%c%s", (char)('A' + (position - 1) % LETTERS), letters);
    return text_of("%s, cell %s%zu", from->name, letters, line);
}

const char *place_of(const column *c, size_t row)
{
    return place_in(c->source, c->line[row], c->position);
}

void refuse_uncalculated(const table *t, const column *c)
{
    enum { MOST_NAMED = 5 };
    examples cells = {0};
    for (size_t row = 0; c->source && c->source->has_uncalculated && row < t->rows; row++)
        if (c->cell[row] == UNCALCULATED_CELL)
            add_example(&cells, strrchr(place_of(c, row), ' ') + 1, MOST_NAMED);
    if (cells.count)
        fail("%s: the column \"%s\" has formulas that were never calculated, in %s; open the "
             "workbook in a spreadsheet and save it",
             c->source->name, c->name, cells.text);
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
    bool *is_typed = c->is_typed ? NEW(bool, count) : NULL;
    for (size_t k = 0; k < count; k++) {
        const bool found = rows[k] != NOT_FOUND;
        cell[k] = found ? c->cell[rows[k]] : NULL_CELL;
        line[k] = found ? c->line[rows[k]] : 0;
        if (is_typed)
            is_typed[k] = found && c->is_typed[rows[k]];
        if (number)
            number[k] = found ? c->number[rows[k]] : NAN;
    }
    selected.cell = cell;
    selected.line = line;
    selected.is_typed = is_typed;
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

const column *row_numbers(const table *t)
{
    column *ids = NEW(column, 1);
    ids->name = "id";
    ids->cell = NEW(const char *, t->rows);
    for (size_t row = 0; row < t->rows; row++)
        ids->cell[row] = text_of("%zu", origin_of(t, row));
    return ids;
}
