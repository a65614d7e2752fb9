/* The one notion of distance. Two shapes touch when it equals the sum of their radii. For circles
 * it is the straight line, and for squares the larger of the two coordinate differences. */
#ifndef TPK_DISTANCE_H
#define TPK_DISTANCE_H

#include "base/geometry.h"
#include "topopack.h"

/* An x of NaN, as in a tree's unused entries, gives NaN. */
TPK_INLINE double tpk_norm(vec2 v, uint32_t shape)
{
    return shape == TPK_SHAPE_SQUARE ? greater(fabs(v.y), fabs(v.x)) : length(v);
}

TPK_INLINE double tpk_squared_norm(vec2 v, uint32_t shape)
{
    return shape == TPK_SHAPE_SQUARE ? greater(v.y * v.y, v.x * v.x) : dot(v, v);
}

/* The direction in which that distance grows fastest, times the distance. */
TPK_INLINE vec2 tpk_outward(vec2 v, uint32_t shape)
{
    if (shape != TPK_SHAPE_SQUARE)
        return v;
    const bool sideways = fabs(v.x) >= fabs(v.y);
    return (vec2){sideways ? v.x : 0, sideways ? 0 : v.y};
}

/* Of the shape of radius 1. */
TPK_INLINE double tpk_shape_area(uint32_t shape) { return shape == TPK_SHAPE_SQUARE ? 4 : TPK_PI; }

/* Calls an inline function with the shape as a constant, so that its loops are compiled for each.
 */
#define TPK_FOR_SHAPE(shape, function, ...)                                                        \
    ((shape) == TPK_SHAPE_SQUARE ? function(__VA_ARGS__, TPK_SHAPE_SQUARE)                         \
                                 : function(__VA_ARGS__, TPK_SHAPE_CIRCLE))

#endif
