/* Lands and groups stay whole, and islands keep to their coast. */
#include "support.h"

#include <stdlib.h>

static double gap_between(const map *m, const double *xy, size_t i, size_t j)
{
    return (apart(xy, i, j) - m->radius[i] - m->radius[j]) / mean_radius(m);
}

/* Two lands in a row. The first has 0 to 3, of which 2 and 3 have come off; 4 and 5 hold. */
static void tears_of_a_known_layout(void **state)
{
    const double home[] = {0, 0, 3, 0, 6, 0, 9, 0, 0, 9, 3, 9}, radii[] = {1, 1, 1, 1, 1, 1};
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_sim_set_circles(sim, home, radii, 6));
    assert_true(isnan(measure(sim, TPK_MEASURE_TORN)));
    assert_ok(tpk_sim_set_edges(sim, (int32_t[]){0, 1, 1, 2, 2, 3, 4, 5}, NULL, 4));
    assert_near(measure(sim, TPK_MEASURE_TORN), 0, 0);
    /* The other land lies in the gap, and holds nothing together. */
    assert_ok(tpk_sim_set_positions(sim, (double[]){0, 0, 3, 0, 7, 0, 10.1, 0, 5, 1, 5, 3}, 6));
    assert_near(measure(sim, TPK_MEASURE_TORN), 2, 0);
    assert_true(isnan(measure(sim, TPK_MEASURE_TORN_IN_GROUPS)));
    assert_ok(tpk_sim_set_groups(sim, (int32_t[]){1, 1, 2, 2, -1, -1}, 6));
    assert_near(measure(sim, TPK_MEASURE_TORN_IN_GROUPS), 1, 0);
    tpk_sim_free(sim);
}

/* Ten crowded regions, and then five wide and nearly empty ones. */
static map thin_country(size_t more)
{
    map m = map_new(15 + more);
    for (size_t i = 0; i < 15; i++) {
        const double k = (double)i;
        map_place(&m, i, 0.1 * (double)(i % 2), i < 10 ? 2 * k : 20 + 14 * (k - 10),
                  i < 10 ? 1 : 0.4);
        if (i > 0)
            map_join(&m, i - 1, i);
    }
    return m;
}

static void a_chain_stays_a_chain(void **state)
{
    map m = thin_country(0);
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    assert_that(measure(sim, TPK_MEASURE_TORN), ==, 0);
    assert_that(measure(sim, TPK_MEASURE_FLIPPED), ==, 0);
    tpk_sim_free(sim);
    map_free(&m);
}

static void a_near_island_follows_its_coast_and_stays_off_it(void **state)
{
    enum { CAPE = 14, ISLAND = 15 };
    const double distances[] = {3, 8, 14};
    for (size_t k = 0; k < COUNT_OF(distances); k++) {
        map m = thin_country(1);
        map_place(&m, ISLAND, 1, m.xy[2 * CAPE + 1] + distances[k], 0.4);
        tpk_sim *sim = sim_of(&m, *state);
        assert_ok(tpk_sim_run(sim));
        double *xy = layout_of(sim);
        assert_that(gap_between(&m, xy, CAPE, ISLAND), >, 0.3);
        assert_that(gap_between(&m, xy, CAPE, ISLAND), <, 2);
        assert_that(xy[2 * ISLAND + 1], >, xy[2 * CAPE + 1]);
        free(xy);
        tpk_sim_free(sim);
        map_free(&m);
    }
}

static void a_far_island_stays_far(void **state)
{
    map m = thin_country(1);
    map_place(&m, 15, -60, 8, 1);
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_run(sim));
    double *xy = layout_of(sim);
    assert_that(gap_between(&m, xy, 4, 15), >, 10);
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
}

/* Its western half has smaller circles. */
static map lopsided_map(size_t side, double factor)
{
    map m = map_lattice(4, side, side);
    for (size_t i = 0; i < m.count; i++)
        m.radius[i] *= i % side < side / 2 ? factor : 1;
    return m;
}

static void thinly_peopled_land_stays_whole_through_a_series(void **state)
{
    map m = lopsided_map(30, 0.15);
    tpk_sim *sim = sim_of(&m, *state);
    uint64_t seed = 3;
    for (int frame = 0; frame < 12; frame++) {
        assert_ok(tpk_sim_set_radii(sim, m.radius, m.count));
        assert_ok(tpk_sim_run(sim));
        assert_that(measure(sim, TPK_MEASURE_TORN), ==, 0);
        for (size_t i = 0; i < m.count; i++)
            m.radius[i] *= uniform(&seed, 0.98, 1.02);
    }
    tpk_sim_free(sim);
    map_free(&m);
}

static void narrow_groups_hardly_tear(void **state)
{
    enum { SIDE = 24, BREADTH = 2 };
    map m = lopsided_map(SIDE, 0.5);
    int32_t group[SIDE * SIDE];
    for (int32_t i = 0; i < SIDE * SIDE; i++)
        group[i] = i / SIDE / BREADTH;
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_set_groups(sim, group, m.count));
    assert_ok(tpk_sim_run(sim));
    const double torn_by_chance = measure(sim, TPK_MEASURE_TORN_IN_GROUPS);
    set(sim, "group_weight", 0.5);
    assert_ok(tpk_sim_reset(sim));
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    assert_that(measure(sim, TPK_MEASURE_TORN_IN_GROUPS), <, torn_by_chance / 2);
    tpk_sim_free(sim);
    map_free(&m);
}

#define FOR_BOTH_SHAPES(test)                                                                      \
    {#test " (circles)", test, NULL, NULL, "touching"},                                            \
    {                                                                                              \
#test " (squares)", test, NULL, NULL, "squares"                                            \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tears_of_a_known_layout),
        FOR_BOTH_SHAPES(a_chain_stays_a_chain),
        FOR_BOTH_SHAPES(a_near_island_follows_its_coast_and_stays_off_it),
        FOR_BOTH_SHAPES(a_far_island_stays_far),
        FOR_BOTH_SHAPES(thinly_peopled_land_stays_whole_through_a_series),
        FOR_BOTH_SHAPES(narrow_groups_hardly_tear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
