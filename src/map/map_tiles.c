/* A map's tiles: how many each region has, and where they lie. */
#include <stdlib.h>
#include <string.h>

#include "base/apportion.h"
#include "base/invariant.h"
#include "base/order.h"
#include "map.h"
#include "map/geography/far_groups.h"

tpk_symbol tpk_map_tile(const tpk_map *map)
{
    static const tpk_symbol tiles[] = {[TPK_GRID_NONE] = TPK_NO_SYMBOL,
                                       [TPK_GRID_HEXAGON] = TPK_HEXAGON,
                                       [TPK_GRID_SQUARE] = TPK_SQUARE,
                                       [TPK_GRID_FLAT_HEXAGON] = TPK_FLAT_HEXAGON};
    const tpk_given *given = &map->given;
    if (map->settings.grid != TPK_GRID_NONE)
        return tiles[map->settings.grid];
    return given->has_cells && !given->has_positions && !given->tile ? TPK_SQUARE : given->tile;
}

static bool asks_for_mosaic(const tpk_map *map)
{
    return !isnan(map->settings.per_tile) || !isnan(map->settings.tiles);
}

bool tpk_map_plan_has_frame(const tpk_map *map)
{
    const tpk_columns frames = tpk_map_values(map);
    return !map->plan.tiles.due || frames.count < 2 ||
           (map->settings.frame &&
            strcmp(map->settings.frame, frames.column[map->plan.tiles.frame].name) == 0);
}

/* ---- Counts ---- */

static tpk_status check_mosaic(tpk_map *map)
{
    const char *setting = isnan(map->settings.tiles) ? "per_tile" : "tiles";
    if (!isnan(map->settings.per_tile) && !isnan(map->settings.tiles))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "give `per_tile` or `tiles`, not both");
    if (!tpk_map_tile(map))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "`%s` makes a mosaic, which needs a `grid`",
                        setting);
    if (!tpk_map_values(map).count)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "`%s` makes a mosaic, which needs a `value`", setting);
    if (tpk_map_values(map).count > 1 && !map->settings.frame)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "a mosaic cannot be a series, since its tiles would jump from one frame to "
                        "the next; pick one with `frame`");
    return TPK_OK;
}

static tpk_status check_tile_count(tpk_map *map, double count)
{
    if (count > TPK_MAX_TILES)
        return TPK_FAIL(&map->error, TPK_ERROR_LIMIT, "that makes %.10g tiles, and the limit is %d",
                        count, TPK_MAX_TILES);
    return TPK_OK;
}

static void warn_of_rounding(tpk_map *map, const tpk_tile_plan *tiles, const double *value,
                             tpk_arena *scratch)
{
    const tpk_column *names = tpk_map_names(map, scratch);
    tpk_examples none = {.text.arena = scratch}, raised = none, empty = none;
    for (size_t i = 0; i < map->regions.count; i++) {
        const size_t count = (size_t)tiles->due[i];
        if (!(value[i] > 0))
            tpk_add_example(&empty, tpk_name_of(names, i, scratch));
        else if (count == 0 || value[i] < tiles->worth / 2)
            tpk_add_example(count ? &raised : &none, tpk_name_of(names, i, scratch));
    }
    const struct {
        const tpk_examples *regions;
        const char *fate;
    } lists[] = {{&empty, "no tile, for a value that is zero or missing"},
                 {&none, "rounded to no tile"},
                 {&raised, "rounded up to one tile, from less than half of one"}};
    for (size_t k = 0; k < TPK_LENGTH_OF(lists); k++)
        if (lists[k].regions->count)
            tpk_warn(&map->warnings, scratch,
                     tpk_print(scratch, "%zu region%s got %s: %s", lists[k].regions->count,
                               tpk_plural(lists[k].regions->count), lists[k].fate,
                               tpk_string(&lists[k].regions->text)));
}

static tpk_status count_mosaic(tpk_map *map, tpk_tile_plan *tiles, tpk_arena *scratch)
{
    const size_t count = map->regions.count;
    const tpk_columns frames = tpk_map_values(map);
    if (frames.count > 1)
        TPK_TRY(tpk_map_find_frame(map, frames, map->settings.frame, scratch, &tiles->frame));
    const double *value = frames.column[tiles->frame].number, per_tile = map->settings.per_tile;
    double sum = 0, total = isnan(per_tile) ? map->settings.tiles : 0;
    for (size_t i = 0; i < count; i++) {
        if (value[i] < 0)
            return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                            "a mosaic cannot show the negative value of \"%.60s\"",
                            tpk_name_of(tpk_map_names(map, scratch), i, scratch));
        sum += value[i] > 0 ? value[i] : 0;
        total += isnan(per_tile) ? 0 : tpk_tiles_for(value[i], per_tile);
    }
    if (!(sum > 0 && isfinite(sum)))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "the values add up to %g, which cannot be shared among tiles", sum);
    TPK_TRY(check_tile_count(map, total));
    uint32_t *share = TPK_NEW(scratch, uint32_t, count);
    if (share && isnan(per_tile))
        tpk_share_out(value, map->regions.anchor, count, (size_t)total, share, scratch);
    for (size_t i = 0; share && i < count; i++)
        tiles->due[i] = isnan(per_tile) ? share[i] : tpk_tiles_for(value[i], per_tile);
    tiles->worth = isnan(per_tile) ? sum / total : per_tile;
    warn_of_rounding(map, tiles, value, scratch);
    return TPK_OK;
}

