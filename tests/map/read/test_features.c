/* The reader of GeoJSON and TopoJSON. The JSON here has ' for ". */
#include "../squares.h"

#include <stdio.h>
#include <stdlib.h>

#include "heap.h"

#define SQUARE "[[0,0],[2,0],[2,2],[0,2],[0,0]]"
#define POINT_AT(x) "{'type':'Point','coordinates':[" #x ",1]}"
#define FEATURE(members) "{'type':'Feature'," members "}"
#define COLLECTION(features) "{'type':'FeatureCollection','features':[" features "]}"
#define WITH(properties) FEATURE("'geometry':" POINT_AT(1) "," properties)

static const char TOPOLOGY[] =
    "{'objects':{'mesh':{'type':'MultiLineString','arcs':[[0]]},"
    "'empty':{'type':'GeometryCollection','geometries':[]},"
    "'land':{'geometries':[{'arcs':[[0,1]],'type':'Polygon','id':7,'properties':{'n':1.5}},"
    "{'type':null},{'type':'GeometryCollection','geometries':[{'type':'Point','coordinates':[9,9]},"
    "{'type':'MultiPolygon','arcs':[[[2,-1]]]}]}],'type':'GeometryCollection'},"
    "'town':{'type':'MultiPoint','coordinates':[[1,1],[2,2,5]]}},"
    "'arcs':[[[1,0,4],[0,1,4]],[[1,1],[-1,0],[1,-1]],[[1,0],[1,1],[-1,0]]],"
    "'transform':{'scale':[2,3],'translate':[10,20]},'type':'Topology'}";

static tpk_status read_quoted(tpk_features *f, const char *quoted)
{
    const size_t size = strlen(quoted);
    char *json = malloc(size + !size);
    assert_non_null(json);
    for (size_t k = 0; k < size; k++)
        json[k] = (char)(quoted[k] == '\'' ? '"' : quoted[k]);
    const tpk_status status = tpk_features_read(f, json, size);
    free(json);
    return status;
}

/* Each ring as its feature, an h for a hole, and its points. */
static const char *rings_of(tpk_features *f)
{
    static char text[1000];
    const double *xy = NULL;
    const int32_t *sizes = NULL, *features = NULL;
    const uint8_t *holes = NULL;
    size_t count = 0;
    assert_ok(tpk_features_get_rings(f, &xy, &sizes, &features, &holes, &count));
    int used = 0;
    *text = '\0';
    for (size_t k = 0; k < count; k++) {
        used += snprintf(text + used, sizeof text - (size_t)used, "%s%d%s:", k ? " | " : "",
                         (int)features[k], holes[k] ? "h" : "");
        for (int32_t point = 0; point < sizes[k]; point++, xy += 2)
            used += snprintf(text + used, sizeof text - (size_t)used, " %g,%g", xy[0], xy[1]);
    }
    return text;
}

static void every_form_of_geojson_gives_its_rings(void **state)
{
    static const char *const cases[][2] = {
        {POINT_AT(5), "0: 5,1"},
        {"\xef\xbb\xbf " FEATURE("'geometry':" POINT_AT(-1e1)), "0: -10,1"},
        {"\x1e" WITH("'id':1") "\n\x1e" WITH("'id':2") "\n", "0: 1,1 | 1: 1,1"},
        {"{'coordinates':[[[0,0,9,null],[1,0,NaN],[0,1]],[],[[3,3]]],'TYPE':'polygon'}",
         "0: 0,0 1,0 0,1 | 0h: 3,3"},
        {"{'type':'MultiPolygon','coordinates':[[],[[[1,1]],[[2,2]]],[[]],[[[3,3]]]]}",
         "0: 1,1 | 0h: 2,2 | 0: 3,3"},
        {COLLECTION(FEATURE("'geometry':null") ",null," FEATURE(
             "'geometry':{'type':'LineString','coordinates':" SQUARE
             "}") "," FEATURE("'geometry':{'type':'MultiPoint','coordinates':[[1,2],[3,4]]}")),
         "3: 1,2 | 3: 3,4"},
        {"{'type':'GeometryCollection','geometries':[" POINT_AT(
             7) ",{'type':'GeometryCollection','geometries':[{'type':'Polygon','coordinates':"
                "[[[1,2],[3,4]]]}]}]}",
         "0: 1,2 3,4"},
        {"{'bbox':[0,0,1,1],'properties':{'a':1},'features':[" WITH(
             "'more':{'coordinates':[1]}") "]}",
         "0: 1,1"}};
    tpk_features *f = tpk_features_new();
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        assert_ok(read_quoted(f, cases[k][0]));
        assert_string_equal(rings_of(f), cases[k][1]);
        assert_false(tpk_features_is_topology(f));
    }
    tpk_features_free(f);
}

