/* topopack_map.h: regions, neighbours, sizes and pictures, and what bad input gets. */
#include "squares.h"

#include <stdlib.h>

static tpk_status set_squares(tpk_map *m) { return set_squares_with(m, 1); }

static size_t get(tpk_map *m, tpk_field field, double *values, size_t capacity)
{
    size_t count = 0;
    assert_ok(tpk_map_get(m, field, 0, values, capacity, &count));
    return count;
}

static void lay_out(tpk_map *m)
{
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_map_load(m, sim, 0));
    assert_ok(tpk_sim_set_preset(sim, tpk_sim_suggest_preset(sim)));
    assert_ok(tpk_sim_run(sim));
    assert_ok(tpk_map_keep_layout(m, sim, 0));
    tpk_sim_free(sim);
}

static void a_region_stands_at_the_centroid_of_its_largest_part(void **state)
{
    const double xy[] = {9, 9, 10, 9, 10, 10, 0, 0, 0, 4, 4, 4, 4, 0, 0, 0, 2, 0, 2, 4, 0, 4, 7, 8};
    tpk_map *m = tpk_map_new();
    assert_ok(tpk_map_set_regions(m, xy, (int32_t[]){3, 4, 4, 1}, (int32_t[]){0, 0, 0, 1},
                                  (uint8_t[]){0, 0, 1, 0}, 4));
    double found[4];
    assert_int_equal(get(m, TPK_FIELD_ANCHORS, found, 4), 4);
    assert_memory_equal(found, ((double[]){3, 2, 7, 8}), sizeof found);
    get(m, TPK_FIELD_AREAS, found, 2);
    assert_memory_equal(found, ((double[]){8.5, 0}), sizeof(double[2]));
    tpk_map_free(m);
}

static void neighbours_share_a_side_or_if_asked_a_corner(void **state)
{
    tpk_map *m = tpk_map_new();
    assert_ok(set_squares(m));
    assert_int_equal(get(m, TPK_FIELD_EDGES, NULL, 0), 3 * 24);
    assert_ok(tpk_map_set_number(m, TPK_SETTING_CORNERS, 1));
    assert_int_equal(get(m, TPK_FIELD_EDGES, NULL, 0), 3 * 42);
    assert_ok(tpk_map_set_extra_edges(m, (int32_t[]){FAR, 4, 1, 0}, NULL, 2));
    assert_int_equal(get(m, TPK_FIELD_EDGES, NULL, 0), 3 * 43);
    tpk_map_free(m);
}

static void area_follows_the_value_for_either_shape(void **state)
{
    for (int shape = TPK_SHAPE_CIRCLE; shape <= TPK_SHAPE_SQUARE; shape++) {
        tpk_map *m = tpk_map_new();
        tpk_sim *sim = tpk_sim_new();
        set(sim, "shape", shape);
        assert_ok(set_squares(m));
        assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "v", NULL, VALUES, REGIONS));
        assert_ok(tpk_map_load(m, sim, 0));
        double r[REGIONS], area = 0;
        get(m, TPK_FIELD_RADII, r, REGIONS);
        for (size_t k = 0; k < REGIONS; k++) {
            assert_near(r[k] * r[k], r[0] * r[0] * fmax(fabs(VALUES[k]), 0), 1e-6);
            area += (shape == TPK_SHAPE_SQUARE ? 4 : acos(-1)) * r[k] * r[k];
        }
        assert_near(area, 0.5 * REGIONS, 1e-9);
        assert_non_null(strstr(tpk_map_warning(m, 0), "1 zero, 1 missing"));
        assert_null(tpk_map_warning(m, 1));
        tpk_sim_free(sim);
        tpk_map_free(m);
    }
}

static void each_extent_has_its_projection(void **state)
{
    const struct {
        double lonlat[8];
        const char *start;
    } cases[] = {
        {{-150, 60, -60, -30, 20, 5, 140, -25}, "EPSG:8857"},
        {{-120, 47, -117, 33, -81, 27, -70, 44}, "+proj=aea +lon_0=-97.0"},
        {{179, -17, -179, -16, 178, -18, -178, -17}, "+proj=laea +lon_0=180.0 +lat_0=-17.0"},
        {{-150, 70, -50, 72, 20, 78, 120, 70}, "+proj=laea +lon_0=0 +lat_0=90"}};
    tpk_map *m = tpk_map_new();
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const char *found = NULL;
        assert_ok(tpk_map_suggest_projection(m, cases[k].lonlat, 4, &found));
        if (strncmp(found, cases[k].start, strlen(cases[k].start)) != 0 &&
            !(k == 2 && strstr(found, "lon_0=-180.0")))
            fail_msg("%s is not %s", found, cases[k].start);
    }
    tpk_map_free(m);
}

static void data_keeps_true_places_unless_insets_are_for_all(void **state)
{
    tpk_map *m = tpk_map_new();
    assert_ok(set_squares(m));
    lay_out(m);
    double before[2 * REGIONS], after[2 * REGIONS];
    get(m, TPK_FIELD_POSITIONS, before, COUNT_OF(before));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_INSETS, "all"));
    get(m, TPK_FIELD_POSITIONS, after, COUNT_OF(after));
    assert_memory_equal(before, after, sizeof(double[2 * FAR]));
    assert_that(before[2 * FAR], <, -20);
    assert_that(after[2 * FAR], <, after[0] - 0.8);
    assert_that(after[2 * FAR], >, after[0] - 2);
    tpk_map_free(m);
}

