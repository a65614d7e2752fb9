/* From a value to a radius. layout/scale_choice.c chooses the scale, and the size legend explains
 * it. */
#ifndef TPK_PICTURE_SCALE_H
#define TPK_PICTURE_SCALE_H

#include "base/elementary.h"

enum { TPK_SCALE_SQRT, TPK_SCALE_LINEAR, TPK_SCALE_LOG };

/* A number that is not set is NaN. */
typedef struct tpk_size_rules {
    int32_t scale;
    double fill, max_radius, max_value;
} tpk_size_rules;

typedef struct tpk_scale {
    int32_t kind;
    double largest, smallest; /* magnitudes above 0 */
    double factor;            /* the radius of the largest */
    bool is_fixed;            /* by `max_value`, and so the same for other data */
} tpk_scale;

/* Cut to a float's precision, so that the unit of the values cannot change a bit of the layout. */
static inline double tpk_rounded_ratio(double a, double b)
{
    int exponent = 0;
    const float fraction = (float)frexp(a / b, &exponent);
    return ldexp(fraction, exponent);
}

/* 0 for a value that is 0 or NaN. */
static inline double tpk_radius_of(const tpk_scale *scale, double value)
{
    if (!(fabs(value) > 0))
        return 0;
    const double share = tpk_rounded_ratio(fabs(value), scale->largest);
    if (scale->kind != TPK_SCALE_LOG)
        return scale->factor * (scale->kind == TPK_SCALE_SQRT ? sqrt(share) : share);
    const double least = fmax(tpk_rounded_ratio(scale->smallest, scale->largest), 1e-300);
    return scale->factor * tpk_log1p(share / least) / tpk_log1p(1 / least);
}

#endif
