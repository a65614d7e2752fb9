/* Laying out every frame in one call: the steps of simulation.c, with a simulator of our own. */
#include "layouts.h"

/* The share of a frame's work that is done when each stage begins. */
static const double STAGE_BEGINS[] = {0, 0, 0.1, 0.9, 1};

/* A stage that has taken so many steps is shown as half done. */
static const double HALF_OF_PACKING = 150, HALF_OF_OTHER_STAGES = 15;

enum { MOST_FOR_FORCES = 300 }; /* circles that the force engine is good for */

typedef struct run {
    tpk_model *model;
    tpk_sim *sim;
    tpk_progress progress;
    size_t frame;
    tpk_status status; /* of the observer */
} run;

tpk_options tpk_options_of(const tpk_model *model)
{
    const tpk_columns groups = model->columns[TPK_ROLE_GROUP];
    bool has_groups = false;
    for (size_t i = 0; groups.count && i < model->regions.count; i++)
        has_groups |= *groups.column->text[i] != '\0';
    return tpk_chosen_options(&model->steering.choices, model->geography.edges.count > 0,
                              has_groups);
}

/* `done` is a share of the frame's work. The share that is told never falls. */
static tpk_status report(run *r, double done)
{
    tpk_progress *progress = &r->progress;
    progress->done =
        greater(progress->done, ((double)r->frame + done) / (double)r->model->sizes.layout_count);
    if (tpk_is_requested(r->model->allocator.cancel) ||
        (progress->observer && progress->observer(progress->user, progress->done)))
        return TPK_FAIL(&r->model->error, TPK_ERROR_CANCELLED, "the layout was cancelled");
    return TPK_OK;
}

static int32_t observe_circles(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration,
                               double drift, double jitter)
{
    (void)drift, (void)jitter;
    run *r = user;
    const double half = stage == TPK_STAGE_PACK ? HALF_OF_PACKING : HALF_OF_OTHER_STAGES;
    const double from = STAGE_BEGINS[stage], to = STAGE_BEGINS[stage + 1];
    const double done = from + (to - from) * iteration / (iteration + half);
    r->status = report(r, done);
    if (r->status == TPK_OK && r->model->steering.records)
        r->status = tpk_record(r->model, sim);
    return r->status;
}

static int32_t observe_tiles(void *user, double done)
{
    run *r = user;
    return report(r, done * (double)r->model->sizes.layout_count);
}

static tpk_status steer(const run *r, tpk_arena *scratch)
{
    tpk_model *model = r->model;
    const tpk_steering *steering = &model->steering;
    const size_t count = model->regions.count;
    uint8_t *pinned = steering->pinned ? TPK_NEW(scratch, uint8_t, count) : NULL;
    for (size_t i = 0; pinned && i < count; i++)
        pinned[i] = steering->pinned[model->region_order.outer[i]];
    if (pinned)
        TPK_TRY(tpk_sim_set_pins(r->sim, pinned, count));
    const box b = steering->bounds;
    return steering->has_bounds ? tpk_sim_set_bounds(r->sim, b.low.x, b.low.y, b.high.x, b.high.y)
                                : TPK_OK;
}

/* Names the frame, and the regions that the simulator blames. */
static tpk_status explain_failure(const run *r, tpk_status status, tpk_arena *scratch)
{
    tpk_model *model = r->model;
    const tpk_column *ids = tpk_find_ids(model->columns[TPK_ROLE_ATTRIBUTE]);
    const tpk_column *names = ids ? ids : tpk_region_names(model, scratch);
    const int32_t *at_fault = r->sim->error.at_fault;
    tpk_examples names_at_fault = {.text.arena = scratch};
    for (size_t k = 0; names && k < TPK_LENGTH_OF(r->sim->error.at_fault) && at_fault[k] >= 0; k++)
        tpk_add_example(&names_at_fault, names->text[at_fault[k]]);
    tpk_text message = {.arena = scratch};
    if (model->sizes.layout_count > 1)
        tpk_put(&message, "frame \"%s\": ", tpk_size_columns(model).column[r->frame].name);
    tpk_put(&message, "%s", tpk_sim_error(r->sim));
    if (names_at_fault.count)
        tpk_put(&message, " (%s%s)", ids ? "id " : "", tpk_string(&names_at_fault.text));
    return TPK_FAIL(&model->error, status, "%s", tpk_string(&message));
}

