/* The regions are sorted into lands, in an order that does not depend on the caller's rows. Each
 * land is tiled on a board of its own, and then they are put together. */
#include "tiles.h"

#include "base/order.h"
#include "base/sets.h"
#include "bodies.h"
#include "ferries.h"
#include "islands.h"
#include "simulator/shared/exclaves.h"
#include "tile_map.h"

/* A region whose area grows more than this is made rounder. Few know the shape of a city, and a
 * long one would spoil that of its land. */
static const double CITY_GROWTH = 8, MOST_ROUNDING = 0.7;

typedef struct sorter {
    const tpk_tiling *tiling;
    tpk_arena *arena;
    tpk_site *order;   /* the regions in space */
    uint32_t *rank;    /* of each region in that */
    uint32_t *land_of; /* by rank: sets */
    uint32_t *node_of; /* each region; one without tiles has that of a neighbour, or TPK_NO_NODE */

    tpk_edge_list ferries;

    size_t land_count, node_count;
    size_t *first_node, *first_tile;
    tpk_land_node *node;
    tpk_edge_list edges; /* between nodes of one land, sorted */
} sorter;

static void find_lands(sorter *s)
{
    const tpk_regions *regions = s->tiling->regions;
    const tpk_edge_list edges = s->tiling->edges;
    tpk_exclaves exclaves;
    if (!tpk_exclaves_init(&exclaves, s->arena, regions->anchor, regions->count, edges.edge,
                           edges.count))
        return;
    tpk_sort_in_space(regions->anchor, regions->count, s->order);
    for (uint32_t k = 0; k < regions->count; k++)
        s->rank[s->order[k].index] = k;
    for (size_t k = 0; k < edges.count; k++) {
        const tpk_edge *e = &edges.edge[k];
        if (!tpk_is_exclave_edge(&exclaves, e->i, e->j))
            tpk_unite(s->land_of, s->rank[e->i], s->rank[e->j]);
    }
}

static void join_surrounded_islands(sorter *s)
{
    s->ferries = tpk_find_ferries(s->tiling, s->order, s->land_of, s->arena);
    for (size_t k = 0; k < s->ferries.count; k++)
        tpk_unite(s->land_of, s->rank[s->ferries.edge[k].i], s->rank[s->ferries.edge[k].j]);
}

/* Land by land, the one with the most tiles first. Equal ones are shuffled, or a crowd of single
 * tiles would be pushed to one side. */
static void number_nodes(sorter *s)
{
    const tpk_tiling *tiling = s->tiling;
    const size_t count = tiling->regions->count;
    double *land_tiles = TPK_NEW(s->arena, double, count);
    tpk_site *sorted = TPK_NEW(s->arena, tpk_site, count);
    if (s->arena->failed)
        return;
    for (size_t k = 0; k < count; k++)
        land_tiles[tpk_set_of(s->land_of, k)] += tpk_tiles_of(tiling, s->order[k].index);
    for (size_t k = 0; k < count; k++) {
        const uint32_t land = tpk_set_of(s->land_of, k), shuffled = land * 2654435761U;
        s->node_of[s->order[k].index] = TPK_NO_NODE;
        if (tpk_tiles_of(tiling, s->order[k].index))
            sorted[s->node_count++] = site_at((vec2){-land_tiles[land], shuffled}, k);
    }
    tpk_sort(sorted, s->node_count, 0);
    for (size_t i = 0; i < s->node_count; i++) {
        const uint32_t region = s->order[sorted[i].index].index;
        if (i == 0 || sorted[i].key[1] != sorted[i - 1].key[1])
            s->first_node[s->land_count++] = i;
        s->node_of[region] = (uint32_t)i;
        s->node[i] = (tpk_land_node){.region = region,
                                     .tiles = tpk_tiles_of(tiling, region),
                                     .anchor = tiling->regions->anchor[region],
                                     .area = tiling->regions->area[region],
                                     .perimeter = tiling->borders.perimeter[region],
                                     .circle = tiling->circle[region],
                                     .is_inland = tiling->borders.is_inland[region]};
        s->first_tile[i + 1] = s->first_tile[i] + s->node[i].tiles;
    }
    s->first_node[s->land_count] = s->node_count;
}

