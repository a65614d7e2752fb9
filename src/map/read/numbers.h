/* Numbers as people write them: one cell (cells.c), and a column (numbers.c). */
#ifndef TPK_READ_NUMBERS_H
#define TPK_READ_NUMBERS_H

#include "map/model/model.h"

static inline bool tpk_is_number(tpk_cell_kind kind) { return kind <= TPK_CELL_FLAGGED; }

/* One finite plain number, with this decimal mark and any thousands separators. */
bool tpk_parse_number(const char *text, tpk_decimal mark, double *value);

/* The digits of a number such as 999 or -99999997, and 0 for any other. */
int tpk_nines_in(double value);

bool tpk_means_no_data(double value, const char *missing);

/* As tpk_map_add_numbers() and tpk_map_add_cells(). */
tpk_status tpk_add_numbers(tpk_model *model, tpk_role role, tpk_column given, size_t count,
                           tpk_arena *scratch);
tpk_status tpk_add_cells(tpk_model *model, tpk_role role, tpk_columns given, size_t count,
                         tpk_arena *scratch);

#endif
