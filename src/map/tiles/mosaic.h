/* A mosaic of one land: each node is a piece of so many cells. growth.c starts it and mosaic.c
 * anneals it. pieces.c keeps count, mosaic_energy.c says what a change costs, and balance.c makes
 * the counts exact. */
#ifndef TPK_TILES_MOSAIC_H
#define TPK_TILES_MOSAIC_H

#include "land.h"

/* What its cells and sides cost a piece, at its wanted size. */
typedef struct tpk_piece_costs {
    double guide_edge, coast_side, landlocked;
} tpk_piece_costs;

typedef struct tpk_piece {
    uint32_t count, wanted;
    uint32_t coast_sides;
    vec2 sum, centroid; /* of its cells' centres */
    tpk_laid_guide guide;
    tpk_piece_costs costs;
    double price; /* of one more cell; it rises while there are too many */
} tpk_piece;

/* Between the pieces of a link. */
typedef struct tpk_seam {
    uint32_t sides;
    double wanted_sides, least_distance, cost_apart, cost_per_pitch;
} tpk_seam;

typedef struct tpk_mosaic {
    const tpk_land *land;
    tpk_board board; /* the owners are the nodes */
    tpk_piece *piece;
    tpk_seam *seam;          /* parallel to the land's links */
    const bool *is_backbone; /* likewise */
    tpk_laid_guide outline;
    double count_stiffness;
    double cell_scale; /* 1, or less on a fine grid */
} tpk_mosaic;

/* With a guide for each node, and no board yet. False if memory is short. */
bool tpk_mosaic_init(tpk_mosaic *mosaic, const tpk_land *land, const tpk_guide *guides,
                     tpk_arena *arena);

/* From nothing to exact counts, unless memory is short or the work is cancelled. */
void tpk_make_mosaic(tpk_mosaic *mosaic, const tpk_land_work *work);

/* Repeats each cell of one column. No piece breaks. */
void tpk_repeat_column(tpk_mosaic *mosaic, int32_t column);

/* SIZE_MAX unless the two owners are pieces, and neighbours. */
static inline size_t tpk_link_between(const tpk_mosaic *mosaic, uint32_t a, uint32_t b)
{
    return a == b || a == TPK_SEA || b == TPK_SEA ? SIZE_MAX : tpk_find_link(mosaic->land, a, b);
}

/* ---- pieces.c ---- */

/* Takes the counts, centroids and sides from the board, and sets the costs for the wanted counts.
 * Each piece has a cell. */
void tpk_recount_mosaic(tpk_mosaic *mosaic);

/* Lays each guide over its piece. */
void tpk_centre_guides(tpk_mosaic *mosaic);

void tpk_give_cell(tpk_mosaic *mosaic, uint32_t cell, uint32_t to);

/* With this cell the owner would lie all round a piece that is not its enclave on the map. */
bool tpk_would_swallow(tpk_mosaic *mosaic, uint32_t cell, uint32_t owner);

/* ---- mosaic_energy.c ---- */

/* Of the pieces and seams, from the sizes of the guides. */
void tpk_set_mosaic_costs(tpk_mosaic *mosaic);

/* The rise in energy if the cell were given. It may be overstated if it is far above `limit`. */
double tpk_cost_of_giving(tpk_mosaic *mosaic, uint32_t cell, uint32_t to, double limit);

/* Without the terms of the counts. */
double tpk_mosaic_energy(tpk_mosaic *mosaic);

/* ---- balance.c ---- */

/* Passes cells from piece to piece until each has what it wants. That fails only for memory. */
void tpk_balance_mosaic(tpk_mosaic *mosaic);

#endif
