/* The equilibrium solver, as docs/algorithm.md describes it. Stage 1 unfolds the map. Stage 2
 * goes through phases in which the circles harden and the links' grip narrows. */
#include "backbone.h"
#include "base/power.h"
#include "descent.h"
#include "simulator/shared/solver.h"
#include "simulator/shared/spread.h"

enum { LEAST_STEPS = 5, MOST_UNFOLDING_STEPS = 250 };
enum { WATCHED_CHUNKS = 2 };         /* drift and jitter are only reported, so a sample will do */
static const double SMALL_MAP = 100; /* circles; a map this small can stay nearer home */
static const double MOST_BACKBONE_GROWTH = 2.5;
static const double MOST_MISSED_SHARE =
    0.5; /* the share of a fall in energy that was missed overlaps */
static const double STEP_LIMIT_CUT = 0.5, STEP_LIMIT_GROWTH = 1.3; /* if more, or less */
static const double LEAST_STEP_LIMIT = 0.02, MOST_STEP_LIMIT = 100;
static const double FALL_SMOOTHING = 0.3; /* the weight of the newest step */
static const double SLIGHT_MISFIT = 0.1;  /* in mean radii */
static const double HOLD_WEIGHT = 0.1;    /* the stiffness that holds such a layout in place */

/* Nudges let directions drift, so a long series softens in every frame, and is held less. */
static const double MENDING_HOLD_WEIGHT = 0.065;
static const float MENDING_TURN_GAIN = 1.5F, HELD_HARDNESS_GAIN = 8;

typedef struct solver {
    tpk_problem *problem;
    tpk_energy_model model;
    tpk_energy energy;
    tpk_descent descent;
    tpk_statistics statistics;

    uint32_t phase, steps; /* within the phase */
    uint32_t list_age;     /* steps since the pair lists were last known to be complete */
    double mean_fall;      /* an EMA of the energy's fall in a step, per circle */
    double tolerances;     /* that end the phase */
    double listed_value;
    double hold_weight; /* the stiffness that holds a warm layout in place */
    bool packing, disturbed, is_mending;
} solver;

static void *create(tpk_problem *problem)
{
    solver *s = TPK_NEW(&problem->arena, solver, 1);
    if (!s || !tpk_energy_model_init(&s->model, problem) ||
        !tpk_energy_init(&s->energy, problem, &s->model) ||
        !tpk_descent_init(&s->descent, &s->energy) ||
        !tpk_statistics_init(&s->statistics, problem, WATCHED_CHUNKS))
        return NULL;
    s->problem = problem;
    /* The model has all that it needs of these. */
    tpk_arena_give_back(&problem->arena, problem->home == problem->origin ? NULL : problem->home);
    tpk_arena_give_back(&problem->arena, problem->origin);
    problem->home = problem->origin = NULL;
    return s;
}

static void begin_descent(solver *s)
{
    tpk_descent_forget(&s->descent);
    tpk_descent_refresh(&s->descent);
    s->steps = 0;
    s->disturbed = false;
}

/* Takes a step, and says whether the energy now falls by less than this many tolerances. */
static bool descend(solver *s, double tolerances)
{
    const double fall = tpk_descend(&s->descent) / (double)s->problem->count;
    s->mean_fall += (s->steps ? FALL_SMOOTHING : 1) * (fall - s->mean_fall);
    s->steps++;
    TPK_ASSERT(fall >= 0);
    return s->steps >= LEAST_STEPS && s->mean_fall < tolerances * s->problem->options->tolerance;
}

/* A pull that keeps the map's shape acts over distances that grow with the root of the count. */
static double home_stiffness(const solver *s, double weight)
{
    const tpk_energy_model *model = &s->model;
    const double count = (double)s->problem->count;
    if (model->keeps_gaps)
        return weight * model->origin_weight * (1 + SMALL_MAP / count);
    return weight * model->origin_weight / count;
}

/* ---- Stage 1 ---- */

static tpk_status begin_resolving(void *self, bool *over)
{
    solver *s = self;
    tpk_problem *problem = s->problem;
    const tpk_energy_model *model = &s->model;
    for (size_t i = 0; i < problem->count; i++)
        if (!problem->pinned || !problem->pinned[i])
            problem->position[i] =
                add(model->pivot, scale(model->offset[i], model->least_length * model->scale));
    s->energy.terms = (tpk_terms){.unfolding = true,
                                  .home = home_stiffness(s, model->recipe->unfolding_home_weight),
                                  .inverse_home_range = model->recipe->inverse_home_range};
    if (!tpk_descent_prepare(&s->descent))
        return TPK_OUT_OF_MEMORY(problem->error);
    s->descent.coarse_gain = 1;
    begin_descent(s);
    *over = false;
    return TPK_OK;
}

