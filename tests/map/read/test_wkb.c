/* tpk_map_set_wkb(). */
#include "../squares.h"

enum { POINT = 1, LINE, POLYGON, MULTI_POLYGON = 6, COLLECTION, ARCS, COMPOUND, CURVE_POLYGON };

typedef struct blob {
    uint8_t byte[1 << 10];
    size_t size;
    bool is_big_endian;
    uint32_t flags; /* added to each type */
    size_t extra;   /* numbers of a point after x and y */
} blob;

static void put_bits(blob *b, uint64_t bits, size_t size)
{
    for (size_t k = 0; k < size; k++)
        b->byte[b->size++] = (uint8_t)(bits >> 8 * (b->is_big_endian ? size - 1 - k : k));
}

static void put_header(blob *b, uint32_t type)
{
    put_bits(b, !b->is_big_endian, 1);
    put_bits(b, type + b->flags, 4);
    if (b->flags & 0x20000000)
        put_bits(b, 3857, 4);
}

static void put_list(blob *b, uint32_t type, uint32_t count)
{
    put_header(b, type);
    put_bits(b, count, 4);
}

static void put_points(blob *b, const double *xy, size_t count)
{
    for (size_t k = 0; k < count; k++)
        for (size_t axis = 0; axis < 2 + b->extra; axis++) {
            uint64_t bits = 0;
            memcpy(&bits, axis < 2 ? &xy[2 * k + axis] : &(double){NAN}, sizeof bits);
            put_bits(b, bits, sizeof bits);
        }
}

static void put_square_ring(blob *b, double x, double y, double side)
{
    put_bits(b, 5, 4);
    put_points(b, (double[]){x, y, x + side, y, x + side, y + side, x, y + side, x, y}, 5);
}

/* A point, a line, a square of 4 with a hole of 2, and a square of 1. */
static void put_mixture(blob *b)
{
    put_list(b, COLLECTION, 3);
    put_header(b, POINT);
    put_points(b, (double[]){50, 50}, 1);
    put_list(b, LINE, 2);
    put_points(b, (double[]){0, 0, 70, 70}, 2);
    put_list(b, MULTI_POLYGON, 2);
    put_list(b, POLYGON, 2);
    put_square_ring(b, 0, 0, 4);
    put_square_ring(b, 1, 1, 2);
    put_list(b, POLYGON, 1);
    put_square_ring(b, 9, 9, 1);
}

static tpk_status set_second_row(tpk_map *m, const blob *b, size_t size)
{
    return tpk_map_set_wkb(m, TPK_COORDINATES_PLANAR, (const uint8_t *[]){NULL, b->byte},
                           (size_t[]){0, size}, 2);
}

static double area_of(const blob *b, double x, double y)
{
    tpk_map *m = tpk_map_new();
    double areas[2], anchors[4];
    assert_ok(set_second_row(m, b, b->size));
    assert_ok(tpk_map_get(m, TPK_FIELD_AREAS, 0, areas, 2, NULL));
    assert_ok(tpk_map_get(m, TPK_FIELD_ANCHORS, 0, anchors, 4, NULL));
    assert_true(hypot(anchors[2] - x, anchors[3] - y) < 1e-3);
    tpk_map_free(m);
    return areas[1];
}

static void every_dialect_gives_the_same_region(void **state)
{
    static const struct {
        uint32_t flags;
        size_t extra;
    } dialects[] = {{0, 0},          {1000, 1},       {2000, 1},       {3000, 2},
                    {0x80000000, 1}, {0x40000000, 1}, {0x20000000, 0}, {0xe0000000, 2}};
    for (size_t k = 0; k < 2 * COUNT_OF(dialects); k++) {
        blob b = {
            .is_big_endian = k % 2, .flags = dialects[k / 2].flags, .extra = dialects[k / 2].extra};
        put_mixture(&b);
        assert_true(area_of(&b, 2, 2) == 13);
    }
}

static void arcs_become_short_lines(void **state)
{
    const double pi = acos(-1);
    blob disc = {0};
    put_list(&disc, CURVE_POLYGON, 1);
    put_list(&disc, ARCS, 3);
    put_points(&disc, (double[]){0, 0, 2, 0, 0, 0}, 3);
    assert_true(fabs(area_of(&disc, 1, 0) / pi - 1) < 1e-3);
    for (int side = -1; side <= 1; side += 2) {
        blob half = {0};
        put_list(&half, CURVE_POLYGON, 1);
        put_list(&half, COMPOUND, 2);
        put_list(&half, ARCS, 3);
        put_points(&half, (double[]){0, 0, 1, side, 2, 0}, 3);
        put_list(&half, LINE, 2);
        put_points(&half, (double[]){2, 0, 0, 0}, 2);
        assert_true(fabs(area_of(&half, 1, side * 4 / (3 * pi)) / (pi / 2) - 1) < 1e-3);
    }
}

