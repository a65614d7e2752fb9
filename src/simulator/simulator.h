/* The handle. simulator.c takes its input, editing.c takes the changes that a live layout follows,
 * run.c drives the stages and results.c reports. */
#ifndef TPK_SIMULATOR_H
#define TPK_SIMULATOR_H

#include "history.h"
#include "simulator/live/live.h"
#include "simulator/shared/metrics.h"
#include "simulator/shared/settling.h"
#include "simulator/shared/solver.h"
#include "state.h"

/* What one run has done so far. */
typedef struct tpk_report {
    int32_t iterations[TPK_STAGE_SETTLE + 1]; /* by stage */
    int32_t stop_reason;                      /* of stage 2 */
    int32_t halt; /* overrides that while the run stands cancelled or failed */
    tpk_motion motion;
    double rel_change;
} tpk_report;

/* The solver at work. It is built when a run needs it, and dropped when its input changes. */
typedef struct tpk_work {
    tpk_problem problem;
    const tpk_solver *solver; /* NULL while there is none */
    void *state;
    tpk_settling settling;
    vec2 *before;   /* the positions before the iteration at hand, by which it can be undone */
    bool has_moved; /* until then the input holds the layout, which bounds have not yet squeezed */
} tpk_work;

/* A map may leave the centres of a mosaic's regions as the layout, whose circles then say nothing
 * of what touches. */
typedef struct tpk_mosaic_measures {
    bool apply;
    double contacts;
} tpk_mosaic_measures;

/* How well the layout suits the options, the edges and the fitted radii. */
typedef enum tpk_fit {
    TPK_FIT_NONE,   /* the solver has not converged */
    TPK_FIT_ROUGH,  /* it has, or the caller gave the layout; circles may overlap */
    TPK_FIT_SETTLED /* none do */
} tpk_fit;

/* tpk_sim_clone() names each of these. */
struct tpk_sim {
    tpk_allocator allocator;
    tpk_error error;
    tpk_options options;
    uint64_t given_options; /* a bit for each that was set since the last preset */
    tpk_input input;
    uint64_t stamp; /* that of the given */
    tpk_observer_fn observer;
    void *observer_data;
    tpk_request cancel;
    bool observing; /* within the observer */

    tpk_executor executor;
    tpk_work work;
    tpk_live live; /* takes the forced steps of a layout that fits, in the state TPK_WARM */

    tpk_state state;
    tpk_start start; /* what the layout is worth to the next stage 2 */
    tpk_fit fit;

    double
        summed_change; /* how much the radii have changed since the layout was last made afresh */

    tpk_report report;
    tpk_history history;
    tpk_metrics metrics;
    tpk_mosaic_measures mosaic;
    vec2 *measured; /* the layout that the metrics are for; in the input's arena */
};

/* The first check of every call that changes the handle. */
tpk_status tpk_sim_check_idle(tpk_sim *sim);

/* The same, for an array with an item for each circle that NULL and 0 remove. */
tpk_status tpk_sim_check_optional(tpk_sim *sim, const char *name, const void *array, size_t count);

/* All that a simulator is told of a new map. The arrays after `radius` may be NULL. */
typedef struct tpk_map_input {
    size_t count, edge_count;
    const vec2 *position;
    const double *radius;
    const tpk_edge *edges; /* sorted and distinct, with i < j */
    const int32_t *group;
    tpk_edge_list islet_edges, crossings; /* as the input's */
    bool is_for_tiles; /* no edge gives up, and a crossing has the gap that it should keep */
    uint64_t stamp;    /* by which the caller knows its input again; 0 for none */
} tpk_map_input;

/* Takes all of it, or nothing. */
tpk_status tpk_sim_begin_map(tpk_sim *sim, const tpk_map_input *given);

void tpk_sim_adopt_options(tpk_sim *sim, const tpk_options *options);

void tpk_sim_note(tpk_sim *sim, tpk_event event);

/* Keeps the layout and drops the solver. */
void tpk_sim_drop_work(tpk_sim *sim);

/* To precede a change that the solver cannot follow, but a live layout can. */
void tpk_sim_will_change(tpk_sim *sim);

/* The next stage 2 lets the circles rearrange. */
void tpk_sim_lose_fit(tpk_sim *sim);

/* Begins the live layout if there can be one. The caller sees no change. */
tpk_status tpk_sim_prepare_live(tpk_sim *sim);

static inline bool tpk_is_live(const tpk_sim *sim) { return sim->live.body_of != NULL; }

void tpk_sim_clear_report(tpk_sim *sim);

/* The current layout in the caller's terms. */
void tpk_sim_export(const tpk_sim *sim, vec2 *xy);

#endif
