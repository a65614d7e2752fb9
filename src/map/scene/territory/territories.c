#include "ground.h"
#include "network.h"

#include "base/nearest.h"

/* The widest bay that the coast closes, as a radius: this many spacings of the symbols, times the
 * fourth root of their number, so that a map of many gets a calmer coast. */
static const double BAY_RADIUS = 0.5;
static const double SHORE = 0.12;          /* from the outer symbols to the coast, in bay radii */
static const double CELLS_PER_BAY = 20;    /* the ground's resolution */
static const double CELLS_PER_SPACING = 3; /* at least */
static const double MOST_CELLS = 4e6;      /* in the ground of one cluster */
static const double CLUSTER_GAP = 2.2;     /* in bay radii; no coast spans it */
enum { SPACING_RANK = 3 };                 /* the nearest symbol that the spacing is measured to */

/* The mean radius, or half the usual distance between centres where the symbols are scattered. */
static double spacing_of(const tpk_grouped_symbols *symbols, const tpk_site *drawn, size_t count,
                         tpk_arena *scratch)
{
    vec2 *centre = TPK_NEW(scratch, vec2, count);
    tpk_site *apart = TPK_NEW(scratch, tpk_site, count);
    if (!centre || !apart)
        return 0;
    for (size_t k = 0; k < count; k++)
        centre[k] = site_point(drawn[k]);
    const double mean_radius = tpk_exact_sum(symbols->radius, symbols->count) / (double)count;
    tpk_tree tree;
    if (count <= SPACING_RANK || !tpk_tree_build(&tree, scratch, centre, NULL, count))
        return mean_radius;
    for (size_t k = 0; k < count; k++) {
        const tpk_nearest around = tpk_find_nearest(&tree, k, SPACING_RANK);
        apart[k] = site_at((vec2){sqrt(around.squared[SPACING_RANK - 1]), 0}, k);
    }
    return greater(mean_radius, tpk_median_site(apart, count).x / 2);
}

typedef struct survey {
    const tpk_grouped_symbols *symbols;
    tpk_ground_scale scale;
    tpk_network *network;
} survey;

static box bounds_of(const survey *s, const tpk_site *site, size_t count)
{
    box bounds = empty_box();
    for (size_t k = 0; k < count; k++)
        bounds =
            box_union(bounds, disc_box(site_point(site[k]), s->symbols->radius[site[k].index]));
    return bounds;
}

static void add_cluster(const survey *s, const tpk_site *site, size_t count)
{
    tpk_ground_scale scale = s->scale;
    const box bounds = widened(bounds_of(s, site, count), scale.bay_radius);
    /* The second term is for a map that is nearly a line. */
    const double least_cell = greater(sqrt(box_area(bounds) / MOST_CELLS),
                                      TPK_GROUND_RIM * longer_side(bounds) / MOST_CELLS);
    scale.cell = greater(scale.cell, least_cell);
    scale.shore = greater(scale.shore, scale.cell);
    tpk_arena scratch = tpk_arena_on(s->network->arena->allocator);
    tpk_ground ground;
    if (tpk_ground_init(&ground, &scratch, s->symbols, site, count, bounds, scale))
        tpk_add_ground_sides(s->network, &ground, &scratch);
    s->network->arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}

/* Sorts the symbols along an axis by where they begin, and counts those before the first gap. */
static size_t count_before_gap(const survey *s, const tpk_site *site, size_t count, size_t axis)
{
    const double gap = CLUSTER_GAP * s->scale.bay_radius;
    double end = -HUGE_VAL;
    for (size_t k = 0; k < count; k++) {
        const double radius = s->symbols->radius[site[k].index];
        if (k > 0 && site[k].key[axis] - radius > end + gap)
            return k;
        end = greater(end, site[k].key[axis] + radius);
    }
    return count;
}

static void sort_by_start(const survey *s, tpk_site *site, size_t count, size_t axis)
{
    for (size_t k = 0; k < count; k++)
        site[k].key[axis] -= s->symbols->radius[site[k].index];
    tpk_sort(site, count, axis);
    for (size_t k = 0; k < count; k++)
        site[k] = site_at(s->symbols->position[site[k].index], site[k].index);
}

/* Cuts the map along empty strips, so that a far island costs the mainland no resolution. */
static void add_clusters(const survey *s, tpk_site *site, size_t count, size_t cuts_left)
{
    if (cuts_left == 0) {
        add_cluster(s, site, count);
        return;
    }
    const size_t axis = cuts_left % 2;
    sort_by_start(s, site, count, axis);
    for (size_t done = 0; done < count && !s->network->arena->failed;) {
        const size_t size = count_before_gap(s, site + done, count - done, axis);
        add_clusters(s, site + done, size, cuts_left - 1);
        done += size;
    }
}

static void add_symbol_sides(tpk_network *network, const tpk_grouped_symbols *symbols)
{
    enum { CUTS = 4 };
    tpk_site *drawn = TPK_NEW(network->arena, tpk_site, symbols->count);
    size_t count = 0;
    for (size_t i = 0; drawn && i < symbols->count; i++)
        if (symbols->radius[i] > 0)
            drawn[count++] = site_at(symbols->position[i], i);
    const double spacing = count ? spacing_of(symbols, drawn, count, network->arena) : 0;
    if (!(spacing > 0))
        return;
    const double bay = BAY_RADIUS * spacing * sqrt(sqrt((double)count));
    const survey s = {.symbols = symbols,
                      .network = network,
                      .scale = {.bay_radius = bay,
                                .shore = SHORE * bay,
                                .cell = lesser(bay / CELLS_PER_BAY, spacing / CELLS_PER_SPACING)}};
    add_clusters(&s, drawn, count, CUTS);
}

tpk_territories tpk_find_territories(const tpk_grouped_symbols *symbols, tpk_arena *arena)
{
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    tpk_network network = {.arena = &scratch};
    if (symbols->are_tiles)
        tpk_add_tile_sides(&network, symbols);
    else
        add_symbol_sides(&network, symbols);
    tpk_territories found = {0};
    if (!scratch.failed)
        found = tpk_trace_network(&network, arena);
    found.outlines.region_count = symbols->group_count;
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    return arena->failed ? (tpk_territories){0} : found;
}
