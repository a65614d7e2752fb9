/* A layout from the bytes of a file. Each format is first made a table with the columns of our CSV.
 */
#ifndef TPK_READ_SAVED_LAYOUT_H
#define TPK_READ_SAVED_LAYOUT_H

#include "key_columns.h"

typedef struct tpk_saved_layout {
    tpk_layout_rows rows; /* without their regions */
    tpk_columns columns;  /* those that say nothing of a place */
    tpk_layout_keys keys; /* the same without the radii */
} tpk_saved_layout;

tpk_status tpk_read_saved_layout(const char *bytes, size_t size, tpk_saved_layout *saved,
                                 tpk_arena *arena, tpk_error *error);

/* Whether the CSV of a layout has a meaning for a column of this name. */
bool tpk_is_reserved_name(const char *name);

/* Whether a spreadsheet would run the text. Our CSV then has an apostrophe before it. */
bool tpk_looks_like_formula(const char *text);

/* ---- layout_csv.c and layout_json.c ---- */

enum { TPK_MOST_LAYOUT_COLUMNS = 2048 }; /* further ones are passed over */

typedef struct tpk_file_table {
    tpk_sheet sheet;
    size_t *line; /* of each row */
    int32_t delimiter;
    tpk_arena *arena;
} tpk_file_table;

/* The new row's cells are empty, and so are the new column's. */
void tpk_add_table_row(tpk_file_table *table, size_t line);
void tpk_add_table_column(tpk_file_table *table, const char *name);

/* The cells point into the text, which is changed. The header has one of the `marks`, which end
 * with NULL. `what` names the table in a message. */
tpk_status tpk_read_csv(char *text, const char *what, const char *const *marks,
                        tpk_file_table *table, tpk_error *error);
tpk_status tpk_read_layout_json(const char *text, tpk_file_table *table, tpk_error *error);

/* Whether a saved CSV holds this byte as \x and two digits, so that it cannot steer a terminal. */
static inline bool tpk_is_escaped_in_csv(int byte)
{
    enum { DELETE = 0x7f };
    return byte == DELETE ||
           (byte > 0 && byte < ' ' && byte != '\t' && byte != '\r' && byte != '\n');
}

#endif
