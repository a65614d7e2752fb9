/* The numbers that a map gives out. */
#include "map.h"
#include "map/read/keys.h"

/* As data has it, which may be without the insets of pictures. Tiles have no true places to keep.
 */
static tpk_status find_shot(tpk_map *map, size_t frame, tpk_arena *scratch, tpk_shot *shot,
                            const tpk_insets **insets)
{
    const int32_t asked = map->settings.insets;
    TPK_TRY(tpk_map_require_layout(map, frame));
    TPK_TRY(tpk_map_insets(
        map, asked == TPK_INSETS_ALL || (asked == TPK_INSETS_PICTURES && tpk_map_tile(map)),
        insets));
    *shot = tpk_map_shot(map, frame, *insets, scratch);
    return scratch->failed ? TPK_OUT_OF_MEMORY(&map->error) : TPK_OK;
}

static tpk_status find_positions(tpk_map *map, size_t frame, tpk_arena *scratch, tpk_numbers *found)
{
    tpk_shot shot;
    const tpk_insets *insets = NULL;
    TPK_TRY(find_shot(map, frame, scratch, &shot, &insets));
    *found = (tpk_numbers){(const double *)shot.position, 2 * map->regions.count};
    return TPK_OK;
}

static tpk_status find_outlines(tpk_map *map, size_t frame, bool of_groups, tpk_arena *scratch,
                                tpk_numbers *found)
{
    tpk_shot shot;
    const tpk_insets *insets = NULL;
    TPK_TRY(find_shot(map, frame, scratch, &shot, &insets));
    const tpk_scene scene = {.arena = scratch,
                             .count = map->regions.count,
                             .symbol = map->plan.symbol,
                             .tiles = tpk_map_tiles(map, insets, scratch),
                             .insets = insets,
                             .groups = tpk_map_groups(map, scratch)};
    if (scratch->failed || !(of_groups ? scene.groups.count : scene.tiles.count))
        return TPK_OK;
    const tpk_territories territories =
        of_groups ? tpk_territories_in(&scene, &shot) : tpk_territories_of_regions(&scene);
    *found = tpk_list_rings(&territories.outlines, of_groups ? scene.groups.first_region : NULL,
                            scratch);
    return TPK_OK;
}

/* Each tile's row and column, and if `in_full` its region before them and its centre after. */
static tpk_status find_tiles(tpk_map *map, bool in_full, tpk_arena *scratch, tpk_numbers *found)
{
    if (!tpk_map_tile(map) || (!in_full && map->plan.tiles.is_mosaic))
        return TPK_OK;
    const tpk_insets *insets = NULL;
    TPK_TRY(find_shot(map, 0, scratch, &(tpk_shot){0}, &insets));
    const tpk_tiles tiles = tpk_map_tiles(map, insets, scratch);
    const tpk_cell_number *number = tpk_map_cell_numbers(map, &tiles, scratch);
    double *value = TPK_NEW(scratch, double, (in_full ? 5 : 2) * tiles.count);
    for (size_t i = 0; !scratch->failed && i < map->regions.count; i++)
        for (size_t t = tiles.first[i]; t < tiles.first[i + 1]; t++) {
            const double all[] = {(double)i, number[t].row, number[t].column, tiles.centre[t].x,
                                  tiles.centre[t].y};
            for (size_t k = in_full ? 0 : 1; k < (in_full ? 5 : 3); k++)
                value[found->count++] = all[k];
        }
    found->value = value;
    return TPK_OK;
}

static tpk_status find_edges(tpk_map *map, tpk_arena *scratch, tpk_numbers *found)
{
    TPK_TRY(tpk_map_require_edges(map));
    double *triples = TPK_NEW(scratch, double, 3 * map->edges.count);
    for (size_t k = 0; triples && k < map->edges.count; k++) {
        triples[3 * k] = map->edges.edge[k].i;
        triples[3 * k + 1] = map->edges.edge[k].j;
        triples[3 * k + 2] = map->edges.edge[k].weight;
    }
    *found = (tpk_numbers){triples, 3 * map->edges.count};
    return TPK_OK;
}

