/* A map's columns, the rows of its table, and matching keys. */
#include <string.h>

#include "map.h"
#include "map/read/key_columns.h"
#include "map/read/numbers.h"
#include "map/read/times.h"

static tpk_status check_role(tpk_map *map, tpk_role role, bool is_given)
{
    TPK_TRY(tpk_check_call(map, is_given, "a column's name or its array of cells"));
    if ((size_t)role >= TPK_ROLE_COUNT)
        return TPK_FAIL(&map->model.error, TPK_ERROR_UNKNOWN_KEY,
                        "there is no role with the key %d", (int)role);
    return TPK_OK;
}

tpk_status tpk_map_add_numbers(tpk_map *map, tpk_role role, const char *name, const char *unit,
                               const double *numbers, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_role(map, role, name && (numbers || !count)));
    TPK_TRY(tpk_check_cell_count(&map->model, name, count));
    tpk_call call = tpk_begin_call(map);
    const tpk_column column = {.name = name, .unit = unit, .number = numbers};
    return tpk_end_call(&call, tpk_add_numbers(call.model, role, column, count, &call.scratch));
}

tpk_status tpk_map_add_texts(tpk_map *map, tpk_role role, const char *name,
                             const char *const *texts, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_role(map, role, name && (texts || !count)));
    tpk_column column = {.name = name, .text = (const char **)(count ? texts : &name)};
    return tpk_add_columns(&map->model, role, (tpk_columns){&column, 1}, count);
}

static tpk_sheet sheet_of(const char *const *names, const char *const *cells, size_t column_count,
                          size_t row_count, tpk_arena *scratch)
{
    tpk_column *column = TPK_NEW(scratch, tpk_column, column_count);
    const char **text =
        tpk_arena_copy(scratch, (const void *)cells, column_count * row_count, sizeof *text);
    if (scratch->failed)
        return (tpk_sheet){0};
    for (size_t k = 0; k < column_count * row_count; k++)
        text[k] = text[k] ? text[k] : "";
    for (size_t k = 0; k < column_count; k++)
        column[k] =
            (tpk_column){.name = names && names[k] ? names[k] : "", .text = text + k * row_count};
    return (tpk_sheet){{column, column_count}, row_count};
}

tpk_status tpk_map_add_cells(tpk_map *map, tpk_role role, const char *const *names,
                             const char *const *cells, size_t column_count, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_role(map, role, !column_count || (names && *names && (cells || !count))));
    if (!column_count)
        return TPK_OK;
    TPK_TRY(tpk_check_cell_count(&map->model, *names, count));
    tpk_call call = tpk_begin_call(map);
    const tpk_columns given = sheet_of(names, cells, column_count, count, &call.scratch).columns;
    return tpk_end_call(
        &call, given.count ? tpk_add_cells(call.model, role, given, count, &call.scratch) : TPK_OK);
}

tpk_status tpk_map_remove_columns(tpk_map *map, tpk_role role)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_role(map, role, true));
    tpk_remove_columns(&map->model, role);
    return TPK_OK;
}

const char *tpk_map_column_name(const tpk_map *map, tpk_role role, size_t column)
{
    if (!map || (size_t)role >= TPK_ROLE_COUNT || column >= map->model.columns[role].count)
        return NULL;
    return map->model.columns[role].column[column].name;
}

const char *tpk_map_column_text(const tpk_map *map, tpk_role role, size_t column, size_t region)
{
    if (!tpk_map_column_name(map, role, column) || region >= map->model.region_order.count)
        return NULL;
    const char **text = map->model.columns[role].column[column].text;
    return text ? text[map->model.region_order.inner[region]] : NULL;
}

static tpk_status check_rows(tpk_map *map, size_t count)
{
    if (count > INT32_MAX)
        return TPK_FAIL(&map->model.error, TPK_ERROR_LIMIT, "there are more than %d rows",
                        INT32_MAX);
    return TPK_OK;
}

