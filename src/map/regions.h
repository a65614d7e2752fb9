/* Polygons and points in the plane, with the place and area of each. */
#ifndef TPK_MAP_REGIONS_H
#define TPK_MAP_REGIONS_H

#include "picture/scene.h"
#include "projection.h"
#include "rings.h"

typedef struct tpk_regions {
    size_t count;
    tpk_coordinates coordinates; /* as they were given */
    tpk_projection projection;   /* these two only if those were degrees */
    const char *projection_name;
    tpk_outlines outlines;
    vec2 *anchor;
    double *area;
    size_t *first_ring; /* of each region, and one more */
    box *land;          /* round the largest part, from the anchor */
} tpk_regions;

/* Checked and nested. Degrees are cut for a projection with this meridian, and stay degrees. */
tpk_status tpk_prepare_rings(tpk_rings given, double meridian, tpk_arena *arena,
                             tpk_outlines *outlines, tpk_error *error);

/* Finds all that follows from the outlines. False if memory is short. */
bool tpk_locate_regions(tpk_regions *regions, tpk_arena *arena);

tpk_status tpk_regions_init(tpk_regions *regions, tpk_rings given, tpk_arena *arena,
                            tpk_error *error);

#endif
