#include "borders.h"

enum { SAMPLES = 128 };
static const double REACH_PER_SIDE = 0.5001; /* a half, and what rounding takes */

bool tpk_tree_of_boxes(tpk_tree *tree, tpk_arena *arena, const box *boxes, size_t count)
{
    vec2 *centre = TPK_NEW(arena, vec2, count);
    double *reach = TPK_NEW(arena, double, count);
    if (arena->failed)
        return false;
    for (size_t k = 0; k < count; k++) {
        centre[k] = box_centre(boxes[k]);
        reach[k] = REACH_PER_SIDE * longer_side(boxes[k]);
    }
    return tpk_tree_build(tree, arena, centre, reach, count);
}

bool tpk_borders_init(tpk_borders *borders, const tpk_regions *regions, tpk_arena *arena)
{
    const tpk_outlines *outlines = &regions->outlines;
    *borders = (tpk_borders){.first_run = TPK_NEW(arena, size_t, regions->count + 1),
                             .perimeter = TPK_NEW(arena, double, regions->count),
                             .bounds = TPK_NEW(arena, box, regions->count)};
    if (!tpk_runs_init(&borders->runs, outlines, arena))
        return false;
    for (size_t i = 0; i < regions->count; i++)
        borders->bounds[i] = empty_box();
    for (size_t r = 0; r < outlines->ring_count; r++) {
        const tpk_ring *ring = &outlines->rings[r];
        borders->perimeter[ring->region] +=
            tpk_path_length(outlines->points + ring->first, ring->count);
        box *bounds = &borders->bounds[ring->region];
        *bounds = box_union(*bounds, tpk_ring_bounds(outlines, ring));
        borders->first_run[ring->region + 1] = borders->runs.first_of_ring[r + 1];
    }
    return !borders->runs.count ||
           tpk_tree_of_boxes(&borders->tree, arena, borders->runs.bounds[0], borders->runs.count);
}

bool tpk_region_holds(const tpk_borders *borders, size_t region, vec2 p)
{
    return box_holds(borders->bounds[region], disc_box(p, 0)) &&
           tpk_runs_enclose(&borders->runs, borders->first_run[region],
                            borders->first_run[region + 1], p);
}

double tpk_border_within(const tpk_borders *borders, size_t region, size_t other)
{
    const double pace = borders->perimeter[region] / SAMPLES;
    double within = 0, ahead = pace / 2;
    for (size_t r = borders->first_run[region]; pace > 0 && r < borders->first_run[region + 1]; r++)
        for (size_t k = 0; k < borders->runs.run[r].segments; k++) {
            const vec2 *point = borders->runs.run[r].point + k;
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
