/* What a map gives out: numbers, results and measures, pictures and files. */
#include "map.h"
#include "map/read/key_columns.h"
#include "map/write/output.h"

tpk_status tpk_map_get(tpk_map *map, tpk_field field, size_t frame, double *values, size_t capacity,
                       size_t *count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_map_frame(map, &frame));
    tpk_call call = tpk_begin_call(map);
    tpk_numbers found = {0};
    tpk_status status = tpk_find_field(call.model, field, frame, &call.scratch, &found);
    if (status == TPK_OK && !call.scratch.failed) {
        if (count)
            *count = found.count;
        if (values && capacity < found.count)
            status = TPK_FAIL(&call.model->error, TPK_ERROR_SHORT_BUFFER,
                              "the output has room for %zu numbers, but there are %zu", capacity,
                              found.count);
        for (size_t k = 0; values && found.value && status == TPK_OK && k < found.count; k++)
            values[k] = found.value[k];
    }
    return tpk_end_call(&call, status);
}

static tpk_status ask_measuring_sim(tpk_map *map, tpk_status (*get)(tpk_sim *, int32_t, double *),
                                    int32_t key, size_t frame, double *value)
{
    tpk_sim *measuring_sim = NULL;
    TPK_TRY(tpk_check_map_frame(map, &frame));
    TPK_TRY(tpk_require_measuring_sim(&map->model, frame, &measuring_sim));
    return tpk_relay(&map->model, measuring_sim, get(measuring_sim, key, value));
}

tpk_status tpk_map_get_result(tpk_map *map, tpk_result result, size_t frame, double *value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return ask_measuring_sim(map, tpk_sim_get_result, result, frame, value);
}

tpk_status tpk_map_get_measure(tpk_map *map, tpk_measure measure, size_t frame, double *value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return ask_measuring_sim(map, tpk_sim_get_measure, measure, frame, value);
}

/* Ends a call that has written `out`, which takes the last picture's place. */
static tpk_status hand_out(tpk_map *map, tpk_call *call, tpk_status status, const tpk_text *out,
                           const char **text)
{
    status = tpk_end_work(call->model, &call->scratch, status);
    TPK_TRY(tpk_end_call(call, tpk_adopt(call->model, &map->picture_arena, out->arena, status)));
    *text = tpk_string(out);
    return TPK_OK;
}

tpk_status tpk_map_draw(tpk_map *map, tpk_format format, const char **text)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, text, "the output"));
    if (format < TPK_FORMAT_SVG || format > TPK_FORMAT_CSV)
        return TPK_FAIL(&map->model.error, TPK_ERROR_UNKNOWN_KEY,
                        "there is no format with the key %d", (int)format);
    tpk_call call = tpk_begin_call(map);
    tpk_arena arena = tpk_new_arena(call.model);
    tpk_text out = {.arena = &arena};
    return hand_out(map, &call, tpk_draw(call.model, format, &out, &call.scratch), &out, text);
}

tpk_status tpk_map_get_keys(tpk_map *map, const char *const **keys)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, keys, "the output"));
    tpk_arena scratch = tpk_new_arena(&map->model), arena = tpk_new_arena(&map->model);
    const tpk_column column = tpk_region_keys(&map->model, &scratch);
    const char **list = scratch.failed ? NULL : tpk_list_keys(&map->model, &column, &arena);
    TPK_TRY(tpk_adopt(&map->model, &map->picture_arena, &arena,
                      tpk_end_work(&map->model, &scratch, TPK_OK)));
    *keys = list;
    return TPK_OK;
}

static tpk_status check_csv_table(tpk_map *map, const tpk_csv_table *table, bool has_output)
{
    bool is_given = has_output && (!table->column_count || (table->names && table->columns)) &&
                    (table->frames || table->frame_count < 2);
    for (size_t k = 0; is_given && k < table->column_count; k++)
        is_given = table->names[k] != NULL;
    TPK_TRY(tpk_check_call(map, is_given, "a name, an array or the output"));
    if (table->frame_count < tpk_map_layout_count(map))
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                        "there are %zu frames for %zu layouts", table->frame_count,
                        tpk_map_layout_count(map));
    return TPK_OK;
}

tpk_status tpk_map_write_layout(tpk_map *map, const char *const *names,
                                const char *const *const *columns, size_t column_count,
                                const char *const *frames, size_t frame_count, const char **text)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const tpk_csv_table table = {names, columns, column_count, frames, frame_count, NULL, NULL};
    TPK_TRY(check_csv_table(map, &table, text));
    tpk_call call = tpk_begin_call(map);
    tpk_arena arena = tpk_new_arena(call.model);
    tpk_text out = {.arena = &arena};
    return hand_out(map, &call, tpk_put_layout_csv(call.model, &table, &out, &call.scratch), &out,
                    text);
}

tpk_status tpk_map_stream_layout(tpk_map *map, const char *const *names,
                                 const char *const *const *columns, size_t column_count,
                                 const char *const *frames, size_t frame_count, tpk_write_fn write,
                                 void *user)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const tpk_csv_table table = {names, columns, column_count, frames, frame_count, write, user};
    TPK_TRY(check_csv_table(map, &table, write != NULL));
    tpk_call call = tpk_begin_call(map);
    tpk_text out = {.arena = &call.scratch};
    return tpk_end_call(&call, tpk_put_layout_csv(call.model, &table, &out, &call.scratch));
}

tpk_status tpk_map_write_edges(tpk_map *map, const char *const *ids, const char **text)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, ids && text, "ids or the output"));
    tpk_call call = tpk_begin_call(map);
    tpk_arena arena = tpk_new_arena(call.model);
    tpk_text out = {.arena = &arena};
    return hand_out(map, &call, tpk_put_edges_csv(call.model, ids, &out), &out, text);
}
