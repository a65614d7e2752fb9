/* What lies behind the symbols. A base map keeps its true place. The regions' outlines are fitted
 * to the layout, which may have grown or shrunk as a whole. */
#include "drawing.h"

static const double FINEST_DETAIL = 0.6; /* in pixels */
static const double MOST_MARGIN = 0.2;   /* of the symbols' box, that the page grows by for land */
static const double CUT_MARGIN = 0.04;   /* the same where the land has to be cut anyway */
static const double INSET_FILL = 0.92;   /* of its box, that the land of an inset takes */
static const double LAND_MARGIN = 0.002; /* of the symbols' box, for the stroke of a coast */

static const double COAST_WIDTH = 0.6, INSET_LINE_WIDTH = 0.8, INSET_CORNER = 3; /* in pixels */

static const tpk_view AS_IT_IS = {{0, 0}, {1, 1}};

static bool shows_outlines(const tpk_scene *scene)
{
    return scene->style->outlines && scene->regions->ring_count;
}

static tpk_view after(tpk_view first, tpk_view then)
{
    return (tpk_view){tpk_seen(then, first.origin),
                      {first.factor.x * then.factor.x, first.factor.y * then.factor.y}};
}

static bool is_on_mainland(const tpk_scene *scene, size_t region)
{
    return tpk_inset_of(scene->insets, region) == TPK_MAINLAND && tpk_is_drawn(scene, region);
}

/* The shift and uniform scale that take the anchors nearest to the symbols. */
static tpk_view fit_to_layout(const tpk_scene *scene)
{
    const vec2 *position = scene->series.keyframe[scene->series.count - 1].position;
    vec2 from = {0, 0}, to = {0, 0};
    double count = 0, along = 0, spread = 0;
    for (size_t i = 0; i < scene->count; i++)
        if (is_on_mainland(scene, i)) {
            count++;
            from = add(from, scale(subtract(scene->anchor[i], from), 1 / count));
            to = add(to, scale(subtract(position[i], to), 1 / count));
        }
    for (size_t i = 0; i < scene->count; i++)
        if (is_on_mainland(scene, i)) {
            const vec2 offset = subtract(scene->anchor[i], from);
            along += dot(offset, subtract(position[i], to));
            spread += dot(offset, offset);
        }
    const double factor = along > 0 ? along / spread : 1;
    return (tpk_view){subtract(to, scale(from, factor)), {factor, factor}};
}

/* Each side grows to take in the rings nearby, or else by a little. */
static box take_in(box drawn, const tpk_outlines *outlines, tpk_view view)
{
    const box most = widened(drawn, MOST_MARGIN * longer_side(drawn));
    const box cut = widened(drawn, CUT_MARGIN * longer_side(drawn));
    box land = drawn;
    for (size_t k = 0; k < outlines->ring_count; k++) {
        const box bounds = tpk_seen_box(view, tpk_ring_bounds(outlines, &outlines->rings[k]));
        land = boxes_meet(bounds, drawn) ? box_union(land, bounds) : land;
    }
    land = widened(land, LAND_MARGIN * longer_side(drawn));
    return (box){{land.low.x < most.low.x ? cut.low.x : land.low.x,
                  land.low.y < most.low.y ? cut.low.y : land.low.y},
                 {land.high.x > most.high.x ? cut.high.x : land.high.x,
                  land.high.y > most.high.y ? cut.high.y : land.high.y}};
}

box tpk_with_backdrop(const tpk_scene *scene, box drawn)
{
    const box based =
        scene->base_map->ring_count ? take_in(drawn, scene->base_map, AS_IT_IS) : drawn;
    return shows_outlines(scene)
               ? box_union(based, take_in(drawn, scene->regions, fit_to_layout(scene)))
               : based;
}

static void trace_ring(tpk_node_pool *pool, const vec2 *point, size_t count, tpk_view view,
                       box window)
{
    const box near = widened(window, 2);
    vec2 last = {0, 0};
    for (size_t k = 0; k < count; k++) {
        const vec2 p = keep_within(near, tpk_seen(view, point[k]), 0);
        if (k && distance(p, last) < FINEST_DETAIL)
            continue;
        tpk_add_step(pool, k ? TPK_VERB_LINE : TPK_VERB_MOVE, p);
        last = p;
    }
    tpk_add_step(pool, TPK_VERB_CLOSE, last);
}

