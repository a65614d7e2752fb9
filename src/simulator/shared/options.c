#include "options.h"

#include <stdio.h>
#include <string.h>

#include "base/descriptor.h"
#include "base/geometry.h"
#include "base/platform.h"

enum {
    FORCES = 1 << TPK_SOLVER_FORCES,
    EQUILIBRIUM = 1 << TPK_SOLVER_EQUILIBRIUM,
    BOTH = FORCES | EQUILIBRIUM,
    ABOVE_MINIMUM = 1 << 2,
    STOPPING = 1 << 3,  /* says when a run ends */
    EXECUTION = 1 << 4, /* has no effect on the layout */
    NOT_PRESET = 1 << 5
};

static const char *const solvers[] = {"forces", "equilibrium", NULL};
static const char *const force_modes[] = {"direction", "linear", "normalized", NULL};
static const char *const instruction_sets[] = {"auto", "baseline", "avx2", "avx512", NULL};

static const char *const shapes[] = {"circle", "square", NULL};

#define FIELD(name) #name, offsetof(tpk_options, name)
#define REAL(name, fallback, low, high) FIELD(name), TPK_KIND_REAL, fallback, low, high, NULL
#define INTEGER(name, fallback, low, high) FIELD(name), TPK_KIND_INTEGER, fallback, low, high, NULL
#define BOOLEAN(name, fallback) FIELD(name), TPK_KIND_BOOLEAN, fallback, 0, 1, NULL
#define CHOICE(name, list) FIELD(name), TPK_KIND_CHOICE, 0, 0, (int)TPK_LENGTH_OF(list) - 2, list

/* The upper bounds keep every intermediate value finite. */
#define LARGE TPK_MAX_WEIGHT
#define MANY 1e9

