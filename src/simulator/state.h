/* The state of a run. This is all that decides what the next iteration does; state.c has the
 * whole table of moves. A run without interruptions goes down the middle:
 *
 *                 COLD         a new map, or a reset
 *                  |
 *               RESOLVING      within stage 1
 *                  |
 *               RESOLVED       WARM          the input changed after a run had got this far
 *                  |          /
 *               PACKING  <-->  DRAGGED       a circle was moved between two steps
 *                  |
 *               PACKED  --->   STOPPED       the option `settle` is off
 *                  |
 *               SETTLING <---  UNSETTLED     settling was asked for, or has to start over
 *                  |
 *                ENDED
 */
#ifndef TPK_STATE_H
#define TPK_STATE_H

#include <stdbool.h>

#include "topopack.h"

typedef enum tpk_state {
    TPK_COLD,
    TPK_RESOLVING,
    TPK_RESOLVED,
    TPK_WARM,
    TPK_PACKING,
    TPK_DRAGGED,
    TPK_PACKED,
    TPK_STOPPED,
    TPK_UNSETTLED,
    TPK_SETTLING,
    TPK_ENDED,
    TPK_STATE_COUNT
} tpk_state;

/* What can happen between two iterations. */
typedef enum tpk_event {
    TPK_ON_CHANGE,      /* of input or options, which drops the solver */
    TPK_ON_NEW_ENDING,  /* of the options that say when a run ends */
    TPK_ON_DRAG,        /* one circle moved, and the solver followed */
    TPK_ON_SOLVER_LOST, /* it was dropped, but the input is the same */
    TPK_ON_RUN,         /* tpk_sim_run() */
    TPK_ON_RESOLVE,     /* tpk_sim_run_stage(), for each of the three stages */
    TPK_ON_PACK,
    TPK_ON_SETTLE,
    TPK_ON_FORCED_STEP, /* tpk_sim_step_packing() */
    TPK_EVENT_COUNT
} tpk_event;

tpk_state tpk_state_after(tpk_state state, tpk_event event);

/* The stage of the next iteration. */
tpk_stage tpk_stage_of(tpk_state state);

/* Whether the next iteration is the first of a run, and so clears the report. */
bool tpk_opens_run(tpk_state state);

/* Whether the solver can take another step of stage 2 without beginning it again. */
bool tpk_can_pack_on(tpk_state state);

#endif
