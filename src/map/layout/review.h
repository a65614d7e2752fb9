/* Warnings of what a reader would not find, or would misread. */
#ifndef TPK_REVIEW_H
#define TPK_REVIEW_H

#include "map/model/model.h"

/* Of regions that lie within others, if both are drawn. */
void tpk_review_levels(tpk_model *model, const bool *is_drawn, tpk_arena *scratch);

/* Of large symbols that stand far from their places, and of groups that are split. The simulator
 * holds the sizes that `position` is a layout of. */
void tpk_review_symbols(tpk_model *model, const tpk_sim *sim, size_t frame, const vec2 *position,
                        tpk_arena *scratch);

/* Of the remarks that tpk_tile() has made on each region. */
void tpk_review_tiles(tpk_model *model, const uint8_t *remarks, tpk_arena *scratch);

#endif
