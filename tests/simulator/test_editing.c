/* Adding, removing, reading back and cloning. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

#include "heap.h"

enum { ROOM = 80 };

static void step_times(tpk_sim *sim, int steps)
{
    for (int k = 0; k < steps; k++)
        assert_ok(tpk_sim_step_packing(sim));
}

static tpk_sim *row_of_four(const char *preset)
{
    tpk_sim *sim = tpk_sim_new();
    choose(sim, preset);
    assert_ok(
        tpk_sim_set_circles(sim, (double[]){0, 0, 3, 0, 6, 0, 9, 0}, (double[]){1, 2, 3, 4}, 4));
    assert_ok(tpk_sim_set_edges(sim, (int32_t[]){3, 2, 0, 1, 2, 1}, (double[]){5, 6, 7}, 3));
    assert_ok(tpk_sim_set_groups(sim, (int32_t[]){-1, 4, 4, 8}, 4));
    assert_ok(tpk_sim_set_pin(sim, 3, 1));
    return sim;
}

#define assert_reads(getter, type, ...)                                                            \
    do {                                                                                           \
        const type expected[] = {__VA_ARGS__};                                                     \
        type read[ROOM];                                                                           \
        assert_ok(getter(sim, read, ROOM / 2));                                                    \
        assert_memory_equal(read, expected, sizeof expected);                                      \
    } while (0)

static tpk_status get_pairs(tpk_sim *sim, int32_t *pairs, size_t capacity)
{
    return tpk_sim_get_edges(sim, pairs, NULL, capacity);
}

static tpk_status get_weights(tpk_sim *sim, double *weights, size_t capacity)
{
    int32_t pairs[ROOM];
    return tpk_sim_get_edges(sim, pairs, weights, capacity);
}

static void the_others_keep_all_that_they_have_when_one_goes(void **state)
{
    tpk_sim *sim = row_of_four(*state);
    assert_ok(tpk_sim_run(sim));
    double *before = layout_of(sim);
    assert_ok(tpk_sim_remove_circles(sim, (int32_t[]){1, 1}, 2));
    assert_int_equal(tpk_sim_circle_count(sim), 3);
    assert_int_equal(tpk_sim_edge_count(sim), 1);
    assert_reads(tpk_sim_get_positions, double, before[0], before[1], before[4], before[5], 9, 0);
    assert_reads(tpk_sim_get_original_positions, double, 0, 0, 6, 0, 9, 0);
    assert_reads(tpk_sim_get_radii, double, 1, 3, 4);
    assert_reads(tpk_sim_get_pins, uint8_t, 0, 0, 1);
    assert_reads(tpk_sim_get_groups, int32_t, -1, 4, 8);
    assert_reads(get_pairs, int32_t, 1, 2);
    assert_reads(get_weights, double, 5);
    free(before);
    tpk_sim_free(sim);
}

static void new_circles_and_edges_join_the_old(void **state)
{
    tpk_sim *sim = row_of_four(*state);
    assert_ok(tpk_sim_run(sim));
    double *before = layout_of(sim);
    assert_ok(tpk_sim_add_circles(sim, (double[]){0, 5}, (double[]){0.5}, (int32_t[]){4}, 1));
    assert_ok(tpk_sim_add_edges(sim, (int32_t[]){4, 0, 1, 2, 1, 0}, (double[]){1, 9, 2}, 3));
    assert_ok(tpk_sim_remove_edges(sim, (int32_t[]){3, 2, 0, 3}, 2));
    double *after = layout_of(sim);
    assert_memory_equal(before, after, sizeof(double[8]));
    assert_reads(tpk_sim_get_original_positions, double, 0, 0, 3, 0, 6, 0, 9, 0, 0, 5);
    assert_reads(tpk_sim_get_groups, int32_t, -1, 4, 4, 8, 4);
    assert_reads(get_pairs, int32_t, 0, 1, 0, 4, 1, 2);
    assert_reads(get_weights, double, 6, 1, 9);
    assert_ok(tpk_sim_run(sim));
    assert_that(result(sim, TPK_RESULT_FINAL_OVERLAPS), ==, 0);
    free(before);
    free(after);
    tpk_sim_free(sim);
}

static void a_map_that_is_added_bit_by_bit_is_the_same_map(void **state)
{
    map m = map_read("us-states");
    tpk_sim *whole = sim_of(&m, *state), *sim = tpk_sim_new();
    choose(sim, *state);
    for (size_t i = 0; i < m.count; i++)
        assert_ok(tpk_sim_add_circles(sim, m.xy + 2 * i, m.radius + i, NULL, 1));
    for (size_t k = m.edge_count; k-- > 0;)
        assert_ok(tpk_sim_add_edges(sim, m.edges + 2 * k, NULL, 1));
    assert_ok(tpk_sim_run(whole));
    assert_ok(tpk_sim_run(sim));
    assert_same_layout(whole, sim);
    tpk_sim_free(whole);
    tpk_sim_free(sim);
    map_free(&m);
}

static void bounds_are_read_back_and_stop_a_drag(void **state)
{
    tpk_sim *sim = row_of_four(*state);
    double bounds[4];
    assert_ok(tpk_sim_get_bounds(sim, bounds));
    assert_true(bounds[0] == -HUGE_VAL && bounds[3] == HUGE_VAL);
    assert_ok(tpk_sim_set_bounds(sim, -20.1, -9.3, 20.7, 9.9));
    assert_ok(tpk_sim_get_bounds(sim, bounds));
    assert_memory_equal(bounds, ((double[]){-20.1, -9.3, 20.7, 9.9}), sizeof bounds);
    assert_ok(tpk_sim_run(sim));
    for (int corner = 0; corner < 4; corner++) {
        assert_ok(tpk_sim_move_circle(sim, 3, corner % 2 ? 1e3 : -1e3, corner / 2 ? 1e3 : -1e3));
        step_times(sim, 10);
        assert_ok(tpk_sim_run(sim));
        double *xy = layout_of(sim);
        assert_near(xy[6], corner % 2 ? 16.7 : -16.1, 1e-9);
        assert_near(xy[7], corner / 2 ? 5.9 : -5.3, 1e-9);
        free(xy);
    }
    tpk_sim_free(sim);
}

static void the_smallest_circle_at_a_point_is_found(void **state)
{
    tpk_sim *sim = row_of_four(*state);
    assert_int_equal(tpk_sim_circle_at(sim, 5.5, 0), 2);
    assert_int_equal(tpk_sim_circle_at(sim, 4, 0), 1);
    assert_int_equal(tpk_sim_circle_at(sim, 12.9, 3.9), strcmp(*state, "squares") ? -1 : 3);
    assert_int_equal(tpk_sim_circle_at(sim, 9, NAN), -1);
    assert_int_equal(tpk_sim_circle_at(NULL, 0, 0), -1);
    assert_ok(tpk_sim_run(sim));
    double *xy = layout_of(sim);
    for (size_t i = 0; i < 4; i++)
        assert_int_equal(tpk_sim_circle_at(sim, xy[2 * i], xy[2 * i + 1] + 0.9), i);
    free(xy);
    tpk_sim_free(sim);
}

static void bad_calls_change_nothing(void **state)
{
    tpk_sim *sim = row_of_four(*state);
    const double place[] = {0, 0, 1, NAN};
    double few[2];
    assert_ok(tpk_sim_run(sim));
    tpk_sim *untouched = tpk_sim_clone(sim);
    assert_error(sim, tpk_sim_set_radius(sim, 4, 1), TPK_ERROR_INVALID, "no circle 4");
    assert_error(sim, tpk_sim_set_radius(sim, 2, -1), TPK_ERROR_INVALID, "radii[2] is negative");
    assert_error(sim, tpk_sim_set_pin(sim, SIZE_MAX, 1), TPK_ERROR_INVALID, "no circle");
    assert_error(sim, tpk_sim_add_circles(sim, place, place, NULL, 2), TPK_ERROR_INVALID, "[1].y");
    assert_error(sim, tpk_sim_add_circles(sim, place, NULL, NULL, 1), TPK_ERROR_INVALID, "NULL");
    assert_error(sim, tpk_sim_add_circles(sim, place, place, NULL, SIZE_MAX), TPK_ERROR_LIMIT,
                 "limit");
    assert_error(sim, tpk_sim_remove_circles(sim, (int32_t[]){0, -1}, 2), TPK_ERROR_INVALID, "[1]");
    assert_error(sim, tpk_sim_remove_circles(sim, NULL, 1), TPK_ERROR_INVALID, "NULL");
    assert_error(sim, tpk_sim_add_edges(sim, (int32_t[]){0, 4}, NULL, 1), TPK_ERROR_INVALID, "4");
    assert_error(sim, tpk_sim_remove_edges(sim, (int32_t[]){0, 1, 9, 0}, 2), TPK_ERROR_INVALID,
                 "9");
    assert_error(sim, tpk_sim_get_radii(sim, few, 2), TPK_ERROR_SHORT_BUFFER, "2 circles");
    assert_error(sim, get_weights(sim, few, 2), TPK_ERROR_SHORT_BUFFER, "2 edges");
    assert_true(tpk_sim_is_at_rest(sim));
    assert_int_equal(tpk_sim_edge_count(sim), 3);
    assert_same_layout(sim, untouched);
    tpk_sim_free(untouched);
    tpk_sim_free(sim);
}

/* ---- A session that is interrupted: by cloning, by threads, and by a lack of memory ---- */

