/* Warm starts, dragging, pins, groups and the bounds. */
#include "support.h"

#include <stdlib.h>

static double work_of(tpk_sim *sim)
{
    return result(sim, TPK_RESULT_ITERATIONS) + result(sim, TPK_RESULT_SETTLE_ITERATIONS);
}

static void a_small_change_is_cheap_and_moves_little(void **state)
{
    uint64_t seed = 8;
    map m = map_lattice(seed, 55, 55);
    tpk_sim *sim = sim_of(&m, "touching");
    assert_ok(tpk_sim_run(sim));
    const double cold = work_of(sim);
    double *before = layout_of(sim);
    for (size_t i = 0; i < m.count; i++)
        m.radius[i] *= uniform(&seed, 0.99, 1.01);
    assert_ok(tpk_sim_set_radii(sim, m.radius, m.count));
    assert_ok(tpk_sim_run(sim));
    double *after = layout_of(sim);
    assert_valid(sim, &m);
    assert_that(mean_move(&m, before, after), <, 0.1);
    assert_that(work_of(sim), <, cold / 4);
    free(before);
    free(after);
    tpk_sim_free(sim);
    map_free(&m);
}

static void a_large_change_ends_as_good_as_a_cold_run(void **state)
{
    uint64_t seed = 8;
    map m = map_read("world");
    tpk_sim *warm = sim_of(&m, "touching");
    assert_ok(tpk_sim_run(warm));
    for (size_t i = 0; i < m.count; i++)
        m.radius[i] *= uniform(&seed, 0.7, 2.5);
    tpk_sim *cold = sim_of(&m, "touching");
    assert_ok(tpk_sim_set_radii(warm, m.radius, m.count));
    assert_ok(tpk_sim_run(warm));
    assert_ok(tpk_sim_run(cold));
    assert_valid(warm, &m);
    assert_that(measure(warm, TPK_MEASURE_CONTACTS), >, measure(cold, TPK_MEASURE_CONTACTS) - 0.05);
    assert_that(measure(warm, TPK_MEASURE_ANGLE), <, measure(cold, TPK_MEASURE_ANGLE) + 2);
    tpk_sim_free(warm);
    tpk_sim_free(cold);
    map_free(&m);
}

static void without_a_change_nothing_moves(void **state)
{
    map m = map_read("us-states");
    tpk_sim *once = sim_of(&m, *state), *twice = sim_of(&m, *state);
    assert_ok(tpk_sim_run(once));
    assert_ok(tpk_sim_run(twice));
    assert_true(result(twice, TPK_RESULT_CONVERGED));
    assert_ok(tpk_sim_set_radii(twice, m.radius, m.count));
    assert_ok(tpk_sim_run(twice));
    assert_same_layout(once, twice);
    tpk_sim_free(once);
    tpk_sim_free(twice);
    map_free(&m);
}

static void a_warm_run_skips_stage_one(void **state)
{
    map m = map_read("us-states");
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_run(sim));
    set(sim, "spacing", 0.3);
    assert_ok(tpk_sim_run(sim));
    assert_that(result(sim, TPK_RESULT_STAGE1_ITERATIONS), ==, 0);
    assert_valid(sim, &m);
    tpk_sim_free(sim);
    map_free(&m);
}

static void others_give_way_to_a_dragged_circle(void **state)
{
    enum { HELD = 44 };
    map m = map_lattice(1, 10, 10);
    m.radius[HELD] = 0.6;
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_run(sim));
    double *xy = layout_of(sim);
    uint8_t pinned[100] = {[HELD] = 1};
    assert_ok(tpk_sim_set_pins(sim, pinned, m.count));
    double *held = &xy[(size_t)2 * HELD];
    const double x = held[0], y = held[1];
    for (int step = 1; step <= 100; step++) {
        assert_ok(tpk_sim_move_circle(sim, HELD, x + 0.02 * step, y));
        for (int k = 0; k < 3; k++)
            assert_ok(tpk_sim_step_packing(sim));
        assert_ok(tpk_sim_get_positions(sim, xy, m.count));
        assert_that(held[0], ==, x + 0.02 * step);
        assert_that(overlaps_of(sim, &m).worst, <, 0.5);
    }
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
}

