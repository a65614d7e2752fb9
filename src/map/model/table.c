/* From the caller's columns to the model's. Each cell is fetched from the row that speaks for its
 * region, and a column of a long table becomes a column for each frame. */
#include "model.h"

#include <float.h>
#include <string.h>

enum { NO_ROW = -1 };

tpk_region_order tpk_make_region_order(const bool *has_geometry, size_t count, tpk_arena *arena)
{
    const tpk_region_order region_order = {.count = count,
                                           .outer = TPK_NEW(arena, uint32_t, count),
                                           .inner = TPK_NEW(arena, uint32_t, count)};
    uint32_t next = 0;
    for (int wanted = 1; wanted >= 0 && !arena->failed; wanted--)
        for (uint32_t k = 0; k < count; k++)
            if ((!has_geometry || has_geometry[k]) == wanted) {
                region_order.outer[next] = k;
                region_order.inner[k] = next++;
            }
    return region_order;
}

static void reorder(const tpk_column *c, const tpk_region_order *from, const tpk_region_order *to,
                    void *spare)
{
    char *cells = c->text ? (void *)c->text : (void *)c->number;
    const size_t size = c->text ? sizeof *c->text : sizeof *c->number;
    memcpy(spare, cells, size * from->count);
    for (size_t i = 0; i < to->count; i++)
        memcpy(cells + size * i, (char *)spare + size * from->inner[to->outer[i]], size);
}

void tpk_reorder_columns(tpk_model *model, const tpk_region_order *region_order, void *spare)
{
    for (const tpk_columns *list = model->columns; list < model->columns + TPK_ROLE_COUNT; list++)
        for (size_t k = 0; k < list->count; k++)
            reorder(&list->column[k], &model->region_order, region_order, spare);
    if (model->columns[TPK_ROLE_PART].count)
        reorder(&model->sum_of_parts, &model->region_order, region_order, spare);
}

static bool gives_sizes(tpk_role role) { return role == TPK_ROLE_VALUE || role == TPK_ROLE_RADIUS; }

static bool shapes_layout(const tpk_model *model, tpk_role role)
{
    if (role == TPK_ROLE_PART)
        return !model->columns[TPK_ROLE_VALUE].count && !model->columns[TPK_ROLE_RADIUS].count;
    return gives_sizes(role) || role == TPK_ROLE_GROUP;
}

void tpk_remove_columns(tpk_model *model, tpk_role role)
{
    if (shapes_layout(model, role) && model->columns[role].count)
        tpk_make_stale(model, TPK_SIZES);
    tpk_arena_clear(&model->column_arena[role]);
    model->columns[role] = (tpk_columns){0};
}

/* ---- Fetching cells ---- */

static const size_t ANY_FRAME = SIZE_MAX;

static const char *text_in(const tpk_column *c, int32_t row)
{
    return row != NO_ROW && c->text[row] ? c->text[row] : "";
}

static double number_in(const tpk_column *c, int32_t row)
{
    return row != NO_ROW ? c->number[row] : NAN;
}

/* With ANY_FRAME, the first row that has data. */
static int32_t row_of(const tpk_model *model, const tpk_column *c, size_t frame, size_t region)
{
    const tpk_table *table = &model->table;
    const size_t outer = model->region_order.outer[region];
    if (!table->row_count)
        return (int32_t)outer;
    if (frame != ANY_FRAME)
        return table->row_at[frame * model->region_order.count + outer];
    for (size_t f = 0; f < table->frame_count; f++) {
        const int32_t row = table->row_at[f * model->region_order.count + outer];
        if (c->text ? *text_in(c, row) != '\0' : !isnan(number_in(c, row)))
            return row;
    }
    return NO_ROW;
}

/* A gap in numbers is a change. A category holds where a region lacks a row. */
static bool changes_with_time(const tpk_model *model, const tpk_column *c)
{
    for (size_t i = 0; i < model->region_order.count; i++) {
        const int32_t first = row_of(model, c, ANY_FRAME, i);
        for (size_t f = 0; first != NO_ROW && f < model->table.frame_count; f++) {
            const int32_t row = row_of(model, c, f, i);
            if (c->text ? row != NO_ROW && strcmp(text_in(c, row), text_in(c, first)) != 0
                        : number_in(c, row) != number_in(c, first))
                return true;
        }
    }
    return false;
}

static const char *copy_text(char **free_space, const char *text)
{
    const size_t size = strlen(text) + 1;
    const char *copy = memcpy(*free_space, text, size);
    *free_space += size;
    return copy;
}

