/* HexJSON, our own TopoJSON, and lists of objects, each as a table with the columns of our CSV. */
#include <string.h>

#include "json.h"
#include "saved_layout.h"

/* These columns come first, so that no number of properties crowds them out. */
enum { ID, ROW, COLUMN, GRID, CELLS };
static const char *const FIRST_COLUMNS[] = {"id", "row", "column", "grid", "cells", "x", "y", "r"};

typedef struct reader {
    tpk_json json;
    tpk_file_table *table;
    char *free_space; /* as large as the JSON, which no decoded text outgrows */
    size_t next_column;
} reader;

static char *decode(reader *r, tpk_json_token token)
{
    char *text = r->free_space;
    r->free_space = tpk_json_decode(token, text);
    return text;
}

static const char **last_cell(const reader *r, size_t column)
{
    return &r->table->sheet.columns.column[column].text[r->table->sheet.rows - 1];
}

/* Objects mostly list their members in one order, so the search begins after the last one. */
static void set_cell(reader *r, const char *name, const char *text)
{
    const tpk_columns *columns = &r->table->sheet.columns;
    size_t tried = 0;
    while (tried < columns->count &&
           !tpk_same_word(columns->column[(r->next_column + tried) % columns->count].name, name))
        tried++;
    const size_t k = tried < columns->count ? (r->next_column + tried) % columns->count : tried;
    if (k == TPK_MOST_LAYOUT_COLUMNS)
        return;
    if (k == columns->count)
        tpk_add_table_column(r->table, name);
    if (!r->table->arena->failed && !**last_cell(r, k))
        *last_cell(r, k) = text;
    r->next_column = k + 1;
}

/* Begins a row, if the next value is an object. */
static bool enter_row(reader *r)
{
    if (!tpk_json_enter(&r->json, '{'))
        return false;
    tpk_add_table_row(r->table, r->json.line);
    return !r->table->arena->failed;
}

static void read_hex(reader *r, const char *key)
{
    *last_cell(r, ID) = key;
    while (tpk_json_next(&r->json)) {
        const char *name = decode(r, r->json.key), *text = decode(r, tpk_json_value(&r->json));
        if (strcmp(name, "tile_of") == 0)
            *last_cell(r, ID) = text;
        else if (strcmp(name, "r") == 0 || strcmp(name, "q") == 0)
            *last_cell(r, *name == 'r' ? ROW : COLUMN) = text;
        else if (!tpk_is_reserved_name(name))
            set_cell(r, strcmp(name, "n") == 0 ? "name" : name, text);
    }
}

/* A topology shows one frame, so a property of that name is the user's. */
static void read_members(reader *r, bool has_frames)
{
    while (tpk_json_next(&r->json)) {
        const char *name = decode(r, r->json.key), *text = decode(r, tpk_json_value(&r->json));
        if (has_frames || !tpk_same_word(name, "frame"))
            set_cell(r, name, text);
    }
}

/* Turns the last row into one for each of its cells, which are listed as in "3,4 3,5". */
static void spread_cells(reader *r)
{
    tpk_file_table *table = r->table;
    const size_t first = table->sheet.rows - 1;
    char *list = (char *)*last_cell(r, CELLS);
    *last_cell(r, CELLS) = "";
    table->sheet.rows -= !*list;
    for (bool is_first = true; *list && !table->arena->failed; is_first = false) {
        if (!is_first)
            tpk_add_table_row(table, table->line[first]);
        for (size_t k = 0; k < table->sheet.columns.count; k++)
            *last_cell(r, k) = table->sheet.columns.column[k].text[first];
        for (size_t k = ROW; k <= COLUMN; k++) {
            *last_cell(r, k) = list;
            list += strcspn(list, k == ROW ? "," : " ");
            if (*list)
                *list++ = '\0';
        }
    }
}

/* Goes to the next member of this name, or else leaves the object. */
static bool find_member(tpk_json *json, const char *name)
{
    while (tpk_json_next(json)) {
        if (tpk_json_is_key(json, name))
            return true;
        tpk_json_value(json);
    }
    return false;
}

/* Follows the path through objects and arrays, where "" stands for each item of an array. */
static void read_topology(reader *r, const char *const *path)
{
    if (!*path && enter_row(r)) {
        read_members(r, false);
        if (!r->table->arena->failed && **last_cell(r, GRID))
            spread_cells(r);
    } else if (*path && tpk_json_enter(&r->json, **path ? '{' : '[')) {
        while (**path ? find_member(&r->json, *path) : tpk_json_next(&r->json))
            read_topology(r, path + 1);
    }
}

static tpk_status read_document(reader *r, tpk_error *error)
{
    static const char *const path[] = {"regions", "geometries", "", "properties", NULL};
    tpk_json *json = &r->json;
    const char *grid = "";
    bool has_hexes = false;
    while (tpk_json_next(json))
        if (tpk_json_is_key(json, "layout")) {
            grid = decode(r, tpk_json_value(json));
        } else if (tpk_json_is_key(json, "objects")) {
            read_topology(r, path);
        } else if (!tpk_json_is_key(json, "hexes")) {
            tpk_json_value(json);
        } else if (tpk_json_enter(json, '{')) {
            for (has_hexes = true; tpk_json_next(json);)
                if (enter_row(r))
                    read_hex(r, decode(r, json->key));
        }
    TPK_TRY(tpk_json_finish(json, error));
    const tpk_sheet sheet = r->table->sheet;
    if (!has_hexes && !sheet.rows)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "the layout is neither HexJSON nor a TopoJSON file that topopack wrote");
    for (size_t row = 0; has_hexes && row < sheet.rows; row++) {
        static const char *const members[] = {[ROW] = "r", [COLUMN] = "q", [GRID] = "layout"};
        sheet.columns.column[GRID].text[row] = grid;
        for (size_t k = ROW; k <= GRID; k++)
            if (!*sheet.columns.column[k].text[row])
                return TPK_FAIL(error, TPK_ERROR_INVALID,
                                "line %zu of the layout: \"%s\" is missing", r->table->line[row],
                                members[k]);
    }
    return TPK_OK;
}

tpk_status tpk_read_layout_json(const char *text, tpk_file_table *table, tpk_error *error)
{
    const size_t size = strlen(text);
    reader r = {.json = tpk_json_of(text, size),
                .table = table,
                .free_space = TPK_NEW(table->arena, char, size + 2)};
    for (size_t k = 0; k < TPK_LENGTH_OF(FIRST_COLUMNS); k++)
        tpk_add_table_column(table, FIRST_COLUMNS[k]);
    if (table->arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    const char bracket = text[strspn(text, " \t\r\n")];
    tpk_json_enter(&r.json, bracket);
    if (bracket == '{')
        return read_document(&r, error);
    while (tpk_json_next(&r.json))
        if (enter_row(&r))
            read_members(&r, true);
    return tpk_json_finish(&r.json, error);
}
