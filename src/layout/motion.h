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
    vec2 *mean;
    double *variance;
    tpk_motion *share; /* of each chunk */
    uint64_t steps;    /* set to 0 to start the EMAs afresh */
} tpk_statistics;

/* False if memory is short. */
bool tpk_statistics_init(tpk_statistics *statistics, tpk_problem *problem);

/* Feeds in the move from `before` to the problem's positions. */
tpk_motion tpk_statistics_update(tpk_statistics *statistics, const vec2 *before);

#endif