static bool share_a_land(const sorter *s, uint32_t a, uint32_t b)
{
    return tpk_set_of(s->land_of, s->rank[a]) == tpk_set_of(s->land_of, s->rank[b]);
}

/* A region without tiles passes its edges and area to a neighbour, so that its land stays whole. */
static void absorb_empty_regions(sorter *s)
{
    const tpk_tiling *tiling = s->tiling;
    tpk_adjacency linked;
    uint32_t *queue = TPK_NEW(s->arena, uint32_t, tiling->regions->count);
    if (!queue || !tpk_adjacency_init(&linked, s->arena, tiling->regions->count, tiling->edges.edge,
                                      tiling->edges.count))
        return;
    size_t count = 0;
    for (; count < s->node_count; count++)
        queue[count] = s->node[count].region;
    for (size_t at = 0; at < count; at++)
        for (size_t k = linked.first[queue[at]]; k < linked.first[queue[at] + 1]; k++) {
            const uint32_t other = linked.other[k], node = s->node_of[queue[at]];
            if (s->node_of[other] != TPK_NO_NODE || !share_a_land(s, queue[at], other))
                continue;
            s->node_of[other] = node;
            s->node[node].is_inland &= tiling->borders.is_inland[other];
            queue[count++] = other;
        }
    /* Not in the order of the search, which depends on that of the rows. */
    for (const tpk_site *site = s->order; site < s->order + tiling->regions->count; site++)
        if (!tpk_tiles_of(tiling, site->index) && s->node_of[site->index] != TPK_NO_NODE)
            s->node[s->node_of[site->index]].area += tiling->regions->area[site->index];
}

static void add_edges(sorter *s, tpk_edge_list given)
{
    for (size_t k = 0; k < given.count; k++) {
        const tpk_edge *e = &given.edge[k];
        const uint32_t a = s->node_of[e->i], b = s->node_of[e->j];
        const double border = tpk_weight_between(s->tiling->borders.shared, e->i, e->j);
        if (a != TPK_NO_NODE && share_a_land(s, e->i, e->j))
            s->edges.edge[s->edges.count++] = tpk_edge_between(a, b, greater(border, TPK_TINY));
    }
}

static void list_edges(sorter *s)
{
    s->edges.edge = TPK_NEW(s->arena, tpk_edge, s->tiling->edges.count + s->ferries.count);
    if (!s->edges.edge)
        return;
    add_edges(s, s->tiling->edges);
    add_edges(s, s->ferries);
    tpk_tidy_edges(&s->edges);
}

static tpk_board make_mosaic(const tpk_land *land, const tpk_land_work *work)
{
    tpk_guide *guides = TPK_NEW(work->arena, tpk_guide, land->count);
    for (size_t i = 0; guides && i < land->count; i++) {
        const tpk_land_node *node = &land->node[i];
        guides[i] = tpk_make_guide(work->regions, &node->region, 1, node->tiles, work->arena);
        const double growth = node->tiles / (double)land->tiles * land->area / node->area;
        if (growth > CITY_GROWTH)
            tpk_round_guide(&guides[i], lesser(1 - sqrt(CITY_GROWTH / growth), MOST_ROUNDING));
    }
    tpk_mosaic mosaic = {0};
    if (guides && tpk_mosaic_init(&mosaic, land, guides, work->arena))
        tpk_make_mosaic(&mosaic, work);
    return mosaic.board;
}

