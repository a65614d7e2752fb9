/* tpk_map_lay_out(), what steers it and what it gives. */
#include "squares.h"

#include <stdio.h>

static tpk_map *new_squares(void)
{
    double sizes[REGIONS];
    for (size_t i = 0; i < REGIONS; i++)
        sizes[i] = (double)(1 + i % 5);
    tpk_map *m = tpk_map_new();
    assert_ok(set_squares_with(m, 1));
    assert_ok(tpk_map_add_texts(m, TPK_ROLE_ATTRIBUTE, "name", NAMES, REGIONS));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "2000", NULL, sizes, REGIONS));
    sizes[3] = 9;
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "2020", NULL, sizes, REGIONS));
    return m;
}

static const char *csv_of(tpk_map *m)
{
    const char *text = NULL;
    assert_ok(tpk_map_draw(m, TPK_FORMAT_CSV, &text));
    return text;
}

static bool has_layout(tpk_map *m)
{
    return !tpk_map_get(m, TPK_FIELD_POSITIONS, 0, NULL, 0, NULL);
}

static void one_call_gives_what_two_handles_do(void **state)
{
    static const char *const grids[] = {"none", "none", "hexagon"};
    for (size_t k = 0; k < COUNT_OF(grids); k++) {
        tpk_map *one = new_squares(), *two = new_squares();
        tpk_sim *sim = tpk_sim_new();
        for (tpk_map **m = (tpk_map *[]){one, two, NULL}; *m; m++) {
            assert_ok(tpk_map_add_texts(*m, TPK_ROLE_GROUP, "side", SIDES, REGIONS));
            assert_ok(tpk_map_set_text(*m, TPK_SETTING_GRID, grids[k]));
        }
        assert_ok(tpk_map_set_option(one, TPK_OPTION_SHAPE, k == 1));
        assert_ok(tpk_sim_set_option(sim, TPK_OPTION_SHAPE, k == 1));
        assert_ok(tpk_map_lay_out(one));
        for (size_t frame = 0; frame < tpk_map_layout_count(two); frame++) {
            assert_ok(tpk_map_load(two, sim, frame));
            assert_ok(tpk_sim_complete_options(sim, NULL));
            assert_ok(tpk_sim_run(sim));
            assert_ok(tpk_map_keep_layout(two, sim, frame));
            double ours = 0, theirs = 1;
            for (tpk_measure key = 0; key < tpk_measure_count(); key++) {
                assert_ok(tpk_map_get_measure(one, key, frame, &ours));
                assert_ok(tpk_sim_get_measure(sim, key, &theirs));
                assert_memory_equal(&ours, &theirs, sizeof ours);
            }
            for (tpk_result key = 0; key < tpk_result_count(); key++) {
                assert_ok(tpk_map_get_result(one, key, frame, &ours));
                assert_ok(tpk_sim_get_result(sim, key, &theirs));
                assert_memory_equal(&ours, &theirs, sizeof ours);
            }
        }
        assert_string_equal(csv_of(one), csv_of(two));
        tpk_sim_free(sim);
        tpk_map_free(one);
        tpk_map_free(two);
    }
}

static void assert_option(tpk_map *m, const char *preset, tpk_option option, double wanted)
{
    const char *name = NULL;
    double value = NAN;
    assert_ok(tpk_map_get_preset(m, &name));
    assert_ok(tpk_map_get_option(m, option, &value));
    assert_string_equal(name, preset);
    assert_true(value == wanted);
}

