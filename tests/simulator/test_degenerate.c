/* Input that breaks naive layouts. Every outcome is checked over all pairs. */
#include "support.h"

#include <float.h>
#include <stdlib.h>

/* Frees the map, and returns the layout's density. */
static double lay_out(map m, const char *preset)
{
    tpk_sim *sim = sim_of(&m, preset);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    const double density = measure(sim, TPK_MEASURE_DENSITY);
    tpk_sim_free(sim);
    map_free(&m);
    return density;
}

static map chained(map m)
{
    for (size_t i = 1; i < m.count; i++)
        map_join(&m, i - 1, i);
    return m;
}

static void unequal_circles_near_one_spot(void **state)
{
    const double areas[] = {656, 1, 41, 240, 17, 10, 85};
    for (uint64_t run = 0; run < 20; run++) {
        uint64_t seed = run;
        map m = map_new(COUNT_OF(areas));
        for (size_t i = 0; i < m.count; i++) {
            const double x = uniform(&seed, 0, 0.1), y = uniform(&seed, 0, 0.1);
            map_place(&m, i, x, y, sqrt(areas[i] / acos(-1)));
        }
        assert_that(lay_out(run % 2 ? chained(m) : m, *state), >, 0.3);
    }
}

static void a_small_circle_inside_a_large_one(void **state)
{
    for (int k = 0; k < 4; k++) {
        map m = map_new(2);
        map_place(&m, 1, k / 2 ? 3 : 0, 0, 100);
        assert_that(lay_out(k % 2 ? chained(m) : m, *state), >, 0.5);
    }
}

static void circles_on_one_point_form_a_roundish_cluster(void **state)
{
    map m = map_new(100);
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    double *xy = layout_of(sim);
    const double perfect = sqrt((double)m.count * unit_area(*state) / acos(-1));
    for (size_t i = 0; i < m.count; i++)
        assert_that(hypot(xy[2 * i], xy[2 * i + 1]), <, 1.6 * perfect);
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
}

/* A heap of 1,000 circles on one point, and as many far apart. */
static map heap_among_few(void)
{
    map m = map_new(2000);
    for (size_t row = 0; row < 25; row++)
        for (size_t column = 0; column < 40; column++)
            map_place(&m, 40 * row + column, 200 + 10 * (double)column, 10 * (double)row, 1);
    return m;
}

static void a_heap_is_spread_without_the_rest_of_the_map(void **state)
{
    map m = heap_among_few();
    tpk_sim *sim = sim_of(&m, *state);
    set(sim, "max_iterations", 20);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    double *xy = layout_of(sim);
    for (size_t i = 1000; i < m.count; i++)
        assert_that(apart(xy, i, m.count - 1), <, apart(xy, i, 0));
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
}

static void a_heap_in_the_corner_of_the_bounds(void **state)
{
    const double bounds[] = {-1, -1, 600, 250};
    map m = heap_among_few();
    tpk_sim *sim = sim_of(&m, *state);
    set(sim, "max_iterations", 20);
    assert_ok(tpk_sim_set_bounds(sim, bounds[0], bounds[1], bounds[2], bounds[3]));
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    assert_within(sim, &m, bounds);
    tpk_sim_free(sim);
    map_free(&m);
}

static void centres_on_a_line(void **state)
{
    const double directions[][2] = {{1, 0}, {0, 1}, {1, 1}};
    for (size_t k = 0; k < 2 * COUNT_OF(directions); k++) {
        map m = map_new(41); /* the middle one is on the centroid */
        for (size_t i = 0; i < m.count; i++)
            map_place(&m, i, (double)i * directions[k / 2][0], (double)i * directions[k / 2][1], 2);
        lay_out(k % 2 ? chained(m) : m, *state);
    }
}

static void edges_between_circles_with_one_centre(void **state)
{
    map m = map_lattice(1, 6, 6);
    map_place(&m, 1, m.xy[0], m.xy[1], 0.4);
    assert_that(lay_out(m, *state), >, 0.3);
    lay_out(chained(map_new(30)), *state);
}

static void radii_of_one_to_a_million(void **state)
{
    lay_out(map_scattered(1, 400, 1e6, 0.8), *state);
    lay_out(chained(map_scattered(2, 400, 1e6, 0.8)), *state);
}

static void radii_far_too_large_for_the_coordinates(void **state)
{
    map m = map_lattice(1, 40, 40);
    for (size_t i = 0; i < m.count; i++)
        m.radius[i] *= 1e5;
    assert_that(lay_out(m, *state), >, 0.2);
}

