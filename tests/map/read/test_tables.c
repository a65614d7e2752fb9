/* Numbers as text, times, keys and saved layouts. */
#include "../squares.h"

#include <stdlib.h>

#include "base/random.h"

#define TEXTS(...) ((const char *const[]){__VA_ARGS__})

static tpk_map *blank_map(size_t count)
{
    tpk_map *m = tpk_map_new();
    assert_ok(tpk_map_set_wkb(m, TPK_COORDINATES_PLANAR, NULL, NULL, count));
    return m;
}

static void a_number_that_is_written_is_read_to_the_last_bit(void **state)
{
    for (uint64_t k = 0; k < 20000; k++) {
        const uint64_t bits = tpk_hash(k);
        const double value = k % 2 ? ldexp((double)(bits >> 11), (int)(bits % 400) - 250)
                                   : (double)(bits % 100000000) / pow(10, (double)(k % 13));
        char text[TPK_NUMERAL_SIZE];
        double read = NAN;
        tpk_format_number(value, text);
        assert_int_equal(tpk_read_cell(text, TPK_DECIMAL_POINT, NULL, &read, NULL),
                         TPK_CELL_NUMBER);
        assert_true(read == value && strtod(text, NULL) == value);
    }
}

static void an_ambiguous_mark_is_settled_by_the_table_or_asked_for(void **state)
{
    tpk_map *m = blank_map(2);
    const char *const *cells = TEXTS("1.200", "3.400");
    assert_refused(m, tpk_map_add_cells(m, TPK_ROLE_VALUE, TEXTS("v"), cells, 1, 2), "`decimal`");
    assert_null(tpk_map_column_name(m, TPK_ROLE_VALUE, 0));
    assert_ok(tpk_map_add_texts(m, TPK_ROLE_ATTRIBUTE, "share", TEXTS("0,5", "12,25"), 2));
    assert_ok(tpk_map_add_cells(m, TPK_ROLE_VALUE, TEXTS("v"), cells, 1, 2));
    assert_null(tpk_map_warning(m, 0));
    assert_refused(m, tpk_map_add_cells(m, TPK_ROLE_PART, TEXTS("p"), TEXTS("1", "few"), 1, 2),
                   "few");
    assert_ok(tpk_map_set_text(m, TPK_SETTING_MISSING, "many,few"));
    assert_ok(tpk_map_add_cells(m, TPK_ROLE_PART, TEXTS("p"), TEXTS("1", "few"), 1, 2));
    assert_non_null(strstr(tpk_map_warning(m, 0), "no data (\"few\")"));
    tpk_map_free(m);
}

static void times_are_put_in_order(void **state)
{
    static const struct {
        const char *given[3], *order;
    } cases[] = {{{"10", "11", "9"}, "201"},
                 {{"Feb 2020", "Jan 2020", "Dec 2019"}, "210"},
                 {{"2020 M10", "2020 M9", "2020 M11"}, "102"},
                 {{"13.01.2020", "01.02.2020", "02.01.2020"}, "201"},
                 {{"March", "January", "February"}, "120"},
                 {{"Mar", "Feb", "Jan"}, "210"},
                 {{"Nov", "Dec", "Jan"}, "012"},
                 {{"Q1 2021", "Q4 2020", "Q3 2020"}, "210"},
                 {{"before", "during", "after"}, "012"}};
    tpk_map *m = blank_map(1);
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        assert_ok(tpk_map_remove_columns(m, TPK_ROLE_VALUE));
        assert_ok(tpk_map_set_table_rows(m, (int32_t[3]){0}, cases[k].given, NULL, 3));
        assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "v", NULL, VALUES, 3));
        for (size_t f = 0; f < 3; f++)
            assert_string_equal(tpk_map_column_name(m, TPK_ROLE_VALUE, f),
                                cases[k].given[cases[k].order[f] - '0']);
    }
    assert_refused(m, tpk_map_set_table_rows(m, (int32_t[2]){0}, TEXTS("1", "1"), NULL, 2),
                   "row 1");
    tpk_map_free(m);
}

