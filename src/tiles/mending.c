/* A thin country can come apart where its circles stood in a row, and no move of one region heals
 * that. So each piece that has broken off is shifted whole, until it touches a neighbour again. */
#include "base/order.h"
#include "base/sets.h"
#include "board.h"

enum { MOST_TRIED = 64 }; /* of the edges that leave a piece; a real one has far fewer */

typedef struct piece {
    const tpk_site *member;
    size_t size;
    uint32_t name;
    uint32_t *set;
} piece;

static bool is_islet(const tpk_board *board, uint32_t region)
{
    return board->linked.first[region] == board->linked.first[region + 1];
}

static bool leaves(const tpk_board *board, piece p, size_t edge)
{
    const uint32_t other = board->linked.other[edge];
    return board->component[other] == board->component[p.name] &&
           tpk_set_of(p.set, other) != p.name;
}

/* How badly the edges that leave the piece would lie. Infinite if there is no room for it there. */
static double misfit_after(tpk_board *board, piece p, vec2 shift)
{
    double sum = 0;
    for (size_t m = 0; m < p.size; m++) {
        const uint32_t region = p.member[m].index;
        const vec2 to = add(tpk_centre_of(board, region), shift);
        const uint32_t cell = tpk_cell_near(board, to), holder = board->cell[cell].region;
        if (!cell || (holder != TPK_VACANT && !is_islet(board, holder) &&
                      tpk_set_of(p.set, holder) != p.name))
            return HUGE_VAL;
        for (size_t k = board->linked.first[region]; k < board->linked.first[region + 1]; k++) {
            if (!leaves(board, p, k))
                continue;
            const vec2 apart = subtract(tpk_centre_of(board, board->linked.other[k]), to);
            sum += distance(apart, board->bearing[k]);
        }
    }
    return sum + 0.1 * length(shift);
}

typedef struct move {
    vec2 shift;
    double misfit;
} move;

/* Tries the region on each side of the neighbour that this edge leads to. */
static void try_sides(tpk_board *board, piece p, uint32_t region, size_t edge, move *best)
{
    for (size_t k = 0; k < board->around; k += board->side_step) {
        const uint32_t cell = tpk_around(board, board->cell_of[board->linked.other[edge]], k);
        const vec2 shift = subtract(board->cell[cell].centre, tpk_centre_of(board, region));
        const double misfit = misfit_after(board, p, shift);
        if (misfit < best->misfit)
            *best = (move){shift, misfit};
    }
}

static move best_move(tpk_board *board, piece p)
{
    move best = {.misfit = HUGE_VAL};
    size_t tried = 0;
    for (size_t m = 0; m < p.size && tried < MOST_TRIED; m++) {
        const uint32_t region = p.member[m].index;
        for (size_t k = board->linked.first[region];
             k < board->linked.first[region + 1] && tried < MOST_TRIED; k++)
            if (leaves(board, p, k)) {
                try_sides(board, p, region, k, &best);
                tried++;
            }
    }
    return best;
}

/* An islet in the way is pushed ahead, to the first vacant cell. */
static void push_ahead(tpk_board *board, uint32_t islet, vec2 shift)
{
    uint32_t cell = board->cell_of[islet];
    while (cell && board->cell[cell].region != TPK_VACANT) {
        board->target[islet] = add(board->target[islet], shift);
        cell = tpk_cell_near(board, add(board->cell[cell].centre, shift));
    }
    tpk_place(board, islet, cell);
}

static void shift_home(tpk_board *board, piece p)
{
    const move best = best_move(board, p);
    if (best.misfit == HUGE_VAL)
        return;
    for (size_t m = 0; m < p.size; m++)
        tpk_place(board, TPK_VACANT, board->cell_of[p.member[m].index]);
    for (size_t m = 0; m < p.size; m++) {
        const uint32_t region = p.member[m].index;
        const uint32_t cell = tpk_cell_near(board, add(tpk_centre_of(board, region), best.shift));
        if (board->cell[cell].region != TPK_VACANT)
            push_ahead(board, board->cell[cell].region, best.shift);
        tpk_place(board, region, cell);
        board->target[region] = add(board->target[region], best.shift);
    }
    /* The two are one piece now, and the larger may still have to move. */
    for (size_t m = 0; m < p.size; m++)
        for (size_t k = 0; k < board->around; k += board->side_step) {
            const uint32_t region = p.member[m].index,
                           beside = tpk_region_beside(board, board->cell_of[region], k);
            if (beside != TPK_VACANT && board->component[beside] == board->component[region])
                tpk_unite(p.set, region, beside);
        }
}

/* Returns whether any piece has joined another. */
static bool mend_once(tpk_board *board, uint32_t *set, tpk_site *order, uint32_t *size)
{
    for (uint32_t i = 0; i < board->count; i++)
        size[i] = 0;
    for (uint32_t i = 0; i < board->count; i++)
        size[tpk_set_of(set, i)]++;
    for (uint32_t i = 0; i < board->count; i++)
        order[i] = site_at((vec2){size[tpk_set_of(set, i)], tpk_set_of(set, i)}, i);
    tpk_sort(order, board->count, 0);
    bool *has_grown = TPK_NEW(board->arena, bool, board->count), any = false;
    for (size_t first = 0; has_grown && first < board->count;
         first += (size_t)order[first].key[0]) {
        const piece p = {order + first, (size_t)order[first].key[0], (uint32_t)order[first].key[1],
                         set};
        if (first + p.size == board->count || tpk_set_of(set, p.name) != p.name ||
            has_grown[p.name])
            continue;
        const uint32_t before = board->cell_of[p.name];
        shift_home(board, p);
        has_grown[tpk_set_of(set, p.name)] = true;
        any |= board->cell_of[p.name] != before;
    }
    tpk_arena_give_back(board->arena, has_grown);
    return any;
}

void tpk_mend(tpk_board *board)
{
    enum { MOST_ROUNDS = 4 };
    uint32_t *set = tpk_new_sets(board->arena, board->count),
             *size = TPK_NEW(board->arena, uint32_t, board->count);
    tpk_site *order = TPK_NEW(board->arena, tpk_site, board->count);
    if (!set || !size || !order)
        return;
    for (uint32_t i = 0; i < board->count; i++)
        for (size_t k = 0; k < board->around; k += board->side_step) {
            const uint32_t beside = tpk_region_beside(board, board->cell_of[i], k);
            if (beside != TPK_VACANT && board->component[beside] == board->component[i])
                tpk_unite(set, i, beside);
        }
    for (size_t round = 0; round < MOST_ROUNDS && !board->arena->failed; round++)
        if (!mend_once(board, set, order, size))
            break;
    tpk_arena_give_back(board->arena, set);
    tpk_arena_give_back(board->arena, size);
    tpk_arena_give_back(board->arena, order);
}
