/* The measures, and the floors that the presets must reach on real maps. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

typedef struct floors {
    const char *name, *preset;
    double contacts, angle, flipped, shape_error;
} floors;

static const floors TOUCHING[] = {{"us-states", "touching", 0.75, 16, 0, 0.31},
                                  {"world", "touching", 0.74, 15.5, 0.004, 0.16}};

static void assert_reaches(const map *m, floors f)
{
    tpk_sim *sim = sim_of(m, f.preset);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, m);
    assert_that(measure(sim, TPK_MEASURE_CONTACTS), >=, f.contacts);
    assert_that(measure(sim, TPK_MEASURE_ANGLE), <=, f.angle);
    assert_that(measure(sim, TPK_MEASURE_FLIPPED), <=, f.flipped);
    assert_that(measure(sim, TPK_MEASURE_SHAPE_ERROR), <=, f.shape_error);
    if (strcmp(f.preset, "balanced") != 0)
        assert_that(measure(sim, TPK_MEASURE_TORN), <=, strcmp(f.name, "world") == 0 ? 10 : 0);
    if (f.shape_error < 1) {
        assert_that(measure(sim, TPK_MEASURE_STRAYS), ==, 0);
        assert_that(measure(sim, TPK_MEASURE_LOST), ==, 0);
        assert_true(result(sim, TPK_RESULT_CONVERGED));
    }
    tpk_sim_free(sim);
}

static void balanced_reaches_its_floors(void **state)
{
    const floors all[] = {{"us-states", "balanced", 0.5, 16.5, 1, 1},
                          {"world", "balanced", 0.5, 17.5, 1, 1}};
    for (size_t k = 0; k < COUNT_OF(all); k++) {
        map m = map_read(all[k].name);
        assert_reaches(&m, all[k]);
        map_free(&m);
    }
}

static void touching_reaches_its_floors_at_any_size_of_radii(void **state)
{
    const double factors[] = {1, 10, 0.1};
    for (size_t k = 0; k < COUNT_OF(TOUCHING); k++)
        for (size_t f = 0; f < COUNT_OF(factors); f++) {
            map m = map_read(TOUCHING[k].name);
            for (size_t i = 0; i < m.count; i++)
                m.radius[i] *= factors[f];
            assert_reaches(&m, TOUCHING[k]);
            map_free(&m);
        }
}

static void any_order_of_rows_gives_the_same_bits(void **state)
{
    for (size_t k = 0; k < COUNT_OF(TOUCHING); k++) {
        map m = map_read(TOUCHING[k].name), shuffled = map_new(m.count);
        const size_t stride = 37; /* shares no factor with either count */
        for (size_t i = 0; i < m.count; i++)
            map_place(&shuffled, i * stride % m.count, m.xy[2 * i], m.xy[2 * i + 1], m.radius[i]);
        for (size_t e = m.edge_count; m.count && e-- > 0;)
            map_join(&shuffled, (size_t)m.edges[2 * e] * stride % m.count,
                     (size_t)m.edges[2 * e + 1] * stride % m.count);
        const char *const presets[] = {"touching", "geographic", "squares"};
        for (size_t p = 0; p < COUNT_OF(presets); p++) {
            tpk_sim *one = sim_of(&m, presets[p]), *other = sim_of(&shuffled, presets[p]);
            assert_ok(tpk_sim_run(one));
            assert_ok(tpk_sim_run(other));
            double *a = layout_of(one), *b = layout_of(other);
            for (size_t i = 0; i < m.count; i++)
                assert_memory_equal(a + 2 * i, b + 2 * (i * stride % m.count), sizeof(double[2]));
            free(a);
            free(b);
            tpk_sim_free(one);
            tpk_sim_free(other);
        }
        map_free(&m);
        map_free(&shuffled);
    }
}

static void squares_reach_their_floors(void **state)
{
    const floors all[] = {{"us-states", "squares", 0.74, 16, 1, 1},
                          {"world", "squares", 0.72, 15, 1, 1}};
    for (size_t k = 0; k < COUNT_OF(all); k++) {
        map m = map_read(all[k].name);
        assert_reaches(&m, all[k]);
        map_free(&m);
    }
}

