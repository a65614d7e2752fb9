/* Single precision. Positions need doubles, but differences, gradients and search directions do
 * not, and floats double the width of a vector and halve the memory traffic. */
#ifndef TPK_SINGLE_H
#define TPK_SINGLE_H

#include "base/kernel.h"
#include "layout/distance.h"

/* Arrays are padded to whole vectors of this many floats, so that loops have no scalar tail. */
enum { TPK_WIDE = 16 };

typedef struct vec2f {
    float x, y;
} vec2f;

TPK_INLINE float lesserf(float a, float b) { return a < b ? a : b; }
TPK_INLINE float greaterf(float a, float b) { return a > b ? a : b; }
TPK_INLINE vec2f narrow(vec2 v) { return (vec2f){(float)v.x, (float)v.y}; }
TPK_INLINE vec2 widen(vec2f v) { return (vec2){v.x, v.y}; }
TPK_INLINE vec2f scalef(vec2f a, float s) { return (vec2f){a.x * s, a.y * s}; }
TPK_INLINE float dotf(vec2f a, vec2f b) { return a.x * b.x + a.y * b.y; }

/* a + s * b */
TPK_INLINE vec2f add_scaled(vec2f a, float s, vec2f b)
{
    return (vec2f){a.x + s * b.x, a.y + s * b.y};
}

/* Two numbers in the room of one, for data that is read in every step and need not be exact. */
typedef uint32_t tpk_twin;

typedef union tpk_float_bits {
    float value;
    uint32_t bits;
} tpk_float_bits;

/* Weights keep a float's range, and eight bits of its precision. */
TPK_INLINE tpk_twin tpk_twin_of_weights(double first, double second)
{
    const uint32_t a = (tpk_float_bits){(float)first}.bits + 0x8000,
                   b = (tpk_float_bits){(float)second}.bits + 0x8000;
    return (a & 0xffff0000) | b >> 16;
}

TPK_INLINE vec2f tpk_weights_of(tpk_twin twin)
{
    return (vec2f){(tpk_float_bits){.bits = twin & 0xffff0000}.value,
                   (tpk_float_bits){.bits = twin << 16}.value};
}

/* A unit vector keeps fifteen bits. */
TPK_INLINE tpk_twin tpk_twin_of_direction(vec2 u)
{
    return (uint32_t)(32768.5 + 32767 * u.x) << 16 | (uint32_t)(32768.5 + 32767 * u.y);
}

TPK_INLINE vec2f tpk_direction_of(tpk_twin twin)
{
    const vec2f steps = {(float)((int32_t)(twin >> 16) - 32768),
                         (float)((int32_t)(twin & 0xffff) - 32768)};
    return scalef(steps, 1.0F / 32767);
}

/* The distance of layout/distance.h, and its gradient. */
typedef struct tpk_gap {
    float d;
    vec2f outward;
} tpk_gap;

/* A square starts round, and gets its corners as `squareness` rises to 1. `soft` rounds off the
 * crease along its diagonals. `straight` is the length of v, and not 0. */
TPK_INLINE tpk_gap tpk_soft_norm(vec2f v, float straight, float squareness, float soft,
                                 uint32_t shape)
{
    const tpk_gap round = {straight, scalef(v, 1 / straight)};
    if (shape == TPK_SHAPE_CIRCLE)
        return round;
    const float excess = fabsf(v.x) - fabsf(v.y), root = sqrtf(excess * excess + soft * soft);
    const float sideways = 0.5F + 0.5F * excess / root, rest = 1 - squareness;
    const vec2f outward = {copysignf(sideways, v.x), copysignf(1 - sideways, v.y)};
    return (tpk_gap){rest * round.d + squareness * 0.5F * (fabsf(v.x) + fabsf(v.y) + root),
                     add_scaled(scalef(round.outward, rest), squareness, outward)};
}

TPK_INLINE size_t tpk_padded(size_t count) { return (count + TPK_WIDE - 1) / TPK_WIDE * TPK_WIDE; }

/* `count` is a multiple of TPK_WIDE. */
TPK_INLINE double tpk_inner_product(const vec2f *a, const vec2f *b, size_t count)
{
    const float *u = (const float *)a, *v = (const float *)b;
    float even[TPK_WIDE] = {0}, odd[TPK_WIDE] = {0};
    for (size_t k = 0; k < 2 * count; k += (size_t)2 * TPK_WIDE) {
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_WIDE; l++) {
            even[l] += u[k + l] * v[k + l];
            odd[l] += u[k + TPK_WIDE + l] * v[k + TPK_WIDE + l];
        }
    }
    float half[TPK_LANES];
    TPK_ACROSS_LANES
    for (size_t l = 0; l < TPK_LANES; l++)
        half[l] = (even[l] + odd[l]) + (even[l + TPK_LANES] + odd[l + TPK_LANES]);
    return ((half[0] + half[4]) + (half[2] + half[6])) +
           ((half[1] + half[5]) + (half[3] + half[7]));
}

/* Likewise. */
TPK_INLINE vec2f tpk_vector_sum(const vec2f *a, size_t count)
{
    const float *u = (const float *)a;
    float lane[TPK_WIDE] = {0};
    for (size_t k = 0; k < 2 * count; k += TPK_WIDE) {
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_WIDE; l++)
            lane[l] += u[k + l];
    }
    vec2f sum = {0, 0};
    for (size_t l = 0; l < TPK_WIDE; l += 2)
        sum = add_scaled(sum, 1, (vec2f){lane[l], lane[l + 1]});
    return sum;
}

#endif
