/* Stage 2, steps 5 and 6: how much the circles still move, and whether that is only trembling. */
#ifndef TPK_CONVERGENCE_H
#define TPK_CONVERGENCE_H

#include "problem.h"

typedef struct tpk_motion {
    double drift, jitter;
    double mean_step; /* in mean radii */
} tpk_motion;

typedef struct tpk_statistics {
    const tpk_problem *problem;
    vec2 *mean;
    double *variance, *per_radius;
    tpk_motion *share; /* of each chunk */
    uint64_t steps;    /* set to 0 to start the EMAs afresh */
} tpk_statistics;

/* False if memory is short. */
bool tpk_statistics_init(tpk_statistics *statistics, tpk_problem *problem);

/* Feeds in the move from `before` to the problem's positions. */
tpk_motion tpk_statistics_update(tpk_statistics *statistics, const vec2 *before);

/* Starts zeroed. */
typedef struct tpk_convergence {
    uint64_t steps;
    double drift;   /* of the step before */
    double falling; /* the EMA of whether drift fell */
} tpk_convergence;

bool tpk_has_converged(tpk_convergence *convergence, tpk_motion motion, const tpk_options *options);

#endif
