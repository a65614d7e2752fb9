/* Well-known binary, as ISO 13249-3 and PostGIS define it. */
#ifndef TPK_READ_WKB_H
#define TPK_READ_WKB_H

#include "base/error.h"
#include "map/model/regions.h"

/* Fills in all of `rings` but its coordinates, with a region for each blob that has a polygon or a
 * point, and flags those blobs. `blobs` may be NULL. */
tpk_status tpk_read_wkb(const uint8_t *const *blobs, const size_t *sizes, size_t count,
                        tpk_rings *rings, bool *has_geometry, tpk_arena *arena, tpk_error *error);

#endif
