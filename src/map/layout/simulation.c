/* From a map to a simulator, and back. Loading stamps the simulator with a hash of the sizes, so a
 * layout that was made for other regions, edges, groups or sizes is told from one of this map. */
#include <string.h>

#include "base/order.h"
#include "layouts.h"
#include "review.h"

enum { MOST_SHOTS = 64, FILM_POINTS = 500000 };

tpk_sim *tpk_new_simulator(const tpk_model *model)
{
    const tpk_allocator *from = &model->allocator;
    return tpk_sim_new_with_allocator(from->allocate, from->release, from->user);
}

/* A simulator that was given its circles by hand has no stamp, and is known by its radii alone. */
static tpk_status check_match(tpk_model *model, const tpk_sim *sim)
{
    if (!sim)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "the simulator is NULL");
    if (!model->sizes.layout_count || sim->input.count != model->regions.count ||
        (sim->stamp && sim->stamp != model->sizes.stamp))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "the simulator does not hold this map as it is now; load frame 0 first");
    if (tpk_symbol_for(&sim->options) != model->sizes.symbol)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "the simulator's `shape` has changed; load frame 0 again");
    return TPK_OK;
}

static tpk_status check_radii(tpk_model *model, const tpk_sim *sim, size_t frame)
{
    for (size_t i = 0; i < model->regions.count; i++)
        if (sim->input.radius[i] != model->sizes.radius[frame][i])
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                            "the simulator does not hold the radii of frame %zu; load it first",
                            frame);
    return TPK_OK;
}

static bool is_blank(const tpk_model *model, size_t frame)
{
    for (size_t i = 0; i < model->regions.count; i++)
        if (model->sizes.radius[frame][i] > 0)
            return false;
    return true;
}

static tpk_status load_later_frame(tpk_model *model, tpk_sim *sim, size_t frame)
{
    TPK_TRY(check_match(model, sim));
    TPK_TRY(tpk_relay(model, sim,
                      tpk_sim_set_radii(sim, model->sizes.radius[frame], model->regions.count)));
    /* Frames without a circle leave no layout to go on from. */
    for (size_t before = 0; before < frame; before++)
        if (!is_blank(model, before))
            return TPK_OK;
    return tpk_relay(model, sim, tpk_sim_reset(sim));
}

static tpk_status load_simulator(tpk_model *model, const tpk_sizes *sizes, size_t frame,
                                 tpk_sim *sim)
{
    tpk_arena scratch = tpk_new_arena(model);
    if (tpk_style_of(model).flip_y && !model->settings.has_flip_y)
        tpk_warn(&model->warnings, &scratch,
                 "the map seems to be in screen pixels, so pictures have y downwards; `flip_y` "
                 "false turns them over");
    const tpk_map_input given = {.count = model->regions.count,
                                 .position = model->regions.anchor,
                                 .radius = sizes->radius[frame],
                                 .edges = model->geography.edges.edge,
                                 .edge_count = model->geography.edges.count,
                                 .group = tpk_groups_of(model, &scratch).of,
                                 .islet_edges = model->geography.borders.by_islets,
                                 .crossings = sizes->crossings,
                                 .stamp = sizes->stamp};
    const tpk_status status =
        scratch.failed || model->warnings.arena.failed ? TPK_OK : tpk_sim_begin_map(sim, &given);
    return tpk_end_work(model, &scratch, tpk_relay(model, sim, status));
}

static tpk_status load_afresh(tpk_model *model, tpk_sim *sim, size_t frame)
{
    if (tpk_symbol_for(&sim->options) == TPK_SQUARE && tpk_tile_shape(model))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "`shape` cannot apply to a `grid`, whose tiles have their own");
    if (model->sizes.layout_count && model->sizes.symbol == tpk_symbol_for(&sim->options) &&
        tpk_sizes_fit_frame(model)) {
        TPK_TRY(load_simulator(model, &model->sizes, frame, sim));
        model->layouts.film_length = model->layouts.film_seen = 0;
        return TPK_OK;
    }
    tpk_sizes sizes;
    TPK_TRY(tpk_make_sizes(model, tpk_symbol_for(&sim->options), &sizes));
    const tpk_status status = load_simulator(model, &sizes, frame, sim);
    if (status != TPK_OK) {
        tpk_arena_clear(&sizes.arena);
        return status;
    }
    tpk_make_stale(model, TPK_SIZES);
    model->sizes = sizes;
    return TPK_OK;
}

tpk_status tpk_load_frame(tpk_model *model, tpk_sim *sim, size_t frame)
{
    TPK_TRY(tpk_relay(model, sim, tpk_sim_check_idle(sim)));
    return frame && !tpk_tile_shape(model) ? load_later_frame(model, sim, frame)
                                           : load_afresh(model, sim, frame);
}

tpk_status tpk_require_measuring_sim(tpk_model *model, size_t frame, tpk_sim **measuring_sim)
{
    TPK_TRY(tpk_require_layout(model, frame));
    tpk_layouts *layouts = &model->layouts;
    const tpk_layout *kept = &layouts->frame[frame];
    if (!layouts->measuring_sim || layouts->measured_frame != frame) {
        tpk_sim *sim = tpk_new_simulator(model);
        if (!sim)
            return TPK_OUT_OF_MEMORY(&model->error);
        tpk_sim_adopt_options(sim, &kept->options);
        const tpk_status status = load_simulator(model, &model->sizes, frame, sim);
        tpk_sim_free(status == TPK_OK ? layouts->measuring_sim : sim);
        TPK_TRY(status);
        memcpy(sim->input.position, kept->position, model->regions.count * sizeof(vec2));
        sim->report = kept->report;
        sim->mosaic = kept->mosaic;
        layouts->measuring_sim = sim;
        layouts->measured_frame = frame;
    }
    *measuring_sim = layouts->measuring_sim;
    return TPK_OK;
}

