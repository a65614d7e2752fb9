/* The first cells of a land: all that its nodes, its links and the spaces between those cover. */
#ifndef TPK_TILES_FOOTPRINT_H
#define TPK_TILES_FOOTPRINT_H

#include "land.h"

/* Each node has a cell that is land. This lays land along each link between those cells, and fills
 * what that encloses, so no gulf is left between neighbours. New cells go to an owner beside them.
 */
void tpk_close_footprint(tpk_board *board, const tpk_land *land, const uint32_t *cell_of);

/* A piece of land with one cell for each node, all of owner 0, and with a calm coast. It follows
 * the circles, moved by `offset` and then scaled as it needs. `target` gets their places. */
tpk_board tpk_make_silhouette(const tpk_land *land, vec2 offset, vec2 *target,
                              const tpk_land_work *work);

#endif
