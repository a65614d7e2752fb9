/* Two numbers in the room of one, for data that is read in every step and need not be exact. */
#ifndef TPK_PACKED_H
#define TPK_PACKED_H

#include "base/single.h"

typedef uint32_t tpk_packed;

typedef union tpk_float_bits {
    float value;
    uint32_t bits;
} tpk_float_bits;

static const uint32_t TPK_UPPER_HALF = 0xffff0000, TPK_LOWER_HALF = 0xffff;
enum { TPK_HALF_BITS = 16, TPK_MIDDLE_OF_HALF = 0x8000, TPK_STEPS_PER_UNIT = 0x7fff };

/* Weights keep a float's range, and eight bits of its precision. */
TPK_INLINE tpk_packed tpk_pack_weights(double first, double second)
{
    const uint32_t a = (tpk_float_bits){(float)first}.bits + TPK_MIDDLE_OF_HALF;
    const uint32_t b = (tpk_float_bits){(float)second}.bits + TPK_MIDDLE_OF_HALF;
    return (a & TPK_UPPER_HALF) | b >> TPK_HALF_BITS;
}

TPK_INLINE vec2f tpk_unpack_weights(tpk_packed packed)
{
    return (vec2f){(tpk_float_bits){.bits = packed & TPK_UPPER_HALF}.value,
                   (tpk_float_bits){.bits = packed << TPK_HALF_BITS}.value};
}

/* A unit vector keeps fifteen bits. */
TPK_INLINE tpk_packed tpk_pack_direction(vec2 u)
{
    const double zero = TPK_MIDDLE_OF_HALF + 0.5; /* the half rounds */
    return (uint32_t)(zero + TPK_STEPS_PER_UNIT * u.x) << TPK_HALF_BITS |
           (uint32_t)(zero + TPK_STEPS_PER_UNIT * u.y);
}

TPK_INLINE vec2f tpk_unpack_direction(tpk_packed packed)
{
    const vec2f steps = {(float)((int32_t)(packed >> TPK_HALF_BITS) - TPK_MIDDLE_OF_HALF),
                         (float)((int32_t)(packed & TPK_LOWER_HALF) - TPK_MIDDLE_OF_HALF)};
    return scalef(steps, 1.0F / TPK_STEPS_PER_UNIT);
}

#endif