enum { RUN_CALLS = 400, LIVE_CALLS = 60, SESSION_CALLS = RUN_CALLS + 1 + LIVE_CALLS + 1 };

static tpk_status live_call(tpk_sim *sim, const map *m, int call)
{
    const int32_t last = (int32_t)tpk_sim_circle_count(sim) - 1;
    static const double many_radii[ROOM] = {0.5, 0.2};
    switch (call) {
    case 0: return tpk_sim_set_radius(sim, 3, 2 * m->radius[3]);
    case 5: return tpk_sim_move_circle(sim, 9, m->xy[40], m->xy[41]);
    case 10: return tpk_sim_remove_circles(sim, (int32_t[]){20, 4}, 2);
    case 15: return tpk_sim_add_circles(sim, m->xy, many_radii, NULL, ROOM);
    case 20: return tpk_sim_add_edges(sim, (int32_t[]){last, 7, last, 8}, NULL, 2);
    case 25: return tpk_sim_remove_edges(sim, m->edges, 3);
    case 30: return tpk_sim_set_pin(sim, 5, 1);
    default: return tpk_sim_step_packing(sim);
    }
}

static tpk_status session_call(tpk_sim *sim, const map *m, int call)
{
    if (call < RUN_CALLS)
        return tpk_sim_step(sim);
    if (call == RUN_CALLS || call == SESSION_CALLS - 1)
        return tpk_sim_run(sim);
    return live_call(sim, m, call - RUN_CALLS - 1);
}

