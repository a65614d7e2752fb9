/* The radius of each region in each frame, on one scale. */
#include <string.h>

#include "base/random.h"
#include "layouts.h"
#include "map/geography/crossings.h"
#include "review.h"
#include "scale_choice.h"

static tpk_status check_regions(tpk_model *model, tpk_arena *scratch)
{
    const size_t drawn = model->regions.count;
    if (drawn == model->region_order.count)
        return TPK_OK;
    if (!drawn)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "no region has a polygon or point");
    const tpk_column *names = tpk_region_names(model, scratch);
    tpk_examples bare = {.text.arena = scratch};
    for (size_t i = drawn; i < model->region_order.count; i++)
        tpk_add_example(&bare,
                        names && *names->text[i]
                            ? names->text[i]
                            : tpk_print(scratch, "%zu", (size_t)model->region_order.outer[i]));
    const char *reason = model->region_order.has_places_of_layout ? "that the layout lacks"
                                                                  : "without a polygon or point";
    tpk_warn(&model->warnings, scratch,
             tpk_print(scratch, "left out %zu region%s %s: %s", bare.count, tpk_plural(bare.count),
                       reason, tpk_string(&bare.text)));
    return TPK_OK;
}

static tpk_status check_values(tpk_model *model, tpk_arena *scratch)
{
    const tpk_columns frames = tpk_size_columns(model);
    const bool are_values = tpk_value_columns(model).count > 0;
    size_t missing = 0, zero = 0, beyond = 0;
    const tpk_column *names = tpk_region_names(model, scratch);
    tpk_examples empty = {.text.arena = scratch};
    for (size_t i = 0; i < model->regions.count; i++) {
        const size_t before = missing + zero;
        for (size_t f = 0; f < frames.count; f++) {
            const double value = frames.column[f].number[i];
            missing += isnan(value) != 0;
            zero += value == 0 && are_values;
            beyond += fabs(value) > model->settings.sizes.max_value;
        }
        if (missing + zero > before && empty.count <= TPK_MOST_EXAMPLES)
            tpk_add_example(&empty, tpk_name_of(names, i, scratch));
    }
    if (missing && missing == frames.count * model->regions.count)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "the column \"%.60s\" has no values%s",
                        frames.column->name, frames.count > 1 ? ", and nor have the others" : "");
    if (empty.count && !tpk_tile_shape(model))
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "%zu value%s got radius 0 (%zu zero, %zu missing): %s",
                           missing + zero, tpk_plural(missing + zero), zero, missing,
                           tpk_string(&empty.text)));
    if (beyond)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "%zu value%s above `max_value`, on the same scale", beyond,
                           beyond == 1 ? " is" : "s are"));
    return TPK_OK;
}

/* On a grid, circles have the area of their regions' tiles. */
static tpk_columns sizing_columns(const tpk_model *model, const tpk_sizes *sizes,
                                  tpk_arena *scratch)
{
    if (!sizes->tiles.is_mosaic)
        return tpk_tile_shape(model) ? (tpk_columns){0} : tpk_size_columns(model);
    tpk_column *column = TPK_NEW(scratch, tpk_column, sizes->layout_count);
    for (size_t f = 0; column && f < sizes->layout_count; f++) {
        double *count = TPK_NEW(scratch, double, model->regions.count);
        for (size_t i = 0; count && i < model->regions.count; i++)
            count[i] = (double)(sizes->tiles.first[f][i + 1] - sizes->tiles.first[f][i]);
        column[f].number = count;
    }
    return (tpk_columns){column, !column || scratch->failed ? 0 : sizes->layout_count};
}

/* Without a scale, the numbers are the radii. */
static void fill_radii(const tpk_sizes *sizes, size_t count, tpk_columns frames,
                       const tpk_scale *scale)
{
    for (size_t f = 0; f < sizes->layout_count; f++)
        for (size_t i = 0; i < count; i++) {
            const double value = frames.count ? frames.column[f].number[i] : 1;
            sizes->radius[f][i] = scale ? tpk_radius_of(scale, value) : fmax(value, 0);
        }
}

