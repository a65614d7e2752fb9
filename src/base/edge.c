#include "edge.h"

bool tpk_adjacency_init(tpk_adjacency *adjacency, tpk_arena *arena, size_t nodes,
                        const tpk_edge *edges, size_t count)
{
    size_t *first = TPK_NEW(arena, size_t, nodes + 2);
    uint32_t *other = TPK_NEW(arena, uint32_t, 2 * count);
    if (!first || !other)
        return false;
    for (size_t k = 0; k < count; k++) {
        first[edges[k].i + 2]++;
        first[edges[k].j + 2]++;
    }
    for (size_t i = 0; i < nodes; i++)
        first[i + 2] += first[i + 1];
    for (size_t k = 0; k < count; k++) {
        other[first[edges[k].i + 1]++] = edges[k].j;
        other[first[edges[k].j + 1]++] = edges[k].i;
    }
    *adjacency = (tpk_adjacency){first, other};
    return true;
}

/* A stable counting sort by one end. `tally` has room for nodes + 1. */
static void sort_by_end(const tpk_edge *from, tpk_edge *to, size_t count, bool by_j,
                        uint32_t *tally, size_t nodes)
{
    for (size_t i = 0; i <= nodes; i++)
        tally[i] = 0;
    for (size_t k = 0; k < count; k++)
        tally[(by_j ? from[k].j : from[k].i) + 1]++;
    for (size_t i = 0; i < nodes; i++)
        tally[i + 1] += tally[i];
    for (size_t k = 0; k < count; k++)
        to[tally[by_j ? from[k].j : from[k].i]++] = from[k];
}

bool tpk_sort_edges(tpk_edge *edges, size_t count, size_t nodes, const tpk_allocator *allocator)
{
    tpk_arena scratch = tpk_arena_on(allocator);
    tpk_edge *spare = TPK_NEW(&scratch, tpk_edge, count);
    uint32_t *tally = TPK_NEW(&scratch, uint32_t, nodes + 1);
    if (spare && tally) {
        sort_by_end(edges, spare, count, true, tally, nodes);
        sort_by_end(spare, edges, count, false, tally, nodes);
    }
    tpk_arena_clear(&scratch);
    return spare && tally;
}