/* Of a given mosaic, if its counts are in proportion to the values. */
static double worth_shown_by(const tpk_map *map, const uint32_t *count)
{
    const tpk_columns frames = tpk_map_values(map);
    double sum = 0, tiles = 0;
    for (size_t i = 0; frames.count == 1 && i < map->regions.count; i++) {
        sum += fmax(frames.column->number[i], 0);
        tiles += count[i];
    }
    for (size_t i = 0; sum > 0 && i < map->regions.count; i++)
        if (!(fabs(fmax(frames.column->number[i], 0) * tiles / sum - count[i]) < 1))
            return NAN;
    return sum > 0 ? sum / tiles : NAN;
}

static void keep_given_counts(tpk_map *map, tpk_tile_plan *tiles, const uint32_t *count,
                              tpk_arena *scratch)
{
    const tpk_column *names = tpk_map_names(map, scratch);
    tpk_examples wrong = {.text.arena = scratch};
    for (size_t i = 0; i < map->regions.count; i++) {
        tiles->first[i + 1] = tiles->first[i] + count[i];
        if (tiles->due ? count[i] != tiles->due[i] : !count[i])
            tpk_add_example(&wrong, tpk_name_of(names, i, scratch));
    }
    if (wrong.count)
        tpk_warn(&map->warnings, scratch,
                 tpk_print(scratch, "the layout gives %zu region%s %s: %s", wrong.count,
                           tpk_plural(wrong.count),
                           tiles->due ? "too many tiles or too few" : "no tile",
                           tpk_string(&wrong.text)));
    if (!tiles->due)
        tiles->worth = worth_shown_by(map, count);
}

tpk_status tpk_map_count_tiles(tpk_map *map, tpk_plan *plan, tpk_arena *scratch)
{
    const size_t count = map->regions.count;
    tpk_tile_plan *tiles = &plan->tiles;
    tiles->is_mosaic = asks_for_mosaic(map);
    if (tiles->is_mosaic)
        TPK_TRY(check_mosaic(map));
    if (!tpk_map_tile(map))
        return TPK_OK;
    uint32_t *given = map->given.count ? TPK_NEW(scratch, uint32_t, count) : NULL;
    tiles->first = TPK_NEW(&plan->arena, size_t, count + 1);
    tiles->due = tiles->is_mosaic ? TPK_NEW(&plan->arena, double, count) : NULL;
    if (plan->arena.failed || scratch->failed)
        return TPK_OUT_OF_MEMORY(&map->error);
    if (tiles->due)
        TPK_TRY(count_mosaic(map, tiles, scratch));
    if (given)
        TPK_TRY(tpk_map_count_given_tiles(map, given, scratch));
    for (size_t i = 0; i < count; i++) {
        tiles->first[i + 1] = tiles->first[i] + (tiles->due ? (size_t)tiles->due[i] : 1);
        tiles->is_mosaic |= given && given[i] > 1;
    }
    if (given && tiles->is_mosaic && !(tiles->due && map->settings.mend))
        keep_given_counts(map, tiles, given, scratch);
    return check_tile_count(map, (double)tiles->first[count]);
}

/* ---- Places ---- */

tpk_tiling tpk_map_tiling(const tpk_map *map, tpk_arena *scratch)
{
    return (tpk_tiling){.regions = &map->regions,
                        .edges = map->edges,
                        .borders = map->borders,
                        .group = tpk_map_groups(map, scratch).of,
                        .first_tile = map->plan.tiles.first,
                        .tile = tpk_map_tile(map)};
}

static int compare_addresses(const void *first, const void *second)
{
    const tpk_address *a = first, *b = second;
    return a->row != b->row ? b->row - a->row : a->column - b->column;
}

/* Far groups are left out of the reckoning, since insets move them. */
static const int32_t *find_far_groups(const tpk_map *map, const tpk_tile_plan *tiles,
                                      tpk_arena *scratch)
{
    int32_t *group = TPK_NEW(scratch, int32_t, map->regions.count);
    bool *has_tiles = TPK_NEW(scratch, bool, map->regions.count);
    if (scratch->failed)
        return NULL;
    for (size_t i = 0; i < map->regions.count; i++)
        has_tiles[i] = tiles->first[i] < tiles->first[i + 1];
    const size_t far = tpk_find_far_groups(&map->regions, map->edges, has_tiles, group, scratch);
    for (size_t i = 0; i < map->regions.count; i++)
        if (!has_tiles[i] || !far)
            group[i] = has_tiles[i] ? TPK_MAINLAND : 0;
    return group;
}

