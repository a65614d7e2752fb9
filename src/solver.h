/* What a run needs from a solver: two stages, each of which can be advanced an iteration at a
 * time. A solver keeps its state in the problem's arena, and its layout in problem->position. */
#ifndef TPK_SOLVER_H
#define TPK_SOLVER_H

#include "convergence.h"

typedef struct tpk_solver {
    /* NULL if memory is short. */
    void *(*create)(tpk_problem *problem);

    /* `over` is set if the stage has nothing more to do. */
    tpk_status (*begin_resolving)(void *self, bool *over);
    tpk_status (*resolve)(void *self, bool *over);

    /* `warm` says that the layout comes from an earlier run or the caller, not from stage 1. */
    tpk_status (*begin_packing)(void *self, bool warm);
    tpk_status (*pack)(void *self, tpk_motion *motion, bool *converged);

    /* A circle was moved between two steps of stage 2. */
    void (*disturb)(void *self);
} tpk_solver;

extern const tpk_solver tpk_force_engine, tpk_equilibrium_solver;

#endif
