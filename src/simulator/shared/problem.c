/* Between the caller's terms and the solvers': checks that doubles can resolve the circles, sorts
 * them in space, brings them into the bounds, and writes the layout back. */
#include "problem.h"

#include <float.h>

#include "spread.h"

static const double FARTHEST_WALL = 1e3 * TPK_MAX_REACH; /* in mean radii */

/* Points coincide within this share of the map, and within so many mean radii at most. Without the
 * second, one distant outlier would make whole circles coincide. */
static const double COINCIDENT_SHARE = 1e-10, MOST_COINCIDENT = 1e-4;

bool tpk_is_trivial(const tpk_input *input, const tpk_options *options)
{
    if (input->count < 2 || tpk_mean_radius(input) == 0)
        return true;
    /* Blanks cannot be placed round a circle that is under the limit. */
    return tpk_count_laid_out(input, options) < 2 &&
           tpk_mean_laid_out_radius(input, options) >= 1 / TPK_MAX_MAGNITUDE;
}

static vec2 import_point(const tpk_problem *problem, vec2 p)
{
    return (vec2){(p.x - problem->offset.x) / problem->unit,
                  (p.y - problem->offset.y) / problem->unit};
}

static double farthest_coordinate(box b)
{
    return greater(greater(-b.low.x, b.high.x), greater(-b.low.y, b.high.y));
}

double tpk_problem_rounding(const tpk_problem *problem, box bounds)
{
    double offset = greater(fabs(problem->offset.x), fabs(problem->offset.y)) / problem->unit;
    return 2 * DBL_EPSILON * (offset + farthest_coordinate(bounds));
}

static box bounds_of_input(const tpk_input *input)
{
    return box_union(bounding_box(input->position, input->radius, input->count),
                     bounding_box(input->origin, input->radius, input->count));
}

static tpk_status check_precision(const tpk_problem *problem, const tpk_input *input, box bounds)
{
    if (problem->unit < 1 / TPK_MAX_MAGNITUDE)
        return TPK_FAIL(problem->error, TPK_ERROR_LIMIT,
                        "the mean radius %g is under the limit of %g", problem->unit,
                        1 / TPK_MAX_MAGNITUDE);
    double farthest = farthest_coordinate(bounds);
    if (input->has_bounds)
        farthest = greater(farthest, length(keep_within(input->bounds, (vec2){0, 0}, 0)));
    if (farthest > TPK_MAX_REACH * problem->unit)
        return TPK_FAIL(problem->error, TPK_ERROR_LIMIT,
                        "a coordinate of %g is too large to resolve circles of mean radius %g",
                        farthest, problem->unit);
    return TPK_OK;
}

/* The offset is the median, so that an outlier costs the rest no precision. */
static bool choose_order_and_offset(tpk_problem *problem, const tpk_input *input)
{
    const size_t count = input->count;
    tpk_site *sites = TPK_NEW(&problem->arena, tpk_site, count);
    problem->slot = TPK_NEW(&problem->arena, uint32_t, count);
    if (problem->arena.failed)
        return false;
    tpk_sort_in_space(input->position, count, sites, problem->arena.allocator->cancel);
    if (tpk_is_cut_short(&problem->arena))
        return false;
    for (size_t k = 0; k < count; k++)
        problem->slot[sites[k].index] = (uint32_t)k;
    problem->offset = tpk_median_site(sites, count);
    tpk_arena_give_back(&problem->arena, sites);
    return true;
}

static bool allocate(tpk_problem *problem, const tpk_input *input)
{
    tpk_arena *arena = &problem->arena;
    const size_t count = input->count;
    problem->position = TPK_NEW(arena, vec2, count);
    problem->next = TPK_NEW(arena, vec2, count);
    problem->outcome = TPK_NEW(arena, double, problem->chunks.count);
    problem->radius = TPK_NEW(arena, double, count);
    problem->size = TPK_NEW(arena, double, count);
    problem->origin = TPK_NEW(arena, vec2, count);
    problem->home = input->has_bounds ? TPK_NEW(arena, vec2, count) : problem->origin;
    if (tpk_pin_count(input)) {
        problem->pinned = TPK_NEW(arena, uint8_t, count);
        problem->pin = TPK_NEW(arena, vec2, count);
    }
    return tpk_broadphase_init(&problem->broadphase, arena, problem->executor, problem->chunks) &&
           (problem->options->group_weight == 0 ||
            tpk_groups_init(&problem->groups, arena, input, problem->slot));
}

