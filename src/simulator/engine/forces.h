/* Stage 2, step 1: the forces on each circle. */
#ifndef TPK_FORCES_H
#define TPK_FORCES_H

#include "simulator/shared/problem.h"

typedef struct tpk_forces {
    tpk_problem *problem;
    vec2 *force;

    tpk_graph graph;
    double *pull, *turn;          /* neighbour and topology weight, times the edge's own */
    double *touch;                /* T */
    double *per_touch, *per_gate; /* 1/T and 1/G */
    vec2 *bearing;                /* the original direction */
} tpk_forces;

/* False if memory is short. */
bool tpk_forces_init(tpk_forces *forces, tpk_problem *problem);
void tpk_forces_relocate(tpk_forces *forces, const tpk_relocation *to);
void tpk_forces_compute(tpk_forces *forces);

#endif
