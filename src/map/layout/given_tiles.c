/* The tiles of a given layout. Of equal tiles, those of its first frame count. */
#include <string.h>

#include "base/invariant.h"
#include "layouts.h"
#include "map/read/key_columns.h"
#include "map/tiles/mending.h"

static const double MOST_GROWTH = 2; /* of all the tiles, and its inverse the least */

/* The box round a layout that is to be mended */
static const double MOST_CELLS_PER_TILE = 50, SPARE_CELLS = 4e6;
static const double LEAST_MARGIN = 8;

static tpk_status check_grid(tpk_model *model, tpk_arena *scratch)
{
    const tpk_given *given = &model->given;
    if (!given->has_cells)
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID,
                        "the layout has no rows and columns, so a `grid` cannot apply");
    const tpk_symbol own = tpk_given_tile(given, tpk_tile_shape(model));
    if (own != tpk_tile_shape(model))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "the layout's `grid` is %s, and not %s",
                        tpk_grid_name(own), tpk_grid_name(tpk_tile_shape(model)));
    if (own == TPK_SQUARE && given->tiles != 1U << own && model->settings.grid == TPK_GRID_NONE)
        tpk_warn(&model->warnings, scratch,
                 "the layout does not say what its tiles are, so they are squares; `grid` hexagon "
                 "or hexagon-flat changes that");
    return TPK_OK;
}

/* With the key that a file is likely to have for it. */
static const char *full_name(const tpk_model *model, size_t region, tpk_arena *scratch)
{
    const tpk_column *keys = tpk_find_keys(model, scratch);
    const char *name = tpk_name_of(tpk_region_names(model, scratch), region, scratch);
    if (!keys || strcmp(keys->text[region], name) == 0)
        return tpk_print(scratch, "\"%s\"", name);
    return tpk_print(scratch, "\"%s\" (%s)", name, keys->text[region]);
}

typedef struct given_cells {
    tpk_owned_cell *cell; /* sorted, and each once */
    size_t count;
} given_cells;

/* `count` gets the cells of each region. */
static tpk_status list_cells(tpk_model *model, size_t layout, given_cells *found, uint32_t *count,
                             tpk_arena *scratch)
{
    const tpk_given *given = &model->given;
    const tpk_symbol tile = tpk_tile_shape(model);
    const size_t frame = tpk_layout_count(model) > 1 ? tpk_given_frame_for(model, layout) : 0;
    const bool is_flipped = tpk_style_of(model).flip_y;
    size_t listed = 0;
    *found = (given_cells){0};
    for (const tpk_given_row *r = given->row; r < given->row + given->count; r++) {
        const tpk_address upright = tpk_address_of(tile, r->cell);
        const tpk_owned_cell cell = {is_flipped ? tpk_mirrored(tile, upright) : upright, r->region};
        if (r->frame == frame)
            TPK_APPEND(scratch, found->cell, listed, cell);
    }
    TPK_TRY(tpk_check_memory(model, scratch));
    tpk_sort_cells(found->cell, listed);
    for (const tpk_owned_cell *c = found->cell; c < found->cell + listed; c++) {
        const bool is_taken =
            c > found->cell && memcmp(&c[-1].address, &c->address, sizeof c->address) == 0;
        if (is_taken && c[-1].region != c->region)
            return TPK_FAIL(
                &model->error, TPK_ERROR_INVALID, "the layout has %.100s and %.100s on one cell",
                full_name(model, c[-1].region, scratch), full_name(model, c->region, scratch));
        count[c->region] += !is_taken;
        if (!is_taken)
            found->cell[found->count++] = *c;
    }
    return TPK_OK;
}

tpk_status tpk_count_given_tiles(tpk_model *model, size_t layout, uint32_t *count,
                                 tpk_arena *scratch)
{
    TPK_TRY(check_grid(model, scratch));
    return list_cells(model, layout, &(given_cells){0}, count, scratch);
}

