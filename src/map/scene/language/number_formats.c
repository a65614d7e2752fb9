/* Choosing the scale and the precision in which numbers are written. */
#include "base/geometry.h"
#include "numerals.h"
#include "units.h"

enum { EXACT_DIGITS = 9, FULL_DIGITS = 6, THOUSANDS = 3 };
enum { TYPICAL_DIGITS = 2, CLOSE_DIGITS = 3 };
static const double LEAST_GROUPED = 1e4; /* so that years are left alone */
static const double FIRST_YEAR = 1500, LAST_YEAR = 2200;
static const double LOW_FIRST_DIGITS = 2.5;
static const double CLOSE_SPAN = 2; /* numbers within this ratio need a further digit */

static double size_in(double value, tpk_notation notation, int exponent)
{
    return tpk_shift_point(fabs(value), (notation.is_share ? 2 : 0) - exponent);
}

static int exact_decimals(tpk_number_list numbers, tpk_notation notation, int exponent)
{
    int decimals = 0;
    for (size_t k = 0; k < numbers.count; k++) {
        const int own =
            tpk_decimals_for(size_in(numbers.item[k], notation, exponent), EXACT_DIGITS);
        decimals = own > decimals ? own : decimals;
    }
    return decimals;
}

/* Of those that are not 0. */
static vec2 least_and_most(tpk_number_list numbers, vec2 so_far)
{
    for (size_t k = 0; k < numbers.count; k++)
        if (numbers.item[k] != 0)
            so_far = (vec2){lesser(so_far.x, fabs(numbers.item[k])),
                            greater(so_far.y, fabs(numbers.item[k]))};
    return so_far;
}

/* Those that tell typical measures apart, but no more than any has. */
static int rounded_decimals(const tpk_quantity *q, tpk_notation notation, int exponent)
{
    const vec2 span = least_and_most(q->measured, (vec2){HUGE_VAL, 0});
    const int digits = span.y < CLOSE_SPAN * span.x ? CLOSE_DIGITS : TYPICAL_DIGITS;
    /* 12 says less than 45 does, and a number in full has room for another digit. */
    const double typical =
        exponent || digits == CLOSE_DIGITS ? q->typical : q->typical / LOW_FIRST_DIGITS;
    const int wanted = digits - 1 - tpk_magnitude_of(size_in(typical, notation, exponent));
    return (int)clamp(wanted, 0, exact_decimals(q->measured, notation, exponent));
}

static int decimals_in(const tpk_quantity *q, tpk_notation notation, int exponent)
{
    return (int)greater(exact_decimals(q->exact, notation, exponent),
                        rounded_decimals(q, notation, exponent));
}

/* 12.5k and 2,500k are no easier to read than the whole numbers, and nor is 0.05M. */
static bool reads_well(tpk_number_format format, vec2 span)
{
    const int exponent = format.form.exponent;
    if (exponent == THOUSANDS)
        return format.decimals == 0 &&
               tpk_magnitude_of(size_in(span.y, format.notation, exponent)) < THOUSANDS;
    return format.decimals <= (size_in(span.x, format.notation, exponent) < 1 ? 1 : 2);
}

tpk_number_format tpk_format_for(const tpk_quantity *quantity, tpk_notation notation)
{
    const vec2 span =
        least_and_most(quantity->measured, least_and_most(quantity->exact, (vec2){HUGE_VAL, 0}));
    const double largest = size_in(span.y, notation, 0);
    const bool is_large = largest >= LEAST_GROUPED;
    const bool may_be_years =
        span.x >= FIRST_YEAR && span.y <= LAST_YEAR && !quantity->is_in_sentence;
    const bool may_shorten = is_large && !(notation.unit && tpk_has_prefix(notation.unit));
    tpk_number_format format = {.notation = notation,
                                .is_grouped = !may_be_years || (notation.unit && *notation.unit)};
    for (size_t k = TPK_MOST_SHORT_FORMS; may_shorten && k-- > 0;) {
        format.form = notation.locale->short_forms[k];
        if (!format.form.magnitude || format.form.magnitude > tpk_magnitude_of(largest) ||
            (quantity->is_in_sentence && format.form.exponent == THOUSANDS))
            continue;
        format.decimals = decimals_in(quantity, notation, format.form.exponent);
        if (!reads_well(format, span))
            continue;
        /* Four digits of myriads are one group. */
        format.is_grouped = format.form.exponent % THOUSANDS == 0 ||
                            size_in(span.y, notation, format.form.exponent) >= LEAST_GROUPED;
        return format;
    }
    format.form = (tpk_short_form){0};
    format.decimals = decimals_in(quantity, notation, 0);
    return format;
}

tpk_number_format tpk_full_format(double value, tpk_notation notation)
{
    const double size = size_in(value, notation, 0);
    return (tpk_number_format){.notation = notation,
                               .decimals = tpk_decimals_for(size, FULL_DIGITS),
                               .is_grouped = size >= LEAST_GROUPED};
}
