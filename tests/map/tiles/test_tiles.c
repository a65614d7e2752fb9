/* Tile maps and mosaics: the right cells for any input, and the floors on real maps. */
#include "support.h"

#include <stdlib.h>
#include <topopack_map.h>

typedef struct tiled {
    double *xy, *cell, contacts, angle;
} tiled;

static void check_cells(const map *m, const tiled *t, double pitch, bool hexagons)
{
    for (size_t i = 0; i < m->count; i++) {
        const double rows = t->cell[2 * i] - t->cell[0], columns = t->cell[2 * i + 1] - t->cell[1];
        const double stagger = hexagons ? (fmod(t->cell[2 * i], 2) - fmod(t->cell[0], 2)) / 2 : 0;
        assert_near((t->xy[2 * i] - t->xy[0]) / pitch, columns + stagger, 1e-3);
        assert_near((t->xy[1] - t->xy[2 * i + 1]) / pitch, rows * (hexagons ? sqrt(0.75) : 1),
                    1e-3);
        assert_true(t->cell[2 * i] >= 0 && t->cell[2 * i + 1] >= 0);
        for (size_t j = 0; j < i; j++)
            assert_that(apart(t->cell, i, j), >=, 1);
    }
}

static tiled tile(const map *m, const char *grid)
{
    tpk_map *regions = tpk_map_new();
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_map_set_regions(regions, m->xy, NULL, NULL, NULL, m->count));
    assert_ok(tpk_map_set_extra_edges(regions, m->edges, NULL, m->edge_count));
    assert_ok(tpk_map_set_text(regions, TPK_SETTING_GRID, grid));
    assert_ok(tpk_map_load(regions, sim, 0));
    assert_ok(tpk_sim_set_preset(sim, tpk_sim_suggest_preset(sim)));
    assert_ok(tpk_sim_run(sim));
    assert_ok(tpk_map_keep_layout(regions, sim, 0));
    const tiled t = {calloc(2 * m->count + 1, sizeof(double)),
                     calloc(2 * m->count + 1, sizeof(double)), measure(sim, TPK_MEASURE_CONTACTS),
                     measure(sim, TPK_MEASURE_ANGLE)};
    assert_ok(tpk_map_get(regions, TPK_FIELD_RADII, 0, t.xy, m->count, NULL));
    const double pitch = 2 * t.xy[0];
    assert_ok(tpk_map_get(regions, TPK_FIELD_POSITIONS, 0, t.xy, 2 * m->count, NULL));
    assert_ok(tpk_map_get(regions, TPK_FIELD_CELLS, 0, t.cell, 2 * m->count, NULL));
    check_cells(m, &t, pitch, *grid == 'h');
    tpk_sim_free(sim);
    tpk_map_free(regions);
    return t;
}

static void release(tiled t, map *m)
{
    free(t.xy);
    free(t.cell);
    map_free(m);
}

static void real_maps_reach_their_floors(void **state)
{
    const struct {
        const char *name, *grid;
        double contacts, angle;
    } floors[] = {{"us-states", "hexagon", 0.78, 25},
                  {"world", "hexagon", 0.63, 25},
                  {"us-states", "square", 0.57, 24},
                  {"world", "square", 0.46, 25}};
    for (size_t k = 0; k < COUNT_OF(floors); k++) {
        map m = map_read(floors[k].name);
        const tiled t = tile(&m, floors[k].grid);
        assert_that(t.contacts, >=, floors[k].contacts);
        assert_that(t.angle, <=, floors[k].angle);
        release(t, &m);
    }
}

/* The lattice is stretched towards one side, which is where holes would open. */
static void a_solid_map_gets_no_holes(void **state)
{
    map m = map_lattice(3, 30, 30);
    for (size_t i = 0; i < m.count; i++)
        m.xy[2 * i] *= 1 + m.xy[2 * i] / 15;
    const tiled t = tile(&m, "square");
    enum { ROOM = 100 };
    static uint8_t seen[ROOM][ROOM];
    for (size_t i = 0; i < m.count; i++) {
        assert_true(t.cell[2 * i] < ROOM - 2 && t.cell[2 * i + 1] < ROOM - 2);
        seen[(int)t.cell[2 * i] + 1][(int)t.cell[2 * i + 1] + 1] = 1;
    }
    size_t sea = 0, before = 1;
    while (sea != before) {
        before = sea;
        for (int y = 0; y < ROOM; y++)
            for (int x = 0; x < ROOM; x++)
                if (!seen[y][x] &&
                    (x % (ROOM - 1) == 0 || y % (ROOM - 1) == 0 ||
                     ((seen[y - 1][x] | seen[y + 1][x] | seen[y][x - 1] | seen[y][x + 1]) & 2))) {
                    seen[y][x] = 2;
                    sea++;
                }
    }
    assert_int_equal(sea + m.count, ROOM * ROOM);
    release(t, &m);
}