/* The last step of keeping a layout that the simulator did not make, for its measures. */
static tpk_status hand_to_simulator(tpk_model *model, tpk_sim *sim, const vec2 *position,
                                    const tpk_arena *scratch)
{
    TPK_TRY(tpk_check_memory(model, scratch));
    return tpk_relay(model, sim,
                     tpk_sim_set_positions(sim, (const double *)position, model->regions.count));
}

/* The force engine has nothing that brings back a circle which its first stage has flung out. */
static void warn_of_faults(tpk_model *model, tpk_sim *sim, tpk_arena *scratch)
{
    if (sim->state == TPK_COLD && !is_blank(model, 0))
        tpk_warn(&model->warnings, scratch,
                 "the layout was neither run nor given, so its symbols stand at their anchors and "
                 "may overlap; call tpk_sim_run() before tpk_map_keep_layout()");
    double strays = 0;
    if (sim->options.solver == TPK_SOLVER_FORCES &&
        tpk_sim_get_measure(sim, TPK_MEASURE_STRAYS, &strays) == TPK_ERROR_NO_MEMORY)
        scratch->failed = true;
    if (strays > 0)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch,
                           "%.*f circle%s strayed far from all neighbours; try `preset` touching",
                           0, strays, strays == 1 ? " has" : "s have"));
}

/* `position` holds the simulator's layout, and then the one to keep. */
static tpk_status finish_layout(tpk_model *model, tpk_sim *sim, size_t frame, vec2 *position,
                                tpk_arena *scratch)
{
    if (!model->given.count)
        warn_of_faults(model, sim, scratch);
    TPK_TRY(tpk_check_memory(model, scratch));
    if (model->given.count)
        TPK_TRY(tpk_take_given_circles(model, sim, frame, position, scratch));
    /* A long series would repeat itself, so its first and last frames stand for it. */
    if (frame == 0 || frame + 1 == model->sizes.layout_count)
        tpk_review_symbols(model, sim, frame, position, scratch);
    return model->given.count ? hand_to_simulator(model, sim, position, scratch) : TPK_OK;
}

tpk_status tpk_keep_layout(tpk_model *model, tpk_sim *sim, size_t frame, tpk_progress progress)
{
    TPK_TRY(check_match(model, sim));
    TPK_TRY(check_radii(model, sim, frame));
    if (tpk_tile_shape(model))
        return tpk_keep_tiles(model, sim, frame, progress);
    tpk_layouts *layouts = &model->layouts;
    if (!layouts->frame)
        layouts->frame = TPK_NEW(&layouts->arena, tpk_layout, model->sizes.layout_count);
    vec2 *position = layouts->frame ? TPK_NEW(&layouts->arena, vec2, model->regions.count) : NULL;
    if (!position)
        return TPK_OUT_OF_MEMORY(&model->error);
    tpk_sim_export(sim, position);
    tpk_arena scratch = tpk_new_arena(model);
    const tpk_status status =
        tpk_end_work(model, &scratch, finish_layout(model, sim, frame, position, &scratch));
    tpk_layout *kept = &layouts->frame[frame];
    tpk_arena_give_back(&layouts->arena, status == TPK_OK ? kept->position : position);
    TPK_TRY(status);
    *kept = (tpk_layout){.position = position, .options = sim->options, .report = sim->report};
    tpk_make_stale(model, TPK_INSETS);
    return TPK_OK;
}

/* When the film is full, every other keyframe is dropped and the interval doubles. */
tpk_status tpk_record(tpk_model *model, const tpk_sim *sim)
{
    TPK_TRY(check_match(model, sim));
    tpk_layouts *layouts = &model->layouts;
    if (!layouts->film)
        layouts->film = TPK_NEW(&layouts->arena, vec2 *, MOST_SHOTS);
    if (!layouts->film)
        return TPK_OUT_OF_MEMORY(&model->error);
    if (!layouts->film_seen)
        layouts->film_interval = 1;
    const size_t most = 2 * fewer(FILM_POINTS / 2 / (model->regions.count + 1) + 2, MOST_SHOTS / 2);
    if (layouts->film_seen % layouts->film_interval == 0) {
        if (layouts->film_length == most) {
            layouts->film_length /= 2;
            layouts->film_interval *= 2;
            for (size_t k = 1; k < layouts->film_length; k++) {
                vec2 *dropped = layouts->film[k];
                layouts->film[k] = layouts->film[2 * k];
                layouts->film[2 * k] = dropped;
            }
        }
        vec2 **keyframe = &layouts->film[layouts->film_length];
        if (!*keyframe)
            *keyframe = TPK_NEW(&layouts->arena, vec2, model->regions.count);
        if (!*keyframe)
            return TPK_OUT_OF_MEMORY(&model->error);
        tpk_sim_export(sim, layouts->film[layouts->film_length++]);
    }
    layouts->film_seen++;
    return TPK_OK;
}