/* clang-format off */
static const tpk_descriptor table[] = {
    [TPK_OPTION_SOLVER] = {CHOICE(solver, solvers), BOTH,
        "The two-stage force engine, or the energy minimiser that suits maps of any size"},
    [TPK_OPTION_SPACING] = {REAL(spacing, 0.05, 0, 1e6), BOTH,
        "Gap between touching circles, in mean radii"},
    [TPK_OPTION_COMPACTNESS] = {REAL(compactness, 0.5, 0, LARGE), BOTH,
        "Pull towards the centre of the map; usually up to 1"},
    [TPK_OPTION_ORIGIN_WEIGHT] = {REAL(origin_weight, 0, 0, LARGE), BOTH,
        "Pull of each circle towards its original position"},
    [TPK_OPTION_TOPOLOGY_WEIGHT] = {REAL(topology_weight, 0.3, 0, LARGE), BOTH,
        "How firmly neighbours keep their compass direction; usually up to 1"},
    [TPK_OPTION_NEIGHBOR_WEIGHT] = {REAL(neighbor_weight, 0.5, 0, LARGE), BOTH,
        "Pull between neighbours that do not touch"},
    [TPK_OPTION_GROUP_WEIGHT] = {REAL(group_weight, 0, 0, LARGE), BOTH,
        "Pull of each circle towards the centroid of its group"},
    [TPK_OPTION_KEEP_GAPS] = {BOOLEAN(keep_gaps, 0), EQUILIBRIUM,
        "Keep the map's scale and the gaps between neighbours instead of closing them"},
    [TPK_OPTION_FORCE_MODE] = {CHOICE(force_mode, force_modes), FORCES,
        "How the pulls towards centre, origin and group grow with distance"},
    [TPK_OPTION_MAX_STEP] = {REAL(max_step, 0.3, 0, 1e6), FORCES | ABOVE_MINIMUM,
        "Longest move in one step, in mean radii"},
    [TPK_OPTION_OVERLAP_TOLERANCE] = {REAL(overlap_tolerance, 1e-4, 0, LARGE), BOTH | ABOVE_MINIMUM,
        "Overlap that counts as none, in mean radii"},
    [TPK_OPTION_EXPANSION_MAX_ITERATIONS] = {INTEGER(expansion_max_iterations, 20, 0, MANY), FORCES,
        "Most iterations of stage 1"},
    [TPK_OPTION_MAX_EXPANSION_FACTOR] = {REAL(max_expansion_factor, 2, 1, LARGE),
        FORCES | ABOVE_MINIMUM, "Cap on the expansion that one iteration of stage 1 aims for"},
    [TPK_OPTION_GLOBAL_STEP_FRACTION] = {REAL(global_step_fraction, 0.5, 0, 1), FORCES,
        "Share of that expansion that is applied"},
    [TPK_OPTION_LOCAL_STEP_FRACTION] = {REAL(local_step_fraction, 0.5, 0, 1),
        FORCES | ABOVE_MINIMUM, "Share of each overlap that one iteration of stage 1 removes"},
    [TPK_OPTION_TOPOLOGY_GATE_DISTANCE] = {REAL(topology_gate_distance, 2.5, 0, LARGE),
        FORCES | ABOVE_MINIMUM, "Gap at which the direction force has faded out, in sums of radii"},
    [TPK_OPTION_CONTACT_TOLERANCE] = {REAL(contact_tolerance, 0.02, 0, 1), FORCES,
        "Gap up to which circles are in contact, as a share of the touching distance"},
    [TPK_OPTION_CONTACT_ITERATIONS] = {INTEGER(contact_iterations, 3, 0, 1000), FORCES,
        "Passes of contact reaction in each step"},
    [TPK_OPTION_CONTACT_TRANSFER_RATIO] = {REAL(contact_transfer_ratio, 0.5, 0, 1), FORCES,
        "At a contact, 0 cancels a push and 1 hands it on"},
    [TPK_OPTION_CONTACT_ELASTICITY] = {REAL(contact_elasticity, 0, -1, 1), FORCES,
        "Below 0 some compression remains at a contact; above 0 circles bounce"},
    [TPK_OPTION_SIZE_SENSITIVITY] = {REAL(size_sensitivity, 0, -1, 1), FORCES,
        "Above 0 large circles move faster; below 0 small ones do"},
    [TPK_OPTION_OVERLAP_PROJECTION_ITERS] = {INTEGER(overlap_projection_iters, 5, 0, 1e5), FORCES,
        "Most separation passes after each step"},
    [TPK_OPTION_STEP_SMOOTHING_WINDOW] = {INTEGER(step_smoothing_window, 20, 1, MANY), FORCES,
        "Steps over which each circle's move is averaged"},
    [TPK_OPTION_CONVERGENCE_WINDOW] = {INTEGER(convergence_window, 50, 1, MANY), BOTH,
        "Steps over which drift and jitter are averaged"},
    [TPK_OPTION_ADAPTIVE_EMA] = {BOOLEAN(adaptive_ema, 1), BOTH,
        "Weigh the first steps of each average equally"},
    [TPK_OPTION_MAX_ITERATIONS] = {INTEGER(max_iterations, 500, 0, MANY), BOTH | STOPPING,
        "Most steps of stage 2; 0 skips it"},
    [TPK_OPTION_TOLERANCE] = {REAL(tolerance, 0.025, 0, LARGE), BOTH | ABOVE_MINIMUM | STOPPING,
        "Drift (forces) or progress (equilibrium) under which a run has converged"},
    [TPK_OPTION_SETTLE] = {BOOLEAN(settle, 1), BOTH | STOPPING,
        "End by removing every remaining overlap"},
    [TPK_OPTION_SEED] = {INTEGER(seed, 42, 0, UINT32_MAX), BOTH | NOT_PRESET,
        "Picks the arrangement of tiles, and the direction in which circles on one spot move apart"},
    [TPK_OPTION_SAVE_HISTORY] = {BOOLEAN(save_history, 0), BOTH | EXECUTION | NOT_PRESET,
        "Keep the layout after each stage and step"},
    [TPK_OPTION_THREADS] = {INTEGER(threads, 1, 0, 256), BOTH | EXECUTION | NOT_PRESET,
        "Most threads to use; 0 means all cores"},
    [TPK_OPTION_INSTRUCTION_SET] = {CHOICE(instruction_set, instruction_sets),
        BOTH | EXECUTION | NOT_PRESET, "Vector instructions to use; all give the same bits"},
    [TPK_OPTION_SHAPE] = {CHOICE(shape, shapes), EQUILIBRIUM | NOT_PRESET,
        "Circles, or squares whose radius is half a side"},
};
/* clang-format on */

