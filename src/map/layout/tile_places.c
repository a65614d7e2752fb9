/* Where the tiles lie on the map, and how they are numbered. */
#include <stdlib.h>

#include "base/invariant.h"
#include "base/order.h"
#include "layouts.h"
#include "map/geography/far_groups.h"

tpk_tiling tpk_tiling_of(const tpk_model *model, tpk_arena *scratch)
{
    return (tpk_tiling){.regions = &model->regions,
                        .edges = model->geography.edges,
                        .borders = model->geography.borders,
                        .group = tpk_groups_of(model, scratch).of,
                        .first_tile = model->sizes.tiles.first,
                        .tile = tpk_tile_shape(model)};
}

static int compare_addresses(const void *first, const void *second)
{
    const tpk_address *a = first, *b = second;
    return a->row != b->row ? b->row - a->row : a->column - b->column;
}

/* Far groups are left out of the reckoning, since insets move them. */
static const int32_t *find_far_groups(const tpk_model *model, const tpk_tile_counts *tiles,
                                      tpk_arena *scratch)
{
    int32_t *group = TPK_NEW(scratch, int32_t, model->regions.count);
    bool *has_tiles = TPK_NEW(scratch, bool, model->regions.count);
    if (scratch->failed)
        return NULL;
    for (size_t i = 0; i < model->regions.count; i++)
        has_tiles[i] = tiles->first[i] < tiles->first[i + 1];
    const size_t far = tpk_find_far_groups(&model->regions, model->geography.land_edges, has_tiles,
                                           group, scratch);
    for (size_t i = 0; i < model->regions.count; i++)
        if (!has_tiles[i] || !far)
            group[i] = has_tiles[i] ? TPK_MAINLAND : 0;
    return group;
}

static void order_addresses(const tpk_model *model, tpk_address *address, const int32_t *group)
{
    const tpk_tile_counts *tiles = &model->sizes.tiles;
    tpk_address least = {INT32_MAX, INT32_MAX};
    for (size_t i = 0; i < model->regions.count; i++) {
        tpk_address *own = address + tiles->first[i];
        qsort(own, tiles->first[i + 1] - tiles->first[i], sizeof *own, compare_addresses);
        if (group[i] == TPK_MAINLAND)
            least = (tpk_address){own->column < least.column ? own->column : least.column,
                                  own->row < least.row ? own->row : least.row};
    }
    for (size_t t = 0; t < tiles->first[model->regions.count]; t++)
        address[t] = tpk_address_moved(address[t], (tpk_address){-least.column, -least.row});
}

/* From the origin of the grid. */
static vec2 centroid_of_tiles(const tpk_model *model, const tpk_address *address, double pitch,
                              size_t region)
{
    const size_t first = model->sizes.tiles.first[region],
                 end = model->sizes.tiles.first[region + 1];
    vec2 sum = {0, 0};
    for (size_t t = first; t < end; t++)
        sum = add(sum, tpk_centre_at(tpk_tile_shape(model), address[t]));
    return scale(sum, pitch / greater((double)(end - first), 1));
}

void tpk_centre_regions_on_tiles(const tpk_model *model, tpk_tile_places *places, vec2 *position,
                                 tpk_arena *scratch)
{
    const tpk_tile_counts *tiles = &model->sizes.tiles;
    const int32_t *group = find_far_groups(model, tiles, scratch);
    tpk_site *offset = TPK_NEW(scratch, tpk_site, model->regions.count);
    if (scratch->failed)
        return;
    order_addresses(model, places->address, group);
    size_t mainland = 0;
    for (size_t i = 0; i < model->regions.count; i++) {
        position[i] = centroid_of_tiles(model, places->address, places->pitch, i);
        if (group[i] == TPK_MAINLAND)
            offset[mainland++] = site_at(subtract(model->regions.anchor[i], position[i]), i);
    }
    TPK_ASSERT(mainland > 0);
    places->origin = tpk_median_site(offset, mainland);
    for (size_t i = 0; i < model->regions.count; i++)
        position[i] = tiles->first[i] < tiles->first[i + 1] ? add(places->origin, position[i])
                                                            : model->regions.anchor[i];
}

static const tpk_address *addresses_moved_in(const tpk_model *model, const tpk_insets *insets,
                                             tpk_arena *scratch)
{
    const tpk_tile_counts *tiles = &model->sizes.tiles;
    const tpk_tile_places *places = &model->layouts.tiles;
    const size_t count = model->regions.count;
    tpk_address *moved =
        tpk_arena_copy(scratch, places->address, tiles->first[count], sizeof *moved);
    for (size_t i = 0; moved && i < count; i++) {
        if (tpk_inset_of(insets, i) == TPK_MAINLAND)
            continue;
        const vec2 shift = scale(insets->shift[insets->of[i]], 1 / places->pitch);
        for (size_t t = tiles->first[i]; t < tiles->first[i + 1]; t++)
            moved[t] = tpk_address_moved(moved[t], tpk_address_near(tpk_tile_shape(model), shift));
    }
    return moved;
}

const vec2 *tpk_centroids_moved_in(const tpk_model *model, const tpk_insets *insets,
                                   tpk_arena *scratch)
{
    const tpk_tile_places *places = &model->layouts.tiles;
    const size_t *first = model->sizes.tiles.first;
    const tpk_address *address = addresses_moved_in(model, insets, scratch);
    vec2 *position = tpk_arena_copy(scratch, model->layouts.frame->position, model->regions.count,
                                    sizeof *position);
    for (size_t i = 0; i < model->regions.count && !scratch->failed; i++)
        if (first[i] < first[i + 1])
            position[i] = add(places->origin, centroid_of_tiles(model, address, places->pitch, i));
    return scratch->failed ? model->layouts.frame->position : position;
}

tpk_tiles tpk_laid_tiles(const tpk_model *model, const tpk_insets *insets, tpk_arena *scratch)
{
    const tpk_tile_counts *tiles = &model->sizes.tiles;
    const tpk_tile_places *places = &model->layouts.tiles;
    if (!places->address)
        return (tpk_tiles){0};
    const size_t count = tiles->first[model->regions.count];
    const tpk_address *address = addresses_moved_in(model, insets, scratch);
    vec2 *centre = TPK_NEW(scratch, vec2, count);
    for (size_t t = 0; address && centre && t < count; t++)
        centre[t] = add(places->origin,
                        scale(tpk_centre_at(tpk_tile_shape(model), address[t]), places->pitch));
    return (tpk_tiles){.shape = tpk_tile_shape(model),
                       .radius = count ? places->pitch / 2 : 1,
                       .count = count,
                       .first = tiles->first,
                       .address = address,
                       .centre = centre,
                       .is_mosaic = tiles->is_mosaic,
                       .worth = tiles->worth};
}

const tpk_cell_number *tpk_cell_numbers(const tpk_model *model, const tpk_tiles *tiles,
                                        tpk_arena *scratch)
{
    tpk_address *upright = TPK_NEW(scratch, tpk_address, tiles->count);
    tpk_cell_number *number = TPK_NEW(scratch, tpk_cell_number, tiles->count);
    if (scratch->failed)
        return NULL;
    const bool is_flipped = tpk_style_of(model).flip_y;
    for (size_t t = 0; t < tiles->count; t++)
        upright[t] = is_flipped ? tpk_mirrored(tiles->shape, tiles->address[t]) : tiles->address[t];
    tpk_number_from_top_left(tiles->shape, upright, tiles->count, number);
    return number;
}
