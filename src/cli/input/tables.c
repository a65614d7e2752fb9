#include "tables.h"

#include <math.h>
#include <string.h>

#include "table/csv_reader.h"
#include "table/filter.h"
#include "table/join.h"

static bool has_any_extension(const char *path, const char *extensions)
{
    const text_list each = split(extensions, ' ');
    for (size_t k = 0; k < each.count; k++)
        if (has_extension(path, each.item[k]))
            return true;
    return false;
}

/* Some of these are here so that they are refused as maps, and not misread as CSV. */
bool is_map_file(const char *path)
{
    return has_any_extension(
        path, ".geojson .json .topojson .shp .dbf .zip .shz .gpkg .fgb .kml .kmz .gml "
              ".geojsonl .geojsons .parquet .geoparquet .arrow .feather .gdb .sqlite .mif "
              ".dxf .gpx .osm .pbf .mbtiles .pmtiles .shx");
}

bool is_workbook(const char *path) { return has_any_extension(path, ".xlsx .xlsm .xls .ods"); }

table read_table(const char *path, const char *sheet_name, const table_options *options)
{
    if (is_workbook(path)) {
        const workbook book = open_workbook(path);
        return table_of_workbook(&book, sheet_name, options);
    }
    size_t size = 0;
    const char *bytes = read_file(path, &size);
    return parse_csv(name_of_file(path), bytes, size, options);
}

table_options options_for_any(const arguments *args)
{
    return (table_options){
        .encoding = args->encoding, .decimal = args->decimal, .missing = args->missing};
}

static void expect(table_options *options, const char *name)
{
    if (name && *name)
        APPEND(options->expected.item, options->expected.count, name);
}

static table_options options_for_values(const arguments *args)
{
    table_options options = options_for_any(args);
    options.header_rows = (size_t)fmax(args->header_rows, 0);
    options.may_lack_header = args->header_rows == 0;
    options.footer_rows = (size_t)fmax(args->footer_rows, 0);
    options.knows_footer = !isnan(args->footer_rows);
    expect(&options, args->values.count ? args->values.item[0] : NULL);
    return options;
}

table_options options_for_input(const arguments *args)
{
    static const char *const usual[] = {"id",   "r",         "radius", "lon",     "lng",
                                        "long", "longitude", "lat",    "latitude"};
    table_options options = options_for_values(args);
    for (size_t k = 0; k < LENGTH_OF(usual); k++)
        expect(&options, usual[k]);
    expect(&options, args->x ? args->x : "x");
    expect(&options, args->y ? args->y : "y");
    return options;
}

static join_keys join_number(const arguments *args, size_t k)
{
    return parse_join(args->joins.item[args->joins.count > 1 ? k : 0], args->exact_keys);
}

table_options options_for_data(const arguments *args, size_t k)
{
    table_options options = options_for_values(args);
    const text_list keys =
        args->joins.count ? split(join_number(args, k).data, '+') : (text_list){0};
    for (size_t key = 0; key < keys.count; key++)
        expect(&options, keys.item[key]);
    return options;
}

/* One --sheet serves every workbook; several go with the workbooks in their order. */
static const char *sheet_number(const arguments *args, size_t book)
{
    if (args->sheets.count == 1)
        return args->sheets.item[0];
    return book < args->sheets.count ? args->sheets.item[book] : NULL;
}

const char *sheet_of_input(const arguments *args) { return sheet_number(args, 0); }

static size_t workbooks_before(const arguments *args, size_t data)
{
    size_t count = args->input && is_workbook(args->input);
    for (size_t k = 0; k < data; k++)
        count += is_workbook(args->data.item[k]);
    return count;
}

const char *sheet_of_data(const arguments *args, size_t k)
{
    return sheet_number(args, workbooks_before(args, k));
}

table combine_tables(table input, const joined_table *first, const arguments *args,
                     const column *(*identity)(const table *, const arguments *))
{
    table *all = NEW(table, 2 + args->data.count);
    join_keys *keys = NEW(join_keys, 2 + args->data.count);
    size_t count = 0;
    all[count++] = input;
    if (first) {
        keys[count] = first->keys;
        all[count++] = first->table;
    }
    for (size_t k = 0; k < args->data.count; k++, count++) {
        const table_options options = options_for_data(args, k);
        keys[count] = join_number(args, k);
        all[count] = read_table(args->data.item[k], sheet_of_data(args, k), &options);
    }
    if (args->sheets.count && !workbooks_before(args, args->data.count) &&
        !(args->edges && is_workbook(args->edges)) &&
        !(args->cut_edges && is_workbook(args->cut_edges)))
        warn("--sheet has no effect, since no input is a workbook");
    for (size_t k = 0; k < args->conditions.count; k++)
        filter_tables(all, count, args->conditions.item[k]);
    for (size_t k = 1; k < count; k++)
        turn_if_regions_are_columns(all, &all[k], keys[k]);
    const text_list times = args->time ? find_times(all, count, args->time) : (text_list){0};
    for (size_t k = 0; args->time && k < count; k++) {
        const column *time = column_among_tables(all, count, k, args->time);
        if (time)
            spread_over_time(&all[k], k ? key_of_table(&all[k], keys[k].data) : identity(all, args),
                             time, times);
    }
    for (size_t k = 1; k < count; k++)
        join_tables(all, &all[k], keys[k]);
    return all[0];
}