static void twenty_circles_pulled_onto_one_pin(void **state)
{
    map m = map_new(21);
    for (size_t i = 0; i < m.count; i++) {
        map_place(&m, i, 0.1, 1e5 / 3, 1 + (double)i / 10);
        map_join(&m, i, 0);
    }
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_set_pins(sim, (uint8_t[21]){1}, m.count));
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    double *xy = layout_of(sim);
    assert_memory_equal(xy, m.xy, 2 * sizeof *xy);
    for (size_t i = 1; i < m.count; i++)
        assert_that(apart(xy, 0, i), <, 20);
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
}

static void a_refused_call_leaves_the_run_as_it_was(void **state)
{
    map m = map_read("us-states");
    tpk_sim *plain = sim_of(&m, *state), *refused = sim_of(&m, *state);
    assert_ok(tpk_sim_run(plain));
    assert_ok(tpk_sim_run_stage(refused, TPK_STAGE_RESOLVE));
    for (int k = 0; k < 10; k++)
        assert_ok(tpk_sim_step(refused));
    double steps = 0;
    assert_ok(tpk_sim_get_option(refused, TPK_OPTION_MAX_ITERATIONS, &steps));
    set(refused, "save_history", 1);
    set(refused, "max_iterations", 1e9);
    for (tpk_stage stage = TPK_STAGE_RESOLVE; stage <= TPK_STAGE_SETTLE; stage++)
        assert_error(refused, tpk_sim_run_stage(refused, stage), TPK_ERROR_LIMIT, "history");
    set(refused, "save_history", 0);
    set(refused, "max_iterations", steps);
    assert_ok(tpk_sim_run(refused));
    assert_same_layout(plain, refused);
    assert_that(result(refused, TPK_RESULT_STAGE1_ITERATIONS), ==,
                result(plain, TPK_RESULT_STAGE1_ITERATIONS));
    tpk_sim_free(plain);
    tpk_sim_free(refused);
    map_free(&m);
}

/* The first bounds are refused at once; the second have the area, and fail while settling. */
static void a_run_that_does_not_fit_has_not_converged(void **state)
{
    const double sides[] = {2.5, 3.3};
    map m = map_new(2);
    for (size_t k = 0; k < COUNT_OF(sides); k++) {
        tpk_sim *sim = sim_of(&m, *state);
        assert_ok(tpk_sim_run(sim));
        assert_ok(tpk_sim_set_bounds(sim, 0, 0, sides[k], sides[k]));
        assert_int_equal(tpk_sim_run(sim), TPK_ERROR_NO_FIT);
        assert_that(result(sim, TPK_RESULT_CONVERGED), ==, 0);
        assert_that(result(sim, TPK_RESULT_STOP_REASON), ==, TPK_STOP_FAILED);
        tpk_sim_free(sim);
    }
    map_free(&m);
}

static void overlapping_pins_are_named(void **state)
{
    map m = map_new(4);
    map_place(&m, 2, 9, 9, 1);
    map_place(&m, 3, 1, 0, 1);
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_set_pins(sim, (uint8_t[]){0, 1, 1, 1}, m.count));
    assert_error(sim, tpk_sim_run(sim), TPK_ERROR_PINS_OVERLAP, "1 and 3");
    assert_that(result(sim, TPK_RESULT_CONFLICT_FIRST), ==, 1);
    assert_that(result(sim, TPK_RESULT_CONFLICT_SECOND), ==, 3);
    assert_ok(tpk_sim_set_pins(sim, NULL, 0));
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    tpk_sim_free(sim);
    map_free(&m);
}

/* The mean distance within a quadrant of a 12 x 12 lattice, over that between quadrants. */
static double quadrant_spread(const char *preset, double weight)
{
    map m = map_lattice(1, 12, 12);
    m.edge_count = 0;
    int32_t group[144];
    for (int i = 0; i < 144; i++) {
        group[i] = i / 72 * 2 + i % 12 / 6;
        m.radius[i] /= 3;
    }
    tpk_sim *sim = sim_of(&m, preset);
    assert_ok(tpk_sim_set_groups(sim, group, m.count));
    set(sim, "group_weight", weight);
    set(sim, "compactness", 0);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    double *xy = layout_of(sim), sum[2] = {0};
    for (size_t i = 0; i < m.count; i++)
        for (size_t j = 0; j < i; j++)
            sum[group[i] == group[j]] += apart(xy, i, j);
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
    return sum[1] / sum[0];
}

static void groups_draw_together(void **state)
{
    assert_that(quadrant_spread(*state, 0.5), <, 0.8 * quadrant_spread(*state, 0));
}

