/* Points, boxes and scalar helpers, all inlined so that they take on a kernel's instruction set. */
#ifndef TPK_GEOMETRY_H
#define TPK_GEOMETRY_H

#include "arithmetic.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "invariant.h"

#if defined(__GNUC__)
#define TPK_INLINE static inline __attribute__((always_inline))
#else
#define TPK_INLINE static inline
#endif

/* Keeps a divisor above 0. */
#define TPK_TINY 1e-300

#define TPK_PI 3.14159265358979323846
#define TPK_LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct vec2 {
    double x, y;
} vec2;

typedef struct box {
    vec2 low, high;
} box;

/* Unlike fmin and fmax, these compile to one vector instruction. */
TPK_INLINE double lesser(double a, double b) { return a < b ? a : b; }
TPK_INLINE double greater(double a, double b) { return a > b ? a : b; }
TPK_INLINE double clamp(double v, double low, double high) { return lesser(greater(v, low), high); }
TPK_INLINE size_t fewer(size_t a, size_t b) { return a < b ? a : b; }
TPK_INLINE double square(double v) { return v * v; }

TPK_INLINE vec2 add(vec2 a, vec2 b) { return (vec2){a.x + b.x, a.y + b.y}; }
TPK_INLINE vec2 subtract(vec2 a, vec2 b) { return (vec2){a.x - b.x, a.y - b.y}; }
TPK_INLINE vec2 scale(vec2 a, double s) { return (vec2){a.x * s, a.y * s}; }
TPK_INLINE double dot(vec2 a, vec2 b) { return a.x * b.x + a.y * b.y; }
TPK_INLINE double cross(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }
TPK_INLINE double length(vec2 a) { return sqrt(dot(a, a)); }
TPK_INLINE double distance(vec2 a, vec2 b) { return length(subtract(a, b)); }
TPK_INLINE bool same_point(vec2 a, vec2 b) { return a.x == b.x && a.y == b.y; }

/* The point s times as far from `centre` as p is. */
TPK_INLINE vec2 scale_about(vec2 centre, vec2 p, double s)
{
    return add(centre, scale(subtract(p, centre), s));
}

TPK_INLINE double distance_to_segment(vec2 p, vec2 a, vec2 b)
{
    const vec2 along = subtract(b, a);
    const double share = same_point(a, b) ? 0 : dot(subtract(p, a), along) / dot(along, along);
    return distance(p, scale_about(a, b, clamp(share, 0, 1)));
}

TPK_INLINE box empty_box(void) { return (box){{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}}; }
TPK_INLINE vec2 box_size(box b) { return subtract(b.high, b.low); }
TPK_INLINE vec2 box_centre(box b) { return scale(add(b.low, b.high), 0.5); }
TPK_INLINE double box_area(box b) { return box_size(b).x * box_size(b).y; }
TPK_INLINE double longer_side(box b) { return greater(box_size(b).x, box_size(b).y); }

TPK_INLINE box disc_box(vec2 p, double r) { return (box){{p.x - r, p.y - r}, {p.x + r, p.y + r}}; }

TPK_INLINE box box_union(box a, box b)
{
    return (box){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                 {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

TPK_INLINE box shifted(box b, vec2 by) { return (box){add(b.low, by), add(b.high, by)}; }

TPK_INLINE box widened(box b, double by)
{
    return (box){{b.low.x - by, b.low.y - by}, {b.high.x + by, b.high.y + by}};
}

TPK_INLINE bool boxes_meet(box a, box b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

TPK_INLINE bool box_holds(box outer, box inner)
{
    return outer.low.x <= inner.low.x && inner.high.x <= outer.high.x &&
           outer.low.y <= inner.low.y && inner.high.y <= outer.high.y;
}

TPK_INLINE double box_gap(box a, box b)
{
    return length((vec2){greater(greater(a.low.x - b.high.x, b.low.x - a.high.x), 0),
                         greater(greater(a.low.y - b.high.y, b.low.y - a.high.y), 0)});
}

/* The box round some discs, or round their centres if `radius` is NULL. */
TPK_INLINE box bounding_box(const vec2 *centre, const double *radius, size_t count)
{
    box bounds = empty_box();
    for (size_t i = 0; i < count; i++)
        bounds = box_union(bounds, disc_box(centre[i], radius ? radius[i] : 0));
    return bounds;
}

/* The nearest place to p where a disc of radius r lies within the box. */
TPK_INLINE vec2 keep_within(box b, vec2 p, double r)
{
    return (vec2){clamp(p.x, b.low.x + r, b.high.x - r), clamp(p.y, b.low.y + r, b.high.y - r)};
}

TPK_INLINE vec2 mean_point(const vec2 *point, size_t count)
{
    vec2 sum = {0, 0};
    for (size_t i = 0; i < count; i++)
        sum = add(sum, subtract(point[i], point[0]));
    return add(point[0], scale(sum, 1 / (double)count));
}

/* The centroid weighted by the radii squared, of which one at least is above 0. */
TPK_INLINE vec2 area_centroid(const vec2 *centre, const double *radius, size_t count)
{
    vec2 sum = {0, 0};
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        sum = add(sum, scale(centre[i], square(radius[i])));
        area += square(radius[i]);
    }
    return scale(sum, 1 / area);
}

#endif
