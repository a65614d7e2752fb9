#include "model.h"

#include <string.h>

void tpk_model_init(tpk_model *model, tpk_allocator allocator)
{
    *model = (tpk_model){.allocator = allocator,
                         .settings = tpk_default_settings(&model->allocator),
                         .steering.choices.options = tpk_default_options()};
    model->warnings.arena = tpk_new_arena(model);
    for (size_t role = 0; role < TPK_ROLE_COUNT; role++)
        model->column_arena[role] = tpk_new_arena(model);
    tpk_make_stale(model, TPK_GEOGRAPHY);
}

void tpk_model_release(tpk_model *model)
{
    tpk_drop_map(model);
    tpk_arena_clear(&model->settings.arena);
}

/* ---- Going stale ---- */

void tpk_make_stale(tpk_model *model, tpk_derived first)
{
    if (first == TPK_NOTHING_DERIVED)
        return;
    tpk_arena_clear(&model->layouts.inset_arena);
    model->layouts.insets = (tpk_insets){0};
    tpk_sim_free(model->layouts.measuring_sim);
    model->layouts.measuring_sim = NULL;
    if (first <= TPK_LAYOUTS) {
        tpk_arena_clear(&model->layouts.arena);
        model->layouts = (tpk_layouts){.arena = tpk_new_arena(model)};
    }
    if (first <= TPK_SIZES) {
        tpk_arena_clear(&model->sizes.arena);
        model->sizes = (tpk_sizes){0};
    }
    if (first <= TPK_GEOGRAPHY) {
        tpk_arena_clear(&model->geography.arena);
        model->geography = (tpk_geography){0};
    }
}

static bool have_same_pins(const tpk_steering *a, const tpk_steering *b, size_t count)
{
    return a->pinned && b->pinned ? memcmp(a->pinned, b->pinned, count) == 0
                                  : a->pinned == b->pinned;
}

void tpk_steer(tpk_model *model, const tpk_steering *steering)
{
    const tpk_steering *old = &model->steering;
    const tpk_choices *a = &old->choices, *b = &steering->choices;
    bool differs = a->preset != b->preset || old->has_bounds != steering->has_bounds ||
                   !same_point(old->bounds.low, steering->bounds.low) ||
                   !same_point(old->bounds.high, steering->bounds.high) ||
                   !have_same_pins(old, steering, model->region_order.count);
    /* The input is no concern here, so options count if they differ for any input. */
    for (int has_all = 0; has_all < 2; has_all++) {
        const tpk_options before = tpk_chosen_options(a, has_all, has_all);
        const tpk_options after = tpk_chosen_options(b, has_all, has_all);
        differs |= tpk_options_compare(&before, &after) != TPK_CHANGE_NONE;
    }
    if (differs)
        tpk_make_stale(model, a->options.shape == b->options.shape ? TPK_LAYOUTS : TPK_SIZES);
    model->steering = *steering;
}

void tpk_drop_map(tpk_model *model)
{
    tpk_make_stale(model, TPK_GEOGRAPHY);
    for (tpk_role role = 0; role < TPK_ROLE_COUNT; role++)
        tpk_remove_columns(model, role);
    tpk_arena *const arenas[] = {&model->region_arena, &model->base_arena,    &model->extra_arena,
                                 &model->cut_arena,    &model->table_arena,   &model->pin_arena,
                                 &model->given_arena,  &model->warnings.arena};
    for (size_t k = 0; k < TPK_LENGTH_OF(arenas); k++)
        tpk_arena_clear(arenas[k]);
    model->base_map = (tpk_outlines){0};
    model->extra_edges = model->cut_edges = (tpk_edge_list){0};
    model->table = (tpk_table){0};
    model->steering.pinned = NULL;
    model->given = (tpk_given){0};
    model->warnings = (tpk_warnings){.arena = model->warnings.arena};
}

/* ---- Failing cleanly ---- */

tpk_status tpk_adopt(tpk_model *model, tpk_arena *old, tpk_arena *fresh, tpk_status status)
{
    if (status != TPK_OK || fresh->failed)
        return tpk_end_work(model, fresh, status);
    tpk_arena_clear(old);
    *old = *fresh;
    return TPK_OK;
}