/* Islands, of which more and more come as two halves that are a hair apart. */
static void any_share_of_links_gives_a_sensible_size(void **state)
{
    for (size_t pairs = 0; pairs <= 20; pairs++) {
        map m = map_scattered(5, 40, 2, 0.1);
        for (size_t k = 0; k < pairs; k++) {
            map_place(&m, 2 * k + 1, m.xy[4 * k] + 0.01, m.xy[4 * k + 1], m.radius[2 * k + 1]);
            map_join(&m, 2 * k, 2 * k + 1);
        }
        tpk_sim *sim = sim_of(&m, "touching");
        assert_ok(tpk_sim_run(sim));
        assert_valid(sim, &m);
        assert_that(measure(sim, TPK_MEASURE_DENSITY), >, 0.08);
        assert_that(measure(sim, TPK_MEASURE_SHAPE_ERROR), <, 0.3);
        tpk_sim_free(sim);
        map_free(&m);
    }
}

/* Towns with no room at all, on a map that has plenty. If whole chunks may outrun the pair lists,
 * they slide through each other and the run never ends. */
static void crowds_on_an_empty_map_come_to_rest(void **state)
{
    enum { CROWDS = 5 };
    map m = map_scattered(3, 9000, 3, 0.5);
    uint64_t seed = 1;
    for (size_t i = 0; i < m.count; i++) {
        const double width = i % 50 ? 70 : 2000, crowd = (double)(i % CROWDS);
        const double x = uniform(&seed, -1, 1) * uniform(&seed, 0, width),
                     y = uniform(&seed, -1, 1) * uniform(&seed, 0, width);
        map_place(&m, i, x + 50 * crowd, y, 1 / sqrt(uniform(&seed, 1e-3, 1)));
    }
    tpk_sim *sim = sim_of(&m, "geographic");
    assert_ok(tpk_sim_run(sim));
    assert_true(result(sim, TPK_RESULT_CONVERGED));
    assert_that(measure(sim, TPK_MEASURE_OVERLAPS), ==, 0);
    tpk_sim_free(sim);
    map_free(&m);
}

static void a_long_series_neither_decays_nor_jumps(void **state)
{
    enum { SIDE = 36 };
    map m = map_lattice(6, SIDE, SIDE);
    tpk_sim *warm = sim_of(&m, "touching");
    assert_ok(tpk_sim_run(warm));
    for (int frame = 1; frame < 60; frame++) {
        uint64_t seed = 7;
        for (size_t i = 0; i < m.count; i++)
            m.radius[i] *= 1 + 0.008 * (0.5 + m.xy[2 * i] / SIDE) + uniform(&seed, -0.007, 0.007);
        double *before = layout_of(warm);
        assert_ok(tpk_sim_set_radii(warm, m.radius, m.count));
        assert_ok(tpk_sim_run(warm));
        double *after = layout_of(warm);
        assert_that(mean_move(&m, before, after), <, 0.5);
        free(before);
        free(after);
    }
    tpk_sim *cold = sim_of(&m, "touching");
    assert_ok(tpk_sim_run(cold));
    assert_that(measure(warm, TPK_MEASURE_CONTACTS), >,
                measure(cold, TPK_MEASURE_CONTACTS) - 0.025);
    assert_that(measure(warm, TPK_MEASURE_ANGLE), <, measure(cold, TPK_MEASURE_ANGLE) + 1.5);
    tpk_sim_free(warm);
    tpk_sim_free(cold);
    map_free(&m);
}

/* The last of three in a row has gone to the other end: 180 degrees for it, and 90 for the others.
 */
static void bearings_of_a_known_layout(void **state)
{
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_sim_set_circles(sim, (double[]){0, 0, 3, 0, 6, 0}, (double[]){1, 1, 1}, 3));
    assert_near(measure(sim, TPK_MEASURE_LOST), 0, 0);
    assert_ok(tpk_sim_set_positions(sim, (double[]){0, 0, 3, 0, -3, 0}, 3));
    assert_near(measure(sim, TPK_MEASURE_BEARING), 120, 1e-9);
    assert_near(measure(sim, TPK_MEASURE_LOST), 3, 0);
    tpk_sim_free(sim);
}