static void options_win_over_the_preset_in_any_order(void **state)
{
    tpk_map *m = new_squares();
    assert_option(m, "touching", TPK_OPTION_GROUP_WEIGHT, 0);
    assert_ok(tpk_map_add_texts(m, TPK_ROLE_GROUP, "side", SIDES, REGIONS));
    assert_option(m, "touching", TPK_OPTION_GROUP_WEIGHT, 0.5);
    assert_ok(tpk_map_set_choice(m, TPK_OPTION_SOLVER, "forces"));
    assert_option(m, "balanced", TPK_OPTION_SOLVER, TPK_SOLVER_FORCES);
    assert_ok(tpk_map_set_option(m, TPK_OPTION_ORIGIN_WEIGHT, 0.25));
    assert_ok(tpk_map_set_preset(m, "geographic"));
    assert_option(m, "geographic", TPK_OPTION_ORIGIN_WEIGHT, 0.25);
    assert_ok(tpk_map_set_option(m, TPK_OPTION_ORIGIN_WEIGHT, NAN));
    assert_option(m, "geographic", TPK_OPTION_ORIGIN_WEIGHT, 1);
    assert_refused(m, tpk_map_set_preset(m, "tight"), "tight");
    assert_refused(m, tpk_map_set_option(m, TPK_OPTION_SPACING, -1), "spacing");
    assert_refused(m, tpk_map_set_option(m, 99, NAN), "99");
    tpk_map_free(m);
}

static void every_setting_reads_back(void **state)
{
    tpk_map *m = tpk_map_new();
    for (tpk_setting key = 0; key < tpk_setting_count(); key++) {
        const char *text = "";
        double value = 0;
        if (tpk_setting_kind(key) == TPK_KIND_TEXT) {
            assert_ok(tpk_map_get_text(m, key, &text));
            assert_null(text);
            assert_refused(m, tpk_map_get_number(m, key, &value), "not a number");
            continue;
        }
        assert_ok(tpk_map_set_number(m, key, tpk_setting_maximum(key)));
        assert_ok(tpk_map_get_number(m, key, &value));
        assert_true(value == tpk_setting_maximum(key));
        if (tpk_setting_kind(key) == TPK_KIND_CHOICE) {
            assert_ok(tpk_map_get_text(m, key, &text));
            assert_string_equal(text, tpk_setting_choice(key, (int32_t)value));
        }
    }
    const char *title = NULL;
    assert_ok(tpk_map_set_text(m, TPK_SETTING_TITLE, "Trees"));
    assert_ok(tpk_map_get_text(m, TPK_SETTING_TITLE, &title));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_SUBTITLE, title));
    assert_string_equal(title, "Trees");
    tpk_map_free(m);
}

static void a_layout_goes_stale_when_what_it_depends_on_changes(void **state)
{
    tpk_map *m = new_squares();
    assert_ok(tpk_map_lay_out(m));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_TITLE, "Trees"));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_DECIMAL, "comma"));
    assert_ok(tpk_map_set_option(m, TPK_OPTION_THREADS, 2));
    assert_ok(tpk_map_set_pins(m, NULL, 0));
    assert_ok(tpk_map_add_texts(m, TPK_ROLE_COLOR, "side", SIDES, REGIONS));
    assert_true(has_layout(m));
    for (int change = 0; change < 6; change++) {
        switch (change) {
        case 0: assert_ok(tpk_map_set_option(m, TPK_OPTION_SEED, 7)); break;
        case 1: assert_ok(tpk_map_set_preset(m, "geographic")); break;
        case 2: assert_ok(tpk_map_set_pins(m, (uint8_t[REGIONS]){1}, REGIONS)); break;
        case 3: assert_ok(tpk_map_set_bounds(m, -50, -9, 9, 9)); break;
        case 4: assert_ok(tpk_map_set_number(m, TPK_SETTING_CORNERS, 1)); break;
        default: assert_ok(tpk_map_add_texts(m, TPK_ROLE_GROUP, "side", SIDES, REGIONS));
        }
        assert_false(has_layout(m));
        assert_ok(tpk_map_lay_out(m));
    }
    assert_non_null(strstr(csv_of(m), "\nAsh,0.5,0.5,"));
    tpk_map_free(m);
}

typedef struct watcher {
    double done, cancel_at;
    size_t calls;
} watcher;

static int32_t watch(void *user, double done)
{
    watcher *w = user;
    assert_true(done >= w->done && done <= 1);
    w->done = done;
    w->calls++;
    return done > w->cancel_at;
}

