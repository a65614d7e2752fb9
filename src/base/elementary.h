/* Elementary functions from arithmetic and square roots alone. Those round alike on every platform,
 * which the C library's functions do not. Each is good to a few units in the last place. The inline
 * ones have no branches, so that a loop over them is vectorised. */
#ifndef TPK_ELEMENTARY_H
#define TPK_ELEMENTARY_H

#include "geometry.h"

#define TPK_DEGREES_PER_RADIAN (180 / TPK_PI)

/* For |x| below 2^51. A half goes to the even neighbour. */
TPK_INLINE double tpk_nearest_integer(double x)
{
    const double without_fraction = 0x1.8p52;
    return (x + without_fraction) - without_fraction;
}

/* c[0] + c[1] t + ... + c[7] t^7, by Estrin's scheme. */
TPK_INLINE double tpk_polynomial(const double c[8], double t)
{
    const double t2 = t * t;
    return ((c[0] + c[1] * t) + t2 * (c[2] + c[3] * t)) +
           t2 * t2 * ((c[4] + c[5] * t) + t2 * (c[6] + c[7] * t));
}

/* The cosine and sine of an angle in degrees, by Taylor series within the nearest quadrant. */
TPK_INLINE vec2 tpk_direction_at(double degrees)
{
    static const double sine[] = {
        -1 / 6.,        1 / 120.,        -1 / 5040.,          1 / 362880.,
        -1 / 39916800., 1 / 6227020800., -1 / 1307674368000., 1 / 355687428096000.};
    static const double cosine[] = {
        -1 / 2.,       1 / 24.,        -1 / 720.,         1 / 40320.,
        -1 / 3628800., 1 / 479001600., -1 / 87178291200., 1 / 20922789888000.};
    const double quarters = tpk_nearest_integer(degrees * (1 / 90.));
    const double x = (degrees - 90 * quarters) * (TPK_PI / 180), t = x * x;
    const vec2 within = {1 + t * tpk_polynomial(cosine, t), x + x * t * tpk_polynomial(sine, t)};
    const double turn = quarters - 4 * tpk_nearest_integer(quarters / 4); /* from -2 to 2 */
    const vec2 axis = {1 - fabs(turn), turn * (2 - fabs(turn))};
    return (vec2){axis.x * within.x - axis.y * within.y, axis.y * within.x + axis.x * within.y};
}

/* 1 + t/3 + t^2/5 + ..., which the inverse tangents share. For |t| of at most 1/9. */
TPK_INLINE double tpk_odd_series(double t)
{
    static const double low[] = {1, 1 / 3., 1 / 5., 1 / 7., 1 / 9., 1 / 11., 1 / 13., 1 / 15.};
    static const double high[] = {1 / 17., 1 / 19., 1 / 21., 1 / 23.,
                                  1 / 25., 1 / 27., 1 / 29., 1 / 31.};
    return tpk_polynomial(low, t) + square(square(t * t)) * tpk_polynomial(high, t);
}

/* In radians, of a vector of length 1 that is at most 72 degrees from the x axis. The series is
 * quick once the angle has been halved twice. */
TPK_INLINE double tpk_acute_angle_of(vec2 unit)
{
    const double tangent = unit.y / (1 + unit.x + sqrt(2 + 2 * unit.x));
    return 4 * tangent * tpk_odd_series(-tangent * tangent);
}

/* In radians, from -pi to pi, as atan2(v.y, v.x). */
double tpk_angle_of(vec2 v);

/* For x of at least 0. */
double tpk_log1p(double x);

#endif
