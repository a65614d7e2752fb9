/* The two-stage force engine, as docs/algorithm.md describes it. */
#include "contacts.h"
#include "convergence.h"
#include "expansion.h"
#include "forces.h"
#include "integration.h"
#include "simulator/shared/solver.h"

/* Stage 1 moves everything in each iteration, so a margin would buy it nothing. */
static const double RESOLVING_MARGIN = 0.02, PACKING_MARGIN = 0.6;

typedef struct engine {
    tpk_problem *problem;
    vec2 centroid; /* M */
    uint32_t expansions;
    tpk_forces forces;
    tpk_contacts contacts;
    tpk_integrator integrator;
    tpk_statistics statistics;
    tpk_convergence convergence;
} engine;

static void *create(tpk_problem *problem)
{
    engine *e = TPK_NEW(&problem->arena, engine, 1);
    if (!e || !tpk_forces_init(&e->forces, problem) || !tpk_contacts_init(&e->contacts, problem) ||
        !tpk_integrator_init(&e->integrator, problem) ||
        !tpk_statistics_init(&e->statistics, problem, SIZE_MAX))
        return NULL;
    e->problem = problem;
    return e;
}

static tpk_status begin_resolving(void *self, bool *over)
{
    engine *e = self;
    tpk_problem *problem = e->problem;
    tpk_broadphase_want(&problem->broadphase, problem->size, 1, RESOLVING_MARGIN);
    e->centroid = area_centroid(problem->position, problem->radius, problem->count);
    e->expansions = 0;
    *over = problem->options->expansion_max_iterations == 0;
    return TPK_OK;
}

static tpk_status resolve(void *self, bool *over)
{
    engine *e = self;
    TPK_ASSERT(e->problem->broadphase.range == 1);
    TPK_TRY(tpk_expansion_iterate(e->problem, e->centroid, over));
    *over |= ++e->expansions >= e->problem->options->expansion_max_iterations;
    return TPK_OK;
}

static tpk_status begin_packing(void *self, tpk_start start)
{
    (void)start;
    engine *e = self;
    tpk_problem *problem = e->problem;
    tpk_broadphase_want(&problem->broadphase, problem->size,
                        1 + problem->options->contact_tolerance, PACKING_MARGIN);
    e->integrator.steps = 0;
    e->statistics.steps = 0;
    e->convergence = (tpk_convergence){0};
    return tpk_problem_find_pairs(problem);
}

static tpk_status pack(void *self, tpk_motion *motion, bool *converged)
{
    engine *e = self;
    tpk_forces_compute(&e->forces);
    TPK_TRY(tpk_contacts_react(&e->contacts, &e->forces.force));
    tpk_integrator_step(&e->integrator, e->forces.force);
    TPK_TRY(tpk_remove_overlaps(e->problem));
    *motion = tpk_statistics_update(&e->statistics, e->integrator.before);
    *converged = tpk_has_converged(&e->convergence, *motion, e->problem->options);
    return TPK_OK;
}

static void disturb(void *self)
{
    engine *e = self;
    e->statistics.steps = 0;
    e->convergence = (tpk_convergence){0};
}

static void relocate(void *self, const tpk_relocation *to)
{
    engine *e = self;
    TPK_RELOCATE(to, e->problem);
    TPK_RELOCATE(to, e->integrator.problem);
    TPK_RELOCATE(to, e->integrator.gain);
    TPK_RELOCATE(to, e->integrator.smoothed);
    TPK_RELOCATE(to, e->integrator.before);
    tpk_forces_relocate(&e->forces, to);
    tpk_contacts_relocate(&e->contacts, to);
    tpk_statistics_relocate(&e->statistics, to);
}

const tpk_solver tpk_force_engine = {
    .create = create,
    .begin_resolving = begin_resolving,
    .resolve = resolve,
    .begin_packing = begin_packing,
    .pack = pack,
    .disturb = disturb,
    .relocate = relocate,
};
