#include "input.h"

#include <float.h>

#include "base/order.h"

/* What is wrong with a number, or NULL. */
static const char *fault_of(double value, bool may_be_negative, double limit)
{
    if (isnan(value))
        return "is not a number";
    if (isinf(value))
        return "is infinite";
    if (value < 0 && !may_be_negative)
        return "is negative";
    return fabs(value) > limit ? "is too large" : NULL;
}

static tpk_status check_amount(const char *name, size_t index, double value, double limit,
                               tpk_error *error)
{
    const char *fault = fault_of(value, false, limit);
    return fault ? TPK_FAIL(error, TPK_ERROR_INVALID, "%s[%zu] %s (%g)", name, index, fault, value)
                 : TPK_OK;
}

static tpk_status check_present(const char *name, const void *array, size_t count, tpk_error *error)
{
    return array || !count ? TPK_OK : TPK_FAIL(error, TPK_ERROR_INVALID, "%s is NULL", name);
}

tpk_status tpk_check_limit(const char *what, size_t count, size_t limit, tpk_error *error)
{
    if (count > limit)
        return TPK_FAIL(error, TPK_ERROR_LIMIT, "%zu %s are more than the limit of %zu", count,
                        what, limit);
    return TPK_OK;
}

tpk_status tpk_check_count(const tpk_input *input, const char *name, const void *array,
                           size_t count, tpk_error *error)
{
    if (count != input->count)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "%s is for %zu circles, but there are %zu", name,
                        count, input->count);
    return check_present(name, array, count, error);
}

tpk_status tpk_check_point(const char *name, size_t index, vec2 point, tpk_error *error)
{
    const double value[] = {point.x, point.y};
    for (size_t axis = 0; axis < 2; axis++) {
        const char *fault = fault_of(value[axis], true, TPK_MAX_MAGNITUDE);
        if (fault)
            return TPK_FAIL(error, TPK_ERROR_INVALID, "%s[%zu].%s %s (%g)", name, index,
                            axis ? "y" : "x", fault, value[axis]);
    }
    return TPK_OK;
}

tpk_status tpk_check_points(const char *name, const double *xy, size_t count, tpk_error *error)
{
    TPK_TRY(check_present(name, xy, count, error));
    for (size_t i = 0; i < count; i++)
        TPK_TRY(tpk_check_point(name, i, (vec2){xy[2 * i], xy[2 * i + 1]}, error));
    return TPK_OK;
}

tpk_status tpk_check_radius(size_t index, double radius, tpk_error *error)
{
    return check_amount("radii", index, radius, TPK_MAX_MAGNITUDE, error);
}

tpk_status tpk_check_radii(const double *radii, size_t count, tpk_error *error)
{
    TPK_TRY(check_present("radii", radii, count, error));
    for (size_t i = 0; i < count; i++)
        TPK_TRY(tpk_check_radius(i, radii[i], error));
    return TPK_OK;
}

tpk_status tpk_check_bounds(box bounds, tpk_error *error)
{
    TPK_TRY(tpk_check_point("bounds", 0, bounds.low, error));
    TPK_TRY(tpk_check_point("bounds", 1, bounds.high, error));
    if (bounds.low.x >= bounds.high.x || bounds.low.y >= bounds.high.y)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "bounds need xmin < xmax and ymin < ymax, not %g,%g,%g,%g", bounds.low.x,
                        bounds.low.y, bounds.high.x, bounds.high.y);
    return TPK_OK;
}

tpk_status tpk_check_circles(const double *xy, const double *radii, size_t count, size_t present,
                             tpk_error *error)
{
    const size_t total = count > TPK_MAX_CIRCLES ? count : count + present;
    TPK_TRY(tpk_check_limit("circles", total, TPK_MAX_CIRCLES, error));
    TPK_TRY(tpk_check_points("positions", xy, count, error));
    return tpk_check_radii(radii, count, error);
}