enum { OPTION_COUNT = TPK_LENGTH_OF(table) };

static void compact(tpk_options *o) { (void)o; }

static void balanced(tpk_options *o)
{
    o->compactness = 0.1;
    o->topology_weight = 1;
    o->neighbor_weight = 1;
    o->origin_weight = 0.1;
}

static void touching(tpk_options *o)
{
    o->solver = TPK_SOLVER_EQUILIBRIUM;
    o->compactness = 0;
    o->topology_weight = 1;
    o->neighbor_weight = 1;
    o->origin_weight = 0.5;
    o->max_iterations = 3000;
}

static void geographic(tpk_options *o)
{
    touching(o);
    o->keep_gaps = 1;
    o->neighbor_weight = 0.1;
    o->origin_weight = 1;
}

static const struct preset {
    const char *name;
    void (*apply)(tpk_options *defaults);
    const char *help;
} presets[] = {
    {"compact", compact, "Force engine: one tight cluster"},
    {"balanced", balanced, "Force engine: neighbours keep their direction"},
    {"touching", touching, "Equilibrium solver: neighbours touch"},
    {"geographic", geographic, "Equilibrium solver: circles stay near home"},
};

static const tpk_descriptor *lookup(tpk_option key)
{
    return tpk_descriptor_at(table, OPTION_COUNT, key);
}

tpk_options tpk_default_options(void)
{
    tpk_options options = {0};
    for (const tpk_descriptor *e = table; e < table + OPTION_COUNT; e++)
        tpk_descriptor_store(e, &options, e->fallback);
    return options;
}

static tpk_status unknown_key(tpk_option key, tpk_error *error)
{
    return TPK_FAIL(error, TPK_ERROR_UNKNOWN_KEY, "there is no option with the key %d", (int)key);
}

tpk_status tpk_options_get(const tpk_options *options, tpk_option key, double *value,
                           tpk_error *error)
{
    if (!lookup(key)->name)
        return unknown_key(key, error);
    *value = tpk_descriptor_load(lookup(key), options);
    return TPK_OK;
}

tpk_status tpk_options_set(tpk_options *options, tpk_option key, double value, tpk_error *error)
{
    const tpk_descriptor *e = lookup(key);
    if (!e->name)
        return unknown_key(key, error);
    bool above = e->traits & ABOVE_MINIMUM;
    if (!(above ? value > e->minimum : value >= e->minimum) || value > e->maximum)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "%s must be %s %.10g and at most %.10g, not %.10g", e->name,
                        above ? "above" : "at least", e->minimum, e->maximum, value);
    if (e->kind != TPK_KIND_REAL && value != floor(value))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "%s must be a whole number, not %.10g", e->name,
                        value);
    if (key == TPK_OPTION_INSTRUCTION_SET && value > tpk_widest_isa())
        return TPK_FAIL(error, TPK_ERROR_INVALID, "instruction_set %s is not available here",
                        instruction_sets[(size_t)value]);
    tpk_descriptor_store(e, options, value);
    return TPK_OK;
}

/* The index of a name in a list that ends with NULL. */
static tpk_status find_name(const char *what, const char *name, const char *const *names,
                            size_t *index, tpk_error *error)
{
    if (!name)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the name of the %s is NULL", what);
    char list[96] = "";
    for (*index = 0; names[*index]; ++*index) {
        if (strcmp(name, names[*index]) == 0)
            return TPK_OK;
        size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "", names[*index]);
    }
    return TPK_FAIL(error, TPK_ERROR_UNKNOWN_KEY, "%s must be one of %s, not \"%.60s\"", what, list,
                    name);
}

tpk_status tpk_options_choose(tpk_options *options, tpk_option key, const char *choice,
                              tpk_error *error)
{
    const tpk_descriptor *e = lookup(key);
    if (!e->name)
        return unknown_key(key, error);
    if (!e->choices)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "%s takes a number, not a name", e->name);
    size_t index = 0;
    TPK_TRY(find_name(e->name, choice, e->choices, &index, error));
    return tpk_options_set(options, key, (double)index, error);
}