/* A path for each region that shows in the window. `insets` is NULL to take every region. */
static void put_land(tpk_display_list *out, const tpk_outlines *outlines, tpk_view view, box window,
                     const tpk_insets *insets, int32_t inset)
{
    const tpk_display_node land = {.is_coarse = true};
    size_t open = SIZE_MAX, first = out->pool->step_count;
    for (const tpk_ring *ring = outlines->rings; ring < outlines->rings + outlines->ring_count;
         ring++) {
        const box bounds = tpk_seen_box(view, tpk_ring_bounds(outlines, ring));
        if ((insets && tpk_inset_of(insets, ring->region) != inset) ||
            !boxes_meet(bounds, window) || longer_side(bounds) < FINEST_DETAIL)
            continue;
        if (open != ring->region && open != SIZE_MAX) {
            tpk_add_path(out, land, first);
            first = out->pool->step_count;
        }
        open = ring->region;
        trace_ring(out->pool, outlines->points + ring->first, ring->count, view, window);
    }
    if (open != SIZE_MAX)
        tpk_add_path(out, land, first);
}

/* The regions of an inset, as large as its box allows, but no larger than on the mainland. */
static tpk_view fit_to_inset_box(const tpk_scene *scene, int32_t inset, double most)
{
    box land = empty_box();
    for (size_t k = 0; k < scene->regions->ring_count; k++)
        if (tpk_inset_of(scene->insets, scene->regions->rings[k].region) == inset)
            land = box_union(land, tpk_ring_bounds(scene->regions, &scene->regions->rings[k]));
    const box inset_box = scene->insets->box[inset];
    const double factor =
        lesser(most, INSET_FILL * lesser(box_size(inset_box).x / box_size(land).x,
                                         box_size(inset_box).y / box_size(land).y));
    return (tpk_view){subtract(box_centre(inset_box), scale(box_centre(land), factor)),
                      {factor, factor}};
}

static void put_window(const tpk_drawing *d, int32_t inset, box window)
{
    const tpk_scene *scene = d->scene;
    tpk_display_node node = {.kind = TPK_NODE_WINDOW,
                             .look = tpk_stroke_of(d, TPK_TONE_NO_DATA, COAST_WIDTH)};
    node.look.fill = tpk_paint_of(d, TPK_TONE_LAND);
    node.look.has_round_joins = true;
    tpk_add_box(d->out, node, window);
    if (scene->base_map->ring_count) {
        const tpk_view moved = {inset == TPK_MAINLAND ? (vec2){0, 0} : scene->insets->shift[inset],
                                {1, 1}};
        put_land(d->out, scene->base_map, after(moved, d->page.view), window, NULL, inset);
    }
    if (shows_outlines(scene)) {
        const tpk_view fit = fit_to_layout(scene);
        put_land(d->out, scene->regions,
                 after(inset == TPK_MAINLAND ? fit : fit_to_inset_box(scene, inset, fit.factor.x),
                       d->page.view),
                 window, scene->insets, inset);
    }
    tpk_end_group(d->out);
}

bool tpk_cuts_inset_box(const tpk_drawing *d, box text)
{
    for (size_t k = 0; k < d->scene->insets->count; k++) {
        const box inset_box = tpk_seen_box(d->page.view, d->scene->insets->box[k]);
        if (boxes_meet(inset_box, text) && !box_holds(inset_box, text))
            return true;
    }
    return false;
}

void tpk_put_backdrop(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    const bool has_land = shows_outlines(scene) || scene->base_map->ring_count;
    if (has_land) {
        tpk_open_layer(d, shows_outlines(scene) ? "outlines" : "base-map", (tpk_look){0}, NULL);
        put_window(d, TPK_MAINLAND, d->page.map);
        tpk_end_group(d->out);
    }
    if (!scene->insets->count)
        return;
    tpk_display_node edge = {.look = tpk_stroke_of(d, TPK_TONE_EDGE, INSET_LINE_WIDTH),
                             .radius = INSET_CORNER};
    edge.look.fill = TPK_NO_PAINT;
    tpk_open_layer(d, "insets", (tpk_look){0}, NULL);
    for (int32_t k = 0; k < (int32_t)scene->insets->count; k++) {
        const box inset_box = tpk_seen_box(d->page.view, scene->insets->box[k]);
        if (has_land) {
            tpk_add_box(d->out, (tpk_display_node){.look.fill = tpk_paint_of(d, TPK_TONE_PAPER)},
                        inset_box);
            put_window(d, k, inset_box);
        }
        tpk_add_box(d->out, edge, inset_box);
    }
    tpk_end_group(d->out);
}