static tpk_sim *begin_session(const map *m, const char *preset, heap *h)
{
    tpk_sim *sim = tpk_sim_new_with_allocator(heap_allocate, heap_release, h);
    choose(sim, preset);
    set(sim, "max_iterations", 380);
    set(sim, "group_weight", 0.2);
    set(sim, "save_history", m->count < 1000);
    assert_ok(tpk_sim_set_circles(sim, m->xy, m->radius, m->count));
    assert_ok(tpk_sim_set_edges(sim, m->edges, NULL, m->edge_count));
    return sim;
}

static void a_clone_goes_on_with_the_same_bits(void **state)
{
    static const int32_t groups[300] = {1, 1, 2};
    map m = map_lattice(3, 20, 15);
    heap h = {0};
    m.edge_count -= 60;
    tpk_sim *plain = begin_session(&m, *state, &h), *sim = begin_session(&m, *state, &h);
    assert_ok(tpk_sim_set_groups(plain, groups, m.count));
    assert_ok(tpk_sim_set_groups(sim, groups, m.count));
    for (int call = 0; call < SESSION_CALLS; call++) {
        tpk_sim *clone = tpk_sim_clone(sim);
        tpk_sim_free(sim);
        sim = clone;
        assert_ok(session_call(plain, &m, call));
        assert_ok(session_call(sim, &m, call));
        assert_same_layout(plain, sim);
        assert_that(measure(sim, TPK_MEASURE_ANGLE), ==, measure(plain, TPK_MEASURE_ANGLE));
    }
    double first[2][2 * (300 + ROOM)];
    assert_ok(tpk_sim_get_history(plain, 0, first[0], 300 + ROOM, NULL, NULL, NULL));
    assert_ok(tpk_sim_get_history(sim, 0, first[1], 300 + ROOM, NULL, NULL, NULL));
    assert_memory_equal(first[0], first[1], 2 * m.count * sizeof(double));
    tpk_sim_free(plain);
    tpk_sim_free(sim);
    assert_int_equal(h.held, 0);
    map_free(&m);
}

