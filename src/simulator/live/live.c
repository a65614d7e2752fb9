#include "live.h"

#include "simulator/shared/blanks.h"

/* A heap of circles would form pairs without end. */
enum { MOST_PAIRS_PER_CIRCLE = 32, MOST_PAIRS_OF_FEW = 20000 };

static const double MOST_MEAN_OVERLAP = 0.02; /* per circle, in a layout that is a rest shape */
static const double MOST_UNIT_DRIFT = 8;      /* the mean radius over the unit, or its inverse */

static void note_change(tpk_live *live, uint32_t b)
{
    tpk_body *body = &live->bodies.body[b];
    tpk_wake(&live->bodies, b);
    body->has_changed = true;
    live->age = 0;
    live->is_out_of_range |= !(length(body->position) + body->radius < TPK_MAX_REACH);
}

static void count_radius(tpk_live *live, double radius, bool is_added)
{
    live->radius_sum += is_added ? radius : -radius;
    if (radius > 0)
        live->sized_count = is_added ? live->sized_count + 1 : live->sized_count - 1;
}

/* ---- Changes ---- */

void tpk_live_resize(tpk_live *live, const tpk_input *input, size_t circle)
{
    tpk_body *body = &live->bodies.body[live->body_of[circle]];
    count_radius(live, body->radius, false);
    body->radius = input->radius[circle] / live->unit;
    count_radius(live, body->radius, true);
    live->resized_count += !(body->is_resized && body->has_changed);
    body->is_resized = true;
    note_change(live, live->body_of[circle]);
}

void tpk_live_move(tpk_live *live, const tpk_input *input, size_t circle)
{
    tpk_body *body = &live->bodies.body[live->body_of[circle]];
    body->position = body->anchor = tpk_live_point(live, input->position[circle]);
    body->is_resized = false;
    body->velocity = (vec2f){0, 0};
    note_change(live, live->body_of[circle]);
}

void tpk_live_pin(tpk_live *live, const tpk_input *input, size_t circle)
{
    tpk_body *body = &live->bodies.body[live->body_of[circle]];
    live->pin_count -= body->is_pinned;
    body->is_pinned = input->pinned[circle];
    live->pin_count += body->is_pinned;
    body->velocity = (vec2f){0, 0};
    note_change(live, live->body_of[circle]);
}

bool tpk_live_reserve_circles(tpk_live *live, const tpk_input *input, size_t more)
{
    return TPK_RESERVE(&live->bodies.arena, live->body_of, input->count + more) &&
           tpk_reserve_bodies(&live->bodies, more);
}

static void add_body_of(tpk_live *live, const tpk_input *input, size_t circle, double radius)
{
    const uint32_t b = tpk_add_body(&live->bodies, tpk_live_point(live, input->position[circle]),
                                    radius / live->unit, (uint32_t)circle);
    live->body_of[circle] = b;
    live->bodies.body[b].is_pinned = input->pinned[circle];
    live->pin_count += input->pinned[circle];
    count_radius(live, live->bodies.body[b].radius, true);
}

void tpk_live_add_circle(tpk_live *live, const tpk_input *input, size_t circle)
{
    add_body_of(live, input, circle, input->radius[circle]);
    live->stepped_sum += input->radius[circle] / live->unit;
    live->bodies.body[live->body_of[circle]].is_resized = true;
    note_change(live, live->body_of[circle]);
}

void tpk_live_remove_circles(tpk_live *live, const uint32_t *new_index, size_t count)
{
    for (size_t circle = 0; circle < count; circle++) {
        const uint32_t b = live->body_of[circle];
        tpk_body *body = &live->bodies.body[b];
        if (new_index[circle] != TPK_NONE) {
            live->body_of[new_index[circle]] = b;
            body->circle = new_index[circle];
            continue;
        }
        count_radius(live, body->radius, false);
        live->stepped_sum -= body->radius;
        live->pin_count -= body->is_pinned;
        tpk_remove_body(&live->bodies, b);
    }
    live->age = 0;
}

static void aim_edge(tpk_body_pair *pair, vec2 direction, double gap)
{
    pair->is_edge = true;
    pair->bearing = narrow(scale(direction, 1 / greater(length(direction), TPK_TINY)));
    pair->gap = (float)greater(gap, 0);
}

