/* What follows from the regions alone: their projection, neighbours and groups. */
#ifndef TPK_GEOGRAPHY_H
#define TPK_GEOGRAPHY_H

#include "map/model/model.h"

tpk_status tpk_require_geography(tpk_model *model);

/* Needs the geography. The groups are numbered by their names, so that the order of the rows does
 * not matter. If memory is short, the arena says so. */
tpk_grouping tpk_groups_of(const tpk_model *model, tpk_arena *arena);

#endif
