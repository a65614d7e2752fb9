/* A map's settings. settings.c holds the one table that describes them. */
#ifndef TPK_MAP_SETTINGS_H
#define TPK_MAP_SETTINGS_H

#include "base/error.h"
#include "regions.h"
#include "scale.h"
#include "style.h"
#include "topopack_map.h"

enum { TPK_GRID_NONE, TPK_GRID_HEXAGON, TPK_GRID_SQUARE, TPK_GRID_FLAT_HEXAGON };
enum { TPK_INSETS_PICTURES, TPK_INSETS_ALL, TPK_INSETS_NONE };
enum { TPK_TILE_VALUES_AUTO, TPK_TILE_VALUES_COLOR, TPK_TILE_VALUES_SIZE };

/* Reals are doubles, booleans and choices int32_t, and texts belong to the arena. */
typedef struct tpk_settings {
    tpk_arena arena;
    tpk_border_rules borders;
    tpk_size_rules sizes;
    tpk_style style;
    int32_t grid, insets, tile_values, mend;
    double per_tile, tiles;
    const char *frame;
    bool has_flip_y; /* and so needs no guess */
} tpk_settings;

tpk_settings tpk_default_settings(const tpk_allocator *allocator);

/* These two say whether the value is a new one. */
tpk_status tpk_settings_set_number(tpk_settings *settings, tpk_setting key, double value,
                                   bool *changed, tpk_error *error);
tpk_status tpk_settings_set_text(tpk_settings *settings, tpk_setting key, const char *text,
                                 bool *changed, tpk_error *error);

#endif
