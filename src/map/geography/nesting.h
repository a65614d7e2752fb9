/* Which rings are holes. Files are often wrong about that, and right about which rings make one
 * polygon, so within a polygon only their places count. */
#ifndef TPK_MAP_NESTING_H
#define TPK_MAP_NESTING_H

#include "base/arena.h"
#include "base/outlines.h"

/* Reorders the rings so that each hole follows a larger ring that holds it, and makes any other an
 * outer ring. Drops collapsed rings, unless their region has no other. Points stay where they are.
 * `scratch` says whether memory was short. */
void tpk_nest_rings(tpk_outlines *outlines, tpk_arena *scratch);

#endif
