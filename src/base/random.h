/* Stateless pseudo-random numbers: a value depends on its key alone, not on who asks first. */
#ifndef TPK_RANDOM_H
#define TPK_RANDOM_H

#include "geometry.h"

/* The finaliser of SplitMix64. */
TPK_INLINE uint64_t tpk_hash(uint64_t key)
{
    key += 0x9e3779b97f4a7c15U;
    key = (key ^ (key >> 30)) * 0xbf58476d1ce4e5b9U;
    key = (key ^ (key >> 27)) * 0x94d049bb133111ebU;
    return key ^ (key >> 31);
}

/* Within the unit disc, but not at its centre. */
TPK_INLINE vec2 tpk_random_point(uint32_t seed, uint32_t a, uint32_t b)
{
    uint64_t bits = tpk_hash(seed) ^ ((uint64_t)a << 32 | b);
    /* Rejection sampling is uniform in angle without calling sin or cos. */
    for (;;) {
        bits = tpk_hash(bits);
        vec2 v = {(double)(bits >> 32) / 0x1p31 - 1, (double)(bits & UINT32_MAX) / 0x1p31 - 1};
        if (dot(v, v) <= 1 && dot(v, v) > 1e-12)
            return v;
    }
}

TPK_INLINE vec2 tpk_random_direction(uint32_t seed, uint32_t a, uint32_t b)
{
    vec2 v = tpk_random_point(seed, a, b);
    return scale(v, 1 / length(v));
}

#endif
