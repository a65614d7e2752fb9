#include "composition.h"

#include <string.h>

#include "label_edits.h"
#include "map/layout/scale_choice.h"
#include "map/read/key_columns.h"
#include "picks.h"
#include "short_names.h"

/* The largest circle in a tile, in radii of the tile: alone, and under a name. */
static const double SYMBOL_IN_TILE = 0.9, SYMBOL_UNDER_NAME = 0.6;
enum { MOST_NAME_BANDS = 400 };             /* tiles; more are too small for one */
enum { MOST_CUT_NAMES = 5000 };             /* likewise, for four letters */
static const double PARTS_TOLERANCE = 0.01; /* published parts are rounded */

static tpk_columns choose_labels(const tpk_model *model, tpk_arena *scratch)
{
    if (model->columns[TPK_ROLE_LABEL].count)
        return model->columns[TPK_ROLE_LABEL];
    const tpk_columns others = model->columns[TPK_ROLE_ATTRIBUTE];
    const size_t count = model->regions.count;
    const tpk_column *names = tpk_find_names(others, count, scratch);
    const tpk_column *codes = tpk_find_codes(others, count, scratch);
    tpk_columns labels = {0};
    if (names)
        TPK_APPEND(scratch, labels.column, labels.count, *names);
    if (codes && codes != names) {
        const tpk_column true_codes = tpk_without_placeholders(codes, count, scratch);
        TPK_APPEND(scratch, labels.column, labels.count, true_codes);
    }
    return labels;
}

static const tpk_outlines *outlines_of(tpk_model *model, const tpk_arena *scratch)
{
    static const tpk_outlines none = {0};
    for (size_t i = 0; i < model->regions.count; i++)
        if (model->regions.area[i] > 0)
            return &model->regions.outlines;
    if (model->settings.style.outlines)
        tpk_warn(&model->warnings, scratch,
                 "`outlines` has no effect, since the input has no polygons; "
                 "`base_map` puts a map behind points");
    return &none;
}

/* On tiles, values are colours, or the sizes of circles within. */
static void fill_tiles(const tpk_model *model, tpk_scene *scene)
{
    const int32_t asked = model->settings.tile_values;
    const bool has_colours = scene->colours.count || scene->parts.count;
    scene->symbol = TPK_NO_SYMBOL;
    scene->scale = NULL;
    if (scene->style->labels && scene->labels.count && scene->count <= MOST_CUT_NAMES)
        scene->shortest_cut =
            tpk_find_shortest_cuts(scene->labels.column->text, scene->count, scene->arena);
    if (scene->tiles.is_mosaic) {
        if (isnan(scene->tiles.worth) && !has_colours && scene->has_values)
            scene->colours = scene->sizes;
        return;
    }
    if (!scene->has_values)
        scene->sizes = (tpk_columns){0};
    if (!scene->sizes.count || asked == TPK_TILE_VALUES_COLOR ||
        (asked == TPK_TILE_VALUES_AUTO && !has_colours)) {
        scene->colours = has_colours ? scene->colours : scene->sizes;
        return;
    }
    scene->has_name_band =
        scene->style->labels && scene->labels.count && scene->count <= MOST_NAME_BANDS;
    tpk_size_rules rules = model->settings.sizes;
    rules.max_radius =
        (scene->has_name_band ? SYMBOL_UNDER_NAME : SYMBOL_IN_TILE) * scene->tiles.radius;
    const tpk_scale scale = tpk_choose_scale(&model->regions, scene->sizes, &rules, scene->arena);
    scene->scale = tpk_arena_copy(scene->arena, &scale, 1, sizeof scale);
    scene->symbol = TPK_CIRCLE;
}

/* ---- Parts ---- */

static tpk_columns joined(tpk_columns first, tpk_columns second, tpk_arena *scratch)
{
    tpk_columns all = {0};
    for (size_t k = 0; k < first.count + second.count; k++)
        TPK_APPEND(scratch, all.column, all.count,
                   k < first.count ? first.column[k] : second.column[k - first.count]);
    return all;
}

/* Percentages of the value become amounts of it. */
static void turn_percentages_into_amounts(tpk_scene *scene)
{
    scene->parts = joined(scene->parts, (tpk_columns){0}, scene->arena);
    for (size_t k = 0; k < scene->parts.count; k++) {
        double *amount = TPK_NEW(scene->arena, double, scene->count);
        for (size_t i = 0; amount && i < scene->count; i++)
            amount[i] = scene->parts.column[k].number[i] / 100 * fabs(tpk_value_in(scene, 0, i));
        if (amount)
            scene->parts.column[k].number = amount;
    }
}

/* What the parts leave of the value becomes one more. */
static tpk_status add_remainder(tpk_model *model, tpk_scene *scene)
{
    double *rest = TPK_NEW(scene->arena, double, scene->count);
    for (size_t i = 0; rest && i < scene->count; i++) {
        const double whole = fabs(tpk_value_in(scene, 0, i));
        double sum = NAN;
        for (size_t k = 0; k < scene->parts.count; k++)
            sum = isnan(sum) ? scene->parts.column[k].number[i]
                             : sum + fmax(scene->parts.column[k].number[i], 0);
        if (sum > (1 + PARTS_TOLERANCE) * whole)
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                            "the `parts` of \"%.60s\" add up to %.10g, and its value is only "
                            "%.10g; without a `value`, their sum is the size",
                            tpk_name_of(scene->names, i, scene->arena), sum, whole);
        rest[i] = sum > whole ? 0 : whole - sum;
        scene->has_remainder |= rest[i] > PARTS_TOLERANCE * whole;
    }
    tpk_column remainder = {.name = scene->language.word[TPK_WORD_OTHER], .number = rest};
    if (scene->has_remainder)
        scene->parts = joined(scene->parts, (tpk_columns){&remainder, 1}, scene->arena);
    return TPK_OK;
}

