/* Regions belong together if an edge or a short hop joins them. What counts as short depends on
 * the size of the mainland, which in turn grows with the hops, so the two are found together. */
#include "far_groups.h"

#include "base/sets.h"
#include "base/tree.h"

static const double LONGEST_HOP = 0.27; /* of the mainland's diagonal */
static const double SHORTEST_HOP = 0.14;
static const double HOP_IN_REGIONS = 7;    /* in widths of a region, on a map of many */
static const double MAINLAND_SHARE = 0.7;  /* of the regions, at least */
static const double SECOND_MAINLAND = 0.6; /* a group this large beside the mainland is no inset */
enum { CELLS_PER_HOP = 6, MOST_ROUNDS = 8 };

typedef struct clusters {
    const vec2 *anchor;
    const bool *drawn;
    size_t count, drawn_count;
    tpk_arena *arena;
    uint32_t *set;
    tpk_site *sites; /* one for each drawn region */
    size_t *size;    /* these two are of each set */
    box *bounds;
    uint32_t mainland;
} clusters;

static void list_drawn(clusters *c)
{
    c->drawn_count = 0;
    for (size_t i = 0; i < c->count; i++)
        if (c->drawn[i])
            c->sites[c->drawn_count++] = site_at(c->anchor[i], i);
}

/* The diagonal of the regions nearest to the median: a mainland is no smaller. */
static double core_diagonal(clusters *c)
{
    const vec2 median = tpk_median_site(c->sites, c->drawn_count);
    for (size_t k = 0; k < c->drawn_count; k++)
        c->sites[k].key[0] = distance(c->anchor[c->sites[k].index], median);
    const size_t core = (size_t)ceil(MAINLAND_SHARE * (double)c->drawn_count);
    tpk_select(c->sites, c->drawn_count, core, 0);
    box bounds = empty_box();
    for (size_t k = 0; k < core; k++)
        bounds = box_union(bounds, disc_box(c->anchor[c->sites[k].index], 0));
    return length(box_size(bounds));
}

/* Unites the regions in each cell of a grid, and moves one from each to the front of `sites`. */
static size_t thin_out(clusters *c, double cell)
{
    list_drawn(c);
    for (size_t k = 0; k < c->drawn_count; k++) {
        const vec2 at = scale(site_point(c->sites[k]), 1 / cell);
        const double wrap = 0x1p26; /* keeps the number of a cell exact */
        c->sites[k].key[0] = wrap * remainder(floor(at.x), wrap) + remainder(floor(at.y), wrap);
    }
    tpk_sort(c->sites, c->drawn_count, 0);
    size_t kept = 0;
    for (size_t k = 0; k < c->drawn_count; k++)
        if (kept && c->sites[kept - 1].key[0] == c->sites[k].key[0])
            tpk_unite(c->set, c->sites[kept - 1].index, c->sites[k].index);
        else
            c->sites[kept++] = c->sites[k];
    return kept;
}

static void unite_within(clusters *c, double hop)
{
    const size_t kept = thin_out(c, hop / CELLS_PER_HOP);
    vec2 *point = TPK_NEW(c->arena, vec2, kept);
    for (size_t k = 0; point && k < kept; k++)
        point[k] = c->anchor[c->sites[k].index];
    tpk_tree tree;
    if (!point || !tpk_tree_build(&tree, c->arena, point, NULL, kept))
        return;
    for (size_t k = 0; k < kept; k++) {
        tpk_walk walk;
        tpk_walk_begin(&walk, &tree, disc_box(point[k], hop));
        for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &tree));)
            for (size_t lane = 0; lane < TPK_FAN; lane++)
                if (distance(point[k], (vec2){leaf->x[lane], leaf->y[lane]}) <= hop)
                    tpk_unite(c->set, c->sites[k].index, c->sites[leaf->index[lane]].index);
    }
}

static void measure_sets(clusters *c)
{
    for (size_t i = 0; i < c->count; i++) {
        c->size[i] = 0;
        c->bounds[i] = empty_box();
    }
    for (size_t i = 0; i < c->count; i++) {
        const uint32_t set = tpk_set_of(c->set, i);
        if (!c->drawn[i])
            continue;
        c->bounds[set] = box_union(c->bounds[set], disc_box(c->anchor[i], 0));
        if (++c->size[set] > c->size[c->mainland])
            c->mainland = set;
    }
}

static double diagonal_of(const clusters *c, size_t set)
{
    return length(box_size(c->bounds[set]));
}

static size_t number_groups(clusters *c, int32_t *group)
{
    size_t groups = 0;
    /* A set is known by its lowest member, which so has its number first. */
    for (size_t i = 0; i < c->count; i++) {
        const uint32_t set = tpk_set_of(c->set, i);
        if (set != i)
            group[i] = group[set];
        else if (c->size[set] &&
                 diagonal_of(c, set) < SECOND_MAINLAND * diagonal_of(c, c->mainland))
            group[i] = (int32_t)groups++;
        else
            group[i] = TPK_MAINLAND;
    }
    for (size_t i = 0; i < c->count; i++)
        group[i] = c->drawn[i] ? group[i] : TPK_MAINLAND;
    return groups;
}

/* Small regions reach right up to a gap, as Alaska's boroughs do, and so make it look shorter.
 * Points without edges may be sparse anywhere. */
static double hop_of(const clusters *c, tpk_edge_list edges)
{
    if (edges.count < c->count)
        return LONGEST_HOP;
    return clamp(HOP_IN_REGIONS / sqrt((double)c->count), SHORTEST_HOP, LONGEST_HOP);
}

size_t tpk_find_far_groups(const tpk_regions *regions, tpk_edge_list edges, const bool *drawn,
                           int32_t *group, tpk_arena *scratch)
{
    clusters c = {.anchor = regions->anchor,
                  .drawn = drawn,
                  .count = regions->count,
                  .arena = scratch,
                  .set = tpk_new_sets(scratch, regions->count),
                  .sites = TPK_NEW(scratch, tpk_site, regions->count),
                  .size = TPK_NEW(scratch, size_t, regions->count),
                  .bounds = TPK_NEW(scratch, box, regions->count)};
    if (!c.set || scratch->failed)
        return 0;
    list_drawn(&c);
    if (!c.drawn_count)
        return 0;
    for (size_t k = 0; k < edges.count; k++)
        tpk_unite(c.set, edges.edge[k].i, edges.edge[k].j);
    double diagonal = core_diagonal(&c), before = 0;
    for (size_t round = 0; round < MOST_ROUNDS && diagonal > before; round++) {
        unite_within(&c, hop_of(&c, edges) * diagonal);
        measure_sets(&c);
        before = diagonal;
        diagonal = diagonal_of(&c, c.mainland);
    }
    if (scratch->failed || (double)c.size[c.mainland] < MAINLAND_SHARE * (double)c.drawn_count)
        return 0;
    return number_groups(&c, group);
}
