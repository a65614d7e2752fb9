/* The regions of a mosaic: their tiles, the borders between them, and the places of their labels.
 */
#include "base/apportion.h"
#include "base/order.h"
#include "drawing.h"

/* In radii of a tile, and at most in pixels. */
static const double SEAM = 0.07, MOST_SEAM = 1, BORDER = 0.26, MOST_BORDER = 4, LEAST_BORDER = 0.8;
static const double LEAST_SEAMED_TILE = 2.5; /* radius, in pixels; smaller ones would only pale */
static const double OFF_CENTRE = 0.15;       /* what a label's distance from the centroid costs */
static const double TALL = 1.5;              /* a height over a width */
static const double LARGER = 1.001; /* so that rounding does not choose among equal pieces */
static const float SEAM_OPACITY = 0.35F;
enum { MOST_SPOTS_TRIED = 300 };

static double depth_within(const tpk_outlines *outlines, size_t first, size_t end, vec2 p)
{
    double depth = HUGE_VAL;
    bool is_inside = false;
    for (const tpk_ring *ring = outlines->rings + first; ring < outlines->rings + end; ring++)
        for (const vec2 *a = outlines->points + ring->first, *last = a + ring->count - 1; a < last;
             a++) {
            depth = lesser(depth, distance_to_segment(p, a[0], a[1]));
            is_inside ^= (a[0].y > p.y) != (a[1].y > p.y) && p.x < tpk_crossing_at(a[0], a[1], p.y);
        }
    return is_inside ? depth : 0;
}

/* Of a region's largest piece. */
static vec2 main_centroid(const tpk_outlines *outlines, size_t first, size_t end)
{
    vec2 centroid = {0, 0};
    double largest = 0;
    for (const tpk_ring *ring = outlines->rings + first; ring < outlines->rings + end; ring++) {
        const vec2 *point = outlines->points + ring->first;
        const double area = fabs(tpk_signed_area(point, ring->count));
        if (area > LARGER * largest) {
            centroid = tpk_centroid(point, ring->count);
            largest = area;
        }
    }
    return centroid;
}

/* The centroid is tried, then centres of tiles, and the places half way to those. */
static vec2 find_spot(const tpk_tiles *tiles, const tpk_outlines *outlines, size_t first,
                      size_t end, double *depth)
{
    const size_t region = outlines->rings[first].region;
    const vec2 *centre = tiles->centre + tiles->first[region];
    const size_t count = tpk_tile_count_of(tiles, region);
    const size_t tried = fewer(count, MOST_SPOTS_TRIED);
    const vec2 centroid = main_centroid(outlines, first, end);
    vec2 best = centroid;
    *depth = depth_within(outlines, first, end, best);
    double most = *depth > 0 ? *depth : -HUGE_VAL;
    for (size_t k = 0; k < 2 * tried; k++) {
        const vec2 p = scale_about(centroid, centre[k / 2 * count / tried], k % 2 ? 0.5 : 1);
        const double own = depth_within(outlines, first, end, p);
        if (own > 0 && own - OFF_CENTRE * distance(p, centroid) > most) {
            most = own - OFF_CENTRE * distance(p, centroid);
            best = p;
            *depth = own;
        }
    }
    return best;
}

tpk_keyframe tpk_label_spots(const tpk_scene *scene, tpk_keyframe centroids)
{
    const tpk_outlines outlines = tpk_territories_of_regions(scene).outlines;
    vec2 *spot = tpk_arena_copy(scene->arena, centroids.position, scene->count, sizeof *spot);
    double *room = TPK_NEW(scene->arena, double, scene->count);
    if (scene->arena->failed)
        return centroids;
    for (size_t first = 0, end = 1; first < outlines.ring_count; first = end++) {
        const size_t region = outlines.rings[first].region;
        while (end < outlines.ring_count && outlines.rings[end].region == region)
            end++;
        spot[region] = find_spot(&scene->tiles, &outlines, first, end, &room[region]);
    }
    return (tpk_keyframe){.frame = centroids.frame, .position = spot, .radius = room};
}

static void trace(const tpk_drawing *d, const vec2 *point, size_t count, bool is_closed)
{
    for (size_t k = 0; k < count; k++)
        tpk_add_step(d->out->pool, k ? TPK_VERB_LINE : TPK_VERB_MOVE,
                     tpk_seen(d->page.view, point[k]));
    if (is_closed && count)
        tpk_add_step(d->out->pool, TPK_VERB_CLOSE, tpk_seen(d->page.view, *point));
}

static void trace_tile(const tpk_drawing *d, vec2 centre)
{
    vec2 corner[TPK_MOST_CORNERS];
    const size_t corners = tpk_corners_of(d->scene->tiles.shape, corner);
    for (size_t k = 0; k < corners; k++)
        corner[k] = add(centre, scale(corner[k], d->scene->tiles.radius));
    trace(d, corner, corners, true);
}