/* Counts the groups of tiles that hang together, if only by a corner. */
static size_t pieces_of(const map *m, const tiled *t)
{
    double pitch = HUGE_VAL;
    for (size_t i = 1; i < m->count; i++)
        pitch = fmin(pitch, apart(t->xy, 0, i));
    size_t *queue = calloc(m->count, sizeof *queue), queued = 0, pieces = 0;
    bool *seen = calloc(m->count, sizeof *seen);
    for (size_t start = 0, at = 0; start < m->count; start++) {
        if (seen[start])
            continue;
        pieces++;
        seen[start] = true;
        for (queue[queued++] = start; at < queued; at++)
            for (size_t j = 0; j < m->count; j++)
                if (!seen[j] && apart(t->xy, queue[at], j) < 1.5 * pitch) {
                    seen[j] = true;
                    queue[queued++] = j;
                }
    }
    free(queue);
    free(seen);
    return pieces;
}

/* Two blocks of small regions, one above the other, and a row of `neck` large ones between. */
static map dumbbell(size_t neck)
{
    enum { SIDE = 9, BLOCK = SIDE * SIDE, BOTH = 2 * BLOCK };
    const double span = 200;
    map m = map_new(BOTH + neck);
    for (size_t i = 0; i < BOTH; i++) {
        const size_t row = i / SIDE, column = i % SIDE;
        map_place(&m, i, (double)column, (double)row + (i < BLOCK ? 0 : span), 1);
        if (column > 0)
            map_join(&m, i, i - 1);
        if (row % SIDE > 0)
            map_join(&m, i, i - SIDE);
    }
    size_t last = BLOCK - 3;
    for (size_t k = 0; k < neck; last = BOTH + k++) {
        map_place(&m, BOTH + k, 2, SIDE + span * ((double)k + 0.5) / (double)neck, 1);
        map_join(&m, last, BOTH + k);
    }
    map_join(&m, last, BLOCK + 2);
    return m;
}

static void a_thin_country_stays_whole_and_an_exclave_joins_no_continents(void **state)
{
    const struct {
        size_t neck, pieces;
        const char *grid;
    } cases[] = {{1, 1, "hexagon"}, {2, 1, "square"}, {6, 1, "hexagon"}, {0, 2, "hexagon"}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        map m = dumbbell(cases[k].neck);
        const tiled t = tile(&m, cases[k].grid);
        assert_int_equal(pieces_of(&m, &t), cases[k].pieces);
        release(t, &m);
    }
}

static void the_order_of_rows_does_not_matter(void **state)
{
    map m = map_read("us-states"), reversed = map_new(m.count);
    for (size_t i = 0; i < m.count; i++)
        map_place(&reversed, m.count - 1 - i, m.xy[2 * i], m.xy[2 * i + 1], 1);
    for (size_t e = 0; e < m.edge_count; e++)
        map_join(&reversed, m.count - 1 - (size_t)m.edges[2 * e],
                 m.count - 1 - (size_t)m.edges[2 * e + 1]);
    const tiled a = tile(&m, "hexagon"), b = tile(&reversed, "hexagon");
    for (size_t i = 0; i < m.count; i++)
        assert_memory_equal(a.cell + 2 * i, b.cell + 2 * (m.count - 1 - i), sizeof(double[2]));
    release(a, &m);
    release(b, &reversed);
}

typedef enum awkwardness {
    ONE_SPOT,
    A_LINE,
    A_HUB,
    AN_OUTLIER,
    A_TANGLE,
    AWKWARDNESSES
} awkwardness;

static void awkward_and_random_maps_get_a_cell_each(void **state)
{
    const uint64_t runs = 30;
    for (uint64_t run = 0; run < runs; run++) {
        uint64_t seed = run;
        const awkwardness kind = (awkwardness)(run % AWKWARDNESSES);
        map m = map_scattered(run, run < 5 ? run % 3 : 3 + below(&seed, 60), 3, 0.5);
        for (size_t i = 0; i < m.count; i++) {
            if (kind == ONE_SPOT || kind == A_LINE)
                map_place(&m, i, kind == A_LINE ? (double)i : 5, 5, 1);
            if (kind == AN_OUTLIER && i == 0)
                map_place(&m, i, 1e7, 0, 1);
            if (run % 3)
                map_join(&m, i, kind == A_HUB ? 0 : below(&seed, m.count));
        }
        release(tile(&m, run % 2 ? "hexagon" : "square"), &m);
    }
}

