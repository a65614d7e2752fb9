/* Exponential moving averages. Many averages that are fed together share one weight. */
#ifndef TPK_EMA_H
#define TPK_EMA_H

#include "base/geometry.h"

/* The weight a of the k-th observation, counted from 1. The first replaces whatever was there. */
TPK_INLINE double tpk_ema_weight(uint64_t k, uint32_t window, bool adaptive)
{
    double steady = 2 / (window + 1.0);
    return k == 1 || adaptive ? greater(steady, 1 / (double)k) : steady;
}

TPK_INLINE vec2 tpk_ema_mean(vec2 mean, vec2 observed, double a)
{
    return add(scale(mean, 1 - a), scale(observed, a));
}

/* Takes the mean from before the observation. */
TPK_INLINE double tpk_ema_variance(double variance, vec2 mean, vec2 observed, double a)
{
    vec2 delta = subtract(observed, mean);
    return (1 - a) * (variance + a * dot(delta, delta));
}

#endif
