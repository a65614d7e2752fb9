/* What R calls. Each function checks nothing that R/ or the library does, and passes a failure to
 * R as a condition. R may jump out at any allocation, so all memory is R's or a handle's. */
#ifndef TOPOPACK_R_GLUE_H
#define TOPOPACK_R_GLUE_H

#define R_NO_REMAP
#include <Rinternals.h>
#include <stdbool.h>
#include <topopack_map.h>

/* handles.c: external pointers, which R frees unless free_handle() has. */
SEXP new_sim(void);
SEXP new_map(void);
SEXP free_handle(SEXP handle);
bool is_map(SEXP handle);
tpk_sim *sim_of(SEXP handle);
tpk_map *map_of(SEXP handle);
/* These return NULL, or jump out with the handle's message. */
SEXP check_sim(const tpk_sim *sim, tpk_status status);
SEXP check_map(const tpk_map *map, tpk_status status);

/* vectors.c: R's NULL becomes C's. A matrix of points has a column for each. */
const double *doubles_of(SEXP vector);
const int32_t *integers_of(SEXP vector);
const uint8_t *flags_of(SEXP vector);
const char *text_of(SEXP vector);
const char *const *texts_of(SEXP vector);
size_t length_of(SEXP vector);
size_t index_of(SEXP number);
SEXP new_doubles(size_t count);
SEXP new_text(const char *text);

/* interrupts.c */
SEXP run(SEXP handle);

/* steering.c: for a simulator or a map. */
SEXP steer(SEXP handle, SEXP options, SEXP preset, SEXP pinned, SEXP bounds);
SEXP report(SEXP handle, SEXP frame);

/* tables.c */
SEXP describe_options(void);
SEXP describe_settings(void);

/* simulator.c */
SEXP sim_set_circles(SEXP sim, SEXP xy, SEXP radii);
SEXP sim_set_positions(SEXP sim, SEXP xy);
SEXP sim_set_edges(SEXP sim, SEXP pairs, SEXP weights);
SEXP sim_set_groups(SEXP sim, SEXP groups);
SEXP sim_positions(SEXP sim);

/* map.c: `rings` is a list of coordinates, xy, sizes, regions and holes, or a number of regions
 * that have no geometry. */
SEXP guess_coordinates(SEXP xy);
SEXP map_set_rings(SEXP map, SEXP rings, SEXP is_base);
SEXP map_cut_rings(SEXP map, SEXP rings, SEXP centre);
SEXP map_projection(SEXP map);
SEXP map_grid(SEXP map);
SEXP map_set_extra_edges(SEXP map, SEXP pairs, SEXP weights);
SEXP map_set_cut_edges(SEXP map, SEXP pairs);
SEXP map_add_column(SEXP map, SEXP role, SEXP name, SEXP unit, SEXP cells);
SEXP map_add_cells(SEXP map, SEXP role, SEXP names, SEXP cells);
SEXP map_set_table_rows(SEXP map, SEXP rows);
SEXP map_read_layout(SEXP map, SEXP bytes);
SEXP map_match_keys(SEXP map, SEXP keys, SEXP others);
SEXP map_get_keys(SEXP map, SEXP count);
SEXP map_set(SEXP map, SEXP name, SEXP value);
SEXP map_set_layout(SEXP map, SEXP rows);
SEXP map_layout_count(SEXP map);
SEXP map_get(SEXP map, SEXP field, SEXP frame);
SEXP map_draw(SEXP map, SEXP format);
SEXP map_warnings(SEXP map);

/* picture.c: a list of the numbers, layers, texts and paths of the items, and the view. */
SEXP map_picture(SEXP map);

#endif
