/* How many tiles each region has. */
#include <string.h>

#include "base/apportion.h"
#include "layouts.h"

static bool asks_for_mosaic(const tpk_model *model)
{
    return !isnan(model->settings.per_tile) || !isnan(model->settings.tiles);
}

bool tpk_sizes_fit_frame(const tpk_model *model)
{
    const tpk_columns frames = tpk_value_columns(model);
    return !model->sizes.tiles.due || frames.count < 2 ||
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
    if (tpk_value_columns(model).count > 1 && !model->settings.frame)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "a mosaic cannot be a series, since its tiles would jump from one frame to "
                        "the next; pick one with `frame`");
    return TPK_OK;
}

static tpk_status check_tile_count(tpk_model *model, double count)
{
    if (count > TPK_MAX_TILES)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT,
                        "that makes %.10g tiles, and the limit is %d", count, TPK_MAX_TILES);
    return TPK_OK;
}

static void warn_of_rounding(tpk_model *model, const tpk_tile_counts *tiles, const double *value,
                             tpk_arena *scratch)
{
    const tpk_column *names = tpk_region_names(model, scratch);
    tpk_examples none = {.text.arena = scratch}, raised = none, empty = none;
    for (size_t i = 0; i < model->regions.count; i++) {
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
            tpk_warn(&model->warnings, scratch,
                     tpk_print(scratch, "%zu region%s got %s: %s", lists[k].regions->count,
                               tpk_plural(lists[k].regions->count), lists[k].fate,
                               tpk_string(&lists[k].regions->text)));
}

static tpk_status count_mosaic(tpk_model *model, tpk_tile_counts *tiles, tpk_arena *scratch)
{
    const size_t count = model->regions.count;
    const tpk_columns frames = tpk_value_columns(model);
    if (frames.count > 1)
        TPK_TRY(tpk_find_frame(model, frames, model->settings.frame, scratch, &tiles->frame));
    const double *value = frames.column[tiles->frame].number, per_tile = model->settings.per_tile;
    double sum = 0, total = isnan(per_tile) ? model->settings.tiles : 0;
    for (size_t i = 0; i < count; i++) {
        if (value[i] < 0)
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                            "a mosaic cannot show the negative value of \"%.60s\"",
                            tpk_name_of(tpk_region_names(model, scratch), i, scratch));
        sum += value[i] > 0 ? value[i] : 0;
        total += isnan(per_tile) ? 0 : tpk_tiles_for(value[i], per_tile);
    }
    if (!(sum > 0 && isfinite(sum)))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "the values add up to %g, which cannot be shared among tiles", sum);
    TPK_TRY(check_tile_count(model, total));
    uint32_t *share = TPK_NEW(scratch, uint32_t, count);
    if (share && isnan(per_tile))
        tpk_share_out(value, model->regions.anchor, count, (size_t)total, share, scratch);
    for (size_t i = 0; share && i < count; i++)
        tiles->due[i] = isnan(per_tile) ? share[i] : tpk_tiles_for(value[i], per_tile);
    tiles->worth = isnan(per_tile) ? sum / total : per_tile;
    warn_of_rounding(model, tiles, value, scratch);
    return TPK_OK;
}

/* Of a given mosaic, if its counts are in proportion to the values. */
static double worth_shown_by(const tpk_model *model, const uint32_t *count)
{
    const tpk_columns frames = tpk_value_columns(model);
    double sum = 0, tiles = 0;
    for (size_t i = 0; frames.count == 1 && i < model->regions.count; i++) {
        sum += fmax(frames.column->number[i], 0);
        tiles += count[i];
    }
    for (size_t i = 0; sum > 0 && i < model->regions.count; i++)
        if (!(fabs(fmax(frames.column->number[i], 0) * tiles / sum - count[i]) < 1))
            return NAN;
    return sum > 0 ? sum / tiles : NAN;
}

static void keep_given_counts(tpk_model *model, tpk_tile_counts *tiles, const uint32_t *count,
                              tpk_arena *scratch)
{
    const tpk_column *names = tpk_region_names(model, scratch);
    tpk_examples wrong = {.text.arena = scratch};
    for (size_t i = 0; i < model->regions.count; i++) {
        tiles->first[i + 1] = tiles->first[i] + count[i];
        if (tiles->due ? count[i] != tiles->due[i] : !count[i])
            tpk_add_example(&wrong, tpk_name_of(names, i, scratch));
    }
    if (wrong.count)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "the layout gives %zu region%s %s: %s", wrong.count,
                           tpk_plural(wrong.count),
                           tiles->due ? "too many tiles or too few" : "no tile",
                           tpk_string(&wrong.text)));
    if (!tiles->due)
        tiles->worth = worth_shown_by(model, count);
}

tpk_status tpk_count_tiles(tpk_model *model, tpk_sizes *sizes, tpk_arena *scratch)
{
    const size_t count = model->regions.count;
    tpk_tile_counts *tiles = &sizes->tiles;
    tiles->is_mosaic = asks_for_mosaic(model);
    if (tiles->is_mosaic)
        TPK_TRY(check_mosaic(model));
    if (!tpk_tile_shape(model))
        return TPK_OK;
    uint32_t *given = model->given.count ? TPK_NEW(scratch, uint32_t, count) : NULL;
    tiles->first = TPK_NEW(&sizes->arena, size_t, count + 1);
    tiles->due = tiles->is_mosaic ? TPK_NEW(&sizes->arena, double, count) : NULL;
    if (sizes->arena.failed || scratch->failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    if (tiles->due)
        TPK_TRY(count_mosaic(model, tiles, scratch));
    if (given)
        TPK_TRY(tpk_count_given_tiles(model, given, scratch));
    for (size_t i = 0; i < count; i++) {
        tiles->first[i + 1] = tiles->first[i] + (tiles->due ? (size_t)tiles->due[i] : 1);
        tiles->is_mosaic |= given && given[i] > 1;
    }
    if (given && tiles->is_mosaic && !(tiles->due && model->settings.mend))
        keep_given_counts(model, tiles, given, scratch);
    return check_tile_count(model, (double)tiles->first[count]);
}
