#include "pairs.h"

static void append(tpk_graph *graph, size_t chunk, size_t *cursor, tpk_pair pair, size_t edge)
{
    size_t at = (size_t)(graph->list[chunk].pair - graph->pair) + (*cursor)++;
    TPK_ASSERT(at < graph->size);
    graph->pair[at] = pair;
    graph->edge[at] = (uint32_t)edge;
}

bool tpk_graph_init(tpk_graph *graph, tpk_arena *arena, tpk_chunks chunks, const tpk_edge *edges,
                    size_t count)
{
    tpk_pair_list *list = TPK_NEW(arena, tpk_pair_list, chunks.count);
    if (!list)
        return false;
    *graph = (tpk_graph){.list = list};
    const unsigned shift = tpk_lowest_bit(chunks.size);
    TPK_ASSERT(chunks.size == (size_t)1 << shift);
    for (size_t k = 0; k < count; k++) {
        size_t a = edges[k].i >> shift, b = edges[k].j >> shift;
        TPK_ASSERT(edges[k].i < chunks.items && edges[k].j < chunks.items);
        list[a].count++;
        list[a].inner += a == b;
        list[b].count += a != b;
        graph->size += a == b ? 1 : 2;
    }
    graph->pair = TPK_NEW(arena, tpk_pair, graph->size);
    graph->edge = TPK_NEW(arena, uint32_t, graph->size);
    if (!graph->pair || !graph->edge)
        return false;

    /* While filling, `inner` and `count` serve as the cursors of the two parts. */
    tpk_pair *next = graph->pair;
    for (size_t c = 0; c < chunks.count; c++) {
        size_t size = list[c].count;
        list[c] = (tpk_pair_list){.pair = next, .inner = 0, .count = list[c].inner};
        next += size;
    }
    for (size_t k = 0; k < count; k++) {
        uint32_t i = edges[k].i, j = edges[k].j;
        size_t a = i >> shift, b = j >> shift;
        append(graph, a, a == b ? &list[a].inner : &list[a].count, (tpk_pair){i, j}, k);
        if (a != b)
            append(graph, b, &list[b].count, (tpk_pair){j, i}, k);
    }
    return true;
}

void tpk_graph_relocate(tpk_graph *graph, tpk_chunks chunks, const tpk_relocation *to)
{
    TPK_RELOCATE(to, graph->list);
    TPK_RELOCATE(to, graph->pair);
    TPK_RELOCATE(to, graph->edge);
    for (size_t chunk = 0; chunk < chunks.count; chunk++)
        TPK_RELOCATE(to, graph->list[chunk].pair);
}
