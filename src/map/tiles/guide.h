/* A guide is the true shape of some regions, as a field of signed distance. It has area 1 and its
 * centroid at 0, so that it can be laid over any number of tiles. */
#ifndef TPK_TILES_GUIDE_H
#define TPK_TILES_GUIDE_H

#include "base/grid.h"
#include "map/geography/regions.h"

typedef struct tpk_guide {
    float *distance; /* at the points of a lattice, by rows; NULL for a disc */
    size_t columns, rows;
    vec2 low;
    double spacing;
} tpk_guide;

/* Of the regions' main bodies. It is fine enough for so many tiles.
 * Points give a disc. */
tpk_guide tpk_make_guide(const tpk_regions *regions, const uint32_t *members, size_t count,
                         size_t tiles, tpk_arena *arena);

/* Takes the shape this share of the way to a disc. */
void tpk_round_guide(tpk_guide *guide, double share);

/* Negative within the shape. */
double tpk_guide_distance(const tpk_guide *guide, vec2 p);

/* A guide on the board. */
typedef struct tpk_laid_guide {
    const tpk_guide *guide;
    vec2 centre;
    double size; /* the root of the area of its tiles */
} tpk_laid_guide;

/* In pitches. */
static inline double tpk_distance_outside(const tpk_laid_guide *laid, vec2 p)
{
    return laid->size *
           tpk_guide_distance(laid->guide, scale(subtract(p, laid->centre), 1 / laid->size));
}

static inline double tpk_size_of_tiles(tpk_symbol tile, double count)
{
    return sqrt(count * tpk_tile_area(tile));
}

#endif
