/* Which regions share a stretch of border, overlap, or lie one within the other. */
#ifndef TPK_MAP_NEIGHBOURS_H
#define TPK_MAP_NEIGHBOURS_H

#include "regions.h"

enum { TPK_WEIGHTS_BINARY, TPK_WEIGHTS_BORDER, TPK_WEIGHTS_AREA };

typedef struct tpk_border_rules {
    double snap; /* NaN to go by the regions' size */
    int32_t corners, weights;
} tpk_border_rules;

typedef struct tpk_edge_list {
    tpk_edge *edge;
    size_t count;
} tpk_edge_list;

typedef struct tpk_border_lengths {
    tpk_edge_list shared; /* tidy, with lengths as weights */
    double *perimeter;    /* of each region; 0 for a point */
    bool *is_inland;      /* it shares all of that */
} tpk_border_lengths;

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