tpk_status tpk_find_preset(const char *name, const char **preset, tpk_error *error)
{
    const char *names[TPK_LENGTH_OF(presets) + 1] = {0};
    for (size_t k = 0; k < TPK_LENGTH_OF(presets); k++)
        names[k] = presets[k].name;
    size_t index = 0;
    TPK_TRY(find_name("preset", name, names, &index, error));
    *preset = names[index];
    return TPK_OK;
}

void tpk_apply_preset(tpk_options *options, const char *preset)
{
    for (const tpk_descriptor *e = table; e < table + OPTION_COUNT; e++)
        if (!(e->traits & NOT_PRESET))
            tpk_descriptor_store(e, options, e->fallback);
    for (size_t k = 0; k < TPK_LENGTH_OF(presets); k++)
        if (strcmp(presets[k].name, preset) == 0)
            presets[k].apply(options);
}

const char *tpk_chosen_preset(const tpk_choices *choices, bool has_edges)
{
    if (choices->preset)
        return choices->preset;
    if (choices->given & tpk_option_bit(TPK_OPTION_SOLVER) &&
        choices->options.solver == TPK_SOLVER_FORCES)
        return "balanced";
    return has_edges ? "touching" : "geographic";
}

double tpk_usual_group_weight(bool has_groups)
{
    const double keeps_groups_whole = 0.5;
    return has_groups ? keeps_groups_whole : 0;
}

tpk_options tpk_chosen_options(const tpk_choices *choices, bool has_edges, bool has_groups)
{
    tpk_options options = choices->options;
    tpk_apply_preset(&options, tpk_chosen_preset(choices, has_edges));
    options.group_weight = tpk_usual_group_weight(has_groups);
    for (tpk_option key = 0; key < OPTION_COUNT; key++)
        if (choices->given & tpk_option_bit(key))
            tpk_descriptor_store(&table[key], &options,
                                 tpk_descriptor_load(&table[key], &choices->options));
    return options;
}

tpk_change tpk_options_compare(const tpk_options *before, const tpk_options *after)
{
    tpk_change change = TPK_CHANGE_NONE;
    for (const tpk_descriptor *e = table; e < table + OPTION_COUNT; e++) {
        bool read = (e->traits & (1U << after->solver)) || e == &table[TPK_OPTION_SHAPE];
        if (!read || (e->traits & EXECUTION) ||
            tpk_descriptor_load(e, before) == tpk_descriptor_load(e, after))
            continue;
        if (!(e->traits & STOPPING))
            return TPK_CHANGE_PROBLEM;
        change = TPK_CHANGE_STOPPING;
    }
    return change;
}

int32_t tpk_option_count(void) { return OPTION_COUNT; }
tpk_option tpk_option_find(const char *name)
{
    return tpk_descriptor_key(table, OPTION_COUNT, name);
}
const char *tpk_option_name(tpk_option option) { return lookup(option)->name; }
const char *tpk_option_help(tpk_option option) { return lookup(option)->help; }
int32_t tpk_option_kind(tpk_option option) { return lookup(option)->kind; }
double tpk_option_default(tpk_option option) { return lookup(option)->fallback; }
double tpk_option_minimum(tpk_option option) { return lookup(option)->minimum; }
double tpk_option_maximum(tpk_option option) { return lookup(option)->maximum; }

int32_t tpk_option_excludes_minimum(tpk_option option)
{
    return lookup(option)->name ? (table[option].traits & ABOVE_MINIMUM) != 0 : -1;
}

int32_t tpk_option_applies_to(tpk_option option, int32_t solver)
{
    if (!lookup(option)->name || !tpk_option_choice(TPK_OPTION_SOLVER, solver))
        return -1;
    return (table[option].traits & (1U << solver)) != 0;
}

const char *tpk_option_choice(tpk_option option, int32_t index)
{
    return tpk_descriptor_choice(lookup(option), index);
}

const char *tpk_preset_name(int32_t index)
{
    return (size_t)index < TPK_LENGTH_OF(presets) ? presets[index].name : NULL;
}

const char *tpk_preset_help(int32_t index)
{
    return tpk_preset_name(index) ? presets[index].help : NULL;
}
