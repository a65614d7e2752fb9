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

/* The centroid of the largest polygon, or the first point. */
point anchor_of(shape s);

void add_outline(outlines *all, shape s, size_t region);

#endif
