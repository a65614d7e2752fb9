/* How many tiles each region has. */
#include <string.h>

#include "base/apportion.h"
#include "layouts.h"

enum { MOST_MOSAICS = 200 }; /* in a series */

bool tpk_sizes_fit_frame(const tpk_model *model)
{
    const tpk_columns frames = tpk_value_columns(model);
    return !model->sizes.tiles.due || frames.count == model->sizes.layout_count ||
           (model->settings.frame &&
            strcmp(model->settings.frame, frames.column[model->sizes.tiles.frame].name) == 0);
}

static tpk_status check_mosaic(tpk_model *model)
{
    const char *setting = isnan(model->settings.tiles) ? "per_tile" : "tiles";
    if (!isnan(model->settings.per_tile) && !isnan(model->settings.tiles))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "give `per_tile` or `tiles`, not both");
    if (!tpk_tile_shape(model))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "`%s` makes a mosaic, which needs a `grid`", setting);
    if (!tpk_value_columns(model).count)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "`%s` makes a mosaic, which needs a `value`", setting);
    if (tpk_value_columns(model).count > tpk_layout_count(model) && !model->settings.frame)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "the layout has one mosaic, and the values are a series; pick one of them "
                        "with `frame`, or lay out anew");
    if (tpk_layout_count(model) > MOST_MOSAICS)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT,
                        "that makes %zu mosaics, and the limit is %d", tpk_layout_count(model),
                        MOST_MOSAICS);
    return TPK_OK;
}

static tpk_status check_tile_count(tpk_model *model, double count)
{
    if (count > TPK_MAX_TILES)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT,
                        "that makes %.10g tiles, and the limit is %d", count, TPK_MAX_TILES);
    return TPK_OK;
}

static const double *values_of(const tpk_model *model, const tpk_sizes *sizes, size_t layout)
{
    return tpk_value_columns(model)
        .column[sizes->layout_count > 1 ? layout : sizes->tiles.frame]
        .number;
}

typedef enum rounding { NO_VALUE, DOWN_TO_NONE, UP_TO_ONE, FAIR } rounding;

static rounding rounding_of(double value, double due, double worth)
{
    if (!(value > 0))
        return NO_VALUE;
    if (due == 0)
        return DOWN_TO_NONE;
    return value < worth / 2 ? UP_TO_ONE : FAIR;
}

/* In any of the frames that are shown. */
static void warn_of_rounding(tpk_model *model, const tpk_sizes *sizes, tpk_arena *scratch)
{
    static const char *const outcomes[] = {
        [NO_VALUE] = "no tile, for a value that is zero or missing",
        [DOWN_TO_NONE] = "rounded to no tile",
        [UP_TO_ONE] = "rounded up to one tile, from less than half of one"};
    const tpk_column *names = tpk_region_names(model, scratch);
    const tpk_span shown = tpk_shown_layouts(model);
    for (rounding outcome = NO_VALUE; outcome < FAIR; outcome++) {
        tpk_examples regions = {.text.arena = scratch};
        for (size_t i = 0; i < model->regions.count; i++) {
            bool has_outcome = false;
            for (size_t f = shown.first; f < shown.end; f++)
                has_outcome |= rounding_of(values_of(model, sizes, f)[i], sizes->tiles.due[f][i],
                                           sizes->tiles.worth) == outcome;
            if (has_outcome)
                tpk_add_example(&regions, tpk_name_of(names, i, scratch));
        }
        if (regions.count)
            tpk_warn(&model->warnings, scratch,
                     tpk_print(scratch, "%zu region%s got %s%s: %s", regions.count,
                               tpk_plural(regions.count), outcomes[outcome],
                               shown.end > shown.first + 1 ? " in some frame" : "",
                               tpk_string(&regions.text)));
    }
}

static tpk_status add_up(tpk_model *model, const double *value, double *sum, tpk_arena *scratch)
{
    *sum = 0;
    for (size_t i = 0; i < model->regions.count; i++) {
        if (value[i] < 0)
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                            "a mosaic cannot show the negative value of \"%.60s\"",
                            tpk_name_of(tpk_region_names(model, scratch), i, scratch));
        *sum += value[i] > 0 ? value[i] : 0;
    }
    if (!(*sum > 0 && isfinite(*sum)))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "the values add up to %g, which cannot be shared among tiles", *sum);
    return TPK_OK;
}

