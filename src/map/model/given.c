#include "given.h"

#include <string.h>

#include "base/error.h"

static const double FARTHEST_CELL = 1e8;
static const double SAME_DIRECTION = 1e-4; /* in radians */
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

static uint32_t number_frame(tpk_given *given, const char *name, tpk_arena *arena)
{
    const size_t known = tpk_find_given_frame(given, name);
    if (known != SIZE_MAX)
        return (uint32_t)known;
    TPK_APPEND(arena, given->frame_name, given->frame_count, tpk_print(arena, "%s", name));
    return (uint32_t)given->frame_count - 1;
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

/* A few tiles may have been moved by hand, and have kept their old positions. */
static tpk_symbol tile_shown_by_positions(const tpk_given *given)
{
    static const tpk_symbol tiles[] = {TPK_SQUARE, TPK_HEXAGON, TPK_FLAT_HEXAGON};
    tpk_symbol best = TPK_NO_SYMBOL;
    size_t most = (given->count - 1) / 2;
    for (size_t k = 0; k < TPK_LENGTH_OF(tiles); k++) {
        const size_t votes = votes_for(given, tiles[k]);
        if (votes > most) {
            most = votes;
            best = tiles[k];
        }
    }
    return best;
}

static void add_row(tpk_given *given, tpk_layout_rows rows, size_t k, const numbering *cells,
                    tpk_arena *arena)
{
    const vec2 cell = pair_at(rows.cells, k);
    if (rows.region[k] < 0 || is_absent(rows.cells ? cell : pair_at(rows.xy, k)))
        return;
    tpk_given_row *row = &given->row[given->count++];
    *row = (tpk_given_row){
        .region = (uint32_t)rows.region[k],
        .frame = number_frame(given, rows.frame && rows.frame[k] ? rows.frame[k] : "", arena),
        .position = pair_at(rows.xy, k),
        .radius = rows.radius ? rows.radius[k] : NAN};
    if (rows.cells)
        row->cell = (tpk_cell_number){.row = cells->row_sign * (int32_t)cell.x + cells->offset.row,
                                      .column = (int32_t)cell.y + cells->offset.column};
}

tpk_status tpk_given_init(tpk_given *given, tpk_layout_rows rows, size_t region_count,
                          tpk_arena *arena, tpk_error *error)
{
    *given = (tpk_given){0};
    if (!rows.count)
        return TPK_OK;
    const numbering *cells = numbering_named(rows.grid);
    if (!rows.region || (!rows.xy && !rows.cells))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "a layout needs x and y, or row and column");
    if (!cells)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "the layout's grid \"%.40s\" is none of square, hexagon, hexagon-flat, "
                        "odd-r, even-r, odd-q and even-q",
                        rows.grid);
    *given = (tpk_given){.row = TPK_NEW(arena, tpk_given_row, rows.count),
                         .has_positions = rows.xy != NULL,
                         .has_cells = rows.cells != NULL,
                         .tile = rows.cells ? cells->tile : TPK_NO_SYMBOL};
    for (size_t k = 0; k < rows.count && !arena->failed; k++) {
        TPK_TRY(check_row(rows, k, region_count, error));
        add_row(given, rows, k, cells, arena);
        if (given->frame_count > MOST_FRAMES)
            return TPK_FAIL(error, TPK_ERROR_LIMIT, "the layout has more than %d frames",
                            MOST_FRAMES);
    }
    if (!given->count && !arena->failed)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "the layout places none of the map's regions");
    if (!given->tile && rows.xy && rows.cells && !arena->failed)
        given->tile = tile_shown_by_positions(given);
    return TPK_OK;
}
