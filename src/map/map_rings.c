/* A map's geometry: its regions, its base map, and projections. */
#include "map.h"
#include "map/geography/seam.h"

tpk_status tpk_map_set_rings(tpk_map *map, tpk_coordinates coordinates, const double *xy,
                             const int32_t *ring_sizes, const int32_t *ring_regions,
                             const uint8_t *holes, size_t ring_count)
{
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_arena arena = tpk_map_arena(map);
    tpk_regions regions = {0};
    const tpk_rings given = {coordinates, xy, ring_sizes, ring_regions, holes, ring_count};
    TPK_TRY(tpk_map_adopt(map, &map->region_arena, &arena,
                          tpk_regions_init(&regions, given, &arena, &map->error)));
    tpk_map_drop_all_but_regions(map);
    map->regions = regions;
    return TPK_OK;
}

tpk_status tpk_map_set_regions(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                               const int32_t *ring_regions, const uint8_t *holes, size_t ring_count)
{
    return tpk_map_set_rings(map, TPK_COORDINATES_PLANAR, xy, ring_sizes, ring_regions, holes,
                             ring_count);
}

tpk_status tpk_map_set_base_rings(tpk_map *map, tpk_coordinates coordinates, const double *xy,
                                  const int32_t *ring_sizes, const int32_t *ring_regions,
                                  const uint8_t *holes, size_t ring_count)
{
    if (!map)
        return TPK_ERROR_INVALID;
    const bool are_degrees = coordinates == TPK_COORDINATES_LONLAT;
    if (are_degrees && !map->regions.projection_name)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "a base map in degrees needs regions in degrees");
    const tpk_projection *projection = &map->regions.projection;
    const tpk_rings given = {coordinates, xy, ring_sizes, ring_regions, holes, ring_count};
    tpk_arena arena = tpk_map_arena(map);
    tpk_outlines outlines = {0};
    TPK_TRY(tpk_map_adopt(
        map, &map->base_arena, &arena,
        tpk_prepare_rings(given, projection->centre.x, &arena, &outlines, &map->error)));
    if (are_degrees) {
        tpk_drop_far_side(&outlines, projection->centre);
        tpk_project(projection, outlines.points, outlines.point_count);
    }
    map->base_map = outlines;
    return TPK_OK;
}

tpk_status tpk_map_set_base_map(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                                const int32_t *ring_regions, size_t ring_count)
{
    return tpk_map_set_base_rings(map, TPK_COORDINATES_PLANAR, xy, ring_sizes, ring_regions, NULL,
                                  ring_count);
}

tpk_numbers tpk_list_rings(const tpk_outlines *outlines, const size_t *renumbered, tpk_arena *arena)
{
    enum { RING_HEAD = 3 };
    size_t size = 0;
    for (size_t r = 0; r < outlines->ring_count; r++)
        size += RING_HEAD + 2 * outlines->rings[r].count;
    double *value = TPK_NEW(arena, double, size);
    size_t count = 0;
    for (size_t r = 0; value && r < outlines->ring_count; r++) {
        const tpk_ring ring = outlines->rings[r];
        const vec2 *point = outlines->points + ring.first;
        const bool reversed = (tpk_signed_area(point, ring.count) < 0) != ring.is_hole;
        value[count++] = (double)(renumbered ? renumbered[ring.region] : ring.region);
        value[count++] = ring.is_hole;
        value[count++] = (double)ring.count;
        for (size_t k = 0; k < ring.count; k++) {
            const vec2 p = point[reversed ? ring.count - 1 - k : k];
            value[count++] = p.x;
            value[count++] = p.y;
        }
    }
    return (tpk_numbers){value, count};
}

tpk_status tpk_map_cut_rings(tpk_map *map, double longitude, double latitude, const double *lonlat,
                             const int32_t *ring_sizes, const int32_t *ring_regions,
                             const uint8_t *holes, size_t ring_count, const double **rings,
                             size_t *count)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (!rings || !count)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "the output is NULL");
    if (!(fabs(longitude) <= 360 && fabs(latitude) <= 90))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "the centre %g, %g is no longitude and latitude", longitude, latitude);
    const tpk_rings given = {TPK_COORDINATES_LONLAT, lonlat, ring_sizes,
                             ring_regions,           holes,  ring_count};
    tpk_arena scratch = tpk_map_arena(map), arena = tpk_map_arena(map);
    tpk_outlines outlines = {0};
    tpk_numbers listed = {0};
    const tpk_status status = tpk_prepare_rings(given, longitude, &scratch, &outlines, &map->error);
    if (status == TPK_OK) {
        tpk_drop_far_side(&outlines, (vec2){longitude, latitude});
        listed = tpk_list_rings(&outlines, NULL, &arena);
    }
    TPK_TRY(tpk_map_adopt(map, &map->cut_arena, &arena, tpk_map_end_work(map, &scratch, status)));
    *rings = listed.value;
    *count = listed.count;
    return TPK_OK;
}

/* ---- Projections ---- */

const char *tpk_map_projection(const tpk_map *map)
{
    return map ? map->regions.projection_name : NULL;
}

static tpk_status check_places(tpk_map *map, const double *lonlat, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!(fabs(lonlat[2 * i]) <= 720 && fabs(lonlat[2 * i + 1]) <= 90.5))
            return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                            "lonlat[%zu] is not a longitude and latitude", i);
    return TPK_OK;
}

tpk_status tpk_map_suggest_projection(tpk_map *map, const double *lonlat, size_t count,
                                      const char **projection)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (!lonlat || !count || !projection)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "a projection needs a place at least, and an output");
    TPK_TRY(check_places(map, lonlat, count));
    tpk_arena arena = tpk_map_arena(map);
    const tpk_projection chosen = tpk_choose_projection((const vec2 *)lonlat, count, &arena);
    const char *name = tpk_projection_name(&chosen, &arena);
    TPK_TRY(tpk_map_adopt(map, &map->projection_arena, &arena, TPK_OK));
    *projection = name;
    return TPK_OK;
}

static tpk_status read_projection(tpk_map *map, const char *name, const double *xy, size_t count,
                                  tpk_projection *projection)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (!name || (count && !xy))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "the projection or the points are NULL");
    if (!tpk_read_projection(name, projection))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "\"%.100s\" is not one of the library's projections", name);
    return TPK_OK;
}

tpk_status tpk_map_project(tpk_map *map, const char *projection, double *xy, size_t count)
{
    tpk_projection read;
    TPK_TRY(read_projection(map, projection, xy, count, &read));
    TPK_TRY(check_places(map, xy, count));
    tpk_project(&read, (vec2 *)xy, count);
    return TPK_OK;
}

tpk_status tpk_map_unproject(tpk_map *map, const char *projection, double *xy, size_t count)
{
    tpk_projection read;
    TPK_TRY(read_projection(map, projection, xy, count, &read));
    for (size_t k = 0; k < 2 * count; k++)
        if (!(fabs(xy[k]) <= TPK_MAX_MAGNITUDE))
            return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "xy[%zu] is not finite, or too large",
                            k / 2);
    tpk_unproject(&read, (vec2 *)xy, count);
    return TPK_OK;
}
