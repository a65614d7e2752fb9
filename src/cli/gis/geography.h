/* The shapes of a map file. map_reader.c reads them, and regions.c projects them. */
#ifndef CLI_GEOGRAPHY_H
#define CLI_GEOGRAPHY_H

#include "shapes.h"

struct geography {
    const char *path;
    size_t count;
    shape *shape;
    size_t *number;           /* of each feature in the file, from 1 */
    OGRSpatialReferenceH crs; /* NULL if the coordinates are planar, in some unknown system */
    bool is_topology;
};

#endif
