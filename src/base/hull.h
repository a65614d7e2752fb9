#ifndef TPK_HULL_H
#define TPK_HULL_H

#include "arena.h"
#include "geometry.h"

/* The area of the convex hull round some circles, each taken as a regular 16-gon. False if memory
 * is short. */
bool tpk_hull_area(const vec2 *centre, const double *radius, size_t count, tpk_arena *scratch,
                   double *area);

#endif
