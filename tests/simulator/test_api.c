/* The contract of topopack.h: refusals, options, history and the observer. */
#include "support.h"

#include <stdlib.h>

#define REFUSED(call, mention) assert_error(sim, call, TPK_ERROR_INVALID, mention)
#define BEYOND(call, mention) assert_error(sim, call, TPK_ERROR_LIMIT, mention)
#define UNKNOWN(call, mention) assert_error(sim, call, TPK_ERROR_UNKNOWN_KEY, mention)

static void refuse_circles(tpk_sim *sim)
{
    const double xy[8] = {0}, r[4] = {1, 1, 1, 1};
    REFUSED(tpk_sim_set_circles(sim, NULL, r, 4), "NULL");
    REFUSED(tpk_sim_set_circles(sim, xy, NULL, 4), "NULL");
    REFUSED(tpk_sim_set_circles(sim, (double[8]){[5] = NAN}, r, 4), "2");
    REFUSED(tpk_sim_set_circles(sim, xy, (double[4]){[3] = -1}, 4), "3");
    REFUSED(tpk_sim_set_radii(sim, (double[4]){[1] = INFINITY}, 4), "1");
    REFUSED(tpk_sim_set_radii(sim, r, 3), "3");
    REFUSED(tpk_sim_set_positions(sim, (double[8]){[6] = INFINITY}, 4), "3");
    REFUSED(tpk_sim_set_original_positions(sim, xy, 2), "2");
    REFUSED(tpk_sim_move_circle(sim, 4, 0, 0), "4");
    REFUSED(tpk_sim_move_circle(sim, 1, NAN, 0), "1");
    REFUSED(tpk_sim_set_pins(sim, NULL, 4), "NULL");
    REFUSED(tpk_sim_set_groups(sim, (int32_t[1]){0}, 1), "1");
    REFUSED(tpk_sim_set_bounds(sim, 0, 0, -1, 1), "xm");
    BEYOND(tpk_sim_set_circles(sim, xy, r, 50000001), "50000000");
}

static void refuse_edges(tpk_sim *sim)
{
    REFUSED(tpk_sim_set_edges(sim, NULL, NULL, 1), "NULL");
    REFUSED(tpk_sim_set_edges(sim, (int32_t[]){0, 1, 2, 4}, NULL, 2), "edges[1]");
    REFUSED(tpk_sim_set_edges(sim, (int32_t[]){-1, 1}, NULL, 1), "-1");
    REFUSED(tpk_sim_set_edges(sim, (int32_t[]){0, 1}, (double[]){-2}, 1), "weight");
    REFUSED(tpk_sim_set_adjacency(sim, (double[16]){[6] = NAN}, 4), "adjacency[1][2]");
    BEYOND(tpk_sim_set_edges(sim, (int32_t[]){0, 1}, NULL, 400000001), "400000000");
}

static void refuse_keys(tpk_sim *sim)
{
    double value = 0, xy[8];
    REFUSED(tpk_sim_set_option(sim, TPK_OPTION_MAX_STEP, 0), "max_step");
    REFUSED(tpk_sim_set_option(sim, TPK_OPTION_MAX_ITERATIONS, 1.5), "max_iterations");
    REFUSED(tpk_sim_get_option(sim, TPK_OPTION_SEED, NULL), "NULL");
    REFUSED(tpk_sim_run_stage(sim, 7), "7");
    UNKNOWN(tpk_sim_set_option(sim, 999, 0), "999");
    UNKNOWN(tpk_sim_set_choice(sim, TPK_OPTION_FORCE_MODE, "cubic"), "cubic");
    UNKNOWN(tpk_sim_set_preset(sim, "tidy"), "tidy");
    UNKNOWN(tpk_sim_get_result(sim, -1, &value), "-1");
    UNKNOWN(tpk_sim_get_measure(sim, 99, &value), "99");
    assert_error(sim, tpk_sim_get_positions(sim, xy, 3), TPK_ERROR_SHORT_BUFFER, "3");
}