static void threads_change_no_bit_of_a_session(void **state)
{
    map m = map_lattice(3, 50, 42);
    heap h = {0};
    tpk_sim *one = begin_session(&m, *state, &h), *two = begin_session(&m, *state, &h);
    set(two, "threads", 2);
    for (int call = RUN_CALLS; call < SESSION_CALLS; call++) {
        assert_ok(session_call(one, &m, call));
        assert_ok(session_call(two, &m, call));
        assert_same_layout(one, two);
    }
    tpk_sim_free(one);
    tpk_sim_free(two);
    map_free(&m);
}

/* Returns whether an allocation was refused. The call is then made again. */
static bool edit_with_a_refusal(tpk_sim *sim, const map *m, heap *h, size_t spared)
{
    h->fail_at = h->calls + spared + 1;
    for (int call = 0; call < LIVE_CALLS; call++) {
        const tpk_status status = live_call(sim, m, call);
        if (status != TPK_OK) {
            assert_error(sim, status, TPK_ERROR_NO_MEMORY, "memory");
            assert_ok(live_call(sim, m, call));
        }
    }
    const bool has_failed = h->calls >= h->fail_at;
    h->fail_at = 0;
    return has_failed;
}

static void a_refused_allocation_leaves_no_trace(void **state)
{
    (void)state;
    map m = map_lattice(3, 10, 10);
    heap h = {0};
    tpk_sim *finished = begin_session(&m, "touching", &h);
    set(finished, "save_history", 0);
    assert_ok(tpk_sim_run(finished));
    tpk_sim *plain = tpk_sim_clone(finished);
    assert_false(edit_with_a_refusal(plain, &m, &h, SIZE_MAX / 2));
    size_t spared = 0;
    for (bool has_failed = true; has_failed; spared++) {
        tpk_sim *sim = tpk_sim_clone(finished);
        has_failed = edit_with_a_refusal(sim, &m, &h, spared);
        assert_same_layout(plain, sim);
        tpk_sim_free(sim);
    }
    assert_true(spared > 30);
    tpk_sim *clone = NULL;
    for (spared = 0; !clone; spared++) {
        h.fail_at = h.calls + spared + 1;
        clone = tpk_sim_clone(plain);
    }
    assert_true(spared > 20);
    tpk_sim_free(clone);
    tpk_sim_free(plain);
    tpk_sim_free(finished);
    assert_int_equal(h.held, 0);
    map_free(&m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_ALL_SOLVERS_AND_SHAPES(the_others_keep_all_that_they_have_when_one_goes),
        FOR_ALL_SOLVERS_AND_SHAPES(new_circles_and_edges_join_the_old),
        FOR_BOTH_SOLVERS(a_map_that_is_added_bit_by_bit_is_the_same_map),
        FOR_ALL_SOLVERS_AND_SHAPES(bounds_are_read_back_and_stop_a_drag),
        FOR_ALL_SOLVERS_AND_SHAPES(the_smallest_circle_at_a_point_is_found),
        FOR_BOTH_SOLVERS(bad_calls_change_nothing),
        FOR_ALL_SOLVERS_AND_SHAPES(a_clone_goes_on_with_the_same_bits),
        FOR_BOTH_SOLVERS(threads_change_no_bit_of_a_session),
        cmocka_unit_test(a_refused_allocation_leaves_no_trace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
