/* Which listed pairs are close now. Most are within the lists' margin only, so every kernel first
 * filters its batch: a vector of floats at a time into a bit for each pair, and then bit by bit. */
#ifndef TPK_CLOSE_PAIRS_H
#define TPK_CLOSE_PAIRS_H

#include "base/single.h"
#include "broadphase.h"

/* The analyser cannot see that a batch and its padding together fill the arrays. */
/* NOLINTBEGIN(clang-analyzer-core.Undefined*, clang-analyzer-core.uninitialized.*) */

enum { TPK_PAIRS_PER_WORD = 64 };

/* A pair is close if it is nearer than these shares of its sizes, added up. */
typedef struct tpk_reach {
    float of_sum, of_smaller;
} tpk_reach;

/* One vector operation. Left alone, GCC would gather eight pairs a number at a time. */
TPK_INLINE void tpk_gather_one(const vec2 *restrict position, tpk_pair pair, vec2f *restrict delta)
{
    const double *first = (const double *)&position[pair.i];
    const double *second = (const double *)&position[pair.j];
    TPK_ACROSS_LANES
    for (size_t l = 0; l < 2; l++)
        ((float *)delta)[l] = (float)(second[l] - first[l]);
}

/* Fills the last vector of a batch, and returns the length in whole vectors. */
TPK_INLINE size_t tpk_pad(vec2f *values, size_t count, vec2f filler)
{
    const size_t padded = tpk_padded(count);
    for (size_t k = padded - TPK_WIDE; k < padded; k++)
        values[k] = filler;
    return padded;
}

/* With pairs that are close at no reach. */
TPK_INLINE void tpk_pad_apart(vec2f *delta, vec2f *sizes, size_t count)
{
    tpk_pad(delta, count, (vec2f){0x1p60F, 0x1p60F});
    tpk_pad(sizes, count, (vec2f){1, 1});
}

TPK_INLINE uint32_t tpk_close_bits(const vec2f *delta, const vec2f *sizes, tpk_reach reach,
                                   uint32_t shape)
{
    uint32_t bits = 0;
    TPK_ACROSS_LANES
    for (uint32_t l = 0; l < TPK_WIDE; l++) {
        const float limit = reach.of_sum * (sizes[l].x + sizes[l].y) +
                            reach.of_smaller * lesserf(sizes[l].x, sizes[l].y);
        const vec2f squares = {delta[l].x * delta[l].x, delta[l].y * delta[l].y};
        const float apart =
            shape == TPK_SHAPE_SQUARE ? greaterf(squares.x, squares.y) : squares.x + squares.y;
        bits |= (uint32_t)(apart < limit * limit) << l;
    }
    return bits;
}

/* Lists the close pairs in `close`, and moves their entries to the front of the other two. */
TPK_INLINE size_t tpk_keep_close(tpk_batch batch, tpk_reach reach, vec2f *delta, vec2f *sizes,
                                 tpk_pair *close, uint32_t shape)
{
    uint64_t words[TPK_BATCH / TPK_PAIRS_PER_WORD] = {0};
    for (size_t k = 0; k < batch.count; k += TPK_WIDE)
        words[k / TPK_PAIRS_PER_WORD] |=
            (uint64_t)tpk_close_bits(delta + k, sizes + k, reach, shape) << k % TPK_PAIRS_PER_WORD;
    size_t count = 0;
    for (size_t first = 0; first < batch.count; first += TPK_PAIRS_PER_WORD)
        for (uint64_t left = words[first / TPK_PAIRS_PER_WORD]; left; left &= left - 1, count++) {
            const size_t k = first + tpk_lowest_bit(left);
            TPK_ASSERT(k < batch.count);
            close[count] = batch.pair[k];
            delta[count] = delta[k];
            sizes[count] = sizes[k];
        }
    return count;
}

/* The close pairs of one batch, in doubles. */
typedef struct tpk_close {
    tpk_batch batch;
    tpk_pair pair[TPK_BATCH];
    vec2 delta[TPK_BATCH];   /* from i to j */
    double touch[TPK_BATCH]; /* the distance at which they touch */
} tpk_close;

/* Keeps those within `range` times their touching distance, and maybe some a hair beyond. */
TPK_INLINE void tpk_find_close(const tpk_broadphase *broadphase, tpk_batch batch,
                               const vec2 *restrict position, double range,
                               tpk_close *restrict close, uint32_t shape)
{
    const double rounding = 1e-6;    /* more than floats lose on the way */
    const float least_size = 1e-15F; /* its square is still a float */
    const double *restrict size = broadphase->size;
    vec2f delta[TPK_BATCH], sizes[TPK_BATCH];
    tpk_pad_apart(delta, sizes, batch.count);
    for (size_t k = 0; k < batch.count; k++) {
        const tpk_pair pair = batch.pair[k];
        tpk_gather_one(position, pair, &delta[k]);
        sizes[k] = (vec2f){(float)(size[pair.i] + size[pair.j]), least_size};
    }
    const tpk_reach reach = {.of_sum = (float)(range * (1 + rounding))};
    const size_t count = tpk_keep_close(batch, reach, delta, sizes, close->pair, shape);
    for (size_t k = 0; k < count; k++) {
        const tpk_pair pair = close->pair[k];
        close->delta[k] = subtract(position[pair.j], position[pair.i]);
        close->touch[k] = size[pair.i] + size[pair.j];
    }
    close->batch = (tpk_batch){.pair = close->pair, .count = count, .inner = batch.inner};
}

/* NOLINTEND(clang-analyzer-core.Undefined*, clang-analyzer-core.uninitialized.*) */

#endif
