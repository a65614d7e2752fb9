/* Each formula of the force engine, against values worked out from docs/algorithm.md. */
#include "support.h"

#include "base/power.h"
#include "simulator/engine/contacts.h"
#include "simulator/engine/convergence.h"
#include "simulator/shared/ema.h"

/* Two circles of radii 1 and 3, so that the mean radius is 2. Everything is switched off, and a
 * first step moves each circle by twice its force. */
static tpk_sim *pair_at(double x, double y, const double origin[4])
{
    static const char *const off[] = {"spacing",
                                      "compactness",
                                      "topology_weight",
                                      "neighbor_weight",
                                      "contact_iterations",
                                      "overlap_projection_iters",
                                      "expansion_max_iterations"};
    tpk_sim *sim = tpk_sim_new();
    for (size_t k = 0; k < COUNT_OF(off); k++)
        set(sim, off[k], 0);
    set(sim, "max_step", 1000);
    assert_ok(tpk_sim_set_circles(sim, (double[]){0, 0, x, y}, (double[]){1, 3}, 2));
    assert_ok(tpk_sim_set_original_positions(sim, origin, origin ? 2 : 0));
    assert_ok(tpk_sim_set_edges(sim, (int32_t[]){0, 1}, (double[]){0.5}, 1));
    return sim;
}

static void assert_forces(tpk_sim *sim, double x0, double y0, double x1, double y1)
{
    const double force[] = {x0, y0, x1, y1};
    double before[4], after[4];
    assert_ok(tpk_sim_get_positions(sim, before, 2));
    assert_ok(tpk_sim_step_packing(sim));
    assert_ok(tpk_sim_get_positions(sim, after, 2));
    for (size_t k = 0; k < 4; k++)
        assert_near((after[k] - before[k]) / 2, force[k], 1e-7);
    tpk_sim_free(sim);
}

/* With the second circle at x = 10, C is at 9, the distances to it are 9 and 1, and L is 14. */
static void attractions_follow_the_force_mode(void **state)
{
    const double m[][2] = {{1, 1.0 / 3}, {9.0 / 14, 1.0 / 14}, {9, 1.0 / 3}};
    for (int mode = 0; mode < 3; mode++) {
        tpk_sim *sim = pair_at(10, 0, NULL);
        set(sim, "force_mode", mode);
        set(sim, "compactness", 0.4);
        assert_forces(sim, 0.4 * m[mode][0], 0, -0.4 * m[mode][1], 0);
    }
}

/* A group's centroid is not weighted: it is at 5. */
static void a_group_pulls_to_its_centroid(void **state)
{
    const double m[][2] = {{1, 1}, {5.0 / 14, 5.0 / 14}, {5, 5.0 / 3}};
    for (int mode = 0; mode < 3; mode++) {
        tpk_sim *sim = pair_at(10, 0, NULL);
        set(sim, "force_mode", mode);
        set(sim, "group_weight", 0.2);
        assert_ok(tpk_sim_set_groups(sim, (int32_t[]){7, 7}, 2));
        assert_forces(sim, 0.2 * m[mode][0], 0, -0.2 * m[mode][1], 0);
    }
}

static void origin_pulls_each_circle_home(void **state)
{
    const double m[][2] = {{1, 0.5}, {2.0 / 14, 1.5 / 14}, {2, 0.5}};
    for (int mode = 0; mode < 3; mode++) {
        tpk_sim *sim = pair_at(10, 0, (double[]){0, 2, 10, -1.5});
        set(sim, "force_mode", mode);
        set(sim, "origin_weight", 0.3);
        assert_forces(sim, 0, 0.3 * m[mode][0], 0, -0.3 * m[mode][1]);
    }
}

/* T is 4. The force is 0.8 * 0.5 * min(g / T, 1), and nothing in an overlap. */
static void neighbours_pull_across_a_gap(void **state)
{
    const double cases[][2] = {{3, 0}, {5, 0.1}, {20, 0.4}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        tpk_sim *sim = pair_at(cases[k][0], 0, NULL);
        set(sim, "neighbor_weight", 0.8);
        assert_forces(sim, cases[k][1], 0, -cases[k][1], 0);
    }
}

/* North has become east, so the turn is (-1, 1). G is 10. */
static void topology_fades_with_the_gap(void **state)
{
    const double gates[][2] = {{3, 1}, {9, 0.25}, {15, 0}};
    for (size_t k = 0; k < COUNT_OF(gates); k++) {
        tpk_sim *sim = pair_at(gates[k][0], 0, (double[]){0, 0, 0, 5});
        set(sim, "topology_weight", 0.6);
        const double f = 0.6 * 0.5 * gates[k][1];
        assert_forces(sim, f, -f, -f, f);
    }
}

