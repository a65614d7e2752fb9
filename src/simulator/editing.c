/* The changes that a live layout follows: of radii, pins and places, and of which circles and edges
 * there are. Each call checks, then takes all the memory that it needs, and only then changes. */
#include <string.h>

#include "simulator.h"

static tpk_status check_index(tpk_sim *sim, size_t index)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    if (index >= sim->input.count)
        return TPK_FAIL(&sim->error, TPK_ERROR_INVALID, "there is no circle %zu among %zu", index,
                        sim->input.count);
    return TPK_OK;
}

/* ---- Radii, pins and places ---- */

static void change_radius(tpk_sim *sim, size_t index, double radius)
{
    if (sim->input.radius[index] == radius)
        return;
    tpk_sim_will_change(sim);
    sim->input.radius[index] = radius;
    if (tpk_is_live(sim))
        tpk_live_resize(&sim->live, &sim->input, index);
}

tpk_status tpk_sim_set_radius(tpk_sim *sim, size_t index, double radius)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_index(sim, index));
    TPK_TRY(tpk_check_radius(index, radius, &sim->error));
    change_radius(sim, index, radius);
    return TPK_OK;
}

tpk_status tpk_sim_set_radii(tpk_sim *sim, const double *radii, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    TPK_TRY(tpk_check_count(&sim->input, "radii", radii, count, &sim->error));
    TPK_TRY(tpk_check_radii(radii, count, &sim->error));
    for (size_t i = 0; i < count; i++)
        change_radius(sim, i, radii[i]);
    return TPK_OK;
}

static void change_pin(tpk_sim *sim, size_t index, bool is_pinned)
{
    if (sim->input.pinned[index] == is_pinned)
        return;
    tpk_sim_will_change(sim);
    sim->input.pinned[index] = is_pinned;
    if (tpk_is_live(sim))
        tpk_live_pin(&sim->live, &sim->input, index);
}

tpk_status tpk_sim_set_pin(tpk_sim *sim, size_t index, int32_t pinned)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_index(sim, index));
    change_pin(sim, index, pinned != 0);
    return TPK_OK;
}

tpk_status tpk_sim_set_pins(tpk_sim *sim, const uint8_t *pinned, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_optional(sim, "pinned", pinned, count));
    for (size_t i = 0; i < sim->input.count; i++)
        change_pin(sim, i, pinned && pinned[i]);
    return TPK_OK;
}

tpk_status tpk_sim_move_circle(tpk_sim *sim, size_t index, double x, double y)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_index(sim, index));
    TPK_TRY(tpk_check_point("positions", index, (vec2){x, y}, &sim->error));
    TPK_TRY(tpk_sim_prepare_live(sim));
    const vec2 to = tpk_within_bounds(&sim->input, (vec2){x, y}, sim->input.radius[index]);
    tpk_work *work = &sim->work;
    if (!tpk_is_live(sim) && tpk_can_pack_on(sim->state) &&
        length(to) < TPK_MAX_REACH * work->problem.unit) {
        tpk_problem_move(&work->problem, index, to);
        work->solver->disturb(work->state);
        /* The step count starts over, so that a long drag does not use up max_iterations. */
        tpk_sim_note(sim, TPK_ON_DRAG);
    } else {
        tpk_sim_will_change(sim);
    }
    sim->input.position[index] = to;
    if (tpk_is_live(sim))
        tpk_live_move(&sim->live, &sim->input, index);
    return TPK_OK;
}

/* ---- Circles ---- */

static void will_change_count(tpk_sim *sim)
{
    tpk_sim_will_change(sim);
    tpk_arena_give_back(&sim->input.arena, sim->measured);
    sim->measured = NULL;
    sim->stamp = 0;
    tpk_history_clear(&sim->history);
}

/* Fills the room behind the circles. The new ones are blanks until they have their places. */
static bool prepare_circles(tpk_sim *sim, const vec2 *origin, size_t count, tpk_arena *scratch)
{
    tpk_input *input = &sim->input;
    if (!tpk_input_reserve(input, count))
        return false;
    for (size_t k = 0, i = input->count; k < count; k++, i++) {
        input->start[i] = input->origin[i] = input->position[i] = origin[k];
        input->radius[i] = input->fitted_radius[i] = 0;
        input->pinned[i] = false;
    }
    if (sim->state == TPK_COLD)
        return true;
    tpk_input whole = *input;
    whole.count += count;
    vec2 *layout = tpk_arena_copy(scratch, input->position, whole.count, sizeof *layout);
    if (!layout)
        return false;
    tpk_sim_export(sim, layout);
    tpk_place_blanks(&whole, &sim->options, layout, scratch);
    memcpy(input->position + input->count, layout + input->count, count * sizeof *layout);
    return !scratch->failed;
}