/* A new edge has no rest shape, so it aims to touch in its direction on the map. */
void tpk_live_add_edge(tpk_live *live, const tpk_input *input, tpk_edge edge)
{
    const uint32_t a = live->body_of[edge.i], b = live->body_of[edge.j];
    tpk_body_pair *pair = tpk_find_pair(&live->bodies, a, b);
    pair = pair ? pair : tpk_add_pair(&live->bodies, a, b);
    if (pair->is_edge)
        return;
    const vec2 on_map = subtract(input->origin[edge.j], input->origin[edge.i]);
    aim_edge(pair, scale(on_map, pair->body[0] == a ? 1 : -1), 0);
    note_change(live, a);
    note_change(live, b);
}

void tpk_live_remove_edge(tpk_live *live, tpk_edge edge)
{
    const uint32_t a = live->body_of[edge.i], b = live->body_of[edge.j];
    tpk_body_pair *pair = tpk_find_pair(&live->bodies, a, b);
    if (!pair || !pair->is_edge)
        return;
    pair->is_edge = false;
    note_change(live, a);
    note_change(live, b);
}

/* ---- The whole layout ---- */

tpk_live_outcome tpk_live_list(tpk_live *live, const tpk_input *input, uint32_t body)
{
    if (!tpk_list_pairs(&live->bodies, body))
        return TPK_LIVE_NO_MEMORY;
    const size_t most =
        input->edge_count + MOST_PAIRS_PER_CIRCLE * input->count + MOST_PAIRS_OF_FEW;
    return live->bodies.pair_count > most ? TPK_LIVE_TOO_MANY_PAIRS : TPK_LIVE_OK;
}

/* A push crosses a map slowly. So when most radii change, what they have in common is taken up at
 * once, by a change of the unit. Pins, bounds and gaps that are kept each fix the scale. */
static void scale_with_radii(tpk_live *live, const tpk_input *input)
{
    live->unit *= live->radius_sum / live->stepped_sum;
    live->radius_sum = 0;
    for (size_t circle = 0; circle < input->count; circle++) {
        tpk_body *body = &live->bodies.body[live->body_of[circle]];
        body->radius = input->radius[circle] / live->unit;
        live->radius_sum += body->radius;
        note_change(live, live->body_of[circle]);
    }
}

static void follow_spacing(tpk_live *live, const tpk_input *input, double spacing)
{
    /* A slight rise is within the skin of a contact. A larger one concerns every circle. */
    const bool has_risen = spacing > live->bodies.spacing + TPK_SPACING_SLACK;
    if (has_risen || spacing < live->bodies.spacing - TPK_SPACING_SLACK)
        live->bodies.spacing = spacing;
    for (size_t circle = 0; has_risen && circle < input->count; circle++)
        tpk_wake(&live->bodies, live->body_of[circle]);
}

void tpk_live_rescale(tpk_live *live, const tpk_input *input, const tpk_options *options)
{
    const bool scales = 2 * live->resized_count > input->count && live->stepped_sum > 0 &&
                        live->radius_sum > 0 && !live->pin_count && !input->has_bounds &&
                        !live->keeps_gaps;
    if (scales)
        scale_with_radii(live, input);
    live->resized_count = 0;
    live->stepped_sum = live->radius_sum;
    const double mean = live->radius_sum / greater((double)live->sized_count, 1);
    live->is_out_of_range |= !(mean < MOST_UNIT_DRIFT && mean * MOST_UNIT_DRIFT > 1) ||
                             live->unit * TPK_MAX_MAGNITUDE < 1 ||
                             length(live->offset) > TPK_MAX_REACH * live->unit;
    follow_spacing(live, input, options->spacing * mean);
}

/* ---- Beginning ---- */

static bool take_circles(tpk_live *live, const tpk_input *input)
{
    tpk_arena *arena = &live->bodies.arena;
    tpk_site *order = TPK_NEW(arena, tpk_site, input->count);
    live->body_of = TPK_NEW(arena, uint32_t, input->count);
    if (arena->failed || !tpk_reserve_bodies(&live->bodies, input->count))
        return false;
    tpk_sort_in_space(input->position, input->count, order, NULL);
    for (size_t k = 0; k < input->count; k++)
        add_body_of(live, input, order[k].index, input->fitted_radius[order[k].index]);
    tpk_arena_give_back(arena, order);
    live->stepped_sum = live->radius_sum;
    return true;
}

