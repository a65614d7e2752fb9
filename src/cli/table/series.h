/* Time in a table: a range of columns, or a row for each key and time. */
#ifndef CLI_SERIES_H
#define CLI_SERIES_H

#include "table.h"

typedef struct column_list {
    size_t count;
    const column **item;
} column_list;

/* One column after another, as the library takes them. */
const char **cells_of(column_list list, size_t rows);

/* An operand is a column's name or FIRST:LAST, or several of those parted by commas. A range
 * leaves out columns that are empty. A column that varies with --time stands for all its times. */
column_list columns_named(const table *t, text_list operands);

/* One of the columns that an operand names, if that is easy to tell; else NULL. */
const column *first_named(const table *t, const char *operand);

/* Those of the operands that are meant for this table. */
column_list columns_present(const table *t, text_list operands);

/* The values of the column in all the tables that have it, in order. */
text_list find_times(const table *tables, size_t count, const char *name);

/* Leaves one row for each key. Rows without a key or a time are dropped. */
void spread_over_time(table *t, const column *key, const column *time, text_list times);

#endif
