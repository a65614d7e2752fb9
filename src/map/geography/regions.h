/* From the rings that a caller gives to regions. */
#ifndef TPK_MAP_REGIONS_H
#define TPK_MAP_REGIONS_H

#include "base/warnings.h"
#include "map/model/columns.h"
#include "map/model/layout.h"
#include "projection.h"
#include "rings.h"

/* Checked and nested. Degrees are cut for a projection with this meridian, and stay degrees. */
tpk_status tpk_prepare_rings(tpk_rings given, double meridian, tpk_arena *arena,
                             tpk_outlines *outlines, tpk_error *error);

/* Finds all that follows from the outlines. False if memory is short. */
bool tpk_locate_regions(tpk_regions *regions, tpk_arena *arena);

tpk_status tpk_regions_init(tpk_regions *regions, tpk_rings given, tpk_arena *arena,
                            tpk_error *error);

#endif
