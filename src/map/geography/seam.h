/* From rings on the globe to rings that a projection can take point by point. */
#ifndef TPK_MAP_SEAM_H
#define TPK_MAP_SEAM_H

#include "rings.h"

/* From checked rings to rings within 180 degrees of the meridian, with short sides and with their
 * junctions. A ring that crosses the seam opposite
 * is cut there, and one that circles a pole is closed over it. With a meridian of NaN, each ring
 * takes its own middle, and gets no junctions. The pieces of a polygon are its first ring and
 * "holes", to be nested. `arena` says whether memory was short. */
tpk_outlines tpk_cut_at_seam(tpk_rings lonlat, size_t point_count, double meridian,
                             tpk_arena *arena);

/* Of nested rings that were cut for a projection with this centre. Round the point opposite, an
 * azimuthal projection turns a polygon inside out. Regions are numbered anew. */
void tpk_drop_far_side(tpk_outlines *outlines, vec2 centre);

#endif
