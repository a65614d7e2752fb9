/* The circles or squares of a given layout. They stay where they are unless some overlap. Then the
 * attempt that moves them least is kept: settling alone, the preset `geographic`, or settling among
 * pins on those that the other two hardly moved. */
#include <string.h>

#include "base/order.h"
#include "layouts.h"
#include "map/tiles/lacking.h"
#include "vacancy.h"

static const double SAME_SCALE = 1e-9;
static const double SAME_RADIUS = 1e-4; /* in mean radii; a spreadsheet may have rounded it */
static const double FAR_OFF = 0.2;      /* of the map's diagonal */

static const double NUDGE = 0.1; /* in mean radii */
enum { FEW_OVERLAPS = 50 };

size_t tpk_given_frame_for(const tpk_model *model, size_t layout)
{
    const tpk_given *given = &model->given;
    const tpk_columns frames = tpk_size_columns(model);
    const char *name = frames.count ? frames.column[layout].name : "";
    if (layout < given->frame_count && strcmp(given->frame_name[layout], name) == 0)
        return layout;
    return fewer(tpk_find_given_frame(given, name), given->frame_count - 1);
}

tpk_status tpk_report_lacking(tpk_model *model, const uint32_t *lacking, size_t count,
                              tpk_arena *scratch)
{
    const tpk_column *names = count ? tpk_region_names(model, scratch) : NULL;
    tpk_examples list = {.text.arena = scratch};
    for (size_t k = 0; k < count; k++)
        tpk_add_example(&list, tpk_name_of(names, lacking[k], scratch));
    if (count > TPK_MAX_LACKING || 2 * count > model->regions.count)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT,
                        "the layout lacks %zu of the %zu regions; at most half of them, and no "
                        "more than %d, can be fitted in: %s",
                        count, model->regions.count, TPK_MAX_LACKING, tpk_string(&list.text));
    if (count)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "fitted in %zu region%s that the layout lacks: %s", count,
                           tpk_plural(count), tpk_string(&list.text)));
    return TPK_OK;
}

double tpk_given_scale(const tpk_model *model, const tpk_sizes *sizes, tpk_arena *scratch)
{
    const tpk_given *given = &model->given;
    const size_t layout = sizes->layout_count - 1, frame = tpk_given_frame_for(model, layout);
    tpk_site *ratio = TPK_NEW(scratch, tpk_site, given->count);
    size_t count = 0;
    for (const tpk_given_row *r = given->row; ratio && r < given->row + given->count; r++)
        if (r->frame == frame && r->radius > 0 && sizes->radius[layout][r->region] > 0)
            ratio[count++] = site_at((vec2){r->radius / sizes->radius[layout][r->region], 0}, 0);
    const double median = count ? tpk_median_site(ratio, count).x : 1;
    return fabs(median - 1) < SAME_SCALE ? 1 : median;
}

typedef struct circles {
    tpk_model *model;
    const tpk_sim *sim;
    tpk_arena *scratch;
    vec2 *position;
    bool *is_given;
    size_t resized;
} circles;

static tpk_status take_rows(circles *c, size_t layout)
{
    tpk_model *model = c->model;
    const size_t frame = tpk_given_frame_for(model, layout);
    const double tolerance = SAME_RADIUS * tpk_mean_radius(&c->sim->input);
    for (const tpk_given_row *r = model->given.row; r < model->given.row + model->given.count;
         r++) {
        if (r->frame != frame || isnan(r->position.x) || isnan(r->position.y))
            continue;
        if (c->is_given[r->region])
            return TPK_FAIL(
                &model->error, TPK_ERROR_INVALID, "the layout has \"%.60s\" twice",
                tpk_name_of(tpk_region_names(model, c->scratch), r->region, c->scratch));
        c->is_given[r->region] = true;
        c->position[r->region] = r->position;
        c->resized += fabs(r->radius - model->sizes.radius[layout][r->region]) > tolerance;
    }
    return TPK_OK;
}

static void warn_if_far_off(const circles *c)
{
    const tpk_regions *regions = &c->model->regions;
    tpk_site *moved = TPK_NEW(c->scratch, tpk_site, regions->count);
    size_t count = 0;
    for (size_t i = 0; moved && i < regions->count; i++)
        if (c->is_given[i])
            moved[count++] = site_at(subtract(c->position[i], regions->anchor[i]), i);
    const box land = bounding_box(regions->anchor, c->sim->input.radius, regions->count);
    const bool has_places = longer_side(bounding_box(regions->anchor, NULL, regions->count)) > 0;
    if (count && has_places &&
        length(tpk_median_site(moved, count)) > FAR_OFF * length(box_size(land)))
        tpk_warn(&c->model->warnings, c->scratch,
                 "the layout lies away from the map; was it made in another projection?");
}

static tpk_status fit_in_lacking(const circles *c)
{
    const tpk_input *input = &c->sim->input;
    uint32_t *lacking = TPK_NEW(c->scratch, uint32_t, input->count);
    tpk_fitting fitting = {.count = input->count,
                           .anchor = c->model->regions.anchor,
                           .place = c->position,
                           .reach = input->radius,
                           .is_placed = c->is_given,
                           .widest_water = HUGE_VAL,
                           .per_map_unit = 1};
    if (!lacking ||
        !tpk_adjacency_init(&fitting.neighbours, c->scratch, input->count,
                            c->model->geography.edges.edge, c->model->geography.edges.count))
        return TPK_OUT_OF_MEMORY(&c->model->error);
    size_t count = 0;
    for (uint32_t i = 0; i < input->count; i++)
        if (!c->is_given[i])
            lacking[count++] = i;
    TPK_TRY(tpk_report_lacking(c->model, lacking, count, c->scratch));
    const tpk_standing others = {input->count, c->position, input->radius, c->is_given,
                                 c->sim->options.shape};
    const double gap = greater(c->sim->options.spacing - c->sim->options.overlap_tolerance, 0) *
                       tpk_mean_radius(input) / 2;
    while (count) {
        const tpk_missing_region n = tpk_next_missing_region(&fitting, lacking, &count);
        c->is_given[n.region] = false;
        c->position[n.region] =
            tpk_nearest_vacancy(others, n.target, input->radius[n.region] + gap, c->scratch);
        c->is_given[n.region] = true;
    }
    return TPK_OK;
}

