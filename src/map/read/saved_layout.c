#include "saved_layout.h"

#include <string.h>

#include "numbers.h"

bool tpk_is_reserved_name(const char *name)
{
    static const char *const names[] = {"x",      "y",   "r",    "frame",      "row",
                                        "column", "col", "grid", TPK_MADE_KEYS};
    for (size_t k = 0; k < TPK_LENGTH_OF(names); k++)
        if (tpk_same_word(name, names[k]))
            return true;
    return false;
}

/* Spreadsheets look past leading blanks. A number is no formula. */
bool tpk_looks_like_formula(const char *text)
{
    if (*text == '\t' || *text == '\r')
        return true;
    text += strspn(text, " \t\r\n");
    if (!*text || !strchr("=+-@", *text) || !text[1])
        return false;
    return tpk_read_cell(text, TPK_DECIMAL_POINT, NULL, NULL, NULL) > TPK_CELL_SHARE &&
           tpk_read_cell(text, TPK_DECIMAL_COMMA, NULL, NULL, NULL) > TPK_CELL_SHARE &&
           !tpk_parse_number(text, TPK_DECIMAL_POINT, &(double){0});
}

void tpk_add_table_row(tpk_file_table *table, size_t line)
{
    tpk_sheet *sheet = &table->sheet;
    for (size_t k = 0; k < sheet->columns.count; k++) {
        size_t rows = sheet->rows;
        TPK_APPEND(table->arena, sheet->columns.column[k].text, rows, "");
    }
    if (!table->arena->failed)
        TPK_APPEND(table->arena, table->line, sheet->rows, line);
}

void tpk_add_table_column(tpk_file_table *table, const char *name)
{
    tpk_sheet *sheet = &table->sheet;
    const tpk_column added = {.name = name,
                              .text = TPK_NEW(table->arena, const char *, sheet->rows)};
    for (size_t row = 0; added.text && row < sheet->rows; row++)
        added.text[row] = "";
    if (added.text)
        TPK_APPEND(table->arena, sheet->columns.column, sheet->columns.count, added);
}

static bool is_blank(const tpk_column *column, size_t rows)
{
    for (size_t row = 0; row < rows; row++)
        if (*column->text[row])
            return false;
    return true;
}

/* The first with a cell that has this name, or else the other. */
static const tpk_column *column_named(tpk_sheet sheet, const char *name, const char *other)
{
    for (size_t k = 0; k < sheet.columns.count; k++) {
        const tpk_column *c = &sheet.columns.column[k];
        if (tpk_same_word(c->name, name) && !is_blank(c, sheet.rows))
            return c;
    }
    return other ? column_named(sheet, other, NULL) : NULL;
}

/* We write no separators of thousands, so a last comma is a spreadsheet's decimal mark. */
static tpk_status read_numbers(const tpk_file_table *table, const tpk_column *c, double *number,
                               size_t stride, tpk_error *error)
{
    for (size_t row = 0; row < table->sheet.rows; row++) {
        const char *text = c->text[row];
        double *value = &number[stride * row];
        const char *comma = strrchr(text, ',');
        const bool has_comma = comma && !strchr(comma, '.');
        if ((has_comma && tpk_parse_number(text, TPK_DECIMAL_COMMA, value)) ||
            tpk_parse_number(text, TPK_DECIMAL_POINT, value))
            continue;
        if (tpk_read_cell(text, TPK_DECIMAL_POINT, NULL, value, NULL) != TPK_CELL_EMPTY)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "line %zu of the layout has \"%.60s\" in the column %.20s, whose cells "
                            "must be numbers",
                            table->line[row], text, c->name);
    }
    return TPK_OK;
}

/* Interleaves so many columns. `numbers` stays NULL if one of them is. */
static tpk_status read_columns(const tpk_file_table *table, const tpk_column *const *columns,
                               size_t count, const double **numbers, tpk_error *error)
{
    if (!columns[0] || !columns[count - 1])
        return TPK_OK;
    double *read = TPK_NEW(table->arena, double, count * table->sheet.rows);
    if (!read)
        return TPK_OUT_OF_MEMORY(error);
    for (size_t k = 0; k < count; k++)
        TPK_TRY(read_numbers(table, columns[k], read + k, count, error));
    *numbers = read;
    return TPK_OK;
}

