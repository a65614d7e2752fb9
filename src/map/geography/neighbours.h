/* Which regions share a stretch of border, overlap, or lie one within the other. */
#ifndef TPK_MAP_NEIGHBOURS_H
#define TPK_MAP_NEIGHBOURS_H

#include "regions.h"

/* The list comes from `scratch`, and the lengths from `lasting`. Each says if memory was short. */
tpk_status tpk_find_neighbours(const tpk_regions *regions, const tpk_border_rules *rules,
                               tpk_arena *scratch, tpk_edge_list *found, tpk_arena *lasting,
                               tpk_border_lengths *lengths, tpk_error *error);

#endif
