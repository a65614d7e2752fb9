/* Geometry in the form that the library takes. */
#ifndef CLI_RINGS_H
#define CLI_RINGS_H

#include "base.h"
#include "topopack_map.h"

typedef struct point {
    double x, y;
} point;

/* The arguments of tpk_map_set_rings(). */
typedef struct rings {
    tpk_coordinates coordinates;
    point *xy;
    int32_t *size, *region;
    uint8_t *hole;
    size_t count, point_count;
} rings;

/* Returns where its points are to be written. */
point *add_ring(rings *all, size_t size, size_t region, bool is_hole);

void release_rings(rings all);

/* From the form of TPK_FIELD_GROUP_OUTLINES. */
rings listed_rings(const double *list, size_t count);

/* As tpk_map_cut_rings() does it. */
rings cut_rings(tpk_map *map, rings lonlat, point centre);

/* Fails with the map's message unless the status is TPK_OK. */
void check_map(const tpk_map *map, tpk_status status);

#endif
