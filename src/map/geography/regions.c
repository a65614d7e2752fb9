#include "regions.h"

#include "nesting.h"
#include "seam.h"

/* A region's main body is its largest part, any part with the first share of its area, and any near
 * part with the second. */
static const double MAJOR_SHARE = 0.2, MINOR_SHARE = 0.02;
static const double NEAR_GAP = 0.25; /* between the boxes, over the root of the largest's area */

enum { POINTS_PER_BATCH = 16384 }; /* few enough to stay in the cache */

static tpk_outlines outlines_of(tpk_rings checked, size_t point_count, double meridian,
                                tpk_arena *arena)
{
    tpk_outlines outlines = checked.coordinates == TPK_COORDINATES_LONLAT
                                ? tpk_cut_at_seam(checked, point_count, meridian, arena)
                                : tpk_copy_rings(checked, point_count, arena);
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    tpk_nest_rings(&outlines, &scratch);
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    return outlines;
}

tpk_status tpk_prepare_rings(tpk_rings given, double meridian, tpk_arena *arena,
                             tpk_outlines *outlines, tpk_error *error)
{
    size_t point_count = 0;
    TPK_TRY(tpk_check_rings(given, &point_count, error));
    *outlines = outlines_of(given, point_count, meridian, arena);
    return arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}

/* Of an outer ring and the holes up to `end`. The centroid of an invalid polygon can be anywhere,
 * and the middle of its box then serves. */
static tpk_mass mass_of_part(const tpk_outlines *outlines, const tpk_ring *outer,
                             const tpk_ring *end)
{
    const tpk_mass shell = tpk_mass_of(outlines->points + outer->first, outer->count);
    double area = shell.area;
    vec2 moment = {0, 0};
    for (const tpk_ring *ring = outer + 1; ring < end; ring++) {
        const tpk_mass hole = tpk_mass_of(outlines->points + ring->first, ring->count);
        area -= hole.area;
        moment = add(moment, scale(subtract(shell.centre, hole.centre), hole.area));
    }
    const box bounds = tpk_ring_bounds(outlines, outer);
    const vec2 centroid = add(shell.centre, scale(moment, 1 / area));
    if (area > 0 && box_holds(bounds, disc_box(centroid, 0)))
        return (tpk_mass){area, centroid};
    return (tpk_mass){greater(area, 0), box_centre(bounds)};
}

/* `area` has room for each of the map's rings. */
static void locate_region(const tpk_regions *regions, size_t region, double *area)
{
    const tpk_outlines *outlines = &regions->outlines;
    const tpk_ring *const rings = outlines->rings, *const end =
                                                       rings + regions->first_ring[region + 1];
    const tpk_ring *const first = rings + regions->first_ring[region], *largest = first;
    for (const tpk_ring *outer = first; outer < end; outer = tpk_past_holes(outer, end)) {
        const tpk_mass part = mass_of_part(outlines, outer, tpk_past_holes(outer, end));
        area[outer - rings] = part.area;
        regions->area[region] += part.area;
        if (outer == first || part.area > area[largest - rings]) {
            regions->anchor[region] = part.centre;
            largest = outer;
        }
    }
    const bool has_several = tpk_past_holes(first, end) < end;
    const box near = has_several ? tpk_ring_bounds(outlines, largest) : empty_box();
    for (const tpk_ring *ring = first; ring < end; ring++) {
        const double share = area[ring - rings] / greater(regions->area[region], TPK_TINY);
        bool *is_in_body = &regions->is_in_body[ring - rings];
        if (ring->is_hole)
            *is_in_body = is_in_body[-1];
        else
            *is_in_body = ring == largest || share >= MAJOR_SHARE ||
                          (share >= MINOR_SHARE && box_gap(near, tpk_ring_bounds(outlines, ring)) <=
                                                       NEAR_GAP * sqrt(area[largest - rings]));
    }
}

