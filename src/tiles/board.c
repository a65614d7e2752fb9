#include "board.h"

#include "base/random.h"

static const double ROW_HEIGHT = 0.8660254037844386; /* of hexagons */
static const double FARTHEST = 1e9;

void tpk_clear_board(tpk_board *board, bool is_hexagonal)
{
    board->is_hexagonal = is_hexagonal;
    board->around = is_hexagonal ? 6 : 8;
    board->side_step = is_hexagonal ? 1 : 2;
    board->cell_count = 0;
    for (size_t k = 0; k < board->slot_count; k++)
        board->slot[k] = 0;
    TPK_APPEND(board->arena, board->cell, board->cell_count, (tpk_cell){.region = TPK_VACANT});
}

static uint32_t *slot_of(const tpk_board *board, int32_t column, int32_t row)
{
    size_t at = (size_t)tpk_hash((uint64_t)(uint32_t)column << 32 | (uint32_t)row);
    for (;; at++) {
        uint32_t *slot = &board->slot[at & (board->slot_count - 1)];
        if (!*slot || (board->cell[*slot].column == column && board->cell[*slot].row == row))
            return slot;
    }
}

static bool grow_table(tpk_board *board)
{
    const size_t size = board->slot_count ? 4 * board->slot_count : 1024;
    uint32_t *slot = TPK_NEW(board->arena, uint32_t, size);
    if (!slot)
        return false;
    tpk_arena_give_back(board->arena, board->slot);
    board->slot = slot;
    board->slot_count = size;
    for (uint32_t c = 1; c < board->cell_count; c++)
        *slot_of(board, board->cell[c].column, board->cell[c].row) = c;
    return true;
}

static uint32_t cell_at(tpk_board *board, int32_t column, int32_t row)
{
    if (board->arena->failed || (2 * board->cell_count >= board->slot_count && !grow_table(board)))
        return 0;
    uint32_t *slot = slot_of(board, column, row);
    if (*slot)
        return *slot;
    const vec2 centre =
        board->is_hexagonal ? (vec2){column + 0.5 * row, ROW_HEIGHT * row} : (vec2){column, row};
    TPK_APPEND(board->arena, board->cell, board->cell_count,
               ((tpk_cell){.centre = centre, .column = column, .row = row, .region = TPK_VACANT}));
    *slot = board->arena->failed ? 0 : (uint32_t)board->cell_count - 1;
    return *slot;
}

uint32_t tpk_cell_near(tpk_board *board, vec2 p)
{
    const double row =
        rint(clamp(board->is_hexagonal ? p.y / ROW_HEIGHT : p.y, -FARTHEST, FARTHEST));
    const double column =
        rint(clamp(p.x, -FARTHEST, FARTHEST) - (board->is_hexagonal ? row / 2 : 0));
    return cell_at(board, (int32_t)column, (int32_t)row);
}

uint32_t tpk_make_around(tpk_board *board, uint32_t cell, size_t k)
{
    static const int32_t hexagon[6][2] = {{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}};
    static const int32_t square[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                         {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    const int32_t *step = board->is_hexagonal ? hexagon[k] : square[k];
    const uint32_t made =
        cell_at(board, board->cell[cell].column + step[0], board->cell[cell].row + step[1]);
    board->cell[cell].around[k] = made;
    return made;
}

size_t tpk_stretches(const tpk_board *board, const bool *is_chosen)
{
    size_t ends = 0;
    for (size_t k = 0; k < board->around; k += board->side_step) {
        const bool goes_on =
            is_chosen[(k + 1) % board->around] && is_chosen[(k + board->side_step) % board->around];
        ends += is_chosen[k] && !goes_on;
    }
    return ends ? ends : is_chosen[0]; /* a full ring has no end */
}

/* Squares of one land hold together by a corner too, so what parts them must share sides. */
size_t tpk_stretches_of_land(tpk_board *board, uint32_t region)
{
    bool is_foreign[TPK_MOST_AROUND] = {false}, is_alone = true;
    for (size_t k = 0; k < board->around; k++) {
        const uint32_t beside = tpk_region_beside(board, board->cell_of[region], k);
        is_foreign[k] =
            beside == TPK_VACANT || board->component[beside] != board->component[region];
        is_alone &= is_foreign[k];
    }
    const size_t gaps = tpk_stretches(board, is_foreign);
    return gaps > 1 ? gaps : !is_alone;
}
