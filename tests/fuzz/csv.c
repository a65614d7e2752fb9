/* Encodings, CSV, numbers, joins, filters and long tables. */
#include <math.h>

#include "fuzz.h"
#include "guard.h"
#include "table/csv_reader.h"
#include "table/filter.h"
#include "table/join.h"
#include "table/merge.h"

static table table_of(const char *bytes, size_t size)
{
    const table_options options = {.expected = split("id,x,y", ','), .missing = "-99,?"};
    const table t = parse_csv("fuzz", bytes, size, &options);
    REQUIRE(t.width > 0);
    return t;
}

static void read_columns(const char *bytes, size_t size)
{
    const table t = table_of(bytes, size);
    remarks noted = {0};
    for (size_t k = 0; k < t.width; k++) {
        if (!holds_plain_numbers(&t, &t.columns[k]) && !holds_quantities(&t, &t.columns[k]))
            continue;
        const double *value = read_numbers(&t, &t.columns[k], GAPS_ALLOWED, &noted).value;
        for (size_t row = 0; row < t.rows; row++)
            REQUIRE(isnan(value[row]) ||
                    (isfinite(value[row]) &&
                     strtod(exact_numeral(value[row]).text, NULL) == value[row]));
    }
    warn_of_remarks(&noted);
    read_numbers(&t, require_column(&t, "x"), NO_GAPS, NULL);
}

static void join_and_merge(const char *bytes, size_t size)
{
    table t = table_of(bytes, size);
    const table data = table_of(bytes, size);
    members all = unmerged(t.rows, NULL);
    join_tables(&t, &data,
                (join_request){.keys = (join_keys){t.columns[0].name,
                                                   data.columns[data.width - 1].name, false},
                               .size = &data.columns[data.width - 1],
                               .written = &(byte_list){0}});
    const size_t rows = t.rows;
    REQUIRE(merge_shared_rows(&t, &t.columns[t.width - 1], &all) == rows - t.rows);
    dissolve(&t, t.columns, columns_named(&t, split("x:y", ' ')), &all, &(remarks){0});
}

static void join_on_other_keys(const char *bytes, size_t size)
{
    table t = table_of(bytes, size), data = table_of(bytes, size);
    const join_keys keys = parse_join(size % 2 ? "#1+#2=#2+#1" : "#1=name", false);
    turn_if_regions_are_columns(&t, &data, keys);
    join_tables(&t, &data,
                (join_request){.keys = keys,
                               .size = &data.columns[data.width - 1],
                               .written = &(byte_list){0}});
}

static void filter_and_spread(const char *bytes, size_t size)
{
    table t = table_of(bytes, size);
    filter_joined_tables(&t, (join_request[2]){0}, 1,
                         parse_condition(text_of("%s!=1,a", t.columns[0].name)));
    const column *time = &t.columns[t.width / 2];
    spread_over_time(&t, t.columns, time, find_times(&t, 1, time->name));
    const column_list frames = columns_named(&t, (text_list){1, &t.columns[t.width - 1].name});
    for (size_t k = 0; k < frames.count; k++)
        read_numbers(&t, frames.item[k], GAPS_ALLOWED, NULL);
}

static void suggest_join(const char *bytes, size_t size)
{
    const table t = table_of(bytes, size);
    const key_columns keys = likeliest_keys(&t, &t);
    REQUIRE(!keys.own == !keys.data);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    guarded(read_columns, data, size);
    guarded(join_and_merge, data, size);
    guarded(join_on_other_keys, data, size);
    guarded(filter_and_spread, data, size);
    guarded(suggest_join, data, size);
    return 0;
}
