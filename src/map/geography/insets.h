/* Moving far groups in beside the mainland, after the layout: whole, and at the same scale. */
#ifndef TPK_MAP_INSETS_H
#define TPK_MAP_INSETS_H

#include "neighbours.h"

typedef struct tpk_laid_out {
    const tpk_regions *regions;
    tpk_edge_list edges;
    const tpk_keyframe *frames;
    size_t frame_count;
    tpk_symbol symbol, tile; /* tiles stay on their grid */
    double tile_radius;
    bool is_given;       /* the layout was saved before; its tiles are only boxed, where they are */
    bool may_have_moved; /* and its circles may have been saved with their insets moved in */
} tpk_laid_out;

/* `insets` comes with room for each region's inset and each frame's drift. `scratch` says whether
 * memory was short. */
void tpk_place_insets(const tpk_laid_out *map, tpk_insets *insets, tpk_arena *scratch);

#endif
