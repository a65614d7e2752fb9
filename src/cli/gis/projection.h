/* Coordinate reference systems. Ours always have east first, whatever their definition says. */
#ifndef CLI_GIS_PROJECTION_H
#define CLI_GIS_PROJECTION_H

#include "setup.h"

/* The caller releases what these return. */
OGRSpatialReferenceH crs_named(const char *name);
OGRSpatialReferenceH projected_crs_named(const char *name);

/* An equal-area projection for regions that stand at these longitudes and latitudes. */
OGRSpatialReferenceH crs_to_suit(const point *sites, size_t count, tpk_map *map);

const char *wkt_of(OGRSpatialReferenceH crs);

/* In degrees; the projection's seam is opposite. What a projection does not name is 0. */
point centre_of(OGRSpatialReferenceH crs);

OGRCoordinateTransformationH transformation(OGRSpatialReferenceH from, OGRSpatialReferenceH to);

/* False if the point has no image. */
bool transform_point(OGRCoordinateTransformationH how, point *p);

#endif
