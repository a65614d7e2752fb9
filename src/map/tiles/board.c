/* The rules look only at the cells round one, as the test for a simple point in image thinning
 * does. */
#include "board.h"

enum { EVERY_OTHER_CELL = 0x55 }; /* as bits, of those round a square */
enum { RIM_WIDTH = 2 };           /* so that the cells beside any open cell have neighbours too */
static const double MOST_CELLS = 1e9;

bool tpk_board_init(tpk_board *board, tpk_symbol tile, box addresses, tpk_arena *arena)
{
    const tpk_address low = {(int32_t)addresses.low.x, (int32_t)addresses.low.y},
                      high = {(int32_t)addresses.high.x, (int32_t)addresses.high.y};
    *board = (tpk_board){.tile = tile,
                         .low = tpk_address_moved(low, (tpk_address){-RIM_WIDTH, -RIM_WIDTH}),
                         .columns = (uint32_t)(high.column - low.column) + 1 + 2 * RIM_WIDTH,
                         .rows = (uint32_t)(high.row - low.row) + 1 + 2 * RIM_WIDTH,
                         .around = tpk_cells_around(tile),
                         .side_step = tpk_side_step(tile),
                         .per_column = tpk_centre_at(tile, (tpk_address){1, 0}),
                         .per_row = tpk_centre_at(tile, (tpk_address){0, 1})};
    arena->failed |= (double)board->columns * board->rows > MOST_CELLS;
    board->owner = arena->failed ? NULL : TPK_NEW(arena, uint32_t, tpk_cell_count(board));
    board->visit = arena->failed ? NULL : TPK_NEW(arena, uint32_t, tpk_cell_count(board));
    if (!board->owner || !board->visit)
        return false;
    for (size_t k = 0; k < board->around; k++) {
        const tpk_address step = tpk_address_beside(tile, (tpk_address){0, 0}, k);
        board->step[k] = (uint32_t)step.row * board->columns + (uint32_t)step.column;
    }
    for (uint32_t row = 0; row < board->rows; row++)
        for (uint32_t column = 0; column < board->columns; column++) {
            const bool is_open = row >= RIM_WIDTH && row < board->rows - RIM_WIDTH &&
                                 column >= RIM_WIDTH && column < board->columns - RIM_WIDTH;
            board->owner[row * board->columns + column] = is_open ? TPK_SEA : TPK_RIM;
        }
    return true;
}

void tpk_release_board(tpk_board *board, tpk_arena *arena)
{
    tpk_arena_give_back(arena, board->owner);
    tpk_arena_give_back(arena, board->visit);
    *board = (tpk_board){0};
}

uint32_t tpk_cell_at(const tpk_board *board, tpk_address address)
{
    const double column =
        clamp(address.column - board->low.column, RIM_WIDTH, board->columns - 1 - RIM_WIDTH);
    const double row = clamp(address.row - board->low.row, RIM_WIDTH, board->rows - 1 - RIM_WIDTH);
    return (uint32_t)row * board->columns + (uint32_t)column;
}

/* ---- The rules, on a bit for each cell around ---- */

static unsigned owned_around(const tpk_board *board, uint32_t cell, uint32_t owner)
{
    unsigned bits = 0;
    for (size_t k = 0; k < board->around; k++)
        bits |= (unsigned)(tpk_owner_beside(board, cell, k) == owner) << k;
    return bits;
}

static unsigned all_around(const tpk_board *board) { return (1U << board->around) - 1; }

static unsigned sides_around(const tpk_board *board)
{
    return board->side_step == 1 ? all_around(board) : EVERY_OTHER_CELL;
}

/* Each bit becomes that of the cell so many places further round. */
static unsigned turned(const tpk_board *board, unsigned bits, size_t places)
{
    TPK_ASSERT(places <= board->around && board->around <= TPK_MOST_AROUND);
    return (bits >> places | bits << (board->around - places)) & all_around(board);
}

static bool has_several_bits(unsigned bits) { return (bits & (bits - 1)) != 0; }

bool tpk_divides(const tpk_board *board, uint32_t cell, uint32_t owner)
{
    const unsigned own = owned_around(board, cell, owner);
    const unsigned going_on = turned(board, own, 1) & turned(board, own, board->side_step);
    return has_several_bits(own & sides_around(board) & ~going_on);
}

bool tpk_borders_on(const tpk_board *board, uint32_t cell, uint32_t owner)
{
    return (owned_around(board, cell, owner) & sides_around(board)) != 0;
}

bool tpk_may_give(const tpk_board *board, uint32_t cell, uint32_t to)
{
    const uint32_t from = board->owner[cell];
    return from != TPK_RIM && (from == TPK_SEA || tpk_can_spare(board, cell)) &&
           tpk_borders_on(board, cell, to);
}

bool tpk_closes_ring(const tpk_board *board, uint32_t cell, uint32_t owner)
{
    const unsigned own = owned_around(board, cell, owner);
    return has_several_bits(own & ~turned(board, own, 1));
}
