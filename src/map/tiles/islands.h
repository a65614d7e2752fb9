/* Putting lands that were tiled apart on one grid. */
#ifndef TPK_TILES_ISLANDS_H
#define TPK_TILES_ISLANDS_H

#include "land.h"

typedef struct tpk_tiled_lands {
    size_t land_count, node_count;
    const size_t *first_node; /* of each land, and one more; the largest land is the first */
    const tpk_land_node *node;
    const size_t *first_tile; /* of each node, and one more */
    tpk_address *tile;        /* each land has its own origin, until it is placed */
    bool may_touch;
} tpk_tiled_lands;

/* A near island stands one or two cells off the coast that it faces. Others lie as their
 * circles do, or nearer. */
void tpk_place_lands(const tpk_tiled_lands *lands, const tpk_land_work *work);

/* ---- crowd.c ---- */

/* For nodes of one tile each, which own their cells of the board. */
void tpk_sort_crowd(const tpk_tiled_lands *lands, tpk_board *board);

#endif
