/* Tells R which functions it may call. */
#include "glue.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* By way of the one type of function that any other may be cast to without a warning. */
#define ROUTINE(name, arguments)                                                                   \
    {                                                                                              \
#name, (DL_FUNC)(void (*)(void))(name), arguments                                          \
    }

static const R_CallMethodDef routines[] = {
    ROUTINE(new_sim, 0),
    ROUTINE(new_map, 0),
    ROUTINE(free_handle, 1),
    ROUTINE(run, 1),
    ROUTINE(steer, 5),
    ROUTINE(report, 2),
    ROUTINE(describe_options, 0),
    ROUTINE(describe_settings, 0),
    ROUTINE(sim_set_circles, 3),
    ROUTINE(sim_set_positions, 2),
    ROUTINE(sim_set_edges, 3),
    ROUTINE(sim_set_groups, 2),
    ROUTINE(sim_positions, 1),
    ROUTINE(guess_coordinates, 1),
    ROUTINE(map_set_rings, 3),
    ROUTINE(map_cut_rings, 3),
    ROUTINE(map_projection, 1),
    ROUTINE(map_grid, 1),
    ROUTINE(map_set_extra_edges, 3),
    ROUTINE(map_set_cut_edges, 2),
    ROUTINE(map_add_column, 5),
    ROUTINE(map_add_cells, 4),
    ROUTINE(map_set_table_rows, 2),
    ROUTINE(map_read_layout, 2),
    ROUTINE(map_match_keys, 3),
    ROUTINE(map_get_keys, 2),
    ROUTINE(map_set, 3),
    ROUTINE(map_set_layout, 2),
    ROUTINE(map_layout_count, 1),
    ROUTINE(map_get, 3),
    ROUTINE(map_draw, 2),
    ROUTINE(map_picture, 1),
    ROUTINE(map_warnings, 1),
    {NULL, NULL, 0},
};

attribute_visible void R_init_topopack(DllInfo *library)
{
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
}
