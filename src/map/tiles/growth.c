/* The first board of a mosaic. Each piece spreads from one cell, and a cell goes to the piece with
 * the disc of least power there, among those that have reached it and still want cells. */
#include "footprint.h"
#include "heap.h"
#include "sketch.h"

typedef struct grower {
    tpk_mosaic *mosaic;
    const tpk_sketch *sketch;
    double factor;
    vec2 offset;
    tpk_heap heap;
} grower;

static tpk_disc disc_on_board(const grower *g, size_t k)
{
    const tpk_disc *disc = g->sketch->disc;
    return (tpk_disc){add(g->offset, scale(subtract(disc[k].centre, disc->centre), g->factor)),
                      disc[k].radius * g->factor};
}

static double power_at(const grower *g, uint32_t node, vec2 p)
{
    double least = HUGE_VAL;
    for (size_t k = g->sketch->first[node]; k < g->sketch->first[node + 1]; k++) {
        const tpk_disc disc = disc_on_board(g, k);
        least = lesser(least, square(distance(p, disc.centre)) - square(disc.radius));
    }
    return least;
}

/* The mean of the discs may lie in another piece, round which this one bends. */
static vec2 middle_disc(const grower *g, uint32_t node)
{
    const tpk_disc *disc = g->sketch->disc;
    const size_t first = g->sketch->first[node], end = g->sketch->first[node + 1];
    TPK_ASSERT(first < end);
    vec2 mean = {0, 0};
    for (size_t k = first; k < end; k++)
        mean = add(mean, scale(disc[k].centre, 1 / (double)(end - first)));
    size_t nearest = first;
    for (size_t k = first; k < end; k++)
        if (distance(disc[k].centre, mean) < distance(disc[nearest].centre, mean))
            nearest = k;
    return disc_on_board(g, nearest).centre;
}

static uint32_t vacant_cell_near(tpk_board *board, tpk_heap *heap, vec2 p)
{
    tpk_offer nearest = {.item = tpk_cell_near(board, p)};
    heap->count = 0;
    board->visits++;
    while (board->cell[nearest.item].owner != TPK_SEA) {
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = tpk_around(board, nearest.item, k);
            if (tpk_visit(board, next))
                tpk_heap_push(heap, (tpk_offer){distance(board->cell[next].centre, p), next, 0});
        }
        if (!tpk_heap_pop(heap, &nearest))
            return 0;
    }
    return nearest.item;
}

static void offer_around(grower *g, uint32_t cell, uint32_t owner)
{
    tpk_board *board = &g->mosaic->board;
    TPK_EACH_SIDE (k, board) {
        const uint32_t next = tpk_around(board, cell, k);
        const tpk_cell *c = &board->cell[next];
        if (c->owner == TPK_SEA)
            tpk_heap_push(&g->heap, (tpk_offer){power_at(g, owner, c->centre), next, owner});
    }
}

void tpk_grow_pieces(tpk_mosaic *mosaic, const tpk_sketch *sketch, double factor, vec2 offset,
                     const tpk_land_work *work)
{
    const tpk_land *land = mosaic->land;
    tpk_board *board = &mosaic->board;
    *board = tpk_new_board(work->tile, work->arena);
    grower g = {mosaic, sketch, factor, offset, .heap.arena = work->arena};
    uint32_t *seed = TPK_NEW(work->arena, uint32_t, land->count);
    for (uint32_t i = 0; i < land->count && !work->arena->failed; i++) {
        mosaic->piece[i].count = 1;
        seed[i] = vacant_cell_near(board, &g.heap, middle_disc(&g, i));
        board->cell[seed[i]].owner = i;
    }
    g.heap.count = 0;
    for (uint32_t i = 0; i < land->count && !work->arena->failed; i++)
        offer_around(&g, seed[i], i);
    for (tpk_offer best; tpk_heap_pop(&g.heap, &best);) {
        tpk_piece *p = &mosaic->piece[best.owner];
        if (board->cell[best.item].owner != TPK_SEA || p->count >= p->wanted ||
            tpk_would_swallow(mosaic, best.item, best.owner))
            continue;
        board->cell[best.item].owner = best.owner;
        p->count++;
        offer_around(&g, best.item, best.owner);
    }
    if (!work->arena->failed)
        tpk_close_footprint(board, land, seed);
    tpk_arena_give_back(work->arena, g.heap.offer);
    tpk_arena_give_back(work->arena, seed);
}
