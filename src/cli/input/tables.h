/* Reading the input and the tables of --data, and making one table of them. */
#ifndef CLI_TABLES_H
#define CLI_TABLES_H

#include "gis.h"
#include "table/join.h"

/* An archive has such an extension, but is no map if it holds tables alone. */
bool has_map_extension(const char *path);
bool is_map_file(const char *path);

/* By its name. An archive counts as one, with tables in place of sheets. */
bool is_workbook(const char *path);

/* CSV or a workbook, in two steps or in one. See open_table_file(). */
table_file open_table(const char *path, const char **sheet_name);
table table_in(const table_file *file, const char *sheet_name, const table_options *options);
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

/* The names of the columns that add up: the values, the parts, and those that --divide takes. */
text_list amounts_in(const arguments *args, const table *tables, size_t count);

/* Gives the column that tells the input's regions apart, if it has a row for each time. */
typedef const column *identity_finder(const table *, const arguments *);

typedef struct combination {
    table input;
    const joined_table *first; /* a table to join before those of --data; may be NULL */
    const double *area;        /* of each row of the input; may be NULL */
    identity_finder *identity;
    byte_list *matches; /* gets the text for --write-matches */
} combination;

/* Applies --prefix, --rename, --where, --sum, --time and each --join, in that order. */
table combine_tables(combination job, const arguments *args);

#endif