/* Some of a region's tiles, as one path. */
static void put_tiles(const tpk_subject *s, const tpk_site *tile, size_t count, unsigned fill,
                      uint32_t part_plus_one)
{
    const tpk_drawing *d = s->drawing;
    if (!count)
        return;
    const size_t first = d->out->pool->step_count;
    for (size_t k = 0; k < count; k++)
        trace_tile(d, d->scene->tiles.centre[tile[k].index]);
    tpk_display_node node = tpk_node_for(s, (tpk_look){.fill = tpk_paint(fill)});
    node.part_plus_one = part_plus_one;
    tpk_add_path(d->out, node, first);
    tpk_put_jumps(tpk_begin_tooltip(s), d->scene, &d->timeline, "fill", tpk_fill_track, s);
}

/* The tiles are shared among the parts by largest remainders, and each part takes a run of them
 * from left to right, or down a tall region. */
static void put_parts(const tpk_subject *s, tpk_site *tile, size_t count, tpk_arena *scratch)
{
    const tpk_columns parts = s->drawing->scene->parts;
    double *value = TPK_NEW(scratch, double, parts.count);
    uint32_t *share = TPK_NEW(scratch, uint32_t, parts.count);
    if (scratch->failed)
        return;
    for (size_t k = 0; k < parts.count; k++)
        value[k] = parts.column[k].number[s->region];
    tpk_share_out(value, NULL, parts.count, count, share, scratch);
    const vec2 size = box_size(tpk_site_bounds(tile, count));
    tpk_sort(tile, count, size.y > TALL * size.x);
    tpk_open_region(s, false);
    for (size_t k = 0; k < parts.count; tile += share[k++])
        put_tiles(s, tile, share[k], s->drawing->palette.colour[k], (uint32_t)k + 1);
    tpk_end_group(s->drawing->out);
}

static void put_region(const tpk_subject *s)
{
    const tpk_drawing *d = s->drawing;
    const tpk_tiles *tiles = &d->scene->tiles;
    const size_t first = tiles->first[s->region], count = tiles->first[s->region + 1] - first;
    tpk_arena scratch = tpk_arena_on(d->scene->arena->allocator);
    tpk_site *tile = TPK_NEW(&scratch, tpk_site, count);
    const vec2 step = scale(tpk_lattice_step(tiles->shape), tiles->radius);
    for (size_t k = 0; tile && k < count; k++) {
        /* Whole steps, so that the tiles of a column tie exactly. */
        const vec2 away = subtract(tiles->centre[first + k], tiles->centre[first]);
        tile[k] = site_at((vec2){step.x * round(away.x / step.x), -step.y * round(away.y / step.y)},
                          first + k);
    }
    if (tile && count && d->scene->parts.count &&
        tpk_class_in(&d->palette.classes, d->scene, 0, s->region) != TPK_MISSING)
        put_parts(s, tile, count, &scratch);
    else if (tile)
        put_tiles(s, tile, count, tpk_fill_in(s, tpk_still(d)), 0);
    d->scene->arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}

void tpk_put_mosaic(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    const double size = scene->tiles.radius * d->page.pixels_per_unit;
    tpk_look seams = tpk_stroke_of(d, TPK_TONE_PAPER,
                                   size < LEAST_SEAMED_TILE ? 0 : lesser(SEAM * size, MOST_SEAM));
    seams.stroke_opacity = SEAM_OPACITY;
    tpk_open_layer(d, "tiles", seams, NULL);
    for (tpk_subject s = {d, 0}; s.region < scene->count; s.region++)
        put_region(&s);
    tpk_end_group(d->out);
    tpk_display_node borders = {
        .layer = tpk_layer_name(d, "region-borders"),
        .look = tpk_stroke_of(d, TPK_TONE_PAPER, clamp(BORDER * size, LEAST_BORDER, MOST_BORDER)),
        .attributes = TPK_INERT};
    borders.look.fill = TPK_NO_PAINT;
    borders.look.has_round_joins = borders.look.has_round_caps = true;
    const tpk_territories regions = tpk_territories_of_regions(scene);
    const size_t first = d->out->pool->step_count;
    for (size_t k = 0; k < regions.border_count; k++)
        trace(d, regions.border_points + regions.borders[k].first, regions.borders[k].count, false);
    tpk_add_path(d->out, borders, first);
}

void tpk_put_highlighted_regions(const tpk_drawing *d)
{
    const tpk_outlines outlines = tpk_territories_of_regions(d->scene).outlines;
    const size_t first = d->out->pool->step_count;
    for (size_t k = 0; k < outlines.ring_count; k++)
        if (d->scene->highlighted[outlines.rings[k].region])
            trace(d, outlines.points + outlines.rings[k].first, outlines.rings[k].count, true);
    tpk_add_path(d->out, (tpk_display_node){0}, first);
}
