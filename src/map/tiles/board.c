/* Cells stand in an array, and a hash table with open addressing finds them by their address. The
 * rules look only at the cells round one, as the test for a simple point in image thinning does. */
#include "board.h"

#include "base/random.h"

enum { EVERY_OTHER_CELL = 0x55 }; /* as bits, of those round a square */
enum { FIRST_SLOTS = 64, SLOT_GROWTH = 4 };

tpk_board tpk_new_board(tpk_symbol tile, tpk_arena *arena)
{
    tpk_board board = {.arena = arena,
                       .tile = tile,
                       .around = tpk_cells_around(tile),
                       .side_step = tpk_side_step(tile)};
    TPK_APPEND(arena, board.cell, board.cell_count, (tpk_cell){.owner = TPK_SEA});
    return board;
}

void tpk_release_board(tpk_board *board)
{
    tpk_arena_give_back(board->arena, board->cell);
    tpk_arena_give_back(board->arena, board->slot);
    *board = (tpk_board){0};
}

static uint32_t *slot_of(const tpk_board *board, tpk_address address)
{
    size_t at = (size_t)tpk_hash((uint64_t)(uint32_t)address.column << 32 | (uint32_t)address.row);
    for (;; at++) {
        uint32_t *slot = &board->slot[at & (board->slot_count - 1)];
        const tpk_address held = board->cell[*slot].address;
        if (!*slot || (held.column == address.column && held.row == address.row))
            return slot;
    }
}

static bool grow_table(tpk_board *board)
{
    const size_t size = board->slot_count ? SLOT_GROWTH * board->slot_count : FIRST_SLOTS;
    uint32_t *slot = TPK_NEW(board->arena, uint32_t, size);
    if (!slot)
        return false;
    tpk_arena_give_back(board->arena, board->slot);
    board->slot = slot;
    board->slot_count = size;
    for (uint32_t c = 1; c < board->cell_count; c++)
        *slot_of(board, board->cell[c].address) = c;
    return true;
}

uint32_t tpk_find_cell(const tpk_board *board, tpk_address address)
{
    return board->slot_count ? *slot_of(board, address) : 0;
}

uint32_t tpk_cell_at(tpk_board *board, tpk_address address)
{
    if (board->arena->failed || (2 * board->cell_count >= board->slot_count && !grow_table(board)))
        return 0;
    uint32_t *slot = slot_of(board, address);
    if (*slot)
        return *slot;
    const tpk_cell made = {
        .centre = tpk_centre_at(board->tile, address), .address = address, .owner = TPK_SEA};
    TPK_APPEND(board->arena, board->cell, board->cell_count, made);
    *slot = board->arena->failed ? 0 : (uint32_t)board->cell_count - 1;
    return *slot;
}

uint32_t tpk_make_around(tpk_board *board, uint32_t cell, size_t k)
{
    TPK_ASSERT(cell < board->cell_count && k < board->around);
    const uint32_t made =
        tpk_cell_at(board, tpk_address_beside(board->tile, board->cell[cell].address, k));
    board->cell[cell].around[k] = made;
    return made;
}

/* ---- The rules, on a bit for each cell around ---- */

static unsigned owned_around(tpk_board *board, uint32_t cell, uint32_t owner)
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

bool tpk_can_spare(tpk_board *board, uint32_t cell)
{
    const unsigned own = owned_around(board, cell, board->cell[cell].owner);
    const unsigned going_on = turned(board, own, 1) & turned(board, own, board->side_step);
    return !has_several_bits(own & sides_around(board) & ~going_on);
}

bool tpk_borders_on(tpk_board *board, uint32_t cell, uint32_t owner)
{
    return (owned_around(board, cell, owner) & sides_around(board)) != 0;
}

/* Squares that met only at a corner would part the land, or the sea. */
bool tpk_keeps_coast_whole(tpk_board *board, uint32_t cell)
{
    const unsigned sea = owned_around(board, cell, TPK_SEA), sides = sides_around(board);
    if (!sea)
        return board->cell[cell].owner == TPK_SEA;
    return !has_several_bits(sea & ~turned(board, sea, 1)) && (sea & sides) && (~sea & sides);
}

bool tpk_may_give(tpk_board *board, uint32_t cell, uint32_t to)
{
    const uint32_t from = board->cell[cell].owner;
    return (from == TPK_SEA || tpk_can_spare(board, cell)) &&
           (to == TPK_SEA || tpk_borders_on(board, cell, to)) &&
           ((from != TPK_SEA && to != TPK_SEA) || tpk_keeps_coast_whole(board, cell));
}

bool tpk_closes_ring(tpk_board *board, uint32_t cell, uint32_t owner)
{
    const unsigned own = owned_around(board, cell, owner);
    return has_several_bits(own & ~turned(board, own, 1));
}
