/* The numbers in a table. The library has the rules; this says where in a file they applied. */
#ifndef CLI_NUMBERS_H
#define CLI_NUMBERS_H

#include "table.h"

typedef struct reading {
    tpk_cell_kind kind;
    double value;     /* NaN unless it is a number */
    const char *unit; /* may be NULL */
} reading;

static inline bool is_number(tpk_cell_kind kind) { return kind <= TPK_CELL_FLAGGED; }

reading read_cell(const char *text, tpk_decimal mark, const source *from);

/* One plain number with a decimal point, or else NaN. */
double number_in(const char *text);

typedef struct numeral {
    char text[TPK_NUMERAL_SIZE];
} numeral;

/* Reads back as the very same double. */
numeral exact_numeral(double value);

/* Whether every cell is a plain number or missing, and none a code such as 007. */
bool holds_plain_numbers(const table *t, const column *c);

/* Whether the column is meant as numbers, whatever its odd cells. */
bool holds_quantities(const table *t, const column *c);

/* Without a question or a warning. */
tpk_decimal likely_decimal_mark(const table *t, const column *c);

/* What reading has passed over, in any number of columns. Starts zeroed. */
typedef struct remarks {
    examples marks, flags;
    const char *first_place;
    bool has_guessed_mark;
    bool is_repeat; /* the column has been read before, or sizes nothing, so nothing is said */
} remarks;

typedef struct numbers {
    const double *value; /* NaN where missing */
    const char *unit;    /* may be NULL */
} numbers;

/* The decimal mark is settled for the column as a whole, or else by the rest of its file; if that
 * leaves a number ambiguous, it is an error. `noted` may be NULL. */
typedef enum gaps { NO_GAPS, GAPS_ALLOWED } gaps;
numbers read_numbers(const table *t, const column *c, gaps missing, remarks *noted);

void warn_of_remarks(const remarks *noted);

#endif