static void a_weight_is_suggested_only_while_there_are_groups(void **state)
{
    map m = map_lattice(1, 2, 2);
    tpk_sim *sim = sim_of(&m, *state);
    assert_that(tpk_sim_suggest_group_weight(sim), ==, 0);
    assert_ok(tpk_sim_set_groups(sim, (const int32_t[]){-1, -1, -1, 0}, m.count));
    assert_that(tpk_sim_suggest_group_weight(sim), ==, 0.5);
    assert_ok(tpk_sim_set_groups(sim, NULL, 0));
    assert_that(tpk_sim_suggest_group_weight(sim), ==, 0);
    assert_that(tpk_sim_suggest_group_weight(NULL), ==, 0);
    tpk_sim_free(sim);
    map_free(&m);
}

static tpk_sim *bounded(const map *m, const char *preset, double fill, double bounds[4])
{
    double area = 0;
    for (size_t i = 0; i < m->count; i++)
        area += unit_area(preset) * m->radius[i] * m->radius[i];
    bounds[0] = bounds[1] = 0;
    bounds[2] = bounds[3] = sqrt(area / fill);
    tpk_sim *sim = sim_of(m, preset);
    assert_ok(tpk_sim_set_bounds(sim, bounds[0], bounds[1], bounds[2], bounds[3]));
    return sim;
}

static void maps_fit_a_square_that_they_fill_to_60_percent(void **state)
{
    map maps[] = {map_read("us-states"), map_read("world"), map_lattice(1, 60, 20)};
    for (size_t k = 0; k < COUNT_OF(maps); k++) {
        double bounds[4];
        tpk_sim *sim = bounded(&maps[k], *state, 0.6, bounds);
        assert_ok(tpk_sim_run(sim));
        assert_valid(sim, &maps[k]);
        assert_within(sim, &maps[k], bounds);
        tpk_sim_free(sim);
        map_free(&maps[k]);
    }
}

static void a_heaped_map_is_spread_over_its_bounds(void **state)
{
    map m = map_lattice(1, 90, 90);
    m.edge_count = 0;
    for (size_t k = 0; k < 2 * m.count; k++)
        m.xy[k] = pow(m.xy[k] / 90, 4) * 90;
    double bounds[4];
    tpk_sim *sim = bounded(&m, *state, 0.6, bounds);
    set(sim, "max_iterations", 0);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    assert_within(sim, &m, bounds);
    assert_that(result(sim, TPK_RESULT_SETTLE_ITERATIONS), <, 400);
    tpk_sim_free(sim);
    map_free(&m);
}

static void tight_bounds_are_a_failure(void **state)
{
    const double fills[] = {0.9, 2};
    map m = map_read("us-states");
    for (size_t k = 0; k < COUNT_OF(fills); k++) {
        double bounds[4];
        tpk_sim *sim = bounded(&m, *state, fills[k], bounds);
        assert_error(sim, tpk_sim_run(sim), TPK_ERROR_NO_FIT, "bounds");
        assert_ok(tpk_sim_clear_bounds(sim));
        assert_ok(tpk_sim_run(sim));
        assert_valid(sim, &m);
        tpk_sim_free(sim);
    }
    map_free(&m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_small_change_is_cheap_and_moves_little),
        cmocka_unit_test(a_large_change_ends_as_good_as_a_cold_run),
        FOR_ALL_SOLVERS_AND_SHAPES(without_a_change_nothing_moves),
        FOR_ALL_SOLVERS_AND_SHAPES(a_warm_run_skips_stage_one),
        FOR_ALL_SOLVERS_AND_SHAPES(others_give_way_to_a_dragged_circle),
        FOR_ALL_SOLVERS_AND_SHAPES(twenty_circles_pulled_onto_one_pin),
        FOR_ALL_SOLVERS_AND_SHAPES(a_refused_call_leaves_the_run_as_it_was),
        FOR_ALL_SOLVERS_AND_SHAPES(a_run_that_does_not_fit_has_not_converged),
        FOR_ALL_SOLVERS_AND_SHAPES(overlapping_pins_are_named),
        FOR_ALL_SOLVERS_AND_SHAPES(groups_draw_together),
        FOR_ALL_SOLVERS_AND_SHAPES(a_weight_is_suggested_only_while_there_are_groups),
        FOR_ALL_SOLVERS_AND_SHAPES(maps_fit_a_square_that_they_fill_to_60_percent),
        FOR_ALL_SOLVERS_AND_SHAPES(a_heaped_map_is_spread_over_its_bounds),
        FOR_ALL_SOLVERS_AND_SHAPES(tight_bounds_are_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
