/* Pushing overlapping circles apart: the pass that the force engine and settling build on. */
#ifndef TPK_SEPARATION_H
#define TPK_SEPARATION_H

#include "base/random.h"
#include "close_pairs.h"
#include "problem.h"

/* Proposes, in problem->next, the outcome of one simultaneous pass. `worst` is the largest
 * overlap at its start. */
tpk_status tpk_separation_pass(tpk_problem *problem, double fraction, double *worst);

/* The direction in which j parts from an i on the same spot. */
TPK_INLINE vec2 tpk_parting_direction(const tpk_problem *problem, tpk_pair pair)
{
    const uint32_t seed = problem->options->seed;
    return pair.i < pair.j ? tpk_random_direction(seed, pair.i, pair.j)
                           : scale(tpk_random_direction(seed, pair.j, pair.i), -1);
}

/* For each close pair, its overlap T - d, and the push on j that takes it `share` of the way
 * to the distance `aim` * T. Squares also `slide` along the side at which they meet. */
TPK_INLINE void tpk_find_pushes(const tpk_problem *problem, const tpk_close *restrict close,
                                double aim, double share, double slide, double *restrict overlap,
                                vec2 *restrict push, uint32_t shape)
{
    const tpk_batch batch = close->batch;
    const double *touch = close->touch, coincident = problem->coincident;
    const vec2 *delta = close->delta;
    int64_t coinciding = 0;
    for (size_t k = 0; k < batch.count; k++) {
        double d = tpk_norm(delta[k], shape);
        overlap[k] = touch[k] - d;
        vec2 way = tpk_outward(delta[k], shape);
        if (shape == TPK_SHAPE_SQUARE)
            way = add(way, scale(subtract(delta[k], way), slide));
        push[k] = scale(way, share * greater(aim * touch[k] - d, 0) / greater(d, coincident));
        coinciding += d <= coincident;
    }
    for (size_t k = 0; coinciding && k < batch.count; k++) {
        double d = tpk_norm(delta[k], shape);
        if (d <= coincident)
            push[k] = scale(tpk_parting_direction(problem, batch.pair[k]),
                            share * greater(aim * touch[k] - d, 0));
    }
}

#endif
