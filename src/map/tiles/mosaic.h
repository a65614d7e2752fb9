/* A mosaic: each node is a piece of so many cells. mosaic.c anneals it, pieces.c keeps count of its
 * cells and sides, and mosaic_energy.c says what a change costs. */
#ifndef TPK_TILES_MOSAIC_H
#define TPK_TILES_MOSAIC_H

#include "annealing.h"
#include "board.h"
#include "springs.h"

typedef struct tpk_piece {
    uint32_t count, coast_sides;
    vec2 sum; /* of its cells' centres */
    tpk_laid_guide guide;
    double guide_edge, coast_side, landlocked; /* what its cells and sides cost it */
    double price; /* of one more cell; it rises while there are too many */
    uint32_t visit;
} tpk_piece;

/* Between the pieces of a link over a border. */
typedef struct tpk_seam {
    uint32_t sides;
    float wanted_sides, cost_apart;
    bool is_bridge; /* no other way leads from one piece to the other, within their part or land */
} tpk_seam;

typedef struct tpk_mosaic {
    const tpk_tile_graph *graph;
    const uint32_t *wanted; /* the cells of each piece, on this grid */
    tpk_board board;        /* the owners are the nodes */
    tpk_piece *piece;
    vec2f *centroid;
    tpk_seam *seam; /* parallel to the graph's links */
    tpk_springs springs;
    tpk_laid_guide *outline; /* of each land */
    double count_stiffness;
    double cell_scale;       /* 1, or less on a fine grid */
    double grid_scale;       /* the pitches of this grid in one of the finest */
    const uint32_t *earlier; /* the owner of each cell in the frame before; may be NULL */

    /* All cells that have another owner beside them, and some that no longer have. */
    uint32_t *frontier;
    size_t frontier_count;
    bool *is_on_frontier;
    uint32_t searches;
    uint32_t *set;     /* room for disjoint sets of the pieces */
    bool *is_drifting; /* of each land */
} tpk_mosaic;

/* The true shape of each node. NULL if memory is short. */
tpk_guide *tpk_make_piece_guides(const tpk_tile_graph *graph, tpk_arena *arena);

/* The board of the best attempt, from circles at these centres. */
tpk_board tpk_make_mosaic(const tpk_tile_graph *graph, vec2 *centre, const tpk_tile_work *work);

/* Brings a board on which each node has a cell to the graph's counts, with few changes. With
 * `polishes`, cells are also handed on where that gains much. */
void tpk_adapt_mosaic(const tpk_tile_graph *graph, const tpk_board *board, bool polishes,
                      const tpk_tile_work *work);

/* ---- pieces.c ---- */

/* Without a board yet. NULL if memory is short. */
tpk_mosaic *tpk_new_mosaic(const tpk_tile_graph *graph, const tpk_guide *guides,
                           const tpk_tile_work *work);

/* Takes the board, on which each piece has a cell, and sets the costs for the wanted counts. False
 * if memory is short. */
bool tpk_set_board(tpk_mosaic *mosaic, tpk_board board, const uint32_t *wanted, tpk_arena *arena);

/* Lays each guide over its piece, and each outline over its land. */
void tpk_centre_guides(tpk_mosaic *mosaic);

void tpk_give_cell(tpk_mosaic *mosaic, uint32_t cell, uint32_t to);

/* The rule below keeps whole what is whole. This marks the seams that would mend what is not, and
 * returns whether there are any. */
bool tpk_find_bridges(const tpk_mosaic *mosaic);

/* The new owner would enclose no sea, nor a piece that is not its enclave, and the old one would
 * not lose the last border that holds its part or its land together. */
bool tpk_keeps_order(tpk_mosaic *mosaic, uint32_t cell, uint32_t to);

/* TPK_NO_LINK unless the two owners are pieces with a link. */
static inline size_t tpk_link_between(const tpk_mosaic *mosaic, uint32_t a, uint32_t b)
{
    return a == b || a == TPK_SEA || b == TPK_SEA ? TPK_NO_LINK
                                                  : tpk_find_link(mosaic->graph, a, b);
}

static inline bool tpk_is_seam(const tpk_mosaic *mosaic, size_t link)
{
    return link != TPK_NO_LINK && mosaic->graph->link[link].kind == TPK_OVER_BORDER;
}

/* ---- drift.c ---- */

/* Each land but the largest tries a step in one direction, as a whole. */
void tpk_drift_lands(tpk_mosaic *mosaic, uint64_t *key, double temperature);

/* ---- mosaic_energy.c ---- */

tpk_spring_shape tpk_mosaic_spring_shape(void);

/* Of the pieces, seams and springs, from the sizes of the guides. */
void tpk_set_mosaic_costs(tpk_mosaic *mosaic);

/* At one end of a link. It pulls only while the two pieces of a seam are apart. */
void tpk_set_mosaic_spring(const tpk_mosaic *mosaic, uint32_t node, size_t link);

/* The rise in energy if the cell were given. It may be overstated if it is far above `limit`. */
double tpk_cost_of_giving(tpk_mosaic *mosaic, uint32_t cell, uint32_t to, double limit);

/* Without the terms of the counts. */
double tpk_mosaic_energy(tpk_mosaic *mosaic);

#endif