static void bad_input_is_named_and_changes_nothing(void **state)
{
    map m = map_lattice(1, 2, 2);
    tpk_sim *sim = sim_of(&m, *state), *undisturbed = sim_of(&m, *state);
    assert_string_equal(tpk_sim_error(sim), "");
    assert_ok(tpk_sim_step(sim));
    refuse_circles(sim);
    refuse_edges(sim);
    refuse_keys(sim);
    assert_ok(tpk_sim_run(sim));
    assert_ok(tpk_sim_run(undisturbed));
    assert_same_layout(sim, undisturbed);
    tpk_sim_free(sim);
    tpk_sim_free(undisturbed);
    map_free(&m);
}

static void a_null_handle_is_refused(void **state)
{
    double value = 0;
    assert_int_equal(tpk_sim_run(NULL), TPK_ERROR_INVALID);
    assert_int_equal(tpk_sim_set_circles(NULL, NULL, NULL, 0), TPK_ERROR_INVALID);
    assert_int_equal(tpk_sim_get_option(NULL, 0, &value), TPK_ERROR_INVALID);
    assert_int_equal(tpk_sim_get_measure(NULL, 0, &value), TPK_ERROR_INVALID);
    assert_int_equal(tpk_sim_get_history(NULL, 0, NULL, 0, NULL, NULL, NULL), TPK_ERROR_INVALID);
    assert_int_equal(tpk_sim_circle_count(NULL), 0);
    assert_non_null(tpk_sim_error(NULL));
    assert_null(tpk_sim_new_with_allocator(NULL, NULL, NULL));
    tpk_sim_free(NULL);
}

static void the_option_table_describes_the_options(void **state)
{
    tpk_sim *sim = tpk_sim_new();
    for (tpk_option key = 0; key < tpk_option_count(); key++) {
        const char *name = tpk_option_name(key);
        double value = NAN;
        assert_int_equal(tpk_option_find(name), key);
        assert_ok(tpk_sim_get_option(sim, key, &value));
        assert_that(value, ==, tpk_option_default(key));
        assert_true(tpk_option_applies_to(key, 0) || tpk_option_applies_to(key, 1));
        REFUSED(tpk_sim_set_option(sim, key, NAN), name);
        REFUSED(tpk_sim_set_option(sim, key, tpk_option_minimum(key) - 1), name);
        REFUSED(tpk_sim_set_option(sim, key, tpk_option_maximum(key) * 2 + 1), name);
        assert_int_equal(tpk_sim_set_option(sim, key, tpk_option_minimum(key)) != TPK_OK,
                         tpk_option_excludes_minimum(key));
    }
    assert_null(tpk_option_name(tpk_option_count()));
    assert_int_equal(tpk_option_find("speed"), -1);
    tpk_sim_free(sim);
}

static void options_that_do_not_apply_change_nothing(void **state)
{
    map m = map_read("us-states");
    tpk_sim *expected = sim_of(&m, *state);
    double solver = 0;
    assert_ok(tpk_sim_get_option(expected, TPK_OPTION_SOLVER, &solver));
    assert_ok(tpk_sim_run(expected));
    for (tpk_option key = 0; key < tpk_option_count(); key++) {
        if (tpk_option_applies_to(key, (int32_t)solver))
            continue;
        tpk_sim *sim = sim_of(&m, *state);
        const double other = tpk_option_default(key) == 1 ? 0 : fmin(tpk_option_maximum(key), 7);
        assert_ok(tpk_sim_set_option(sim, key, other));
        if (key == TPK_OPTION_SHAPE) {
            assert_error(sim, tpk_sim_run(sim), TPK_ERROR_INVALID, "circles alone");
        } else {
            assert_ok(tpk_sim_run(sim));
            assert_same_layout(sim, expected);
        }
        tpk_sim_free(sim);
    }
    tpk_sim_free(expected);
    map_free(&m);
}

