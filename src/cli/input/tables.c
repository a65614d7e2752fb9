#include "tables.h"

#include <math.h>
#include <string.h>

#include "table/csv_reader.h"
#include "table/derive.h"
#include "table/filter.h"
#include "table/join.h"

/* Some of these are here so that they are refused as maps, and not misread as CSV. */
bool has_map_extension(const char *path)
{
    return has_json_extension(path) ||
           has_any_extension(path, ".shp .dbf .zip .shz .gpkg .fgb .kml .kmz .gml "
                                   ".parquet .geoparquet .arrow .feather .gdb .sqlite .mif "
                                   ".dxf .gpx .osm .pbf .mbtiles .pmtiles .shx");
}

bool is_map_file(const char *path) { return has_map_extension(path) && !is_zipped_table(path); }

bool is_workbook(const char *path) { return has_any_extension(path, ".xlsx .xlsm .xls .ods .zip"); }

table_file open_table(const char *path, const char **sheet_name)
{
    if (is_workbook(path))
        return open_table_file(path, sheet_name);
    table_file file = {.name = name_of_file(path)};
    file.text = read_file(path, &file.size);
    return file;
}

table table_in(const table_file *file, const char *sheet_name, const table_options *options)
{
    return file->text ? parse_csv(file->name, file->text, file->size, options)
                      : table_of_workbook(&file->book, sheet_name, options);
}

table read_table(const char *path, const char *sheet_name, const table_options *options)
{
    const table_file file = open_table(path, &sheet_name);
    return table_in(&file, sheet_name, options);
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
    size_t count = args->input && is_workbook(args->input) && !is_map_file(args->input);
    for (size_t k = 0; k < data; k++)
        count += is_workbook(args->data.item[k]);
    return count;
}

const char *sheet_of_data(const arguments *args, size_t k)
{
    return sheet_number(args, workbooks_before(args, k));
}

text_list amounts_in(const arguments *args, const table *tables, size_t count)
{
    text_list names = {0}, made = {0}, inputs = {0};
    for (size_t k = 0; k < args->quotients.count; k++) {
        const quotient q = parse_quotient(tables, count, args->quotients.item[k]);
        APPEND(made.item, made.count, q.name);
        APPEND(inputs.item, inputs.count, q.dividend);
        APPEND(inputs.item, inputs.count, q.divisor);
    }
    APPEND(made.item, made.count, NULL);
    const text_list lists[] = {args->values, args->parts, inputs};
    for (const text_list *list = lists; list < lists + LENGTH_OF(lists); list++)
        for (size_t k = 0; k < list->count; k++)
            if (!is_among(list->item[k], made.item))
                APPEND(names.item, names.count, list->item[k]);
    return names;
}

/* ---- Combining ---- */

/* The input, and then the tables to join to it. The first request is unused. */
typedef struct table_set {
    table *table;
    join_request *request;
    size_t count;
} table_set;

static table_set read_data(table input, const joined_table *first, const arguments *args)
{
    table_set set = {.table = NEW(table, 2 + args->data.count),
                     .request = NEW(join_request, 2 + args->data.count)};
    set.table[set.count++] = input;
    if (first) {
        set.request[set.count].keys = first->keys;
        set.table[set.count++] = first->table;
    }
    for (size_t k = 0; k < args->data.count; k++, set.count++) {
        const table_options options = options_for_data(args, k);
        set.request[set.count].keys = join_number(args, k);
        set.table[set.count] = read_table(args->data.item[k], sheet_of_data(args, k), &options);
    }
    if (args->sheets.count && !workbooks_before(args, args->data.count) &&
        !(args->edges && is_workbook(args->edges)) &&
        !(args->cut_edges && is_workbook(args->cut_edges)))
        warn("--sheet has no effect, since no input is a workbook");
    return set;
}

static void make_a_row_for_each_key(table_set set, const arguments *args, text_list amounts,
                                    identity_finder *identity)
{
    table *all = set.table;
    for (size_t k = 1; k < set.count; k++) {
        turn_if_regions_are_columns(all, &all[k], set.request[k].keys);
        if (args->adds_up)
            add_up_rows(&all[k], key_of_table(&all[k], set.request[k].keys.data),
                        args->time ? column_among_tables(all, set.count, k, args->time) : NULL,
                        columns_present(&all[k], amounts));
    }
    const text_list times = args->time ? find_times(all, set.count, args->time) : (text_list){0};
    for (size_t k = 0; args->time && k < set.count; k++) {
        const column *time = column_among_tables(all, set.count, k, args->time);
        if (time)
            spread_over_time(
                &all[k], k ? key_of_table(&all[k], set.request[k].keys.data) : identity(all, args),
                time, times);
    }
}

static const table *read_matches(const arguments *args)
{
    table *given = args->matches ? NEW(table, 1) : NULL;
    const table_options options = {
        .expected = {2, (const char *[]){"region", "key"}}, .header_rows = 1, .knows_footer = true};
    if (given)
        *given = read_table(args->matches, NULL, &options);
    return given;
}

table combine_tables(combination job, const arguments *args)
{
    const table_set set = read_data(job.input, job.first, args);
    for (size_t k = 0; k < args->prefixes.count; k++)
        add_prefix(set.table, set.count, args->prefixes.item[k]);
    for (size_t k = 0; k < args->renamings.count; k++)
        rename_cells(set.table, set.count, args->renamings.item[k]);
    for (size_t k = 0; k < args->conditions.count; k++)
        filter_joined_tables(set.table, set.request, set.count,
                             parse_condition(args->conditions.item[k]));
    const text_list amounts = amounts_in(args, set.table, set.count);
    make_a_row_for_each_key(set, args, amounts, job.identity);
    const table *given = read_matches(args);
    for (size_t k = 1; k < set.count; k++) {
        join_request request = set.request[k];
        const bool is_by_position = amounts.count && position_in(amounts.item[0]);
        if (amounts.count && (!is_by_position || k + 1 == set.count))
            request.size = first_named(&set.table[k], amounts.item[0]);
        request.area = job.area;
        request.needs_row |= args->only_matched;
        request.given = given;
        request.is_only_join = set.count == 2;
        request.written = args->write_matches ? job.matches : NULL;
        join_tables(set.table, &set.table[k], request);
    }
    return set.table[0];
}
