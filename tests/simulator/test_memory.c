/* The custom allocator: how much is asked of it, and what happens when it refuses. */
#include "support.h"

#include <stdlib.h>

#include "heap.h"

/* A call that ran out of memory must work when it is made again. */
#define PERSIST(call)                                                                              \
    do {                                                                                           \
        const tpk_status status = (call);                                                          \
        if (status != TPK_OK) {                                                                    \
            assert_error(sim, status, TPK_ERROR_NO_MEMORY, "memory");                              \
            assert_ok(call);                                                                       \
        }                                                                                          \
    } while (0)

static void use_everything(tpk_sim *sim, const map *m, const char *preset, bool steered)
{
    static const int32_t groups[600] = {1, 1, 2};
    static const uint8_t pins[600] = {1};
    double value = 0;
    assert_ok(tpk_sim_set_preset(sim, preset));
    set(sim, "max_iterations", 3);
    set(sim, "expansion_max_iterations", 3);
    set(sim, "save_history", 1);
    set(sim, "group_weight", 0.1);
    PERSIST(tpk_sim_set_circles(sim, m->xy, m->radius, m->count));
    PERSIST(tpk_sim_set_edges(sim, m->edges, NULL, m->edge_count));
    if (steered) {
        PERSIST(tpk_sim_set_original_positions(sim, m->xy, m->count));
        PERSIST(tpk_sim_set_groups(sim, groups, m->count));
        PERSIST(tpk_sim_set_pins(sim, pins, m->count));
        assert_ok(tpk_sim_set_bounds(sim, -40, -40, 40, 40));
    }
    PERSIST(tpk_sim_run(sim));
    for (tpk_measure key = 0; key < tpk_measure_count(); key++)
        PERSIST(tpk_sim_get_measure(sim, key, &value));
    PERSIST(tpk_sim_get_result(sim, TPK_RESULT_FINAL_OVERLAPS, &value));
    assert_that(overlaps_of(sim, m).count, ==, 0);
}

static void fail_each_allocation(map m, const char *preset, bool steered)
{
    heap h = {0};
    do {
        h = (heap){.fail_at = h.fail_at + 1};
        tpk_sim *sim = tpk_sim_new_with_allocator(heap_allocate, heap_release, &h);
        assert_int_equal(sim == NULL, h.fail_at == 1);
        if (sim)
            use_everything(sim, &m, preset, steered);
        tpk_sim_free(sim);
        assert_int_equal(h.held, 0);
    } while (h.calls >= h.fail_at);
    assert_true(h.calls > 30);
    map_free(&m);
}

static void any_allocation_may_fail(void **state)
{
    map islands = map_lattice(1, 12, 12);
    islands.edge_count -= 40;
    fail_each_allocation(islands, *state, true);
    fail_each_allocation(map_new(600), *state, false);
}

/* Returns whether an allocation failed. */
static bool step_until_memory_fails(const map *m, const char *preset, size_t spared)
{
    heap h = {0};
    tpk_sim *sim = tpk_sim_new_with_allocator(heap_allocate, heap_release, &h);
    assert_ok(tpk_sim_set_preset(sim, preset));
    set(sim, "save_history", 1);
    set(sim, "max_iterations", 40);
    assert_ok(tpk_sim_set_circles(sim, m->xy, m->radius, m->count));
    assert_ok(tpk_sim_set_edges(sim, m->edges, NULL, m->edge_count));
    assert_ok(tpk_sim_set_bounds(sim, 20, 20, 40, 40));
    h.fail_at = h.calls + spared + 1;
    tpk_status status = TPK_OK;
    while (status == TPK_OK && tpk_sim_stage(sim) != TPK_STAGE_DONE) {
        double *before = layout_of(sim);
        const double iterations = result(sim, TPK_RESULT_ITERATIONS);
        status = tpk_sim_step(sim);
        double *after = layout_of(sim);
        if (status != TPK_OK) {
            assert_memory_equal(before, after, 2 * m->count * sizeof *after);
            assert_that(result(sim, TPK_RESULT_ITERATIONS), ==, iterations);
            assert_that(result(sim, TPK_RESULT_CONVERGED), ==, 0);
        }
        free(before);
        free(after);
    }
    tpk_sim_free(sim);
    return status != TPK_OK;
}

static void a_step_that_fails_moves_nothing(void **state)
{
    map m = map_lattice(1, 8, 8);
    size_t failures = 0;
    while (step_until_memory_fails(&m, *state, failures))
        failures++;
    assert_true(failures > 30);
    map_free(&m);
}

/* Frees the map. The library checks the overlaps: all pairs would take too long. */
static double bytes_per_circle(map m, const char *preset)
{
    heap h = {0};
    tpk_sim *sim = tpk_sim_new_with_allocator(heap_allocate, heap_release, &h);
    assert_ok(tpk_sim_set_preset(sim, preset));
    set(sim, "max_iterations", 30);
    assert_ok(tpk_sim_set_circles(sim, m.xy, m.radius, m.count));
    assert_ok(tpk_sim_set_edges(sim, m.edges, NULL, m.edge_count));
    assert_ok(tpk_sim_run(sim));
    assert_that(result(sim, TPK_RESULT_FINAL_OVERLAPS), ==, 0);
    tpk_sim_free(sim);
    map_free(&m);
    return (double)h.peak / (double)m.count;
}

static void a_pile_of_100000_takes_linear_memory(void **state)
{
    assert_that(bytes_per_circle(map_new(100000), *state), <,
                1.5 * bytes_per_circle(map_new(5000), *state));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_BOTH_SOLVERS(any_allocation_may_fail),
        FOR_BOTH_SOLVERS(a_step_that_fails_moves_nothing),
        FOR_BOTH_SOLVERS(a_pile_of_100000_takes_linear_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
