/* The command's table code, for the page. Answers go to standard output as JSON, and messages to
 * standard error. The page makes a new instance for each call. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table/csv_reader.h"
#include "table/encoding.h"
#include "table/join.h"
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

static table read_data(const char *name, const char *bytes, size_t size)
{
    return parse_csv(name, bytes, size, &(table_options){0});
}

static void put_columns(const char *key, const table *t, size_t first)
{
    printf("\"%s\":[", key);
    for (size_t k = first; k < t->width; k++) {
        printf("%s{\"name\":", k > first ? "," : "");
        put_text(t->columns[k].name);
        printf(",\"isNumeric\":%s}", holds_quantities(t, &t->columns[k]) ? "true" : "false");
    }
    printf("],");
}

/* The map's first column is not its own. */
static void put_likely_join(table map, const table *data)
{
    map.columns++;
    map.width--;
    const key_columns keys = likeliest_keys(&map, data);
    printf("\"mapKey\":");
    put_text(keys.own ? keys.own->name : "");
    printf(",\"dataKey\":");
    put_text(keys.data ? keys.data->name : "");
}

void describe(const char *map_name, const char *properties, const char *data_name,
              const char *bytes, size_t size)
{
    const table map = read_properties(map_name, properties);
    const table data = *data_name ? read_data(data_name, bytes, size) : (table){0};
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

/* The operands are those of the command's flags, and "" if they are not given. */
void combine(const char *map_name, const char *properties, const char *data_name, const char *bytes,
             size_t size, double *areas, const char *join, const char *time, const char *value,
             const char *color)
{
    table t = read_properties(map_name, properties);
    members all = unmerged(t.rows, areas);
    if (*data_name) {
        table data = read_data(data_name, bytes, size);
        const join_keys keys = parse_join(join, false);
        if (*time)
            spread_over_time(&data, require_column(&data, keys.data), require_column(&data, time),
                             find_times(&data, 1, time));
        const column *size = *value ? first_named(&data, value) : NULL;
        join_tables(&t, &data, (join_request){.keys = keys, .size = size, .area = areas});
    }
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
    printf("{");
    put_list("values", &t, values, true, &noted);
    put_list("colors", &t, colors, colors.count && holds_quantities(&t, colors.item[0]), &noted);
    put_list("texts", &t, texts, false, NULL);
    put_list("all", &t, every, false, NULL);
    put_regions(&t, &all);
    printf("}\n");
    (void)fflush(stdout);
    warn_of_remarks(&noted);
}
