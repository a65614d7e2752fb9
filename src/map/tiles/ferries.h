/* Links across water. At one tile for each region, a sea that the mainland surrounds shrinks to a
 * crack, and an island that must touch nothing would end in the ocean beyond. So it joins the
 * mainland, as Cyprus does in the tile maps that are drawn by hand. */
#ifndef TPK_TILES_FERRIES_H
#define TPK_TILES_FERRIES_H

#include "base/order.h"
#include "tiles.h"

/* An edge from each region of such an island to the nearest of the mainland. `order` lists the
 * regions, and `land_of` has sets of their places in it. A mosaic gets none: its seas have room. */
tpk_edge_list tpk_find_ferries(const tpk_tiling *tiling, const tpk_site *order, uint32_t *land_of,
                               tpk_arena *arena);

#endif
