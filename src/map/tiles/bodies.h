/* A region whose land is several, as Indonesia's is, becomes several pieces of a mosaic. */
#ifndef TPK_TILES_BODIES_H
#define TPK_TILES_BODIES_H

#include "tiles.h"

/* A tiling whose regions are the bodies of land of the given ones. The tiles keep their order, so
 * its result serves for both. If memory is short, the arena says so. */
tpk_tiling tpk_divide_into_bodies(const tpk_tiling *whole, tpk_arena *arena);

#endif
