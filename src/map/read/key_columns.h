/* Which columns identify the regions: in a file that we write, and in a table that we are given. */
#ifndef TPK_READ_KEY_COLUMNS_H
#define TPK_READ_KEY_COLUMNS_H

#include "keys.h"
#include "names.h"

/* An attribute with a different text for each region, or NULL. Ids come first, unless they only
 * number the rows; then short codes, then names, then any that is no rank and no data. */
const tpk_column *tpk_find_keys(const tpk_model *model, tpk_arena *scratch);

/* A different text for each region: that column's if there is one. Otherwise they are made from the
 * ids or names, as in "-99 Kosovo" and "Elm#2", and the column is called TPK_MADE_KEYS; or else
 * they number the rows, and it is called "id". */
#define TPK_MADE_KEYS "region_key"
tpk_column tpk_region_keys(const tpk_model *model, tpk_arena *scratch);

/* Columns of text that are not the map's. */
typedef struct tpk_sheet {
    tpk_columns columns;
    size_t rows;
} tpk_sheet;

/* Both are NULL if no pair can be trusted. */
typedef struct tpk_key_pair {
    const tpk_column *own, *other;
    bool are_numbers;
} tpk_key_pair;

tpk_key_pair tpk_choose_key_pair(tpk_sheet own, tpk_sheet other, tpk_arena *scratch);

/* ---- layout_rows.c ---- */

/* What a saved layout offers for finding its regions. */
typedef struct tpk_layout_keys {
    tpk_sheet sheet;
    const char *const *frame; /* of each row; may be NULL */
    bool has_positions;
} tpk_layout_keys;

/* Gives each row the caller's number of its region, or TPK_NO_MATCH. */
tpk_status tpk_find_regions(tpk_model *model, tpk_layout_keys keys, int32_t *region,
                            tpk_arena *scratch);

#endif
