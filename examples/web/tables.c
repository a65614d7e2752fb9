/* The command's table code, for the page. Answers go to standard output as JSON, and messages to
 * standard error. The page makes a new instance for each call. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table/csv_reader.h"
#include "table/encoding.h"
#include "table/filter.h"
#include "table/join.h"
#include "table/keys.h"
#include "table/merge.h"

void stop(int status) { exit(status); }

static void put_text(const char *text)
{
    putchar('"');
    for (; *text; text++)
        printf((unsigned char)*text < ' ' || strchr("\"\\", *text) ? "\\u%04x" : "%c", *text);
    putchar('"');
}

/* The first column of the map's properties numbers its features. */
static table read_properties(const char *name, const char *csv)
{
    const table_options plain = {.decimal = TPK_DECIMAL_POINT,
                                 .expected = {1, (const char *[]){"#"}},
                                 .header_rows = 1,
                                 .knows_footer = true};
    return parse_csv(name, csv, strlen(csv), &plain);
}

static table read_data(const char *name, const char *bytes, size_t size, tpk_decimal mark)
{
    return parse_csv(name, bytes, size, &(table_options){.decimal = mark});
}

/* Ranks and row numbers count up from 0 or 1, and codes have leading zeros. */
static bool holds_amounts(const table *t, const column *c)
{
    enum { FEWEST_RANKS = 5 };
    bool is_rank = t->rows >= FEWEST_RANKS, has_top_rank = false;
    for (size_t row = 0; row < t->rows; row++) {
        const char *cell = c->cell[row];
        const double value = number_in(cell);
        if (value < 0 || (cell[0] == '0' && cell[1] >= '0' && cell[1] <= '9'))
            return false;
        is_rank &= value == floor(value) && value <= (double)t->rows;
        has_top_rank |= value == 1;
    }
    return !(is_rank && has_top_rank &&
             categorise(c, t->rows).count > t->rows - t->rows / FEWEST_RANKS);
}

static void put_columns(const char *key, const table *t, size_t first)
{
    printf("\"%s\":[", key);
    for (size_t k = first; k < t->width; k++) {
        printf("%s{\"name\":", k > first ? "," : "");
        put_text(t->columns[k].name);
        const bool is_numeric = holds_quantities(t, &t->columns[k]);
        printf(",\"isNumeric\":%s,\"isAmount\":%s}", is_numeric ? "true" : "false",
               is_numeric && holds_amounts(t, &t->columns[k]) ? "true" : "false");
    }
    printf("],");
}

static bool is_only_amount(const table *t, const column *c)
{
    for (const column *other = t->columns; other < t->columns + t->width; other++)
        if ((holds_quantities(t, other) && holds_amounts(t, other)) != (other == c))
            return false;
    return true;
}

/* The map's first column is not its own. Small amounts can match codes by chance, so a table's only
 * amounts are its key as a last resort. */
static void put_likely_join(table map, const table *data)
{
    map.columns++;
    map.width--;
    key_columns keys = likeliest_keys(&map, data);
    if (keys.data && !same_name(keys.own->name, keys.data->name) &&
        is_only_amount(data, keys.data)) {
        table others = *data;
        others.columns = NULL;
        others.width = 0;
        for (const column *c = data->columns; c < data->columns + data->width; c++)
            if (c != keys.data)
                APPEND(others.columns, others.width, *c);
        const key_columns better = likeliest_keys(&map, &others);
        keys = better.data ? better : keys;
    }
    printf("\"mapKey\":");
    put_text(keys.own ? keys.own->name : "");
    printf(",\"dataKey\":");
    put_text(keys.data ? keys.data->name : "");
}

void describe(const char *map_name, const char *properties, const char *data_name,
              const char *bytes, size_t size, tpk_decimal mark)
{
    const table map = read_properties(map_name, properties);
    const table data = *data_name ? read_data(data_name, bytes, size, mark) : (table){0};
    printf("{");
    put_columns("mapColumns", &map, 1);
    put_columns("dataColumns", &data, 0);
    put_likely_join(map, &data);
    printf("}\n");
    (void)fflush(stdout);
}

/* A file in any encoding, as UTF-8. */
void decode(const char *name, const char *bytes, size_t size)
{
    put_text(decode_text(name, bytes, size, NULL));
    (void)fflush(stdout);
}

static void put_cells(const table *t, const column *c, const char *name, bool as_numbers,
                      remarks *noted)
{
    const numbers read = as_numbers ? read_numbers(t, c, GAPS_ALLOWED, noted) : (numbers){0};
    printf("{\"name\":");
    put_text(name);
    printf(",\"unit\":");
    put_text(read.unit ? read.unit : "");
    printf(",\"cells\":[");
    for (size_t row = 0; row < t->rows; row++) {
        printf("%s", row ? "," : "");
        if (as_numbers)
            printf("%s", isnan(read.value[row]) ? "null" : exact_numeral(read.value[row]).text);
        else
            put_text(c->cell[row]);
    }
    printf("]}");
}