/* All of the column lies in one block. Its name is NULL if memory is short. */
static tpk_column fetch(const tpk_model *model, const tpk_column *c, size_t frame, tpk_arena *arena)
{
    const size_t count = model->region_order.count, cell_bytes = count * sizeof(double);
    const char *unit = c->unit ? c->unit : "";
    const char *time = frame == ANY_FRAME ? "" : model->table.frame_name[frame];
    size_t bytes = cell_bytes + strlen(c->name) + 1 + strlen(unit) + 1 + strlen(time) + 1;
    for (size_t i = 0; c->text && i < count; i++)
        bytes += strlen(text_in(c, row_of(model, c, frame, i))) + 1;
    void *cells = tpk_arena_take(arena, bytes, 1);
    if (!cells)
        return (tpk_column){0};
    char *space = (char *)cells + cell_bytes;
    tpk_column copy = {.name = copy_text(&space, c->name)};
    if (frame != ANY_FRAME) {
        copy.title = copy.name;
        copy.name = copy_text(&space, time);
    }
    if (c->text) {
        copy.text = cells;
        for (size_t i = 0; i < count; i++)
            copy.text[i] = copy_text(&space, text_in(c, row_of(model, c, frame, i)));
        return copy;
    }
    for (size_t i = 0; i < count; i++)
        ((double *)cells)[i] = number_in(c, row_of(model, c, frame, i));
    copy.number = cells;
    copy.unit = copy_text(&space, unit);
    return copy;
}

/* ---- Adding columns ---- */

tpk_status tpk_check_cell_count(tpk_model *model, const char *name, size_t count)
{
    const size_t rows = model->table.row_count, wanted = rows ? rows : model->region_order.count;
    if (count != wanted)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "the column \"%.60s\" has %zu cells, but there are %zu %s", name, count,
                        wanted, rows ? "rows" : "regions");
    return TPK_OK;
}

static tpk_status check_role(tpk_model *model, tpk_role role, tpk_columns given)
{
    tpk_error *error = &model->error;
    const tpk_columns others = model->columns[role];
    bool needs_text = !gives_sizes(role) && role != TPK_ROLE_PART;
    if (role == TPK_ROLE_COLOR || role == TPK_ROLE_KEY)
        needs_text = (role == TPK_ROLE_COLOR && others.count ? others : given).column->text;
    if (needs_text != (given.column->text != NULL))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the column \"%.60s\" must hold %s",
                        given.column->name, needs_text ? "text" : "numbers");
    if (gives_sizes(role) &&
        model->columns[role == TPK_ROLE_VALUE ? TPK_ROLE_RADIUS : TPK_ROLE_VALUE].count)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "a map has values or radii, not both");
    const bool are_several = others.count + given.count > 1;
    if (are_several && (role == TPK_ROLE_GROUP || role == TPK_ROLE_NOTE))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "a map has one column of %s, not several",
                        role == TPK_ROLE_GROUP ? "groups" : "notes");
    if (are_several && model->table.frame_name && role <= TPK_ROLE_COLOR) {
        static const char *const names[] = {"value", "radius", "color"};
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "`time` makes the frames, so `%s` takes one column", names[role]);
    }
    return TPK_OK;
}

static tpk_status check_numbers(tpk_model *model, tpk_role role, const tpk_column *c, size_t count)
{
    const bool may_be_negative = role != TPK_ROLE_RADIUS && role != TPK_ROLE_PART;
    const char *negative = role == TPK_ROLE_PART ? "a negative part" : "a negative radius";
    for (size_t i = 0; c->number && role != TPK_ROLE_KEY && i < count; i++)
        if (isinf(c->number[i]) || (!may_be_negative && c->number[i] < 0))
            return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                            "cell %zu of the column \"%.60s\" is %s", i, c->name,
                            isinf(c->number[i]) ? "infinite" : negative);
    return TPK_OK;
}

/* A sum is missing only if all its parts are. */
static void add_up_parts(tpk_model *model, tpk_columns parts, size_t first_new, double *sum)
{
    for (size_t i = 0; i < model->region_order.count; i++) {
        sum[i] = first_new ? model->sum_of_parts.number[i] : NAN;
        for (const tpk_column *c = parts.column + first_new; c < parts.column + parts.count; c++)
            sum[i] = isnan(sum[i]) ? c->number[i] : fmin(sum[i] + fmax(c->number[i], 0), DBL_MAX);
    }
    model->sum_of_parts =
        (tpk_column){.name = "", .unit = parts.column[parts.count - 1].unit, .number = sum};
}

tpk_status tpk_add_columns(tpk_model *model, tpk_role role, tpk_columns given, size_t count)
{
    TPK_TRY(tpk_check_cell_count(model, given.column->name, count));
    TPK_TRY(check_role(model, role, given));
    for (size_t k = 0; k < given.count; k++)
        TPK_TRY(check_numbers(model, role, &given.column[k], count));
    const bool is_spread =
        model->table.frame_name &&
        (gives_sizes(role) || (role == TPK_ROLE_COLOR && changes_with_time(model, given.column)));
    tpk_arena *arena = &model->column_arena[role];
    tpk_columns *columns = &model->columns[role];
    const size_t before = columns->count;
    arena->failed = false;
    for (size_t k = 0; k < (is_spread ? model->table.frame_count : given.count); k++) {
        const tpk_column copy = is_spread ? fetch(model, given.column, k, arena)
                                          : fetch(model, &given.column[k], ANY_FRAME, arena);
        TPK_APPEND(arena, columns->column, columns->count, copy);
    }
    double *sum = role == TPK_ROLE_PART ? TPK_NEW(arena, double, model->region_order.count) : NULL;
    if (arena->failed) {
        columns->count = before;
        return TPK_OUT_OF_MEMORY(&model->error);
    }
    if (sum)
        add_up_parts(model, *columns, before, sum);
    if (shapes_layout(model, role))
        tpk_make_stale(model, TPK_SIZES);
    return TPK_OK;
}
