/* Columns that follow from others. */
#ifndef CLI_DERIVE_H
#define CLI_DERIVE_H

#include "numbers.h"

/* These two apply to each table that has the column. The operands are those of --prefix and
 * --rename. */
void add_prefix(table *tables, size_t count, const char *operand);
void rename_cells(table *tables, size_t count, const char *operand);

/* The operand of --divide. */
typedef struct quotient {
    const char *name, *dividend, *divisor;
    double factor;
} quotient;

/* The names of columns may hold a slash, so the tables tell where the two part. */
quotient parse_quotient(const table *tables, size_t count, const char *operand);
void add_quotient(table *t, quotient q, remarks *noted);

#endif
