#ifndef TPK_GIVEN_LAYOUT_H
#define TPK_GIVEN_LAYOUT_H

#include "map/read/saved_layout.h"

/* As tpk_map_set_layout() and tpk_map_read_layout(). */
tpk_status tpk_give_layout(tpk_model *model, tpk_layout_rows rows);
tpk_status tpk_give_saved_layout(tpk_model *model, tpk_saved_layout saved, tpk_arena *scratch);

#endif
