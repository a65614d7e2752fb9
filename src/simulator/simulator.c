#include "simulator.h"

#include <string.h>

int32_t tpk_version(void) { return TPK_VERSION; }

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

const char *tpk_version_string(void)
{
    return VERSION_TEXT(TPK_VERSION_MAJOR, TPK_VERSION_MINOR, TPK_VERSION_PATCH);
}

/* ---- Life ---- */

void tpk_sim_clear_report(tpk_sim *sim)
{
    sim->report = (tpk_report){0};
    tpk_history_clear(&sim->history);
}

void tpk_sim_lose_fit(tpk_sim *sim)
{
    tpk_live_end(&sim->live);
    sim->start = TPK_START_AFRESH;
    sim->fit = TPK_FIT_NONE;
}

static void start_cold(tpk_sim *sim)
{
    sim->state = TPK_COLD;
    tpk_sim_lose_fit(sim);
    sim->metrics.known = 0;
    sim->mosaic.apply = false;
    tpk_sim_clear_report(sim);
}

tpk_sim *tpk_sim_new(void)
{
    return tpk_sim_new_with_allocator(tpk_system_allocator.allocate, tpk_system_allocator.release,
                                      NULL);
}

tpk_sim *tpk_sim_new_with_allocator(tpk_allocate_fn allocate, tpk_release_fn release, void *user)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    tpk_sim *sim = allocate && release ? allocate(user, sizeof *sim) : NULL;
    if (!sim)
        return NULL;
    *sim = (tpk_sim){
        .allocator = {.allocate = allocate, .release = release, .user = user},
        .error.at_fault = {-1, -1},
        .options = tpk_default_options(),
        .input.arena = tpk_arena_on(&sim->allocator),
        .executor = tpk_executor_on(&sim->allocator),
        .history.arena = tpk_arena_on(&sim->allocator),
    };
    start_cold(sim);
    return sim;
}

void tpk_sim_free(tpk_sim *sim)
{
    if (!sim)
        return;
    tpk_executor_stop(&sim->executor);
    tpk_arena_clear(&sim->work.problem.arena);
    tpk_live_end(&sim->live);
    tpk_arena_clear(&sim->input.arena);
    tpk_history_clear(&sim->history);
    sim->allocator.release(sim->allocator.user, sim);
}

const char *tpk_sim_error(const tpk_sim *sim)
{
    return sim ? sim->error.message : "the handle is NULL";
}

tpk_status tpk_sim_check_idle(tpk_sim *sim)
{
    if (!sim)
        return TPK_ERROR_INVALID;
    return sim->observing
               ? TPK_FAIL(&sim->error, TPK_ERROR_BUSY, "an observer may only read from its handle")
               : TPK_OK;
}

void tpk_sim_export(const tpk_sim *sim, vec2 *xy)
{
    if (sim->work.has_moved)
        for (size_t i = 0; i < sim->input.count; i++)
            xy[i] = tpk_exported(&sim->work.problem, &sim->input, i);
    else if (sim->input.count)
        memmove(xy, sim->input.position, sim->input.count * sizeof *xy);
}

void tpk_sim_note(tpk_sim *sim, tpk_event event)
{
    sim->state = tpk_state_after(sim->state, event);
    sim->metrics.known = 0;
    sim->mosaic.apply = false;
}

void tpk_sim_drop_work(tpk_sim *sim)
{
    if (sim->work.problem.arena.allocator) {
        tpk_sim_export(sim, sim->input.position);
        tpk_arena_clear(&sim->work.problem.arena);
        sim->work = (tpk_work){0};
    }
    tpk_sim_note(sim, TPK_ON_SOLVER_LOST);
}

void tpk_sim_will_change(tpk_sim *sim)
{
    tpk_sim_note(sim, TPK_ON_CHANGE);
    tpk_sim_drop_work(sim);
}

tpk_status tpk_sim_prepare_live(tpk_sim *sim)
{
    if (tpk_is_live(sim) || sim->fit == TPK_FIT_NONE || sim->options.solver == TPK_SOLVER_FORCES)
        return TPK_OK;
    tpk_sim_export(sim, sim->input.position);
    const tpk_live_outcome outcome =
        tpk_live_begin(&sim->live, &sim->input, &sim->options, sim->fit == TPK_FIT_SETTLED);
    if (outcome == TPK_LIVE_TOO_MANY_PAIRS)
        sim->fit = TPK_FIT_NONE;
    return outcome == TPK_LIVE_NO_MEMORY ? TPK_OUT_OF_MEMORY(&sim->error) : TPK_OK;
}

static void will_change_aims(tpk_sim *sim)
{
    tpk_sim_will_change(sim);
    tpk_sim_lose_fit(sim);
}