tpk_status tpk_map_set_table_rows(tpk_map *map, const int32_t *regions, const char *const *times,
                                  const double *instants, size_t row_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, regions || !row_count, "regions"));
    TPK_TRY(check_rows(map, row_count));
    tpk_call call = tpk_begin_call(map);
    tpk_arena arena = tpk_new_arena(call.model);
    tpk_table table;
    const tpk_table_rows rows = {regions, times, instants, row_count};
    tpk_status status = tpk_read_table_rows(call.model, rows, &table, &arena, &call.scratch);
    TPK_TRY(tpk_end_call(&call, tpk_adopt(call.model, &call.model->table_arena, &arena, status)));
    call.model->table = table;
    return TPK_OK;
}

tpk_status tpk_map_match_keys(tpk_map *map, const char *const *keys, size_t count,
                              const char *heading, const char *const *others, size_t other_count,
                              int32_t *matches, uint8_t *rules, uint8_t *other_rules)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(
        tpk_check_call(map, (!count || (keys && matches)) && (others || !other_count), "an array"));
    TPK_TRY(check_rows(map, count > other_count ? count : other_count));
    tpk_call call = tpk_begin_call(map);
    const tpk_matching matching = {keys,        others,  count,
                                   other_count, heading, call.model->settings.exact_keys};
    int32_t *found = TPK_NEW(&call.scratch, int32_t, count);
    uint8_t *why = TPK_NEW(&call.scratch, uint8_t, count);
    uint8_t *why_others = other_rules ? TPK_NEW(&call.scratch, uint8_t, other_count) : NULL;
    tpk_match_keys(&matching, found, why, why_others, &call.scratch);
    for (size_t k = 0; k < count && !call.scratch.failed; k++) {
        matches[k] = found[k];
        if (rules)
            rules[k] = why[k];
    }
    if (other_rules && !call.scratch.failed)
        memcpy(other_rules, why_others, other_count);
    return tpk_end_call(&call, TPK_OK);
}

tpk_status tpk_map_suggest_join(tpk_map *map, const char *const *names, const char *const *cells,
                                size_t column_count, size_t row_count, int32_t *own, int32_t *other)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(
        tpk_check_call(map, own && other && (cells || !column_count || !row_count), "an array"));
    TPK_TRY(check_rows(map, row_count));
    tpk_call call = tpk_begin_call(map);
    const tpk_sheet here = {call.model->columns[TPK_ROLE_ATTRIBUTE],
                            call.model->region_order.count};
    const tpk_sheet there = sheet_of(names, cells, column_count, row_count, &call.scratch);
    const tpk_key_pair pair = tpk_choose_key_pair(here, there, &call.scratch);
    if (!call.scratch.failed) {
        *own = pair.own ? (int32_t)(pair.own - here.columns.column) : TPK_NO_MATCH;
        *other = pair.own ? (int32_t)(pair.other - there.columns.column) : TPK_NO_MATCH;
    }
    return tpk_end_call(&call, TPK_OK);
}

tpk_status tpk_map_find_regions(tpk_map *map, const char *const *keys, size_t column_count,
                                size_t row_count, int32_t *regions)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!map)
        return TPK_ERROR_INVALID;
    if (!keys || !regions || !column_count || !row_count)
        return TPK_FAIL(&map->model.error, TPK_ERROR_INVALID,
                        "the layout has no keys, such as an id");
    TPK_TRY(check_rows(map, row_count));
    tpk_call call = tpk_begin_call(map);
    const tpk_layout_keys given = {
        .sheet = sheet_of(NULL, keys, column_count, row_count, &call.scratch)};
    int32_t *found = TPK_NEW(&call.scratch, int32_t, row_count);
    const tpk_status status = tpk_find_regions(call.model, given, found, &call.scratch);
    if (status == TPK_OK && found)
        memcpy(regions, found, row_count * sizeof *found);
    return tpk_end_call(&call, status);
}
