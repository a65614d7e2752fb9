/* The shapes of a map file, with their CRS, and the way from them to the library's rings. */
#ifndef CLI_GEOGRAPHY_H
#define CLI_GEOGRAPHY_H

#include "places.h"
#include "table/merge.h"

extern const char WGS_84[];

/* Only features with polygons or points are in it. */
typedef struct geography {
    const char *path;
    size_t count;
    rings shapes;    /* their regions are the features */
    size_t *number;  /* of each feature in the file, from 1 */
    const char *crs; /* WGS_84 itself if it is that; NULL for a plane in some unknown system */
    const char *named_crs; /* as JSON names it, until it has been looked up */
    tpk_features *owner;   /* of the shapes' points, sizes and holes; NULL if they are ours */
} geography;

/* Fails if no feature is left. */
void warn_of_bare_features(const geography *g, examples bare);

/* For a file whose coordinates should be degrees, and are not. */
void warn_of_false_degrees(const geography *g);

/* Releases the shapes. May be called again. */
void release_geography(geography *g);

/* The area of each feature, in its own coordinates. */
double *sizes_of(const geography *g);

/* A region for each row of the table of `p`: in `crs`, or else as the file has them. Sets the CRS
 * of `p`, unless they are degrees. This and the next last until the geography is released. */
rings take_regions(geography *g, const members *all, const char *crs, places *p);

/* To go behind the regions that the map of `p` has been given. */
rings take_base_map(geography *g, const places *p);

#endif
