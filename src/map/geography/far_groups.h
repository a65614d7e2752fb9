/* Which regions lie far from the mainland, such as Hawaii or Réunion. */
#ifndef TPK_MAP_FAR_GROUPS_H
#define TPK_MAP_FAR_GROUPS_H

#include "neighbours.h"

/* Numbers the far groups from 0, gives TPK_MAINLAND to the rest and to all that are not drawn,
 * and returns the number of groups. That is 0 for a map that has no one mainland, or if `scratch`
 * ran out of memory. */
size_t tpk_find_far_groups(const tpk_regions *regions, tpk_edge_list edges, const bool *drawn,
                           int32_t *group, tpk_arena *scratch);

#endif
