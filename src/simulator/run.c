/* Driving the stages. Every way to run is a loop round iterate(), which is why they all agree.
 * A call is first admitted, which changes nothing if it is refused. After that, an iteration
 * either happens whole or is undone. */
#include <float.h>

#include "simulator.h"
#include "simulator/shared/feasibility.h"

enum { CIRCLES_PER_THREAD = 1000 };

/* Of the radii, in mean radii. */
static const double SLIGHT_CHANGE = 0.06, MOST_SUMMED_CHANGE = 0.012;

/* ---- Admission ---- */

static tpk_status build_work(tpk_sim *sim)
{
    tpk_work *work = &sim->work;
    const tpk_solver *solver =
        sim->options.solver == TPK_SOLVER_FORCES ? &tpk_force_engine : &tpk_equilibrium_solver;
    work->problem = (tpk_problem){.arena = tpk_arena_on(&sim->allocator),
                                  .options = &sim->options,
                                  .executor = &sim->executor,
                                  .error = &sim->error};
    TPK_TRY(tpk_problem_init(&work->problem, &sim->input));
    work->before = TPK_NEW(&work->problem.arena, vec2, work->problem.count);
    work->state = work->before ? solver->create(&work->problem) : NULL;
    if (!work->state)
        return TPK_OUT_OF_MEMORY(&sim->error);
    work->solver = solver;
    tpk_arena_give_back(&work->problem.arena, work->problem.edges);
    tpk_arena_give_back(&work->problem.arena, work->problem.crossings.edge);
    work->problem.edges = NULL;
    work->problem.crossings = (tpk_edge_list){0};
    return TPK_OK;
}

/* A drag may bring pins together for a while, so they are checked again only for settling. */
static tpk_status admit(tpk_sim *sim, tpk_state state, bool forced)
{
    const tpk_options *options = &sim->options;
    if (options->shape != TPK_SHAPE_CIRCLE && options->solver == TPK_SOLVER_FORCES)
        return TPK_FAIL(&sim->error, TPK_ERROR_INVALID,
                        "the force engine packs circles alone; for squares, choose the preset "
                        "touching or geographic");
    if (options->save_history && !forced)
        TPK_TRY(
            tpk_history_check_size(options->max_iterations + 2.0, sim->input.count, &sim->error));
    TPK_TRY(tpk_executor_configure(&sim->executor, options->threads, options->instruction_set,
                                   sim->input.count / CIRCLES_PER_THREAD, &sim->error));
    sim->error.at_fault[0] = sim->error.at_fault[1] = -1;
    if (!sim->work.solver || state == TPK_PACKED || state == TPK_UNSETTLED)
        TPK_TRY(tpk_check_feasible(&sim->input, options, &sim->error));
    if (sim->work.solver || tpk_is_trivial(&sim->input, &sim->options))
        return TPK_OK;
    const tpk_status status = build_work(sim);
    if (status != TPK_OK)
        tpk_sim_drop_work(sim);
    return status;
}

/* Chooses how stage 2 starts, by the mean change of the radii since a solver last saw them. */
static void take_up_radii(tpk_sim *sim)
{
    tpk_input *input = &sim->input;
    const double before = tpk_exact_sum(input->fitted_radius, input->count);
    double sum = 0;
    for (size_t i = 0; i < input->count; i++) {
        sum += fabs(input->radius[i] - input->fitted_radius[i]);
        input->fitted_radius[i] = input->radius[i];
    }
    if (sum == 0)
        return;
    /* Rounded, so that the order of the rows cannot tip a comparison. */
    const double change = (float)lesser(sum / greater(before, DBL_MIN), FLT_MAX);
    sim->fit = TPK_FIT_NONE;
    sim->summed_change += change;
    if (sim->start != TPK_START_AFRESH && change < SLIGHT_CHANGE)
        sim->start = sim->summed_change > MOST_SUMMED_CHANGE ? TPK_START_MENDING : TPK_START_NUDGED;
    else
        sim->start = TPK_START_AFRESH;
}

