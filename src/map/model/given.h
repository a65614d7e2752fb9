/* A layout that the caller gives, in place of one that a solver finds: a row for each circle of
 * each frame, or for each tile. */
#ifndef TPK_MAP_GIVEN_H
#define TPK_MAP_GIVEN_H

#include "map/geography/neighbours.h"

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
    tpk_symbol tile; /* that the rows name, or that their positions show; else TPK_NO_SYMBOL */
} tpk_given;

tpk_status tpk_given_init(tpk_given *given, tpk_layout_rows rows, size_t region_count,
                          tpk_arena *arena, tpk_error *error);

/* The frame of that name, or SIZE_MAX. */
size_t tpk_find_given_frame(const tpk_given *given, const char *name);

/* ---- lacking.c: the regions that a given layout lacks ---- */

typedef struct tpk_fitting {
    const tpk_regions *regions;
    tpk_adjacency neighbours;
    const vec2 *place;   /* of each region that is placed */
    const double *reach; /* from its place to its rim */
    bool *is_placed;
    double widest_water; /* between an island and the nearest region */
    double per_map_unit; /* the unit of the three lengths above */
} tpk_fitting;

typedef struct tpk_newcomer {
    size_t region;
    vec2 target;
    bool is_island; /* none of its neighbours is placed */
} tpk_newcomer;

/* Takes the region with the most placed neighbours out of the list, and says where it belongs.
 * The caller gives it a place before the next call. One region at least is placed. */
tpk_newcomer tpk_next_newcomer(const tpk_fitting *fitting, uint32_t *lacking, size_t *count);

#endif
