/* Everything that the caller reads from a handle. */
#include <string.h>

#include "simulator.h"

static const struct {
    const char *name;
    int32_t kind;
} results[] = {
    [TPK_RESULT_STAGE1_ITERATIONS] = {"stage1_iterations", TPK_KIND_INTEGER},
    [TPK_RESULT_STAGE2_ITERATIONS] = {"stage2_iterations", TPK_KIND_INTEGER},
    [TPK_RESULT_ITERATIONS] = {"iterations", TPK_KIND_INTEGER},
    [TPK_RESULT_CONVERGED] = {"converged", TPK_KIND_BOOLEAN},
    [TPK_RESULT_STOP_REASON] = {"stop_reason", TPK_KIND_CHOICE},
    [TPK_RESULT_FINAL_OVERLAPS] = {"final_overlaps", TPK_KIND_INTEGER},
    [TPK_RESULT_FINAL_DRIFT] = {"final_drift", TPK_KIND_REAL},
    [TPK_RESULT_FINAL_JITTER] = {"final_jitter", TPK_KIND_REAL},
    [TPK_RESULT_FINAL_MEAN_STEP] = {"final_mean_step", TPK_KIND_REAL},
    [TPK_RESULT_FINAL_REL_CHANGE] = {"final_rel_change", TPK_KIND_REAL},
    [TPK_RESULT_SETTLE_ITERATIONS] = {"settle_iterations", TPK_KIND_INTEGER},
    [TPK_RESULT_CONFLICT_FIRST] = {"conflict_first", TPK_KIND_INTEGER},
    [TPK_RESULT_CONFLICT_SECOND] = {"conflict_second", TPK_KIND_INTEGER},
};

int32_t tpk_result_count(void) { return TPK_LENGTH_OF(results); }

const char *tpk_result_name(tpk_result result)
{
    return (size_t)result < TPK_LENGTH_OF(results) ? results[result].name : NULL;
}

int32_t tpk_result_kind(tpk_result result)
{
    return tpk_result_name(result) ? results[result].kind : -1;
}

const char *tpk_stop_reason_name(int32_t reason)
{
    static const char *const names[] = {[TPK_STOP_NONE] = "none",
                                        [TPK_STOP_CONVERGED] = "converged",
                                        [TPK_STOP_ITERATION_LIMIT] = "iteration_limit",
                                        [TPK_STOP_CANCELLED] = "cancelled",
                                        [TPK_STOP_FAILED] = "failed"};
    return (size_t)reason < TPK_LENGTH_OF(names) ? names[reason] : NULL;
}

static tpk_status check_output(tpk_sim *sim, const void *value)
{
    if (!sim)
        return TPK_ERROR_INVALID;
    return value ? TPK_OK : TPK_FAIL(&sim->error, TPK_ERROR_INVALID, "the output is NULL");
}

static tpk_status check_room(tpk_sim *sim, const void *output, size_t capacity, size_t count,
                             const char *items)
{
    if (count)
        TPK_TRY(check_output(sim, output));
    if (capacity < count)
        return TPK_FAIL(&sim->error, TPK_ERROR_SHORT_BUFFER,
                        "the output has room for %zu %s, but there are %zu", capacity, items,
                        count);
    return TPK_OK;
}

tpk_status tpk_sim_get_positions(tpk_sim *sim, double *xy, size_t capacity)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!sim)
        return TPK_ERROR_INVALID;
    TPK_TRY(check_room(sim, xy, capacity, sim->input.count, "points"));
    tpk_sim_export(sim, (vec2 *)xy);
    return TPK_OK;
}

/* Of an array with an item for each circle. */
static tpk_status read_back(tpk_sim *sim, const void *array, size_t size, void *output,
                            size_t capacity)
{
    TPK_TRY(check_room(sim, output, capacity, sim->input.count, "circles"));
    if (sim->input.count)
        memcpy(output, array, sim->input.count * size);
    return TPK_OK;
}