bool tpk_locate_regions(tpk_regions *regions, tpk_arena *arena)
{
    const tpk_outlines *outlines = &regions->outlines;
    regions->count = outlines->region_count;
    regions->anchor = TPK_NEW(arena, vec2, regions->count);
    regions->area = TPK_NEW(arena, double, regions->count);
    regions->first_ring = TPK_NEW(arena, size_t, regions->count + 1);
    regions->is_in_body = TPK_NEW(arena, bool, outlines->ring_count);
    double *area_of_part = TPK_NEW(arena, double, outlines->ring_count);
    if (arena->failed)
        return false;
    for (size_t r = 0; r < outlines->ring_count; r++)
        regions->first_ring[outlines->rings[r].region + 1] = r + 1;
    for (size_t region = 0; region < regions->count; region++)
        locate_region(regions, region, area_of_part);
    tpk_arena_give_back(arena, area_of_part);
    return true;
}

/* Takes whole regions from the front of the rings, and adds their anchors to the list. */
static void add_anchors_of_batch(tpk_rings *rest, vec2 **anchor, size_t *count, tpk_arena *arena)
{
    tpk_rings batch = *rest;
    size_t point_count = 0;
    for (batch.count = 0; batch.count < rest->count; batch.count++) {
        const bool begins_region = !batch.count || !batch.regions ||
                                   batch.regions[batch.count] != batch.regions[batch.count - 1];
        if (begins_region && point_count >= POINTS_PER_BATCH)
            break;
        point_count += tpk_ring_size(batch, batch.count);
    }
    *rest = (tpk_rings){.coordinates = batch.coordinates,
                        .xy = batch.xy + 2 * point_count,
                        .sizes = batch.sizes ? batch.sizes + batch.count : NULL,
                        .regions = batch.regions ? batch.regions + batch.count : NULL,
                        .holes = batch.holes ? batch.holes + batch.count : NULL,
                        .count = rest->count - batch.count};
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    tpk_regions flat = {.outlines = outlines_of(batch, point_count, NAN, &scratch)};
    const size_t first_region = tpk_given_ring(batch, 0).region;
    for (size_t k = 0; k < flat.outlines.ring_count; k++)
        flat.outlines.rings[k].region -= first_region;
    if (!scratch.failed) {
        flat.outlines.region_count -= first_region;
        tpk_locate_regions(&flat, &scratch);
    }
    arena->failed |= scratch.failed;
    for (size_t k = 0; k < flat.count && !arena->failed; k++)
        TPK_APPEND(arena, *anchor, *count, flat.anchor[k]);
    tpk_arena_clear(&scratch);
}

/* By where the regions stand, which can be found in degrees as in any plane. */
static void choose_projection(tpk_regions *regions, tpk_rings checked, tpk_arena *arena)
{
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    vec2 *anchor = NULL;
    size_t count = 0;
    while (checked.count && !scratch.failed)
        add_anchors_of_batch(&checked, &anchor, &count, &scratch);
    if (!scratch.failed)
        regions->projection = tpk_choose_projection(anchor, count, &scratch);
    regions->projection_name = tpk_projection_name(&regions->projection, arena);
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}

tpk_status tpk_regions_init(tpk_regions *regions, tpk_rings given, tpk_arena *arena,
                            tpk_error *error)
{
    *regions = (tpk_regions){.coordinates = given.coordinates};
    size_t point_count = 0;
    TPK_TRY(tpk_check_rings(given, &point_count, error));
    if (given.coordinates == TPK_COORDINATES_LONLAT && given.count)
        choose_projection(regions, given, arena);
    tpk_outlines *outlines = &regions->outlines;
    *outlines = outlines_of(given, point_count, regions->projection.centre.x, arena);
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    /* Points alone are more often in small units than on a screen. */
    if (given.coordinates == TPK_COORDINATES_SCREEN && outlines->point_count == given.count)
        regions->coordinates = TPK_COORDINATES_PLANAR;
    if (regions->projection_name)
        tpk_project(&regions->projection, outlines->points, outlines->point_count);
    return tpk_locate_regions(regions, arena) ? TPK_OK : TPK_OUT_OF_MEMORY(error);
}
