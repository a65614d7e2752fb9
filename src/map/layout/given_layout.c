/* Giving the model a layout. Where the map has no places, or no regions, the layout supplies them.
 */
#include "given_layout.h"
#include "map/geography/regions.h"

tpk_status tpk_give_layout(tpk_model *model, tpk_layout_rows rows)
{
    tpk_arena arena = tpk_new_arena(model);
    tpk_given given;
    const tpk_status status =
        tpk_given_init(&given, rows, model->region_order.inner, model->region_order.count,
                       model->regions.count, &arena, &model->error);
    TPK_TRY(tpk_adopt(model, &model->given_arena, &arena, status));
    model->given = given;
    tpk_make_stale(model, TPK_SIZES);
    return TPK_OK;
}

/* Rows with one key are one region. Without a key, or where a frame has a circle for each region,
 * the rows of the frames pair off in order. Returns the number of regions. */
static size_t number_own_regions(const tpk_saved_layout *saved, int32_t *region, tpk_arena *scratch)
{
    static const char *const headings[] = {TPK_MADE_KEYS, "id", "code", "name"};
    const tpk_sheet sheet = saved->keys.sheet;
    tpk_text_set keys = {0};
    for (size_t h = 0; h < TPK_LENGTH_OF(headings); h++)
        for (size_t k = 0; k < sheet.columns.count; k++) {
            if (!tpk_same_word(sheet.columns.column[k].name, headings[h]))
                continue;
            const tpk_text_set own =
                tpk_distinct_texts(sheet.columns.column[k].text, sheet.rows, scratch);
            keys = own.count > keys.count ? own : keys;
        }
    const char *const *frame = saved->rows.frame;
    const tpk_text_set frames = tpk_distinct_texts(frame, frame ? sheet.rows : 0, scratch);
    size_t *seen = TPK_NEW(scratch, size_t, frames.count + 1), count = 0;
    const size_t per_frame = frames.count ? frames.uses[0] : sheet.rows;
    const bool goes_by_key =
        keys.count && (saved->rows.cells || (frame && keys.count >= per_frame));
    for (size_t row = 0; row < sheet.rows && !scratch->failed; row++) {
        if (goes_by_key)
            region[row] =
                keys.of[row] == TPK_NO_MATCH ? (int32_t)(keys.count + (*seen)++) : keys.of[row];
        else
            region[row] = (int32_t)seen[frame ? frames.of[row] + 1 : 0]++;
        count = (size_t)region[row] < count ? count : (size_t)region[row] + 1;
    }
    return count;
}

/* What a layout makes of a map, before any of it takes effect. */
typedef struct placed_map {
    tpk_region_order region_order;
    tpk_regions regions;
    tpk_given given;
    tpk_arena region_arena, given_arena;
} placed_map;

/* A circle stands where the layout last has it. Tiles tell no true places, so all stand at 0, 0. */
static tpk_status place_regions(tpk_model *model, tpk_layout_rows rows, size_t count,
                                placed_map *map, tpk_arena *scratch)
{
    bool *has_place = TPK_NEW(scratch, bool, count);
    vec2 *place = TPK_NEW(scratch, vec2, count);
    TPK_TRY(tpk_check_memory(model, scratch));
    const double *pairs = rows.cells ? rows.cells : rows.xy;
    for (size_t k = 0; k < rows.count; k++)
        if (rows.region[k] >= 0 && !isnan(pairs[2 * k]) && !isnan(pairs[2 * k + 1]))
            has_place[rows.region[k]] = true;
    size_t drawn = 0;
    for (size_t i = 0; i < count; i++)
        drawn += has_place[i];
    map->region_order = tpk_make_region_order(has_place, count, &map->region_arena);
    map->region_order.has_places_of_layout = true;
    TPK_TRY(tpk_check_memory(model, &map->region_arena));
    TPK_TRY(tpk_given_init(&map->given, rows, map->region_order.inner, count, drawn,
                           &map->given_arena, &model->error));
    for (size_t k = 0; k < map->given.count && !map->given.has_cells; k++)
        place[map->given.row[k].region] = map->given.row[k].position;
    const tpk_rings points = {.xy = (const double *)place, .count = drawn};
    TPK_TRY(tpk_regions_init(&map->regions, points, &map->region_arena, &model->error));
    return tpk_check_memory(model, &map->given_arena);
}

/* The layout's columns, each cell from its region's last row. They are added to a model of their
 * own, so that a failure leaves this one alone. */
static tpk_status take_own_columns(tpk_model *model, const tpk_saved_layout *saved,
                                   const tpk_region_order *region_order, tpk_arena *scratch)
{
    tpk_model other;
    tpk_model_init(&other, model->allocator);
    tpk_arena *arena = &other.column_arena[TPK_ROLE_ATTRIBUTE];
    *arena = tpk_new_arena(model);
    other.region_order = *region_order;
    other.table = (tpk_table){.row_count = saved->rows.count,
                              .frame_count = 1,
                              .row_at = TPK_NEW(scratch, int32_t, region_order->count)};
    TPK_TRY(tpk_check_memory(model, scratch));
    for (size_t row = 0; row < saved->rows.count; row++)
        other.table.row_at[saved->rows.region[row]] = (int32_t)row;
    const tpk_columns columns = saved->columns;
    const tpk_status status =
        columns.count ? tpk_add_columns(&other, TPK_ROLE_ATTRIBUTE, columns, saved->rows.count)
                      : TPK_OK;
    TPK_TRY(tpk_adopt(model, &model->column_arena[TPK_ROLE_ATTRIBUTE], arena, status));
    for (tpk_role role = 0; role < TPK_ROLE_COUNT; role++)
        if (role != TPK_ROLE_ATTRIBUTE)
            tpk_remove_columns(model, role);
    model->columns[TPK_ROLE_ATTRIBUTE] = other.columns[TPK_ROLE_ATTRIBUTE];
    model->table = (tpk_table){0};
    model->steering.pinned = NULL;
    return TPK_OK;
}

static tpk_status take_places(tpk_model *model, const tpk_saved_layout *saved, size_t count,
                              tpk_arena *scratch)
{
    placed_map map = {.region_arena = tpk_new_arena(model), .given_arena = tpk_new_arena(model)};
    double *spare = TPK_NEW(scratch, double, count);
    tpk_status status = place_regions(model, saved->rows, count, &map, scratch);
    if (status == TPK_OK && !model->region_order.count)
        status = take_own_columns(model, saved, &map.region_order, scratch);
    else if (status == TPK_OK)
        tpk_reorder_columns(model, &map.region_order, spare);
    (void)tpk_adopt(model, &model->given_arena, &map.given_arena, status);
    TPK_TRY(tpk_adopt(model, &model->region_arena, &map.region_arena, status));
    model->region_order = map.region_order;
    model->regions = map.regions;
    model->given = map.given;
    tpk_make_stale(model, TPK_GEOGRAPHY);
    return TPK_OK;
}

tpk_status tpk_give_saved_layout(tpk_model *model, tpk_saved_layout saved, tpk_arena *scratch)
{
    int32_t *region = TPK_NEW(scratch, int32_t, saved.rows.count);
    TPK_TRY(tpk_check_memory(model, scratch));
    saved.rows.region = region;
    if (!model->region_order.count)
        return take_places(model, &saved, number_own_regions(&saved, region, scratch), scratch);
    TPK_TRY(tpk_find_regions(model, saved.keys, region, scratch));
    if (!model->regions.count || model->region_order.has_places_of_layout)
        return take_places(model, &saved, model->region_order.count, scratch);
    return tpk_give_layout(model, saved.rows);
}