tpk_status tpk_input_init(tpk_input *input, const tpk_allocator *allocator, const double *xy,
                          const double *radii, size_t count, tpk_error *error)
{
    TPK_TRY(tpk_check_circles(xy, radii, count, 0, error));
    *input = (tpk_input){.arena = tpk_arena_on(allocator), .count = count};
    tpk_arena *arena = &input->arena;
    input->start = tpk_arena_copy(arena, xy, count, sizeof(vec2));
    input->position = tpk_arena_copy(arena, xy, count, sizeof(vec2));
    input->origin = input->start;
    input->radius = tpk_arena_copy(arena, radii, count, sizeof(double));
    input->fitted_radius = tpk_arena_copy(arena, radii, count, sizeof(double));
    input->pinned = TPK_NEW(arena, uint8_t, count);
    input->group = TPK_NEW(arena, int32_t, count);
    if (arena->failed) {
        tpk_arena_clear(arena);
        return TPK_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++)
        input->group[i] = -1;
    return TPK_OK;
}

static size_t merge_repeats(tpk_edge *edges, size_t count)
{
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        if (kept && edges[kept - 1].i == edges[k].i && edges[kept - 1].j == edges[k].j)
            edges[kept - 1].weight = greater(edges[kept - 1].weight, edges[k].weight);
        else
            edges[kept++] = edges[k];
    }
    return kept;
}

static tpk_status check_pairs(size_t circles, const int32_t *pairs, const double *weights,
                              size_t count, tpk_error *error)
{
    TPK_TRY(tpk_check_limit("edges", count, TPK_MAX_EDGES, error));
    TPK_TRY(check_present("edges", pairs, count, error));
    for (size_t k = 0; k < 2 * count; k++)
        if ((size_t)pairs[k] >= circles)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "edges[%zu] names circle %d, but there are %zu circles", k / 2,
                            (int)pairs[k], circles);
    for (size_t k = 0; weights && k < count; k++)
        TPK_TRY(check_amount("weights", k, weights[k], TPK_MAX_WEIGHT, error));
    return TPK_OK;
}

tpk_status tpk_edges_from_pairs(tpk_input *input, const int32_t *pairs, const double *weights,
                                size_t count, tpk_edge **edges, size_t *edge_count,
                                tpk_error *error)
{
    TPK_TRY(check_pairs(input->count, pairs, weights, count, error));
    tpk_edge *list = TPK_NEW(&input->arena, tpk_edge, count);
    size_t listed = 0;
    for (size_t k = 0; list && k < count; k++) {
        uint32_t a = (uint32_t)pairs[2 * k], b = (uint32_t)pairs[2 * k + 1];
        double weight = weights ? weights[k] : 1;
        if (a != b && weight > 0)
            list[listed++] = tpk_edge_between(a, b, weight);
    }
    if (!list || !tpk_sort_edges(list, listed, input->count, input->arena.allocator)) {
        tpk_arena_give_back(&input->arena, list);
        return TPK_OUT_OF_MEMORY(error);
    }
    *edges = list;
    *edge_count = merge_repeats(list, listed);
    return TPK_OK;
}

/* Counts the edges, and lists them unless `edges` is NULL. */
static size_t scan_matrix(const double *matrix, size_t n, tpk_edge *edges)
{
    size_t count = 0;
    for (uint32_t i = 0; i < n; i++)
        for (uint32_t j = i + 1; j < n; j++) {
            double weight = greater(matrix[i * n + j], matrix[j * n + i]);
            if (weight > 0 && edges)
                edges[count] = (tpk_edge){i, j, weight};
            count += weight > 0;
        }
    return count;
}

tpk_status tpk_edges_from_matrix(tpk_input *input, const double *matrix, tpk_edge **edges,
                                 size_t *edge_count, tpk_error *error)
{
    size_t n = input->count;
    for (size_t k = 0; k < n * n; k++) {
        const char *fault = fault_of(matrix[k], false, TPK_MAX_WEIGHT);
        if (fault)
            return TPK_FAIL(error, TPK_ERROR_INVALID, "adjacency[%zu][%zu] %s (%g)", k / n, k % n,
                            fault, matrix[k]);
    }
    *edge_count = scan_matrix(matrix, n, NULL);
    TPK_TRY(tpk_check_limit("edges", *edge_count, TPK_MAX_EDGES, error));
    *edges = TPK_NEW(&input->arena, tpk_edge, *edge_count);
    if (!*edges)
        return TPK_OUT_OF_MEMORY(error);
    scan_matrix(matrix, n, *edges);
    return TPK_OK;
}

