#include "layouts.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "columns.h"
#include "table/csv_reader.h"
#include "table/encoding.h"
#include "table/keys.h"
#include "tables.h"

static const char *csv_of_workbook(const char *path)
{
    static const char *expected[] = {"id", "code", "x", "y", "r", "row", "column", "col", "group"};
    const table t =
        read_table(path, NULL, &(table_options){.expected = {LENGTH_OF(expected), expected}});
    byte_list csv = {0};
    for (size_t line = 0; line <= t.rows; line++)
        for (const column *c = t.columns; c < t.columns + t.width; c++) {
            add_bytes(&csv, "\"", 1);
            for (const char *at = line ? c->cell[line - 1] : c->name; *at; at++)
                add_bytes(&csv, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
            add_bytes(&csv, c + 1 < t.columns + t.width ? "\"," : "\"\n", 2);
        }
    return csv.text;
}

saved_layout read_layout(const arguments *args)
{
    const char *name = name_of_file(args->layout);
    if (is_workbook(args->layout))
        return (saved_layout){name, csv_of_workbook(args->layout)};
    size_t size = 0;
    const char *bytes = read_file(args->layout, &size);
    /* Decoding would take our TopoJSON for a map that was given as a table. */
    if (size > 1 && bytes[0] == '{' && bytes[1])
        return (saved_layout){name, text_of("%.*s", (int)(size < INT_MAX ? size : INT_MAX), bytes)};
    return (saved_layout){name, decode_text(name, bytes, size, NULL)};
}

static void read_into(tpk_map *map, saved_layout layout)
{
    if (tpk_map_read_layout(map, layout.text, strlen(layout.text)) != TPK_OK)
        fail("%s: %s", layout.name, with_flags(tpk_map_error(map)));
}

table regions_of_layout(saved_layout layout, rings *sites)
{
    tpk_map *map = blank_map(0);
    read_into(map, layout);
    size_t count = 0;
    const point *anchor = (const point *)field_of(map, TPK_FIELD_ANCHORS, 0, &count);
    size_t *number = NEW(size_t, count / 2);
    *sites = (rings){.coordinates = TPK_COORDINATES_PLANAR, .xy = NEW(point, count / 2)};
    for (size_t k = 0; k < count / 2; k++)
        if (!isnan(anchor[k].x)) {
            number[sites->count] = k + 1;
            sites->xy[sites->count++] = anchor[k];
        }
    source *from = NEW(source, 1);
    *from = (source){.name = layout.name, .unit = "region", .delimiter = ','};
    table t = table_without_columns(layout.name, sites->count);
    for (const char *name; (name = tpk_map_column_name(map, TPK_ROLE_ATTRIBUTE, t.width));) {
        const column c = {
            .name = name, .cell = NEW(const char *, t.rows), .source = from, .line = number};
        for (size_t row = 0; row < t.rows; row++)
            c.cell[row] = tpk_map_column_text(map, TPK_ROLE_ATTRIBUTE, t.width, number[row] - 1);
        APPEND(t.columns, t.width, c);
    }
    return t;
}

static const char *first_key(const table *t)
{
    return t->rows && t->width ? t->columns->cell[0] : "";
}

join_keys keys_for_layout(const table *values, const table *regions, const arguments *args)
{
    if (args->layout_join) {
        const join_keys named = parse_join(args->layout_join, args->exact_keys);
        return (join_keys){.own = named.data, .data = named.own, .exact = named.exact};
    }
    const key_columns keys = likeliest_keys(values, regions);
    if (!keys.own)
        fail("no key matches: %s has \"%.60s\", and the layout %s has \"%.60s\"; --layout-join "
             "names the columns",
             values->name, first_key(values), regions->name, first_key(regions));
    return (join_keys){.own = keys.data->name, .data = keys.own->name, .exact = args->exact_keys};
}

void give_own_layout(const places *p, saved_layout layout, const table *regions)
{
    size_t *rows = NEW(size_t, p->count);
    for (size_t i = 0; i < p->count; i++)
        rows[i] = origin_of(&p->table, i);
    const table kept = select_rows(regions, rows, p->count);
    for (const column *c = kept.columns; c < kept.columns + kept.width; c++)
        check_map(p->map, tpk_map_add_texts(p->map, TPK_ROLE_KEY, c->name, c->cell, p->count));
    check_map(p->map, tpk_map_set_text(p->map, TPK_SETTING_LAYOUT_JOIN, NULL));
    read_into(p->map, layout);
}

void give_layout(const places *p, saved_layout layout)
{
    if (!p->id)
        check_map(p->map, tpk_map_add_texts(p->map, TPK_ROLE_KEY, "id", ids_of(p)->cell, p->count));
    read_into(p->map, layout);
}

void give_label_edits(const char *path, tpk_map *map)
{
    size_t size = 0;
    const char *bytes = is_workbook(path) ? NULL : read_file(path, &size);
    const char *text =
        bytes ? decode_text(name_of_file(path), bytes, size, NULL) : csv_of_workbook(path);
    if (tpk_map_set_text(map, TPK_SETTING_LABEL_EDITS, text) != TPK_OK)
        fail("%s: %s", name_of_file(path), with_flags(tpk_map_error(map)));
}
