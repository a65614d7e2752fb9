/* The cells in play and the regions on them. Islands may lie any distance apart, so cells come
 * into being as they are visited, and each knows those around it. Lengths are in pitches. */
#ifndef TPK_TILES_BOARD_H
#define TPK_TILES_BOARD_H

#include "base/edge.h"
#include "base/geometry.h"

enum { TPK_MOST_AROUND = 8 };
#define TPK_VACANT UINT32_MAX

typedef struct tpk_cell {
    vec2 centre;
    int32_t column, row; /* a hexagon's row is shifted by half a column from the last */
    uint32_t around[TPK_MOST_AROUND]; /* anticlockwise; 0 until it is asked for */
    uint32_t region;                  /* or TPK_VACANT */
    uint32_t visit, came_from;        /* for searches */
    double cost, price;
} tpk_cell;

typedef struct tpk_board {
    tpk_arena *arena; /* if it fails, cell 0 stands in for those that could not be made */
    bool is_hexagonal;
    size_t around,
        side_step; /* squares have eight cells around, of which every other shares a side */
    tpk_cell *cell;
    size_t cell_count, slot_count;
    uint32_t *slot; /* a hash table of the cells */
    uint32_t visits;

    size_t count;
    uint32_t *cell_of; /* each region */
    vec2 *target;      /* where the circles' layout has it */
    tpk_adjacency linked;
    vec2 *bearing;       /* parallel to linked.other */
    uint32_t *component; /* its land: what edges connect, but for those of exclaves */
    double *mooring;     /* the stiffness of its pull to the target */
    bool *is_inland;     /* its neighbours close round it on the map */
} tpk_board;

/* Gives the board its lattice, and no cell but 0. */
void tpk_clear_board(tpk_board *board, bool is_hexagonal);

uint32_t tpk_cell_near(tpk_board *board, vec2 p);
uint32_t tpk_make_around(tpk_board *board, uint32_t cell, size_t k);

static inline uint32_t tpk_around(tpk_board *board, uint32_t cell, size_t k)
{
    const uint32_t known = board->cell[cell].around[k];
    return known ? known : tpk_make_around(board, cell, k);
}

static inline uint32_t tpk_region_beside(tpk_board *board, uint32_t cell, size_t k)
{
    const uint32_t next = tpk_around(board, cell, k);
    return board->cell[next].region;
}

static inline vec2 tpk_centre_of(const tpk_board *board, uint32_t region)
{
    return board->cell[board->cell_of[region]].centre;
}

/* `region` may be TPK_VACANT. */
static inline void tpk_place(tpk_board *board, uint32_t region, uint32_t cell)
{
    board->cell[cell].region = region;
    if (region != TPK_VACANT)
        board->cell_of[region] = cell;
}

/* How many separate stretches the cells round one form, of those that `is_chosen`. Only stretches
 * that share a side with it count. */
size_t tpk_stretches(const tpk_board *board, const bool *is_chosen);

/* The same for the tiles of a region's land round its own. With two or more, it is a bridge. */
size_t tpk_stretches_of_land(tpk_board *board, uint32_t region);

/* ---- paths.c: shifting a chain of regions along the cheapest path ---- */

/* Puts each region on a cell, as near to its target as the others allow. */
void tpk_assign_cells(tpk_board *board);

/* Closes the holes that the map does not have, by drawing regions in from the coast. */
void tpk_fill_holes(tpk_board *board);

/* ---- mending.c ---- */

void tpk_mend(tpk_board *board);

/* ---- annealing.c ---- */

typedef struct tpk_schedule {
    size_t sweeps;
    double hot, cold;
    bool keeps_holes; /* no move may open a hole or close a bay */
    uint64_t seed;
} tpk_schedule;

void tpk_anneal(tpk_board *board, tpk_schedule schedule);

/* Of the edges alone, to choose between attempts by. Infinite if memory is short. */
double tpk_board_misfit(const tpk_board *board);

#endif