static tpk_status complete_parts(tpk_model *model, tpk_scene *scene)
{
    if (!scene->parts.count)
        return TPK_OK;
    if (scene->colours.count)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "`parts` give the colours, so there can be no `color` too");
    if (scene->sizes.count > 1)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "`parts` cannot be a series; give one column of values, or none");
    if (!model->columns[TPK_ROLE_VALUE].count)
        return TPK_OK;
    if (strcmp(scene->parts.column->unit, "%") == 0 && strcmp(scene->sizes.column->unit, "%") != 0)
        turn_percentages_into_amounts(scene);
    return add_remainder(model, scene);
}

/* ---- The whole ---- */

static tpk_status gather_scene(tpk_model *model, const tpk_insets *insets, tpk_scene *scene,
                               tpk_arena *scratch)
{
    const tpk_style style = tpk_style_of(model);
    const tpk_columns *columns = model->columns;
    const tpk_columns labels = choose_labels(model, scratch),
                      attributes = columns[TPK_ROLE_ATTRIBUTE];
    const bool has_values = tpk_value_columns(model).count > 0;
    *scene = (tpk_scene){
        .arena = scratch,
        .warnings = &model->warnings,
        .style = tpk_arena_copy(scratch, &style, 1, sizeof style),
        .count = model->regions.count,
        .symbol = model->sizes.symbol,
        .tiles = tpk_laid_tiles(model, 0, insets, scratch),
        .has_given_worth = !isnan(model->settings.per_tile),
        .insets = insets,
        .sizes = tpk_size_columns(model),
        .has_values = has_values,
        .scale = has_values ? &model->sizes.scale : NULL,
        .colours = columns[TPK_ROLE_COLOR],
        .labels = labels,
        .parts = columns[TPK_ROLE_PART],
        .texts = joined(joined(labels, columns[TPK_ROLE_GROUP], scratch), attributes, scratch),
        .names = tpk_region_names(model, scratch),
        .keys = tpk_find_keys(model, scratch),
        .notes = columns[TPK_ROLE_NOTE].count ? columns[TPK_ROLE_NOTE].column : NULL,
        .groups = tpk_groups_of(model, scratch),
        .anchor = model->regions.anchor,
        .regions = outlines_of(model, scratch),
        .base_map = &model->base_map,
        .edges = model->geography.edges.edge,
        .edge_count = model->geography.edges.count};
    if (style.label_edits)
        scene->ids = tpk_region_keys(model, scratch);
    TPK_TRY(tpk_read_theme(&style, scratch, &scene->theme, &model->error));
    TPK_TRY(tpk_read_language(style.locale, style.words, scratch, &scene->language, &model->error));
    TPK_TRY(
        tpk_read_number_spec("size_format", style.size_format, &scene->size_spec, &model->error));
    TPK_TRY(tpk_read_number_spec("color_format", style.color_format, &scene->colour_spec,
                                 &model->error));
    return scratch->failed ? TPK_OUT_OF_MEMORY(&model->error) : TPK_OK;
}

/* The keyframes become those of the labels. */
static tpk_status gather_mosaics(tpk_model *model, tpk_keyframe *layouts, tpk_scene *scene)
{
    const size_t count = model->sizes.layout_count;
    tpk_tiles *tiles = TPK_NEW(scene->arena, tpk_tiles, count);
    for (size_t f = 0; tiles && f < count; f++) {
        scene->tiles = tiles[f] = tpk_laid_tiles(model, f, scene->insets, scene->arena);
        layouts[f] = tpk_label_spots(scene, layouts[f]);
    }
    scene->frame_tiles = count > 1 ? tiles : NULL;
    return tpk_check_memory(model, scene->arena);
}

tpk_status tpk_make_scene(tpk_model *model, tpk_format format, tpk_scene *scene, tpk_arena *scratch)
{
    const tpk_insets *insets = NULL;
    TPK_TRY(tpk_require_insets(model, model->settings.insets != TPK_INSETS_NONE, &insets));
    tpk_keyframe *layouts = TPK_NEW(scratch, tpk_keyframe, tpk_layout_count(model));
    if (!layouts)
        return TPK_OUT_OF_MEMORY(&model->error);
    for (size_t f = 0; f < tpk_layout_count(model); f++) {
        TPK_TRY(tpk_require_layout(model, f));
        layouts[f] = tpk_keyframe_of(model, f, insets, scratch);
    }
    TPK_TRY(gather_scene(model, insets, scene, scratch));
    TPK_TRY(complete_parts(model, scene));
    TPK_TRY(tpk_pick_highlights(scene, &model->error));
    TPK_TRY(tpk_edit_labels(scene, &model->error));
    if (scene->tiles.shape)
        fill_tiles(model, scene);
    else if (model->settings.tile_values != TPK_TILE_VALUES_AUTO)
        tpk_warn(&model->warnings, scratch, "`tile_values` has no effect without a `grid`");
    if (scene->tiles.is_mosaic)
        TPK_TRY(gather_mosaics(model, layouts, scene));
    TPK_TRY(tpk_choose_keyframes(model, format, layouts, scene));
    scene->tiles = *tpk_tiles_in(scene, &scene->keyframes[scene->still]);
    return TPK_OK;
}
