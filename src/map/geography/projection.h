/* The three equal-area projections that the library applies itself, on the WGS 84 ellipsoid. Angles
 * are in degrees, and lengths in metres. */
#ifndef TPK_MAP_PROJECTION_H
#define TPK_MAP_PROJECTION_H

#include "base/text.h"
#include "map/model/regions.h"

void tpk_project(const tpk_projection *projection, vec2 *point, size_t count);

/* A point that shows no place on the Earth becomes NaN. */
void tpk_unproject(const tpk_projection *projection, vec2 *point, size_t count);

/* ---- projection_choice.c ---- */

/* The one that suits these places, of which there is one at least. */
tpk_projection tpk_choose_projection(const vec2 *lonlat, size_t count, tpk_arena *scratch);

/* As PROJ names it. */
const char *tpk_projection_name(const tpk_projection *projection, tpk_arena *arena);

/* False unless the name is one that tpk_projection_name() could give. */
bool tpk_read_projection(const char *name, tpk_projection *projection);

#endif
