/* Stage 2, steps 3 and 4: the clamped and smoothed move, and projection out of overlaps. */
#ifndef TPK_INTEGRATION_H
#define TPK_INTEGRATION_H

#include "simulator/shared/problem.h"

typedef struct tpk_integrator {
    tpk_problem *problem;
    double *gain;   /* r^size_sensitivity */
    vec2 *smoothed; /* each circle's EMA of its raw steps */
    vec2 *before;   /* the positions before the latest step */
    uint64_t steps; /* set to 0 to start the EMAs afresh */
} tpk_integrator;

/* False if memory is short. */
bool tpk_integrator_init(tpk_integrator *integrator, tpk_problem *problem);
void tpk_integrator_step(tpk_integrator *integrator, const vec2 *force);

tpk_status tpk_remove_overlaps(tpk_problem *problem);

#endif