static void one_circle_very_far_away(void **state)
{
    for (int linked = 0; linked < 2; linked++) {
        map m = map_lattice(1, 10, 10);
        map_place(&m, m.count - 1, 3e8, 0, 0.3);
        size_t edges = m.edge_count;
        m.edge_count = 0;
        for (const int32_t *edge = m.edges; edges--; edge += 2)
            if (linked || (size_t)edge[1] != m.count - 1)
                map_join(&m, (size_t)edge[0], (size_t)edge[1]);
        lay_out(m, *state);
    }
}

static void one_circle_with_10000_neighbours(void **state)
{
    map m = map_scattered(1, 10001, 2, 0.4);
    for (size_t i = 1; i < m.count; i++)
        map_join(&m, 0, i);
    lay_out(m, *state);
}

static void extreme_values_are_laid_out_or_refused(void **state)
{
    const double values[] = {DBL_TRUE_MIN, DBL_MIN, 1e-200, 1e-139, 1, 1e139, 1e200, DBL_MAX / 8};
    size_t laid_out = 0;
    for (size_t k = 0; k < COUNT_OF(values) * COUNT_OF(values); k++) {
        map m = map_lattice(k, 4, 4);
        const double place = values[k / COUNT_OF(values)], size = values[k % COUNT_OF(values)];
        for (size_t i = 0; i < m.count; i++)
            map_place(&m, i, m.xy[2 * i] * place, m.xy[2 * i + 1] * place, m.radius[i] * size);
        tpk_sim *sim = tpk_sim_new();
        choose(sim, *state);
        tpk_status status = tpk_sim_set_circles(sim, m.xy, m.radius, m.count);
        if (status == TPK_OK) {
            assert_ok(tpk_sim_set_edges(sim, m.edges, NULL, m.edge_count));
            status = tpk_sim_run(sim);
        }
        if (status == TPK_OK)
            assert_valid(sim, &m);
        else
            assert_true(status == TPK_ERROR_LIMIT || status == TPK_ERROR_INVALID);
        laid_out += status == TPK_OK;
        tpk_sim_free(sim);
        map_free(&m);
    }
    assert_true(laid_out >= 6);
}

static void nothing_to_lay_out(void **state)
{
    const size_t counts[] = {0, 1, 5};
    for (size_t k = 0; k < COUNT_OF(counts); k++) {
        map m = map_new(counts[k]);
        for (size_t i = 0; i < m.count; i++)
            map_place(&m, i, 0.1, 0.3, m.count == 1 ? 2 : 0);
        tpk_sim *sim = sim_of(&m, *state), *untouched = sim_of(&m, *state);
        assert_ok(tpk_sim_run(sim));
        assert_same_layout(sim, untouched);
        assert_that(result(sim, TPK_RESULT_CONVERGED), ==, 1);
        assert_that(result(sim, TPK_RESULT_ITERATIONS), ==, 0);
        tpk_sim_free(sim);
        tpk_sim_free(untouched);
        map_free(&m);
    }
}

static void only_one_radius_is_not_zero(void **state)
{
    map m = map_lattice(1, 7, 7);
    for (size_t i = 0; i < m.count; i++)
        m.radius[i] = i == 24 ? 2 : 0;
    assert_that(lay_out(m, *state), >, 0.2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_ALL_SOLVERS_AND_SHAPES(unequal_circles_near_one_spot),
        FOR_ALL_SOLVERS_AND_SHAPES(a_small_circle_inside_a_large_one),
        FOR_ALL_SOLVERS_AND_SHAPES(circles_on_one_point_form_a_roundish_cluster),
        FOR_ALL_SOLVERS_AND_SHAPES(a_heap_is_spread_without_the_rest_of_the_map),
        FOR_ALL_SOLVERS_AND_SHAPES(a_heap_in_the_corner_of_the_bounds),
        FOR_ALL_SOLVERS_AND_SHAPES(centres_on_a_line),
        FOR_ALL_SOLVERS_AND_SHAPES(edges_between_circles_with_one_centre),
        FOR_ALL_SOLVERS_AND_SHAPES(radii_of_one_to_a_million),
        FOR_ALL_SOLVERS_AND_SHAPES(radii_far_too_large_for_the_coordinates),
        FOR_ALL_SOLVERS_AND_SHAPES(one_circle_very_far_away),
        FOR_ALL_SOLVERS_AND_SHAPES(one_circle_with_10000_neighbours),
        FOR_ALL_SOLVERS_AND_SHAPES(extreme_values_are_laid_out_or_refused),
        FOR_ALL_SOLVERS_AND_SHAPES(nothing_to_lay_out),
        FOR_ALL_SOLVERS_AND_SHAPES(only_one_radius_is_not_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
