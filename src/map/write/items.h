/* A still as its host reads it: a flat list of items that inherit nothing, and the views that lead
 * from the map to the page. It owns all its memory, and outlives the map. */
#ifndef TPK_WRITE_ITEMS_H
#define TPK_WRITE_ITEMS_H

#include "map/model/model.h"
#include "map/scene/picture/sheet.h"

typedef struct tpk_item {
    tpk_item_kind kind;
    tpk_look look;
    int32_t region; /* the caller's, or -1 */
    bool is_identified;
    const char *layer;
    vec2 at;
    double radius;
    box window;          /* empty if it is not cut */
    size_t first, count; /* of the picture's steps, or of its text */
} tpk_item;

typedef struct tpk_panel {
    tpk_view view;
    vec2 shift[TPK_MOST_INSETS]; /* from the positions that the map gives out, in its units */
} tpk_panel;

struct tpk_picture {
    tpk_allocator allocator;
    tpk_arena arena;
    tpk_error error;
    vec2 size;
    const char *font;
    tpk_item *item;
    size_t count;
    tpk_node_pool pool;

    tpk_panel *panel;
    size_t panel_count;
    box box[TPK_MOST_INSETS]; /* in the map's units, after the shift */
    size_t inset_count;
    int32_t *inset_of; /* each of the caller's regions */
    size_t region_count;
};

/* The picture has its arena, and nothing else yet. */
tpk_status tpk_list_items(tpk_model *model, tpk_picture *picture, tpk_arena *scratch);

#endif
