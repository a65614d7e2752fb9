/* Several rows that are one region. */
#ifndef CLI_MERGE_H
#define CLI_MERGE_H

#include "numbers.h"
#include "series.h"

/* The rows that were read, in chains. A region's chain starts at its origin. */
typedef struct members {
    size_t *next; /* NOT_FOUND at the end */
    double *size; /* of each feature; NULL for points */
} members;

members unmerged(size_t count, double *size);

/* Rows that took this column from one row of a joined table become one. Returns how many went. */
size_t merge_shared_rows(table *t, const column *joined, members *all);

/* A map that was split into its parts has a feature for each, with the name and value of the whole.
 * They become one again. Returns how many went, and sets `name` to one of their names. */
size_t merge_split_features(table *t, const column *value, members *all, const char **name);

/* Rows that agree in the key, and in the time unless that is NULL, become one with their sums. */
void add_up_rows(table *t, const column *key, const column *time, column_list values);

/* Rows that agree in the column become one, with the sums of the values. */
void dissolve(table *t, const column *by, column_list values, members *all, remarks *noted);

#endif
