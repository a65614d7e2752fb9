#include "regions.h"

#include "junctions.h"
#include "nesting.h"
#include "seam.h"

/* A region's main body is its largest part, any part with the first share of its area, and any near
 * part with the second. */
static const double MAJOR_SHARE = 0.2, MINOR_SHARE = 0.02;
static const double NEAR_GAP = 0.25; /* between the boxes, over the root of the largest's area */

tpk_status tpk_prepare_rings(tpk_rings given, double meridian, tpk_arena *arena,
                             tpk_outlines *outlines, tpk_error *error)
{
    const bool are_degrees = given.coordinates == TPK_COORDINATES_LONLAT;
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    const tpk_status status =
        tpk_copy_rings(given, are_degrees ? &scratch : arena, outlines, error);
    if (status == TPK_OK && are_degrees && !isnan(meridian))
        tpk_add_junctions(outlines, &scratch);
    if (status == TPK_OK && are_degrees)
        *outlines = tpk_cut_at_seam(outlines, meridian, arena);
    if (status == TPK_OK)
        tpk_nest_rings(outlines, &scratch);
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    return arena->failed ? TPK_OUT_OF_MEMORY(error) : status;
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

/* By where the regions stand, which can be found in degrees as in any plane. */
static tpk_status choose_projection(tpk_rings given, tpk_arena *scratch, tpk_projection *chosen,
                                    tpk_error *error)
{
    tpk_regions flat = {0};
    TPK_TRY(tpk_prepare_rings(given, NAN, scratch, &flat.outlines, error));
    if (tpk_locate_regions(&flat, scratch))
        *chosen = tpk_choose_projection(flat.anchor, flat.count, scratch);
    return scratch->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}

tpk_status tpk_regions_init(tpk_regions *regions, tpk_rings given, tpk_arena *arena,
                            tpk_error *error)
{
    *regions = (tpk_regions){.coordinates = given.coordinates};
    if (given.coordinates == TPK_COORDINATES_LONLAT && given.count) {
        tpk_arena scratch = tpk_arena_on(arena->allocator);
        const tpk_status status = choose_projection(given, &scratch, &regions->projection, error);
        tpk_arena_clear(&scratch);
        TPK_TRY(status);
        regions->projection_name = tpk_projection_name(&regions->projection, arena);
    }
    tpk_outlines *outlines = &regions->outlines;
    TPK_TRY(tpk_prepare_rings(given, regions->projection.centre.x, arena, outlines, error));
    /* Points alone are more often in small units than on a screen. */
    if (given.coordinates == TPK_COORDINATES_SCREEN && outlines->point_count == given.count)
        regions->coordinates = TPK_COORDINATES_PLANAR;
    if (regions->projection_name)
        tpk_project(&regions->projection, outlines->points, outlines->point_count);
    return tpk_locate_regions(regions, arena) ? TPK_OK : TPK_OUT_OF_MEMORY(error);
}