static void order_addresses(const tpk_map *map, const tpk_tile_plan *tiles, const int32_t *group)
{
    tpk_address least = {INT32_MAX, INT32_MAX};
    for (size_t i = 0; i < map->regions.count; i++) {
        tpk_address *own = tiles->address + tiles->first[i];
        qsort(own, tiles->first[i + 1] - tiles->first[i], sizeof *own, compare_addresses);
        if (group[i] == TPK_MAINLAND)
            least = (tpk_address){own->column < least.column ? own->column : least.column,
                                  own->row < least.row ? own->row : least.row};
    }
    for (size_t t = 0; t < tiles->first[map->regions.count]; t++)
        tiles->address[t] =
            tpk_address_moved(tiles->address[t], (tpk_address){-least.column, -least.row});
}

void tpk_centre_regions_on_tiles(const tpk_map *map, tpk_tile_plan *tiles, vec2 *position,
                                 tpk_arena *scratch)
{
    const int32_t *group = find_far_groups(map, tiles, scratch);
    tpk_site *offset = TPK_NEW(scratch, tpk_site, map->regions.count);
    if (scratch->failed)
        return;
    order_addresses(map, tiles, group);
    size_t mainland = 0;
    for (size_t i = 0; i < map->regions.count; i++) {
        vec2 sum = {0, 0};
        for (size_t t = tiles->first[i]; t < tiles->first[i + 1]; t++)
            sum = add(sum, tpk_centre_at(tpk_map_tile(map), tiles->address[t]));
        position[i] =
            scale(sum, tiles->pitch / greater((double)(tiles->first[i + 1] - tiles->first[i]), 1));
        if (group[i] == TPK_MAINLAND)
            offset[mainland++] = site_at(subtract(map->regions.anchor[i], position[i]), i);
    }
    TPK_ASSERT(mainland > 0);
    tiles->origin = tpk_median_site(offset, mainland);
    for (size_t i = 0; i < map->regions.count; i++)
        position[i] = tiles->first[i] < tiles->first[i + 1] ? add(tiles->origin, position[i])
                                                            : map->regions.anchor[i];
}

static const tpk_address *addresses_moved_in(const tpk_map *map, const tpk_insets *insets,
                                             tpk_arena *scratch)
{
    const tpk_tile_plan *tiles = &map->plan.tiles;
    const size_t count = map->regions.count;
    tpk_address *moved =
        tpk_arena_copy(scratch, tiles->address, tiles->first[count], sizeof *moved);
    for (size_t i = 0; moved && i < count; i++) {
        if (tpk_inset_of(insets, i) == TPK_MAINLAND)
            continue;
        const vec2 shift = scale(insets->shift[insets->of[i]], 1 / tiles->pitch);
        for (size_t t = tiles->first[i]; t < tiles->first[i + 1]; t++)
            moved[t] = tpk_address_moved(moved[t], tpk_address_near(tpk_map_tile(map), shift));
    }
    return moved;
}

tpk_tiles tpk_map_tiles(const tpk_map *map, const tpk_insets *insets, tpk_arena *scratch)
{
    const tpk_tile_plan *plan = &map->plan.tiles;
    if (!plan->address)
        return (tpk_tiles){0};
    const size_t count = plan->first[map->regions.count];
    const tpk_address *address = addresses_moved_in(map, insets, scratch);
    vec2 *centre = TPK_NEW(scratch, vec2, count);
    for (size_t t = 0; address && centre && t < count; t++)
        centre[t] =
            add(plan->origin, scale(tpk_centre_at(tpk_map_tile(map), address[t]), plan->pitch));
    return (tpk_tiles){.shape = tpk_map_tile(map),
                       .radius = count ? plan->pitch / 2 : 1,
                       .count = count,
                       .first = plan->first,
                       .address = address,
                       .centre = centre,
                       .is_mosaic = plan->is_mosaic,
                       .worth = plan->worth};
}

const tpk_cell_number *tpk_map_cell_numbers(const tpk_map *map, const tpk_tiles *tiles,
                                            tpk_arena *scratch)
{
    tpk_address *upright = TPK_NEW(scratch, tpk_address, tiles->count);
    tpk_cell_number *number = TPK_NEW(scratch, tpk_cell_number, tiles->count);
    if (scratch->failed)
        return NULL;
    const bool is_flipped = tpk_map_style(map).flip_y;
    for (size_t t = 0; t < tiles->count; t++)
        upright[t] = is_flipped ? tpk_mirrored(tiles->shape, tiles->address[t]) : tiles->address[t];
    tpk_number_from_top_left(tiles->shape, upright, tiles->count, number);
    return number;
}
