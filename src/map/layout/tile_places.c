/* Where the tiles lie on the map, and how they are numbered. */
#include <stdlib.h>

#include "base/invariant.h"
#include "base/order.h"
#include "layouts.h"
#include "map/geography/far_groups.h"

tpk_tiling tpk_tiling_of(const tpk_model *model, size_t layout, tpk_arena *scratch)
{
    const tpk_tile_counts *tiles = &model->sizes.tiles;
    const size_t frame = model->sizes.layout_count > 1 ? layout : tiles->frame;
    bool *has_value = tiles->due ? TPK_NEW(scratch, bool, model->regions.count) : NULL;
    for (size_t i = 0; has_value && i < model->regions.count; i++)
        has_value[i] = tpk_value_columns(model).column[frame].number[i] > 0;
    return (tpk_tiling){.regions = &model->regions,
                        .edges = model->geography.body_edges,
                        .borders = model->geography.borders,
                        .group = tpk_groups_of(model, scratch).of,
                        .first_tile = tiles->first[layout],
                        .has_value = has_value,
                        .tile = tpk_tile_shape(model)};
}

static int compare_addresses(const void *first, const void *second)
{
    const tpk_address *a = first, *b = second;
    return a->row != b->row ? b->row - a->row : a->column - b->column;
}

/* Far groups are left out of the reckoning, since insets move them. NULL if memory is short. */
static const bool *find_mainland(const tpk_model *model, tpk_arena *scratch)
{
    const size_t *first = model->sizes.tiles.first[0];
    int32_t *group = TPK_NEW(scratch, int32_t, model->regions.count);
    bool *counts = TPK_NEW(scratch, bool, model->regions.count);
    if (scratch->failed)
        return NULL;
    for (size_t i = 0; i < model->regions.count; i++)
        counts[i] = first[i] < first[i + 1];
    const size_t far =
        tpk_find_far_groups(&model->regions, model->geography.land_edges, counts, group, scratch);
    for (size_t i = 0; far && i < model->regions.count; i++)
        counts[i] &= group[i] == TPK_MAINLAND;
    return counts;
}

static void order_addresses(const tpk_model *model, tpk_address *const *address,
                            const bool *is_mainland)
{
    const tpk_sizes *sizes = &model->sizes;
    for (size_t f = 0; f < sizes->layout_count; f++)
        for (const size_t *first = sizes->tiles.first[f];
             first < sizes->tiles.first[f] + model->regions.count; first++)
            qsort(address[f] + *first, first[1] - *first, sizeof **address, compare_addresses);
    tpk_address least = {INT32_MAX, INT32_MAX};
    for (size_t i = 0; i < model->regions.count; i++) {
        const tpk_address *own = address[0] + sizes->tiles.first[0][i];
        if (is_mainland[i])
            least = (tpk_address){own->column < least.column ? own->column : least.column,
                                  own->row < least.row ? own->row : least.row};
    }
    for (size_t f = 0; f < sizes->layout_count; f++)
        for (size_t t = 0; t < sizes->tiles.first[f][model->regions.count]; t++)
            address[f][t] =
                tpk_address_moved(address[f][t], (tpk_address){-least.column, -least.row});
}

/* From the origin of the grid. */
static vec2 centroid_of_tiles(const tpk_model *model, const tpk_address *address,
                              const size_t *first, double pitch)
{
    vec2 sum = {0, 0};
    for (size_t t = first[0]; t < first[1]; t++)
        sum = add(sum, tpk_centre_at(tpk_tile_shape(model), address[t]));
    return scale(sum, pitch / greater((double)(first[1] - first[0]), 1));
}

void tpk_lay_tiles_over_map(const tpk_model *model, tpk_tile_places *places, tpk_arena *scratch)
{
    const bool *is_mainland = find_mainland(model, scratch);
    tpk_site *offset = TPK_NEW(scratch, tpk_site, model->regions.count);
    if (!is_mainland || scratch->failed)
        return;
    order_addresses(model, places->address, is_mainland);
    size_t count = 0;
    for (size_t i = 0; i < model->regions.count; i++) {
        const vec2 centroid = centroid_of_tiles(model, places->address[0],
                                                model->sizes.tiles.first[0] + i, places->pitch);
        if (is_mainland[i])
            offset[count++] = site_at(subtract(model->regions.anchor[i], centroid), i);
    }
    TPK_ASSERT(count > 0);
    places->origin = tpk_median_site(offset, count);
}

