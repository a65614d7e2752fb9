/* Driving the stages. Every way to run is a loop round iterate(), which is why they all agree. */
#include "layout/feasibility.h"
#include "simulator.h"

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
    work->state = solver->create(&work->problem);
    if (!work->state)
        return TPK_OUT_OF_MEMORY(&sim->error);
    work->solver = solver;
    tpk_arena_give_back(&work->problem.arena, work->problem.edges);
    work->problem.edges = NULL;
    return TPK_OK;
}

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

static void finish(tpk_sim *sim)
{
    sim->stage = TPK_STAGE_DONE;
    sim->at_rest = sim->report.stop_reason == TPK_STOP_CONVERGED;
}

static void end_packing(tpk_sim *sim, int32_t reason)
{
    sim->report.stop_reason = reason;
    if (sim->options.settle)
        sim->stage = TPK_STAGE_SETTLE;
    else
        finish(sim);
}

static tpk_status end_resolving(tpk_sim *sim)
{
    sim->stage = TPK_STAGE_PACK;
    sim->work.begun = TPK_STAGE_DONE;
    sim->start = TPK_START_AFRESH;
    return record(sim, TPK_STAGE_RESOLVE);
}

static tpk_status resolve(tpk_sim *sim)
{
    tpk_work *work = &sim->work;
    bool over = false;
    if (work->begun != TPK_STAGE_RESOLVE) {
        TPK_TRY(work->solver->begin_resolving(work->state, &over));
        work->begun = TPK_STAGE_RESOLVE;
    }
    if (!over) {
        TPK_TRY(work->solver->resolve(work->state, &over));
        sim->report.iterations[TPK_STAGE_RESOLVE]++;
    }
    return over ? end_resolving(sim) : TPK_OK;
}

static bool out_of_steps(const tpk_sim *sim)
{
    return (uint32_t)sim->report.iterations[TPK_STAGE_PACK] >= sim->options.max_iterations;
}

static tpk_status pack(tpk_sim *sim)
{
    tpk_work *work = &sim->work;
    tpk_report *report = &sim->report;
    if (work->begun != TPK_STAGE_PACK) {
        TPK_TRY(work->solver->begin_packing(work->state, sim->start));
        work->begun = TPK_STAGE_PACK;
        sim->start = TPK_START_ONWARD;
    }
    const double last_step = report->motion.mean_step;
    bool converged = false;
    TPK_TRY(work->solver->pack(work->state, &report->motion, &converged));
    report->rel_change = last_step > 0 ? fabs(report->motion.mean_step - last_step) / last_step : 0;
    report->iterations[TPK_STAGE_PACK] += report->iterations[TPK_STAGE_PACK] < INT32_MAX;
    report->stop_reason = TPK_STOP_NONE;
    if (converged || out_of_steps(sim))
        end_packing(sim, converged ? TPK_STOP_CONVERGED : TPK_STOP_ITERATION_LIMIT);
    return record(sim, TPK_STAGE_PACK);
}

static tpk_status settle(tpk_sim *sim)
{
    tpk_work *work = &sim->work;
    if (work->begun != TPK_STAGE_SETTLE) {
        TPK_TRY(tpk_settling_begin(&work->settling, &work->problem));
        work->begun = TPK_STAGE_SETTLE;
    }
    bool settled = false;
    TPK_TRY(tpk_settling_iterate(&work->settling, &settled));
    sim->report.iterations[TPK_STAGE_SETTLE]++;
    if (!settled)
        return TPK_OK;
    work->begun = TPK_STAGE_DONE;
    finish(sim);
    return record(sim, TPK_STAGE_SETTLE);
}

/* With nothing to lay out, a run only has to respect the frame. */
static tpk_status finish_trivially(tpk_sim *sim)
{
    tpk_input *input = &sim->input;
    for (size_t i = 0; input->framed && i < input->count; i++)
        input->position[i] = keep_within(input->frame, input->position[i], input->radius[i]);
    sim->report.stop_reason = TPK_STOP_CONVERGED;
    finish(sim);
    TPK_TRY(record(sim, TPK_STAGE_RESOLVE));
    return sim->options.settle ? record(sim, TPK_STAGE_SETTLE) : TPK_OK;
}

/* Whatever can be refused before a circle has moved. A drag may bring pins together for a while,
 * so they are checked again only for settling. */
static tpk_status prepare(tpk_sim *sim, tpk_stage stage)
{
    const tpk_options *options = &sim->options;
    tpk_work *work = &sim->work;
    if (!work->solver || (stage == TPK_STAGE_SETTLE && work->begun != stage))
        TPK_TRY(tpk_check_feasible(&sim->input, options, &sim->error));
    if (!work->solver && !tpk_is_trivial(&sim->input))
        TPK_TRY(build_work(sim));
    if (sim->new_run) {
        sim->report = (tpk_report){0};
        tpk_history_clear(&sim->history);
        sim->new_run = false;
    }
    return TPK_OK;
}

