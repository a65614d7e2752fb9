/* Edges as a list, and as the neighbours of each node. */
#ifndef TPK_EDGE_H
#define TPK_EDGE_H

#include "arena.h"

typedef struct tpk_edge {
    uint32_t i, j;
    double weight;
} tpk_edge;

typedef struct tpk_edge_list {
    tpk_edge *edge;
    size_t count;
} tpk_edge_list;

/* With the lower end first. */
static inline tpk_edge tpk_edge_between(size_t a, size_t b, double weight)
{
    return (tpk_edge){(uint32_t)(a < b ? a : b), (uint32_t)(a < b ? b : a), weight};
}

/* Sorts edges with i <= j, keeps the heaviest of each pair, and drops loops and weight 0. */
void tpk_tidy_edges(tpk_edge_list *list);

/* In a list that is tidy; 0 if there is no such edge. */
double tpk_weight_between(tpk_edge_list list, size_t a, size_t b);

static inline bool tpk_has_edge(tpk_edge_list list, size_t a, size_t b)
{
    return tpk_weight_between(list, a, b) > 0;
}

/* Drops those that the second list has, which is tidy. */
void tpk_remove_edges(tpk_edge_list *list, tpk_edge_list unwanted);

/* If memory is short, the arena says so and the copy is empty. */
tpk_edge_list tpk_copy_edges(tpk_edge_list list, tpk_arena *arena);

typedef struct tpk_adjacency {
    size_t *first; /* count + 1 offsets */
    uint32_t *other;
} tpk_adjacency;

/* False if memory is short. */
bool tpk_adjacency_init(tpk_adjacency *adjacency, tpk_arena *arena, size_t nodes,
                        const tpk_edge *edges, size_t count);

/* By i, then j, in linear time. False if memory is short. */
bool tpk_sort_edges(tpk_edge *edges, size_t count, size_t nodes, const tpk_allocator *allocator);

#endif
