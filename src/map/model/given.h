/* A layout that the caller gives, in place of one that a solver finds: a row for each circle of
 * each frame, or for each tile. */
#ifndef TPK_MAP_GIVEN_H
#define TPK_MAP_GIVEN_H

#include "base/error.h"
#include "base/grid.h"
#include "base/text.h"

/* The arguments of tpk_map_set_layout(). */
typedef struct tpk_layout_rows {
    size_t count;
    const int32_t *region;
    const char *const *frame;
    const double *xy, *radius, *cells;
    const char *grid;
} tpk_layout_rows;

typedef struct tpk_given_row {
    uint32_t region, frame;
    vec2 position;
    double radius; /* NaN if it is not known */
    tpk_cell_number cell;
} tpk_given_row;

/* `count` is 0 if no layout is given. */
typedef struct tpk_given {
    tpk_given_row *row;
    size_t count;
    const char **frame_name;
    size_t frame_count;
    bool has_positions, has_cells;
    bool is_mosaic; /* some region has several cells in one frame */
    unsigned tiles; /* a bit for each shape that the rows name, or that their positions fit best */
} tpk_given;

/* `inner` has the model's number of each of the caller's regions. Those from `drawn` on are passed
 * over. */
tpk_status tpk_given_init(tpk_given *given, tpk_layout_rows rows, const uint32_t *inner,
                          size_t region_count, size_t drawn, tpk_arena *arena, tpk_error *error);

/* The shape of its tiles: the wanted one if that fits, and squares as the last resort. */
tpk_symbol tpk_given_tile(const tpk_given *given, tpk_symbol wanted);

/* One bit for each shape of tile that the positions and cells of the rows fit best. */
unsigned tpk_tiles_shown_by_positions(const tpk_given *given);

/* The last frame of that name, or SIZE_MAX. */
size_t tpk_find_given_frame(const tpk_given *given, const char *name);

#endif
