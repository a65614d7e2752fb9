/* A copy of a handle, with all that its next iteration depends on. */
#include "simulator.h"

static void relocate_input(tpk_input *input, const tpk_relocation *to)
{
    TPK_RELOCATE(to, input->start);
    TPK_RELOCATE(to, input->position);
    TPK_RELOCATE(to, input->origin);
    TPK_RELOCATE(to, input->radius);
    TPK_RELOCATE(to, input->fitted_radius);
    TPK_RELOCATE(to, input->edges);
    TPK_RELOCATE(to, input->pinned);
    TPK_RELOCATE(to, input->group);
    TPK_RELOCATE(to, input->islet_edges.edge);
    TPK_RELOCATE(to, input->crossings.edge);
}

static void relocate_work(tpk_work *work, const tpk_relocation *to)
{
    tpk_problem_relocate(&work->problem, to);
    tpk_settling_relocate(&work->settling, to);
    TPK_RELOCATE(to, work->before);
    TPK_RELOCATE(to, work->state);
    work->solver->relocate(work->state, to);
}

static void relocate(tpk_sim *sim, const tpk_relocation *to)
{
    relocate_input(&sim->input, to);
    if (sim->work.solver)
        relocate_work(&sim->work, to);
    if (tpk_is_live(sim))
        tpk_live_relocate(&sim->live, to);
    TPK_RELOCATE(to, sim->measured);
    TPK_RELOCATE(to, sim->history.snapshot);
    for (size_t k = 0; k < sim->history.length; k++)
        TPK_RELOCATE(to, sim->history.snapshot[k].position);
}

tpk_sim *tpk_sim_clone(const tpk_sim *sim)
{
    tpk_sim *clone = sim ? tpk_sim_new_with_allocator(sim->allocator.allocate,
                                                      sim->allocator.release, sim->allocator.user)
                         : NULL;
    if (!clone)
        return NULL;
    tpk_relocation relocation = {.arena = tpk_arena_on(&clone->allocator)};
    tpk_note_copy(&relocation, sim, clone, sizeof *sim);
    /* The request to cancel is not read, since another thread may be making it. */
    clone->error = sim->error;
    clone->options = sim->options;
    clone->given_options = sim->given_options;
    clone->input = sim->input;
    clone->stamp = sim->stamp;
    clone->work = sim->work;
    clone->live = sim->live;
    clone->state = sim->state;
    clone->start = sim->start;
    clone->fit = sim->fit;
    clone->summed_change = sim->summed_change;
    clone->report = sim->report;
    clone->history = sim->history;
    clone->metrics = sim->metrics;
    clone->mosaic = sim->mosaic;
    clone->measured = sim->measured;
    clone->input.arena = tpk_copy_arena(&relocation, &sim->input.arena);
    clone->work.problem.arena = tpk_copy_arena(&relocation, &sim->work.problem.arena);
    clone->live.bodies.arena = tpk_copy_arena(&relocation, &sim->live.bodies.arena);
    clone->history.arena = tpk_copy_arena(&relocation, &sim->history.arena);
    tpk_sort_copies(&relocation);
    const bool is_whole = !relocation.arena.failed;
    if (is_whole)
        relocate(clone, &relocation);
    tpk_arena_clear(&relocation.arena);
    if (is_whole)
        return clone;
    tpk_sim_free(clone);
    return NULL;
}
