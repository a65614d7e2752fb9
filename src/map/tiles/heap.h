/* A binary heap of cells or nodes, cheapest first. */
#ifndef TPK_TILES_HEAP_H
#define TPK_TILES_HEAP_H

#include "base/arena.h"

typedef struct tpk_offer {
    double cost;
    uint32_t item, owner;
} tpk_offer;

/* Starts with its arena alone, which says whether an offer was lost. */
typedef struct tpk_heap {
    tpk_arena *arena;
    tpk_offer *offer;
    size_t count;
} tpk_heap;

static inline void tpk_heap_push(tpk_heap *heap, tpk_offer offer)
{
    size_t at = heap->count;
    TPK_APPEND(heap->arena, heap->offer, heap->count, offer);
    if (at == heap->count)
        return;
    for (; at > 0 && heap->offer[(at - 1) / 2].cost > offer.cost; at = (at - 1) / 2)
        heap->offer[at] = heap->offer[(at - 1) / 2];
    heap->offer[at] = offer;
}

/* False if there is none, or memory is short. */
static inline bool tpk_heap_pop(tpk_heap *heap, tpk_offer *cheapest)
{
    if (!heap->count || heap->arena->failed)
        return false;
    tpk_offer *offer = heap->offer;
    *cheapest = offer[0];
    const tpk_offer last = offer[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * child + 1) {
        child += child + 1 < heap->count && offer[child + 1].cost < offer[child].cost;
        if (offer[child].cost >= last.cost)
            break;
        offer[at] = offer[child];
    }
    offer[at] = last;
    return true;
}

#endif