static void a_topology_has_layers_of_joined_arcs(void **state)
{
    tpk_features *f = tpk_features_new();
    assert_ok(read_quoted(f, TOPOLOGY));
    assert_true(tpk_features_is_topology(f));
    assert_string_equal(tpk_features_layer_name(f, 0), "TopoJSON");
    assert_string_equal(tpk_features_layer_name(f, 1), "land");
    assert_null(tpk_features_layer_name(f, 2));
    assert_string_equal(rings_of(f), "1: 12,23 | 1: 14,26");
    assert_string_equal(tpk_features_texts(f, 0)[1], "town");
    assert_ok(tpk_features_select_layer(f, 1));
    assert_int_equal(tpk_features_count(f), 3);
    assert_string_equal(rings_of(f), "0: 12,20 12,23 10,23 12,20 | 2: 12,20 14,23 12,23 12,20");
    assert_string_equal(tpk_features_texts(f, 0)[0], "7");
    assert_int_equal(tpk_features_select_layer(f, 2), TPK_ERROR_INVALID);

    tpk_map *m = tpk_map_new();
    double edge[3];
    assert_ok(tpk_map_set_features(m, f));
    tpk_features_free(f);
    assert_ok(tpk_map_get(m, TPK_FIELD_EDGES, 0, edge, 3, NULL));
    assert_memory_equal(edge, ((double[]){0, 2, 1}), sizeof edge);
    tpk_map_free(m);
}

static void a_column_has_the_kind_that_its_values_share(void **state)
{
    static const struct {
        const char *name;
        tpk_column_kind kind;
        const char *first, *second;
    } columns[] = {{"id", TPK_COLUMN_NUMERIC_IDS, "4", NULL},
                   {"whole", TPK_COLUMN_INTEGERS, "9007199254740993", NULL},
                   {"real", TPK_COLUMN_REALS, "1", "2.50"},
                   {"mixed", TPK_COLUMN_TEXTS, "1", "\u00e9\U0001f600"},
                   {"flag", TPK_COLUMN_BOOLEANS, "true", "false"},
                   {"list", TPK_COLUMN_JSON, "[1,{\"a b\":\"\\\" \"}]", NULL},
                   {"", TPK_COLUMN_REALS, NULL, "99999999999999999999"}};
    tpk_features *f = tpk_features_new();
    assert_ok(read_quoted(
        f, COLLECTION(WITH(
               "'properties':{'whole':9007199254740993,'real':1,'mixed':1,'flag':true,"
               "'list':[ 1, {'a b' : '\\' '} ]},'id':4") "," WITH("'properties':{'flag':false,'"
                                                                  "whole':NaN,'real':2.50,'':"
                                                                  "99999999999999999999,"
                                                                  "'mi\\u0078ed':'"
                                                                  "\\u00e9\\ud83d\\ude00'}"))));
    for (int32_t k = 0; k < (int32_t)COUNT_OF(columns); k++) {
        assert_int_equal(tpk_features_find_column(f, columns[k].name), k);
        assert_int_equal(tpk_features_column_kind(f, k), columns[k].kind);
        const char *const expected[] = {columns[k].first, columns[k].second};
        for (size_t row = 0; row < 2; row++)
            if (expected[row])
                assert_string_equal(tpk_features_texts(f, k)[row], expected[row]);
            else
                assert_null(tpk_features_texts(f, k)[row]);
    }
    assert_null(tpk_features_column_name(f, COUNT_OF(columns)));
    assert_null(tpk_features_numbers(f, 0));
    assert_true(isnan(tpk_features_numbers(f, 1)[1]) && tpk_features_numbers(f, 2)[1] == 2.5);
    assert_ok(read_quoted(f, WITH("'id':1,'properties':{'id':'mine'}")));
    assert_string_equal(tpk_features_texts(f, 0)[0], "mine");
    assert_null(tpk_features_column_name(f, 1));
    tpk_features_free(f);
}

static void a_crs_is_given_as_it_is_named(void **state)
{
    tpk_features *f = tpk_features_new();
    assert_ok(
        read_quoted(f, WITH("'crs':{'properties':{'name':'urn:ogc:def:crs:OGC:1.3:CRS84'}}")));
    assert_null(tpk_features_crs(f));
    assert_int_equal(tpk_features_coordinates(f), TPK_COORDINATES_LONLAT);
    assert_ok(read_quoted(f, FEATURE("'geometry':" POINT_AT(900) ",'crs':{'type':'EPSG',"
                                                                 "'properties':{'code':27700}}")));
    assert_string_equal(tpk_features_crs(f), "EPSG:27700");
    assert_int_equal(tpk_features_coordinates(f), TPK_COORDINATES_PLANAR);
    tpk_features_free(f);
}

