#include "elementary.h"

#include "invariant.h"

static const double LOG_OF_2 = 0.69314718055994530942;

/* For |x| of at most 1. */
static double arc_tangent(double x)
{
    return tpk_acute_angle_of(scale((vec2){1, x}, 1 / sqrt(1 + x * x)));
}

double tpk_angle_of(vec2 v)
{
    if (fabs(v.y) > fabs(v.x))
        return copysign(TPK_PI / 2, v.y) - arc_tangent(v.x / v.y);
    if (v.x == 0)
        return 0;
    return arc_tangent(v.y / v.x) + (v.x < 0 ? copysign(TPK_PI, v.y) : 0);
}

static double small_atanh(double x)
{
    TPK_ASSERT(!(fabs(x) > 0.34));
    return x * tpk_odd_series(x * x);
}

double tpk_log1p(double x)
{
    if (x <= 1)
        return 2 * small_atanh(x / (2 + x));
    int exponent = 0;
    const double fraction = frexp(1 + x, &exponent);
    return exponent * LOG_OF_2 + 2 * small_atanh((fraction - 1) / (fraction + 1));
}