static tpk_status resolve(void *self, bool *over)
{
    solver *s = self;
    tpk_problem *problem = s->problem;
    *over = descend(s, s->model.recipe->unfolding_tolerance) || s->steps >= MOST_UNFOLDING_STEPS;
    if (*over && problem->has_bounds)
        tpk_squeeze_into(problem->bounds, problem->position, problem->radius, problem->count);
    if (*over)
        tpk_problem_rearranged(problem);
    return TPK_OK;
}

/* ---- Stage 2 ---- */

static uint32_t last_phase(const solver *s)
{
    return (uint32_t)greater(s->model.recipe->phases - 0.5, 1);
}

static double ramp(const solver *s, tpk_ramp range)
{
    return range.first *
           tpk_power((double)range.last / range.first, (double)s->phase / last_phase(s));
}

/* One link may hold a whole piece of land against its pull home, which grows with the map. */
static double backbone_gain(const solver *s)
{
    const tpk_ramp gain = s->model.recipe->backbone_gain;
    if (gain.first == 0)
        return 0;
    const double growth = square((double)s->problem->count / TPK_MEDIUM_MAP);
    return ramp(s, gain) * clamp(growth, 1, MOST_BACKBONE_GROWTH);
}

static void choose_terms(solver *s)
{
    const tpk_recipe *recipe = s->model.recipe;
    s->energy.terms = (tpk_terms){
        .hardness = (float)ramp(s, recipe->hardness),
        .grip_width = (float)ramp(s, recipe->grip_width),
        .turn = (float)ramp(s, recipe->turn_gain),
        .squareness = (float)ramp(s, (tpk_ramp){recipe->first_squareness, 1}),
        .crease = (float)ramp(s, recipe->crease),
        .home = home_stiffness(s, ramp(s, recipe->home_weight)),
        .inverse_home_range = recipe->inverse_home_range,
        .backbone = (float)backbone_gain(s),
        .hold_weight = s->hold_weight,
        .centre_weight = s->model.compactness / (double)s->problem->count,
    };
    s->tolerances = ramp(s, recipe->tolerance);
    s->descent.coarse_gain = (float)ramp(s, recipe->coarse_gain);
    if (s->is_mending)
        s->energy.terms.turn *= MENDING_TURN_GAIN;
    /* Being held adds pressure, which settling would release in a jump. */
    if (s->hold_weight > 0 && s->phase == last_phase(s))
        s->energy.terms.hardness *= HELD_HARDNESS_GAIN;
}

static tpk_status begin_phase(solver *s, uint32_t phase)
{
    TPK_ASSERT(phase <= last_phase(s));
    s->phase = phase;
    choose_terms(s);
    tpk_descent_release(&s->descent); /* for room */
    tpk_broadphase_want(&s->problem->broadphase, s->energy.padded, 1,
                        ramp(s, s->model.recipe->list_margin));
    TPK_TRY(tpk_problem_find_pairs(s->problem));
    if (s->energy.terms.backbone > 0 && !tpk_choose_backbone(&s->model.links, s->problem))
        return TPK_OUT_OF_MEMORY(s->problem->error);
    if (!tpk_descent_prepare(&s->descent))
        return TPK_OUT_OF_MEMORY(s->problem->error);
    s->list_age = 0;
    begin_descent(s);
    s->listed_value = s->descent.value;
    return TPK_OK;
}

/* The mean move that would put each circle at rest if the others stood still. */
static double mean_misfit(const solver *s)
{
    const tpk_descent *d = &s->descent;
    double sum = 0;
    for (size_t i = 0; i < s->problem->count; i++)
        sum += length(widen(d->gradient[i])) * d->compliance[i];
    return sum / (double)s->problem->count;
}

/* Hard circles cannot slide past each other, so a layout that fits badly must soften again. One
 * that nearly fits is held in place, or whole regions would creep for no visible gain. */
