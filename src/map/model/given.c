#include "given.h"

#include <string.h>

#include "base/error.h"

static const double FARTHEST_CELL = 1e8;
static const double SAME_DIRECTION = 1e-4; /* in radians */
static const double SAME_SIZE = 1e-3;
enum { MOST_FRAMES = 10000 };

/* A way to number cells. HexJSON counts rows upwards, and shifts flat hexagons upwards. */
typedef struct numbering {
    const char *name;
    tpk_symbol tile;
    int32_t row_sign;
    tpk_cell_number offset;
} numbering;

static const numbering NUMBERINGS[] = {
    {"", TPK_NO_SYMBOL, 1, {0, 0}},           {"square", TPK_SQUARE, 1, {0, 0}},
    {"hexagon", TPK_HEXAGON, 1, {0, 0}},      {"hexagon-flat", TPK_FLAT_HEXAGON, 1, {0, 0}},
    {"odd-r", TPK_HEXAGON, -1, {0, 0}},       {"even-r", TPK_HEXAGON, -1, {.row = 1}},
    {"even-q", TPK_FLAT_HEXAGON, -1, {0, 0}}, {"odd-q", TPK_FLAT_HEXAGON, -1, {.column = 1}}};

static const numbering *numbering_named(const char *name)
{
    for (size_t k = 0; k < TPK_LENGTH_OF(NUMBERINGS); k++)
        if (tpk_same_word(NUMBERINGS[k].name, name ? name : ""))
            return &NUMBERINGS[k];
    return NULL;
}

size_t tpk_find_given_frame(const tpk_given *given, const char *name)
{
    for (size_t k = given->frame_count; k-- > 0;)
        if (strcmp(given->frame_name[k], name) == 0)
            return k;
    return SIZE_MAX;
}

static bool is_cell_number(double number)
{
    return fabs(number) <= FARTHEST_CELL && number == floor(number);
}

static vec2 pair_at(const double *pairs, size_t k)
{
    return pairs ? (vec2){pairs[2 * k], pairs[2 * k + 1]} : (vec2){NAN, NAN};
}

static bool is_absent(vec2 pair) { return isnan(pair.x) || isnan(pair.y); }

static tpk_status check_row(tpk_layout_rows rows, size_t k, size_t region_count, tpk_error *error)
{
    const vec2 xy = pair_at(rows.xy, k), cell = pair_at(rows.cells, k);
    if (rows.region[k] >= 0 && (size_t)rows.region[k] >= region_count)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the layout names region %d, but there are %zu",
                        (int)rows.region[k], region_count);
    if (fabs(xy.x) > TPK_MAX_MAGNITUDE || fabs(xy.y) > TPK_MAX_MAGNITUDE)
        return TPK_FAIL(error, TPK_ERROR_LIMIT, "the layout has a coordinate beyond %g",
                        TPK_MAX_MAGNITUDE);
    if (rows.radius && (rows.radius[k] < 0 || rows.radius[k] > TPK_MAX_MAGNITUDE))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the layout has a radius of %g", rows.radius[k]);
    if (!is_absent(cell) && !(is_cell_number(cell.x) && is_cell_number(cell.y)))
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "the layout has row %.10g and column %.10g; both must be whole numbers of "
                        "at most %g",
                        cell.x, cell.y, FARTHEST_CELL);
    return TPK_OK;
}

/* How many rows stand in the direction from the one before that this grid would give them. */
static size_t votes_for(const tpk_given *given, tpk_symbol tile)
{
    size_t votes = 0;
    for (const tpk_given_row *r = given->row + 1; r < given->row + given->count; r++) {
        const vec2 seen = subtract(r->position, r[-1].position);
        const vec2 step = subtract(tpk_centre_at(tile, tpk_address_of(tile, r->cell)),
                                   tpk_centre_at(tile, tpk_address_of(tile, r[-1].cell)));
        const double askew = fabs(seen.x * step.y) - fabs(seen.y * step.x);
        votes += fabs(askew) < SAME_DIRECTION * length(seen) * length(step);
    }
    return votes;
}

static const tpk_symbol TILES[] = {TPK_SQUARE, TPK_HEXAGON, TPK_FLAT_HEXAGON};

/* A few tiles may have been moved by hand, and have kept their old positions. */
unsigned tpk_tiles_shown_by_positions(const tpk_given *given)
{
    unsigned best = 0;
    size_t most = given->count / 2;
    for (size_t k = 0; k < TPK_LENGTH_OF(TILES); k++) {
        const size_t votes = votes_for(given, TILES[k]);
        if (votes >= most)
            best = (votes > most ? 0 : best) | 1U << TILES[k];
        most = votes > most ? votes : most;
    }
    return best;
}

