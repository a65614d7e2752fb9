/* The texts by which a saved layout knows the regions. Keys that are all digits match without their
 * leading zeros, which spreadsheets drop. */
#ifndef TPK_MAP_KEYS_H
#define TPK_MAP_KEYS_H

#include "map/model/columns.h"

/* A column with a different text for each region, or NULL. Ids come first, unless they only number
 * the rows; then short codes, then names. */
const tpk_column *tpk_find_keys(tpk_columns columns, size_t count, tpk_arena *scratch);

/* Texts in columns, one after another. */
typedef struct tpk_key_table {
    const char *const *text;
    size_t columns, rows;
} tpk_key_table;

/* Gives each row its region or -1, by the two columns that match the most regions. Returns which
 * of the table's that is, or SIZE_MAX if nothing matches. */
size_t tpk_match_keys(tpk_columns columns, size_t count, tpk_key_table table, int32_t *region,
                      tpk_arena *scratch);

#endif