/* Setting what is already there is no change. Returns whether there was one. */
static bool replace(tpk_sim *sim, void *field, const void *value, size_t bytes)
{
    if (!bytes || memcmp(field, value, bytes) == 0)
        return false;
    tpk_sim_will_change(sim);
    memcpy(field, value, bytes);
    return true;
}

static void replace_aim(tpk_sim *sim, void *field, const void *value, size_t bytes)
{
    if (replace(sim, field, value, bytes))
        tpk_sim_lose_fit(sim);
}

/* ---- Input ---- */

tpk_status tpk_sim_begin_map(tpk_sim *sim, const tpk_map_input *given)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_input input;
    TPK_TRY(tpk_input_init(&input, &sim->allocator, (const double *)given->position, given->radius,
                           given->count, &sim->error));
    input.edges = tpk_arena_copy(&input.arena, given->edges, given->edge_count, sizeof(tpk_edge));
    input.edge_count = given->edge_count;
    if (given->group)
        memcpy(input.group, given->group, given->count * sizeof *input.group);
    input.islet_edges = tpk_copy_edges(given->islet_edges, &input.arena);
    input.crossings = tpk_copy_edges(given->crossings, &input.arena);
    if (input.arena.failed) {
        tpk_arena_clear(&input.arena);
        return TPK_OUT_OF_MEMORY(&sim->error);
    }
    input.is_for_tiles = given->is_for_tiles;
    input.has_bounds = sim->input.has_bounds;
    input.bounds = sim->input.bounds;
    tpk_sim_drop_work(sim);
    tpk_arena_clear(&sim->input.arena);
    sim->input = input;
    sim->stamp = given->stamp;
    sim->measured = NULL;
    start_cold(sim);
    return TPK_OK;
}

tpk_status tpk_sim_set_circles(tpk_sim *sim, const double *xy, const double *radii, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const tpk_map_input given = {.count = count, .position = (const vec2 *)xy, .radius = radii};
    return tpk_sim_begin_map(sim, &given);
}

size_t tpk_sim_circle_count(const tpk_sim *sim) { return sim ? sim->input.count : 0; }
size_t tpk_sim_edge_count(const tpk_sim *sim) { return sim ? sim->input.edge_count : 0; }

tpk_status tpk_sim_check_optional(tpk_sim *sim, const char *name, const void *array, size_t count)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    return array || count ? tpk_check_count(&sim->input, name, array, count, &sim->error) : TPK_OK;
}

tpk_status tpk_sim_set_original_positions(tpk_sim *sim, const double *xy, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_optional(sim, "original_positions", xy, count));
    TPK_TRY(tpk_check_points("original_positions", xy, count, &sim->error));
    const void *origin = xy ? (const void *)xy : sim->input.start;
    tpk_input *input = &sim->input;
    if (xy && input->origin == input->start) {
        vec2 *copy = tpk_arena_copy(&input->arena, input->start, input->count, sizeof *copy);
        if (!copy)
            return TPK_OUT_OF_MEMORY(&sim->error);
        input->origin = copy;
    }
    replace_aim(sim, sim->input.origin, origin, sim->input.count * sizeof(vec2));
    return TPK_OK;
}

static void adopt_edges(tpk_sim *sim, tpk_edge *edges, size_t count)
{
    tpk_input *input = &sim->input;
    if (count != input->edge_count ||
        (count && memcmp(edges, input->edges, count * sizeof *edges) != 0)) {
        will_change_aims(sim);
        input->islet_edges.count = input->crossings.count = 0;
    }
    tpk_arena_give_back(&input->arena, input->edges);
    input->edges = edges;
    input->edge_count = count;
}

tpk_status tpk_sim_set_edges(tpk_sim *sim, const int32_t *pairs, const double *weights,
                             size_t edge_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_edge *edges = NULL;
    size_t count = 0;
    TPK_TRY(
        tpk_edges_from_pairs(&sim->input, pairs, weights, edge_count, &edges, &count, &sim->error));
    adopt_edges(sim, edges, count);
    return TPK_OK;
}

tpk_status tpk_sim_set_adjacency(tpk_sim *sim, const double *matrix, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    TPK_TRY(tpk_check_count(&sim->input, "adjacency", matrix, count, &sim->error));
    tpk_edge *edges = NULL;
    size_t edge_count = 0;
    TPK_TRY(tpk_edges_from_matrix(&sim->input, matrix, &edges, &edge_count, &sim->error));
    adopt_edges(sim, edges, edge_count);
    return TPK_OK;
}