static void bad_input_is_named_and_changes_nothing(void **state)
{
    tpk_map *m = tpk_map_new();
    const char *before = NULL, *after = NULL;
    assert_ok(set_squares(m));
    assert_refused(m, tpk_map_draw(m, TPK_FORMAT_SVG, &before), "no layout");
    lay_out(m);
    assert_ok(tpk_map_draw(m, TPK_FORMAT_SVG, &before));
    char *kept = calloc(strlen(before) + 1, 1);
    memcpy(kept, before, strlen(before) + 1);
    assert_refused(m, tpk_map_set_regions(m, (double[]){0, NAN}, NULL, NULL, NULL, 1),
                   "not finite");
    assert_refused(m, tpk_map_set_regions(m, VALUES, NULL, (int32_t[]){0, 2}, NULL, 2),
                   "ring_regions[1]");
    assert_refused(m, tpk_map_set_extra_edges(m, (int32_t[]){0, REGIONS}, NULL, 1), "17");
    assert_refused(m, tpk_map_add_numbers(m, TPK_ROLE_VALUE, "v", NULL, VALUES, 3), "3 cells");
    assert_refused(m, tpk_map_add_numbers(m, TPK_ROLE_RADIUS, "v", NULL, VALUES, REGIONS),
                   "negative");
    assert_refused(m, tpk_map_add_texts(m, TPK_ROLE_VALUE, "v", NAMES, REGIONS), "numbers");
    assert_refused(m, tpk_map_set_text(m, TPK_SETTING_COLORS, "red,bleu"), "bleu");
    assert_refused(m, tpk_map_set_text(m, TPK_SETTING_BREAKS, "5,3"), "rise");
    assert_refused(m, tpk_map_set_text(m, TPK_SETTING_GRID, "triangle"), "hexagon");
    assert_refused(m, tpk_map_set_number(m, TPK_SETTING_FILL, 0), "above 0");
    assert_refused(m, tpk_map_set_number(m, tpk_setting_count(), 0), "no setting");
    assert_refused(m, tpk_map_get(m, TPK_FIELD_RADII, 0, (double[1]){0}, 1, NULL), "room for 1");
    assert_refused(m, tpk_map_get(m, TPK_FIELD_RADII, 1, NULL, 0, NULL), "no frame 1");
    assert_refused(m, tpk_map_load(m, NULL, 0), "NULL");
    assert_ok(tpk_map_draw(m, TPK_FORMAT_SVG, &after));
    assert_string_equal(kept, after);
    free(kept);
    tpk_map_free(m);
}

static void a_stale_layout_is_refused(void **state)
{
    tpk_map *m = tpk_map_new();
    tpk_sim *sim = tpk_sim_new();
    assert_ok(set_squares(m));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "a", NULL, VALUES, REGIONS));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "b", NULL, (double[REGIONS]){1}, REGIONS));
    for (int change = 0; change < 4; change++) {
        assert_ok(tpk_map_load(m, sim, 0));
        assert_ok(tpk_map_keep_layout(m, sim, 0));
        assert_refused(m, tpk_map_keep_layout(m, sim, 1), "frame 1");
        switch (change) {
        case 0: assert_ok(tpk_map_set_number(m, TPK_SETTING_FILL, 2)); break;
        case 1: assert_ok(tpk_map_set_number(m, TPK_SETTING_CORNERS, 1)); break;
        case 2: assert_ok(tpk_map_add_texts(m, TPK_ROLE_GROUP, "g", SIDES, REGIONS)); break;
        default: set(sim, "shape", TPK_SHAPE_SQUARE);
        }
        get(m, TPK_FIELD_RADII, NULL, 0);
        assert_refused(m, tpk_map_keep_layout(m, sim, 0), "load frame 0");
        assert_refused(m, tpk_map_load(m, sim, 1), "load frame 0");
    }
    assert_ok(tpk_map_load(m, sim, 0));
    assert_int_equal(get(m, TPK_FIELD_SYMBOL, NULL, 0), 2 * 4);
    assert_ok(set_squares(m));
    assert_int_equal(get(m, TPK_FIELD_SYMBOL, NULL, 0), 2 * 64);
    tpk_sim_free(sim);
    tpk_map_free(m);
}

static void a_message_is_cut_between_characters(void **state)
{
    char name[200] = "a";
    for (size_t k = 0; k < 40; k++)
        memcpy(name + 1 + 2 * k, "\xc3\xa9", 3);
    tpk_map *m = tpk_map_new();
    assert_refused(m, tpk_map_add_numbers(m, TPK_ROLE_VALUE, name, NULL, VALUES, 1),
                   "\xc3\xa9\" has");
    tpk_map_free(m);
}

static void a_negative_number_can_be_a_category(void **state)
{
    tpk_map *m = tpk_map_new();
    const char *svg = NULL;
    assert_ok(set_squares(m));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_COLOR, "c", NULL, (double[REGIONS]){-1}, REGIONS));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_COLORS, "-1=red,0=gray"));
    lay_out(m);
    assert_ok(tpk_map_draw(m, TPK_FORMAT_SVG, &svg));
    assert_non_null(strstr(svg, "#ff0000"));
    assert_null(tpk_map_warning(m, 0));
    tpk_map_free(m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_region_stands_at_the_centroid_of_its_largest_part),
        cmocka_unit_test(neighbours_share_a_side_or_if_asked_a_corner),
        cmocka_unit_test(area_follows_the_value_for_either_shape),
        cmocka_unit_test(each_extent_has_its_projection),
        cmocka_unit_test(data_keeps_true_places_unless_insets_are_for_all),
        cmocka_unit_test(bad_input_is_named_and_changes_nothing),
        cmocka_unit_test(a_stale_layout_is_refused),
        cmocka_unit_test(a_message_is_cut_between_characters),
        cmocka_unit_test(a_negative_number_can_be_a_category),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
