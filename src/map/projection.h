/* Which equal-area projection suits some places. */
#ifndef TPK_MAP_PROJECTION_H
#define TPK_MAP_PROJECTION_H

#include "base/geometry.h"
#include "base/text.h"

/* Writes it as tpk_map_suggest_projection() describes. There is one place at least. */
void tpk_put_projection(tpk_text *out, const vec2 *lonlat, size_t count);

#endif
