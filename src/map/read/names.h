/* Which of a table's columns say what its regions are called. */
#ifndef TPK_MAP_NAMES_H
#define TPK_MAP_NAMES_H

#include "map/model/model.h"

/* The column that reads most like plain names, or NULL. */
const tpk_column *tpk_find_names(tpk_columns columns, size_t count, tpk_arena *scratch);

/* A column of short codes in capitals, such as "WY" or "NOR", or NULL. */
const tpk_column *tpk_find_codes(tpk_columns columns, size_t count, tpk_arena *scratch);

/* A copy of that column without the cells that have no letter, such as Natural Earth's "-99". */
tpk_column tpk_without_placeholders(const tpk_column *codes, size_t count, tpk_arena *scratch);

/* A column that is headed "id", or NULL. */
const tpk_column *tpk_find_ids(tpk_columns columns);

/* The column that names the regions best, or NULL. */
const tpk_column *tpk_region_names(const tpk_model *model, tpk_arena *scratch);

#endif
