/* Steering a map's layout, making it, and giving one. */
#include "map.h"
#include "map/layout/given_layout.h"
#include "map/layout/layouts.h"

size_t tpk_map_layout_count(const tpk_map *map)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const tpk_span shown = map ? tpk_shown_layouts(&map->model) : (tpk_span){0};
    return shown.end - shown.first;
}

const char *tpk_map_grid(const tpk_map *map)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const tpk_symbol tile = map ? tpk_tile_shape(&map->model) : TPK_NO_SYMBOL;
    return tile ? tpk_grid_name(tile) : NULL;
}

tpk_status tpk_check_map_frame(tpk_map *map, size_t *frame)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (*frame >= tpk_map_layout_count(map))
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID, "there is no frame %zu among %zu",
                        *frame, tpk_map_layout_count(map));
    *frame += tpk_shown_layouts(&map->model).first;
    return TPK_OK;
}

tpk_status tpk_map_set_observer(tpk_map *map, tpk_map_observer_fn observer, void *user)
{
    if (!map)
        return TPK_ERROR_INVALID;
    map->observer = observer;
    map->observer_data = user;
    return TPK_OK;
}

static tpk_progress progress_of(const tpk_map *map)
{
    return (tpk_progress){.observer = map->observer, .user = map->observer_data};
}

tpk_status tpk_map_lay_out(tpk_map *map)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_call call = tpk_begin_call(map);
    map->model.allocator.cancel = &map->cancel;
    tpk_status status = tpk_lay_out(call.model, progress_of(map));
    map->model.allocator.cancel = NULL;
    if (tpk_is_requested(&map->cancel)) {
        tpk_set_request(&map->cancel, false);
        if (status != TPK_OK)
            status = TPK_FAIL(&map->model.error, TPK_ERROR_CANCELLED, "the layout was cancelled");
    }
    return tpk_end_call(&call, status);
}

void tpk_map_cancel(tpk_map *map)
{
    if (map)
        tpk_set_request(&map->cancel, true);
}

/* ---- Steering ---- */

tpk_status tpk_map_set_preset(tpk_map *map, const char *preset)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_steering steering = map->model.steering;
    steering.choices.preset = NULL;
    if (preset)
        TPK_TRY(tpk_find_preset(preset, &steering.choices.preset, &map->model.error));
    tpk_steer(&map->model, &steering);
    return TPK_OK;
}

/* With a name, or else a number. */
static tpk_status set_option(tpk_map *map, tpk_option option, const char *choice, double value)
{
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_steering steering = map->model.steering;
    tpk_choices *choices = &steering.choices;
    const bool is_given = choice || !isnan(value);
    TPK_TRY(choice ? tpk_options_choose(&choices->options, option, choice, &map->model.error)
                   : tpk_options_set(&choices->options, option,
                                     is_given ? value : tpk_option_default(option),
                                     &map->model.error));
    choices->given =
        (choices->given & ~tpk_option_bit(option)) | (is_given ? tpk_option_bit(option) : 0);
    tpk_steer(&map->model, &steering);
    return TPK_OK;
}

tpk_status tpk_map_set_option(tpk_map *map, tpk_option option, double value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return set_option(map, option, NULL, value);
}

tpk_status tpk_map_set_choice(tpk_map *map, tpk_option option, const char *choice)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return set_option(map, option, choice, NAN);
}

tpk_status tpk_map_get_preset(tpk_map *map, const char **preset)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, preset, "the output"));
    TPK_TRY(tpk_require_geography(&map->model));
    *preset = tpk_chosen_preset(&map->model.steering.choices, map->model.geography.edges.count > 0);
    return TPK_OK;
}

tpk_status tpk_map_get_option(tpk_map *map, tpk_option option, double *value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, value, "the output"));
    TPK_TRY(tpk_require_geography(&map->model));
    const tpk_options options = tpk_options_of(&map->model);
    return tpk_options_get(&options, option, value, &map->model.error);
}

tpk_status tpk_map_set_pins(tpk_map *map, const uint8_t *pinned, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, pinned || !count, "pinned"));
    tpk_model *model = &map->model;
    if (pinned && count != model->region_order.count)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "there are %zu pins for %zu regions",
                        count, model->region_order.count);
    tpk_arena arena = tpk_new_arena(model);
    tpk_steering steering = model->steering;
    steering.pinned = pinned ? tpk_arena_copy(&arena, pinned, count, sizeof *pinned) : NULL;
    if (!arena.failed)
        tpk_steer(model, &steering);
    return tpk_adopt(model, &model->pin_arena, &arena, TPK_OK);
}

static tpk_status set_bounds(tpk_map *map, box bounds, bool has_bounds)
{
    if (!map)
        return TPK_ERROR_INVALID;
    TPK_TRY(has_bounds ? tpk_check_bounds(bounds, &map->model.error) : TPK_OK);
    tpk_steering steering = map->model.steering;
    steering.bounds = bounds;
    steering.has_bounds = has_bounds;
    tpk_steer(&map->model, &steering);
    return TPK_OK;
}

tpk_status tpk_map_set_bounds(tpk_map *map, double xmin, double ymin, double xmax, double ymax)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return set_bounds(map, (box){{xmin, ymin}, {xmax, ymax}}, true);
}

tpk_status tpk_map_clear_bounds(tpk_map *map)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return set_bounds(map, (box){0}, false);
}

tpk_status tpk_map_set_recording(tpk_map *map, int32_t records)
{
    if (!map)
        return TPK_ERROR_INVALID;
    map->model.steering.records = records != 0;
    return TPK_OK;
}

/* ---- With a simulator of the caller's ---- */

tpk_status tpk_map_load(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_map_frame(map, &frame));
    tpk_call call = tpk_begin_call(map);
    return tpk_end_call(&call, tpk_load_frame(call.model, sim, frame));
}

tpk_status tpk_map_keep_layout(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_map_frame(map, &frame));
    tpk_call call = tpk_begin_call(map);
    return tpk_end_call(&call, tpk_keep_layout(call.model, sim, frame, progress_of(map)));
}

tpk_status tpk_map_record(tpk_map *map, tpk_sim *sim)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return map ? tpk_record(&map->model, sim) : TPK_ERROR_INVALID;
}

/* ---- A given layout ---- */

tpk_status tpk_map_set_layout(tpk_map *map, const int32_t *regions, const char *const *frames,
                              const double *xy, const double *radii, const double *cells,
                              const char *grid, size_t row_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const tpk_layout_rows rows = {row_count, regions, frames, xy, radii, cells, grid};
    return map ? tpk_give_layout(&map->model, rows) : TPK_ERROR_INVALID;
}

tpk_status tpk_map_read_layout(tpk_map *map, const void *bytes, size_t size)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, bytes || !size, "bytes"));
    if (size > INT32_MAX)
        return TPK_FAIL(&map->model.error, TPK_ERROR_LIMIT, "the layout is larger than 2 GiB");
    tpk_call call = tpk_begin_call(map);
    tpk_saved_layout saved;
    tpk_status status =
        tpk_read_saved_layout(bytes, size, &saved, &call.scratch, &call.model->error);
    if (status == TPK_OK)
        status = tpk_give_saved_layout(call.model, saved, &call.scratch);
    return tpk_end_call(&call, status);
}
