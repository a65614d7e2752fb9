/* Bringing a board to the counts that a map wants, with few changes. */
#ifndef TPK_TILES_MENDING_H
#define TPK_TILES_MENDING_H

#include "board.h"
#include "tiles.h"

/* What the owners of a board want, and where they lie on the map. */
typedef struct tpk_claims {
    size_t count;
    const vec2 *anchor;
    const uint32_t *wanted;
    tpk_edge_list edges;
    double area;       /* of them all */
    bool may_displace; /* a newcomer may take a cell that another can spare */
} tpk_claims;

/* An owner that wants no cell leaves its own to those beside it. One that wants some and has none
 * is put beside its neighbours. If memory is short, the arena says so. */
void tpk_settle_owners(tpk_claims claims, tpk_board *board, tpk_arena *arena);

/* The board's owners are the regions. They are settled, and then with `balances` cells pass between
 * them until all counts are right. */
void tpk_mend_tiles(const tpk_tiling *tiling, tpk_board *board, bool balances, tpk_arena *arena);

#endif
