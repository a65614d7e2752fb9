/* --where: some of the rows. */
#ifndef CLI_FILTER_H
#define CLI_FILTER_H

#include "join.h"

typedef struct condition {
    const char *text, *column, *values;
    bool excludes;
} condition;

/* From COLUMN=A,B or COLUMN!=A,B. */
condition parse_condition(const char *text);

/* It applies to each table that has the column: the regions, and then those to be joined to them.
 * A condition on what a table says of its regions leaves those regions out of the map. One that
 * picks among a region's rows, as by year, leaves the region in. */
void filter_joined_tables(table *tables, join_request *requests, size_t count, condition where);

#endif