static void observe(tpk_sim *sim, tpk_stage stage)
{
    const tpk_report *report = &sim->report;
    bool stop = sim->observer(sim->observer_data, sim, stage, report->iterations[stage],
                              report->motion.drift, report->motion.jitter) != 0;
    sim->report.cancelled = stop && sim->stage != TPK_STAGE_DONE;
}

/* `forced` takes a step of stage 2 even if it has used up its iterations. */
static tpk_status iterate(tpk_sim *sim, tpk_stage stage, bool forced)
{
    TPK_TRY(prepare(sim, stage));
    sim->stage = stage;
    sim->at_rest = false;
    sim->metrics.known = 0;
    const int32_t before = sim->report.iterations[stage];
    if (!sim->work.solver)
        return finish_trivially(sim);
    if (stage == TPK_STAGE_RESOLVE)
        TPK_TRY(resolve(sim));
    else if (stage == TPK_STAGE_SETTLE)
        TPK_TRY(settle(sim));
    else if (forced || !out_of_steps(sim))
        TPK_TRY(pack(sim));
    else
        end_packing(sim, TPK_STOP_ITERATION_LIMIT);
    if (sim->observer && sim->report.iterations[stage] != before)
        observe(sim, stage);
    return TPK_OK;
}

typedef enum extent { ONE_STEP, ONE_FORCED_STEP, ONE_STAGE, ALL_STAGES } extent;

static tpk_status advance(tpk_sim *sim, tpk_stage stage, extent how_far)
{
    const tpk_options *options = &sim->options;
    if (options->save_history && how_far != ONE_FORCED_STEP)
        TPK_TRY(
            tpk_history_check_size(options->max_iterations + 2.0, sim->input.count, &sim->error));
    TPK_TRY(tpk_executor_configure(&sim->executor, options->threads, options->instruction_set,
                                   sim->input.count, &sim->error));
    sim->error.culprit[0] = sim->error.culprit[1] = -1;
    sim->report.cancelled = false;
    sim->busy = true;
    tpk_status status = iterate(sim, stage, how_far == ONE_FORCED_STEP);
    while (status == TPK_OK && !sim->report.cancelled && sim->stage != TPK_STAGE_DONE &&
           (how_far == ALL_STAGES || (how_far == ONE_STAGE && sim->stage == stage)))
        status = iterate(sim, sim->stage, false);
    sim->busy = false;
    if (status != TPK_OK)
        tpk_sim_drop_work(sim);
    return status;
}

/* Makes the next iteration the first of a stage, and of a new run unless it skips ahead. */
static void begin_afresh(tpk_sim *sim, tpk_stage stage)
{
    bool skips_ahead = sim->stage != TPK_STAGE_DONE && stage > sim->stage;
    sim->new_run |= !skips_ahead && stage != TPK_STAGE_SETTLE;
    sim->work.begun = TPK_STAGE_DONE;
}

tpk_status tpk_sim_run(tpk_sim *sim)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    if (sim->stage != TPK_STAGE_DONE)
        return advance(sim, sim->stage, ALL_STAGES);
    if (sim->at_rest) {
        sim->report = (tpk_report){.stop_reason = TPK_STOP_CONVERGED};
        tpk_history_clear(&sim->history);
        return record(sim, TPK_STAGE_SETTLE);
    }
    begin_afresh(sim, TPK_STAGE_PACK);
    return advance(sim, TPK_STAGE_PACK, ALL_STAGES);
}

tpk_status tpk_sim_run_stage(tpk_sim *sim, tpk_stage stage)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    if (stage < TPK_STAGE_RESOLVE || stage > TPK_STAGE_SETTLE)
        return TPK_FAIL(&sim->error, TPK_ERROR_INVALID, "stage must be 1, 2 or 3, not %d",
                        (int)stage);
    if (stage != sim->stage)
        begin_afresh(sim, stage);
    return advance(sim, stage, ONE_STAGE);
}

tpk_stage tpk_sim_stage(const tpk_sim *sim) { return sim ? sim->stage : TPK_STAGE_DONE; }

tpk_status tpk_sim_step(tpk_sim *sim)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    return sim->stage == TPK_STAGE_DONE ? TPK_OK : advance(sim, sim->stage, ONE_STEP);
}

tpk_status tpk_sim_step_packing(tpk_sim *sim)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    if (sim->stage != TPK_STAGE_PACK && sim->work.begun != TPK_STAGE_PACK)
        begin_afresh(sim, TPK_STAGE_PACK);
    return advance(sim, TPK_STAGE_PACK, ONE_FORCED_STEP);
}
