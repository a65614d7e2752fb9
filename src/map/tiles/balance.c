/* In each round, Dijkstra's search over the owners finds the cheapest chain of handovers to each
 * owner that lacks cells, from the sea or from one that has too many. Then the same is done from
 * each owner that has too many, to the sea. A chain passes on many cells in a round, so the rounds
 * are few however large the errors. Where no chain serves, a cruder step always does. */
#include "balance.h"

#include <stdlib.h>

#include "heap.h"

static const double LEAST_COST = 0.05; /* of a handover, so that no chain is longer than needed */
enum { MOST_IDLE_ROUNDS = 4 };
enum { SEAM_PER_HANDOVER = 6 }; /* in a round; the costs of more would be out of date */
/* After so many handovers have been weighed, the rest go by the count of sides, which is far
 * cheaper. Only a map of thousands of regions comes so far. */
enum { MOST_WEIGHED = 3000000 };
#define NO_SEAM UINT32_MAX

/* The sea is the node after the last owner. */
typedef struct handover {
    uint32_t from, to, cell;
    float cost;
} handover;

/* The handovers from one node to another, cheapest first. */
typedef struct seam {
    uint32_t from, to;
    uint32_t next_handover, end, quota;
    uint32_t next; /* that leads on from the same node */
} seam;

typedef struct search {
    tpk_balancing job;
    tpk_arena *arena;
    bool seeks_lack; /* and so follows handovers forwards; else backwards, from the sea */
    uint32_t sea;
    handover *handovers;
    seam *seams;
    size_t handover_count, seam_count, weighed;
    uint32_t *land; /* the cells that are or have been land */
    size_t land_count;
    bool *is_listed; /* of each cell */
    int64_t *excess; /* for each node, as are the next */
    uint32_t *first_seam, *via, *chain;
    double *cost;
    tpk_heap heap;
} search;

static uint32_t node_of(const search *s, uint32_t owner)
{
    return tpk_is_land(owner) ? owner : s->sea;
}
static uint32_t owner_of(const search *s, uint32_t node) { return node == s->sea ? TPK_SEA : node; }

/* How far it is off, in the way that is being mended. */
static int64_t error_of(const search *s, uint32_t node)
{
    const int64_t error = s->seeks_lack ? -s->excess[node] : s->excess[node];
    return error > 0 ? error : 0;
}

static double cost_of(const search *s, uint32_t cell, uint32_t to)
{
    const tpk_board *board = s->job.board;
    if (s->job.cost)
        return s->job.cost(s->job.state, cell, to);
    double sides = 0;
    TPK_EACH_SIDE (k, board)
        sides += (tpk_owner_beside(board, cell, k) == board->owner[cell]) -
                 (tpk_owner_beside(board, cell, k) == to);
    return sides;
}

static void give(search *s, uint32_t cell, uint32_t to)
{
    s->excess[node_of(s, s->job.board->owner[cell])]--;
    s->excess[node_of(s, to)]++;
    if (!s->is_listed[cell])
        TPK_APPEND(s->arena, s->land, s->land_count, cell);
    s->is_listed[cell] = true;
    if (s->job.give)
        s->job.give(s->job.state, cell, to);
    else
        s->job.board->owner[cell] = to;
}

/* ---- Listing ---- */

static void list_handover(search *s, uint32_t cell, uint32_t to)
{
    const double cost = tpk_may_give(s->job.board, cell, to) ? cost_of(s, cell, to) : HUGE_VAL;
    if (cost == HUGE_VAL)
        return;
    const handover h = {node_of(s, s->job.board->owner[cell]), node_of(s, to), cell, (float)cost};
    TPK_APPEND(s->arena, s->handovers, s->handover_count, h);
}

/* Each pair of a cell and a new owner comes once: from the first side on which the two meet. */
static void list_handovers_beside(search *s, uint32_t cell)
{
    const tpk_board *board = s->job.board;
    const uint32_t owner = board->owner[cell];
    TPK_EACH_SIDE (k, board) {
        const uint32_t next = cell + board->step[k];
        size_t first = 0;
        if (board->owner[next] == owner || board->owner[next] == TPK_RIM)
            continue;
        while (board->owner[next + board->step[first]] != owner)
            first += board->side_step;
        if (next + board->step[first] == cell)
            list_handover(s, next, owner);
    }
    if (!s->seeks_lack)
        list_handover(s, cell, TPK_SEA);
}

