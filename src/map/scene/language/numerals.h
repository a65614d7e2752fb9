/* Numbers for people to read. The text is not escaped. */
#ifndef TPK_LANGUAGE_NUMERALS_H
#define TPK_LANGUAGE_NUMERALS_H

#include "language.h"
#include "number_spec.h"

typedef struct tpk_notation {
    const tpk_locale *locale;
    const char *unit;     /* such as "%", "$" or "kg", or a pattern with {}; may be NULL */
    bool is_share;        /* 0.5 is shown as 50% */
    tpk_number_spec spec; /* the user's, which overrules the rest of a format */
} tpk_notation;

typedef struct tpk_number_format {
    tpk_notation notation;
    tpk_short_form form; /* without a pattern for numbers in full */
    int decimals;
    bool is_grouped;
} tpk_number_format;

typedef struct tpk_number_list {
    const double *item;
    size_t count;
} tpk_number_list;

/* All that a picture writes of one quantity. */
typedef struct tpk_quantity {
    tpk_number_list exact;    /* round numbers, such as the limits of classes */
    tpk_number_list measured; /* these may be rounded */
    double typical;           /* of the measured */
    bool is_in_sentence;      /* where thousands are written out */
} tpk_quantity;

/* One scale and one precision for them all. */
tpk_number_format tpk_format_for(const tpk_quantity *quantity, tpk_notation notation);

/* 1,234,567 or 0.0123. */
tpk_number_format tpk_full_format(double value, tpk_notation notation);

const char *tpk_numeral(tpk_arena *arena, double value, tpk_number_format format);

static inline const char *tpk_full_numeral(tpk_arena *arena, double value, tpk_notation notation)
{
    return tpk_numeral(arena, value, tpk_full_format(value, notation));
}

/* The power of ten of its first digit. */
int tpk_magnitude_of(double value);

/* The decimals that show so many significant digits of it, without trailing zeros. */
int tpk_decimals_for(double value, int digits);

/* Rounded to so many significant digits. */
double tpk_with_digits(double value, int digits);

/* The number with the fewest digits from `low` to `high`; of several, the nearest to `aim`. */
double tpk_roundest(double low, double high, double aim);

/* The least of 1, 2, 2.5, 5, 10, 20, ... that is no smaller than this positive number. */
double tpk_round_step(double least);

#endif
