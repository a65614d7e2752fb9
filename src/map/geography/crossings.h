/* Which regions face each other over water, and across how much of it. */
#ifndef TPK_MAP_CROSSINGS_H
#define TPK_MAP_CROSSINGS_H

#include "map/model/regions.h"

/* Between the main bodies of the regions that are drawn; the others count as water. The list is
 * sorted, and a weight is the least width of the water. Points have no coast, and so no crossings.
 * If memory is short, `lasting` says so. */
tpk_edge_list tpk_find_crossings(const tpk_regions *regions, tpk_edge_list body_edges,
                                 const bool *is_inland, const bool *is_drawn, tpk_arena *lasting);

#endif
