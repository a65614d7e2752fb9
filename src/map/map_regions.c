/* A map's geometry: its regions, its base map, and projections. */
#include <string.h>

#include "feature_handle.h"
#include "map.h"
#include "map/geography/regions.h"
#include "map/geography/seam.h"
#include "map/read/wkb.h"
#include "map/write/output.h"

/* The map's own copy, which outlives the regions. NULL if memory is short. */
static const char *lasting_name(tpk_map *map, const char *name)
{
    for (size_t k = 0; k < map->projection_count; k++)
        if (strcmp(map->projections[k], name) == 0)
            return map->projections[k];
    const size_t before = map->projection_count;
    const char *copy = tpk_arena_copy(&map->name_arena, name, strlen(name) + 1, 1);
    if (copy)
        TPK_APPEND(&map->name_arena, map->projections, map->projection_count, copy);
    return map->projection_count > before ? copy : NULL;
}

/* `has_geometry` flags the `count` regions that have rings, or is NULL if all have. */
static tpk_status set_regions(tpk_map *map, tpk_rings rings, const bool *has_geometry, size_t count)
{
    tpk_model *model = &map->model;
    tpk_arena arena = tpk_new_arena(model);
    tpk_regions regions = {0};
    const tpk_status status = tpk_regions_init(&regions, rings, &arena, &model->error);
    const tpk_region_order region_order =
        tpk_make_region_order(has_geometry, has_geometry ? count : regions.count, &arena);
    if (status == TPK_OK && regions.projection_name) {
        regions.projection_name = lasting_name(map, regions.projection_name);
        arena.failed |= !regions.projection_name;
    }
    if (status != TPK_OK || arena.failed)
        return tpk_end_work(model, &arena, status);
    tpk_drop_map(model);
    model->region_arena = arena;
    model->regions = regions;
    model->region_order = region_order;
    return TPK_OK;
}

tpk_status tpk_map_set_rings(tpk_map *map, tpk_coordinates coordinates, const double *xy,
                             const int32_t *ring_sizes, const int32_t *ring_regions,
                             const uint8_t *holes, size_t ring_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const tpk_rings given = {coordinates, xy, ring_sizes, ring_regions, holes, ring_count};
    return map ? set_regions(map, given, NULL, 0) : TPK_ERROR_INVALID;
}

tpk_status tpk_map_set_wkb(tpk_map *map, tpk_coordinates coordinates, const uint8_t *const *blobs,
                           const size_t *sizes, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, !blobs || sizes, "sizes"));
    tpk_model *model = &map->model;
    if (count > TPK_MAX_CIRCLES)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT, "there are more than %d regions",
                        TPK_MAX_CIRCLES);
    tpk_arena scratch = tpk_new_arena(model);
    tpk_rings rings = {.coordinates = coordinates};
    bool *has_geometry = TPK_NEW(&scratch, bool, count);
    tpk_status status =
        tpk_read_wkb(blobs, sizes, count, &rings, has_geometry, &scratch, &model->error);
    if (status == TPK_OK)
        status = set_regions(map, rings, has_geometry, count);
    return tpk_end_work(model, &scratch, status);
}

tpk_status tpk_map_set_features(tpk_map *map, const tpk_features *features)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, features, "features"));
    tpk_arena scratch = tpk_new_arena(&map->model);
    tpk_rings rings = features->layer.rings;
    bool *has_geometry = TPK_NEW(&scratch, bool, features->layer.count);
    int32_t *region = TPK_NEW(&scratch, int32_t, rings.count);
    if (scratch.failed)
        return tpk_end_work(&map->model, &scratch, TPK_OK);
    for (size_t k = 0; k < rings.count; k++) {
        region[k] = k ? region[k - 1] + !has_geometry[rings.regions[k]] : 0;
        has_geometry[rings.regions[k]] = true;
    }
    rings.regions = region;
    return tpk_end_work(&map->model, &scratch,
                        set_regions(map, rings, has_geometry, features->layer.count));
}

static tpk_status set_edges(tpk_model *model, const int32_t *pairs, const double *weights,
                            size_t edge_count, tpk_edge_list *kept, tpk_arena *arena)
{
    tpk_input input = {.arena = tpk_new_arena(model), .count = model->region_order.count};
    tpk_edge_list list = {0};
    const tpk_status status = tpk_edges_from_pairs(&input, pairs, weights, edge_count, &list.edge,
                                                   &list.count, &model->error);
    TPK_TRY(tpk_adopt(model, arena, &input.arena, status));
    *kept = list;
    tpk_make_stale(model, TPK_GEOGRAPHY);
    return TPK_OK;
}

tpk_status tpk_map_set_extra_edges(tpk_map *map, const int32_t *pairs, const double *weights,
                                   size_t edge_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_model *model = &map->model;
    return set_edges(model, pairs, weights, edge_count, &model->extra_edges, &model->extra_arena);
}

tpk_status tpk_map_set_cut_edges(tpk_map *map, const int32_t *pairs, size_t edge_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_model *model = &map->model;
    return set_edges(model, pairs, NULL, edge_count, &model->cut_edges, &model->cut_arena);
}

