#include "sheet_builder.h"

#include <math.h>
#include <string.h>

#include "table/numbers.h"

static const double LEAST_INEXACT =
    1e15;                    /* whole numbers from here on are codes, and keep all digits */
enum { BYTES_PER_CELL = 8 }; /* of the limit on unpacking, which so also holds for repeats */

sheet_builder begin_sheet(const workbook *book)
{
    sheet_builder builder = {.cells.from = NEW(source, 1),
                             .most_cells = book->file.most_bytes / BYTES_PER_CELL};
    *builder.cells.from = (source){.name = book->file.name, .unit = "row"};
    return builder;
}

sheet end_sheet(sheet_builder *builder)
{
    if (builder->superscripts)
        warn("%s: %zu number%s read without a superscript, which is taken as a footnote",
             builder->first_superscript, builder->superscripts, plural(builder->superscripts));
    return builder->cells;
}

static void append_cell(sheet_builder *builder, workbook_cell cell)
{
    sheet *s = &builder->cells;
    if (s->cell_count == builder->most_cells)
        fail("%s unpacks to more than the limit of %zu cells for a file of its size", s->from->name,
             builder->most_cells);
    s->is_typed = reserve(s->is_typed, s->cell_count + 1, sizeof *s->is_typed);
    s->is_typed[s->cell_count] = cell.is_typed;
    APPEND(s->text, s->cell_count, cell.text);
    s->record[s->count - 1].fields++;
}

void add_cell(sheet_builder *builder, size_t line, size_t k, workbook_cell cell)
{
    sheet *s = &builder->cells;
    if (!*cell.text)
        return;
    const size_t last_line = s->count ? s->record[s->count - 1].line : 0;
    if (k >= MOST_COLUMNS)
        fail("%s, row %zu: there are more than %d columns", s->from->name, line, MOST_COLUMNS);
    if (line == 0 || line < last_line || (line == last_line && k < s->record[s->count - 1].fields))
        fail("%s is damaged: its cells are out of order at row %zu", s->from->name, line);
    if (line > last_line)
        APPEND(s->record, s->count,
               ((record){.first = s->cell_count, .line = line, .after_gap = line > last_line + 1}));
    while (s->record[s->count - 1].fields < k)
        append_cell(builder, (workbook_cell){.text = ""});
    append_cell(builder, cell);
    s->from->has_uncalculated |= cell.text == UNCALCULATED_CELL;
    const bool is_numeric = cell.lost_superscript &&
                            (is_number(read_cell(cell.text, TPK_DECIMAL_POINT, s->from).kind) ||
                             is_number(read_cell(cell.text, TPK_DECIMAL_COMMA, s->from).kind));
    if (is_numeric && builder->superscripts++ == 0)
        builder->first_superscript = place_in(s->from, line, k + 1);
}

workbook_cell number_cell(double value, const char *unit)
{
    const bool is_long = isfinite(value) && fabs(value) >= LEAST_INEXACT;
    const char *digits =
        is_long ? text_of("%s", exact_numeral(value).text) : text_of("%.15g", value + 0.0);
    if (*unit)
        digits = *unit == '%' ? text_of("%s%%", digits) : text_of("%s%s", unit, digits);
    return (workbook_cell){.text = digits, .is_typed = true};
}

workbook_cell text_cell(const char *text)
{
    static const char blanks[] = " \t\r\n", no_break[] = "\u00a0";
    const size_t wide = strlen(no_break);
    while ((*text && strchr(blanks, *text)) || strncmp(text, no_break, wide) == 0)
        text += *text == *no_break ? wide : 1;
    size_t length = strlen(text);
    while ((length && strchr(blanks, text[length - 1])) ||
           (length >= wide && strncmp(text + length - wide, no_break, wide) == 0))
        length -= text[length - 1] == no_break[1] ? wide : 1;
    return (workbook_cell){.text = text_of("%.*s", (int)length, text)};
}
