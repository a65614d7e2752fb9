/* One scale for all the frames of a map. */
#ifndef TPK_MAP_SIZES_H
#define TPK_MAP_SIZES_H

#include "map/geography/regions.h"
#include "map/model/scale.h"

/* Without columns, every region has the value 1. `scratch` says whether memory was short. */
tpk_scale tpk_choose_scale(const tpk_regions *regions, tpk_columns frames,
                           const tpk_size_rules *rules, tpk_arena *scratch);

#endif