static tpk_address *addresses_moved_in(const tpk_model *model, const tpk_tile_places *places,
                                       size_t layout, const tpk_insets *insets, tpk_arena *scratch)
{
    const size_t *first = model->sizes.tiles.first[layout], count = model->regions.count;
    tpk_address *moved =
        tpk_arena_copy(scratch, places->address[layout], first[count], sizeof *moved);
    for (size_t i = 0; moved && i < count; i++) {
        if (tpk_inset_of(insets, i) == TPK_MAINLAND)
            continue;
        const vec2 shift = scale(insets->shift[insets->of[i]], 1 / places->pitch);
        for (size_t t = first[i]; t < first[i + 1]; t++)
            moved[t] = tpk_address_moved(moved[t], tpk_address_near(tpk_tile_shape(model), shift));
    }
    return moved;
}

vec2 *tpk_centroids_of(const tpk_model *model, const tpk_tile_places *places, size_t layout,
                       const tpk_insets *insets, tpk_arena *arena)
{
    const size_t *first = model->sizes.tiles.first[layout];
    tpk_address *address = addresses_moved_in(model, places, layout, insets, arena);
    vec2 *position = address ? tpk_arena_copy(arena, model->regions.anchor, model->regions.count,
                                              sizeof *position)
                             : NULL;
    for (size_t i = 0; position && i < model->regions.count; i++)
        if (first[i] < first[i + 1])
            position[i] =
                add(places->origin, centroid_of_tiles(model, address, first + i, places->pitch));
    tpk_arena_give_back(arena, address);
    return position;
}

tpk_tiles tpk_laid_tiles(const tpk_model *model, size_t layout, const tpk_insets *insets,
                         tpk_arena *scratch)
{
    const tpk_tile_counts *tiles = &model->sizes.tiles;
    const tpk_tile_places *places = &model->layouts.tiles;
    if (!places->address)
        return (tpk_tiles){0};
    const size_t count = tiles->first[layout][model->regions.count];
    const tpk_address *address = addresses_moved_in(model, places, layout, insets, scratch);
    vec2 *centre = TPK_NEW(scratch, vec2, count);
    for (size_t t = 0; address && centre && t < count; t++)
        centre[t] = add(places->origin,
                        scale(tpk_centre_at(tpk_tile_shape(model), address[t]), places->pitch));
    return (tpk_tiles){.shape = tpk_tile_shape(model),
                       .radius = count ? places->pitch / 2 : 1,
                       .count = count,
                       .first = tiles->first[layout],
                       .address = address,
                       .centre = centre,
                       .is_mosaic = tiles->is_mosaic,
                       .worth = tiles->worth};
}

const tpk_cell_number *tpk_cell_numbers(const tpk_model *model, size_t layout,
                                        const tpk_insets *insets, tpk_arena *scratch)
{
    const tpk_sizes *sizes = &model->sizes;
    const tpk_symbol tile = tpk_tile_shape(model);
    size_t total = 0, before = 0, used = 0;
    for (size_t f = 0; f < sizes->layout_count; f++) {
        before = f == layout ? total : before;
        total += sizes->tiles.first[f][model->regions.count];
    }
    tpk_address *upright = TPK_NEW(scratch, tpk_address, total);
    tpk_cell_number *number = TPK_NEW(scratch, tpk_cell_number, total);
    const bool is_flipped = tpk_style_of(model).flip_y;
    for (size_t f = 0; f < sizes->layout_count && !scratch->failed; f++) {
        tpk_address *own = addresses_moved_in(model, &model->layouts.tiles, f, insets, scratch);
        for (size_t t = 0; own && t < sizes->tiles.first[f][model->regions.count]; t++)
            upright[used++] = is_flipped ? tpk_mirrored(tile, own[t]) : own[t];
        tpk_arena_give_back(scratch, own);
    }
    if (scratch->failed)
        return NULL;
    tpk_number_from_top_left(tile, upright, total, number);
    return number + before;
}