static tpk_status find_radii(tpk_model *model, tpk_sizes *sizes, tpk_arena *scratch)
{
    const size_t count = model->regions.count;
    TPK_TRY(check_regions(model, scratch));
    TPK_TRY(tpk_count_tiles(model, sizes, scratch));
    const tpk_columns frames = sizing_columns(model, sizes, scratch);
    tpk_size_rules rules = model->settings.sizes;
    if (!isnan(rules.fill) && !isnan(rules.max_radius))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "give `fill` or `max_radius`, not both");
    TPK_TRY(check_values(model, scratch));
    const bool are_radii = !tpk_tile_shape(model) && model->columns[TPK_ROLE_RADIUS].count;
    const bool is_free = isnan(rules.fill) && isnan(rules.max_radius) && isnan(rules.max_value);
    const bool as_given = are_radii && is_free;
    rules.scale = are_radii ? TPK_SCALE_LINEAR : rules.scale;
    if (sizes->tiles.is_mosaic)
        rules = (tpk_size_rules){.scale = TPK_SCALE_SQRT,
                                 .fill = rules.fill,
                                 .max_radius = rules.max_radius,
                                 .max_value = NAN};
    if (!as_given && count)
        sizes->scale = tpk_choose_scale(&model->regions, frames, &rules, scratch);
    if (sizes->symbol == TPK_SQUARE && isnan(rules.max_radius))
        sizes->scale.factor *= sqrt(TPK_PI) / 2;
    for (size_t f = 0; f < sizes->layout_count; f++)
        sizes->radius[f] = TPK_NEW(&sizes->arena, double, count);
    if (sizes->arena.failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    fill_radii(sizes, count, frames, as_given ? NULL : &sizes->scale);
    if (model->given.count && !tpk_tile_shape(model) && is_free && !as_given) {
        sizes->scale.factor *= tpk_given_scale(model, sizes, scratch);
        fill_radii(sizes, count, frames, &sizes->scale);
    }
    return TPK_OK;
}

static void survey_drawn_regions(tpk_model *model, tpk_sizes *sizes, tpk_arena *scratch)
{
    bool *is_drawn = TPK_NEW(scratch, bool, model->regions.count);
    if (!is_drawn)
        return;
    for (size_t i = 0; i < model->regions.count; i++)
        is_drawn[i] = tpk_is_ever_drawn(sizes, i);
    tpk_review_levels(model, is_drawn, scratch);
    if (!model->given.count && !tpk_tile_shape(model))
        sizes->crossings =
            tpk_find_crossings(&model->regions, model->geography.body_edges,
                               model->geography.borders.is_inland, is_drawn, &sizes->arena);
}

static uint64_t with_number(uint64_t hash, double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return tpk_hash(hash ^ bits);
}

static uint64_t stamp_of(const tpk_model *model, const tpk_sizes *sizes)
{
    const tpk_columns groups = model->columns[TPK_ROLE_GROUP];
    uint64_t hash = with_number(with_number(0, sizes->symbol), tpk_tile_shape(model));
    for (size_t i = 0; i < model->regions.count; i++) {
        const vec2 anchor = model->regions.anchor[i];
        hash = with_number(with_number(with_number(hash, anchor.x), anchor.y), sizes->radius[0][i]);
        for (const char *c = groups.count ? groups.column->text[i] : ""; *c; c++)
            hash = tpk_hash(hash ^ (unsigned char)*c);
    }
    for (size_t k = 0; k < model->geography.edges.count; k++) {
        const tpk_edge edge = model->geography.edges.edge[k];
        hash = with_number(with_number(with_number(hash, edge.i), edge.j), edge.weight);
    }
    return hash | 1;
}

tpk_status tpk_make_sizes(tpk_model *model, tpk_symbol symbol, tpk_sizes *sizes)
{
    TPK_TRY(tpk_require_geography(model));
    *sizes = (tpk_sizes){
        .arena = tpk_new_arena(model), .layout_count = tpk_layout_count(model), .symbol = symbol};
    sizes->radius = TPK_NEW(&sizes->arena, double *, sizes->layout_count);
    tpk_arena scratch = tpk_new_arena(model);
    tpk_status status = sizes->arena.failed ? TPK_OK : find_radii(model, sizes, &scratch);
    if (status == TPK_OK && !sizes->arena.failed)
        survey_drawn_regions(model, sizes, &scratch);
    status = tpk_end_work(model, &scratch, status);
    if (status != TPK_OK || sizes->arena.failed)
        return tpk_end_work(model, &sizes->arena, status);
    sizes->stamp = stamp_of(model, sizes);
    return TPK_OK;
}

/* The setting `frame` is a style, which may change for one picture and back. */
static tpk_status check_frame_of_mosaic(tpk_model *model)
{
    if (!tpk_sizes_fit_frame(model))
        return TPK_FAIL(
            &model->error, TPK_ERROR_INVALID,
            "the mosaic was laid out for another `frame`; lay it out again for this one");
    return TPK_OK;
}

tpk_status tpk_require_sizes(tpk_model *model)
{
    if (model->sizes.layout_count && (model->layouts.frame || tpk_sizes_fit_frame(model)))
        return check_frame_of_mosaic(model);
    tpk_sizes sizes;
    TPK_TRY(tpk_make_sizes(model, tpk_symbol_for(&model->steering.choices.options), &sizes));
    tpk_make_stale(model, TPK_SIZES);
    model->sizes = sizes;
    return TPK_OK;
}

tpk_status tpk_require_layout(tpk_model *model, size_t frame)
{
    if (!model->layouts.frame || !model->layouts.frame[frame].position)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "frame %zu has no layout; tpk_map_lay_out() or tpk_map_keep_layout() gives "
                        "it one",
                        frame);
    return check_frame_of_mosaic(model);
}
