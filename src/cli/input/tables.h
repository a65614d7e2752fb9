/* Reading the input and the tables of --data, and making one table of them. */
#ifndef CLI_TABLES_H
#define CLI_TABLES_H

#include "gis.h"
#include "table/join.h"

bool is_map_file(const char *path);
bool is_workbook(const char *path);

/* CSV or a workbook. */
table read_table(const char *path, const char *sheet_name, const table_options *options);

/* What the flags say about any table, about the input, and about the k-th of --data. */
table_options options_for_any(const arguments *args);
table_options options_for_input(const arguments *args);
table_options options_for_data(const arguments *args, size_t k);

/* The sheet for the input if that is a workbook, and else NULL. */
const char *sheet_of_input(const arguments *args);
const char *sheet_of_data(const arguments *args, size_t k);

typedef struct joined_table {
    table table;
    join_keys keys;
} joined_table;

/* Applies --where, --time and each --join. `identity` tells the input's regions apart if it has a
 * row for each time. `first` may be a table to join before those of --data. */
table combine_tables(table input, const joined_table *first, const arguments *args,
                     const column *(*identity)(const table *, const arguments *));

#endif
