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
    int32_t grid, insets, tile_values, mend, decimal, exact_keys;
    double per_tile, tiles;
    const char *frame, *missing, *layout_join;
    bool has_flip_y; /* and so needs no guess */
} tpk_settings;

tpk_settings tpk_default_settings(const tpk_allocator *allocator);

/* The first of the derived values that a change has made stale. */
typedef enum tpk_derived {
    TPK_GEOGRAPHY,
    TPK_SIZES,
    TPK_LAYOUTS,
    TPK_INSETS,
    TPK_NOTHING_DERIVED
} tpk_derived;

/* These two leave `stale` alone unless the value is a new one. */
tpk_status tpk_settings_set_number(tpk_settings *settings, tpk_setting key, double value,
                                   tpk_derived *stale, tpk_error *error);
tpk_status tpk_settings_set_text(tpk_settings *settings, tpk_setting key, const char *text,
                                 tpk_derived *stale, tpk_error *error);

/* Either output may be NULL. One that does not suit the setting's kind is an error. */
tpk_status tpk_settings_get(const tpk_settings *settings, tpk_setting key, double *number,
                            const char **text, tpk_error *error);

#endif
