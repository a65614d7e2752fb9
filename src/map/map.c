#include "map.h"

#include "map/scene/composition.h"

/* ---- Life ---- */

tpk_map *tpk_map_new(void)
{
    return tpk_map_new_with_allocator(tpk_system_allocator.allocate, tpk_system_allocator.release,
                                      NULL);
}

tpk_map *tpk_map_new_with_allocator(tpk_allocate_fn allocate, tpk_release_fn release, void *user)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    tpk_map *map = allocate && release ? allocate(user, sizeof *map) : NULL;
    if (!map)
        return NULL;
    *map = (tpk_map){.name_arena = tpk_new_arena(&map->model)};
    tpk_model_init(&map->model,
                   (tpk_allocator){.allocate = allocate, .release = release, .user = user});
    return map;
}

void tpk_map_free(tpk_map *map)
{
    if (!map)
        return;
    tpk_model_release(&map->model);
    tpk_arena_clear(&map->name_arena);
    tpk_arena_clear(&map->suggestion_arena);
    tpk_arena_clear(&map->cut_arena);
    tpk_arena_clear(&map->picture_arena);
    map->model.allocator.release(map->model.allocator.user, map);
}

const char *tpk_map_error(const tpk_map *map)
{
    return map ? map->model.error.message : "the handle is NULL";
}

const char *tpk_map_warning(const tpk_map *map, size_t index)
{
    return map && index < map->model.warnings.count ? map->model.warnings.item[index] : NULL;
}

tpk_call tpk_begin_call(tpk_map *map)
{
    tpk_model *model = &map->model;
    return (tpk_call){.model = model,
                      .scratch = tpk_new_arena(model),
                      .warning_count = model->warnings.count,
                      .had_sizes = model->sizes.layout_count > 0};
}

tpk_status tpk_end_call(tpk_call *call, tpk_status status)
{
    status = tpk_end_work(call->model, &call->scratch, status);
    if (status == TPK_OK)
        return TPK_OK;
    tpk_withdraw_warnings(&call->model->warnings, call->warning_count);
    /* Their warnings have gone, and must come again when they are next needed. */
    if (!call->had_sizes)
        tpk_make_stale(call->model, TPK_SIZES);
    return status;
}

/* ---- Settings ---- */

tpk_status tpk_map_set_text_measure(tpk_map *map, tpk_measure_text_fn measure, void *user)
{
    if (!map)
        return TPK_ERROR_INVALID;
    map->model.settings.style.text_measure = (tpk_text_measure){measure, user};
    return TPK_OK;
}

tpk_status tpk_map_set_number(tpk_map *map, tpk_setting setting, double value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_derived stale = TPK_NOTHING_DERIVED;
    TPK_TRY(
        tpk_settings_set_number(&map->model.settings, setting, value, &stale, &map->model.error));
    tpk_make_stale(&map->model, stale);
    return TPK_OK;
}

tpk_status tpk_map_set_text(tpk_map *map, tpk_setting setting, const char *text)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_model *model = &map->model;
    tpk_arena scratch = tpk_new_arena(model);
    if (text)
        TPK_TRY(
            tpk_end_work(model, &scratch, tpk_check_style(setting, text, &scratch, &model->error)));
    tpk_derived stale = TPK_NOTHING_DERIVED;
    TPK_TRY(tpk_settings_set_text(&model->settings, setting, text, &stale, &model->error));
    tpk_make_stale(model, stale);
    return TPK_OK;
}

tpk_status tpk_map_get_number(tpk_map *map, tpk_setting setting, double *value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, value, "the output"));
    return tpk_settings_get(&map->model.settings, setting, value, NULL, &map->model.error);
}

tpk_status tpk_map_get_text(tpk_map *map, tpk_setting setting, const char **text)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, text, "the output"));
    return tpk_settings_get(&map->model.settings, setting, NULL, text, &map->model.error);
}
