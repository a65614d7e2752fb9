/* The options as the solvers read them. options.c holds the one table that describes them. */
#ifndef TPK_OPTIONS_H
#define TPK_OPTIONS_H

#include <stdbool.h>

#include "base/error.h"

/* Reals are doubles; integers, booleans and choices are uint32_t. Lengths are in mean radii. */
typedef struct tpk_options {
    double spacing, overlap_tolerance, tolerance;
    double compactness, origin_weight, topology_weight, neighbor_weight, group_weight;
    double max_expansion_factor, global_step_fraction, local_step_fraction;
    double topology_gate_distance, max_step, size_sensitivity;
    double contact_tolerance, contact_transfer_ratio, contact_elasticity;
    uint32_t solver, shape, keep_gaps, force_mode;
    uint32_t expansion_max_iterations, contact_iterations, overlap_projection_iters;
    uint32_t step_smoothing_window, convergence_window, adaptive_ema;
    uint32_t max_iterations, settle, seed, save_history, threads, instruction_set;
} tpk_options;

/* What a change of options means for a run, from least to most. */
typedef enum tpk_change {
    TPK_CHANGE_NONE,     /* the layout cannot differ */
    TPK_CHANGE_STOPPING, /* the run goes on, but may end elsewhere */
    TPK_CHANGE_PROBLEM   /* the solver must be set up again */
} tpk_change;

tpk_options tpk_default_options(void);
tpk_status tpk_options_get(const tpk_options *options, tpk_option key, double *value,
                           tpk_error *error);
tpk_status tpk_options_set(tpk_options *options, tpk_option key, double value, tpk_error *error);
tpk_status tpk_options_choose(tpk_options *options, tpk_option key, const char *choice,
                              tpk_error *error);
void tpk_apply_preset(tpk_options *options, const char *preset);

/* What the caller has chosen. The options that are not `given` are left to a preset. */
typedef struct tpk_choices {
    tpk_options options;
    uint64_t given;     /* a bit for each key */
    const char *preset; /* NULL for the one that suits the input */
} tpk_choices;

static inline uint64_t tpk_option_bit(tpk_option key) { return (uint64_t)1 << key; }

/* The table's own copy of a preset's name. */
tpk_status tpk_find_preset(const char *name, const char **preset, tpk_error *error);
const char *tpk_chosen_preset(const tpk_choices *choices, bool has_edges);
tpk_options tpk_chosen_options(const tpk_choices *choices, bool has_edges, bool has_groups);
double tpk_usual_group_weight(bool has_groups);

tpk_change tpk_options_compare(const tpk_options *before, const tpk_options *after);

#endif