static int32_t cancel_halfway(void *user, double done)
{
    double *last = user;
    assert_that(done, >=, *last);
    *last = done;
    return done > 0.5;
}

static void a_cancelled_mosaic_changes_nothing(void **state)
{
    map m = map_read("us-states");
    tpk_map *regions = tpk_map_new();
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_map_set_regions(regions, m.xy, NULL, NULL, NULL, m.count));
    assert_ok(tpk_map_set_extra_edges(regions, m.edges, NULL, m.edge_count));
    assert_ok(tpk_map_add_numbers(regions, TPK_ROLE_VALUE, "v", NULL, m.radius, m.count));
    assert_ok(tpk_map_set_text(regions, TPK_SETTING_GRID, "hexagon"));
    assert_ok(tpk_map_set_number(regions, TPK_SETTING_TILES, 700));
    assert_ok(tpk_map_load(regions, sim, 0));
    assert_ok(tpk_sim_run(sim));
    double *before = layout_of(sim), done = 0;
    assert_ok(tpk_map_set_observer(regions, cancel_halfway, &done));
    assert_int_equal(tpk_map_keep_layout(regions, sim, 0), TPK_ERROR_CANCELLED);
    assert_that(done, <, 0.6);
    double *after = layout_of(sim);
    assert_memory_equal(before, after, m.count * sizeof(double[2]));
    size_t count = 0;
    assert_int_not_equal(tpk_map_get(regions, TPK_FIELD_TILES, 0, NULL, 0, &count), TPK_OK);
    assert_ok(tpk_map_set_observer(regions, NULL, NULL));
    assert_ok(tpk_map_keep_layout(regions, sim, 0));
    assert_ok(tpk_map_get(regions, TPK_FIELD_TILES, 0, NULL, 0, &count));
    assert_int_equal(count, 5 * 700);
    free(before);
    free(after);
    tpk_sim_free(sim);
    tpk_map_free(regions);
    map_free(&m);
}

/* No flat map has such neighbours, so the annealing alone cannot reach the counts. */
static void tangled_mosaics_have_exact_counts(void **state)
{
    enum { MOST_REGIONS = 30, MOST_TILES = 12 };
    for (uint64_t run = 0; run < 24; run++) {
        uint64_t seed = run;
        map m = map_scattered(run, 1 + below(&seed, MOST_REGIONS), 3, 0.5);
        double wanted[MOST_REGIONS], tiles[5 * MOST_REGIONS * MOST_TILES];
        for (size_t i = 0; i < m.count; i++) {
            wanted[i] = i ? (double)below(&seed, MOST_TILES) : 1;
            map_join(&m, i, run % 3 ? below(&seed, m.count) : 0);
            map_join(&m, i, below(&seed, m.count));
        }
        tpk_map *regions = tpk_map_new();
        tpk_sim *sim = tpk_sim_new();
        assert_ok(tpk_map_set_regions(regions, m.xy, NULL, NULL, NULL, m.count));
        assert_ok(tpk_map_set_extra_edges(regions, m.edges, NULL, m.edge_count));
        assert_ok(tpk_map_add_numbers(regions, TPK_ROLE_VALUE, "v", NULL, wanted, m.count));
        assert_ok(tpk_map_set_text(regions, TPK_SETTING_GRID, run % 2 ? "hexagon" : "square"));
        assert_ok(tpk_map_set_number(regions, TPK_SETTING_PER_TILE, 1));
        assert_ok(tpk_map_load(regions, sim, 0));
        assert_ok(tpk_sim_run(sim));
        assert_ok(tpk_map_keep_layout(regions, sim, 0));
        size_t count = 0;
        assert_ok(tpk_map_get(regions, TPK_FIELD_TILES, 0, tiles, COUNT_OF(tiles), &count));
        for (const double *t = tiles; t < tiles + count; t += 5) {
            wanted[(size_t)t[0]]--;
            for (const double *other = tiles; other < t; other += 5)
                assert_true(t[1] != other[1] || t[2] != other[2]);
        }
        for (size_t i = 0; i < m.count; i++)
            assert_that(wanted[i], ==, 0);
        tpk_sim_free(sim);
        tpk_map_free(regions);
        map_free(&m);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(real_maps_reach_their_floors),
        cmocka_unit_test(a_solid_map_gets_no_holes),
        cmocka_unit_test(a_thin_country_stays_whole_and_an_exclave_joins_no_continents),
        cmocka_unit_test(the_order_of_rows_does_not_matter),
        cmocka_unit_test(awkward_and_random_maps_get_a_cell_each),
        cmocka_unit_test(a_cancelled_mosaic_changes_nothing),
        cmocka_unit_test(tangled_mosaics_have_exact_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
