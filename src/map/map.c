#include "map.h"

#include <float.h>
#include <string.h>

#include "simulator/shared/input.h"

/* ---- Life ---- */

tpk_map *tpk_map_new(void)
{
    return tpk_map_new_with_allocator(tpk_system_allocator.allocate, tpk_system_allocator.release,
                                      NULL);
}

tpk_map *tpk_map_new_with_allocator(tpk_allocate_fn allocate, tpk_release_fn release, void *user)
{
    tpk_map *map = allocate && release ? allocate(user, sizeof *map) : NULL;
    if (!map)
        return NULL;
    *map = (tpk_map){.allocator = {allocate, release, user},
                     .settings = tpk_default_settings(&map->allocator)};
    map->warnings.arena = tpk_map_arena(map);
    tpk_map_drop_plan(map);
    for (size_t role = 0; role < TPK_ROLE_COUNT; role++)
        map->column_arena[role] = tpk_map_arena(map);
    return map;
}

void tpk_map_drop_plan(tpk_map *map)
{
    tpk_arena_clear(&map->plan.arena);
    tpk_arena_clear(&map->plan.inset_arena);
    map->plan = (tpk_plan){.symbol = TPK_CIRCLE};
}

static void drop_edges(tpk_map *map)
{
    tpk_arena_clear(&map->edge_arena);
    map->edges = (tpk_edge_list){0};
    tpk_map_drop_plan(map);
}

static void drop_columns(tpk_map *map, tpk_role role)
{
    tpk_arena_clear(&map->column_arena[role]);
    map->columns[role] = (tpk_columns){0};
}

void tpk_map_drop_all_but_regions(tpk_map *map)
{
    drop_edges(map);
    for (tpk_role role = 0; role < TPK_ROLE_COUNT; role++)
        drop_columns(map, role);
    tpk_arena_clear(&map->base_arena);
    tpk_arena_clear(&map->extra_arena);
    tpk_arena_clear(&map->given_arena);
    map->given = (tpk_given){0};
    tpk_arena_clear(&map->warnings.arena);
    map->base_map = (tpk_outlines){0};
    map->extra_edges = (tpk_edge_list){0};
    map->warnings = (tpk_warnings){.arena = map->warnings.arena};
}

void tpk_map_free(tpk_map *map)
{
    if (!map)
        return;
    tpk_map_drop_all_but_regions(map);
    tpk_arena_clear(&map->region_arena);
    tpk_arena_clear(&map->settings.arena);
    tpk_arena_clear(&map->projection_arena);
    tpk_arena_clear(&map->cut_arena);
    tpk_arena_clear(&map->picture_arena);
    map->allocator.release(map->allocator.user, map);
}

const char *tpk_map_error(const tpk_map *map)
{
    return map ? map->error.message : "the handle is NULL";
}

const char *tpk_map_warning(const tpk_map *map, size_t index)
{
    return map && index < map->warnings.count ? map->warnings.item[index] : NULL;
}

tpk_status tpk_map_adopt(tpk_map *map, tpk_arena *old, tpk_arena *fresh, tpk_status status)
{
    if (status != TPK_OK || fresh->failed)
        return tpk_map_end_work(map, fresh, status);
    tpk_arena_clear(old);
    *old = *fresh;
    return TPK_OK;
}

tpk_status tpk_map_end_work(tpk_map *map, tpk_arena *scratch, tpk_status status)
{
    if (scratch->failed || map->warnings.arena.failed)
        status = TPK_OUT_OF_MEMORY(&map->error);
    map->warnings.arena.failed = false;
    tpk_arena_clear(scratch);
    return status;
}

tpk_checkpoint tpk_map_checkpoint(const tpk_map *map)
{
    return (tpk_checkpoint){map->warnings.count, map->plan.layout_count > 0};
}

tpk_status tpk_map_end_call(tpk_map *map, tpk_checkpoint before, tpk_status status)
{
    if (status == TPK_OK)
        return TPK_OK;
    tpk_withdraw_warnings(&map->warnings, before.warning_count);
    /* Its warnings have gone, and must come again when it is next needed. */
    if (!before.has_plan)
        tpk_map_drop_plan(map);
    return status;
}

