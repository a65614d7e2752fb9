/* What a map gives out: numbers (fields.c), pictures and files (formats.c), and CSV (csv.c). */
#ifndef TPK_WRITE_OUTPUT_H
#define TPK_WRITE_OUTPUT_H

#include "map/scene/composition.h"

typedef struct tpk_numbers {
    const double *value;
    size_t count;
} tpk_numbers;

/* Regions have the caller's numbers. */
tpk_status tpk_find_field(tpk_model *model, tpk_field field, size_t frame, tpk_arena *scratch,
                          tpk_numbers *found);

/* As data has it, which may be without the insets of pictures. Tiles have no true places to keep.
 */
tpk_status tpk_find_keyframe(tpk_model *model, size_t frame, tpk_arena *scratch,
                             tpk_keyframe *keyframe, const tpk_insets **insets);

/* In the form of TPK_FIELD_GROUP_OUTLINES. `renumbered` may be NULL. */
tpk_numbers tpk_list_rings(const tpk_outlines *outlines, const size_t *renumbered,
                           tpk_arena *arena);

/* The numbers of a tile in TPK_FIELD_TILES. */
enum { TPK_TILE_REGION, TPK_TILE_ROW, TPK_TILE_COLUMN, TPK_TILE_X, TPK_TILE_Y, TPK_TILE_FIELDS };

tpk_status tpk_draw(tpk_model *model, tpk_format format, tpk_text *out, tpk_arena *scratch);

/* A copy of the regions' keys, in the caller's order. */
const char **tpk_list_keys(const tpk_model *model, const tpk_column *keys, tpk_arena *arena);

/* The arguments of tpk_map_write_layout(). */
typedef struct tpk_csv_table {
    const char *const *names;
    const char *const *const *columns;
    size_t column_count;
    const char *const *frames;
    size_t frame_count;
    tpk_write_fn write; /* if set, it takes the text out as that grows */
    void *user;
} tpk_csv_table;

/* With NULL, the table is the regions' keys. */
tpk_status tpk_put_layout_csv(tpk_model *model, const tpk_csv_table *table, tpk_text *out,
                              tpk_arena *scratch);
tpk_status tpk_put_edges_csv(tpk_model *model, const char *const *ids, tpk_text *out);

#endif
