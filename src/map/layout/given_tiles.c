/* The tiles of a given layout. Those of its first frame count. */
#include <string.h>

#include "base/invariant.h"
#include "layouts.h"
#include "map/read/key_columns.h"
#include "map/tiles/mending.h"

static const double MOST_GROWTH = 2;    /* of all the tiles, and its inverse the least */
static const double MOST_MENDING = 2e8; /* the tiles, times the largest change of a count */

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

/* `count` gets the cells of each region. */
static tpk_status fill_board(tpk_model *model, tpk_board *board, uint32_t *count)
{
    const tpk_given *given = &model->given;
    const bool is_flipped = tpk_style_of(model).flip_y;
    for (const tpk_given_row *r = given->row; r < given->row + given->count; r++) {
        const tpk_address upright = tpk_address_of(board->tile, r->cell);
        const uint32_t cell =
            tpk_cell_at(board, is_flipped ? tpk_mirrored(board->tile, upright) : upright);
        const uint32_t holder = board->cell[cell].owner;
        if (board->arena->failed)
            return TPK_OUT_OF_MEMORY(&model->error);
        if (r->frame > 0 || holder == r->region)
            continue;
        if (holder != TPK_SEA) {
            return TPK_FAIL(
                &model->error, TPK_ERROR_INVALID, "the layout has %.100s and %.100s on one cell",
                full_name(model, holder, board->arena), full_name(model, r->region, board->arena));
        }
        board->cell[cell].owner = r->region;
        count[r->region]++;
    }
    return TPK_OK;
}

tpk_status tpk_count_given_tiles(tpk_model *model, uint32_t *count, tpk_arena *scratch)
{
    TPK_TRY(check_grid(model, scratch));
    tpk_board board = tpk_new_board(tpk_tile_shape(model), scratch);
    return scratch->failed ? TPK_OUT_OF_MEMORY(&model->error) : fill_board(model, &board, count);
}

/* Tells what is about to change, and whether any count does. */
static tpk_status report_changes(tpk_model *model, const uint32_t *count, bool *counts_change,
                                 tpk_arena *scratch)
{
    const size_t *first = model->sizes.tiles.first, regions = model->regions.count;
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
    if (after > MOST_GROWTH * kept || before > MOST_GROWTH * after ||
        largest * after > MOST_MENDING)
        return TPK_FAIL(&model->error, TPK_ERROR_LIMIT,
                        "the layout's %.0f tiles are too unlike the %.0f that are wanted to be "
                        "mended; lay out anew, or keep them with `mend` false",
                        before, after);
    if (changed.count)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "mended the layout's count of tiles for %zu region%s: %s",
                           changed.count, tpk_plural(changed.count), tpk_string(&changed.text)));
    *counts_change = model->sizes.tiles.is_mosaic && largest > 0;
    return TPK_OK;
}

tpk_status tpk_take_given_tiles(tpk_model *model, tpk_address *tiles, tpk_arena *scratch)
{
    const tpk_tiling tiling = tpk_tiling_of(model, scratch);
    tpk_board board = tpk_new_board(tiling.tile, scratch);
    uint32_t *count = TPK_NEW(scratch, uint32_t, model->regions.count);
    size_t *next = tpk_arena_copy(scratch, tiling.first_tile, model->regions.count, sizeof *next);
    if (scratch->failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    bool counts_change = false;
    TPK_TRY(fill_board(model, &board, count));
    TPK_TRY(report_changes(model, count, &counts_change, scratch));
    tpk_mend_tiles(&tiling, &board, counts_change);
    if (scratch->failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    for (const tpk_cell *c = board.cell + 1; c < board.cell + board.cell_count; c++)
        if (c->owner != TPK_SEA) {
            TPK_ASSERT(next[c->owner] < tiling.first_tile[c->owner + 1]);
            tiles[next[c->owner]++] = c->address;
        }
    return TPK_OK;
}
