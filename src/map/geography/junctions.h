/* Borders along a parallel or a meridian often lack the points where neighbours meet them. Such a
 * side is straight in degrees but bends when projected, so that its neighbours would miss it. Its
 * junctions are the ends of all other sides on its line that lie within it. */
#ifndef TPK_MAP_JUNCTIONS_H
#define TPK_MAP_JUNCTIONS_H

#include "rings.h"

typedef struct tpk_junction {
    size_t after; /* the index of the given point that begins its side */
    vec2 point;
} tpk_junction;

typedef struct tpk_junctions {
    tpk_junction *item; /* in the order of the rings' points */
    size_t count;
} tpk_junctions;

/* Of checked rings in degrees. If memory is short, the arena says so. */
tpk_junctions tpk_find_junctions(tpk_rings given, size_t point_count, tpk_arena *arena);

#endif
