#include "label_edits.h"

#include <string.h>

#include "map/read/numbers.h"
#include "map/read/saved_layout.h"
#include "picks.h"

static const double LONGEST_SHIFT = 20000; /* in pixels */

enum { ID, GROUP, TEXT, DX, DY, HIDE, FIELD_COUNT };
static const char *const FIELDS[FIELD_COUNT] = {"id", "group", "text", "dx", "dy", "hide"};

typedef struct edit_row {
    const char *cell[FIELD_COUNT];
    size_t line;
    tpk_label_edit edit;
} edit_row;

typedef struct edit_rows {
    edit_row *item;
    size_t count;
} edit_rows;

/* ---- Reading ---- */

static tpk_status read_shift(const edit_row *row, size_t field, double *pixels, tpk_error *error)
{
    const char *cell = row->cell[field];
    const tpk_decimal mark = strchr(cell, ',') ? TPK_DECIMAL_COMMA : TPK_DECIMAL_POINT;
    if (!*cell || (tpk_parse_number(cell, mark, pixels) && fabs(*pixels) <= LONGEST_SHIFT))
        return TPK_OK;
    return TPK_FAIL(error, TPK_ERROR_INVALID,
                    "`label_edits`, line %zu: %s must be a number of pixels, not \"%.40s\"",
                    row->line, FIELDS[field], cell);
}

static tpk_status read_hide(edit_row *row, tpk_error *error)
{
    static const char *const answers[][2] = {
        {"", "x"}, {"no", "yes"}, {"false", "true"}, {"0", "1"}, {"0.0", "1.0"}};
    for (size_t k = 0; k < TPK_LENGTH_OF(answers); k++) {
        row->edit.is_hidden = tpk_same_word(row->cell[HIDE], answers[k][1]);
        if (row->edit.is_hidden || tpk_same_word(row->cell[HIDE], answers[k][0]))
            return TPK_OK;
    }
    return TPK_FAIL(error, TPK_ERROR_INVALID,
                    "`label_edits`, line %zu: hide must be yes, no or empty, not \"%.40s\"",
                    row->line, row->cell[HIDE]);
}

static tpk_status read_row(edit_row *row, tpk_error *error)
{
    TPK_TRY(read_shift(row, DX, &row->edit.shift.x, error));
    TPK_TRY(read_shift(row, DY, &row->edit.shift.y, error));
    TPK_TRY(read_hide(row, error));
    row->edit.is_moved = !row->edit.is_hidden && (*row->cell[DX] || *row->cell[DY]);
    row->edit.is_required = !row->edit.is_hidden && (row->edit.is_moved || *row->cell[TEXT]);
    return TPK_OK;
}

/* Only the rows that change something. A saved layout's id may just number its rows, so a column
 * called `key_name` comes before it. */
static tpk_status read_rows(const char *text, const char *key_name, tpk_arena *arena,
                            edit_rows *rows, tpk_error *error)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    text += tpk_starts_with(text, byte_order_mark) ? strlen(byte_order_mark) : 0;
    tpk_file_table table = {.arena = arena};
    char *copy = tpk_arena_copy(arena, text, strlen(text) + 1, 1);
    if (copy)
        TPK_TRY(tpk_read_csv(copy, "`label_edits`", (const char *const[]){"id", "group", NULL},
                             &table, error));
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    const char **cells[FIELD_COUNT] = {0};
    bool has[FIELD_COUNT] = {0};
    for (size_t k = 0; k < table.sheet.columns.count; k++)
        for (size_t f = 0; f < FIELD_COUNT; f++)
            if (tpk_same_word(table.sheet.columns.column[k].name, FIELDS[f])) {
                cells[f] = table.sheet.columns.column[k].text;
                has[f] = true;
            }
    if (!(has[ID] || has[GROUP]) || !(has[TEXT] || has[DX] || has[DY] || has[HIDE]))
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "`label_edits` must be a table with a column id or group, and one of text, "
                        "dx, dy and hide");
    for (size_t k = 0; k < table.sheet.columns.count; k++)
        if (has[ID] && strcmp(table.sheet.columns.column[k].name, key_name) == 0)
            cells[ID] = table.sheet.columns.column[k].text;
    for (size_t r = 0; r < table.sheet.rows; r++) {
        edit_row row = {.line = table.line[r]};
        for (size_t f = 0; f < FIELD_COUNT; f++)
            row.cell[f] = cells[f] ? cells[f][r] : "";
        TPK_TRY(read_row(&row, error));
        if (row.edit.is_hidden || row.edit.is_required)
            TPK_APPEND(arena, rows->item, rows->count, row);
    }
    return arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}

tpk_status tpk_check_label_edits(const char *text, tpk_arena *scratch, tpk_error *error)
{
    return *text ? read_rows(text, FIELDS[ID], scratch, &(edit_rows){0}, error) : TPK_OK;
}

/* ---- Applying ---- */

