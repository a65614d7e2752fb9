/* Numbers for people to read. A unit may be NULL. */
#ifndef TPK_PICTURE_NUMERALS_H
#define TPK_PICTURE_NUMERALS_H

#include "base/text.h"

typedef struct tpk_number_format {
    int thousands; /* 1 for k, 2 for M, ... */
    int decimals;
    bool is_grouped;
    const char *unit;
} tpk_number_format;

/* One format that shows each of these round numbers exactly. */
tpk_number_format tpk_format_for(const double *numbers, size_t count, const char *unit);

/* 1,234,567 or 0.0123, and 1.23M. */
tpk_number_format tpk_full_format(double value, const char *unit);
tpk_number_format tpk_brief_format(double value, const char *unit);

/* The text is not escaped. */
const char *tpk_numeral(tpk_arena *arena, double value, tpk_number_format format);

/* The number with the fewest digits from `low` to `high`; of several, the nearest to `aim`. */
double tpk_roundest(double low, double high, double aim);

/* The least of 1, 2, 2.5, 5, 10, 20, ... that is no smaller than this positive number. */
double tpk_round_step(double least);

#endif