/* The solver takes over from a live layout, and holds it in place. */
static void end_live_layout(tpk_sim *sim)
{
    if (sim->live.has_stepped && sim->start == TPK_START_ONWARD)
        sim->start = TPK_START_NUDGED;
    if (tpk_is_live(sim) && sim->state == TPK_WARM)
        sim->fit = TPK_FIT_ROUGH;
    tpk_live_end(&sim->live);
}

/* ---- One iteration of each stage ---- */

static tpk_status record(tpk_sim *sim, tpk_stage stage)
{
    if (!sim->options.save_history)
        return TPK_OK;
    tpk_snapshot *snapshot = NULL;
    TPK_TRY(tpk_history_append(&sim->history, sim->input.count, &snapshot, &sim->error));
    tpk_sim_export(sim, snapshot->position);
    snapshot->stage = stage;
    snapshot->drift = sim->report.motion.drift;
    snapshot->jitter = sim->report.motion.jitter;
    return TPK_OK;
}

/* The drawn circles as they stand, with the blanks placed among them. NULL without blanks. */
static vec2 *layout_with_blanks(const tpk_sim *sim, tpk_arena *scratch)
{
    const tpk_input *input = &sim->input;
    if (tpk_count_laid_out(input, &sim->options) == input->count)
        return NULL;
    vec2 *layout = TPK_NEW(scratch, vec2, input->count);
    if (!layout)
        return NULL;
    tpk_sim_export(sim, layout);
    for (size_t i = 0; !sim->work.solver && input->has_bounds && i < input->count; i++)
        layout[i] = keep_within(input->bounds, layout[i], input->radius[i]);
    tpk_place_blanks(input, &sim->options, layout, scratch);
    return layout;
}

/* Records the last iteration of a run. The blanks move only once nothing can fail. */
static tpk_status record_end(tpk_sim *sim, tpk_stage stage)
{
    tpk_arena scratch = tpk_arena_on(&sim->allocator);
    const vec2 *layout = layout_with_blanks(sim, &scratch);
    const tpk_status status = scratch.failed ? TPK_OUT_OF_MEMORY(&sim->error) : record(sim, stage);
    for (size_t i = 0; layout && status == TPK_OK && i < sim->input.count; i++)
        if (tpk_is_blank(&sim->input, i))
            sim->input.position[i] = layout[i];
    if (layout && status == TPK_OK && sim->options.save_history)
        tpk_sim_export(sim, sim->history.snapshot[sim->history.length - 1].position);
    tpk_arena_clear(&scratch);
    return status;
}

static tpk_status resolve(tpk_sim *sim)
{
    tpk_work *work = &sim->work;
    bool over = false;
    sim->fit = TPK_FIT_NONE;
    if (sim->state == TPK_COLD)
        TPK_TRY(work->solver->begin_resolving(work->state, &over));
    if (!over) {
        TPK_TRY(work->solver->resolve(work->state, &over));
        sim->report.iterations[TPK_STAGE_RESOLVE]++;
    }
    sim->state = over ? TPK_RESOLVED : TPK_RESOLVING;
    if (!over)
        return TPK_OK;
    sim->start = TPK_START_AFRESH;
    return record(sim, TPK_STAGE_RESOLVE);
}

static bool out_of_steps(const tpk_sim *sim)
{
    return (uint32_t)sim->report.iterations[TPK_STAGE_PACK] >= sim->options.max_iterations;
}

static void end_packing(tpk_sim *sim, int32_t reason)
{
    sim->report.stop_reason = reason;
    if (tpk_can_pack_on(sim->state))
        sim->state = sim->options.settle ? TPK_PACKED : TPK_STOPPED;
    else
        sim->state = sim->options.settle ? TPK_UNSETTLED : TPK_ENDED;
}

static void report_step(tpk_report *report, tpk_motion motion)
{
    const double last_step = report->motion.mean_step;
    report->motion = motion;
    report->rel_change = last_step > 0 ? fabs(motion.mean_step - last_step) / last_step : 0;
    report->iterations[TPK_STAGE_PACK] += report->iterations[TPK_STAGE_PACK] < INT32_MAX;
}