tpk_status tpk_map_set_regions(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                               const int32_t *ring_regions, const uint8_t *holes, size_t ring_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return tpk_map_set_rings(map, TPK_COORDINATES_PLANAR, xy, ring_sizes, ring_regions, holes,
                             ring_count);
}

tpk_status tpk_map_set_base_rings(tpk_map *map, tpk_coordinates coordinates, const double *xy,
                                  const int32_t *ring_sizes, const int32_t *ring_regions,
                                  const uint8_t *holes, size_t ring_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    const bool are_degrees = coordinates == TPK_COORDINATES_LONLAT;
    if (are_degrees && !map->model.regions.projection_name)
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                        "a base map in degrees needs regions in degrees");
    const tpk_projection *projection = &map->model.regions.projection;
    const tpk_rings given = {coordinates, xy, ring_sizes, ring_regions, holes, ring_count};
    tpk_arena arena = tpk_new_arena(&map->model);
    tpk_outlines outlines = {0};
    TPK_TRY(tpk_adopt(
        &map->model, &map->model.base_arena, &arena,
        tpk_prepare_rings(given, projection->centre.x, &arena, &outlines, &map->model.error)));
    if (are_degrees) {
        tpk_drop_far_side(&outlines, projection->centre);
        tpk_project(projection, outlines.points, outlines.point_count);
    }
    map->model.base_map = outlines;
    return TPK_OK;
}

tpk_status tpk_map_set_base_map(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                                const int32_t *ring_regions, size_t ring_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return tpk_map_set_base_rings(map, TPK_COORDINATES_PLANAR, xy, ring_sizes, ring_regions, NULL,
                                  ring_count);
}

tpk_status tpk_map_cut_rings(tpk_map *map, double longitude, double latitude, const double *lonlat,
                             const int32_t *ring_sizes, const int32_t *ring_regions,
                             const uint8_t *holes, size_t ring_count, const double **rings,
                             size_t *count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, rings && count, "the output"));
    if (!(fabs(longitude) <= 360 && fabs(latitude) <= 90))
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                        "the centre %g, %g is no longitude and latitude", longitude, latitude);
    const tpk_rings given = {TPK_COORDINATES_LONLAT, lonlat, ring_sizes,
                             ring_regions,           holes,  ring_count};
    tpk_arena scratch = tpk_new_arena(&map->model), arena = tpk_new_arena(&map->model);
    tpk_outlines outlines = {0};
    tpk_numbers listed = {0};
    const tpk_status status =
        tpk_prepare_rings(given, longitude, &scratch, &outlines, &map->model.error);
    if (status == TPK_OK) {
        tpk_drop_far_side(&outlines, (vec2){longitude, latitude});
        listed = tpk_list_rings(&outlines, NULL, &arena);
    }
    TPK_TRY(tpk_adopt(&map->model, &map->cut_arena, &arena,
                      tpk_end_work(&map->model, &scratch, status)));
    *rings = listed.value;
    *count = listed.count;
    return TPK_OK;
}

/* ---- Projections ---- */

const char *tpk_map_projection(const tpk_map *map)
{
    return map ? map->model.regions.projection_name : NULL;
}

static tpk_status check_places(tpk_map *map, const double *lonlat, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!(fabs(lonlat[2 * i]) <= 720 && fabs(lonlat[2 * i + 1]) <= 90.5))
            return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                            "lonlat[%zu] is not a longitude and latitude", i);
    return TPK_OK;
}

tpk_status tpk_map_suggest_projection(tpk_map *map, const double *lonlat, size_t count,
                                      const char **projection)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    if (!lonlat || !count || !projection)
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                        "a projection needs a place at least, and an output");
    TPK_TRY(check_places(map, lonlat, count));
    tpk_arena arena = tpk_new_arena(&map->model);
    const tpk_projection chosen = tpk_choose_projection((const vec2 *)lonlat, count, &arena);
    const char *name = tpk_projection_name(&chosen, &arena);
    TPK_TRY(tpk_adopt(&map->model, &map->suggestion_arena, &arena, TPK_OK));
    *projection = name;
    return TPK_OK;
}

static tpk_status read_projection(tpk_map *map, const char *name, const double *xy, size_t count,
                                  tpk_projection *projection)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (!name || (count && !xy))
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                        "the projection or the points are NULL");
    if (!tpk_read_projection(name, projection))
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                        "\"%.100s\" is not one of the library's projections", name);
    return TPK_OK;
}

tpk_status tpk_map_project(tpk_map *map, const char *projection, double *xy, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    tpk_projection read;
    TPK_TRY(read_projection(map, projection, xy, count, &read));
    TPK_TRY(check_places(map, xy, count));
    tpk_project(&read, (vec2 *)xy, count);
    return TPK_OK;
}

tpk_status tpk_map_unproject(tpk_map *map, const char *projection, double *xy, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    tpk_projection read;
    TPK_TRY(read_projection(map, projection, xy, count, &read));
    for (size_t k = 0; k < 2 * count; k++)
        if (!(fabs(xy[k]) <= TPK_MAX_MAGNITUDE))
            return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                            "xy[%zu] is not finite, or too large", k / 2);
    tpk_unproject(&read, (vec2 *)xy, count);
    return TPK_OK;
}
