/* A layout that the caller gives: taking it, and what its circles and its tiles have in common. */
#include "map.h"
#include "map/read/keys.h"

tpk_status tpk_map_set_layout(tpk_map *map, const int32_t *regions, const char *const *frames,
                              const double *xy, const double *radii, const double *cells,
                              const char *grid, size_t row_count)
{
    if (!map)
        return TPK_ERROR_INVALID;
    const tpk_layout_rows rows = {.count = row_count,
                                  .region = regions,
                                  .frame = frames,
                                  .xy = xy,
                                  .radius = radii,
                                  .cells = cells,
                                  .grid = grid};
    tpk_arena arena = tpk_map_arena(map);
    tpk_given given;
    const tpk_status status = tpk_given_init(&given, rows, map->regions.count, &arena, &map->error);
    TPK_TRY(tpk_map_adopt(map, &map->given_arena, &arena, status));
    map->given = given;
    tpk_map_drop_plan(map);
    return TPK_OK;
}

static tpk_status find_regions(tpk_map *map, tpk_key_table table, int32_t *regions,
                               tpk_arena *scratch)
{
    int32_t *found = TPK_NEW(scratch, int32_t, table.rows);
    const size_t best =
        tpk_match_keys(map->columns[TPK_ROLE_ATTRIBUTE], map->regions.count, table, found, scratch);
    if (best == SIZE_MAX || scratch->failed)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "no key of the layout, such as \"%.60s\", names a region of the map",
                        table.text[0] ? table.text[0] : "");
    const char *const *key = table.text + best * table.rows;
    tpk_examples unused = {.text.arena = scratch};
    for (size_t row = 0; row < table.rows; row++)
        if (found[row] < 0)
            tpk_add_example(&unused, key[row] ? key[row] : "");
    if (unused.count)
        tpk_warn(&map->warnings, scratch,
                 tpk_print(scratch, "%zu row%s of the layout matched no region: %s", unused.count,
                           tpk_plural(unused.count), tpk_string(&unused.text)));
    for (size_t row = 0; row < table.rows && !scratch->failed && !map->warnings.arena.failed; row++)
        regions[row] = found[row];
    return TPK_OK;
}

tpk_status tpk_map_find_regions(tpk_map *map, const char *const *keys, size_t column_count,
                                size_t row_count, int32_t *regions)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (!keys || !regions || !column_count || !row_count)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "the layout has no keys, such as an id");
    const tpk_checkpoint before = tpk_map_checkpoint(map);
    const tpk_key_table table = {.text = keys, .columns = column_count, .rows = row_count};
    tpk_arena scratch = tpk_map_arena(map);
    const tpk_status status = find_regions(map, table, regions, &scratch);
    return tpk_map_end_call(map, before, tpk_map_end_work(map, &scratch, status));
}

tpk_status tpk_map_report_lacking(tpk_map *map, const uint32_t *lacking, size_t count,
                                  tpk_arena *scratch)
{
    const tpk_column *names = count ? tpk_map_names(map, scratch) : NULL;
    tpk_examples list = {.text.arena = scratch};
    for (size_t k = 0; k < count; k++)
        tpk_add_example(&list, tpk_name_of(names, lacking[k], scratch));
    if (count > TPK_MAX_LACKING || 2 * count > map->regions.count)
        return TPK_FAIL(&map->error, TPK_ERROR_LIMIT,
                        "the layout lacks %zu of the %zu regions; at most half, and %d, can be "
                        "fitted in: %s",
                        count, map->regions.count, TPK_MAX_LACKING, tpk_string(&list.text));
    if (count)
        tpk_warn(&map->warnings, scratch,
                 tpk_print(scratch, "fitted in %zu region%s that the layout lacks: %s", count,
                           tpk_plural(count), tpk_string(&list.text)));
    return TPK_OK;
}
