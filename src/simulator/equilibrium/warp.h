/* A density-equalising warp of the map, from circles and edges alone. */
#ifndef TPK_WARP_H
#define TPK_WARP_H

#include "simulator/shared/problem.h"

/* Moves the sites as if each region grew or shrank this share of the way to the area of its
 * circle. The land as a whole keeps its area, and the sea flows aside. A circle without an edge
 * only drifts along. False if memory is short. */
bool tpk_warp(const tpk_problem *problem, double share, vec2 *site, tpk_arena *scratch);

#endif
