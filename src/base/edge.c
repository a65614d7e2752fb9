#include "edge.h"

#include <stdlib.h>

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

static int compare_ends(const void *first, const void *second)
{
    const tpk_edge *a = first, *b = second;
    if (a->i != b->i)
        return a->i < b->i ? -1 : 1;
    return (a->j > b->j) - (a->j < b->j);
}

double tpk_weight_between(tpk_edge_list list, size_t a, size_t b)
{
    const tpk_edge edge = tpk_edge_between(a, b, 0);
    const tpk_edge *found =
        list.count ? bsearch(&edge, list.edge, list.count, sizeof edge, compare_ends) : NULL;
    return found ? found->weight : 0;
}

static int compare_edges(const void *first, const void *second)
{
    const tpk_edge *a = first, *b = second;
    const int by_ends = compare_ends(a, b);
    return by_ends ? by_ends : (a->weight < b->weight) - (a->weight > b->weight);
}

void tpk_tidy_edges(tpk_edge_list *list)
{
    if (!list->count)
        return;
    qsort(list->edge, list->count, sizeof *list->edge, compare_edges);
    tpk_edge *end = list->edge;
    for (const tpk_edge *e = list->edge; e < list->edge + list->count; e++)
        if (e->i != e->j && e->weight > 0 &&
            (end == list->edge || end[-1].i != e->i || end[-1].j != e->j))
            *end++ = *e;
    list->count = (size_t)(end - list->edge);
}

void tpk_remove_edges(tpk_edge_list *list, tpk_edge_list unwanted)
{
    size_t kept = 0;
    for (size_t k = 0; k < list->count; k++)
        if (!tpk_has_edge(unwanted, list->edge[k].i, list->edge[k].j))
            list->edge[kept++] = list->edge[k];
    list->count = kept;
}

tpk_edge_list tpk_copy_edges(tpk_edge_list list, tpk_arena *arena)
{
    tpk_edge *copy = tpk_arena_copy(arena, list.edge, list.count, sizeof *copy);
    return (tpk_edge_list){copy, copy ? list.count : 0};
}