static void contact_coefficients(void **state)
{
    const double cases[][4] = {/* t, e, a, b */
                               {0.5, 0, 0.5, 0.5},
                               {0.25, -1.0 / 3, 0.5625, 0.0625},
                               {0.36, 1.0 / 3, 0.8, 0.6},
                               {0.3, 1, 1, 1},
                               {0.3, -1, 0, 0},
                               {0, -1, 1, 0},
                               {0, 1, 1, 0},
                               {1, -1, 0, 1},
                               {1, 1, 0, 1}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const tpk_reaction reaction = tpk_reaction_of(cases[k][0], cases[k][1]);
        assert_near(reaction.a, cases[k][2], 1e-12);
        assert_near(reaction.b, cases[k][3], 1e-12);
    }
}

/* The first circle presses with 0.4, of which it loses 3/4 and hands on 1/4. */
static void a_contact_hands_on_a_push(void **state)
{
    tpk_sim *sim = pair_at(4.04, 0, (double[]){2, 0, 4.04, 0});
    set(sim, "origin_weight", 0.4);
    set(sim, "contact_iterations", 1);
    set(sim, "contact_transfer_ratio", 0.25);
    assert_forces(sim, 0.1, 0, 0.1, 0);
}

static void a_step_is_clamped_and_scaled_by_size(void **state)
{
    tpk_sim *sim = pair_at(20, 0, NULL);
    set(sim, "neighbor_weight", 4);
    set(sim, "max_step", 0.2);
    set(sim, "size_sensitivity", 1);
    assert_forces(sim, 0.2 * 0.5, 0, -0.2 * 1.5, 0);
}

static void ema_weights_mean_and_variance(void **state)
{
    assert_near(tpk_ema_weight(1, 9, false), 1, 0);
    assert_near(tpk_ema_weight(2, 9, false), 0.2, 1e-15);
    assert_near(tpk_ema_weight(2, 9, true), 0.5, 1e-15);
    assert_near(tpk_ema_weight(6, 9, true), 0.2, 1e-15);
    const vec2 mean = {1, 1}, observed = {4, 5};
    assert_near(tpk_ema_mean(mean, observed, 0.2).x, 1.6, 1e-15);
    assert_near(tpk_ema_mean(mean, observed, 0.2).y, 1.8, 1e-15);
    assert_near(tpk_ema_variance(2, mean, observed, 0.2), 0.8 * (2 + 0.2 * 25), 1e-14);
}

/* The step at which a run converges whose drift falls for five steps and then stays; or 0. */
static int converges_at(double drift, double jitter, bool adaptive)
{
    const tpk_options options = {.tolerance = 0.025, .adaptive_ema = adaptive};
    tpk_convergence rule = {0};
    for (int step = 1; step <= 100; step++) {
        const tpk_motion motion = {.drift = drift * (step < 5 ? 6 - step : 1), .jitter = jitter};
        if (tpk_has_converged(&rule, motion, &options))
            return step;
    }
    return 0;
}

static void convergence_rule(void **state)
{
    assert_int_equal(converges_at(0.01, 1, false), 12);  /* (19/21)^7 is the first under 1/2 */
    assert_in_range(converges_at(0.01, 1, true), 9, 10); /* 4 of 8 is 1/2, but for rounding */
    assert_int_equal(converges_at(0.03, 1, false), 0);
    assert_int_equal(converges_at(0.01, 0.005, false), 0);
    assert_int_equal(converges_at(2e-5, 0, false), 5);
    assert_int_equal(converges_at(0, 0, false), 2);
}

static void power_agrees_with_libm(void **state)
{
    uint64_t seed = 1;
    for (int k = 0; k < 1000; k++) {
        const double base = exp(uniform(&seed, -9, 9)), exponent = uniform(&seed, -20, 20);
        assert_near(tpk_power(base, exponent) / pow(base, exponent), 1, 1e-13);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(attractions_follow_the_force_mode),
        cmocka_unit_test(a_group_pulls_to_its_centroid),
        cmocka_unit_test(origin_pulls_each_circle_home),
        cmocka_unit_test(neighbours_pull_across_a_gap),
        cmocka_unit_test(topology_fades_with_the_gap),
        cmocka_unit_test(contact_coefficients),
        cmocka_unit_test(a_contact_hands_on_a_push),
        cmocka_unit_test(a_step_is_clamped_and_scaled_by_size),
        cmocka_unit_test(ema_weights_mean_and_variance),
        cmocka_unit_test(convergence_rule),
        cmocka_unit_test(power_agrees_with_libm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