tpk_symbol tpk_given_tile(const tpk_given *given, tpk_symbol wanted)
{
    if (!given->has_cells || given->tiles & 1U << wanted)
        return wanted;
    for (size_t k = 0; k < TPK_LENGTH_OF(TILES); k++)
        if (given->tiles & 1U << TILES[k])
            return TILES[k];
    return wanted ? wanted : TPK_SQUARE;
}

/* Tiles are all of one size, so circles with columns that are called row and col are none. */
static bool has_one_size(const tpk_given *given)
{
    for (const tpk_given_row *r = given->row; r < given->row + given->count; r++)
        if (fabs(r->radius - given->row->radius) > SAME_SIZE * r->radius)
            return false;
    return true;
}

/* A region that comes again under one name begins another frame of that name. Names under which no
 * region comes twice are no frames, but the user's own. */
static void number_frames(tpk_given *given, const char **name, size_t regions, tpk_arena *arena)
{
    uint32_t *after_last = TPK_NEW(arena, uint32_t, regions);
    bool is_series = false;
    for (size_t k = 0; after_last && k < given->count; k++) {
        if (given->frame_count > MOST_FRAMES)
            return;
        tpk_given_row *r = &given->row[k];
        size_t frame = tpk_find_given_frame(given, name[k] ? name[k] : "");
        const bool comes_again = name[k] && !given->has_cells && after_last[r->region] == frame + 1;
        if (frame == SIZE_MAX || comes_again) {
            frame = given->frame_count;
            TPK_APPEND(arena, given->frame_name, given->frame_count,
                       tpk_print(arena, "%s", name[k] ? name[k] : ""));
        }
        given->is_mosaic |= given->has_cells && after_last[r->region] == frame + 1;
        is_series |= after_last[r->region] && after_last[r->region] != frame + 1;
        r->frame = (uint32_t)frame;
        after_last[r->region] = r->frame + 1;
    }
    for (size_t k = 0; !is_series && given->frame_count && k < given->count; k++)
        given->row[k].frame = 0;
    given->frame_count = is_series ? given->frame_count : 1;
}

static tpk_given_row row_of(tpk_layout_rows rows, size_t k, const numbering *cells)
{
    const vec2 cell = pair_at(rows.cells, k);
    tpk_given_row row = {.position = pair_at(rows.xy, k),
                         .radius = rows.radius ? rows.radius[k] : NAN};
    if (rows.cells)
        row.cell = (tpk_cell_number){.row = cells->row_sign * (int32_t)cell.x + cells->offset.row,
                                     .column = (int32_t)cell.y + cells->offset.column};
    return row;
}

tpk_status tpk_given_init(tpk_given *given, tpk_layout_rows rows, const uint32_t *inner,
                          size_t region_count, size_t drawn, tpk_arena *arena, tpk_error *error)
{
    *given = (tpk_given){0};
    if (!rows.count)
        return TPK_OK;
    if (!rows.region || (!rows.xy && !rows.cells))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "a layout needs x and y, or row and column");
    const numbering *cells = numbering_named(rows.grid);
    if (!cells && !(rows.xy && rows.cells))
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "the layout's grid \"%.40s\" is none of square, hexagon, hexagon-flat, "
                        "odd-r, even-r, odd-q and even-q",
                        rows.grid);
    cells = cells ? cells : numbering_named("");
    given->row = TPK_NEW(arena, tpk_given_row, rows.count);
    const char **frame = TPK_NEW(arena, const char *, rows.count);
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    for (size_t k = 0; k < rows.count; k++) {
        TPK_TRY(check_row(rows, k, region_count, error));
        if (rows.region[k] < 0 || inner[rows.region[k]] >= drawn ||
            is_absent(pair_at(rows.cells ? rows.cells : rows.xy, k)))
            continue;
        frame[given->count] = rows.frame ? rows.frame[k] : NULL;
        given->row[given->count] = row_of(rows, k, cells);
        given->row[given->count++].region = inner[rows.region[k]];
    }
    if (!given->count)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the layout places none of the map's regions");
    given->has_cells = rows.cells && (cells->tile || !rows.xy || has_one_size(given));
    given->has_positions = rows.xy != NULL;
    given->tiles = cells->tile ? 1U << cells->tile : 0;
    if (given->has_cells && rows.xy && !given->tiles)
        given->tiles = tpk_tiles_shown_by_positions(given);
    number_frames(given, frame, drawn, arena);
    tpk_arena_give_back(arena, (void *)frame);
    if (given->frame_count > MOST_FRAMES)
        return TPK_FAIL(error, TPK_ERROR_LIMIT, "the layout has more than %d frames", MOST_FRAMES);
    return TPK_OK;
}
