#include "feasibility.h"

#include "base/tree.h"
#include "blanks.h"
#include "distance.h"

/* `clearance` is the least gap that counts as no overlap; it may be negative. */
static tpk_status check_frame(const tpk_input *input, double clearance, uint32_t shape,
                              tpk_error *error)
{
    const box bounds = input->bounds;
    const vec2 side = box_size(bounds);
    double area = 0;
    for (size_t i = 0; i < input->count; i++) {
        const double r = input->radius[i];
        const box disc = disc_box(input->position[i], r);
        bool inside = disc.low.x >= bounds.low.x && disc.high.x <= bounds.high.x &&
                      disc.low.y >= bounds.low.y && disc.high.y <= bounds.high.y;
        const bool is_too_wide = 2 * r > lesser(side.x, side.y);
        if (is_too_wide || (input->pinned[i] && !inside)) {
            error->at_fault[0] = (int32_t)i;
            return TPK_FAIL(error, TPK_ERROR_NO_FIT, "circle %zu %s", i,
                            is_too_wide ? "is wider than the bounds"
                                        : "is pinned outside the bounds");
        }
        area += tpk_shape_area(shape) * square(greater(r + clearance / 2, 0));
    }
    double rim = greater(clearance, 0), room = (side.x + rim) * (side.y + rim);
    if (area > room)
        return TPK_FAIL(
            error, TPK_ERROR_NO_FIT,
            "the circles do not fit the bounds: with their spacing they cover %.0f%% of that frame",
            lesser(100 * area / room, 1e9));
    return TPK_OK;
}

typedef struct pins {
    size_t count;
    uint32_t shape;
    vec2 *centre;
    double *reach;
    uint32_t *circle;
    tpk_tree tree;
} pins;

/* The first pin after `a` that overlaps it, or the count. */
static size_t first_overlapping(const pins *p, size_t a)
{
    size_t first = p->count;
    tpk_walk walk;
    tpk_walk_begin(&walk, &p->tree, disc_box(p->centre[a], p->reach[a]));
    for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &p->tree));)
        for (size_t k = 0; k < TPK_FAN; k++) {
            size_t b = leaf->index[k];
            if (b > a && b < first &&
                tpk_norm(subtract(p->centre[a], p->centre[b]), p->shape) <
                    p->reach[a] + p->reach[b])
                first = b;
        }
    return first;
}

static tpk_status check_pins(const tpk_input *input, double clearance, uint32_t shape,
                             tpk_arena *arena, tpk_error *error)
{
    const size_t most = tpk_pin_count(input);
    pins p = {.shape = shape,
              .centre = TPK_NEW(arena, vec2, most),
              .reach = TPK_NEW(arena, double, most),
              .circle = TPK_NEW(arena, uint32_t, most)};
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < input->count; i++)
        if (input->pinned[i]) {
            p.centre[p.count] = input->position[i];
            p.reach[p.count] = input->radius[i] + clearance / 2;
            p.circle[p.count++] = (uint32_t)i;
        }
    if (!tpk_tree_build(&p.tree, arena, p.centre, p.reach, p.count))
        return TPK_OUT_OF_MEMORY(error);
    for (size_t a = 0; a < p.count; a++) {
        size_t b = first_overlapping(&p, a);
        if (b < p.count) {
            error->at_fault[0] = (int32_t)p.circle[a];
            error->at_fault[1] = (int32_t)p.circle[b];
            return TPK_FAIL(error, TPK_ERROR_PINS_OVERLAP,
                            "pinned circles %d and %d overlap, or are closer than the spacing",
                            (int)error->at_fault[0], (int)error->at_fault[1]);
        }
    }
    return TPK_OK;
}

tpk_status tpk_check_feasible(const tpk_input *input, const tpk_options *options, tpk_error *error)
{
    const double clearance =
        (options->spacing - options->overlap_tolerance) * tpk_mean_laid_out_radius(input, options);
    if (input->has_bounds)
        TPK_TRY(check_frame(input, clearance, options->shape, error));
    if (tpk_pin_count(input) < 2)
        return TPK_OK;
    tpk_arena scratch = tpk_arena_on(input->arena.allocator);
    tpk_status status = check_pins(input, clearance, options->shape, &scratch, error);
    tpk_arena_clear(&scratch);
    return status;
}
