/* The grid that mosaics and tile maps are made on, and its rules of topology. Lands may lie any
 * distance apart, so cells come into being as they are visited, and each knows those around it.
 * Lengths are in pitches. */
#ifndef TPK_TILES_BOARD_H
#define TPK_TILES_BOARD_H

#include "base/arena.h"
#include "base/grid.h"

#define TPK_SEA UINT32_MAX

typedef struct tpk_cell {
    vec2 centre;
    uint32_t around[TPK_MOST_AROUND]; /* anticlockwise; 0 until it is asked for */
    uint32_t owner;                   /* or TPK_SEA */
    uint32_t member;                  /* the region that is seated here, on a tile map */
    tpk_address address;
    uint32_t visit; /* the last search that came here */
} tpk_cell;

typedef struct tpk_board {
    tpk_arena *arena; /* if it fails, cell 0 stands in for those that could not be made */
    tpk_symbol tile;
    size_t around, side_step;
    tpk_cell *cell; /* moves when a cell is made */
    size_t cell_count, slot_count;
    uint32_t *slot; /* a hash table of the cells */
    uint32_t visits;
} tpk_board;

tpk_board tpk_new_board(tpk_symbol tile, tpk_arena *arena);
void tpk_release_board(tpk_board *board);

/* 0 if it has not been made. */
uint32_t tpk_find_cell(const tpk_board *board, tpk_address address);
uint32_t tpk_cell_at(tpk_board *board, tpk_address address);
uint32_t tpk_make_around(tpk_board *board, uint32_t cell, size_t k);

static inline uint32_t tpk_cell_near(tpk_board *board, vec2 p)
{
    return tpk_cell_at(board, tpk_address_near(board->tile, p));
}

static inline uint32_t tpk_around(tpk_board *board, uint32_t cell, size_t k)
{
    const uint32_t known = board->cell[cell].around[k];
    return known ? known : tpk_make_around(board, cell, k);
}

static inline uint32_t tpk_owner_beside(tpk_board *board, uint32_t cell, size_t k)
{
    const uint32_t next = tpk_around(board, cell, k);
    return board->cell[next].owner;
}

/* Over the k for which tpk_around() gives a cell that shares a side. */
#define TPK_EACH_SIDE(k, board) for (size_t k = 0; (k) < (board)->around; (k) += (board)->side_step)

/* One of those k, from 16 random bits. */
static inline size_t tpk_random_side(const tpk_board *board, uint64_t bits)
{
    const size_t sides = board->side_step == 1 ? 6 : 4;
    return (size_t)((bits & UINT16_MAX) * sides >> 16) * board->side_step;
}

/* Returns whether this is the current search's first visit. `visits++` begins a search. */
static inline bool tpk_visit(tpk_board *board, uint32_t cell)
{
    const bool is_first = board->cell[cell].visit != board->visits;
    board->cell[cell].visit = board->visits;
    return is_first;
}

/* ---- The rules. Each looks only at the cells around, and so may refuse a harmless change. ---- */

/* Its owner stays in one piece without this cell. */
bool tpk_can_spare(tpk_board *board, uint32_t cell);

bool tpk_borders_on(tpk_board *board, uint32_t cell, uint32_t owner);

/* The cell can turn from land to sea, or back, without parting the land or enclosing any sea. */
bool tpk_keeps_coast_whole(tpk_board *board, uint32_t cell);

/* All three, as far as they apply. */
bool tpk_may_give(tpk_board *board, uint32_t cell, uint32_t to);

/* With this cell, an owner that is in one piece would lie all round some other. The first rule lets
 * no such ring open again. */
bool tpk_closes_ring(tpk_board *board, uint32_t cell, uint32_t owner);

#endif