static void malformed_bytes_are_refused_with_their_row(void **state)
{
    tpk_map *m = tpk_map_new();
    blob b = {0}, deep = {0}, infinite = {0};
    put_mixture(&b);
    for (size_t size = 1; size < b.size; size++)
        assert_refused(m, set_second_row(m, &b, size), "row 1 is malformed: it ends too soon");
    assert_refused(m, set_second_row(m, &b, b.size + 1), "more bytes");
    b.byte[1] = 99;
    assert_refused(m, set_second_row(m, &b, b.size), "type is unknown");
    b.byte[0] = '0';
    assert_refused(m, set_second_row(m, &b, b.size), "hexadecimal");
    for (int k = 0; k < 40; k++)
        put_list(&deep, COLLECTION, 1);
    assert_refused(m, set_second_row(m, &deep, deep.size), "nested");
    put_header(&infinite, POINT);
    put_points(&infinite, (double[]){INFINITY, 0}, 1);
    assert_refused(m, set_second_row(m, &infinite, infinite.size),
                   "row 1 is malformed: a coordinate");
    tpk_map_free(m);
}

static void a_row_without_geometry_keeps_its_number_and_changes_nothing_else(void **state)
{
    enum { ROWS = 6, DRAWN = 3 };
    static const size_t drawn[DRAWN] = {1, 3, 5};
    static blob each[ROWS];
    put_header(&each[2], POINT);
    put_points(&each[2], (double[]){NAN, NAN}, 1);
    put_list(&each[4], POLYGON, 0);
    for (size_t k = 0; k < DRAWN; k++) {
        put_list(&each[drawn[k]], POLYGON, 1);
        put_square_ring(&each[drawn[k]], (double)k, 0, 1);
    }
    tpk_map *maps[2];
    const char *svg[2];
    for (size_t is_whole = 0; is_whole < 2; is_whole++) {
        const uint8_t *blobs[ROWS];
        const char *names[ROWS];
        size_t sizes[ROWS];
        double values[ROWS];
        const size_t count = is_whole ? ROWS : DRAWN;
        for (size_t k = 0; k < count; k++) {
            const size_t row = is_whole ? k : drawn[k];
            blobs[k] = row ? each[row].byte : NULL;
            sizes[k] = each[row].size;
            names[k] = NAMES[row];
            values[k] = row % 2 ? (double)row : 1000;
        }
        tpk_map *m = maps[is_whole] = tpk_map_new();
        assert_ok(tpk_map_set_wkb(m, TPK_COORDINATES_PLANAR, blobs, sizes, count));
        assert_ok(tpk_map_add_texts(m, TPK_ROLE_ATTRIBUTE, "name", names, count));
        assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "v", NULL, values, count));
        assert_ok(tpk_map_set_extra_edges(m, (int32_t[]){0, 1}, NULL, is_whole));
        assert_ok(tpk_map_lay_out(m));
        assert_ok(tpk_map_draw(m, TPK_FORMAT_SVG, &svg[is_whole]));
    }
    assert_string_equal(svg[0], svg[1]);
    assert_non_null(strstr(tpk_map_warning(maps[1], 0), "\"Ash\", \"Cedar\", \"Elm\""));
    double radii[ROWS], xy[2 * ROWS], edges[6];
    assert_ok(tpk_map_get(maps[1], TPK_FIELD_RADII, 0, radii, ROWS, NULL));
    assert_ok(tpk_map_get(maps[1], TPK_FIELD_POSITIONS, 0, xy, 2 * ROWS, NULL));
    assert_ok(tpk_map_get(maps[1], TPK_FIELD_EDGES, 0, edges, 6, NULL));
    for (size_t row = 0; row < ROWS; row++)
        assert_true(row % 2 ? radii[row] > 0 && !isnan(xy[2 * row])
                            : radii[row] == 0 && isnan(xy[2 * row]));
    assert_memory_equal(edges, ((double[]){1, 3, 1, 3, 5, 1}), sizeof edges);
    tpk_map_free(maps[0]);
    tpk_map_free(maps[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_gives_the_same_region),
        cmocka_unit_test(arcs_become_short_lines),
        cmocka_unit_test(malformed_bytes_are_refused_with_their_row),
        cmocka_unit_test(a_row_without_geometry_keeps_its_number_and_changes_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