tpk_status tpk_sim_set_groups(tpk_sim *sim, const int32_t *groups, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_optional(sim, "groups", groups, count));
    for (size_t i = 0; i < sim->input.count; i++)
        replace_aim(sim, &sim->input.group[i], &(int32_t){groups ? groups[i] : -1},
                    sizeof(int32_t));
    return TPK_OK;
}

tpk_status tpk_sim_set_bounds(tpk_sim *sim, double xmin, double ymin, double xmax, double ymax)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    const box bounds = {{xmin, ymin}, {xmax, ymax}};
    TPK_TRY(tpk_check_bounds(bounds, &sim->error));
    replace_aim(sim, &sim->input.bounds, &bounds, sizeof bounds);
    replace_aim(sim, &sim->input.has_bounds, &(bool){true}, sizeof(bool));
    return TPK_OK;
}

tpk_status tpk_sim_clear_bounds(tpk_sim *sim)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    replace_aim(sim, &sim->input.has_bounds, &(bool){false}, sizeof(bool));
    return TPK_OK;
}

/* ---- The layout ---- */

tpk_status tpk_sim_set_positions(tpk_sim *sim, const double *xy, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    TPK_TRY(tpk_check_count(&sim->input, "positions", xy, count, &sim->error));
    TPK_TRY(tpk_check_points("positions", xy, count, &sim->error));
    tpk_sim_drop_work(sim);
    replace(sim, sim->input.position, xy, count * sizeof(vec2));
    sim->start = TPK_START_NUDGED;
    sim->summed_change = 0;
    if (sim->state == TPK_ENDED)
        return TPK_OK;
    tpk_live_end(&sim->live);
    if (count)
        memcpy(sim->input.fitted_radius, sim->input.radius, count * sizeof(double));
    sim->state = TPK_WARM;
    sim->fit = TPK_FIT_ROUGH;
    return TPK_OK;
}

tpk_status tpk_sim_reset(tpk_sim *sim)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_sim_drop_work(sim);
    replace(sim, sim->input.position, sim->input.start, sim->input.count * sizeof(vec2));
    start_cold(sim);
    return TPK_OK;
}

/* ---- Options ---- */

void tpk_sim_adopt_options(tpk_sim *sim, const tpk_options *options)
{
    tpk_change change = tpk_options_compare(&sim->options, options);
    if (change == TPK_CHANGE_PROBLEM)
        will_change_aims(sim);
    else if (change == TPK_CHANGE_STOPPING)
        tpk_sim_note(sim, TPK_ON_NEW_ENDING);
    sim->options = *options;
}

tpk_status tpk_sim_set_option(tpk_sim *sim, tpk_option option, double value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_options options = sim->options;
    TPK_TRY(tpk_options_set(&options, option, value, &sim->error));
    sim->given_options |= tpk_option_bit(option);
    tpk_sim_adopt_options(sim, &options);
    return TPK_OK;
}

tpk_status tpk_sim_set_choice(tpk_sim *sim, tpk_option option, const char *choice)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_options options = sim->options;
    TPK_TRY(tpk_options_choose(&options, option, choice, &sim->error));
    sim->given_options |= tpk_option_bit(option);
    tpk_sim_adopt_options(sim, &options);
    return TPK_OK;
}

tpk_status tpk_sim_set_preset(tpk_sim *sim, const char *preset)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_options options = sim->options;
    TPK_TRY(tpk_find_preset(preset, &preset, &sim->error));
    tpk_apply_preset(&options, preset);
    tpk_sim_adopt_options(sim, &options);
    sim->given_options = 0;
    return TPK_OK;
}

tpk_status tpk_sim_complete_options(tpk_sim *sim, const char *preset)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_sim_check_idle(sim));
    tpk_choices choices = {.options = sim->options, .given = sim->given_options};
    if (preset)
        TPK_TRY(tpk_find_preset(preset, &choices.preset, &sim->error));
    const tpk_options options =
        tpk_chosen_options(&choices, sim->input.edge_count > 0, tpk_input_has_groups(&sim->input));
    tpk_sim_adopt_options(sim, &options);
    return TPK_OK;
}

const char *tpk_sim_suggest_preset(const tpk_sim *sim)
{
    return tpk_chosen_preset(&(tpk_choices){0}, tpk_sim_edge_count(sim) > 0);
}

double tpk_sim_suggest_group_weight(const tpk_sim *sim)
{
    return tpk_usual_group_weight(sim && tpk_input_has_groups(&sim->input));
}

tpk_status tpk_sim_set_observer(tpk_sim *sim, tpk_observer_fn observer, void *user)
{
    TPK_TRY(tpk_sim_check_idle(sim));
    sim->observer = observer;
    sim->observer_data = user;
    return TPK_OK;
}