tpk_status tpk_sim_get_radii(tpk_sim *sim, double *radii, size_t capacity)
{
    return sim ? read_back(sim, sim->input.radius, sizeof *radii, radii, capacity)
               : TPK_ERROR_INVALID;
}

tpk_status tpk_sim_get_original_positions(tpk_sim *sim, double *xy, size_t capacity)
{
    return sim ? read_back(sim, sim->input.origin, sizeof(vec2), xy, capacity) : TPK_ERROR_INVALID;
}

tpk_status tpk_sim_get_pins(tpk_sim *sim, uint8_t *pinned, size_t capacity)
{
    return sim ? read_back(sim, sim->input.pinned, sizeof *pinned, pinned, capacity)
               : TPK_ERROR_INVALID;
}

tpk_status tpk_sim_get_groups(tpk_sim *sim, int32_t *groups, size_t capacity)
{
    return sim ? read_back(sim, sim->input.group, sizeof *groups, groups, capacity)
               : TPK_ERROR_INVALID;
}

tpk_status tpk_sim_get_edges(tpk_sim *sim, int32_t *pairs, double *weights, size_t capacity)
{
    if (!sim)
        return TPK_ERROR_INVALID;
    TPK_TRY(check_room(sim, pairs, capacity, sim->input.edge_count, "edges"));
    for (size_t k = 0; k < sim->input.edge_count; k++) {
        pairs[2 * k] = (int32_t)sim->input.edges[k].i;
        pairs[2 * k + 1] = (int32_t)sim->input.edges[k].j;
        if (weights)
            weights[k] = sim->input.edges[k].weight;
    }
    return TPK_OK;
}

tpk_status tpk_sim_get_bounds(tpk_sim *sim, double *bounds)
{
    TPK_TRY(check_output(sim, bounds));
    const box everywhere = {{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    memcpy(bounds, sim->input.has_bounds ? &sim->input.bounds : &everywhere, sizeof everywhere);
    return TPK_OK;
}

int32_t tpk_sim_circle_at(const tpk_sim *sim, double x, double y)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    int32_t found = -1;
    for (size_t i = 0; !isnan(x + y) && i < tpk_sim_circle_count(sim); i++) {
        const tpk_input *input = &sim->input;
        const vec2 centre =
            sim->work.has_moved ? tpk_exported(&sim->work.problem, input, i) : input->position[i];
        const double radius = input->radius[i];
        if (radius > 0 && (found < 0 || radius < input->radius[found]) &&
            tpk_squared_norm(subtract((vec2){x, y}, centre), sim->options.shape) <= square(radius))
            found = (int32_t)i;
    }
    return found;
}

tpk_status tpk_sim_get_option(tpk_sim *sim, tpk_option option, double *value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_output(sim, value));
    return tpk_options_get(&sim->options, option, value, &sim->error);
}

static tpk_status require_measure(tpk_sim *sim, tpk_measure measure)
{
    tpk_arena scratch = tpk_arena_on(sim->input.arena.allocator);
    tpk_input input = sim->input;
    input.position = sim->measured;
    /* Blanks must keep the spacing too. */
    const bool is_of_overlaps =
        measure == TPK_MEASURE_OVERLAPS || measure == TPK_MEASURE_WORST_OVERLAP;
    if (sim->mosaic.apply ||
        (!is_of_overlaps && tpk_count_laid_out(&input, &sim->options) < input.count))
        input = tpk_drawn_part(&sim->input, sim->measured, &scratch).input;
    const tpk_status status = scratch.failed ? TPK_OUT_OF_MEMORY(&sim->error)
                                             : tpk_metrics_require(&sim->metrics, measure, &input,
                                                                   &sim->options, &sim->error);
    tpk_arena_clear(&scratch);
    return status;
}

