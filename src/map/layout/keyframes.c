/* Layouts with their far groups moved in. The insets are placed once for all frames. */
#include "layouts.h"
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

const double *tpk_radii_of(const tpk_model *model, size_t layout, tpk_arena *scratch)
{
    size_t *const *first = model->sizes.tiles.first;
    double *radius =
        model->layouts.tiles.address ? TPK_NEW(scratch, double, model->regions.count) : NULL;
    for (size_t i = 0; radius && i < model->regions.count; i++)
        radius[i] = first[layout][i] < first[layout][i + 1] ? model->layouts.tiles.pitch / 2 : 0;
    return radius ? radius : model->sizes.radius[layout];
}

/* Half the side of the square round each region's position that holds its tiles. */
static const double *reach_of_tiles(const tpk_model *model, size_t layout, tpk_arena *scratch)
{
    const tpk_tiles tiles = tpk_laid_tiles(model, layout, &NO_INSETS, scratch);
    double *reach = TPK_NEW(scratch, double, model->regions.count);
    for (size_t i = 0; !scratch->failed && i < model->regions.count; i++)
        for (size_t t = tiles.first[i]; t < tiles.first[i + 1]; t++) {
            const vec2 away = subtract(tiles.centre[t], model->layouts.frame[layout].position[i]);
            reach[i] = greater(reach[i], greater(fabs(away.x), fabs(away.y)) + tiles.radius);
        }
    return reach;
}

tpk_keyframe tpk_keyframe_of(const tpk_model *model, size_t layout, const tpk_insets *insets,
                             tpk_arena *scratch)
{
    const vec2 *kept = model->layouts.frame[layout].position;
    const vec2 *position =
        model->layouts.tiles.address && insets->count
            ? tpk_centroids_of(model, &model->layouts.tiles, layout, insets, scratch)
            : tpk_moved_in(kept, model->regions.count, layout, insets, scratch);
    return (tpk_keyframe){.frame = layout,
                          .position = position ? position : kept,
                          .radius = tpk_radii_of(model, layout, scratch)};
}

static tpk_status place_insets(tpk_model *model)
{
    const size_t layouts = tpk_layout_count(model);
    for (size_t f = 0; f < layouts; f++)
        TPK_TRY(tpk_require_layout(model, f));
    tpk_arena scratch = tpk_new_arena(model), arena = tpk_new_arena(model);
    tpk_insets insets = {.of = TPK_NEW(&arena, int32_t, model->regions.count),
                         .drift = tpk_arena_take(&arena, layouts, sizeof *insets.drift)};
    tpk_keyframe *keyframes = TPK_NEW(&scratch, tpk_keyframe, layouts);
    for (size_t f = 0; keyframes && f < layouts; f++) {
        keyframes[f] = tpk_keyframe_of(model, f, &NO_INSETS, &scratch);
        if (model->sizes.tiles.is_mosaic)
            keyframes[f].radius = reach_of_tiles(model, f, &scratch);
    }
    const tpk_laid_out laid_out = {.regions = &model->regions,
                                   .edges = model->geography.land_edges,
                                   .frames = keyframes,
                                   .frame_count = layouts,
                                   .symbol = model->sizes.symbol,
                                   .tile = tpk_tile_shape(model),
                                   .tile_radius = model->layouts.tiles.pitch / 2,
                                   .is_given = model->given.count > 0,
                                   .may_have_moved = model->settings.insets == TPK_INSETS_ALL};
    if (!arena.failed && !scratch.failed)
        tpk_place_insets(&laid_out, &insets, &scratch);
    TPK_TRY(tpk_adopt(model, &model->layouts.inset_arena, &arena,
                      tpk_end_work(model, &scratch, TPK_OK)));
    model->layouts.insets = insets;
    return TPK_OK;
}

tpk_status tpk_require_insets(tpk_model *model, bool wanted, const tpk_insets **insets)
{
    *insets = wanted ? &model->layouts.insets : &NO_INSETS;
    return wanted && !model->layouts.insets.of ? place_insets(model) : TPK_OK;
}