static int compare_handovers(const void *first, const void *second)
{
    const handover *a = first, *b = second;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return (a->cell > b->cell) - (a->cell < b->cell);
}

static void list_seams(search *s)
{
    s->handover_count = s->seam_count = 0;
    for (size_t k = 0; k < s->land_count; k++)
        if (tpk_is_land(s->job.board->owner[s->land[k]]))
            list_handovers_beside(s, s->land[k]);
    for (uint32_t node = 0; node <= s->sea; node++)
        s->first_seam[node] = NO_SEAM;
    if (s->handover_count)
        qsort(s->handovers, s->handover_count, sizeof *s->handovers, compare_handovers);
    for (uint32_t first = 0, end = 0; first < s->handover_count && !s->arena->failed; first = end) {
        const handover h = s->handovers[first];
        while (end < s->handover_count && s->handovers[end].from == h.from &&
               s->handovers[end].to == h.to)
            end++;
        uint32_t *head = &s->first_seam[s->seeks_lack ? h.from : h.to];
        const seam found = {h.from, h.to, first, end, 1 + (end - first) / SEAM_PER_HANDOVER, *head};
        TPK_APPEND(s->arena, s->seams, s->seam_count, found);
        *head = s->arena->failed ? *head : (uint32_t)s->seam_count - 1;
    }
}

/* ---- Chains ---- */

static void find_chains(search *s)
{
    for (uint32_t node = 0; node <= s->sea; node++) {
        const bool is_source = node == s->sea || (s->seeks_lack && s->excess[node] > 0);
        s->cost[node] = is_source ? 0 : HUGE_VAL;
        s->via[node] = NO_SEAM;
        if (is_source)
            tpk_heap_push(&s->heap, (tpk_offer){.item = node});
    }
    for (tpk_offer best; tpk_heap_pop(&s->heap, &best);)
        for (uint32_t k = s->first_seam[best.item]; k != NO_SEAM && best.cost == s->cost[best.item];
             k = s->seams[k].next) {
            const seam *own = &s->seams[k];
            const uint32_t node = s->seeks_lack ? own->to : own->from;
            if (!own->quota)
                continue;
            const double cost =
                best.cost + greater(s->handovers[own->next_handover].cost, 0) + LEAST_COST;
            if (cost >= s->cost[node])
                continue;
            s->cost[node] = cost;
            s->via[node] = k;
            tpk_heap_push(&s->heap, (tpk_offer){.cost = cost, .item = node});
        }
}

/* Only an owner that has too many may give, so no lack ever grows. */
static bool hand_over(search *s, seam *over)
{
    const tpk_board *board = s->job.board;
    const uint32_t to = owner_of(s, over->to);
    if (over->from != s->sea && s->excess[over->from] <= 0)
        return false;
    while (over->quota) {
        const uint32_t cell = s->handovers[over->next_handover++].cell;
        const bool is_possible = board->owner[cell] == owner_of(s, over->from) &&
                                 tpk_may_give(board, cell, to) && cost_of(s, cell, to) < HUGE_VAL;
        over->quota = over->next_handover < over->end ? over->quota - is_possible : 0;
        if (is_possible) {
            give(s, cell, to);
            return true;
        }
    }
    return false;
}

/* From the giving end, as far as its handovers are still possible. Returns whether all were. */
static bool pass_along_chain(search *s, uint32_t node)
{
    size_t length = 0;
    for (; s->via[node] != NO_SEAM; length++) {
        const seam *over = &s->seams[s->via[node]];
        if (!over->quota)
            return false;
        s->chain[length] = s->via[node];
        node = s->seeks_lack ? over->from : over->to;
    }
    for (size_t k = 0; k < length; k++)
        if (!hand_over(s, &s->seams[s->chain[s->seeks_lack ? length - 1 - k : k]]))
            return false;
    return length > 0;
}

/* ---- The crude step ---- */

