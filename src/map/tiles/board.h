/* The grid that mosaics and tile maps are made on, and its rules of topology. A cell is an index
 * into one array, row by row. Lengths are in pitches. */
#ifndef TPK_TILES_BOARD_H
#define TPK_TILES_BOARD_H

#include "base/arena.h"
#include "base/grid.h"

/* A cell's owner is a node, the sea, or the rim of the board. The rim counts as sea, but cannot be
 * taken, so every cell that can has all its neighbours. */
#define TPK_SEA UINT32_MAX
#define TPK_RIM (UINT32_MAX - 1)

typedef struct tpk_board {
    tpk_symbol tile;
    tpk_address low; /* that of cell 0 */
    uint32_t columns, rows;
    size_t around, side_step;
    uint32_t step[TPK_MOST_AROUND]; /* to the cells around, anticlockwise; the sums wrap */
    vec2 per_column, per_row;
    uint32_t *owner;
    uint32_t *visit, visits; /* the last search that came to each cell */
} tpk_board;

/* All sea, with room for this box of columns and rows. False if memory is short. */
bool tpk_board_init(tpk_board *board, tpk_symbol tile, box addresses, tpk_arena *arena);
void tpk_release_board(tpk_board *board, tpk_arena *arena);

static inline uint32_t tpk_cell_count(const tpk_board *board)
{
    return board->columns * board->rows;
}
static inline bool tpk_is_land(uint32_t owner) { return owner < TPK_RIM; }

static inline tpk_address tpk_address_at(const tpk_board *board, uint32_t cell)
{
    return tpk_address_moved(board->low, (tpk_address){(int32_t)(cell % board->columns),
                                                       (int32_t)(cell / board->columns)});
}

static inline vec2 tpk_centre_of(const tpk_board *board, uint32_t cell)
{
    const tpk_address address = tpk_address_at(board, cell);
    return add(scale(board->per_column, address.column), scale(board->per_row, address.row));
}

/* The nearest that is not on the rim. */
uint32_t tpk_cell_at(const tpk_board *board, tpk_address address);

static inline uint32_t tpk_cell_near(const tpk_board *board, vec2 p)
{
    return tpk_cell_at(board, tpk_address_near(board->tile, p));
}

/* Over the k for which step[k] leads to a cell that shares a side. */
#define TPK_EACH_SIDE(k, board) for (size_t k = 0; (k) < (board)->around; (k) += (board)->side_step)

static inline uint32_t tpk_owner_beside(const tpk_board *board, uint32_t cell, size_t k)
{
    const uint32_t owner = board->owner[cell + board->step[k]];
    return tpk_is_land(owner) ? owner : TPK_SEA;
}

/* One of those k, from 16 random bits. */
static inline size_t tpk_random_side(const tpk_board *board, uint64_t bits)
{
    const size_t sides = board->side_step == 1 ? 6 : 4;
    return (size_t)((bits & UINT16_MAX) * sides >> 16) * board->side_step;
}

/* Returns whether this is the current search's first visit. `visits++` begins a search. */
static inline bool tpk_visit(const tpk_board *board, uint32_t cell)
{
    const bool is_first = board->visit[cell] != board->visits;
    board->visit[cell] = board->visits;
    return is_first;
}

/* ---- The rules. Each looks only at the cells around, and so may refuse a harmless change. ---- */

bool tpk_borders_on(const tpk_board *board, uint32_t cell, uint32_t owner);

/* The owner's cells beside this one do not meet round it. */
bool tpk_divides(const tpk_board *board, uint32_t cell, uint32_t owner);

/* The cell's owner stays in one piece without it. */
static inline bool tpk_can_spare(const tpk_board *board, uint32_t cell)
{
    return !tpk_divides(board, cell, board->owner[cell]);
}

/* That, and the new owner does with it. */
bool tpk_may_give(const tpk_board *board, uint32_t cell, uint32_t to);

/* With this cell, an owner that is in one piece would lie all round some other. The rule above lets
 * no such ring open again. */
bool tpk_closes_ring(const tpk_board *board, uint32_t cell, uint32_t owner);

#endif