tpk_status tpk_check_memory(tpk_model *model, const tpk_arena *scratch)
{
    const bool is_short = scratch->failed || model->warnings.arena.failed;
    return is_short ? TPK_OUT_OF_MEMORY(&model->error) : TPK_OK;
}

tpk_status tpk_end_work(tpk_model *model, tpk_arena *scratch, tpk_status status)
{
    if (tpk_check_memory(model, scratch) != TPK_OK)
        status = TPK_ERROR_NO_MEMORY;
    model->warnings.arena.failed = false;
    tpk_arena_clear(scratch);
    return status;
}

tpk_status tpk_relay(tpk_model *model, const tpk_sim *sim, tpk_status status)
{
    return status == TPK_OK ? TPK_OK : TPK_FAIL(&model->error, status, "%s", tpk_sim_error(sim));
}

/* ---- Plain facts of the input ---- */

tpk_columns tpk_value_columns(const tpk_model *model)
{
    const tpk_columns *columns = model->columns;
    if (columns[TPK_ROLE_VALUE].count || columns[TPK_ROLE_RADIUS].count ||
        !columns[TPK_ROLE_PART].count)
        return columns[TPK_ROLE_VALUE];
    return (tpk_columns){(tpk_column *)&model->sum_of_parts, 1};
}

tpk_columns tpk_size_columns(const tpk_model *model)
{
    return tpk_value_columns(model).count ? tpk_value_columns(model)
                                          : model->columns[TPK_ROLE_RADIUS];
}

tpk_style tpk_style_of(const tpk_model *model)
{
    tpk_style style = model->settings.style;
    if (!model->settings.has_flip_y)
        style.flip_y = model->regions.coordinates == TPK_COORDINATES_SCREEN;
    const tpk_columns sizes = tpk_size_columns(model), colours = model->columns[TPK_ROLE_COLOR];
    if (!style.size_title && sizes.count)
        style.size_title = sizes.column->title;
    if (!style.color_title && colours.count)
        style.color_title = colours.column->title;
    return style;
}

bool tpk_asks_for_mosaic(const tpk_model *model)
{
    return !isnan(model->settings.per_tile) || !isnan(model->settings.tiles);
}

/* Equal tiles stay where they are through a series, and so does a given mosaic of one frame. */
size_t tpk_layout_count(const tpk_model *model)
{
    const tpk_given *given = &model->given;
    const bool has_mosaics =
        given->count ? given->frame_count > 1 && given->is_mosaic : tpk_asks_for_mosaic(model);
    const size_t frames = tpk_size_columns(model).count;
    return !frames || (tpk_tile_shape(model) && !has_mosaics) ? 1 : frames;
}

tpk_span tpk_shown_layouts(const tpk_model *model)
{
    const size_t count = tpk_layout_count(model);
    for (size_t k = 0; count > 1 && model->settings.frame && tpk_tile_shape(model) && k < count;
         k++)
        if (strcmp(tpk_size_columns(model).column[k].name, model->settings.frame) == 0)
            return (tpk_span){k, k + 1};
    return (tpk_span){0, count};
}

tpk_symbol tpk_tile_shape(const tpk_model *model)
{
    static const tpk_symbol tiles[] = {[TPK_GRID_NONE] = TPK_NO_SYMBOL,
                                       [TPK_GRID_HEXAGON] = TPK_HEXAGON,
                                       [TPK_GRID_SQUARE] = TPK_SQUARE,
                                       [TPK_GRID_FLAT_HEXAGON] = TPK_FLAT_HEXAGON};
    const tpk_given *given = &model->given;
    const tpk_symbol wanted = tiles[model->settings.grid];
    /* Cells that fit no grid beside their positions are tiles only if the setting says so. */
    return wanted || (given->has_positions && !given->tiles) ? wanted
                                                             : tpk_given_tile(given, wanted);
}

tpk_status tpk_find_frame(tpk_model *model, tpk_columns series, const char *name,
                          tpk_arena *scratch, size_t *frame)
{
    for (*frame = 0; *frame < series.count; ++*frame)
        if (strcmp(series.column[*frame].name, name) == 0)
            return TPK_OK;
    tpk_examples names = {.text.arena = scratch};
    for (size_t k = 0; k < series.count; k++)
        tpk_add_example(&names, series.column[k].name);
    return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                    "`frame`: there is no \"%.60s\" among the frames %s", name,
                    tpk_string(&names.text));
}
