/* What must hold for any input and options, tried on seeded random ones. */
#include "support.h"

#include <stdlib.h>

static map random_map(uint64_t *seed)
{
    const size_t count = 2 + below(seed, below(seed, 8) ? 40 : 400);
    const double ratio = pow(10, uniform(seed, 0, 3)), fill = pow(10, uniform(seed, -2, 2));
    map m = map_scattered(*seed, count, ratio, fill);
    for (size_t k = below(seed, count / 2); k > 0; k--) {
        const size_t from = below(seed, count), to = 1 + below(seed, count - 1);
        map_place(&m, to, m.xy[2 * from], m.xy[2 * from + 1], k % 3 ? m.radius[to] : 0);
    }
    for (size_t k = below(seed, 3) * count; k > 0; k--)
        map_join(&m, k % count, below(seed, count));
    return m;
}

static void choose_options(tpk_sim *sim, uint64_t seed)
{
    for (tpk_option key = TPK_OPTION_SPACING; key <= TPK_OPTION_SEED; key++) {
        if (below(&seed, 3))
            continue;
        const double low = tpk_option_minimum(key);
        const double high = fmin(tpk_option_maximum(key), fmax(2, 4 * tpk_option_default(key)));
        const double values[] = {uniform(&seed, low, high), high,
                                 tpk_option_excludes_minimum(key) ? low + 1e-6 : low};
        const double value = values[below(&seed, 3)];
        assert_ok(tpk_sim_set_option(sim, key,
                                     tpk_option_kind(key) == TPK_KIND_REAL ? value : round(value)));
    }
    set(sim, "max_iterations", (double)below(&seed, 150));
}

static void runs_are_valid_truthful_and_repeatable(void **state)
{
    for (uint64_t run = 0; run < 300; run++) {
        uint64_t seed = run;
        map m = random_map(&seed);
        tpk_sim *sim = sim_of(&m, *state), *again = sim_of(&m, *state);
        choose_options(sim, seed);
        choose_options(again, seed);
        if (tpk_sim_run(sim) != TPK_OK)
            fail_msg("run %d: %s", (int)run, tpk_sim_error(sim));
        assert_ok(tpk_sim_run(again));
        assert_same_layout(sim, again);
        const overlaps found = overlaps_of(sim, &m);
        assert_that(result(sim, TPK_RESULT_FINAL_OVERLAPS), ==, found.count);
        assert_near(measure(sim, TPK_MEASURE_WORST_OVERLAP), found.worst, 1e-9);
        assert_true(isfinite(result(sim, TPK_RESULT_FINAL_DRIFT)));
        double settles = 0;
        assert_ok(tpk_sim_get_option(sim, TPK_OPTION_SETTLE, &settles));
        assert_true(settles == 0 || found.count == 0);
        tpk_sim_free(sim);
        tpk_sim_free(again);
        map_free(&m);
    }
}

/* Returns the status, having checked it against the layout. */
static tpk_status run_constrained(const char *preset, uint64_t seed)
{
    uint8_t pinned[60] = {0};
    const size_t count = 2 + below(&seed, sizeof pinned - 2);
    const double fill = uniform(&seed, 0.1, 1.2);
    map m = map_scattered(seed, count, 5, fill);
    double side = 0;
    for (size_t i = 0; i < m.count; i++) {
        map_join(&m, i, below(&seed, m.count));
        side = fmax(side, fmax(m.xy[2 * i], m.xy[2 * i + 1]));
    }
    for (size_t k = below(&seed, 5); k > 0; k--)
        pinned[below(&seed, m.count)] = 1;
    const double bounds[] = {-2, -2, side + 2, side + 2};
    const bool has_bounds = below(&seed, 3) != 0;
    tpk_sim *sim = sim_of(&m, preset);
    assert_ok(tpk_sim_set_pins(sim, pinned, m.count));
    if (has_bounds)
        assert_ok(tpk_sim_set_bounds(sim, bounds[0], bounds[1], bounds[2], bounds[3]));

    const tpk_status status = tpk_sim_run(sim);
    double *xy = layout_of(sim);
    bool outside = false;
    for (size_t k = 0; k < 2 * m.count; k++) {
        assert_true(!pinned[k / 2] || xy[k] == m.xy[k]);
        outside |= has_bounds &&
                   (xy[k] - m.radius[k / 2] < bounds[0] || xy[k] + m.radius[k / 2] > bounds[2]);
    }
    assert_int_equal(status == TPK_OK, !outside && overlaps_of(sim, &m).count == 0);
    assert_true(status == TPK_OK || status == TPK_ERROR_PINS_OVERLAP ||
                (status == TPK_ERROR_NO_FIT && has_bounds));
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
    return status;
}

static void with_pins_and_bounds_the_status_is_true(void **state)
{
    int outcomes[TPK_ERROR_NO_FIT + 1] = {0};
    for (uint64_t run = 0; run < 200; run++)
        outcomes[run_constrained(*state, run)]++;
    assert_true(outcomes[TPK_OK] > 100);
    assert_true(outcomes[TPK_ERROR_PINS_OVERLAP] > 0);
    assert_true(outcomes[TPK_ERROR_NO_FIT] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_ALL_SOLVERS_AND_SHAPES(runs_are_valid_truthful_and_repeatable),
        FOR_ALL_SOLVERS_AND_SHAPES(with_pins_and_bounds_the_status_is_true),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