tpk_status tpk_sim_add_circles(tpk_sim *sim, const double *xy, const double *radii,
                               const int32_t *groups, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_input *input = &sim->input;
    TPK_TRY(tpk_check_circles(xy, radii, count, input->count, &sim->error));
    if (!count)
        return TPK_OK;
    TPK_TRY(tpk_sim_prepare_live(sim));
    tpk_arena scratch = tpk_arena_on(&sim->allocator);
    const bool is_ready = prepare_circles(sim, (const vec2 *)xy, count, &scratch) &&
                          (!tpk_is_live(sim) || tpk_live_reserve_circles(&sim->live, input, count));
    tpk_arena_clear(&scratch);
    if (!is_ready)
        return TPK_OUT_OF_MEMORY(&sim->error);
    will_change_count(sim);
    for (size_t k = 0; k < count; k++) {
        const size_t i = input->count++;
        input->radius[i] = radii[k];
        input->group[i] = groups ? groups[k] : -1;
        if (tpk_is_live(sim))
            tpk_live_add_circle(&sim->live, input, i);
    }
    return TPK_OK;
}

static tpk_status check_indices(tpk_sim *sim, const int32_t *indices, size_t count)
{
    if (count && !indices)
        return TPK_FAIL(&sim->error, TPK_ERROR_INVALID, "indices is NULL");
    for (size_t k = 0; k < count; k++)
        if ((size_t)indices[k] >= sim->input.count)
            return TPK_FAIL(&sim->error, TPK_ERROR_INVALID,
                            "indices[%zu] names circle %d, but there are %zu circles", k,
                            (int)indices[k], sim->input.count);
    return TPK_OK;
}

tpk_status tpk_sim_remove_circles(tpk_sim *sim, const int32_t *indices, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    TPK_TRY(check_indices(sim, indices, count));
    if (!count)
        return TPK_OK;
    TPK_TRY(tpk_sim_prepare_live(sim));
    tpk_input *input = &sim->input;
    uint32_t *new_index = TPK_NEW(&input->arena, uint32_t, input->count);
    if (!new_index)
        return TPK_OUT_OF_MEMORY(&sim->error);
    for (size_t k = 0; k < count; k++)
        new_index[indices[k]] = TPK_NONE;
    for (uint32_t i = 0, kept = 0; i < input->count; i++)
        new_index[i] = new_index[i] == TPK_NONE ? TPK_NONE : kept++;
    will_change_count(sim);
    if (tpk_is_live(sim))
        tpk_live_remove_circles(&sim->live, new_index, input->count);
    tpk_input_renumber(input, new_index);
    tpk_arena_give_back(&input->arena, new_index);
    return TPK_OK;
}

/* ---- Edges ---- */

typedef tpk_status edge_change(tpk_sim *sim, tpk_edge_list given);

static tpk_status change_edges(tpk_sim *sim, const int32_t *pairs, const double *weights,
                               size_t count, edge_change *change)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_edge_list given = {0};
    TPK_TRY(tpk_edges_from_pairs(&sim->input, pairs, weights, count, &given.edge, &given.count,
                                 &sim->error));
    tpk_status status = given.count ? tpk_sim_prepare_live(sim) : TPK_OK;
    if (given.count && status == TPK_OK)
        status = change(sim, given);
    tpk_arena_give_back(&sim->input.arena, given.edge);
    return status;
}

/* A live layout follows. The next run lets the circles rearrange. */
static void will_change_edges(tpk_sim *sim)
{
    tpk_sim_will_change(sim);
    sim->start = TPK_START_AFRESH;
}

static tpk_status add_edges(tpk_sim *sim, tpk_edge_list given)
{
    tpk_input *input = &sim->input;
    TPK_TRY(tpk_check_limit("edges", input->edge_count + given.count, TPK_MAX_EDGES, &sim->error));
    if (!TPK_RESERVE(&input->arena, input->edges, input->edge_count + given.count) ||
        (tpk_is_live(sim) && !tpk_reserve_pairs(&sim->live.bodies, given.count)))
        return TPK_OUT_OF_MEMORY(&sim->error);
    will_change_edges(sim);
    tpk_input_merge_edges(input, given);
    for (size_t k = 0; tpk_is_live(sim) && k < given.count; k++)
        tpk_live_add_edge(&sim->live, input, given.edge[k]);
    return TPK_OK;
}

static tpk_status remove_edges(tpk_sim *sim, tpk_edge_list given)
{
    tpk_input *input = &sim->input;
    tpk_edge_list edges = {input->edges, input->edge_count};
    tpk_remove_edges(&edges, given);
    if (edges.count == input->edge_count)
        return TPK_OK;
    will_change_edges(sim);
    input->edge_count = edges.count;
    tpk_remove_edges(&input->islet_edges, given);
    for (size_t k = 0; tpk_is_live(sim) && k < given.count; k++)
        tpk_live_remove_edge(&sim->live, given.edge[k]);
    return TPK_OK;
}

tpk_status tpk_sim_add_edges(tpk_sim *sim, const int32_t *pairs, const double *weights,
                             size_t edge_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return change_edges(sim, pairs, weights, edge_count, add_edges);
}

tpk_status tpk_sim_remove_edges(tpk_sim *sim, const int32_t *pairs, size_t edge_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    return change_edges(sim, pairs, NULL, edge_count, remove_edges);
}