tpk_status tpk_map_set_observer(tpk_map *map, tpk_map_observer_fn observer, void *user)
{
    if (!map)
        return TPK_ERROR_INVALID;
    map->observer = observer;
    map->observer_data = user;
    return TPK_OK;
}

/* ---- Edges ---- */

tpk_status tpk_map_set_extra_edges(tpk_map *map, const int32_t *pairs, const double *weights,
                                   size_t edge_count)
{
    if (!map)
        return TPK_ERROR_INVALID;
    tpk_input input = {.arena = tpk_map_arena(map), .count = map->regions.count};
    tpk_edge_list list = {0};
    const tpk_status status = tpk_edges_from_pairs(&input, pairs, weights, edge_count, &list.edge,
                                                   &list.count, &map->error);
    TPK_TRY(tpk_map_adopt(map, &map->extra_arena, &input.arena, status));
    map->extra_edges = list;
    drop_edges(map);
    return TPK_OK;
}

/* ---- Columns ---- */

static bool gives_sizes(tpk_role role) { return role == TPK_ROLE_VALUE || role == TPK_ROLE_RADIUS; }

static bool shapes_layout(const tpk_map *map, tpk_role role)
{
    if (role == TPK_ROLE_PART)
        return !map->columns[TPK_ROLE_VALUE].count && !map->columns[TPK_ROLE_RADIUS].count;
    return gives_sizes(role) || role == TPK_ROLE_GROUP;
}

static tpk_status check_role(tpk_map *map, tpk_role role)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if ((size_t)role >= TPK_ROLE_COUNT)
        return TPK_FAIL(&map->error, TPK_ERROR_UNKNOWN_KEY, "there is no role with the key %d",
                        (int)role);
    return TPK_OK;
}

static tpk_status check_column(tpk_map *map, tpk_role role, const char *name, const void *cells,
                               size_t count, bool is_text)
{
    TPK_TRY(check_role(map, role));
    tpk_error *error = &map->error;
    if (!name || (count && !cells))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "a column's name or cells are NULL");
    if (count != map->regions.count)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "the column \"%.60s\" has %zu cells, but there are %zu regions", name,
                        count, map->regions.count);
    const tpk_columns others = map->columns[role];
    const bool needs_text = role == TPK_ROLE_COLOR ? others.count && others.column->text
                                                   : !gives_sizes(role) && role != TPK_ROLE_PART;
    if (is_text != needs_text && (role != TPK_ROLE_COLOR || others.count))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the column \"%.60s\" must hold %s", name,
                        needs_text ? "text" : "numbers");
    if (gives_sizes(role) &&
        map->columns[role == TPK_ROLE_VALUE ? TPK_ROLE_RADIUS : TPK_ROLE_VALUE].count)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "a map has values or radii, not both");
    if ((role == TPK_ROLE_GROUP || role == TPK_ROLE_NOTE) && others.count)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "a map has one column of %s, not several",
                        role == TPK_ROLE_GROUP ? "groups" : "notes");
    return TPK_OK;
}

static const char *copy_text(char **free_space, const char *text)
{
    const size_t size = strlen(text ? text : "") + 1;
    const char *copy = memcpy(*free_space, text ? text : "", size);
    *free_space += size;
    return copy;
}

/* Makes room in the list, and returns one block for all of the new column. */
static void *room_for_column(tpk_map *map, tpk_role role, size_t bytes)
{
    tpk_arena *arena = &map->column_arena[role];
    tpk_columns *columns = &map->columns[role];
    tpk_column *grown =
        tpk_arena_reserve(arena, columns->column, columns->count + 1, sizeof *grown);
    columns->column = grown ? grown : columns->column;
    void *block = grown ? tpk_arena_take(arena, bytes, 1) : NULL;
    if (block && shapes_layout(map, role))
        tpk_map_drop_plan(map);
    return block;
}

