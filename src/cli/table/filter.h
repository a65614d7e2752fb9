/* --where: some of the rows. */
#ifndef CLI_FILTER_H
#define CLI_FILTER_H

#include "table.h"

typedef struct condition {
    const char *text, *column, *values;
    bool excludes;
} condition;

/* From COLUMN=A,B or COLUMN!=A,B. */
condition parse_condition(const char *text);

/* It applies to each table that has the column. */
void filter_tables(table *tables, size_t count, condition where);

/* Of the rows that a filter took away. `key` is a column of `before`. */
text_list filtered_keys(const table *before, const table *after, const column *key);

/* Whether a column describes the regions, and so is no time or kind that picks among their rows. */
bool is_same_for_each_key(const table *t, const column *c, const column *key);

#endif