static void put_list(const char *key, const table *t, column_list list, bool as_numbers,
                     remarks *noted)
{
    printf("\"%s\":[", key);
    for (size_t k = 0; k < list.count; k++) {
        const column *c = list.item[k];
        printf("%s", k ? "," : "");
        put_cells(t, c, list.count == 1 && c->description ? c->description : c->name, as_numbers,
                  noted);
    }
    printf("],");
}

static column_list named(const table *t, const char *operand)
{
    return columns_named(t, (text_list){*operand != '\0', &operand});
}

static void put_regions(const table *t, const members *all)
{
    printf("\"regions\":[");
    for (size_t row = 0; row < t->rows; row++) {
        printf("%s[", row ? "," : "");
        for (size_t k = origin_of(t, row); k != NOT_FOUND; k = all->next[k])
            printf("%zu%s", k, all->next[k] == NOT_FOUND ? "]" : ",");
    }
    printf("]");
}

static table read_matches(const char *csv)
{
    const table_options options = {
        .expected = {2, (const char *[]){"region", "key"}}, .header_rows = 1, .knows_footer = true};
    return parse_csv("the matches", csv, strlen(csv), &options);
}

/* From the lines of --write-matches. `size` may be NULL. */
static void put_unmatched(const table *lines, const table *data, const column *key,
                          const column *size)
{
    const char *const *regions = require_column(lines, "region")->cell;
    const char **keys = require_column(lines, "key")->cell;
    const char *const *rules = require_column(lines, "rule")->cell;
    const int32_t *row = match_keys((text_list){lines->rows, keys}, key, data->rows, true).row;
    const tpk_decimal mark = size ? likely_decimal_mark(data, size) : TPK_DECIMAL_POINT;
    const char *comma = "";
    printf("\"unmatched\":[");
    for (size_t k = 0; k < lines->rows; k++) {
        if (*regions[k] || strcmp(rules[k], tpk_match_rule_name(TPK_MATCH_TOTAL)) == 0)
            continue;
        const double value =
            size && row[k] >= 0 ? read_cell(size->cell[row[k]], mark, size->source).value : NAN;
        printf("%s[", comma);
        put_text(keys[k]);
        printf(",%s]", isfinite(value) ? exact_numeral(value).text : "null");
        comma = ",";
    }
    printf("],\"bare\":[");
    comma = "";
    for (size_t k = 0; k < lines->rows; k++)
        if (*regions[k] && !*keys[k]) {
            printf("%s", comma);
            put_text(regions[k]);
            comma = ",";
        }
    printf("],");
}

static void join_data(table *t, table *data, join_request request, const char *time,
                      const char *value)
{
    if (*time)
        spread_over_time(data, require_column(data, request.keys.data), require_column(data, time),
                         find_times(data, 1, time));
    byte_list written = {0};
    request.size = *value ? first_named(data, value) : NULL;
    request.is_only_join = true;
    request.written = &written;
    join_tables(t, data, request);
    const table lines = read_matches(written.text);
    put_unmatched(&lines, data, require_column(data, request.keys.data), request.size);
}

/* The operands are those of the command's flags, and "" if they are not given. */
void combine(const char *map_name, const char *properties, const char *data_name, const char *bytes,
             size_t size, tpk_decimal mark, double *areas, const char *operand, const char *time,
             const char *value, const char *color, const char *where, const char *by_hand)
{
    table both[2] = {read_properties(map_name, properties)};
    join_request requests[2] = {0};
    members all = unmerged(both->rows, areas);
    const table given = *by_hand ? read_matches(by_hand) : (table){0};
    if (*data_name) {
        both[1] = read_data(data_name, bytes, size, mark);
        requests[1] = (join_request){
            .keys = parse_join(operand, false), .area = areas, .given = *by_hand ? &given : NULL};
    }
    if (*where)
        filter_joined_tables(both, requests, *data_name ? 2 : 1, parse_condition(where));
    printf("{");
    if (*data_name)
        join_data(both, &both[1], requests[1], time, value);
    else
        printf("\"unmatched\":[],\"bare\":[],");
    table t = *both;
    column_list values = named(&t, value);
    if (values.count && values.item[0]->source->name == data_name &&
        merge_shared_rows(&t, values.item[0], &all))
        values = named(&t, value);
    const column_list colors = named(&t, color);
    column_list texts = {0}, every = {0};
    for (const column *c = t.columns + 1; c < t.columns + t.width; c++) {
        if (!c->by_time && (same_name(c->name, "id") || !holds_quantities(&t, c)))
            APPEND(texts.item, texts.count, c);
        for (size_t k = 0; k < (c->by_time ? t.times.count : 1); k++)
            APPEND(every.item, every.count, column_at(c, k));
    }
    remarks noted = {0};
    put_list("values", &t, values, true, &noted);
    put_list("colors", &t, colors, colors.count && holds_quantities(&t, colors.item[0]), &noted);
    put_list("texts", &t, texts, false, NULL);
    put_list("all", &t, every, false, NULL);
    put_regions(&t, &all);
    printf("}\n");
    (void)fflush(stdout);
    warn_of_remarks(&noted);
}
