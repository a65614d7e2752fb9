/* Links that the input does not give: a mesh for a map without edges, and tethers for islands.
 *
 * Both join a circle to its nearest other in each of the four quadrants round it. That graph is
 * always connected, surrounds every circle, and needs no triangulation. */
#ifndef TPK_SCAFFOLD_H
#define TPK_SCAFFOLD_H

#include "simulator/shared/problem.h"

/* These links, followed by the scaffold that joins their components at these sites, no two of
 * which are on one spot. Its array is NULL if memory is short. */
tpk_edge_list tpk_with_scaffold(const tpk_problem *problem, tpk_edge_list links, const vec2 *site,
                                tpk_arena *arena);

#endif
