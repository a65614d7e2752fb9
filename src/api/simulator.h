/* The handle. simulator.c takes its input, run.c drives the stages and results.c reports. */
#ifndef TPK_SIMULATOR_H
#define TPK_SIMULATOR_H

#include "history.h"
#include "layout/metrics.h"
#include "layout/settling.h"
#include "layout/solver.h"

/* What one run has done so far. */
typedef struct tpk_report {
    int32_t iterations[TPK_STAGE_SETTLE + 1]; /* by stage */
    int32_t stop_reason;                      /* of stage 2 */
    bool cancelled;
    tpk_motion motion;
    double rel_change;
} tpk_report;

/* The solver at work. It is built when a run needs it, and dropped when its input changes. */
typedef struct tpk_work {
    tpk_problem problem;
    const tpk_solver *solver; /* NULL while there is none */
    void *state;
    tpk_settling settling;
    tpk_stage begun; /* the stage that the solver is set up to go on with, if any */
} tpk_work;

struct tpk_sim {
    tpk_allocator allocator;
    tpk_error error;
    tpk_options options;
    tpk_input input;
    tpk_observer_fn observer;
    void *observer_data;
    bool busy; /* within a run */

    tpk_executor executor;
    tpk_work work;

    tpk_stage stage; /* of the next iteration */
    tpk_start start; /* of the next stage 2 */
    bool at_rest;    /* the last run converged, and nothing has changed since */
    bool new_run;    /* the next iteration begins a new report */

    tpk_report report;
    tpk_history history;
    tpk_metrics metrics;
    vec2 *measured; /* the layout that the metrics are for; in the input's arena */
};

/* The first check of every call that changes the handle. */
tpk_status tpk_sim_check_idle(tpk_sim *sim);

/* Keeps the layout and drops the solver. Call it before changing the input. */
void tpk_sim_drop_work(tpk_sim *sim);

/* Arranges for the next run to take a change into account. */
void tpk_sim_note_change(tpk_sim *sim);

/* The current layout in the caller's terms. */
void tpk_sim_export(const tpk_sim *sim, vec2 *xy);

#endif
