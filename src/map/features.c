/* The handle of a file's features: its life, its reading and its getters. */
#include "feature_handle.h"

#include <string.h>

tpk_features *tpk_features_new(void)
{
    return tpk_features_new_with_allocator(tpk_system_allocator.allocate,
                                           tpk_system_allocator.release, NULL);
}

tpk_features *tpk_features_new_with_allocator(tpk_allocate_fn allocate, tpk_release_fn release,
                                              void *user)
{
    tpk_features *features = allocate && release ? allocate(user, sizeof *features) : NULL;
    if (features)
        *features =
            (tpk_features){.allocator = {.allocate = allocate, .release = release, .user = user}};
    return features;
}

void tpk_features_free(tpk_features *features)
{
    if (!features)
        return;
    tpk_arena_clear(&features->layer_arena);
    tpk_arena_clear(&features->document_arena);
    features->allocator.release(features->allocator.user, features);
}

const char *tpk_features_error(const tpk_features *features)
{
    return features ? features->error.message : "the handle is NULL";
}

tpk_status tpk_features_set_observer(tpk_features *features, tpk_map_observer_fn observer,
                                     void *user)
{
    if (!features)
        return TPK_ERROR_INVALID;
    features->observer = (tpk_read_observer){observer, user};
    return TPK_OK;
}

/* ---- Reading ---- */

static tpk_status take_layer(tpk_features *features, const tpk_document *document, size_t number)
{
    tpk_arena arena = tpk_arena_on(&features->allocator);
    tpk_feature_layer layer;
    const tpk_status status =
        tpk_build_layer(document, (int32_t)number, &arena, &layer, &features->error);
    tpk_arena_clear(status == TPK_OK ? &features->layer_arena : &arena);
    TPK_TRY(status);
    features->layer_arena = arena;
    features->layer = layer;
    features->layer_number = number;
    return TPK_OK;
}

tpk_status tpk_features_read(tpk_features *features, const void *bytes, size_t size)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!features)
        return TPK_ERROR_INVALID;
    if (!bytes || !size)
        return TPK_FAIL(&features->error, TPK_ERROR_INVALID, "the file is empty");
    tpk_arena arena = tpk_arena_on(&features->allocator);
    tpk_document document;
    tpk_status status =
        tpk_read_document(bytes, size, features->observer, &arena, &document, &features->error);
    if (status == TPK_OK)
        status = take_layer(features, &document, 0);
    tpk_arena_clear(status == TPK_OK ? &features->document_arena : &arena);
    TPK_TRY(status);
    features->document_arena = arena;
    features->document = document;
    features->document.arena = features->document.texts.arena = &features->document_arena;
    return TPK_OK;
}

const char *tpk_features_layer_name(const tpk_features *features, size_t layer)
{
    if (!features || layer >= features->document.layer_count)
        return NULL;
    return tpk_document_text(&features->document, features->document.layer[layer].name);
}

tpk_status tpk_features_select_layer(tpk_features *features, size_t layer)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!features)
        return TPK_ERROR_INVALID;
    if (layer >= features->document.layer_count)
        return TPK_FAIL(&features->error, TPK_ERROR_INVALID, "there is no layer %zu among %zu",
                        layer, features->document.layer_count);
    return layer == features->layer_number ? TPK_OK
                                           : take_layer(features, &features->document, layer);
}

/* ---- The layer ---- */

size_t tpk_features_count(const tpk_features *features)
{
    return features ? features->layer.count : 0;
}

const char *tpk_features_crs(const tpk_features *features)
{
    if (!features || !features->document.crs)
        return NULL;
    return tpk_document_text(&features->document, features->document.crs);
}

tpk_coordinates tpk_features_coordinates(const tpk_features *features)
{
    return features ? features->layer.rings.coordinates : TPK_COORDINATES_PLANAR;
}

int32_t tpk_features_is_topology(const tpk_features *features)
{
    return features && features->document.is_topology;
}

tpk_status tpk_features_get_rings(tpk_features *features, const double **xy,
                                  const int32_t **ring_sizes, const int32_t **ring_features,
                                  const uint8_t **holes, size_t *ring_count)
{
    if (!features)
        return TPK_ERROR_INVALID;
    if (!xy || !ring_sizes || !ring_features || !holes || !ring_count)
        return TPK_FAIL(&features->error, TPK_ERROR_INVALID, "an output is NULL");
    const tpk_rings rings = features->layer.rings;
    *xy = rings.xy;
    *ring_sizes = rings.sizes;
    *ring_features = rings.regions;
    *holes = rings.holes;
    *ring_count = rings.count;
    return TPK_OK;
}

static tpk_feature_column column_at(const tpk_features *features, int32_t column)
{
    if (!features || column < 0 || (size_t)column >= features->layer.column_count)
        return (tpk_feature_column){0};
    return features->layer.column[column];
}

const char *tpk_features_column_name(const tpk_features *features, int32_t column)
{
    return column_at(features, column).name;
}

int32_t tpk_features_find_column(const tpk_features *features, const char *name)
{
    for (int32_t column = 0; name && column_at(features, column).name; column++)
        if (strcmp(column_at(features, column).name, name) == 0)
            return column;
    return -1;
}

tpk_column_kind tpk_features_column_kind(const tpk_features *features, int32_t column)
{
    return column_at(features, column).kind;
}

const char *const *tpk_features_texts(const tpk_features *features, int32_t column)
{
    return column_at(features, column).cell;
}

const double *tpk_features_numbers(const tpk_features *features, int32_t column)
{
    return column_at(features, column).number;
}
