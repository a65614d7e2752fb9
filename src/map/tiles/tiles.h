/* From a layout of circles to a tile map or a mosaic. docs/algorithm.md has the steps. */
#ifndef TPK_TILES_TILES_H
#define TPK_TILES_TILES_H

#include "annealing.h"
#include "board.h"
#include "map/geography/neighbours.h"

typedef struct tpk_tiling {
    const tpk_regions *regions;
    tpk_edge_list edges;
    tpk_border_lengths borders;
    const int32_t *group;     /* may be NULL */
    const vec2 *circle;       /* in pitches, for circles with the area of their tiles */
    const size_t *first_tile; /* of each region, and one more */
    tpk_symbol tile;
    uint32_t seed;
} tpk_tiling;

static inline uint32_t tpk_tiles_of(const tpk_tiling *tiling, size_t region)
{
    return (uint32_t)(tiling->first_tile[region + 1] - tiling->first_tile[region]);
}

/* Gives each tile its address, unless memory is short or the work is cancelled. */
void tpk_tile(const tpk_tiling *tiling, tpk_address *tiles, tpk_progress *progress,
              tpk_arena *scratch);

/* ---- contacts.c ---- */

/* The pairs of owners whose cells share a side. */
tpk_edge_list tpk_list_contacts(tpk_board *board);

/* Of the edges between regions that have tiles. */
double tpk_share_in_contact(const tpk_tiling *tiling, const tpk_address *tiles, tpk_arena *scratch);

#endif