static tpk_status read_rows(const tpk_file_table *table, tpk_saved_layout *saved, tpk_error *error)
{
    const tpk_sheet sheet = table->sheet;
    const tpk_column *xy[] = {column_named(sheet, "x", NULL), column_named(sheet, "y", NULL)};
    const tpk_column *cells[] = {column_named(sheet, "row", NULL),
                                 column_named(sheet, "column", "col")};
    const tpk_column *radius = column_named(sheet, "r", "radius");
    const tpk_column *frame = column_named(sheet, "frame", NULL),
                     *grid = column_named(sheet, "grid", NULL);
    tpk_layout_rows *rows = &saved->rows;
    *rows = (tpk_layout_rows){.count = sheet.rows, .frame = frame ? frame->text : NULL};
    TPK_TRY(read_columns(table, xy, 2, &rows->xy, error));
    if (rows->xy)
        TPK_TRY(read_columns(table, &radius, 1, &rows->radius, error));
    /* Beside x and y, words under these names are the user's own. */
    if (!rows->xy || (cells[0] && tpk_survey_cells(cells[0]->text, NULL, sheet.rows, 0, NULL) &
                                      TPK_SURVEY_QUANTITIES))
        TPK_TRY(read_columns(table, cells, 2, &rows->cells, error));
    rows->grid = rows->cells && grid ? grid->text[0] : NULL;
    saved->keys = (tpk_layout_keys){
        .sheet.rows = sheet.rows, .frame = rows->frame, .has_positions = rows->xy != NULL};
    tpk_columns *keys = &saved->keys.sheet.columns;
    tpk_examples names = {.text.arena = table->arena};
    for (size_t k = 0; k < sheet.columns.count; k++) {
        const tpk_column *c = &sheet.columns.column[k];
        const bool places_tiles = c == cells[0] || c == cells[1] || c == radius || c == grid;
        if (is_blank(c, sheet.rows) && !table->delimiter)
            continue;
        tpk_add_example(&names, c->name);
        if (c == xy[0] || c == xy[1] || c == frame || (rows->cells && places_tiles))
            continue;
        TPK_APPEND(table->arena, saved->columns.column, saved->columns.count, *c);
        if (c != radius)
            TPK_APPEND(table->arena, keys->column, keys->count, *c);
    }
    if (!rows->xy && !rows->cells)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "the layout needs the columns row and column, or x and y; it has %s",
                        tpk_string(&names.text));
    return TPK_OK;
}

static bool is_utf8(const char *text, const char *end)
{
    while (text < end) {
        const char *start = text;
        const uint32_t c =
            (unsigned char)*text < 0x80 ? (uint32_t)*text++ : tpk_next_character(&text);
        if (!c || (c >= 0x80 && text == start + 1))
            return false;
    }
    return true;
}

tpk_status tpk_read_saved_layout(const char *bytes, size_t size, tpk_saved_layout *saved,
                                 tpk_arena *arena, tpk_error *error)
{
    static const char mark[] = "\xef\xbb\xbf";
    char *text = TPK_NEW(arena, char, size + 1);
    if (!text)
        return TPK_OUT_OF_MEMORY(error);
    if (size)
        memcpy(text, bytes, size);
    if (!is_utf8(text, text + size))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the layout is not UTF-8; save it as CSV UTF-8");
    text += tpk_starts_with(text, mark) ? strlen(mark) : 0;
    const char first = text[strspn(text, " \t\r\n")];
    *saved = (tpk_saved_layout){0};
    tpk_file_table table = {.arena = arena};
    TPK_TRY(first == '{' || first == '['
                ? tpk_read_layout_json(text, &table, error)
                : tpk_read_csv(text, "the layout", (const char *const[]){"y", "row", NULL}, &table,
                               error));
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    if (!table.sheet.rows)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the layout is empty: it has no rows");
    return read_rows(&table, saved, error);
}