static tpk_status pack(tpk_sim *sim, bool forced)
{
    tpk_work *work = &sim->work;
    tpk_report *report = &sim->report;
    if (!forced && out_of_steps(sim)) {
        end_packing(sim, TPK_STOP_ITERATION_LIMIT);
        return TPK_OK;
    }
    if (!tpk_can_pack_on(sim->state)) {
        TPK_TRY(work->solver->begin_packing(work->state, sim->start));
        sim->summed_change = sim->start == TPK_START_AFRESH ? 0 : sim->summed_change;
        sim->start = TPK_START_ONWARD;
    }
    sim->state = TPK_PACKING;
    tpk_motion motion = {0};
    bool converged = false;
    TPK_TRY(work->solver->pack(work->state, &motion, &converged));
    report_step(report, motion);
    report->stop_reason = TPK_STOP_NONE;
    sim->fit = converged ? TPK_FIT_ROUGH : TPK_FIT_NONE;
    if (converged || out_of_steps(sim))
        end_packing(sim, converged ? TPK_STOP_CONVERGED : TPK_STOP_ITERATION_LIMIT);
    const bool has_ended = tpk_stage_of(sim->state) == TPK_STAGE_DONE;
    return has_ended ? record_end(sim, TPK_STAGE_PACK) : record(sim, TPK_STAGE_PACK);
}

static tpk_status settle(tpk_sim *sim)
{
    tpk_work *work = &sim->work;
    if (sim->state != TPK_SETTLING) {
        TPK_TRY(tpk_check_feasible(&sim->input, &sim->options, &sim->error));
        if (work->solver->release_memory)
            work->solver->release_memory(work->state);
        TPK_TRY(tpk_settling_begin(&work->settling, &work->problem));
    }
    bool settled = false;
    TPK_TRY(tpk_settling_iterate(&work->settling, &settled));
    sim->report.iterations[TPK_STAGE_SETTLE]++;
    sim->state = settled ? TPK_ENDED : TPK_SETTLING;
    if (sim->fit != TPK_FIT_NONE)
        sim->fit = settled ? TPK_FIT_SETTLED : TPK_FIT_ROUGH;
    return settled ? record_end(sim, TPK_STAGE_SETTLE) : TPK_OK;
}

/* With nothing to lay out, a run only has to respect the bounds. */
static tpk_status finish_trivially(tpk_sim *sim)
{
    tpk_input *input = &sim->input;
    const size_t recorded = sim->history.length;
    if (sim->options.settle)
        TPK_TRY(record(sim, TPK_STAGE_RESOLVE));
    TPK_TRY(record_end(sim, sim->options.settle ? TPK_STAGE_SETTLE : TPK_STAGE_RESOLVE));
    for (size_t i = 0; input->has_bounds && i < input->count; i++)
        input->position[i] = keep_within(input->bounds, input->position[i], input->radius[i]);
    for (size_t k = recorded; k < sim->history.length; k++)
        tpk_sim_export(sim, sim->history.snapshot[k].position);
    sim->report.stop_reason = TPK_STOP_CONVERGED;
    sim->state = TPK_ENDED;
    sim->fit = TPK_FIT_NONE;
    return TPK_OK;
}

/* ---- The loop ---- */

static tpk_status attempt(tpk_sim *sim, bool forced)
{
    switch (tpk_stage_of(sim->state)) {
    case TPK_STAGE_RESOLVE: return resolve(sim);
    case TPK_STAGE_PACK: return pack(sim, forced);
    default: return settle(sim);
    }
}

TPK_INLINE void save_positions(const tpk_work *work, size_t chunk)
{
    tpk_copy_span(tpk_chunk_span(work->problem.chunks, chunk), work->problem.position,
                  work->before);
}
TPK_KERNEL(save_positions);

static tpk_status attempt_or_undo(tpk_sim *sim, bool forced)
{
    tpk_work *work = &sim->work;
    const tpk_report report = sim->report;
    const tpk_state state = sim->state;
    const tpk_start start = sim->start;
    const tpk_fit fit = sim->fit;
    const bool had_moved = work->has_moved;
    tpk_each_chunk(&work->problem, &save_positions_kernel, work);
    work->has_moved = true;
    const tpk_status status = attempt(sim, forced);
    if (status == TPK_OK)
        return TPK_OK;
    work->problem.position = work->before;
    work->has_moved = had_moved;
    sim->report = report;
    sim->start = start;
    sim->fit = fit;
    sim->state = state;
    tpk_sim_drop_work(sim);
    return status;
}