static tpk_status lay_out_frame(run *r, tpk_arena *scratch)
{
    tpk_model *model = r->model;
    TPK_TRY(tpk_load_frame(model, r->sim, r->frame));
    TPK_TRY(report(r, 0));
    if (r->frame == 0) {
        TPK_TRY(tpk_relay(model, r->sim, steer(r, scratch)));
        TPK_TRY(tpk_check_memory(model, scratch));
        TPK_TRY(model->steering.records ? tpk_record(model, r->sim) : TPK_OK);
    }
    const bool needs_no_run = model->given.count || tpk_tile_shape(model);
    const tpk_status status = needs_no_run ? TPK_OK : tpk_sim_run(r->sim);
    if (status != TPK_OK)
        return explain_failure(r, status, scratch);
    TPK_TRY(r->status);
    return tpk_keep_layout(model, r->sim, r->frame,
                           (tpk_progress){.observer = observe_tiles, .user = r});
}

static void comment_on_run(tpk_model *model, const tpk_sim *sim, tpk_arena *scratch)
{
    const int32_t solver = (int32_t)sim->options.solver;
    for (tpk_option key = 0; key < tpk_option_count(); key++)
        if (model->steering.choices.given & tpk_option_bit(key) &&
            !tpk_option_applies_to(key, solver))
            tpk_warn(&model->warnings, scratch,
                     tpk_print(scratch,
                               "`%s` has no effect on the solver \"%s\"; `preset` or `solver` "
                               "chooses the other",
                               tpk_option_name(key), tpk_option_choice(TPK_OPTION_SOLVER, solver)));
    const int32_t steps = sim->report.iterations[TPK_STAGE_PACK];
    if (sim->report.stop_reason == TPK_STOP_CONVERGED || !steps)
        return;
    if (solver != TPK_SOLVER_FORCES)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch,
                           "the layout was still improving after %d steps; `max_iterations` allows "
                           "more",
                           (int)steps));
    else if (model->regions.count > MOST_FOR_FORCES)
        tpk_warn(&model->warnings, scratch,
                 "the force engine ran out of iterations; for a map this large, try `preset` "
                 "touching or `preset` geographic");
}

static tpk_status lay_out_frames(run *r, tpk_arena *scratch)
{
    const tpk_options options = tpk_options_of(r->model);
    tpk_sim_adopt_options(r->sim, &options);
    TPK_TRY(tpk_sim_set_observer(r->sim, observe_circles, r));
    for (r->frame = 0; r->frame < tpk_layout_count(r->model); r->frame++)
        TPK_TRY(lay_out_frame(r, scratch));
    comment_on_run(r->model, r->sim, scratch);
    return report(r, 0);
}

tpk_status tpk_lay_out(tpk_model *model, tpk_progress progress)
{
    TPK_TRY(tpk_require_geography(model));
    run r = {.model = model, .sim = tpk_new_simulator(model), .progress = progress};
    if (!r.sim)
        return TPK_OUT_OF_MEMORY(&model->error);
    r.sim->allocator.cancel = model->allocator.cancel;
    tpk_sizes sizes = model->sizes;
    tpk_layouts layouts = model->layouts;
    model->sizes = (tpk_sizes){0};
    model->layouts = (tpk_layouts){.arena = tpk_new_arena(model)};
    tpk_arena scratch = tpk_new_arena(model);
    const tpk_status status = tpk_end_work(model, &scratch, lay_out_frames(&r, &scratch));
    tpk_sim_free(r.sim);
    /* The model holds the pair that is to go while it is dropped, and then gets the other. */
    if (status == TPK_OK) {
        const tpk_sizes old_sizes = sizes;
        const tpk_layouts old_layouts = layouts;
        sizes = model->sizes;
        layouts = model->layouts;
        model->sizes = old_sizes;
        model->layouts = old_layouts;
    }
    tpk_make_stale(model, TPK_SIZES);
    model->sizes = sizes;
    model->layouts = layouts;
    return status;
}
