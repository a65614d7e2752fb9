/* Both jobs are Dijkstra's search over the cells, after which each region on the path moves one
 * cell along it. A cell's price, as in an auction, makes later searches go round a crowd. */
#include "board.h"

enum { SMALLEST_LAKE = 3 };
static const double COASTAL_RIM = 0.7; /* a hole with this share of coast round it is a real lake */
static const double LEAST_STEP = 0.02; /* keeps a search near its start */

typedef struct waiting {
    double cost;
    uint32_t cell;
} waiting;

typedef struct search {
    tpk_board *board;
    waiting *heap;
    uint32_t *done;
    size_t heap_size, done_count;
} search;

static void begin(search *s)
{
    s->board->visits++;
    s->heap_size = s->done_count = 0;
}

static void offer(search *s, uint32_t cell, uint32_t from, double cost)
{
    tpk_cell *c = &s->board->cell[cell];
    if (c->visit == s->board->visits && c->cost <= cost)
        return;
    c->visit = s->board->visits;
    c->cost = cost;
    c->came_from = from;
    size_t at = s->heap_size;
    TPK_APPEND(s->board->arena, s->heap, s->heap_size, ((waiting){cost, cell}));
    if (at == s->heap_size)
        return;
    for (; at > 0 && s->heap[(at - 1) / 2].cost > cost; at = (at - 1) / 2)
        s->heap[at] = s->heap[(at - 1) / 2];
    s->heap[at] = (waiting){cost, cell};
}

/* 0 if there is none, or memory is short. */
static uint32_t take_cheapest(search *s)
{
    while (s->heap_size && !s->board->arena->failed) {
        const waiting top = s->heap[0], last = s->heap[--s->heap_size];
        size_t at = 0;
        for (size_t child = 1; child < s->heap_size; at = child, child = 2 * child + 1) {
            child += child + 1 < s->heap_size && s->heap[child + 1].cost < s->heap[child].cost;
            if (s->heap[child].cost >= last.cost)
                break;
            s->heap[at] = s->heap[child];
        }
        s->heap[at] = last;
        if (top.cost == s->board->cell[top.cell].cost)
            return top.cell;
    }
    return 0;
}

static double misfit(const tpk_board *board, uint32_t region, uint32_t cell)
{
    const vec2 away = subtract(board->cell[cell].centre, board->target[region]);
    return dot(away, away);
}

/* ---- Assignment ---- */

static void assign(search *s, uint32_t region)
{
    tpk_board *board = s->board;
    begin(s);
    const uint32_t nearest = tpk_cell_near(board, board->target[region]);
    for (size_t k = 0; k <= board->around; k++) {
        const uint32_t cell = k ? tpk_around(board, nearest, k - 1) : nearest;
        offer(s, cell, 0, misfit(board, region, cell) + board->cell[cell].price);
    }
    uint32_t cell = 0;
    for (; (cell = take_cheapest(s)) && board->cell[cell].region != TPK_VACANT;) {
        TPK_APPEND(board->arena, s->done, s->done_count, cell);
        const uint32_t holder = board->cell[cell].region;
        const double paid = misfit(board, holder, cell) + board->cell[cell].price;
        for (size_t k = 0; k < board->around; k++) {
            const uint32_t next = tpk_around(board, cell, k);
            const double more = misfit(board, holder, next) + board->cell[next].price - paid;
            offer(s, next, cell, board->cell[cell].cost + greater(more, LEAST_STEP));
        }
    }
    if (!cell)
        return;
    for (size_t k = 0; k < s->done_count; k++)
        board->cell[s->done[k]].price += board->cell[cell].cost - board->cell[s->done[k]].cost;
    for (; board->cell[cell].came_from; cell = board->cell[cell].came_from)
        tpk_place(board, board->cell[board->cell[cell].came_from].region, cell);
    tpk_place(board, region, cell);
}

/* A stride that shares no factor with the count spreads the arrivals, so vacancies stay near. */
void tpk_assign_cells(tpk_board *board)
{
    search s = {.board = board};
    const uint64_t stride = 2654435761U;
    for (uint64_t k = 0; k < board->count && !board->arena->failed; k++)
        assign(&s, (uint32_t)(k * stride % board->count));
    tpk_arena_give_back(board->arena, s.heap);
    tpk_arena_give_back(board->arena, s.done);
}

/* ---- Holes ---- */

enum { OPEN_WATER = -1, FALSE_HOLE = -2 }; /* kept in a vacant cell's price */

/* Gathers the vacant cells that hang together with this one, and says whether they are a false
 * hole. The flood stops where it has plainly left the land behind. */