static void observe(tpk_sim *sim, tpk_stage stage)
{
    tpk_report *report = &sim->report;
    tpk_request *cancel = sim->allocator.cancel;
    sim->allocator.cancel = NULL; /* what it reads must not fail */
    sim->observing = true;
    const int32_t stop = sim->observer(sim->observer_data, sim, stage, report->iterations[stage],
                                       report->motion.drift, report->motion.jitter);
    sim->observing = false;
    sim->allocator.cancel = cancel;
    if (stop && tpk_stage_of(sim->state) != TPK_STAGE_DONE)
        report->halt = TPK_STOP_CANCELLED;
}

/* `forced` takes a step of stage 2 even if it has used up its iterations. */
static tpk_status iterate(tpk_sim *sim, bool forced)
{
    const tpk_stage stage = tpk_stage_of(sim->state);
    TPK_ASSERT(stage != TPK_STAGE_DONE && !sim->observing);
    const int32_t before = sim->report.iterations[stage];
    sim->metrics.known = 0;
    TPK_TRY(sim->work.solver ? attempt_or_undo(sim, forced) : finish_trivially(sim));
    if (sim->observer && sim->report.iterations[stage] != before)
        observe(sim, stage);
    return TPK_OK;
}

typedef enum extent { ONE_STEP, ONE_FORCED_STEP, ONE_STAGE, ALL_STAGES } extent;

static bool goes_on(const tpk_sim *sim, tpk_stage first, extent how_far)
{
    const tpk_stage next = tpk_stage_of(sim->state);
    if (sim->report.halt || next == TPK_STAGE_DONE)
        return false;
    return how_far == ALL_STAGES || (how_far == ONE_STAGE && next == first);
}

static tpk_status advance_until_stopped(tpk_sim *sim, tpk_event event, extent how_far)
{
    const bool forced = how_far == ONE_FORCED_STEP;
    const tpk_state entry = tpk_state_after(sim->state, event);
    const bool had_work = sim->work.solver != NULL;
    tpk_status status = admit(sim, entry, forced);
    if (status == TPK_ERROR_NO_FIT || status == TPK_ERROR_PINS_OVERLAP)
        sim->report.halt = TPK_STOP_FAILED;
    TPK_TRY(status);
    end_live_layout(sim);
    if (!had_work)
        take_up_radii(sim);
    if (tpk_opens_run(sim->state) || tpk_opens_run(entry))
        tpk_sim_clear_report(sim);
    sim->report.halt = TPK_STOP_NONE;
    sim->state = entry;
    do
        status =
            tpk_is_requested(sim->allocator.cancel) ? TPK_ERROR_CANCELLED : iterate(sim, forced);
    while (status == TPK_OK && goes_on(sim, tpk_stage_of(entry), how_far));
    if (status != TPK_OK)
        sim->report.halt = TPK_STOP_FAILED;
    return status;
}

/* A simulator within a map has the map's request, and leaves the answer to the map. */
static tpk_status advance(tpk_sim *sim, tpk_event event, extent how_far)
{
    if (sim->allocator.cancel)
        return advance_until_stopped(sim, event, how_far);
    const tpk_error before = sim->error;
    sim->allocator.cancel = &sim->cancel;
    const tpk_status status = advance_until_stopped(sim, event, how_far);
    sim->allocator.cancel = NULL;
    if (!tpk_is_requested(&sim->cancel))
        return status;
    tpk_set_request(&sim->cancel, false);
    if (status != TPK_ERROR_CANCELLED && status != TPK_ERROR_NO_MEMORY)
        return status;
    sim->error = before;
    sim->report.halt = TPK_STOP_CANCELLED;
    return TPK_OK;
}

void tpk_sim_cancel(tpk_sim *sim)
{
    if (sim)
        tpk_set_request(&sim->cancel, true);
}

