/* Pairs that are near on the map but not by way of edges, as Norway and Denmark are. A reader finds
 * the one by the other, so they should keep their bearing, though they need not touch. */
#ifndef TPK_SIGHTLINES_H
#define TPK_SIGHTLINES_H

#include "simulator/shared/problem.h"

/* Appends them to a list that comes from `arena`, and begins with the edges and the scaffold. False
 * if memory is short. */
bool tpk_add_sightlines(const tpk_problem *problem, const vec2 *site, double detour,
                        tpk_arena *arena, tpk_edge **links, size_t *count);

#endif