static void progress_rises_to_1_and_a_cancelled_call_changes_nothing(void **state)
{
    for (int has_tiles = 0; has_tiles < 2; has_tiles++) {
        tpk_map *m = new_squares();
        watcher w = {.cancel_at = 1};
        assert_ok(tpk_map_set_text(m, TPK_SETTING_GRID, has_tiles ? "square" : NULL));
        assert_ok(tpk_map_set_observer(m, watch, &w));
        assert_ok(tpk_map_lay_out(m));
        assert_true(w.done == 1 && w.calls > 10);
        char before[1 << 12];
        (void)snprintf(before, sizeof before, "%s", csv_of(m));
        w = (watcher){.cancel_at = 0.5};
        assert_int_equal(tpk_map_lay_out(m), TPK_ERROR_CANCELLED);
        assert_true(w.done < 1);
        assert_string_equal(csv_of(m), before);
        tpk_map_free(m);
    }
}

static void a_failed_run_names_its_frame_and_regions(void **state)
{
    tpk_map *m = new_squares();
    assert_ok(tpk_map_set_number(m, TPK_SETTING_MAX_RADIUS, 3));
    assert_ok(tpk_map_set_pins(m, (uint8_t[REGIONS]){1, 1}, REGIONS));
    assert_refused(m, tpk_map_lay_out(m), "frame \"2000\"");
    assert_non_null(strstr(tpk_map_error(m), "\"Ash\", \"Birch\""));
    tpk_map_free(m);
}

static void keeping_warns_without_a_run_and_gives_the_same_tiles_twice(void **state)
{
    tpk_map *m = new_squares();
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_map_load(m, sim, 0));
    assert_ok(tpk_map_keep_layout(m, sim, 0));
    assert_non_null(strstr(tpk_map_warning(m, 0), "neither run nor given"));

    assert_null(tpk_map_grid(m));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_GRID, "square"));
    assert_string_equal(tpk_map_grid(m), "square");
    assert_ok(tpk_map_set_number(m, TPK_SETTING_PER_TILE, 1));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_FRAME, "2000"));
    assert_ok(tpk_map_load(m, sim, 0));
    assert_ok(tpk_sim_run(sim));
    assert_ok(tpk_map_keep_layout(m, sim, 0));
    char first[1 << 13];
    (void)snprintf(first, sizeof first, "%s", csv_of(m));
    assert_ok(tpk_map_keep_layout(m, sim, 0));
    assert_string_equal(csv_of(m), first);

    assert_ok(tpk_map_set_text(m, TPK_SETTING_FRAME, "2020"));
    assert_string_not_equal(csv_of(m), first);
    assert_ok(tpk_map_set_text(m, TPK_SETTING_FRAME, "2000"));
    assert_string_equal(csv_of(m), first);
    tpk_sim_free(sim);
    tpk_map_free(m);
}

static void the_name_of_a_projection_outlives_the_regions(void **state)
{
    tpk_map *m = tpk_map_new();
    assert_ok(
        tpk_map_set_rings(m, TPK_COORDINATES_LONLAT, (double[]){10, 50}, NULL, NULL, NULL, 1));
    const char *name = tpk_map_projection(m);
    char copy[100];
    (void)snprintf(copy, sizeof copy, "%s", name);
    assert_ok(
        tpk_map_set_rings(m, TPK_COORDINATES_LONLAT, (double[]){99, -9}, NULL, NULL, NULL, 1));
    assert_string_not_equal(tpk_map_projection(m), copy);
    assert_string_equal(name, copy);
    tpk_map_free(m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_call_gives_what_two_handles_do),
        cmocka_unit_test(options_win_over_the_preset_in_any_order),
        cmocka_unit_test(every_setting_reads_back),
        cmocka_unit_test(a_layout_goes_stale_when_what_it_depends_on_changes),
        cmocka_unit_test(progress_rises_to_1_and_a_cancelled_call_changes_nothing),
        cmocka_unit_test(a_failed_run_names_its_frame_and_regions),
        cmocka_unit_test(keeping_warns_without_a_run_and_gives_the_same_tiles_twice),
        cmocka_unit_test(the_name_of_a_projection_outlives_the_regions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
