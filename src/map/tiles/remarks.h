/* What the user should hear of a finished board. */
#ifndef TPK_TILES_REMARKS_H
#define TPK_TILES_REMARKS_H

#include "board.h"
#include "graph.h"

/* Adds bits to the remarks of the whole regions. If memory is short, the arena says so. */
void tpk_make_remarks(const tpk_tiling *bodies, const tpk_tile_graph *graph, const tpk_board *board,
                      uint8_t *remarks, tpk_arena *scratch);

#endif
