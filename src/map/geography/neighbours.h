/* Which regions share a stretch of border, overlap, or lie one within the other. */
#ifndef TPK_MAP_NEIGHBOURS_H
#define TPK_MAP_NEIGHBOURS_H

#include "regions.h"

/* The list comes from `scratch`, and the lengths from `lasting`. Each says if memory was short. */
tpk_status tpk_find_neighbours(const tpk_regions *regions, const tpk_border_rules *rules,
                               tpk_arena *scratch, tpk_edge_list *found, tpk_arena *lasting,
                               tpk_border_lengths *lengths, tpk_error *error);

/* Sorts edges with i <= j, keeps the heaviest of each pair, and drops loops and weight 0. */
void tpk_tidy_edges(tpk_edge_list *list);

/* In a list that is tidy; 0 if there is no such edge. */
double tpk_weight_between(tpk_edge_list list, size_t a, size_t b);

static inline bool tpk_has_edge(tpk_edge_list list, size_t a, size_t b)
{
    return tpk_weight_between(list, a, b) > 0;
}

#endif