static void a_fault_is_named_and_changes_nothing(void **state)
{
    static const char *const cases[][2] = {
        {"", "empty"},
        {"[1]", "line 1, column 1: the JSON needs an object"},
        {"{'a':1}", "no features of GeoJSON"},
        {COLLECTION(""), "no polygons or points"},
        {"{\n'\u00e9':1 'b'", "line 2, column 7: the JSON needs a comma or } here"},
        {"{'type':'Point','coordinates':[1,2", "where it ends"},
        {POINT_AT(1) "x", "column 37: the JSON needs to end"},
        {POINT_AT(NaN), "column 32: the JSON needs a finite number"},
        {POINT_AT(1e999), "a finite number"},
        {"{'type':'Point','coordinates':[1]}", "a second number"},
        {"{'type':'Polygon','coordinates':" SQUARE "}",
         "column 33: the JSON needs a list of rings"},
        {"{'type':'Polygon','coordinates':[" SQUARE ",[1,2]]}", "nested"},
        {"{'type':'Circle','coordinates':[1,2]}", "such as Polygon"},
        {COLLECTION(WITH("'id':1") "," POINT_AT(1)), "feature 2: its type is \"Point\""},
        {"{'objects':{'a':{'type':'Polygon','arcs':[[-2]]}},'arcs':[[[0,0]]]}", "arc -2"},
        {"{'objects':{'a':{'type':'Polygon','arcs':[[0.5]]}}}", "number of an arc"}};
    tpk_features *f = tpk_features_new();
    assert_ok(read_quoted(f, POINT_AT(5)));
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        assert_int_equal(read_quoted(f, cases[k][0]), TPK_ERROR_INVALID);
        if (!strstr(tpk_features_error(f), cases[k][1]))
            fail_msg("%s gave: %s", cases[k][0], tpk_features_error(f));
    }
    char deep[200] = "{'a':";
    memset(deep + strlen(deep), '[', 100);
    assert_int_equal(read_quoted(f, deep), TPK_ERROR_INVALID);
    assert_non_null(strstr(tpk_features_error(f), "at most 64 deep"));
    assert_string_equal(rings_of(f), "0: 5,1");
    tpk_features_free(f);
}

static int32_t cancel_late(void *user, double done)
{
    *(double *)user = done;
    return done > 0.5;
}

static void a_long_reading_is_reported_and_can_be_cancelled(void **state)
{
    static const char record[] = WITH("'id':1") "\n";
    const size_t count = 150000, size = sizeof record - 1;
    char *json = calloc(count * size + 1, 1);
    assert_non_null(json);
    for (size_t k = 0; k < count; k++)
        memcpy(json + k * size, record, sizeof record);
    tpk_features *f = tpk_features_new();
    double done = 0;
    assert_ok(tpk_features_set_observer(f, cancel_late, &done));
    assert_int_equal(read_quoted(f, json), TPK_ERROR_CANCELLED);
    assert_true(done > 0.5 && done < 1);
    assert_ok(tpk_features_set_observer(f, NULL, NULL));
    assert_ok(read_quoted(f, json));
    assert_int_equal(tpk_features_count(f), count);
    tpk_features_free(f);
    free(json);
}

static void a_failed_allocation_leaks_and_changes_nothing(void **state)
{
    tpk_status status = TPK_ERROR_NO_MEMORY;
    size_t trial = 0;
    while (status != TPK_OK) {
        heap h = {0};
        tpk_features *f = tpk_features_new_with_allocator(heap_allocate, heap_release, &h);
        assert_ok(read_quoted(f, POINT_AT(5)));
        h.fail_at = h.calls + ++trial;
        status = read_quoted(f, TOPOLOGY);
        assert_string_equal(rings_of(f), status == TPK_OK ? "1: 12,23 | 1: 14,26" : "0: 5,1");
        if (status == TPK_OK)
            status = tpk_features_select_layer(f, 1);
        assert_int_equal(status, h.calls < h.fail_at ? TPK_OK : TPK_ERROR_NO_MEMORY);
        tpk_features_free(f);
        assert_int_equal(h.held, 0);
    }
    assert_true(trial > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_geojson_gives_its_rings),
        cmocka_unit_test(a_topology_has_layers_of_joined_arcs),
        cmocka_unit_test(a_column_has_the_kind_that_its_values_share),
        cmocka_unit_test(a_crs_is_given_as_it_is_named),
        cmocka_unit_test(a_fault_is_named_and_changes_nothing),
        cmocka_unit_test(a_long_reading_is_reported_and_can_be_cancelled),
        cmocka_unit_test(a_failed_allocation_leaks_and_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
