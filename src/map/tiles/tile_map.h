/* A tile map of one land: a cell for each node. tile_map.c finds the cells, seating.c gives each
 * its node, and swaps.c anneals them. */
#ifndef TPK_TILES_TILE_MAP_H
#define TPK_TILES_TILE_MAP_H

#include "detours.h"
#include "mosaic.h"

typedef struct tpk_tile_map {
    const tpk_land *land;
    tpk_board board; /* the owners are parts: what a group has in one piece, or else the land */
    uint32_t *part_of, *cell_of; /* each node's */
    const tpk_hops *hops;        /* likewise */
    size_t part_count;
    const tpk_piece *part; /* NULL without groups */
} tpk_tile_map;

/* Each cell's owner is its node. `group` is by region, and may be NULL. */
tpk_board tpk_make_tile_map(const tpk_land *land, const int32_t *group, const tpk_land_work *work);

/* Each part has a cell for each of its nodes. Seats them in the arrangement that their targets
 * have, and changes those. */
void tpk_seat_nodes(tpk_tile_map *map, vec2 *target);

/* Returns the energy that is left. */
double tpk_anneal_swaps(tpk_tile_map *map, tpk_annealing run);

#endif
