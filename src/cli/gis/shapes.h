/* Work on one feature's geometry. A shape is a multipolygon or a multipoint, in two dimensions.
 * A function that returns a shape destroys the one that it was given. */
#ifndef CLI_GIS_SHAPES_H
#define CLI_GIS_SHAPES_H

#include "setup.h"

typedef OGRGeometryH shape;

/* The geometry's polygons, or else its points. NULL if it has neither. */
shape shape_of(OGRGeometryH geometry);

bool is_polygonal(shape s);
bool has_finite_coordinates(shape s);

/* For longitudes: makes each ring continuous across the antimeridian, and closes one that circles
 * a pole over that pole. */
void unwrap(shape s);

/* For longitudes: brings an unwrapped shape within 180 degrees of the meridian. */
shape cut_at_seam(shape s, double meridian);

/* Polygons that collapse to nothing are left as they are. */
shape repaired(shape s);

/* For degrees: with points along its sides, so that they bend with a projection. */
shape densified(shape s);

/* One shape without the borders between these; for points, their mean. */
shape united(shape *parts, size_t count);

void add_rings(rings *all, shape s, size_t region);

#endif
