/* Polygons and points, as rings that belong to regions. */
#ifndef TPK_OUTLINES_H
#define TPK_OUTLINES_H

#include "geometry.h"

/* A ring ends on its first point, unless that is its only one. */
typedef struct tpk_ring {
    size_t region, first, count;
    bool is_hole; /* in the nearest outer ring before it */
} tpk_ring;

typedef struct tpk_outlines {
    vec2 *points;
    tpk_ring *rings; /* in the order of their regions */
    size_t point_count, ring_count, region_count;
} tpk_outlines;

static inline box tpk_ring_bounds(const tpk_outlines *outlines, const tpk_ring *ring)
{
    return bounding_box(outlines->points + ring->first, NULL, ring->count);
}

/* The next outer ring, or `end`. */
static inline const tpk_ring *tpk_past_holes(const tpk_ring *outer, const tpk_ring *end)
{
    const tpk_ring *ring = outer + 1;
    while (ring < end && ring->is_hole)
        ring++;
    return ring;
}

/* The x at which the line from a to b has this y. */
static inline double tpk_crossing_at(vec2 a, vec2 b, double y)
{
    return a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
}

static inline double tpk_path_length(const vec2 *point, size_t count)
{
    double sum = 0;
    for (size_t k = 0; k + 1 < count; k++)
        sum += distance(point[k], point[k + 1]);
    return sum;
}

/* Of a closed path. Positive if it winds anticlockwise. */
static inline double tpk_signed_area(const vec2 *point, size_t count)
{
    double twice = 0;
    for (size_t k = 1; k + 1 < count; k++)
        twice += cross(subtract(point[k], point[0]), subtract(point[k + 1], point[0]));
    return twice / 2;
}

/* Of a closed path whose area is not 0. */
static inline vec2 tpk_centroid(const vec2 *point, size_t count)
{
    vec2 moment = {0, 0};
    for (size_t k = 1; k + 1 < count; k++) {
        const vec2 a = subtract(point[k], point[0]), b = subtract(point[k + 1], point[0]);
        moment = add(moment, scale(add(a, b), cross(a, b) / 6));
    }
    return add(point[0], scale(moment, 1 / tpk_signed_area(point, count)));
}

#endif