/* Of the cells that are nearest to the owner's, the first that the sea or a larger owner has. */
static uint32_t nearest_spare_cell(search *s, uint32_t owner)
{
    tpk_board *board = s->job.board;
    s->heap.count = 0;
    board->visits++;
    for (size_t k = 0; k < s->land_count; k++)
        if (board->owner[s->land[k]] == owner && tpk_visit(board, s->land[k]))
            tpk_heap_push(&s->heap, (tpk_offer){.item = s->land[k]});
    tpk_offer best = {0};
    while (tpk_heap_pop(&s->heap, &best) && board->owner[best.item] != TPK_SEA &&
           s->excess[board->owner[best.item]] <= 0)
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = best.item + board->step[k];
            if (board->owner[next] != TPK_RIM && tpk_visit(board, next))
                tpk_heap_push(&s->heap, (tpk_offer){.cost = best.cost + 1, .item = next});
        }
    s->heap.count = 0;
    return best.item;
}

/* The last cell that a flood of an owner reaches holds no other to it. */
static uint32_t outermost_cell(search *s, uint32_t owner)
{
    tpk_board *board = s->job.board;
    size_t first = 0;
    while (board->owner[s->land[first]] != owner)
        first++;
    tpk_offer last = {.item = s->land[first]};
    board->visits++;
    tpk_visit(board, last.item);
    do
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = last.item + board->step[k];
            if (board->owner[next] == owner && tpk_visit(board, next))
                tpk_heap_push(&s->heap, (tpk_offer){.cost = last.cost + 1, .item = next});
        }
    while (tpk_heap_pop(&s->heap, &last));
    return last.item;
}

static void force_progress(search *s)
{
    for (uint32_t node = 0; node < s->sea; node++) {
        if (!error_of(s, node))
            continue;
        const uint32_t cell = s->seeks_lack ? nearest_spare_cell(s, node) : outermost_cell(s, node);
        if (!s->arena->failed)
            give(s, cell, s->seeks_lack ? node : TPK_SEA);
    }
}

static int64_t total_error(const search *s)
{
    int64_t sum = 0;
    for (uint32_t node = 0; node < s->sea; node++)
        sum += error_of(s, node);
    return sum;
}

/* The chains are found again while the listed handovers still serve. */
static void pass_cells(search *s)
{
    if (!s->seams)
        return;
    for (int64_t before = INT64_MAX, left = total_error(s); left > 0 && left < before;
         before = left, left = total_error(s)) {
        find_chains(s);
        for (uint32_t node = 0; node < s->sea && !s->arena->failed; node++)
            while (error_of(s, node) && pass_along_chain(s, node))
                continue;
    }
}

static void mend(search *s)
{
    for (size_t idle = 0; !s->arena->failed && total_error(s) > 0;) {
        const int64_t before = total_error(s);
        list_seams(s);
        pass_cells(s);
        s->weighed += s->handover_count;
        s->job.cost = s->weighed < MOST_WEIGHED ? s->job.cost : NULL;
        TPK_ASSERT(total_error(s) <= before);
        idle = total_error(s) < before ? 0 : idle + 1;
        if (idle >= MOST_IDLE_ROUNDS && !s->arena->failed)
            force_progress(s);
    }
}

void tpk_balance(tpk_balancing job, tpk_arena *arena)
{
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    const size_t nodes = job.owners + 1;
    search s = {.job = job,
                .arena = &scratch,
                .sea = (uint32_t)job.owners,
                .is_listed = TPK_NEW(&scratch, bool, tpk_cell_count(job.board)),
                .excess = TPK_NEW(&scratch, int64_t, nodes),
                .first_seam = TPK_NEW(&scratch, uint32_t, nodes),
                .via = TPK_NEW(&scratch, uint32_t, nodes),
                .chain = TPK_NEW(&scratch, uint32_t, nodes),
                .cost = TPK_NEW(&scratch, double, nodes),
                .heap.arena = &scratch};
    for (size_t owner = 0; owner < job.owners && !scratch.failed; owner++)
        s.excess[owner] = -(int64_t)job.wanted[owner];
    for (uint32_t cell = 0; cell < tpk_cell_count(job.board) && !scratch.failed; cell++)
        if (tpk_is_land(job.board->owner[cell])) {
            s.excess[job.board->owner[cell]]++;
            s.is_listed[cell] = true;
            TPK_APPEND(&scratch, s.land, s.land_count, cell);
        }
    TPK_ASSERT(s.land || scratch.failed);
    s.seeks_lack = true;
    mend(&s);
    s.seeks_lack = false;
    mend(&s);
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}