/* ---- Parting ---- */

/* The circles are at home where the layout has them. */
static tpk_status load_helper(tpk_sim *helper, const circles *c)
{
    const tpk_input *input = &c->sim->input;
    TPK_TRY(tpk_sim_set_preset(helper, "geographic"));
    helper->options.shape = c->sim->options.shape;
    helper->options.spacing = c->sim->options.spacing;
    helper->options.seed = c->sim->options.seed;
    TPK_TRY(tpk_sim_set_circles(helper, (const double *)c->position, input->radius, input->count));
    if (tpk_pin_count(input))
        TPK_TRY(tpk_sim_set_pins(helper, input->pinned, input->count));
    const box bounds = input->bounds;
    if (input->has_bounds)
        TPK_TRY(
            tpk_sim_set_bounds(helper, bounds.low.x, bounds.low.y, bounds.high.x, bounds.high.y));
    return TPK_OK;
}

typedef struct parting {
    tpk_sim *helper;
    double overlaps;
    double moved; /* the mean of the best attempt, in mean radii */
    vec2 *best;
} parting;

static tpk_status attempt(parting *p, bool settles_alone)
{
    double moved = 0;
    TPK_TRY(tpk_sim_reset(p->helper));
    TPK_TRY(settles_alone ? tpk_sim_run_stage(p->helper, TPK_STAGE_SETTLE)
                          : tpk_sim_run(p->helper));
    TPK_TRY(tpk_sim_get_measure(p->helper, TPK_MEASURE_MOVED, &moved));
    if (p->moved == 0 || moved < p->moved) {
        tpk_sim_export(p->helper, p->best);
        p->moved = moved;
    }
    return TPK_OK;
}

/* Where that leaves no room, the best attempt so far stands. */
static tpk_status attempt_with_clear_circles_pinned(parting *p, const circles *c)
{
    const tpk_input *input = &c->sim->input;
    const double nudge = NUDGE * tpk_mean_radius(input);
    uint8_t *pinned = TPK_NEW(c->scratch, uint8_t, input->count);
    if (!pinned)
        return TPK_ERROR_NO_MEMORY;
    for (size_t i = 0; i < input->count; i++)
        pinned[i] = distance(p->best[i], c->position[i]) < nudge;
    TPK_TRY(tpk_sim_set_pins(p->helper, pinned, input->count));
    const tpk_status status = attempt(p, true);
    return status == TPK_ERROR_NO_MEMORY ? status : TPK_OK;
}

static tpk_status part_overlaps(parting *p, const circles *c)
{
    TPK_TRY(load_helper(p->helper, c));
    TPK_TRY(tpk_sim_get_measure(p->helper, TPK_MEASURE_OVERLAPS, &p->overlaps));
    if (p->overlaps == 0 || !c->model->settings.mend)
        return TPK_OK;
    TPK_TRY(attempt(p, true));
    TPK_TRY(attempt(p, false));
    if (p->overlaps <= FEW_OVERLAPS)
        TPK_TRY(attempt_with_clear_circles_pinned(p, c));
    memcpy(c->position, p->best, c->sim->input.count * sizeof *p->best);
    return TPK_OK;
}

static void report_parting(const circles *c, size_t overlaps, double moved)
{
    tpk_text message = {.arena = c->scratch};
    if (c->resized)
        tpk_put(&message, "%zu size%s from the layout's", c->resized,
                c->resized == 1 ? " differs" : "s differ");
    if (overlaps)
        tpk_put(&message, "%s%zu pair%s in the layout", c->resized ? "; " : "", overlaps,
                overlaps == 1 ? " overlaps" : "s overlap");
    if (moved > 0)
        tpk_put(&message, ", and parting them moved the mean symbol by %.*f of its radius", 3,
                moved);
    if (message.length)
        tpk_warn(&c->model->warnings, c->scratch, tpk_string(&message));
}

tpk_status tpk_take_given_circles(tpk_model *model, const tpk_sim *sim, size_t layout,
                                  vec2 *position, tpk_arena *scratch)
{
    circles c = {.model = model,
                 .sim = sim,
                 .scratch = scratch,
                 .position = position,
                 .is_given = TPK_NEW(scratch, bool, model->regions.count)};
    if (!c.is_given)
        return TPK_OUT_OF_MEMORY(&model->error);
    TPK_TRY(take_rows(&c, layout));
    warn_if_far_off(&c);
    TPK_TRY(fit_in_lacking(&c));
    parting p = {.best = TPK_NEW(scratch, vec2, model->regions.count)};
    p.helper = p.best ? tpk_new_simulator(model) : NULL;
    if (!p.helper)
        return TPK_OUT_OF_MEMORY(&model->error);
    const tpk_status status = tpk_relay(model, p.helper, part_overlaps(&p, &c));
    tpk_sim_free(p.helper);
    if (status == TPK_OK)
        report_parting(&c, (size_t)p.overlaps, p.moved);
    return status;
}
