/* Where the pieces of a mosaic should start, as discs that stand for each. */
#ifndef TPK_TILES_SKETCH_H
#define TPK_TILES_SKETCH_H

#include "mosaic.h"

/* In pitches. */
typedef struct tpk_disc {
    vec2 centre;
    double radius;
} tpk_disc;

typedef struct tpk_sketch {
    size_t *first; /* of each node's discs, and one more */
    tpk_disc *disc;
    size_t count;
} tpk_sketch;

/* If memory is short, the arena says so. */
tpk_sketch tpk_sketch_mosaic(const tpk_mosaic *mosaic, const tpk_land_work *work);

/* ---- growth.c ---- */

/* Gives the mosaic a new board, on which each piece has about the cells that it wants. The sketch
 * is scaled by `factor`, and its first disc lies at `offset`. */
void tpk_grow_pieces(tpk_mosaic *mosaic, const tpk_sketch *sketch, double factor, vec2 offset,
                     const tpk_land_work *work);

#endif
