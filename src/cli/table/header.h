/* Finding a table's header, and naming its columns. */
#ifndef CLI_HEADER_H
#define CLI_HEADER_H

#include "sheet.h"

enum { MOST_HEADER_ROWS = 8 };

/* The records from `top` up to `end`, which are the same if there is no header. */
typedef struct header {
    size_t top, end;
    size_t width;  /* of the table */
    size_t fields; /* the most that any of its lines has */
} header;

header find_header(const sheet *s, const table_options *options);

/* A row of 1, 2, 3 and so on, as offices put under their headers. */
bool numbers_the_columns(const sheet *s, size_t row);

/* A last row of a header that names the first columns alone. */
bool names_the_stub(const sheet *s, size_t row);

/* ---- column_names.c ---- */

/* Without their cells. */
column *name_columns(const sheet *s, const header *head);

/* Eurostat's first column, "unit,geo\time", holds several. Adds each as a column of its own. */
void split_composite_column(table *t);

#endif
