#ifndef TPK_POWER_H
#define TPK_POWER_H

#include "geometry.h"

/* base^exponent for base > 0 and |exponent| < 2^63, from products and square roots alone. These
 * round alike on every platform, which pow() does not. */
static inline double tpk_power(double base, double exponent)
{
    double whole = floor(fabs(exponent)), fraction = fabs(exponent) - whole, result = 1;
    double factor = base;
    for (uint64_t bits = (uint64_t)whole; bits; bits >>= 1) {
        result *= bits & 1 ? factor : 1;
        factor *= factor;
    }
    factor = base;
    for (int digit = 0; digit < 64 && fraction > 0; digit++) {
        factor = sqrt(factor);
        fraction *= 2;
        if (fraction >= 1) {
            result *= factor;
            fraction -= 1;
        }
    }
    return exponent < 0 ? 1 / result : result;
}

#endif
