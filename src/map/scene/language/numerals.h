/* Numbers for people to read. The text is not escaped. */
#ifndef TPK_LANGUAGE_NUMERALS_H
#define TPK_LANGUAGE_NUMERALS_H

#include "language.h"

typedef struct tpk_notation {
    const tpk_locale *locale;
    const char *unit; /* such as "%", "$" or "kg", or a pattern with {}; may be NULL */
    bool is_share;    /* 0.5 is shown as 50% */
} tpk_notation;

typedef enum tpk_shortening { TPK_IN_FULL, TPK_SHORT_ALIKE, TPK_EACH_SHORT } tpk_shortening;

typedef struct tpk_number_format {
    tpk_notation notation;
    tpk_shortening shortening;
    tpk_short_form form; /* for TPK_SHORT_ALIKE */
    int decimals;
    bool is_grouped;
} tpk_number_format;

/* One format, with one precision, that shows each of these round numbers exactly. */
tpk_number_format tpk_format_for(const double *numbers, size_t count, tpk_notation notation);

/* 1,234,567 or 0.0123, and 1.23M. */
tpk_number_format tpk_full_format(double value, tpk_notation notation);
tpk_number_format tpk_brief_format(double value, tpk_notation notation);

const char *tpk_numeral(tpk_arena *arena, double value, tpk_number_format format);

static inline const char *tpk_full_numeral(tpk_arena *arena, double value, tpk_notation notation)
{
    return tpk_numeral(arena, value, tpk_full_format(value, notation));
}

static inline const char *tpk_brief_numeral(tpk_arena *arena, double value, tpk_notation notation)
{
    return tpk_numeral(arena, value, tpk_brief_format(value, notation));
}

/* The number with the fewest digits from `low` to `high`; of several, the nearest to `aim`. */
double tpk_roundest(double low, double high, double aim);

/* The least of 1, 2, 2.5, 5, 10, 20, ... that is no smaller than this positive number. */
double tpk_round_step(double least);

#endif
