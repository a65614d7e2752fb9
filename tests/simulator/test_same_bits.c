/* One input gives one layout, on any threads and instruction set, however the run is cut up. */
#include "support.h"

#include <math.h>
#include <stdlib.h>

/* With pins, groups and bounds, so that every kernel takes part. */
static tpk_sim *steered(const map *m, const char *preset)
{
    tpk_sim *sim = sim_of(m, preset);
    uint8_t *pinned = test_calloc(m->count, 1);
    int32_t *group = test_calloc(m->count, sizeof *group);
    for (size_t i = 0; i < m->count; i++)
        group[i] = (int32_t)(i / 100) - 1;
    pinned[m->count / 2 + 5] = 1;
    assert_ok(tpk_sim_set_pins(sim, pinned, m->count));
    assert_ok(tpk_sim_set_groups(sim, group, m->count));
    const double room = sqrt(unit_area(preset) / unit_area("touching"));
    assert_ok(tpk_sim_set_bounds(sim, -3, -3, 83 * room - 3, 63 * room - 3));
    set(sim, "group_weight", 0.2);
    test_free(pinned);
    test_free(group);
    return sim;
}

static void assert_paths_agree(const char *preset, tpk_sim *(*make)(const map *, const char *))
{
    const double threads[] = {1, 2, 5};
    map m = map_lattice(3, 75, 60);
    tpk_sim *first = NULL;
    for (int isa = TPK_ISA_BASELINE; isa <= TPK_ISA_AVX512; isa++)
        for (size_t t = 0; t < COUNT_OF(threads); t++) {
            tpk_sim *sim = make(&m, preset);
            set(sim, "threads", threads[t]);
            set(sim, "max_iterations", 40);
            const bool supported =
                tpk_sim_set_option(sim, TPK_OPTION_INSTRUCTION_SET, isa) == TPK_OK;
            assert_true(supported || isa != TPK_ISA_BASELINE);
            if (supported) {
                assert_ok(tpk_sim_run(sim));
                first = first ? first : sim;
                assert_same_layout(sim, first);
                assert_that(result(sim, TPK_RESULT_FINAL_DRIFT), ==,
                            result(first, TPK_RESULT_FINAL_DRIFT));
            }
            if (sim != first)
                tpk_sim_free(sim);
        }
    assert_valid(first, &m);
    tpk_sim_free(first);
    map_free(&m);
}

static void threads_and_instruction_sets_agree(void **state) { assert_paths_agree(*state, sim_of); }

static void they_agree_when_steered(void **state) { assert_paths_agree(*state, steered); }

static int32_t cancel_always(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration,
                             double drift, double jitter)
{
    ((int *)user)[stage]++;
    return 1;
}

static void steps_stages_and_cancelled_runs_agree(void **state)
{
    map m = map_read("world");
    tpk_sim *whole = sim_of(&m, *state), *cut = sim_of(&m, *state);
    assert_ok(tpk_sim_run(whole));

    while (tpk_sim_stage(cut) != TPK_STAGE_DONE)
        assert_ok(tpk_sim_step(cut));
    assert_same_layout(cut, whole);

    assert_ok(tpk_sim_reset(cut));
    for (tpk_stage stage = TPK_STAGE_RESOLVE; stage <= TPK_STAGE_SETTLE; stage++)
        assert_ok(tpk_sim_run_stage(cut, stage));
    assert_same_layout(cut, whole);

    int calls[TPK_STAGE_SETTLE + 1] = {0}, runs = 0;
    assert_ok(tpk_sim_reset(cut));
    assert_ok(tpk_sim_set_observer(cut, cancel_always, calls));
    while (tpk_sim_stage(cut) != TPK_STAGE_DONE) {
        assert_ok(tpk_sim_run(cut));
        assert_int_equal(calls[1] + calls[2] + calls[3], ++runs);
        assert_int_equal(result(cut, TPK_RESULT_STOP_REASON) == TPK_STOP_CANCELLED,
                         tpk_sim_stage(cut) != TPK_STAGE_DONE);
    }
    assert_same_layout(cut, whole);
    assert_that(calls[1], ==, result(whole, TPK_RESULT_STAGE1_ITERATIONS));
    assert_that(calls[2], ==, result(whole, TPK_RESULT_STAGE2_ITERATIONS));
    assert_that(calls[3], ==, result(whole, TPK_RESULT_SETTLE_ITERATIONS));
    tpk_sim_free(whole);
    tpk_sim_free(cut);
    map_free(&m);
}

static void a_matrix_and_an_edge_list_agree(void **state)
{
    map m = map_read("us-states");
    double matrix[51 * 51] = {0};
    for (size_t k = 0; k < m.edge_count; k++) {
        const int32_t i = m.edges[2 * k], j = m.edges[2 * k + 1];
        matrix[i * 51 + j] = k % 2 ? 1 : 0.5;
        matrix[j * 51 + i] = k % 2 ? 0 : 1;
        matrix[i * 51 + i] = 3;
    }
    tpk_sim *listed = sim_of(&m, *state), *dense = sim_of(&m, *state);
    assert_ok(tpk_sim_set_adjacency(dense, matrix, m.count));
    assert_int_equal(tpk_sim_edge_count(dense), 107);
    assert_ok(tpk_sim_run(listed));
    assert_ok(tpk_sim_run(dense));
    assert_same_layout(listed, dense);
    tpk_sim_free(listed);
    tpk_sim_free(dense);
    map_free(&m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_ALL_SOLVERS_AND_SHAPES(threads_and_instruction_sets_agree),
        FOR_ALL_SOLVERS_AND_SHAPES(they_agree_when_steered),
        FOR_ALL_SOLVERS_AND_SHAPES(steps_stages_and_cancelled_runs_agree),
        FOR_ALL_SOLVERS_AND_SHAPES(a_matrix_and_an_edge_list_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
