/* A layout as CSV, with a line for each circle of each frame or for each tile, and its edges. */
#include <string.h>

#include "map/read/saved_layout.h"
#include "output.h"

enum { PIECE_SIZE = 1 << 16 };

/* No cell can run as a formula in a spreadsheet, or steer a terminal. */
static void put_cell(tpk_text *out, const char *text, char after)
{
    text = text ? text : "";
    const size_t length = strlen(text);
    const bool is_quoted =
        strpbrk(text, ",;\"\t\r\n") || (length && (*text == ' ' || text[length - 1] == ' '));
    tpk_put_bytes(out, "\"", is_quoted);
    tpk_put_bytes(out, "'", tpk_looks_like_formula(text));
    for (const char *c = text; *c; c++) {
        const bool is_control = tpk_is_escaped_in_csv((unsigned char)*c);
        if (is_control)
            tpk_put(out, "%.*s\\x%02x", (int)(c - text), text, (unsigned)*c);
        else if (*c == '"')
            tpk_put(out, "%.*s\"\"", (int)(c - text), text);
        text = is_control || *c == '"' ? c + 1 : text;
    }
    tpk_put_bytes(out, text, strlen(text));
    tpk_put_bytes(out, (char[]){'"', after} + !is_quoted, 1U + is_quoted);
}

static void put_number(tpk_text *out, double number, char after)
{
    char numeral[TPK_NUMERAL_SIZE + 1];
    tpk_format_number(number, numeral);
    const size_t length = strlen(numeral);
    numeral[length] = after;
    tpk_put_bytes(out, numeral, length + 1);
}

/* The layout's own columns, in their order, and then one of the caller's. */
typedef enum content { X, Y, RADIUS, FRAME, ROW, COLUMN, GRID, KEY, CALLERS } content;
static const char *const OWN_NAMES[] = {"x",   "y",      "r",    "frame",
                                        "row", "column", "grid", TPK_MADE_KEYS};

typedef struct field {
    const char *name;
    content content;
    const char *const *const *cells; /* of each frame */
} field;

typedef struct writer {
    tpk_model *model;
    tpk_text *out;
    tpk_arena *scratch;
    tpk_csv_table table;
    field *field;
    size_t field_count;
    const char *const *keys; /* by the caller's region */
} writer;

static const char *unused_name(const writer *w, const char *name)
{
    name = tpk_print(w->scratch, "input_%s", name);
    for (size_t k = 0; k < w->table.column_count && !w->scratch->failed; k++)
        if (tpk_same_word(w->table.names[k], name))
            return unused_name(w, name);
    return name;
}

/* The caller's columns stay in their order. Ours take the places that are held for them, and follow
 * otherwise. `wanted` flags ours. */
static void plan_fields(writer *w, bool *wanted)
{
    for (size_t k = 0; k < w->table.column_count; k++) {
        field f = {w->table.names[k], CALLERS, w->table.columns + k * w->table.frame_count};
        for (content c = X; c < CALLERS && !*f.cells; c++)
            if (wanted[c] && tpk_same_word(f.name, OWN_NAMES[c])) {
                f = (field){OWN_NAMES[c], c, NULL};
                wanted[c] = false;
                break;
            }
        if (f.content == CALLERS && tpk_is_reserved_name(f.name))
            f.name = unused_name(w, f.name);
        TPK_APPEND(w->scratch, w->field, w->field_count, f);
    }
    for (content c = X; c < CALLERS; c++)
        if (wanted[c])
            TPK_APPEND(w->scratch, w->field, w->field_count, ((field){OWN_NAMES[c], c, NULL}));
}

static tpk_status pass_on(const writer *w, size_t least_size)
{
    if (!w->table.write || w->out->length < least_size)
        return TPK_OK;
    TPK_TRY(tpk_check_memory(w->model, w->out->arena));
    if (w->table.write(w->table.user, w->out->bytes, w->out->length))
        return TPK_FAIL(&w->model->error, TPK_ERROR_CANCELLED, "the writing was cancelled");
    tpk_cut_back(w->out, 0);
    return TPK_OK;
}

static tpk_status put_line(const writer *w, size_t frame, size_t region, const double *numbers)
{
    for (const field *f = w->field; f < w->field + w->field_count; f++) {
        const char after = f + 1 < w->field + w->field_count ? ',' : '\n';
        if (f->content == CALLERS)
            put_cell(w->out, f->cells[frame] ? f->cells[frame][region] : NULL, after);
        else if (f->content == FRAME || f->content == KEY)
            put_cell(w->out, f->content == KEY ? w->keys[region] : w->table.frames[frame], after);
        else if (f->content == GRID)
            put_cell(w->out, tpk_grid_name(tpk_tile_shape(w->model)), after);
        else
            put_number(w->out, numbers[f->content], after);
    }
    return pass_on(w, PIECE_SIZE);
}

static tpk_status put_frame(const writer *w, size_t frame, tpk_arena *scratch)
{
    tpk_model *model = w->model;
    const tpk_span shown = tpk_shown_layouts(model);
    const size_t layout = fewer(shown.first + frame, shown.end - 1);
    tpk_numbers xy = {0}, radii = {0}, tiles = {0};
    TPK_TRY(tpk_find_field(model, TPK_FIELD_POSITIONS, layout, scratch, &xy));
    TPK_TRY(tpk_find_field(model, TPK_FIELD_RADII, layout, scratch, &radii));
    TPK_TRY(tpk_find_field(model, TPK_FIELD_TILES, layout, scratch, &tiles));
    TPK_TRY(tpk_check_memory(model, scratch));
    for (size_t at = 0; at < tiles.count; at += TPK_TILE_FIELDS) {
        const double *tile = tiles.value + at;
        const size_t region = (size_t)tile[TPK_TILE_REGION];
        const double numbers[] = {[X] = tile[TPK_TILE_X],
                                  [Y] = tile[TPK_TILE_Y],
                                  [RADIUS] = radii.value[region],
                                  [ROW] = tile[TPK_TILE_ROW],
                                  [COLUMN] = tile[TPK_TILE_COLUMN]};
        TPK_TRY(put_line(w, frame, region, numbers));
    }
    for (size_t i = 0; !tpk_tile_shape(model) && i < model->regions.count; i++) {
        const size_t region = model->region_order.outer[i];
        const double numbers[CALLERS] = {xy.value[2 * region], xy.value[2 * region + 1],
                                         radii.value[region]};
        TPK_TRY(put_line(w, frame, region, numbers));
    }
    return TPK_OK;
}