tpk_status tpk_sim_run(tpk_sim *sim)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    const bool at_rest =
        tpk_sim_stage(sim) == TPK_STAGE_DONE && sim->report.stop_reason == TPK_STOP_CONVERGED;
    if (!at_rest)
        return advance(sim, TPK_ON_RUN, ALL_STAGES);
    tpk_sim_clear_report(sim);
    sim->report.stop_reason = TPK_STOP_CONVERGED;
    return record(sim, TPK_STAGE_SETTLE);
}

tpk_status tpk_sim_run_stage(tpk_sim *sim, tpk_stage stage)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    static const tpk_event events[] = {[TPK_STAGE_RESOLVE] = TPK_ON_RESOLVE,
                                       [TPK_STAGE_PACK] = TPK_ON_PACK,
                                       [TPK_STAGE_SETTLE] = TPK_ON_SETTLE};
    TPK_TRY(tpk_sim_check_idle(sim));
    if (stage < TPK_STAGE_RESOLVE || stage > TPK_STAGE_SETTLE)
        return TPK_FAIL(&sim->error, TPK_ERROR_INVALID, "stage must be 1, 2 or 3, not %d",
                        (int)stage);
    return advance(sim, events[stage], ONE_STAGE);
}

tpk_stage tpk_sim_stage(const tpk_sim *sim)
{
    return sim ? tpk_stage_of(sim->state) : TPK_STAGE_DONE;
}

tpk_status tpk_sim_step(tpk_sim *sim)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    return tpk_sim_stage(sim) == TPK_STAGE_DONE ? TPK_OK : advance(sim, TPK_ON_RUN, ONE_STEP);
}

/* ---- Steps of a live layout ---- */

static void report_live_step(tpk_sim *sim, tpk_motion motion, bool is_first)
{
    tpk_report *report = &sim->report;
    if (is_first)
        tpk_sim_clear_report(sim);
    report_step(report, motion);
    report->stop_reason = tpk_live_is_at_rest(&sim->live) ? TPK_STOP_CONVERGED : TPK_STOP_NONE;
    report->halt = TPK_STOP_NONE;
}

static tpk_status step_live(tpk_sim *sim)
{
    if (tpk_is_requested(&sim->cancel)) {
        tpk_set_request(&sim->cancel, false);
        sim->report.halt = TPK_STOP_CANCELLED;
        return TPK_OK;
    }
    const bool is_first = !sim->live.has_stepped;
    tpk_motion motion = {0};
    tpk_sim_will_change(sim);
    const tpk_live_outcome outcome = tpk_live_step(&sim->live, &sim->input, &sim->options, &motion);
    if (outcome == TPK_LIVE_NO_MEMORY)
        return TPK_OUT_OF_MEMORY(&sim->error);
    if (outcome == TPK_LIVE_TOO_MANY_PAIRS) {
        tpk_sim_lose_fit(sim);
        return advance(sim, TPK_ON_FORCED_STEP, ONE_FORCED_STEP);
    }
    report_live_step(sim, motion, is_first);
    TPK_TRY(record(sim, TPK_STAGE_PACK));
    if (sim->observer)
        observe(sim, TPK_STAGE_PACK);
    return TPK_OK;
}

int32_t tpk_sim_is_at_rest(const tpk_sim *sim)
{
    if (!sim)
        return true;
    if (sim->options.solver == TPK_SOLVER_FORCES)
        return tpk_stage_of(sim->state) == TPK_STAGE_DONE || sim->state == TPK_PACKED;
    return sim->state == TPK_ENDED ||
           (sim->state == TPK_WARM && tpk_is_live(sim) && tpk_live_is_at_rest(&sim->live));
}

tpk_status tpk_sim_step_packing(tpk_sim *sim)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    if (sim->options.solver != TPK_SOLVER_FORCES && sim->fit != TPK_FIT_NONE &&
        tpk_sim_is_at_rest(sim))
        return TPK_OK;
    TPK_TRY(tpk_sim_prepare_live(sim));
    return tpk_is_live(sim) ? step_live(sim) : advance(sim, TPK_ON_FORCED_STEP, ONE_FORCED_STEP);
}