static tpk_status check_numbers(tpk_map *map, tpk_role role, const char *name,
                                const double *numbers)
{
    const bool may_be_negative = role != TPK_ROLE_RADIUS && role != TPK_ROLE_PART;
    const char *negative = role == TPK_ROLE_RADIUS ? "a negative radius" : "a negative part";
    for (size_t i = 0; i < map->regions.count; i++)
        if (isinf(numbers[i]) || (!may_be_negative && numbers[i] < 0))
            return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                            "cell %zu of the column \"%.60s\" is %s", i, name,
                            isinf(numbers[i]) ? "infinite" : negative);
    return TPK_OK;
}

/* A sum is missing only if all its parts are. */
static void add_up_parts(tpk_map *map, const tpk_column *newest, double *sum)
{
    const double *before = map->columns[TPK_ROLE_PART].count > 1 ? map->sum_of_parts.number : NULL;
    for (size_t i = 0; i < map->regions.count; i++) {
        const double own = newest->number[i];
        sum[i] = before && !isnan(before[i]) ? fmin(before[i] + fmax(own, 0), DBL_MAX) : own;
    }
    map->sum_of_parts = (tpk_column){.name = "", .unit = newest->unit, .number = sum};
}

tpk_status tpk_map_add_numbers(tpk_map *map, tpk_role role, const char *name, const char *unit,
                               const double *numbers, size_t count)
{
    TPK_TRY(check_column(map, role, name, numbers, count, false));
    TPK_TRY(check_numbers(map, role, name, numbers));
    const size_t room = role == TPK_ROLE_PART ? 2 * count : count;
    double *number = room_for_column(
        map, role, room * sizeof *number + strlen(name) + strlen(unit ? unit : "") + 2);
    if (!number)
        return TPK_OUT_OF_MEMORY(&map->error);
    for (size_t i = 0; i < count; i++)
        number[i] = numbers[i];
    char *space = (char *)(number + room);
    tpk_column *added = &map->columns[role].column[map->columns[role].count++];
    *added = (tpk_column){.name = copy_text(&space, name), .number = number};
    added->unit = copy_text(&space, unit);
    if (role == TPK_ROLE_PART)
        add_up_parts(map, added, number + count);
    return TPK_OK;
}

tpk_status tpk_map_add_texts(tpk_map *map, tpk_role role, const char *name,
                             const char *const *texts, size_t count)
{
    TPK_TRY(check_column(map, role, name, (const void *)texts, count, true));
    size_t bytes = count * (sizeof *texts + 1) + strlen(name) + 1;
    for (size_t i = 0; i < count; i++)
        bytes += texts[i] ? strlen(texts[i]) : 0;
    const char **text = (const char **)room_for_column(map, role, bytes);
    if (!text)
        return TPK_OUT_OF_MEMORY(&map->error);
    char *space = (char *)(text + count);
    for (size_t i = 0; i < count; i++)
        text[i] = copy_text(&space, texts[i]);
    map->columns[role].column[map->columns[role].count++] =
        (tpk_column){.name = copy_text(&space, name), .text = text};
    return TPK_OK;
}

tpk_status tpk_map_remove_columns(tpk_map *map, tpk_role role)
{
    TPK_TRY(check_role(map, role));
    if (shapes_layout(map, role) && map->columns[role].count)
        tpk_map_drop_plan(map);
    drop_columns(map, role);
    return TPK_OK;
}

/* ---- Settings ---- */

static void follow_setting(tpk_map *map, tpk_setting setting)
{
    if (setting == TPK_SETTING_SNAP || setting == TPK_SETTING_CORNERS ||
        setting == TPK_SETTING_WEIGHTS)
        drop_edges(map);
    else if (!tpk_setting_is_style(setting))
        tpk_map_drop_plan(map);
}

tpk_status tpk_map_set_number(tpk_map *map, tpk_setting setting, double value)
{
    bool changed = false;
    TPK_TRY(map ? tpk_settings_set_number(&map->settings, setting, value, &changed, &map->error)
                : TPK_ERROR_INVALID);
    if (changed)
        follow_setting(map, setting);
    return TPK_OK;
}

tpk_status tpk_map_set_text(tpk_map *map, tpk_setting setting, const char *text)
{
    bool changed = false;
    TPK_TRY(map ? tpk_settings_set_text(&map->settings, setting, text, &changed, &map->error)
                : TPK_ERROR_INVALID);
    if (changed)
        follow_setting(map, setting);
    return TPK_OK;
}
