#include "borders.h"

enum { RUN_LENGTH = 12, SAMPLES = 128 };

bool tpk_tree_of_boxes(tpk_tree *tree, tpk_arena *arena, const box *first, size_t stride,
                       size_t count)
{
    vec2 *centre = TPK_NEW(arena, vec2, count);
    double *reach = TPK_NEW(arena, double, count);
    if (arena->failed)
        return false;
    for (size_t k = 0; k < count; k++) {
        const box b = *(const box *)((const char *)first + k * stride);
        centre[k] = box_centre(b);
        /* A little more, for what rounding takes. */
        reach[k] = 0.5001 * longer_side(b);
    }
    return tpk_tree_build(tree, arena, centre, reach, count);
}

static void cut_ring(tpk_borders *borders, const vec2 *point, const tpk_ring *ring)
{
    for (size_t k = 0; k + 1 < ring->count; k++)
        borders->perimeter[ring->region] += distance(point[k], point[k + 1]);
    for (size_t k = 0; k + 1 < ring->count; k += RUN_LENGTH) {
        const size_t segments = fewer(ring->count - 1 - k, RUN_LENGTH);
        borders->runs[borders->run_count++] = (tpk_run){
            point + k, segments, ring->region, bounding_box(point + k, NULL, segments + 1)};
    }
    box *bounds = &borders->bounds[ring->region];
    *bounds = box_union(*bounds, bounding_box(point, NULL, ring->count));
    borders->first_run[ring->region + 1] = borders->run_count;
}

bool tpk_borders_init(tpk_borders *borders, const tpk_regions *regions, tpk_arena *arena)
{
    const tpk_outlines *outlines = &regions->outlines;
    size_t runs = 0;
    for (size_t k = 0; k < outlines->ring_count; k++)
        runs += (outlines->rings[k].count + RUN_LENGTH - 2) / RUN_LENGTH;
    *borders = (tpk_borders){0};
    if (!runs)
        return true;
    borders->runs = TPK_NEW(arena, tpk_run, runs);
    borders->first_run = TPK_NEW(arena, size_t, regions->count + 1);
    borders->perimeter = TPK_NEW(arena, double, regions->count);
    borders->bounds = TPK_NEW(arena, box, regions->count);
    if (arena->failed)
        return false;
    for (size_t i = 0; i < regions->count; i++)
        borders->bounds[i] = empty_box();
    for (size_t k = 0; k < outlines->ring_count; k++)
        cut_ring(borders, outlines->points + outlines->rings[k].first, &outlines->rings[k]);
    return tpk_tree_of_boxes(&borders->tree, arena, &borders->runs->bounds, sizeof(tpk_run), runs);
}

/* Whether a ray from p to the east crosses the run an odd number of times. */
static bool crosses_oddly(const tpk_run *run, vec2 p)
{
    bool odd = false;
    for (const vec2 *a = run->point, *b = a + 1; a < run->point + run->segments; a++, b++)
        if ((a->y > p.y) != (b->y > p.y))
            odd ^= p.x < a->x + (b->x - a->x) * (p.y - a->y) / (b->y - a->y);
    return odd;
}

bool tpk_region_holds(const tpk_borders *borders, size_t region, vec2 p)
{
    if (!box_holds(borders->bounds[region], disc_box(p, 0)))
        return false;
    bool inside = false;
    tpk_walk walk;
    tpk_walk_begin(&walk, &borders->tree, (box){p, {borders->bounds[region].high.x, p.y}});
    for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &borders->tree));)
        for (size_t k = 0; k < TPK_FAN && !isnan(leaf->x[k]); k++)
            if (borders->runs[leaf->index[k]].region == region)
                inside ^= crosses_oddly(&borders->runs[leaf->index[k]], p);
    return inside;
}

double tpk_border_within(const tpk_borders *borders, size_t region, size_t other)
{
    const double pace = borders->perimeter[region] / SAMPLES;
    double within = 0, ahead = pace / 2;
    for (size_t r = borders->first_run[region]; pace > 0 && r < borders->first_run[region + 1]; r++)
        for (size_t k = 0; k < borders->runs[r].segments; k++) {
            const vec2 *point = borders->runs[r].point + k;
            const double side = distance(point[0], point[1]);
            while (ahead < side) {
                if (tpk_region_holds(borders, other, scale_about(point[0], point[1], ahead / side)))
                    within += pace;
                ahead += pace;
            }
            ahead -= side;
        }
    return within;
}