/* Tells what is about to change, and whether any count does. */
static tpk_status report_changes(tpk_model *model, const size_t *first, const uint32_t *count,
                                 bool *counts_change, tpk_arena *scratch)
{
    const size_t regions = model->regions.count;
    const tpk_column *names = tpk_region_names(model, scratch);
    uint32_t *lacking = TPK_NEW(scratch, uint32_t, regions);
    tpk_examples changed = {.text.arena = scratch};
    size_t lacking_count = 0;
    double before = 0, kept = 0, largest = 0;
    for (uint32_t i = 0; lacking && i < regions; i++) {
        const size_t wanted = first[i + 1] - first[i];
        before += count[i];
        kept += wanted ? count[i] : 0;
        largest = greater(largest, fabs((double)wanted - count[i]));
        if (wanted && !count[i])
            lacking[lacking_count++] = i;
        else if (wanted != count[i])
            tpk_add_example(&changed, tpk_name_of(names, i, scratch));
    }
    if (!lacking)
        return TPK_OUT_OF_MEMORY(&model->error);
    TPK_TRY(tpk_report_lacking(model, lacking, lacking_count, scratch));
    const double after = (double)first[regions];
    if (after > MOST_GROWTH * kept || before > MOST_GROWTH * after)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT,
                        "the layout's %.0f tiles are too unlike the %.0f that are wanted; mending "
                        "needs half to twice as many; lay out anew, or keep them "
                        "with `mend` false",
                        before, after);
    if (changed.count)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "mended the layout's count of tiles for %zu region%s: %s",
                           changed.count, tpk_plural(changed.count), tpk_string(&changed.text)));
    *counts_change = largest > 0;
    return TPK_OK;
}

static tpk_status mend(tpk_model *model, const tpk_tiling *tiling, given_cells *cells,
                       tpk_arena *scratch)
{
    const size_t wanted = tiling->first_tile[model->regions.count];
    box bounds = empty_box();
    for (const tpk_owned_cell *c = cells->cell; c < cells->cell + cells->count; c++)
        bounds = box_union(bounds, disc_box((vec2){c->address.column, c->address.row}, 0));
    bounds = widened(bounds, LEAST_MARGIN + ceil(sqrt((double)wanted) / 2));
    if (box_area(bounds) > MOST_CELLS_PER_TILE * (double)wanted + SPARE_CELLS)
        return TPK_FAIL(
            &model->error, TPK_ERROR_LIMIT,
            "the layout's tiles lie too far apart to be mended; move them closer, or lay out anew");
    tpk_board board;
    tpk_owned_cell *mended = TPK_NEW(scratch, tpk_owned_cell, wanted);
    if (!mended || !tpk_board_init(&board, tiling->tile, bounds, scratch))
        return TPK_OUT_OF_MEMORY(&model->error);
    for (const tpk_owned_cell *c = cells->cell; c < cells->cell + cells->count; c++)
        board.owner[tpk_cell_at(&board, c->address)] = c->region;
    tpk_mend_tiles(tiling, &board, model->sizes.tiles.is_mosaic, scratch);
    TPK_TRY(tpk_check_memory(model, scratch));
    *cells = (given_cells){.cell = mended};
    for (uint32_t cell = 0; cell < tpk_cell_count(&board); cell++)
        if (tpk_is_land(board.owner[cell])) {
            TPK_ASSERT(cells->count < wanted);
            mended[cells->count++] =
                (tpk_owned_cell){tpk_address_at(&board, cell), board.owner[cell]};
        }
    return TPK_OK;
}

tpk_status tpk_take_given_tiles(tpk_model *model, size_t layout, tpk_address *tiles,
                                tpk_arena *scratch)
{
    const tpk_tiling tiling = tpk_tiling_of(model, layout, scratch);
    uint32_t *count = TPK_NEW(scratch, uint32_t, model->regions.count);
    size_t *next = tpk_arena_copy(scratch, tiling.first_tile, model->regions.count, sizeof *next);
    TPK_TRY(tpk_check_memory(model, scratch));
    given_cells cells;
    bool counts_change = false;
    TPK_TRY(list_cells(model, layout, &cells, count, scratch));
    TPK_TRY(report_changes(model, tiling.first_tile, count, &counts_change, scratch));
    if (counts_change)
        TPK_TRY(mend(model, &tiling, &cells, scratch));
    for (const tpk_owned_cell *c = cells.cell; c < cells.cell + cells.count; c++) {
        TPK_ASSERT(next[c->region] < tiling.first_tile[c->region + 1]);
        tiles[next[c->region]++] = c->address;
    }
    return TPK_OK;
}