static tpk_numbers find_key_column(const tpk_map *map, tpk_arena *scratch)
{
    const tpk_columns attributes = map->columns[TPK_ROLE_ATTRIBUTE];
    const tpk_column *keys = tpk_find_keys(attributes, map->regions.count, scratch);
    const double index = keys ? (double)(keys - attributes.column) : 0;
    return (tpk_numbers){tpk_arena_copy(scratch, &index, 1, sizeof index), keys != NULL};
}

static tpk_numbers find_symbol(const tpk_map *map, tpk_arena *scratch)
{
    vec2 *corner = TPK_NEW(scratch, vec2, TPK_MOST_CORNERS);
    const tpk_symbol symbol = tpk_map_tile(map) ? tpk_map_tile(map) : map->plan.symbol;
    return (tpk_numbers){(const double *)corner, corner ? 2 * tpk_corners_of(symbol, corner) : 0};
}

static tpk_status find_field(tpk_map *map, tpk_field field, size_t frame, tpk_arena *scratch,
                             tpk_numbers *found)
{
    const size_t count = map->regions.count;
    switch (field) {
    case TPK_FIELD_ANCHORS:
        *found = (tpk_numbers){(const double *)map->regions.anchor, 2 * count};
        return TPK_OK;
    case TPK_FIELD_AREAS: *found = (tpk_numbers){map->regions.area, count}; return TPK_OK;
    case TPK_FIELD_EDGES: return find_edges(map, scratch, found);
    case TPK_FIELD_RADII:
        TPK_TRY(tpk_map_require_plan(map));
        *found = (tpk_numbers){tpk_map_radii(map, frame, scratch), count};
        return TPK_OK;
    case TPK_FIELD_POSITIONS: return find_positions(map, frame, scratch, found);
    case TPK_FIELD_CELLS: return find_tiles(map, false, scratch, found);
    case TPK_FIELD_SYMBOL: *found = find_symbol(map, scratch); return TPK_OK;
    case TPK_FIELD_GROUP_OUTLINES: return find_outlines(map, frame, true, scratch, found);
    case TPK_FIELD_TILES_DUE:
        TPK_TRY(tpk_map_require_plan(map));
        *found = (tpk_numbers){map->plan.tiles.due, map->plan.tiles.due ? count : 0};
        return TPK_OK;
    case TPK_FIELD_KEY_COLUMN: *found = find_key_column(map, scratch); return TPK_OK;
    case TPK_FIELD_TILES: return find_tiles(map, true, scratch, found);
    case TPK_FIELD_TILE_OUTLINES: return find_outlines(map, frame, false, scratch, found);
    default:
        return TPK_FAIL(&map->error, TPK_ERROR_UNKNOWN_KEY, "there is no field with the key %d",
                        (int)field);
    }
}

tpk_status tpk_map_get(tpk_map *map, tpk_field field, size_t frame, double *values, size_t capacity,
                       size_t *count)
{
    TPK_TRY(tpk_map_check_frame(map, frame));
    const tpk_checkpoint before = tpk_map_checkpoint(map);
    tpk_arena scratch = tpk_map_arena(map);
    tpk_numbers found = {0};
    tpk_status status = find_field(map, field, frame, &scratch, &found);
    if (status == TPK_OK && !scratch.failed) {
        if (count)
            *count = found.count;
        if (values && capacity < found.count)
            status = TPK_FAIL(&map->error, TPK_ERROR_SHORT_BUFFER,
                              "the output has room for %zu numbers, but there are %zu", capacity,
                              found.count);
        for (size_t k = 0; values && found.value && status == TPK_OK && k < found.count; k++)
            values[k] = found.value[k];
    }
    return tpk_map_end_call(map, before, tpk_map_end_work(map, &scratch, status));
}