const char **tpk_list_keys(const tpk_model *model, const tpk_column *keys, tpk_arena *arena)
{
    tpk_text all = {.arena = arena};
    const char **list = keys->text ? TPK_NEW(arena, const char *, model->region_order.count) : NULL;
    for (size_t i = 0; list && i < model->region_order.count; i++)
        tpk_put_bytes(&all, keys->text[i], strlen(keys->text[i]) + 1);
    const char *next = all.bytes;
    for (size_t i = 0; list && i < model->region_order.count && !arena->failed;
         i++, next += strlen(next) + 1)
        list[model->region_order.outer[i]] = next;
    return list;
}

static tpk_csv_table table_of_keys(const writer *w)
{
    static const char *const names[] = {"id"};
    const size_t frames = tpk_shown_layouts(w->model).end - tpk_shown_layouts(w->model).first;
    const char *const **columns = TPK_NEW(w->scratch, const char *const *, frames);
    const char **frame_names = TPK_NEW(w->scratch, const char *, frames);
    for (size_t f = 0; f < frames && !w->scratch->failed; f++) {
        columns[f] = w->keys;
        frame_names[f] = frames > 1 ? tpk_size_columns(w->model).column[f].name : "";
    }
    return (tpk_csv_table){.names = names,
                           .columns = columns,
                           .column_count = 1,
                           .frames = frame_names,
                           .frame_count = frames};
}

/* Tiles that all stand in one line, for example, fit more than one grid. */
static tpk_status check_grid_is_evident(tpk_model *model, tpk_arena *scratch, bool *is_evident)
{
    tpk_numbers tiles = {0};
    TPK_TRY(
        tpk_find_field(model, TPK_FIELD_TILES, tpk_shown_layouts(model).first, scratch, &tiles));
    tpk_given saved = {.count = tiles.count / TPK_TILE_FIELDS};
    saved.row = TPK_NEW(scratch, tpk_given_row, saved.count);
    TPK_TRY(tpk_check_memory(model, scratch));
    for (size_t k = 0; k < saved.count; k++) {
        const double *tile = tiles.value + k * TPK_TILE_FIELDS;
        saved.row[k] = (tpk_given_row){
            .position = {tile[TPK_TILE_X], tile[TPK_TILE_Y]},
            .cell = {.row = (int32_t)tile[TPK_TILE_ROW], .column = (int32_t)tile[TPK_TILE_COLUMN]}};
    }
    *is_evident = tpk_tiles_shown_by_positions(&saved) == 1U << tpk_tile_shape(model);
    return TPK_OK;
}

tpk_status tpk_put_layout_csv(tpk_model *model, const tpk_csv_table *table, tpk_text *out,
                              tpk_arena *scratch)
{
    TPK_TRY(tpk_require_layout(model, 0));
    writer w = {.model = model, .out = out, .scratch = scratch};
    /* Regions that share a key can be told apart by their order, but not those of a mosaic. */
    const bool needs_keys = !table || model->sizes.tiles.is_mosaic;
    const tpk_column keys = needs_keys ? tpk_region_keys(model, scratch) : (tpk_column){.name = ""};
    w.keys = tpk_list_keys(model, &keys, scratch);
    w.table = table ? *table : table_of_keys(&w);
    TPK_TRY(tpk_check_memory(model, scratch));
    const bool has_tiles = tpk_tile_shape(model) != TPK_NO_SYMBOL;
    bool is_grid_evident = true;
    if (has_tiles)
        TPK_TRY(check_grid_is_evident(model, scratch, &is_grid_evident));
    plan_fields(&w, (bool[]){[X] = true,
                             [Y] = true,
                             [RADIUS] = true,
                             [FRAME] = w.table.frame_count > 1,
                             [ROW] = has_tiles,
                             [COLUMN] = has_tiles,
                             [GRID] = !is_grid_evident,
                             [KEY] = table && strcmp(keys.name, TPK_MADE_KEYS) == 0});
    TPK_TRY(tpk_check_memory(model, scratch));
    for (size_t k = 0; k < w.field_count; k++)
        put_cell(out, w.field[k].name, k + 1 < w.field_count ? ',' : '\n');
    for (size_t frame = 0; frame < w.table.frame_count; frame++) {
        tpk_arena own = tpk_new_arena(model);
        TPK_TRY(tpk_end_work(model, &own, put_frame(&w, frame, &own)));
    }
    return pass_on(&w, 1);
}

tpk_status tpk_put_edges_csv(tpk_model *model, const char *const *ids, tpk_text *out)
{
    TPK_TRY(tpk_require_geography(model));
    const tpk_edge_list edges = model->geography.edges;
    tpk_put(out, "source,target,weight\n");
    for (const tpk_edge *e = edges.edge; e < edges.edge + edges.count; e++) {
        put_cell(out, ids[model->region_order.outer[e->i]], ',');
        put_cell(out, ids[model->region_order.outer[e->j]], ',');
        put_number(out, e->weight, '\n');
    }
    return TPK_OK;
}
