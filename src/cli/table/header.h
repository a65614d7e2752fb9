/* Finding a table's header, and the forms that publishers give it. */
#ifndef CLI_HEADER_H
#define CLI_HEADER_H

#include "scanner.h"
#include "table.h"

/* A scanner at the header, with its delimiter. */
scanner find_header(char *text, const char *const *expected);

/* Takes a second header row as the columns' descriptions. `header_rows` is 0 to detect one. */
void take_descriptions(table *t, size_t header_rows);

/* Eurostat's first column, "unit,geo\time", holds several. Adds each as a column of its own. */
void split_composite_column(table *t);

#endif