/* `edges` is advanced past the land's own. */
static void tile_land(const sorter *s, size_t number, tpk_edge_list *edges, tpk_address *tiles,
                      const tpk_land_work *work)
{
    const size_t first = s->first_node[number], end = s->first_node[number + 1];
    tpk_land land = {.count = end - first, .node = s->node + first};
    size_t own = 0;
    for (; own < edges->count && edges->edge[own].i < end; own++) {
        edges->edge[own].i -= (uint32_t)first;
        edges->edge[own].j -= (uint32_t)first;
    }
    uint32_t *members = TPK_NEW(work->arena, uint32_t, land.count);
    size_t *filled = tpk_arena_copy(work->arena, s->first_tile + first, land.count, sizeof *filled);
    if (work->arena->failed || !tpk_link_land(&land, edges->edge, own, work->arena))
        return;
    *edges = (tpk_edge_list){edges->edge + own, edges->count - own};
    tpk_find_coast(&land);
    for (size_t i = 0; i < land.count; i++)
        members[i] = land.node[i].region;
    if (land.count > 1)
        land.outline = tpk_make_guide(work->regions, members, land.count, land.tiles, work->arena);
    const tpk_board board = land.tiles > land.count
                                ? make_mosaic(&land, work)
                                : tpk_make_tile_map(&land, s->tiling->group, work);
    if (work->arena->failed || work->progress->is_cancelled)
        return;
    for (const tpk_cell *c = board.cell + 1; c < board.cell + board.cell_count; c++)
        if (c->owner != TPK_SEA) {
            TPK_ASSERT(filled[c->owner] < s->first_tile[first + c->owner + 1]);
            tiles[filled[c->owner]++] = c->address;
        }
}

static void tile_lands(const sorter *s, tpk_address *tiles, tpk_land_work work)
{
    tpk_edge_list edges = s->edges;
    for (size_t land = 0; land < s->land_count; land++) {
        if (s->arena->failed || work.progress->is_cancelled)
            return;
        if (s->first_tile[s->first_node[land + 1]] - s->first_tile[s->first_node[land]] == 1)
            continue;
        tpk_arena arena = tpk_arena_on(s->arena->allocator);
        work.arena = &arena;
        tile_land(s, land, &edges, tiles, &work);
        s->arena->failed |= arena.failed;
        tpk_arena_clear(&arena);
    }
}

static void tile_bodies(const tpk_tiling *tiling, tpk_address *tiles, tpk_progress *progress,
                        tpk_arena *scratch)
{
    const tpk_regions *regions = tiling->regions;
    const size_t count = regions->count;
    sorter s = {.tiling = tiling,
                .arena = scratch,
                .order = TPK_NEW(scratch, tpk_site, count),
                .rank = TPK_NEW(scratch, uint32_t, count),
                .land_of = tpk_new_sets(scratch, count),
                .node_of = TPK_NEW(scratch, uint32_t, count),
                .first_node = TPK_NEW(scratch, size_t, count + 1),
                .first_tile = TPK_NEW(scratch, size_t, count + 1),
                .node = TPK_NEW(scratch, tpk_land_node, count)};
    tpk_address *by_node = TPK_NEW(scratch, tpk_address, tiling->first_tile[count]);
    void (*const steps[])(sorter *) = {find_lands, join_surrounded_islands, number_nodes,
                                       absorb_empty_regions, list_edges};
    TPK_ASSERT(s.land_of || scratch->failed);
    for (size_t k = 0; k < TPK_LENGTH_OF(steps) && !scratch->failed; k++)
        steps[k](&s);
    if (scratch->failed || !s.node_count)
        return;
    const tpk_land_work work = {
        regions,  tiling->tile, tpk_hash(tiling->seed), s.first_tile[s.node_count], s.node_count,
        progress, scratch};
    tile_lands(&s, by_node, work);
    const bool are_points = regions->outlines.point_count == regions->outlines.ring_count;
    const tpk_tiled_lands lands = {s.land_count,
                                   s.node_count,
                                   s.first_node,
                                   s.node,
                                   s.first_tile,
                                   by_node,
                                   .may_touch = are_points && !tiling->edges.count};
    if (!scratch->failed && !progress->is_cancelled)
        tpk_place_lands(&lands, &work);
    for (size_t i = 0; i < s.node_count; i++)
        for (size_t k = 0; k < s.node[i].tiles; k++)
            tiles[tiling->first_tile[s.node[i].region] + k] = by_node[s.first_tile[i] + k];
}

void tpk_tile(const tpk_tiling *tiling, tpk_address *tiles, tpk_progress *progress,
              tpk_arena *scratch)
{
    const tpk_tiling bodies = tpk_divide_into_bodies(tiling, scratch);
    if (!scratch->failed)
        tile_bodies(&bodies, tiles, progress, scratch);
}