static tpk_status begin_packing(void *self, tpk_start start)
{
    solver *s = self;
    s->statistics.steps = 0;
    s->descent.step_limit = 1;
    s->hold_weight = start == TPK_START_NUDGED ? HOLD_WEIGHT : 0;
    tpk_arena *arena = &s->problem->arena;
    tpk_arena_give_back(arena, s->energy.start);
    const bool may_stay = start == TPK_START_NUDGED || start == TPK_START_MENDING;
    s->energy.start =
        may_stay ? tpk_arena_copy(arena, s->problem->position, s->problem->count, sizeof(vec2))
                 : NULL;
    if (may_stay && !s->energy.start)
        return TPK_OUT_OF_MEMORY(s->problem->error);
    const bool resumes = s->packing;
    s->packing = true;
    s->is_mending = start == TPK_START_MENDING;
    if (s->is_mending) {
        s->hold_weight = MENDING_HOLD_WEIGHT;
        return begin_phase(s, 0);
    }
    if (start == TPK_START_AFRESH || resumes)
        return begin_phase(s, start == TPK_START_AFRESH ? 0 : s->phase);
    TPK_TRY(begin_phase(s, last_phase(s)));
    if (mean_misfit(s) <= SLIGHT_MISFIT)
        return TPK_OK;
    s->hold_weight = 0;
    return begin_phase(s, 0);
}

/* Regions move as a whole, so a list is outrun long before it misses a pair. Making do with it
 * for a few steps saves most rebuilds, and settling checks every pair at the end. */
static tpk_status keep_lists_fresh(solver *s)
{
    tpk_broadphase *broadphase = &s->problem->broadphase;
    s->list_age++;
    if (s->list_age + 0.5 < s->model.recipe->list_life)
        return TPK_OK;
    const size_t builds = broadphase->builds;
    TPK_TRY(tpk_problem_find_pairs(s->problem));
    if (broadphase->builds != builds) {
        s->list_age = 0;
        const double by_old_lists = s->descent.value;
        tpk_descent_refresh(&s->descent);
        const bool missed_overlaps =
            s->descent.value - by_old_lists > MOST_MISSED_SHARE * (s->listed_value - by_old_lists);
        s->descent.step_limit = (float)clamp(
            s->descent.step_limit * (missed_overlaps ? STEP_LIMIT_CUT : STEP_LIMIT_GROWTH),
            LEAST_STEP_LIMIT, MOST_STEP_LIMIT);
        s->listed_value = s->descent.value;
    }
    return TPK_OK;
}

static tpk_status pack(void *self, tpk_motion *motion, bool *converged)
{
    solver *s = self;
    TPK_TRY(s->disturbed ? begin_phase(s, s->phase) : keep_lists_fresh(s));
    const bool stalled = descend(s, s->tolerances);
    *motion = tpk_statistics_update(&s->statistics, s->problem->next);
    *converged = stalled && s->phase == last_phase(s);
    if (s->phase < last_phase(s) && (stalled || (float)s->steps >= s->model.recipe->most_steps))
        return begin_phase(s, s->phase + 1);
    return TPK_OK;
}

static void disturb(void *self)
{
    solver *s = self;
    s->statistics.steps = 0;
    s->hold_weight = 0;
    s->is_mending = false;
    s->disturbed = true;
}

static void release_memory(void *self)
{
    solver *s = self;
    tpk_descent_release(&s->descent);
    s->disturbed = true;
}

static void relocate(void *self, const tpk_relocation *to)
{
    solver *s = self;
    TPK_RELOCATE(to, s->problem);
    TPK_RELOCATE(to, s->energy.problem);
    TPK_RELOCATE(to, s->energy.model);
    TPK_RELOCATE(to, s->energy.padded);
    TPK_RELOCATE(to, s->energy.size);
    TPK_RELOCATE(to, s->energy.start);
    TPK_RELOCATE(to, s->energy.position);
    TPK_RELOCATE(to, s->energy.gradient);
    TPK_RELOCATE(to, s->energy.compliance);
    tpk_energy_model_relocate(&s->model, s->problem->chunks, to);
    tpk_descent_relocate(&s->descent, to);
    tpk_statistics_relocate(&s->statistics, to);
}

const tpk_solver tpk_equilibrium_solver = {
    .create = create,
    .begin_resolving = begin_resolving,
    .resolve = resolve,
    .begin_packing = begin_packing,
    .pack = pack,
    .disturb = disturb,
    .release_memory = release_memory,
    .relocate = relocate,
};
