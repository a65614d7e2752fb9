/* --data and --join: columns from another table. */
#ifndef CLI_JOIN_H
#define CLI_JOIN_H

#include "table.h"

typedef struct join_keys {
    const char *own, *data;
    bool exact; /* nothing but leading zeros may differ */
} join_keys;

/* Adds the columns of `data` to `t`, and warns of keys that did not match. Where both have a
 * column of one name, the data's takes the name. */
void join_tables(table *t, const table *data, join_keys keys);

typedef struct key_columns {
    const column *own, *data;
} key_columns;

/* Neither is set if nothing matches. */
key_columns likeliest_keys(const table *own, const table *data);

/* ---- join_keys.c ---- */

/* From KEY or KEY=KEY. A key is a column, or several that are joined by +. */
join_keys parse_join(const char *operand, bool exact);

const column *key_of_table(const table *t, const char *key);

/* Several columns match as many, or one that holds their cells in a row. */
key_columns columns_of_join(const table *own, const table *data, join_keys keys);

/* If `data` lacks its key column and its headings are the keys of `own`, swaps its rows and
 * columns. */
void turn_if_regions_are_columns(const table *own, table *data, join_keys keys);

#endif
