/* The groups that a column of text makes of the regions. */
#ifndef TPK_MAP_GROUPS_H
#define TPK_MAP_GROUPS_H

#include "neighbours.h"

/* Numbers the groups by their names, so that the order of the rows does not matter. `column` may
 * be NULL. If memory is short, the arena says so. */
tpk_grouping tpk_find_groups(const tpk_column *column, const tpk_regions *regions,
                             tpk_edge_list edges, tpk_arena *arena);

#endif