static double of_mosaic(const tpk_sim *sim, tpk_measure measure)
{
    switch (measure) {
    case TPK_MEASURE_CONTACTS: return sim->mosaic.contacts;
    case TPK_MEASURE_OVERLAPS:
    case TPK_MEASURE_WORST_OVERLAP: return 0;
    case TPK_MEASURE_STRETCH:
    case TPK_MEASURE_STRAYS:
    case TPK_MEASURE_DENSITY:
    case TPK_MEASURE_TORN:
    case TPK_MEASURE_TORN_IN_GROUPS: return NAN;
    default: return sim->metrics.value[measure];
    }
}

tpk_status tpk_sim_get_measure(tpk_sim *sim, tpk_measure measure, double *value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_output(sim, value));
    if (!sim->measured)
        sim->measured = TPK_NEW(&sim->input.arena, vec2, sim->input.count);
    if (!sim->measured)
        return TPK_OUT_OF_MEMORY(&sim->error);
    if (!sim->metrics.known)
        tpk_sim_export(sim, sim->measured);
    TPK_TRY(require_measure(sim, measure));
    *value = sim->mosaic.apply ? of_mosaic(sim, measure) : sim->metrics.value[measure];
    return TPK_OK;
}

tpk_status tpk_sim_get_result(tpk_sim *sim, tpk_result result, double *value)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_output(sim, value));
    if (!tpk_result_name(result))
        return TPK_FAIL(&sim->error, TPK_ERROR_UNKNOWN_KEY, "there is no result with the key %d",
                        (int)result);
    if (result == TPK_RESULT_FINAL_OVERLAPS)
        TPK_TRY(tpk_sim_get_measure(sim, TPK_MEASURE_OVERLAPS, value));
    const tpk_report *report = &sim->report;
    const int32_t *count = report->iterations;
    const int32_t reason = report->halt ? report->halt : report->stop_reason;
    const double values[TPK_LENGTH_OF(results)] = {
        [TPK_RESULT_STAGE1_ITERATIONS] = count[TPK_STAGE_RESOLVE],
        [TPK_RESULT_STAGE2_ITERATIONS] = count[TPK_STAGE_PACK],
        [TPK_RESULT_ITERATIONS] = (double)count[TPK_STAGE_RESOLVE] + count[TPK_STAGE_PACK],
        [TPK_RESULT_CONVERGED] = reason == TPK_STOP_CONVERGED,
        [TPK_RESULT_STOP_REASON] = reason,
        [TPK_RESULT_FINAL_OVERLAPS] = sim->mosaic.apply ? 0 : sim->metrics.beyond_tolerance,
        [TPK_RESULT_FINAL_DRIFT] = report->motion.drift,
        [TPK_RESULT_FINAL_JITTER] = report->motion.jitter,
        [TPK_RESULT_FINAL_MEAN_STEP] = report->motion.mean_step,
        [TPK_RESULT_FINAL_REL_CHANGE] = report->rel_change,
        [TPK_RESULT_SETTLE_ITERATIONS] = count[TPK_STAGE_SETTLE],
        [TPK_RESULT_CONFLICT_FIRST] = sim->error.at_fault[0],
        [TPK_RESULT_CONFLICT_SECOND] = sim->error.at_fault[1],
    };
    *value = values[result];
    return TPK_OK;
}

size_t tpk_sim_history_length(const tpk_sim *sim) { return sim ? sim->history.length : 0; }

tpk_status tpk_sim_get_history(tpk_sim *sim, size_t index, double *xy, size_t capacity,
                               tpk_stage *stage, double *drift, double *jitter)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    if (!sim)
        return TPK_ERROR_INVALID;
    if (index >= sim->history.length)
        return TPK_FAIL(&sim->error, TPK_ERROR_INVALID,
                        "the history has %zu entries, so none at %zu", sim->history.length, index);
    const tpk_snapshot *snapshot = &sim->history.snapshot[index];
    if (xy) {
        TPK_TRY(check_room(sim, xy, capacity, sim->input.count, "points"));
        memcpy(xy, snapshot->position, sim->input.count * sizeof(vec2));
    }
    if (stage)
        *stage = snapshot->stage;
    if (drift)
        *drift = snapshot->drift;
    if (jitter)
        *jitter = snapshot->jitter;
    return TPK_OK;
}