static void import_circles(tpk_problem *problem, const tpk_input *input)
{
    for (size_t k = 0; k < input->count; k++) {
        size_t i = problem->slot[k];
        problem->position[i] = import_point(problem, input->position[k]);
        problem->home[i] = problem->origin[i] = import_point(problem, input->origin[k]);
        problem->radius[i] = input->radius[k] / problem->unit;
        problem->size[i] = problem->radius[i] + problem->options->spacing / 2;
        if (problem->pinned) {
            problem->pinned[i] = input->pinned[k];
            problem->pin[i] = problem->position[i];
        }
    }
}

/* They are sorted, so that nothing depends on the order of the caller's rows. */
static bool renumber(const tpk_problem *problem, tpk_edge_list list, double weight_unit)
{
    for (size_t k = 0; k < list.count; k++) {
        const tpk_edge e = list.edge[k];
        list.edge[k] =
            tpk_edge_between(problem->slot[e.i], problem->slot[e.j], e.weight / weight_unit);
    }
    return tpk_sort_edges(list.edge, list.count, problem->count, problem->arena.allocator);
}

static bool import_edges(tpk_problem *problem, const tpk_input *input)
{
    const tpk_edge_list edges = tpk_body_edges(input, &problem->arena);
    problem->edges = edges.edge;
    problem->edge_count = edges.count;
    /* Bounds reshape the map, and its waters with it. */
    if (input->crossings.count && !input->has_bounds)
        problem->crossings = tpk_copy_edges(input->crossings, &problem->arena);
    return !problem->arena.failed && renumber(problem, edges, 1) &&
           (!problem->crossings.count || renumber(problem, problem->crossings, problem->unit));
}

static bool bring_into_bounds(const tpk_problem *problem, vec2 *points)
{
    tpk_squeeze_into(problem->bounds, points, problem->radius, problem->count);
    return !tpk_is_heaped(problem->bounds, points, problem->size, problem->count) ||
           tpk_even_out(problem->bounds, points, problem->size, problem->count,
                        problem->arena.allocator);
}

static bool import_bounds(tpk_problem *problem, box bounds)
{
    /* A wall that no circle can reach is brought in to where arithmetic on it stays finite. */
    const box reachable = disc_box((vec2){0, 0}, FARTHEST_WALL);
    vec2 low = keep_within(reachable, import_point(problem, bounds.low), 0);
    vec2 high = keep_within(reachable, import_point(problem, bounds.high), 0);
    /* Each wall stands in by its own rounding, so that circles are inside in the caller's terms. */
    vec2 in_low = {tpk_problem_rounding(problem, disc_box((vec2){low.x, 0}, 1)),
                   tpk_problem_rounding(problem, disc_box((vec2){low.y, 0}, 1))};
    vec2 in_high = {tpk_problem_rounding(problem, disc_box((vec2){high.x, 0}, 1)),
                    tpk_problem_rounding(problem, disc_box((vec2){high.y, 0}, 1))};
    problem->has_bounds = true;
    problem->bounds = (box){add(low, scale(in_low, 2)), subtract(high, scale(in_high, 2))};
    if (!bring_into_bounds(problem, problem->home) ||
        !bring_into_bounds(problem, problem->position))
        return false;
    tpk_problem_rearranged(problem);
    return true;
}

static tpk_status import_input(tpk_problem *problem, const tpk_input *input)
{
    problem->count = input->count;
    problem->is_for_tiles = input->is_for_tiles;
    problem->chunks = tpk_chunks_of(input->count);
    problem->unit = tpk_mean_radius(input);
    const box bounds = bounds_of_input(input);
    TPK_TRY(check_precision(problem, input, bounds));
    if (!choose_order_and_offset(problem, input) || !allocate(problem, input))
        return TPK_OUT_OF_MEMORY(problem->error);
    problem->broadphase.shape = problem->options->shape;
    if (input->has_bounds)
        problem->offset = keep_within(input->bounds, problem->offset, 0);
    import_circles(problem, input);
    if (!import_edges(problem, input))
        return TPK_OUT_OF_MEMORY(problem->error);
    if (input->has_bounds && !import_bounds(problem, input->bounds))
        return TPK_OUT_OF_MEMORY(problem->error);
    problem->centre = area_centroid(problem->home, problem->radius, problem->count);
    problem->extent = longer_side(bounds) / problem->unit;
    problem->coincident = lesser(COINCIDENT_SHARE * problem->extent, MOST_COINCIDENT);
    return TPK_OK;
}

