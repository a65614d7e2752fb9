/* Coordinate reference systems. Ours always have east first, whatever their definition says. */
#ifndef CLI_GIS_PROJECTION_H
#define CLI_GIS_PROJECTION_H

#include "setup.h"

/* The caller releases it. */
OGRSpatialReferenceH crs_named(const char *name);

/* The same for a name from a file. NULL if PROJ does not know it. */
OGRSpatialReferenceH crs_if_known(const char *name);

const char *wkt_of(OGRSpatialReferenceH crs);

/* In degrees; the projection's seam is opposite. What a projection does not name is 0. */
point centre_of(OGRSpatialReferenceH crs);

OGRCoordinateTransformationH transformation(OGRSpatialReferenceH from, OGRSpatialReferenceH to);

/* False if the point has no image. */
bool transform_point(OGRCoordinateTransformationH how, point *p);

#endif