static void keys_match_in_any_script_but_never_by_a_guess(void **state)
{
    static const char *const keys[] = {"MÜNCHEN", "москва", "ΑΘΗΝΑ", "Łódź",   "가평", "ﾄｳｷｮｳ",
                                       "Hà Nội",  "7",      "Elm",   "straße", "ガ",   "oak"};
    static const char *const others[] = {"Mu\u0308nchen",
                                         "Москва",
                                         "Αθήνα",
                                         "Lodz",
                                         "\u1100\u1161\u1111\u1167\u11bc",
                                         "トウキョウ",
                                         "HANOI",
                                         "007",
                                         "Elm [a]",
                                         "STRASSE",
                                         "カ",
                                         "Oak",
                                         "OAK"};
    int32_t matches[COUNT_OF(keys)];
    tpk_map *m = tpk_map_new();
    assert_ok(tpk_map_match_keys(m, keys, COUNT_OF(keys), NULL, others, COUNT_OF(others), matches,
                                 NULL, NULL));
    assert_memory_equal(matches, ((int32_t[]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, -1, -1}),
                        sizeof matches);
    tpk_map_free(m);
}

static tpk_status read_text(tpk_map *m, const char *text)
{
    return tpk_map_read_layout(m, text, strlen(text));
}

static void a_rank_or_a_row_number_of_another_map_is_no_key(void **state)
{
    tpk_map *m = blank_map(3);
    assert_ok(tpk_map_add_texts(m, TPK_ROLE_ATTRIBUTE, "name", NAMES, 3));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_KEY, "rank", NULL, VALUES, 3));
    static const char *const refused[] = {
        "rank,row,col\n1,0,0\n2,0,1\n3,0,2\n", "id,name,x,y\n0,Ayr,0,0\n1,Bute,1,0\n2,Fife,2,0\n",
        "name,x,y\nAyr,0,0\nBute,1,0\nFife,2,0\n", "id,x,y\n0,0,0\n1,1,0\n2,2,0\n3,3,0\n"};
    for (size_t k = 0; k < COUNT_OF(refused); k++)
        assert_refused(m, read_text(m, refused[k]), "no key matches");
    /* The ranks fit all three, and the names only two. */
    assert_ok(read_text(m, "rank,name,x,y\n1,Birch,5,0\n2,Ash,7,0\n3,Yew,9,0\n"));
    double anchors[6];
    assert_ok(tpk_map_get(m, TPK_FIELD_ANCHORS, 0, anchors, 6, NULL));
    assert_true(anchors[0] == 7 && anchors[2] == 5 && isnan(anchors[4]));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_LAYOUT_JOIN, "rank"));
    assert_ok(read_text(m, "rank,x,y\n3,5,0\n2,7,0\n"));
    assert_ok(tpk_map_get(m, TPK_FIELD_ANCHORS, 0, anchors, 6, NULL));
    assert_true(isnan(anchors[0]) && anchors[2] == 7 && anchors[4] == 5);
    assert_string_equal(tpk_map_column_text(m, TPK_ROLE_ATTRIBUTE, 0, 2), "Cedar");
    tpk_map_free(m);
}

static void broken_json_is_refused_with_its_line_and_column(void **state)
{
    static const char *const cases[][2] = {
        {"[{\"x\":1,\n \"y\" 2}]", "line 2, column 6: the JSON needs a colon"},
        {"[{\"x\":1,}]", "a name in quotes"},
        {"[{\"x\":-}]", "a value"},
        {"[{\"x\":\"\\q\"}]", "another escape"},
        {"[{\"x\":\"\\u12", "another escape"},
        {"[{\"x\":1}", "where it ends"},
        {"[] 1", "to end"}};
    tpk_map *m = tpk_map_new();
    for (size_t k = 0; k < COUNT_OF(cases); k++)
        assert_refused(m, read_text(m, cases[k][0]), cases[k][1]);
    char deep[200] = "";
    assert_refused(m, read_text(m, memset(deep, '[', sizeof deep - 1)), "64 deep");
    assert_ok(
        read_text(m, "[{\"id\":\"\\u00e9\\ud83c\\udf32\\t\",\"x\":1e1,\"y\":-0.5,\"z\":[{}]}]"));
    assert_string_equal(tpk_map_column_text(m, TPK_ROLE_ATTRIBUTE, 0, 0), "é🌲\t");
    tpk_map_free(m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_number_that_is_written_is_read_to_the_last_bit),
        cmocka_unit_test(an_ambiguous_mark_is_settled_by_the_table_or_asked_for),
        cmocka_unit_test(times_are_put_in_order),
        cmocka_unit_test(keys_match_in_any_script_but_never_by_a_guess),
        cmocka_unit_test(a_rank_or_a_row_number_of_another_map_is_no_key),
        cmocka_unit_test(broken_json_is_refused_with_its_line_and_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
