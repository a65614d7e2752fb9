/* Work on one feature's geometry. A shape is a multipolygon or a multipoint, in two dimensions.
 * A function that returns a shape destroys the one that it was given. */
#ifndef CLI_GIS_SHAPES_H
#define CLI_GIS_SHAPES_H

#include "setup.h"

typedef OGRGeometryH shape;

/* The geometry's polygons, or else its points. NULL if it has neither. */
shape shape_of(OGRGeometryH geometry);

bool has_finite_coordinates(shape s);

/* For polygons in degrees. */
shape cut_at_antimeridian(shape s, tpk_map *map);

void add_rings(rings *all, shape s, size_t region);

/* One for each region that has rings. */
shape *polygons_of(rings all, size_t *count);

#endif
