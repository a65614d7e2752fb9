/* Polygons and points in the plane, with the place and area of each, and their neighbours. */
#ifndef TPK_MODEL_REGIONS_H
#define TPK_MODEL_REGIONS_H

#include "base/edge.h"
#include "base/outlines.h"
#include "topopack_map.h"

/* The arguments of tpk_map_set_rings(). */
typedef struct tpk_rings {
    tpk_coordinates coordinates;
    const double *xy;
    const int32_t *sizes, *regions;
    const uint8_t *holes;
    size_t count;
} tpk_rings;

/* Files round outwards. */
static inline bool tpk_is_lonlat(vec2 p)
{
    const double most_longitude = 361, most_latitude = 90.01;
    return fabs(p.x) <= most_longitude && fabs(p.y) <= most_latitude;
}

typedef enum tpk_projection_kind {
    TPK_EQUAL_EARTH,
    TPK_ALBERS,
    TPK_LAMBERT_AZIMUTHAL
} tpk_projection_kind;

typedef struct tpk_projection {
    tpk_projection_kind kind;
    vec2 centre;        /* Equal Earth's is on the equator */
    double parallel[2]; /* Albers' standard parallels */
} tpk_projection;

typedef struct tpk_regions {
    size_t count;
    tpk_coordinates coordinates; /* as they were given */
    tpk_projection projection;   /* these two only if those were degrees */
    const char *projection_name;
    tpk_outlines outlines;
    vec2 *anchor;
    double *area;
    size_t *first_ring; /* of each region, and one more */
    bool *is_in_body;   /* of each ring: it is no islet or far possession of its region */
} tpk_regions;

enum { TPK_WEIGHTS_BINARY, TPK_WEIGHTS_BORDER, TPK_WEIGHTS_AREA };

typedef struct tpk_border_rules {
    double snap; /* NaN to go by the regions' size */
    int32_t corners, weights;
} tpk_border_rules;

typedef struct tpk_border_lengths {
    tpk_edge_list shared;    /* tidy, with lengths as weights */
    tpk_edge_list by_islets; /* those of them that do not lie between two main bodies */
    double *perimeter;       /* of each region; 0 for a point */
    bool *is_inland;         /* it shares all of that */
    uint32_t *container;     /* of each region: the smallest other that holds it, or itself */
} tpk_border_lengths;

#endif