bool tpk_input_reserve(tpk_input *input, size_t more)
{
    tpk_arena *arena = &input->arena;
    const size_t count = input->count + more;
    const bool has_own_origin = input->origin != input->start;
    if (!TPK_RESERVE(arena, input->start, count))
        return false;
    if (!has_own_origin)
        input->origin = input->start;
    return TPK_RESERVE(arena, input->origin, count) && TPK_RESERVE(arena, input->position, count) &&
           TPK_RESERVE(arena, input->radius, count) &&
           TPK_RESERVE(arena, input->fitted_radius, count) &&
           TPK_RESERVE(arena, input->pinned, count) && TPK_RESERVE(arena, input->group, count);
}

static size_t renumber_edges(tpk_edge *edges, size_t count, const uint32_t *new_index)
{
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        const tpk_edge e = {new_index[edges[k].i], new_index[edges[k].j], edges[k].weight};
        if (e.i != TPK_NONE && e.j != TPK_NONE)
            edges[kept++] = e;
    }
    return kept;
}

void tpk_input_renumber(tpk_input *input, const uint32_t *new_index)
{
    size_t kept = 0;
    for (size_t i = 0; i < input->count; i++) {
        if (new_index[i] == TPK_NONE)
            continue;
        TPK_ASSERT(new_index[i] == kept);
        input->start[kept] = input->start[i];
        input->origin[kept] = input->origin[i];
        input->position[kept] = input->position[i];
        input->radius[kept] = input->radius[i];
        input->fitted_radius[kept] = input->fitted_radius[i];
        input->pinned[kept] = input->pinned[i];
        input->group[kept++] = input->group[i];
    }
    input->count = kept;
    input->edge_count = renumber_edges(input->edges, input->edge_count, new_index);
    tpk_edge_list *islets = &input->islet_edges, *crossings = &input->crossings;
    islets->count = renumber_edges(islets->edge, islets->count, new_index);
    crossings->count = renumber_edges(crossings->edge, crossings->count, new_index);
}

static bool comes_after(tpk_edge a, tpk_edge b) { return a.i != b.i ? a.i > b.i : a.j > b.j; }

void tpk_input_merge_edges(tpk_input *input, tpk_edge_list more)
{
    tpk_edge *edges = input->edges;
    for (size_t old = input->edge_count, left = more.count; left > 0;) {
        tpk_edge *last = &edges[old + left - 1];
        if (old > 0 && comes_after(edges[old - 1], more.edge[left - 1]))
            *last = edges[--old];
        else
            *last = more.edge[--left];
    }
    input->edge_count = merge_repeats(edges, input->edge_count + more.count);
    tpk_remove_edges(&input->crossings, more);
}

/* The rim is computed from the centre, and must come out inside too. */
static double between_walls(double centre, double radius, double low, double high)
{
    const double clamped = clamp(centre, low + radius, high - radius);
    if (clamped - radius < low)
        return nextafter(clamped, HUGE_VAL);
    return clamped + radius > high ? nextafter(clamped, -HUGE_VAL) : clamped;
}

vec2 tpk_within_bounds(const tpk_input *input, vec2 p, double radius)
{
    const box bounds = input->bounds;
    if (!input->has_bounds)
        return p;
    return (vec2){between_walls(p.x, radius, bounds.low.x, bounds.high.x),
                  between_walls(p.y, radius, bounds.low.y, bounds.high.y)};
}

tpk_edge_list tpk_body_edges(const tpk_input *input, tpk_arena *arena)
{
    tpk_edge_list edges = tpk_copy_edges((tpk_edge_list){input->edges, input->edge_count}, arena);
    tpk_remove_edges(&edges, input->islet_edges);
    return edges;
}

double tpk_mean_radius(const tpk_input *input)
{
    const double sum = tpk_exact_sum(input->radius, input->count);
    /* Underflow must not pass for radii that are all 0. */
    return sum > 0 ? greater(sum / (double)input->count, DBL_MIN) : 0;
}

size_t tpk_pin_count(const tpk_input *input)
{
    size_t pins = 0;
    for (size_t i = 0; i < input->count; i++)
        pins += input->pinned[i];
    return pins;
}

bool tpk_input_has_groups(const tpk_input *input)
{
    for (size_t i = 0; i < input->count; i++)
        if (input->group[i] >= 0)
            return true;
    return false;
}
