#include "land.h"

#include "base/order.h"
#include "base/sets.h"
#include "map/geography/neighbours.h"
#include "map/model/scale.h"

static const double USUAL_SHARE = 1.0 / 6; /* of a point's perimeter, for each neighbour */

/* Shares are rounded, since the last bits of a length depend on the order of the rows. No simple
 * fraction, as of a grid of squares, lies on a threshold. */
static const double SHARE_STEPS = 63.1;

enum { MOST_SURROUNDING = 16 }; /* a hub is not tried */

static double coast_share_of(const tpk_land *land, uint32_t node)
{
    double share = 1;
    TPK_EACH_LINK (k, land, node)
        share -= tpk_share_of_perimeter(land, node, k);
    return greater(share, 0);
}

bool tpk_link_land(tpk_land *land, const tpk_edge *edges, size_t edge_count, tpk_arena *arena)
{
    tpk_edge_list list = {tpk_arena_copy(arena, edges, edge_count, sizeof *edges), edge_count};
    if (arena->failed)
        return false;
    tpk_tidy_edges(&list);
    land->bearing = TPK_NEW(arena, vec2, 2 * list.count);
    land->border = TPK_NEW(arena, double, 2 * list.count);
    if (arena->failed ||
        !tpk_adjacency_init(&land->linked, arena, land->count, list.edge, list.count))
        return false;
    tpk_arena_give_back(arena, list.edge);
    for (const tpk_edge *e = edges; e < edges + edge_count; e++) {
        TPK_ASSERT(e->i < e->j && e->weight > 0);
        land->border[tpk_find_link(land, e->i, e->j)] += e->weight;
        land->border[tpk_find_link(land, e->j, e->i)] += e->weight;
    }
    land->tiles = 0;
    land->area = 0;
    for (uint32_t i = 0; i < land->count; i++) {
        land->tiles += land->node[i].tiles;
        land->node[i].coast_share = coast_share_of(land, i);
        land->area += land->node[i].area;
        TPK_EACH_LINK (k, land, i) {
            const vec2 was =
                subtract(land->node[land->linked.other[k]].anchor, land->node[i].anchor);
            land->bearing[k] = scale(was, 1 / greater(length(was), TPK_TINY));
        }
    }
    return true;
}

double tpk_share_of_perimeter(const tpk_land *land, uint32_t node, size_t link)
{
    const double perimeter = land->node[node].perimeter;
    if (!(perimeter > 0))
        return USUAL_SHARE;
    return round(SHARE_STEPS * lesser(land->border[link] / perimeter, 1)) / SHARE_STEPS;
}

/* By Kruskal's method. Points have no borders to choose by. */
const bool *tpk_find_backbone(const tpk_land *land, tpk_arena *arena)
{
    const size_t links = land->linked.first[land->count];
    bool *is_backbone = TPK_NEW(arena, bool, links);
    tpk_site *longest = TPK_NEW(arena, tpk_site, links / 2);
    uint32_t *joined = tpk_new_sets(arena, land->count);
    if (arena->failed || !(land->area > 0))
        return is_backbone;
    size_t count = 0;
    for (uint32_t i = 0; i < land->count; i++)
        TPK_EACH_LINK (k, land, i)
            if (i < land->linked.other[k]) {
                const double border = tpk_rounded_ratio(land->border[k], sqrt(land->area));
                longest[count++] = site_at((vec2){-border, i}, k);
            }
    tpk_sort(longest, count, 0);
    for (size_t k = 0; k < count; k++) {
        const uint32_t link = longest[k].index;
        const uint32_t from = (uint32_t)longest[k].key[1], to = land->linked.other[link];
        is_backbone[link] = tpk_unite(joined, from, to);
        is_backbone[tpk_find_link(land, to, from)] = is_backbone[link];
    }
    return is_backbone;
}

static bool are_linked(const tpk_land *land, uint32_t a, uint32_t b)
{
    return tpk_find_link(land, a, b) != SIZE_MAX;
}

/* Two neighbours of the middle node meet, or face each other across a corner where four meet. */
static bool close_up(const tpk_land *land, uint32_t a, uint32_t b, uint32_t middle)
{
    if (are_linked(land, a, b) || tpk_degree_of(land, a) > MOST_SURROUNDING)
        return are_linked(land, a, b);
    TPK_EACH_LINK (k, land, a) {
        const uint32_t via = land->linked.other[k];
        if (via != middle && are_linked(land, b, via) && !are_linked(land, middle, via))
            return true;
    }
    return false;
}

static bool is_enclosed(const tpk_land *land, uint32_t node)
{
    if (tpk_degree_of(land, node) == 0 || tpk_degree_of(land, node) > MOST_SURROUNDING)
        return false;
    TPK_EACH_LINK (a, land, node) {
        size_t beside = 0;
        TPK_EACH_LINK (b, land, node)
            beside += a != b && close_up(land, land->linked.other[a], land->linked.other[b], node);
        if (beside < 2)
            return false;
    }
    return true;
}

void tpk_find_coast(const tpk_land *land)
{
    for (uint32_t i = 0; i < land->count; i++)
        land->node[i].is_inland = land->node[i].is_inland || is_enclosed(land, i);
    for (tpk_land_node *node = land->node; node < land->node + land->count; node++) {
        node->is_near_coast = !node->is_inland;
        TPK_EACH_LINK (k, land, node - land->node)
            node->is_near_coast |= !land->node[land->linked.other[k]].is_inland;
    }
}
