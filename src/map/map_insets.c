/* Layouts with their far groups moved in. The insets are placed once for all frames. */
#include "map.h"
#include "map/geography/insets.h"

static const tpk_insets NO_INSETS = {0};

const vec2 *tpk_moved_in(const vec2 *position, size_t count, size_t layout,
                         const tpk_insets *insets, tpk_arena *scratch)
{
    vec2 *moved = insets->count ? tpk_arena_copy(scratch, position, count, sizeof *moved) : NULL;
    for (size_t i = 0; moved && i < count; i++)
        if (insets->of[i] != TPK_MAINLAND)
            moved[i] = add(subtract(moved[i], insets->drift[layout][insets->of[i]]),
                           insets->shift[insets->of[i]]);
    return moved ? moved : position;
}

const double *tpk_map_radii(const tpk_map *map, size_t layout, tpk_arena *scratch)
{
    const tpk_tile_plan *tiles = &map->plan.tiles;
    double *radius = tiles->address ? TPK_NEW(scratch, double, map->regions.count) : NULL;
    for (size_t i = 0; radius && i < map->regions.count; i++)
        radius[i] = tiles->first[i] < tiles->first[i + 1] ? tiles->pitch / 2 : 0;
    return radius ? radius : map->plan.radius[layout];
}

/* Half the side of the square round each region's position that holds its tiles. */
static const double *reach_of_tiles(const tpk_map *map, tpk_arena *scratch)
{
    const tpk_tiles tiles = tpk_map_tiles(map, &NO_INSETS, scratch);
    double *reach = TPK_NEW(scratch, double, map->regions.count);
    for (size_t i = 0; !scratch->failed && i < map->regions.count; i++)
        for (size_t t = tiles.first[i]; t < tiles.first[i + 1]; t++) {
            const vec2 away = subtract(tiles.centre[t], map->plan.position[0][i]);
            reach[i] = greater(reach[i], greater(fabs(away.x), fabs(away.y)) + tiles.radius);
        }
    return reach;
}

tpk_shot tpk_map_shot(const tpk_map *map, size_t layout, const tpk_insets *insets,
                      tpk_arena *scratch)
{
    const vec2 *kept = map->plan.position[layout];
    return (tpk_shot){.frame = layout,
                      .position = tpk_moved_in(kept, map->regions.count, layout, insets, scratch),
                      .radius = tpk_map_radii(map, layout, scratch)};
}

static tpk_status place_insets(tpk_map *map)
{
    const size_t layouts = tpk_map_layout_count(map);
    for (size_t f = 0; f < layouts; f++)
        TPK_TRY(tpk_map_require_layout(map, f));
    tpk_arena scratch = tpk_map_arena(map), arena = tpk_map_arena(map);
    tpk_insets insets = {.of = TPK_NEW(&arena, int32_t, map->regions.count),
                         .drift = tpk_arena_take(&arena, layouts, sizeof *insets.drift)};
    tpk_shot *shots = TPK_NEW(&scratch, tpk_shot, layouts);
    for (size_t f = 0; shots && f < layouts; f++)
        shots[f] = tpk_map_shot(map, f, &NO_INSETS, &scratch);
    if (shots && map->plan.tiles.is_mosaic)
        shots->radius = reach_of_tiles(map, &scratch);
    const tpk_laid_out laid_out = {.regions = &map->regions,
                                   .edges = map->edges,
                                   .frames = shots,
                                   .frame_count = layouts,
                                   .symbol = map->plan.symbol,
                                   .tile = tpk_map_tile(map),
                                   .tile_radius = map->plan.tiles.pitch / 2,
                                   .is_given = map->given.count > 0,
                                   .may_have_moved = map->settings.insets == TPK_INSETS_ALL};
    if (!arena.failed && !scratch.failed)
        tpk_place_insets(&laid_out, &insets, &scratch);
    TPK_TRY(tpk_map_adopt(map, &map->plan.inset_arena, &arena,
                          tpk_map_end_work(map, &scratch, TPK_OK)));
    map->plan.insets = insets;
    return TPK_OK;
}

tpk_status tpk_map_insets(tpk_map *map, bool wanted, const tpk_insets **insets)
{
    *insets = wanted ? &map->plan.insets : &NO_INSETS;
    return wanted && !map->plan.insets.of ? place_insets(map) : TPK_OK;
}