typedef struct editor {
    tpk_scene *scene;
    tpk_label_edit *of_region, *of_group;
    bool *picked;
} editor;

/* Gives the scene labels and names of groups that it may change. */
static void copy_texts(tpk_scene *scene)
{
    const tpk_columns given = scene->labels;
    scene->labels = (tpk_columns){0};
    for (size_t k = 0; k < given.count || k == 0; k++) {
        const tpk_column copy = {
            .name = "", .unit = "", .text = TPK_NEW(scene->arena, const char *, scene->count)};
        for (size_t i = 0; copy.text && i < scene->count; i++)
            copy.text[i] = given.count ? given.column[k].text[i] : "";
        TPK_APPEND(scene->arena, scene->labels.column, scene->labels.count, copy);
    }
    if (scene->groups.count)
        scene->groups.name = tpk_arena_copy(scene->arena, (const void *)scene->groups.name,
                                            scene->groups.count, sizeof *scene->groups.name);
}

static void reword(tpk_scene *scene, size_t region, const char *text)
{
    for (size_t k = 0; k < scene->labels.count; k++)
        scene->labels.column[k].text[region] = text;
}

/* Returns how many regions the row names. */
static size_t edit_regions(const editor *e, const tpk_scene *original, const edit_row *row)
{
    memset(e->picked, 0, original->count * sizeof *e->picked);
    if (!tpk_pick_by_key(original, row->cell[ID], e->picked))
        tpk_pick_named(original, row->cell[ID], e->picked);
    size_t count = 0;
    for (size_t i = 0; i < original->count; i++) {
        if (!e->picked[i])
            continue;
        count++;
        e->of_region[i] = row->edit;
        if (*row->cell[TEXT])
            reword(e->scene, i, row->cell[TEXT]);
    }
    return count;
}

static size_t edit_group(const editor *e, const tpk_scene *original, const edit_row *row)
{
    for (size_t g = 0; g < original->groups.count; g++) {
        if (!tpk_same_word(original->groups.name[g], row->cell[GROUP]))
            continue;
        e->of_group[g] = row->edit;
        if (*row->cell[TEXT])
            e->scene->groups.name[g] = row->cell[TEXT];
        return 1;
    }
    return 0;
}

static tpk_status apply_rows(const editor *e, const tpk_scene *original, edit_rows rows,
                             tpk_error *error)
{
    tpk_examples unknown = {.text.arena = original->arena};
    for (size_t k = 0; k < rows.count; k++) {
        const edit_row *row = &rows.item[k];
        const size_t count = (*row->cell[ID] ? edit_regions : edit_group)(e, original, row);
        if (count > 1 && row->edit.is_required)
            return TPK_FAIL(
                error, TPK_ERROR_INVALID,
                "`label_edits`, line %zu: %zu regions are called \"%.60s\"; give the id "
                "of one",
                row->line, count, row->cell[ID]);
        if (!count)
            tpk_add_example(&unknown, *row->cell[ID] ? row->cell[ID] : row->cell[GROUP]);
    }
    if (unknown.count)
        tpk_warn(original->warnings, original->arena,
                 tpk_print(original->arena, "`label_edits` has %zu row%s of no region or group: %s",
                           unknown.count, tpk_plural(unknown.count), tpk_string(&unknown.text)));
    return TPK_OK;
}

tpk_status tpk_edit_labels(tpk_scene *scene, tpk_error *error)
{
    const char *named = scene->style->named, *table = scene->style->label_edits;
    edit_rows rows = {0};
    if (table && *table)
        TPK_TRY(read_rows(table, scene->ids.name, scene->arena, &rows, error));
    if (!rows.count && !(named && *named))
        return TPK_OK;
    const tpk_scene original = *scene;
    const editor e = {.scene = scene,
                      .of_region = TPK_NEW(scene->arena, tpk_label_edit, scene->count),
                      .of_group = TPK_NEW(scene->arena, tpk_label_edit, scene->groups.count),
                      .picked = TPK_NEW(scene->arena, bool, scene->count)};
    copy_texts(scene);
    if (scene->arena->failed || !scene->labels.column)
        return TPK_OUT_OF_MEMORY(error);
    if (named && *named) {
        TPK_TRY(tpk_pick_list(&original, "named", named, e.picked, error));
        for (size_t i = 0; i < scene->count; i++)
            e.of_region[i] =
                (tpk_label_edit){.is_required = e.picked[i],
                                 .is_hidden = !e.picked[i] && !tpk_is_highlighted(scene, i)};
    }
    TPK_TRY(apply_rows(&e, &original, rows, error));
    scene->edits = (tpk_label_edits){.of_region = e.of_region, .of_group = e.of_group};
    for (size_t i = 0; i < scene->count; i++) {
        if (e.of_region[i].is_hidden)
            reword(scene, i, "");
        else if (e.of_region[i].is_required && !*scene->labels.column->text[i])
            reword(scene, i, tpk_name_of(scene->names, i, scene->arena));
    }
    return TPK_OK;
}
