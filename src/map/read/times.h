/* The rows of a table, by region and by time. */
#ifndef TPK_READ_TIMES_H
#define TPK_READ_TIMES_H

#include "map/model/model.h"

/* The arguments of tpk_map_set_table_rows(). */
typedef struct tpk_table_rows {
    const int32_t *regions;
    const char *const *times;
    const double *instants;
    size_t count;
} tpk_table_rows;

tpk_status tpk_read_table_rows(tpk_model *model, tpk_table_rows rows, tpk_table *table,
                               tpk_arena *arena, tpk_arena *scratch);

#endif
