/* What a run needs from a solver: two stages, each of which can be advanced an iteration at a
 * time. A solver keeps its state in the problem's arena, and its layout in problem->position. */
#ifndef TPK_SOLVER_H
#define TPK_SOLVER_H

#include "motion.h"

/* What stage 2 begins from. */
typedef enum tpk_start {
    TPK_START_AFRESH, /* stage 1, or a layout made for other aims or much different radii */
    TPK_START_ONWARD, /* a layout to improve */
    TPK_START_NUDGED, /* a layout to keep as far as new radii or positions allow */
    TPK_START_MENDING /* one that has been nudged often, and needs mending as it goes */
} tpk_start;

typedef struct tpk_solver {
    /* NULL if memory is short. */
    void *(*create)(tpk_problem *problem);

    /* `over` is set if the stage has nothing more to do. */
    tpk_status (*begin_resolving)(void *self, bool *over);
    tpk_status (*resolve)(void *self, bool *over);

    tpk_status (*begin_packing)(void *self, tpk_start start);
    tpk_status (*pack)(void *self, tpk_motion *motion, bool *converged);

    /* A circle was moved between two steps of stage 2. */
    void (*disturb)(void *self);

    /* Settling begins, and can use the memory of what a later step can make again. May be NULL. */
    void (*release_memory)(void *self);

    /* `self` is a copy, whose problem has been relocated. Turns all of its pointers. */
    void (*relocate)(void *self, const tpk_relocation *to);
} tpk_solver;

extern const tpk_solver tpk_force_engine, tpk_equilibrium_solver;

#endif
