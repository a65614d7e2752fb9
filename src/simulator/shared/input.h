/* The caller's data, checked and copied, in the caller's order and coordinates. */
#ifndef TPK_INPUT_H
#define TPK_INPUT_H

#include "base/arena.h"
#include "base/edge.h"
#include "base/error.h"
#include "base/geometry.h"

typedef struct tpk_input {
    tpk_arena arena;
    size_t count, edge_count;
    vec2 *start;    /* where a cold run begins */
    vec2 *position; /* the layout; a live problem may be ahead of it */
    vec2 *origin;   /* the same array as `start` until they differ */
    double *radius;
    double *fitted_radius; /* those that a solver last laid out */
    tpk_edge *edges;       /* distinct, with i < j */
    uint8_t *pinned;       /* 0 or 1 */
    int32_t *group;        /* negative for none */

    /* What a map knows beyond its edges. Both lists are tidy, and may be empty. */
    tpk_edge_list islet_edges; /* those of the edges that join no lands, however short they are */
    tpk_edge_list crossings;   /* regions that face each other; a weight is the water's width */

    bool is_for_tiles; /* no edge gives up, and a crossing has the gap that it should keep */
    bool has_bounds;
    box bounds;
} tpk_input;

tpk_status tpk_check_limit(const char *what, size_t count, size_t limit, tpk_error *error);
tpk_status tpk_check_count(const tpk_input *input, const char *name, const void *array,
                           size_t count, tpk_error *error);
tpk_status tpk_check_point(const char *name, size_t index, vec2 point, tpk_error *error);
tpk_status tpk_check_points(const char *name, const double *xy, size_t count, tpk_error *error);
tpk_status tpk_check_radius(size_t index, double radius, tpk_error *error);
tpk_status tpk_check_radii(const double *radii, size_t count, tpk_error *error);
tpk_status tpk_check_bounds(box bounds, tpk_error *error);

/* Of `count` circles that are to join `present` others. */
tpk_status tpk_check_circles(const double *xy, const double *radii, size_t count, size_t present,
                             tpk_error *error);

/* These fill a fresh input or edge list, and leave nothing allocated if they fail. */
tpk_status tpk_input_init(tpk_input *input, const tpk_allocator *allocator, const double *xy,
                          const double *radii, size_t count, tpk_error *error);
tpk_status tpk_edges_from_pairs(tpk_input *input, const int32_t *pairs, const double *weights,
                                size_t count, tpk_edge **edges, size_t *edge_count,
                                tpk_error *error);
tpk_status tpk_edges_from_matrix(tpk_input *input, const double *matrix, tpk_edge **edges,
                                 size_t *edge_count, tpk_error *error);

/* Makes room for so many more circles. False if memory is short. */
bool tpk_input_reserve(tpk_input *input, size_t more);

/* `new_index` rises, and has TPK_NONE for each circle that goes with its edges. */
#define TPK_NONE UINT32_MAX
void tpk_input_renumber(tpk_input *input, const uint32_t *new_index);

/* `more` is tidy, and the input's edges have room for it. */
void tpk_input_merge_edges(tpk_input *input, tpk_edge_list more);

/* The nearest place at which a circle lies within the bounds, if there are any. */
vec2 tpk_within_bounds(const tpk_input *input, vec2 p, double radius);

/* All but those of islets. If memory is short, the arena says so. */
tpk_edge_list tpk_body_edges(const tpk_input *input, tpk_arena *arena);

double tpk_mean_radius(const tpk_input *input);
size_t tpk_pin_count(const tpk_input *input);
bool tpk_input_has_groups(const tpk_input *input);

#endif