static void history_has_each_step(void **state)
{
    map m = map_lattice(1, 3, 3);
    tpk_sim *sim = sim_of(&m, *state);
    set(sim, "save_history", 1);
    set(sim, "max_iterations", 24);
    set(sim, "tolerance", 1e-30);
    assert_ok(tpk_sim_run(sim));
    assert_int_equal(tpk_sim_history_length(sim), 26);
    double xy[18], drift = 0, jitter = 0, *last = layout_of(sim);
    for (size_t k = 0; k < 26; k++) {
        tpk_stage stage = 0;
        assert_ok(tpk_sim_get_history(sim, k, xy, 9, &stage, &drift, &jitter));
        assert_int_equal(stage, 1 + (k > 0) + (k == 25));
    }
    assert_memory_equal(xy, last, sizeof xy);
    assert_that(drift, ==, result(sim, TPK_RESULT_FINAL_DRIFT));
    assert_that(jitter, ==, result(sim, TPK_RESULT_FINAL_JITTER));
    REFUSED(tpk_sim_get_history(sim, 26, xy, 9, NULL, NULL, NULL), "26");
    set(sim, "max_iterations", 1e9);
    BEYOND(tpk_sim_run(sim), "history");
    free(last);
    tpk_sim_free(sim);
    map_free(&m);
}

static void no_iterations_skip_stage_two(void **state)
{
    map m = map_lattice(1, 5, 5);
    tpk_sim *sim = sim_of(&m, *state);
    set(sim, "max_iterations", 0);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, &m);
    assert_that(result(sim, TPK_RESULT_STAGE2_ITERATIONS), ==, 0);
    assert_that(result(sim, TPK_RESULT_CONVERGED), ==, 0);
    assert_that(result(sim, TPK_RESULT_FINAL_DRIFT), ==, 0);
    tpk_sim_free(sim);
    map_free(&m);
}

static int32_t meddle(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration, double drift,
                      double jitter)
{
    assert_int_equal(tpk_sim_run(sim), TPK_ERROR_BUSY);
    assert_int_equal(tpk_sim_set_option(sim, TPK_OPTION_SPACING, 1), TPK_ERROR_BUSY);
    assert_int_equal(tpk_sim_set_circles(sim, NULL, NULL, 0), TPK_ERROR_BUSY);
    assert_that(result(sim, TPK_RESULT_FINAL_DRIFT), ==, drift);
    assert_near(measure(sim, TPK_MEASURE_WORST_OVERLAP), overlaps_of(sim, user).worst, 1e-9);
    return 0;
}

static void an_observer_may_read_but_not_write(void **state)
{
    map m = map_lattice(1, 4, 4);
    tpk_sim *watched = sim_of(&m, *state), *alone = sim_of(&m, *state);
    assert_ok(tpk_sim_set_observer(watched, meddle, &m));
    assert_ok(tpk_sim_run(watched));
    assert_ok(tpk_sim_run(alone));
    assert_same_layout(watched, alone);
    tpk_sim_free(watched);
    tpk_sim_free(alone);
    map_free(&m);
}

static void versions_agree(void **state)
{
    assert_int_equal(tpk_version(), TPK_VERSION);
    assert_string_equal(tpk_version_string(), PROJECT_VERSION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_BOTH_SOLVERS(bad_input_is_named_and_changes_nothing),
        cmocka_unit_test(a_null_handle_is_refused),
        cmocka_unit_test(the_option_table_describes_the_options),
        FOR_BOTH_SOLVERS(options_that_do_not_apply_change_nothing),
        FOR_BOTH_SOLVERS(history_has_each_step),
        FOR_BOTH_SOLVERS(no_iterations_skip_stage_two),
        FOR_BOTH_SOLVERS(an_observer_may_read_but_not_write),
        cmocka_unit_test(versions_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
