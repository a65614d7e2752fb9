/* Rings as a caller gives them, and what can be told of one ring alone. */
#ifndef TPK_MAP_RINGS_H
#define TPK_MAP_RINGS_H

#include "base/arena.h"
#include "base/error.h"
#include "map/model/regions.h"

/* Checks them, and closes those that are open. */
tpk_status tpk_copy_rings(tpk_rings given, tpk_arena *arena, tpk_outlines *outlines,
                          tpk_error *error);

/* An area, which is not negative, and its centroid. */
typedef struct tpk_mass {
    double area;
    vec2 centre;
} tpk_mass;

/* Of a closed path. A collapsed one has area 0. One whose loops cancel each other gets an estimate.
 * Both have the middle of their box as the centre. */
tpk_mass tpk_mass_of(const vec2 *point, size_t count);

/* A point within a closed path that has an area. */
vec2 tpk_point_within(const vec2 *point, size_t count);

#endif
