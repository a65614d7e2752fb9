/* One scale for all the frames of a map. */
#ifndef TPK_MAP_SIZES_H
#define TPK_MAP_SIZES_H

#include "regions.h"

/* A number that is not set is NaN. */
typedef struct tpk_size_rules {
    int32_t scale;
    double fill, max_radius, max_value;
} tpk_size_rules;

/* Without columns, every region has the value 1. `scratch` says whether memory was short. */
tpk_scale tpk_choose_scale(const tpk_regions *regions, tpk_columns frames,
                           const tpk_size_rules *rules, tpk_arena *scratch);

#endif
