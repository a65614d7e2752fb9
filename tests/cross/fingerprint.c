/* Prints a hash of one map's layout by each preset, as squares, tiles and a mosaic, to compare
 * platforms by. */
#include <stdio.h>
#include <topopack_map.h>

enum { SIDE = 50, COUNT = SIDE * SIDE };
enum {
    STEPS = 300,
    LIVE_STEPS = 20
}; /* the force engine would take thousands, which is slow under emulation */

static double xy[COUNT][2], radii[COUNT], layout[COUNT][2];
static int32_t edges[COUNT][2];

static unsigned long hash(const void *data, size_t size)
{
    uint32_t sum = 2166136261U;
    for (const unsigned char *byte = data; size--; byte++)
        sum = (sum ^ *byte) * 16777619U;
    return sum;
}

static int report(tpk_sim *sim, const char *name, size_t count)
{
    const int failed = tpk_sim_get_positions(sim, layout[0], count);
    printf("%s %lx %s\n", name, hash(layout, count * sizeof *layout), tpk_sim_error(sim));
    return failed;
}

enum { POINTS = 6 * SIDE, COLUMNS = 8, POLYGONS = COLUMNS * COLUMNS };

static int set_points(tpk_map *map)
{
    return tpk_map_set_regions(map, xy[0], NULL, NULL, NULL, POINTS) ||
           tpk_map_set_extra_edges(map, edges[0], NULL, POINTS);
}

/* Rows of rectangles that grow wider. The last region has an island too. */
static int set_polygons(tpk_map *map)
{
    double corners[POLYGONS + 1][8];
    int32_t sizes[POLYGONS + 1], regions[POLYGONS + 1];
    for (int i = 0; i <= POLYGONS; i++) {
        const int row = i < POLYGONS ? i / COLUMNS : COLUMNS + 1;
        const int column = i < POLYGONS ? i % COLUMNS : COLUMNS - 1;
        const double left = column * column, right = (column + 1) * (column + 1);
        const double low = 7 * row, high = 7 * row + 7;
        const double ring[] = {left, low, right, low, right, high, left, high};
        for (int k = 0; k < 8; k++)
            corners[i][k] = ring[k];
        sizes[i] = 4;
        regions[i] = i < POLYGONS ? i : POLYGONS - 1;
    }
    return tpk_map_set_regions(map, corners[0], sizes, regions, NULL, POLYGONS + 1);
}

/* One circle is dragged while another grows. */
static int animate(tpk_sim *sim)
{
    int failed = tpk_sim_set_pin(sim, 0, 1);
    for (int step = 1; !failed && step <= LIVE_STEPS; step++)
        failed = tpk_sim_move_circle(sim, 0, xy[0][0] + step * radii[0], xy[0][1]) ||
                 tpk_sim_set_radius(sim, 1, radii[1] * (1 + (double)step / LIVE_STEPS)) ||
                 tpk_sim_step_packing(sim);
    return failed || report(sim, "live", COUNT) || tpk_sim_set_pin(sim, 0, 0);
}

static int tile(tpk_sim *sim, int as_mosaic)
{
    const size_t count = as_mosaic ? POLYGONS : POINTS;
    tpk_map *map = tpk_map_new();
    const int failed = (as_mosaic ? set_polygons(map) : set_points(map)) ||
                       tpk_map_set_text(map, TPK_SETTING_GRID, "hexagon") ||
                       tpk_map_add_numbers(map, TPK_ROLE_VALUE, "r", NULL, radii, count) ||
                       (as_mosaic && tpk_map_set_number(map, TPK_SETTING_TILES, 8 * POLYGONS)) ||
                       tpk_sim_set_option(sim, TPK_OPTION_SHAPE, TPK_SHAPE_CIRCLE) ||
                       tpk_map_load(map, sim, 0) || tpk_sim_run(sim) ||
                       tpk_map_keep_layout(map, sim, 0) ||
                       report(sim, as_mosaic ? "mosaic" : "tiles", count);
    tpk_map_free(map);
    return failed;
}

int main(void)
{
    for (int i = 0; i < COUNT; i++) {
        const int row = i / SIDE, column = i % SIDE;
        xy[i][0] = (column * 10 + i % 7) / 10.0;
        xy[i][1] = (row * 10 + i % 3) / 10.0;
        radii[i] = 2.0 / (2 + i * i % 13);
        edges[i][0] = i;
        edges[i][1] = i % 3 && row ? i - SIDE : i - (column > 0);
    }
    tpk_sim *sim = tpk_sim_new();
    int failed = 0;
    for (int32_t k = 0; !failed && tpk_preset_name(k); k++) {
        failed = tpk_sim_set_preset(sim, tpk_preset_name(k)) ||
                 tpk_sim_set_option(sim, TPK_OPTION_THREADS, 2) ||
                 tpk_sim_set_option(sim, TPK_OPTION_MAX_ITERATIONS, STEPS) ||
                 tpk_sim_set_circles(sim, xy[0], radii, COUNT) ||
                 tpk_sim_set_edges(sim, edges[0], NULL, COUNT) || tpk_sim_run(sim) ||
                 report(sim, tpk_preset_name(k), COUNT);
    }
    failed = failed || tpk_sim_set_preset(sim, "touching") ||
             tpk_sim_set_option(sim, TPK_OPTION_SHAPE, TPK_SHAPE_SQUARE) || tpk_sim_reset(sim) ||
             tpk_sim_run(sim) || report(sim, "squares", COUNT) || animate(sim) || tile(sim, 0) ||
             tile(sim, 1);
    tpk_sim_free(sim);
    return failed;
}
