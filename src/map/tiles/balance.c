/* Exact counts. In each round, Dijkstra's search over the pieces finds the cheapest chain of
 * handovers to each piece that lacks a cell, from the sea or from one that has too many. Then the
 * same is done from each piece that has too many, to the sea. Where no chain serves, a cruder step
 * always does. */
#include "heap.h"
#include "mosaic.h"

static const double LEAST_COST =
    0.05; /* of a handover, so that a chain is no longer than it need be */
enum { MOST_IDLE_ROUNDS = 4 };
#define NO_GIFT UINT32_MAX

/* The sea is the node after the last piece. */
typedef struct handover {
    uint32_t cell, from, to;
    uint32_t next; /* that leads on from the same node */
    double cost;
} handover;

typedef struct search {
    tpk_mosaic *mosaic;
    bool seeks_lack; /* and so follows handovers forwards; else backwards, from the sea */
    uint32_t sea;
    handover *handovers;
    size_t handover_count;
    uint32_t *first_handover, *via, *chain; /* for each node */
    double *cost;
    tpk_heap heap;
} search;

static int64_t excess_of(const search *s, uint32_t node)
{
    return (int64_t)s->mosaic->piece[node].count - s->mosaic->piece[node].wanted;
}

/* How far it is off, in the way that is being mended. */
static int64_t error_of(const search *s, uint32_t node)
{
    const int64_t error = s->seeks_lack ? -excess_of(s, node) : excess_of(s, node);
    return error > 0 ? error : 0;
}

static uint32_t node_of(const search *s, uint32_t owner)
{
    return owner == TPK_SEA ? s->sea : owner;
}
static uint32_t owner_of(const search *s, uint32_t node) { return node == s->sea ? TPK_SEA : node; }

static void list_handover(search *s, uint32_t cell, uint32_t to)
{
    tpk_board *board = &s->mosaic->board;
    if (!tpk_may_give(board, cell, to) || board->arena->failed)
        return;
    handover g = {.cell = cell, .from = node_of(s, board->cell[cell].owner), .to = node_of(s, to)};
    g.cost = greater(tpk_cost_of_giving(s->mosaic, cell, to, HUGE_VAL), 0) + LEAST_COST;
    uint32_t *first = &s->first_handover[s->seeks_lack ? g.from : g.to];
    g.next = *first;
    TPK_APPEND(board->arena, s->handovers, s->handover_count, g);
    *first = board->arena->failed ? *first : (uint32_t)s->handover_count - 1;
}

static void list_handovers(search *s)
{
    tpk_board *board = &s->mosaic->board;
    s->handover_count = 0;
    for (uint32_t node = 0; node <= s->sea; node++)
        s->first_handover[node] = NO_GIFT;
    for (uint32_t cell = 1; cell < board->cell_count; cell++) {
        const uint32_t owner = board->cell[cell].owner;
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = owner == TPK_SEA ? cell : tpk_around(board, cell, k);
            if (board->cell[next].owner != owner)
                list_handover(s, next, owner);
            if (board->cell[next].owner == TPK_SEA && owner != TPK_SEA)
                list_handover(s, cell, TPK_SEA);
        }
    }
}

static void find_chains(search *s)
{
    for (uint32_t node = 0; node <= s->sea; node++) {
        const bool is_source = node == s->sea || (s->seeks_lack && excess_of(s, node) > 0);
        s->cost[node] = is_source ? 0 : HUGE_VAL;
        s->via[node] = NO_GIFT;
        if (is_source)
            tpk_heap_push(&s->heap, (tpk_offer){.item = node});
    }
    for (tpk_offer best; tpk_heap_pop(&s->heap, &best);)
        for (uint32_t k = s->first_handover[best.item];
             k != NO_GIFT && best.cost == s->cost[best.item]; k = s->handovers[k].next) {
            const uint32_t node = s->seeks_lack ? s->handovers[k].to : s->handovers[k].from;
            if (best.cost + s->handovers[k].cost >= s->cost[node])
                continue;
            s->cost[node] = best.cost + s->handovers[k].cost;
            s->via[node] = k;
            tpk_heap_push(&s->heap, (tpk_offer){.cost = s->cost[node], .item = node});
        }
}

