/* Borders along a parallel or a meridian often lack the points where neighbours meet them. Such a
 * side is straight in degrees but bends when projected, so that its neighbours would miss it. */
#ifndef TPK_MAP_JUNCTIONS_H
#define TPK_MAP_JUNCTIONS_H

#include "base/arena.h"
#include "base/outlines.h"

/* Gives each such side the ends of all others on its line that lie within it. The outlines are in
 * degrees. If memory is short, the arena says so. */
void tpk_add_junctions(tpk_outlines *outlines, tpk_arena *arena);

#endif
