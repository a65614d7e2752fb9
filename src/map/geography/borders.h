/* The regions' runs in a tree. Comparing runs rather than whole polygons keeps the work near
 * linear, however detailed a coast is. */
#ifndef TPK_MAP_BORDERS_H
#define TPK_MAP_BORDERS_H

#include "base/tree.h"
#include "regions.h"
#include "runs.h"

typedef struct tpk_borders {
    tpk_runs runs;
    tpk_tree tree; /* of the runs, if there are any */
    /* For each region. Its runs end where the next one's begin. */
    size_t *first_run;
    double *perimeter;
    box *bounds;
} tpk_borders;

/* These two return false if memory is short. */
bool tpk_borders_init(tpk_borders *borders, const tpk_regions *regions, tpk_arena *arena);
bool tpk_tree_of_boxes(tpk_tree *tree, tpk_arena *arena, const box *boxes, size_t count);

bool tpk_region_holds(const tpk_borders *borders, size_t region, vec2 p);

/* How much of one region's border lies within another, from a sample. */
double tpk_border_within(const tpk_borders *borders, size_t region, size_t other);

#endif