/* A tile is worth the same in every frame, so `tiles` is the count of the fullest. */
static tpk_status count_mosaics(tpk_model *model, tpk_sizes *sizes, tpk_arena *scratch)
{
    const size_t count = model->regions.count;
    const double per_tile = model->settings.per_tile;
    tpk_tile_counts *tiles = &sizes->tiles;
    if (tpk_value_columns(model).count > sizes->layout_count)
        TPK_TRY(tpk_find_frame(model, tpk_value_columns(model), model->settings.frame, scratch,
                               &tiles->frame));
    double sum[MOST_MOSAICS], fullest = 0, total = 0;
    for (size_t f = 0; f < sizes->layout_count; f++) {
        TPK_TRY(add_up(model, values_of(model, sizes, f), &sum[f], scratch));
        fullest = greater(fullest, sum[f]);
    }
    tiles->worth = isnan(per_tile) ? fullest / model->settings.tiles : per_tile;
    uint32_t *share = TPK_NEW(scratch, uint32_t, count);
    for (size_t f = 0; share && f < sizes->layout_count; f++) {
        const double *value = values_of(model, sizes, f);
        const double shared = greater(round(model->settings.tiles * (sum[f] / fullest)), 1);
        if (isnan(per_tile))
            TPK_TRY(check_tile_count(model, total + shared));
        if (isnan(per_tile))
            tpk_share_out(value, model->regions.anchor, count, (size_t)shared, share, scratch);
        for (size_t i = 0; i < count; i++) {
            tiles->due[f][i] = isnan(per_tile) ? share[i] : tpk_tiles_for(value[i], per_tile);
            total += tiles->due[f][i];
        }
    }
    TPK_TRY(check_tile_count(model, total));
    warn_of_rounding(model, sizes, scratch);
    return TPK_OK;
}

/* Of given mosaics, if their counts are in proportion to the values. */
static double worth_shown_by(const tpk_model *model, const tpk_sizes *sizes)
{
    const size_t count = model->regions.count;
    if (tpk_value_columns(model).count != sizes->layout_count)
        return NAN;
    double sum = 0, tiles = 0;
    for (size_t f = 0; f < sizes->layout_count; f++) {
        for (size_t i = 0; i < count; i++)
            sum += fmax(values_of(model, sizes, f)[i], 0);
        tiles += (double)sizes->tiles.first[f][count];
    }
    for (size_t f = 0; sum > 0 && f < sizes->layout_count; f++)
        for (size_t i = 0; i < count; i++) {
            const double has = (double)(sizes->tiles.first[f][i + 1] - sizes->tiles.first[f][i]);
            if (!(fabs(fmax(values_of(model, sizes, f)[i], 0) * tiles / sum - has) < 1))
                return NAN;
        }
    return sum > 0 ? sum / tiles : NAN;
}

static void keep_given_counts(tpk_model *model, size_t *first, const double *due,
                              const uint32_t *count, tpk_arena *scratch)
{
    const tpk_column *names = tpk_region_names(model, scratch);
    tpk_examples wrong = {.text.arena = scratch};
    for (size_t i = 0; i < model->regions.count; i++) {
        first[i + 1] = first[i] + count[i];
        if (due ? count[i] != due[i] : !count[i])
            tpk_add_example(&wrong, tpk_name_of(names, i, scratch));
    }
    if (wrong.count)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "the layout gives %zu region%s %s: %s", wrong.count,
                           tpk_plural(wrong.count), due ? "too many tiles or too few" : "no tile",
                           tpk_string(&wrong.text)));
}

static tpk_status count_layout(tpk_model *model, tpk_tile_counts *tiles, size_t layout,
                               tpk_arena *scratch)
{
    const size_t count = model->regions.count;
    const double *due = tiles->due ? tiles->due[layout] : NULL;
    size_t *first = tiles->first[layout];
    uint32_t *given = model->given.count ? TPK_NEW(scratch, uint32_t, count) : NULL;
    TPK_TRY(tpk_check_memory(model, scratch));
    if (given)
        TPK_TRY(tpk_count_given_tiles(model, layout, given, scratch));
    for (size_t i = 0; i < count; i++) {
        first[i + 1] = first[i] + (due ? (size_t)due[i] : 1);
        tiles->is_mosaic |= given && given[i] > 1;
    }
    if (given && tiles->is_mosaic && !(due && model->settings.mend))
        keep_given_counts(model, first, due, given, scratch);
    return check_tile_count(model, (double)first[count]);
}

tpk_status tpk_count_tiles(tpk_model *model, tpk_sizes *sizes, tpk_arena *scratch)
{
    const size_t count = model->regions.count, layouts = sizes->layout_count;
    tpk_tile_counts *tiles = &sizes->tiles;
    const bool is_asked_for = tpk_asks_for_mosaic(model);
    if (is_asked_for)
        TPK_TRY(check_mosaic(model));
    if (!tpk_tile_shape(model))
        return TPK_OK;
    tiles->is_mosaic = is_asked_for || layouts > 1;
    tiles->first = TPK_NEW(&sizes->arena, size_t *, layouts);
    tiles->due = is_asked_for ? TPK_NEW(&sizes->arena, double *, layouts) : NULL;
    for (size_t f = 0; f < layouts && !sizes->arena.failed; f++) {
        tiles->first[f] = TPK_NEW(&sizes->arena, size_t, count + 1);
        if (is_asked_for)
            tiles->due[f] = TPK_NEW(&sizes->arena, double, count);
    }
    if (sizes->arena.failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    if (is_asked_for)
        TPK_TRY(count_mosaics(model, sizes, scratch));
    for (size_t f = 0; f < layouts; f++)
        TPK_TRY(count_layout(model, tiles, f, scratch));
    if (tiles->is_mosaic && !is_asked_for)
        tiles->worth = worth_shown_by(model, sizes);
    return TPK_OK;
}
