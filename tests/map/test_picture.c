/* The picture as data: its items, its views and the host's measure of text. */
#include "squares.h"

static tpk_map *laid_out(const char *grid)
{
    double sizes[REGIONS];
    for (size_t i = 0; i < REGIONS; i++)
        sizes[i] = (double)(3 + i % 5);
    tpk_map *m = tpk_map_new();
    assert_ok(set_squares_with(m, 1));
    assert_ok(tpk_map_add_texts(m, TPK_ROLE_LABEL, "name", NAMES, REGIONS));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "2000", NULL, sizes, REGIONS));
    sizes[3] = 9;
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "2020", NULL, sizes, REGIONS));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_GRID, grid));
    assert_ok(tpk_map_lay_out(m));
    return m;
}

static tpk_picture *picture_of(tpk_map *m)
{
    tpk_picture *picture = NULL;
    assert_ok(tpk_map_get_picture(m, &picture));
    return picture;
}

static double property(tpk_picture *picture, size_t item, tpk_property key)
{
    double value = 0;
    assert_ok(tpk_picture_get(picture, key, item, 1, &value));
    return value;
}

static size_t count_in_layer(const tpk_picture *picture, const char *layer)
{
    size_t count = 0;
    for (size_t k = 0; k < tpk_picture_item_count(picture); k++)
        count += strcmp(tpk_picture_layer(picture, k), layer) == 0;
    return count;
}

static void positions_lead_to_their_symbols_in_insets_and_panels(void **state)
{
    for (const char *const *grid = (const char *[]){"none", "hexagon", NULL}; *grid; grid++) {
        tpk_map *m = laid_out(*grid);
        assert_ok(tpk_map_set_text(m, TPK_SETTING_FRAME, "2000,2020"));
        tpk_picture *picture = picture_of(m);
        assert_int_equal(tpk_picture_panel_count(picture), 2);
        assert_true(count_in_layer(picture, "insets") > 0 || **grid == 'h');
        for (size_t panel = 0; panel < 2; panel++) {
            double xy[REGIONS][2];
            assert_ok(tpk_map_get(m, TPK_FIELD_POSITIONS, panel % tpk_map_layout_count(m), *xy,
                                  2 * REGIONS, NULL));
            for (int32_t region = 0; region < REGIONS; region++) {
                double p[] = {xy[region][0], xy[region][1]};
                assert_ok(tpk_picture_to_page(picture, panel, &region, p, 1));
                assert_int_equal(tpk_picture_region_at(picture, p[0], p[1]), region);
                assert_ok(tpk_picture_to_map(picture, panel, p, 1));
                assert_near(hypot(p[0] - xy[region][0], p[1] - xy[region][1]), 0, 1e-9);
            }
        }
        assert_int_equal(tpk_picture_region_at(picture, 1, 1), -1);
        tpk_map_free(m);
        tpk_picture_free(picture);
    }
}

static void a_label_stands_on_its_circle_and_outlives_the_map(void **state)
{
    tpk_map *m = laid_out("none");
    tpk_picture *picture = picture_of(m);
    tpk_map_free(m);
    assert_int_equal(count_in_layer(picture, "circles"), REGIONS);
    size_t named = 0;
    for (size_t k = 0; k < tpk_picture_item_count(picture); k++) {
        if (strcmp(tpk_picture_layer(picture, k), "labels") != 0 || !tpk_picture_text(picture, k))
            continue;
        const int32_t region = (int32_t)property(picture, k, TPK_PROPERTY_REGION);
        assert_non_null(strstr(NAMES[region], tpk_picture_text(picture, k)));
        assert_that(property(picture, k, TPK_PROPERTY_ANCHOR), ==, 0.5);
        assert_int_equal(tpk_picture_region_at(picture, property(picture, k, TPK_PROPERTY_X),
                                               property(picture, k, TPK_PROPERTY_Y)),
                         region);
        named++;
    }
    assert_true(named >= REGIONS);
    tpk_picture_free(picture);
}

static double so_much_a_byte(void *width, const char *text, size_t size, int32_t is_bold)
{
    return *(double *)width * (double)size;
}

static void the_host_measures_text(void **state)
{
    tpk_map *m = laid_out("none");
    assert_ok(tpk_map_set_text(m, TPK_SETTING_TITLE, "one two six ten"));
    const struct {
        double width;
        size_t lines;
    } cases[] = {{NAN, 1}, {-1, 1}, {0.1, 1}, {7, 4}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        double width = cases[k].width;
        assert_ok(tpk_map_set_text_measure(m, so_much_a_byte, &width));
        tpk_picture *picture = picture_of(m);
        assert_int_equal(count_in_layer(picture, "title"), cases[k].lines);
        tpk_picture_free(picture);
    }
    tpk_map_free(m);
}

static void bad_arguments_get_a_status_and_a_message(void **state)
{
    tpk_map *m = laid_out("none");
    tpk_picture *picture = picture_of(m);
    const size_t count = tpk_picture_item_count(picture);
    double xy[] = {1, 2};
    assert_int_equal(tpk_picture_get(picture, TPK_PROPERTY_X, count - 1, 2, xy), TPK_ERROR_INVALID);
    assert_non_null(strstr(tpk_picture_error(picture), "no item"));
    assert_int_equal(tpk_picture_get(picture, TPK_PROPERTY_X, 1, SIZE_MAX, xy), TPK_ERROR_INVALID);
    assert_int_equal(tpk_picture_get(picture, 99, 0, 1, xy), TPK_ERROR_UNKNOWN_KEY);
    assert_int_equal(tpk_picture_get_path(picture, 0, NULL, xy, 1, NULL), TPK_ERROR_SHORT_BUFFER);
    assert_int_equal(tpk_picture_to_page(picture, 1, NULL, xy, 1), TPK_ERROR_INVALID);
    assert_int_equal(tpk_picture_to_page(picture, 0, &(int32_t){REGIONS}, xy, 1),
                     TPK_ERROR_INVALID);
    assert_int_equal(tpk_picture_to_map(NULL, 0, xy, 1), TPK_ERROR_INVALID);
    assert_true(xy[0] == 1 && xy[1] == 2);
    assert_null(tpk_picture_layer(picture, count));
    assert_refused(m, tpk_map_get_picture(m, NULL), "NULL");
    tpk_picture_free(picture);
    tpk_map_free(m);
}

static void a_request_cancels_one_call_and_keeps_the_layout(void **state)
{
    tpk_map *m = laid_out("hexagon");
    tpk_map_cancel(m);
    assert_int_equal(tpk_map_lay_out(m), TPK_ERROR_CANCELLED);
    tpk_picture_free(picture_of(m));
    assert_ok(tpk_map_lay_out(m));
    tpk_map_free(m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(positions_lead_to_their_symbols_in_insets_and_panels),
        cmocka_unit_test(a_label_stands_on_its_circle_and_outlives_the_map),
        cmocka_unit_test(the_host_measures_text),
        cmocka_unit_test(bad_arguments_get_a_status_and_a_message),
        cmocka_unit_test(a_request_cancels_one_call_and_keeps_the_layout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
