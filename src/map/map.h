/* The map's handle. Its files check their arguments and call the folders below: map.c has its life
 * and settings, map_regions.c its geometry, map_columns.c its data, map_layout.c its layouts, and
 * map_output.c what it gives out. picture.c has the handle of a picture, and features.c that
 * of a file's features. */
#ifndef TPK_MAP_H
#define TPK_MAP_H

#include "map/model/model.h"

struct tpk_map {
    tpk_model model;
    tpk_map_observer_fn observer;
    void *observer_data;
    tpk_request cancel;

    /* What the caller has been handed. The names of projections last as long as the map. */
    const char **projections;
    size_t projection_count;
    tpk_arena name_arena, suggestion_arena, cut_arena, picture_arena;
};

/* A call that may derive values or give warnings, with what it must put back if it fails. */
typedef struct tpk_call {
    tpk_model *model;
    tpk_arena scratch;
    size_t warning_count;
    bool had_sizes;
} tpk_call;

tpk_call tpk_begin_call(tpk_map *map);
tpk_status tpk_end_call(tpk_call *call, tpk_status status);

/* The first check of a call. `is_given` says that none of the pointers it needs is NULL. */
static inline tpk_status tpk_check_call(tpk_map *map, bool is_given, const char *what)
{
    if (!map)
        return TPK_ERROR_INVALID;
    return is_given ? TPK_OK : TPK_FAIL(&map->model.error, TPK_ERROR_INVALID, "%s is NULL", what);
}

/* Turns the caller's number of a frame into the model's number of its layout. */
tpk_status tpk_check_map_frame(tpk_map *map, size_t *frame);

#endif
