/* Rings as a caller gives them, and what can be told of one ring alone. */
#ifndef TPK_MAP_RINGS_H
#define TPK_MAP_RINGS_H

#include "base/arena.h"
#include "base/error.h"
#include "map/model/regions.h"

static inline size_t tpk_ring_size(tpk_rings given, size_t ring)
{
    return given.sizes ? (size_t)given.sizes[ring] : 1;
}

/* Without its points. */
static inline tpk_ring tpk_given_ring(tpk_rings given, size_t ring)
{
    return (tpk_ring){.region = given.regions ? (size_t)given.regions[ring] : ring,
                      .is_hole = given.holes && given.holes[ring]};
}

tpk_status tpk_check_rings(tpk_rings given, size_t *point_count, tpk_error *error);

/* Of rings that were checked. Those that are open are closed. Empty if memory is short. */
tpk_outlines tpk_copy_rings(tpk_rings given, size_t point_count, tpk_arena *arena);

/* An area, which is not negative, and its centroid. */
typedef struct tpk_mass {
    double area;
    vec2 centre;
} tpk_mass;

/* Of a closed path. A collapsed one has area 0. One whose loops cancel each other gets an estimate.
 * Both have the middle of their box as the centre. */
tpk_mass tpk_mass_of(const vec2 *point, size_t count);

/* The area alone. */
double tpk_area_of(const vec2 *point, size_t count);

/* A point within a closed path that has an area. */
vec2 tpk_point_within(const vec2 *point, size_t count);

#endif
