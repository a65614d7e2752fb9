/* --where: keeping some rows. */
#ifndef CLI_FILTER_H
#define CLI_FILTER_H

#include "table.h"

/* Applies COLUMN=A,B or COLUMN!=A,B to each table that has the column. One must have it. */
void filter_tables(table *tables, size_t count, const char *condition);

#endif
