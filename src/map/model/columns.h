/* Columns of numbers or texts, with a cell for each region. */
#ifndef TPK_MODEL_COLUMNS_H
#define TPK_MODEL_COLUMNS_H

#include "base/text.h"

/* One of `number` and `text` is NULL. No data is NaN or "". */
typedef struct tpk_column {
    const char *name, *unit;
    const double *number;
    const char **text;
    const char *title; /* of the long column that this is a frame of, or NULL */
} tpk_column;

typedef struct tpk_columns {
    tpk_column *column;
    size_t count;
} tpk_columns;

static inline const tpk_column *tpk_column_in(tpk_columns columns, size_t frame)
{
    return &columns.column[columns.count > 1 ? frame : 0];
}

/* A region's name, or else its number. `names` may be NULL. */
static inline const char *tpk_name_of(const tpk_column *names, size_t region, tpk_arena *arena)
{
    return names && *names->text[region] ? names->text[region] : tpk_print(arena, "%zu", region);
}

#endif
