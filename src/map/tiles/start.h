/* The board that annealing starts from. circles.c packs a circle for each node, growth.c turns the
 * circles into cells, and seating.c gives each node of a tile map one of its part's cells. */
#ifndef TPK_TILES_START_H
#define TPK_TILES_START_H

#include "annealing.h"
#include "board.h"
#include "graph.h"

/* Gives each node a centre, in pitches. Circles have the area of their tiles. */
tpk_status tpk_pack_nodes(const tpk_tile_graph *graph, const tpk_options *options,
                          const tpk_tile_work *work, vec2 *centre, tpk_report *report,
                          tpk_error *error);

typedef struct tpk_growth {
    const tpk_tile_graph *graph;
    const vec2 *centre;
    const uint32_t *cells; /* that each node stands for */
    bool by_part;          /* the board's owners are the parts, and not the nodes */
} tpk_growth;

/* Scales the centres so that the nodes and the ground between neighbours cover all their cells. */
void tpk_fit_centres(const tpk_tile_graph *graph, const uint32_t *cells, vec2 *centre,
                     tpk_arena *arena);

/* A board on which each owner is in one piece, and has about its cells.
 * False if memory is short. */
bool tpk_grow_board(tpk_growth growth, tpk_board *board, tpk_arena *arena);

/* The board's owners are the parts, each with a cell for each of its nodes. They become the nodes.
 * `target` is used up. If memory is short, the arena says so. */
void tpk_seat_nodes(const tpk_tile_graph *graph, vec2 *target, const tpk_board *board,
                    uint32_t *cell_of, tpk_arena *arena);

#endif