/* Only a piece that has too many may give, so no lack ever grows. */
static bool hand_over(const search *s, handover g)
{
    tpk_board *board = &s->mosaic->board;
    if (board->cell[g.cell].owner != owner_of(s, g.from) ||
        (g.from != s->sea && excess_of(s, g.from) <= 0) ||
        !tpk_may_give(board, g.cell, owner_of(s, g.to)) || board->arena->failed)
        return false;
    tpk_give_cell(s->mosaic, g.cell, owner_of(s, g.to));
    return true;
}

/* From the giving end, as far as its handovers are still possible. */
static void pass_along_chain(const search *s, uint32_t node)
{
    size_t length = 0;
    while (s->via[node] != NO_GIFT) {
        const handover *g = &s->handovers[s->via[node]];
        s->chain[length++] = s->via[node];
        node = s->seeks_lack ? g->from : g->to;
    }
    for (size_t k = 0; k < length; k++)
        if (!hand_over(s, s->handovers[s->chain[s->seeks_lack ? length - 1 - k : k]]))
            return;
}

static uint32_t any_cell_of(const tpk_board *board, uint32_t owner)
{
    uint32_t cell = 1;
    while (board->cell[cell].owner != owner)
        cell++;
    return cell;
}

/* The last cell that a flood of a piece reaches holds no other to it. */
static void drop_farthest_cell(tpk_mosaic *m, uint32_t owner)
{
    tpk_board *board = &m->board;
    uint32_t *queue = TPK_NEW(board->arena, uint32_t, m->piece[owner].count);
    if (!queue)
        return;
    size_t count = 0;
    board->visits++;
    queue[count++] = any_cell_of(board, owner);
    tpk_visit(board, *queue);
    for (size_t at = 0; at < count; at++)
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = tpk_around(board, queue[at], k);
            if (board->cell[next].owner == owner && tpk_visit(board, next))
                queue[count++] = next;
        }
    tpk_give_cell(m, queue[count - 1], TPK_SEA);
    tpk_arena_give_back(board->arena, queue);
}

static void force_progress(const search *s)
{
    tpk_mosaic *m = s->mosaic;
    uint32_t node = 0;
    while (!error_of(s, node))
        node++;
    if (s->seeks_lack)
        tpk_repeat_column(m, m->board.cell[any_cell_of(&m->board, node)].address.column);
    else
        drop_farthest_cell(m, node);
}

static int64_t total_error(const search *s)
{
    int64_t sum = 0;
    for (uint32_t node = 0; node < s->sea; node++)
        sum += error_of(s, node);
    return sum;
}

static void mend(search *s)
{
    const tpk_arena *arena = s->heap.arena;
    for (size_t idle = 0; !arena->failed && total_error(s) > 0;) {
        const int64_t before = total_error(s);
        list_handovers(s);
        find_chains(s);
        for (uint32_t node = 0; node < s->sea && !arena->failed; node++)
            if (error_of(s, node))
                pass_along_chain(s, node);
        TPK_ASSERT(total_error(s) <= before);
        idle = total_error(s) < before ? 0 : idle + 1;
        if (idle >= MOST_IDLE_ROUNDS && !arena->failed)
            force_progress(s);
    }
}

void tpk_balance_mosaic(tpk_mosaic *mosaic)
{
    tpk_arena *arena = mosaic->board.arena;
    const size_t nodes = mosaic->land->count + 1;
    search s = {.mosaic = mosaic,
                .sea = (uint32_t)mosaic->land->count,
                .first_handover = TPK_NEW(arena, uint32_t, nodes),
                .via = TPK_NEW(arena, uint32_t, nodes),
                .chain = TPK_NEW(arena, uint32_t, nodes),
                .cost = TPK_NEW(arena, double, nodes),
                .heap.arena = arena};
    mosaic->count_stiffness = 0;
    for (size_t i = 0; i < mosaic->land->count; i++)
        mosaic->piece[i].price = 0;
    s.seeks_lack = true;
    mend(&s);
    s.seeks_lack = false;
    mend(&s);
    tpk_arena_give_back(arena, s.handovers);
}
