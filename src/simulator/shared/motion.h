/* How much the circles still move: the steady part, and the trembling. */
#ifndef TPK_MOTION_H
#define TPK_MOTION_H

#include "problem.h"

typedef struct tpk_motion {
    double drift, jitter;
    double mean_step; /* in mean radii */
} tpk_motion;

typedef struct tpk_statistics {
    const tpk_problem *problem;
    size_t stride, watched; /* every so many chunks are watched; that is this many */
    vec2 *mean;
    double *variance;
    tpk_motion *share; /* of each of those */
    uint64_t steps;    /* set to 0 to start the EMAs afresh */
} tpk_statistics;

/* A map of more than `most_chunks` is sampled. False if memory is short. */
bool tpk_statistics_init(tpk_statistics *statistics, tpk_problem *problem, size_t most_chunks);
void tpk_statistics_relocate(tpk_statistics *statistics, const tpk_relocation *to);

/* Feeds in the move from `before` to the problem's positions. */
tpk_motion tpk_statistics_update(tpk_statistics *statistics, const vec2 *before);

#endif