static bool is_false_hole(search *s, uint32_t start)
{
    tpk_board *board = s->board;
    begin(s);
    board->cell[start].visit = board->visits;
    TPK_APPEND(board->arena, s->done, s->done_count, start);
    const size_t largest = 8 + (size_t)sqrt((double)board->count);
    size_t rim = 0, coast = 0;
    uint32_t component = TPK_VACANT;
    bool is_open = false;
    for (size_t at = 0; at < s->done_count && !is_open; at++)
        for (size_t k = 0; k < board->around; k += board->side_step) {
            const uint32_t next = tpk_around(board, s->done[at], k),
                           region = board->cell[next].region;
            if (region != TPK_VACANT) {
                rim++;
                coast += !board->is_inland[region];
                is_open |= component != TPK_VACANT && component != board->component[region];
                component = board->component[region];
            } else if (board->cell[next].visit != board->visits) {
                is_open |=
                    board->cell[next].price == OPEN_WATER || s->done_count > largest || !next;
                board->cell[next].visit = board->visits;
                TPK_APPEND(board->arena, s->done, s->done_count, next);
            }
        }
    return !is_open && (s->done_count < SMALLEST_LAKE || (double)coast < COASTAL_RIM * (double)rim);
}

/* How many of its neighbours a region would have beside it, on this cell. */
static double contacts_at(const tpk_board *board, uint32_t region, uint32_t cell)
{
    double count = 0;
    for (size_t k = board->linked.first[region]; k < board->linked.first[region + 1]; k++) {
        const vec2 apart =
            subtract(tpk_centre_of(board, board->linked.other[k]), board->cell[cell].centre);
        count += dot(apart, apart) < 1.5;
    }
    return count;
}

static bool is_on_open_water(tpk_board *board, uint32_t cell)
{
    for (size_t k = 0; k < board->around; k += board->side_step) {
        const uint32_t next = tpk_around(board, cell, k);
        if (board->cell[next].region == TPK_VACANT && board->cell[next].price != FALSE_HOLE)
            return true;
    }
    return false;
}

static bool can_be_vacated(tpk_board *board, uint32_t cell)
{
    return is_on_open_water(board, cell) &&
           tpk_stretches_of_land(board, board->cell[cell].region) <= 1;
}

/* The vacancy travels to the coast by the path that parts the fewest neighbours. */
static bool fill(search *s, uint32_t hole)
{
    tpk_board *board = s->board;
    begin(s);
    offer(s, hole, 0, 0);
    uint32_t cell = 0;
    for (; (cell = take_cheapest(s)) && (cell == hole || !can_be_vacated(board, cell));)
        for (size_t k = 0; k < board->around; k += board->side_step) {
            const uint32_t next = tpk_around(board, cell, k), region = board->cell[next].region;
            if (region == TPK_VACANT)
                continue;
            const double loss = contacts_at(board, region, next) - contacts_at(board, region, cell);
            offer(s, next, cell, board->cell[cell].cost + greater(1 + loss, 0.2));
        }
    for (uint32_t moving = TPK_VACANT; cell; cell = board->cell[cell].came_from) {
        const uint32_t holder = board->cell[cell].region;
        tpk_place(board, moving, cell);
        board->cell[cell].price = OPEN_WATER;
        moving = holder;
    }
    return board->cell[hole].region != TPK_VACANT;
}

void tpk_fill_holes(tpk_board *board)
{
    search s = {.board = board};
    uint32_t *holes = NULL;
    size_t hole_count = 0;
    for (size_t c = 0; c < board->cell_count; c++)
        board->cell[c].price = 0;
    for (size_t i = 0; i < board->count; i++)
        for (size_t k = 0; k < board->around; k += board->side_step) {
            const uint32_t start = tpk_around(board, board->cell_of[i], k);
            if (board->cell[start].region != TPK_VACANT || board->cell[start].price < 0)
                continue;
            const bool is_false = is_false_hole(&s, start);
            for (size_t at = 0; at < s.done_count; at++) {
                board->cell[s.done[at]].price = is_false ? FALSE_HOLE : OPEN_WATER;
                if (is_false)
                    TPK_APPEND(board->arena, holes, hole_count, s.done[at]);
            }
        }
    /* The middle of a wide hole has to wait for its rim. */
    for (size_t before = hole_count + 1; hole_count < before;) {
        before = hole_count;
        hole_count = 0;
        for (size_t k = 0; k < before; k++)
            if (!fill(&s, holes[k]))
                holes[hole_count++] = holes[k];
    }
    tpk_arena_give_back(board->arena, holes);
    tpk_arena_give_back(board->arena, s.heap);
    tpk_arena_give_back(board->arena, s.done);
}