static void equal_circles_find_the_hexagonal_packing(void **state)
{
    map m = map_lattice(1, 30, 30);
    for (size_t i = 0; i < m.count; i++)
        m.radius[i] = 1;
    assert_reaches(&m, (floors){"lattice", "touching", 0.99, 12, 0, 0.05});
    map_free(&m);
}

static void units_and_offsets_do_not_matter(void **state)
{
    const double changes[][2] = {{1e-9, 0}, {1e12, 0}, {1e-5, 1e9}};
    for (size_t k = 0; k < COUNT_OF(changes); k++) {
        map m = map_read("us-states");
        for (size_t i = 0; i < m.count; i++)
            map_place(&m, i, m.xy[2 * i] * changes[k][0] + changes[k][1],
                      m.xy[2 * i + 1] * changes[k][0] - changes[k][1], m.radius[i] * changes[k][0]);
        assert_reaches(&m, TOUCHING[0]);
        assert_reaches(&m, (floors){"us-states", "balanced", 0.5, 16.5, 1, 1});
        map_free(&m);
    }
}

/* Circle 1 has swung to the far side of 0, 2 overlaps 0 by half a radius, and 3 has strayed. */
static void measures_of_a_known_layout(void **state)
{
    tpk_sim *sim = tpk_sim_new();
    set(sim, "spacing", 0);
    assert_ok(
        tpk_sim_set_circles(sim, (double[]){0, 0, 2, 0, 0, 2, 0, -2}, (double[]){1, 1, 1, 1}, 4));
    assert_true(isnan(measure(sim, TPK_MEASURE_CONTACTS)));
    assert_ok(tpk_sim_set_edges(sim, (int32_t[]){0, 1, 0, 2, 0, 3}, NULL, 3));
    assert_near(measure(sim, TPK_MEASURE_SHAPE_ERROR), 0, 1e-7);
    assert_ok(tpk_sim_set_positions(sim, (double[]){0, 0, -2, 0, 0, 1.5, 0, -20}, 4));
    assert_near(measure(sim, TPK_MEASURE_OVERLAPS), 1, 0);
    assert_near(measure(sim, TPK_MEASURE_WORST_OVERLAP), 0.5, 1e-12);
    assert_near(measure(sim, TPK_MEASURE_CONTACTS), 2.0 / 3, 1e-12);
    assert_near(measure(sim, TPK_MEASURE_STRETCH), (1 + 0.75 + 10) / 3, 1e-12);
    assert_near(measure(sim, TPK_MEASURE_ANGLE), 60, 1e-9);
    assert_near(measure(sim, TPK_MEASURE_FLIPPED), 1.0 / 3, 1e-12);
    assert_near(measure(sim, TPK_MEASURE_STRAYS), 1, 0);
    assert_near(measure(sim, TPK_MEASURE_MOVED), (4 + 0.5 + 18) / 4, 1e-12);
    tpk_sim_free(sim);
}

/* The hull of two 16-gons is one 16-gon and a rectangle. */
static void density_of_two_circles(void **state)
{
    const double pi = acos(-1);
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_sim_set_circles(sim, (double[]){0, 0, 3, 0}, (double[]){1, 1}, 2));
    assert_near(measure(sim, TPK_MEASURE_DENSITY), 2 * pi / (8 * sin(pi / 8) + 6), 1e-9);
    tpk_sim_free(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(balanced_reaches_its_floors),
        cmocka_unit_test(touching_reaches_its_floors_at_any_size_of_radii),
        cmocka_unit_test(any_order_of_rows_gives_the_same_bits),
        cmocka_unit_test(squares_reach_their_floors),
        cmocka_unit_test(any_share_of_links_gives_a_sensible_size),
        cmocka_unit_test(crowds_on_an_empty_map_come_to_rest),
        cmocka_unit_test(a_long_series_neither_decays_nor_jumps),
        cmocka_unit_test(bearings_of_a_known_layout),
        cmocka_unit_test(equal_circles_find_the_hexagonal_packing),
        cmocka_unit_test(units_and_offsets_do_not_matter),
        cmocka_unit_test(measures_of_a_known_layout),
        cmocka_unit_test(density_of_two_circles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
