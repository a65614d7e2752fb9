#include "hull.h"

#include "elementary.h"
enum { CORNERS = 16 };

static double turn(vec2 a, vec2 b, vec2 p) { return cross(subtract(b, a), subtract(p, a)); }

/* Moves the points to the right of a -> b to the front, and counts them. */
static size_t keep_outside(vec2 *point, size_t count, vec2 a, vec2 b)
{
    size_t kept = 0;
    for (size_t k = 0; k < count; k++)
        if (turn(a, b, point[k]) < 0) {
            vec2 outside = point[k];
            point[k] = point[kept];
            point[kept++] = outside;
        }
    return kept;
}

/* Quickhull: appends, in order, the corners between a and b. */
static void trace(vec2 *point, size_t count, vec2 a, vec2 b, vec2 **corners)
{
    while ((count = keep_outside(point, count, a, b)) > 0) {
        size_t apex = 0;
        for (size_t k = 1; k < count; k++)
            if (turn(a, b, point[k]) < turn(a, b, point[apex]))
                apex = k;
        const vec2 corner = point[apex];
        point[apex] = point[--count];
        trace(point, count, a, corner, corners);
        *(*corners)++ = corner;
        a = corner;
    }
}

/* Lists the hull's corners anticlockwise, and counts them. */
static size_t convex_hull(vec2 *point, size_t count, vec2 *corners)
{
    vec2 west = point[0], east = point[0];
    for (size_t k = 1; k < count; k++) {
        west = point[k].x < west.x ? point[k] : west;
        east = point[k].x > east.x ? point[k] : east;
    }
    vec2 *end = corners;
    *end++ = west;
    trace(point, count, west, east, &end);
    if (same_point(west, east))
        return 1;
    *end++ = east;
    trace(point, count, east, west, &end);
    return (size_t)(end - corners);
}

bool tpk_hull_area(const vec2 *centre, const double *radius, size_t count, tpk_arena *scratch,
                   double *area)
{
    /* One corner of every 16-gon at a time, together with the hull so far. */
    vec2 *hull = NULL;
    size_t size = 0;
    for (int corner = 0; corner < CORNERS; corner++) {
        vec2 *point = TPK_NEW(scratch, vec2, count + size);
        vec2 *larger = TPK_NEW(scratch, vec2, count + size + 2);
        if (!point || !larger)
            return false;
        const vec2 spoke = tpk_direction_at(360.0 * corner / CORNERS);
        for (size_t i = 0; i < count; i++)
            point[i] = add(subtract(centre[i], centre[0]), scale(spoke, radius[i]));
        for (size_t k = 0; k < size; k++)
            point[count + k] = hull[k];
        size = convex_hull(point, count + size, larger);
        tpk_arena_give_back(scratch, point);
        tpk_arena_give_back(scratch, hull);
        hull = larger;
    }
    *area = 0;
    for (size_t k = 2; k < size; k++)
        *area += turn(hull[0], hull[k - 1], hull[k]) / 2;
    return true;
}
