/* The regions that a given layout lacks. */
#ifndef TPK_TILES_LACKING_H
#define TPK_TILES_LACKING_H

#include "base/edge.h"
#include "base/geometry.h"

typedef struct tpk_fitting {
    size_t count;
    const vec2 *anchor; /* on the map */
    tpk_adjacency neighbours;
    const vec2 *place;   /* of each region that is placed */
    const double *reach; /* from its place to its rim */
    bool *is_placed;
    double widest_water; /* between an island and the nearest region */
    double per_map_unit; /* the unit of the three lengths above */
} tpk_fitting;

typedef struct tpk_missing_region {
    size_t region;
    vec2 target;
    bool is_island; /* none of its neighbours is placed */
} tpk_missing_region;

/* Takes the largest region that has placed neighbours out of the list, and says where it belongs.
 * The caller gives it a place before the next call. One region at least is placed. */
tpk_missing_region tpk_next_missing_region(const tpk_fitting *fitting, uint32_t *lacking,
                                           size_t *count);

#endif
