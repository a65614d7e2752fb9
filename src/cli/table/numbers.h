/* Numbers as people write them. */
#ifndef CLI_NUMBERS_H
#define CLI_NUMBERS_H

#include "table.h"

/* One finite number, with this decimal mark and any thousands separators. */
bool parse_number(const char *text, unsigned decimal, double *value);

/* Empty, "NA", "null" and the like. */
bool is_missing(const char *text);

/* Whether the column holds numbers only, and no code such as 007. */
bool holds_quantities(const table *t, const column *c);

/* A column's numbers. The decimal mark is settled for the column as a whole, or else by the rest
 * of its file; if that leaves a number ambiguous, it is an error. Missing numbers are NaN. */
typedef enum gaps { NO_GAPS, GAPS_ALLOWED } gaps;
double *read_numbers(const table *t, const column *c, gaps missing);

#endif