static bool take_edges(tpk_live *live, const tpk_input *input)
{
    tpk_bodies *bodies = &live->bodies;
    if (!tpk_reserve_pairs(bodies, input->edge_count + input->count))
        return false;
    for (size_t k = 0; k < input->edge_count; k++) {
        const uint32_t a = live->body_of[input->edges[k].i], b = live->body_of[input->edges[k].j];
        aim_edge(tpk_add_pair(bodies, a, b),
                 subtract(bodies->body[b].position, bodies->body[a].position),
                 tpk_gap_between(bodies, &bodies->body[a], &bodies->body[b]));
    }
    return true;
}

/* Wakes those that overlap or stand outside the bounds. */
static tpk_live_outcome check_layout(tpk_live *live, const tpk_input *input, double tolerance)
{
    tpk_bodies *bodies = &live->bodies;
    double overlap_sum = 0;
    for (uint32_t b = 0; b < bodies->used; b++) {
        const tpk_live_outcome outcome = tpk_live_list(live, input, b);
        if (outcome != TPK_LIVE_OK)
            return outcome;
        const tpk_body *body = &bodies->body[b];
        TPK_EACH_END (end, bodies, b) {
            const double overlap =
                -tpk_gap_between(bodies, body, &bodies->body[tpk_other_body(bodies, end)]);
            overlap_sum += greater(overlap, 0) / 2;
            if (overlap > tolerance)
                tpk_wake(bodies, b);
        }
        if (input->has_bounds && !box_holds(input->bounds, disc_box(input->position[body->circle],
                                                                    input->radius[body->circle])))
            tpk_wake(bodies, b);
    }
    return overlap_sum > MOST_MEAN_OVERLAP * (double)input->count ? TPK_LIVE_TOO_MANY_PAIRS
                                                                  : TPK_LIVE_OK;
}

static tpk_live_outcome take_input(tpk_live *live, const tpk_input *input,
                                   const tpk_options *options, bool is_settled)
{
    tpk_input fitted = *input;
    fitted.radius = input->fitted_radius;
    live->unit = tpk_mean_laid_out_radius(&fitted, options);
    const box bounds = bounding_box(input->position, fitted.radius, input->count);
    if (live->unit * TPK_MAX_MAGNITUDE < 1 || longer_side(bounds) > TPK_MAX_REACH * live->unit)
        return TPK_LIVE_TOO_MANY_PAIRS;
    live->offset = area_centroid(input->position, fitted.radius, input->count);
    if (!take_circles(live, input) || !take_edges(live, input))
        return TPK_LIVE_NO_MEMORY;
    const tpk_live_outcome outcome =
        is_settled ? TPK_LIVE_OK : check_layout(live, input, options->overlap_tolerance);
    for (size_t circle = 0; circle < input->count; circle++)
        if (input->radius[circle] != fitted.radius[circle])
            tpk_live_resize(live, input, circle);
    return outcome;
}

tpk_live_outcome tpk_live_begin(tpk_live *live, const tpk_input *input, const tpk_options *options,
                                bool is_settled)
{
    *live = (tpk_live){.bodies = {.arena = tpk_arena_on(input->arena.allocator),
                                  .shape = options->shape,
                                  .spacing = options->spacing,
                                  .first_unused = TPK_NONE,
                                  .first_free = TPK_NONE},
                       .keeps_gaps = options->keep_gaps || !input->edge_count};
    const tpk_live_outcome outcome = take_input(live, input, options, is_settled);
    if (outcome != TPK_LIVE_OK)
        tpk_live_end(live);
    return outcome;
}

void tpk_live_end(tpk_live *live)
{
    tpk_arena_clear(&live->bodies.arena);
    *live = (tpk_live){0};
}

void tpk_live_relocate(tpk_live *live, const tpk_relocation *to)
{
    TPK_RELOCATE(to, live->bodies.body);
    TPK_RELOCATE(to, live->bodies.awake);
    TPK_RELOCATE(to, live->bodies.awake_words);
    TPK_RELOCATE(to, live->bodies.pair);
    TPK_RELOCATE(to, live->body_of);
    TPK_RELOCATE(to, live->acting);
    TPK_RELOCATE(to, live->movers);
    TPK_RELOCATE(to, live->springs);
    TPK_RELOCATE(to, live->touches);
    tpk_tree_relocate(&live->bodies.tree, to);
}