static tpk_status import_drawn_part(tpk_problem *problem, const tpk_input *input,
                                    tpk_arena *scratch)
{
    const tpk_drawn drawn = tpk_drawn_part(input, input->position, scratch);
    uint32_t *slot = TPK_NEW(&problem->arena, uint32_t, input->count);
    if (!slot || !drawn.index)
        return TPK_OUT_OF_MEMORY(problem->error);
    TPK_TRY(import_input(problem, &drawn.input));
    for (size_t k = 0; k < input->count; k++)
        slot[k] = drawn.index[k] == TPK_BLANK ? TPK_BLANK : problem->slot[drawn.index[k]];
    tpk_arena_give_back(&problem->arena, problem->slot);
    problem->slot = slot;
    return TPK_OK;
}

tpk_status tpk_problem_init(tpk_problem *problem, const tpk_input *input)
{
    TPK_ASSERT(!tpk_is_trivial(input, problem->options));
    problem->drawn_share =
        (double)tpk_count_laid_out(input, problem->options) / (double)input->count;
    if (tpk_count_laid_out(input, problem->options) == input->count)
        return import_input(problem, input);
    tpk_arena scratch = tpk_arena_on(problem->arena.allocator);
    const tpk_status status = import_drawn_part(problem, input, &scratch);
    tpk_arena_clear(&scratch);
    return status;
}

void tpk_problem_relocate(tpk_problem *problem, const tpk_relocation *to)
{
    TPK_RELOCATE(to, problem->options);
    TPK_RELOCATE(to, problem->executor);
    TPK_RELOCATE(to, problem->error);
    TPK_RELOCATE(to, problem->slot);
    TPK_RELOCATE(to, problem->position);
    TPK_RELOCATE(to, problem->next);
    TPK_RELOCATE(to, problem->outcome);
    TPK_RELOCATE(to, problem->radius);
    TPK_RELOCATE(to, problem->size);
    TPK_RELOCATE(to, problem->origin);
    TPK_RELOCATE(to, problem->home);
    TPK_RELOCATE(to, problem->groups.of);
    TPK_RELOCATE(to, problem->groups.members);
    TPK_RELOCATE(to, problem->groups.centroid);
    TPK_RELOCATE(to, problem->pinned);
    TPK_RELOCATE(to, problem->pin);
    tpk_broadphase_relocate(&problem->broadphase, to);
}

vec2 tpk_exported(const tpk_problem *problem, const tpk_input *input, size_t index)
{
    const vec2 given = input->position[index];
    if (problem->slot[index] == TPK_BLANK)
        return given;
    const vec2 p = problem->position[problem->slot[index]];
    const bool unmoved = same_point(p, import_point(problem, given));
    return unmoved ? given : add(problem->offset, scale(p, problem->unit));
}

void tpk_problem_move(tpk_problem *problem, size_t index, vec2 to)
{
    const size_t i = problem->slot[index];
    if (i == TPK_BLANK)
        return;
    problem->position[i] = import_point(problem, to);
    if (problem->pinned)
        problem->pin[i] = problem->position[i];
    tpk_problem_constrain(problem, (tpk_span){i, i + 1}, problem->position);
    tpk_broadphase_track(&problem->broadphase, i / problem->chunks.size, problem->position);
}

void tpk_problem_rearranged(tpk_problem *problem)
{
    tpk_problem_constrain(problem, (tpk_span){0, problem->count}, problem->position);
    tpk_broadphase_invalidate(&problem->broadphase);
}

static bool spread_out(tpk_problem *problem, tpk_spreading how)
{
    const tpk_allocator *allocator = problem->arena.allocator;
    const double *size = problem->broadphase.size;
    if (problem->has_bounds && how == TPK_SPREAD_ALL)
        return tpk_even_out(problem->bounds, problem->position, size, problem->count, allocator);
    if (!tpk_spread(how, problem->position, size, problem->count, allocator))
        return false;
    if (problem->has_bounds)
        tpk_squeeze_into(problem->bounds, problem->position, problem->radius, problem->count);
    return true;
}

tpk_status tpk_problem_find_pairs(tpk_problem *problem)
{
    static const tpk_spreading remedies[] = {TPK_SPREAD_BY_SCALING, TPK_SPREAD_EVENLY,
                                             TPK_SPREAD_EVENLY, TPK_SPREAD_ALL};
    for (size_t attempt = 0;; attempt++) {
        tpk_listing listing = tpk_broadphase_update(&problem->broadphase, problem->position);
        if (listing == TPK_LISTED)
            return TPK_OK;
        if (listing == TPK_CROWDED && attempt == TPK_LENGTH_OF(remedies))
            return TPK_FAIL(problem->error, TPK_ERROR_NO_FIT,
                            "the circles are too crowded to part");
        if (listing == TPK_NO_ROOM || !spread_out(problem, remedies[attempt]))
            return TPK_OUT_OF_MEMORY(problem->error);
        tpk_problem_rearranged(problem);
    }
}
