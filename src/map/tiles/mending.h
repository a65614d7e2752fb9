/* Bringing a given board to the counts that a map wants, with few changes. */
#ifndef TPK_TILES_MENDING_H
#define TPK_TILES_MENDING_H

#include "tiles.h"

/* The board's owners are the regions. One that wants tiles and has none is put on the empty cells
 * nearest to its neighbours. Then, with `balances`, cells pass between regions until all counts are
 * right. The tiling needs no circles. If memory is short, the board's arena says so. */
void tpk_mend_tiles(const tpk_tiling *tiling, tpk_board *board, bool balances);

#endif
