/* From regions to nodes, and from towning_node geography to the three kinds of link. */
#include "graph.h"

#include "base/nearest.h"
#include "base/sets.h"
#include "map/geography/crossings.h"
#include "simulator/shared/exclaves.h"

typedef struct builder {
    const tpk_tiling *tiling;
    tpk_tile_graph *graph;
    tpk_arena *arena;
    tpk_site *order;   /* the regions in space */
    uint32_t *node_of; /* each region; one without tiles has that of a neighbour, or TPK_NO_NODE */
    tpk_edge_list edges; /* that join lands */
    tpk_adjacency linked;
} builder;

static bool list_land_edges(builder *b)
{
    const tpk_regions *regions = b->tiling->regions;
    const tpk_edge_list all = b->tiling->edges;
    tpk_exclaves exclaves;
    b->edges.edge = TPK_NEW(b->arena, tpk_edge, all.count);
    if (!b->edges.edge || !tpk_exclaves_init(&exclaves, b->arena, regions->anchor, regions->count,
                                             all.edge, all.count))
        return false;
    for (size_t k = 0; k < all.count; k++)
        if (!tpk_is_exclave_edge(&exclaves, all.edge[k].i, all.edge[k].j))
            b->edges.edge[b->edges.count++] = all.edge[k];
    return tpk_adjacency_init(&b->linked, b->arena, regions->count, b->edges.edge, b->edges.count);
}

static void list_nodes(const builder *b)
{
    const tpk_tiling *tiling = b->tiling;
    tpk_tile_graph *graph = b->graph;
    tpk_sort_in_space(tiling->regions->anchor, tiling->regions->count, b->order, NULL);
    for (size_t k = 0; k < tiling->regions->count; k++) {
        const uint32_t region = b->order[k].index, tiles = tpk_tiles_of(tiling, region);
        b->node_of[region] = tiles ? (uint32_t)graph->count : TPK_NO_NODE;
        if (tiles)
            graph->node[graph->count++] =
                (tpk_tile_node){.region = region,
                                .tiles = tiles,
                                .anchor = tiling->regions->anchor[region],
                                .area = tiling->regions->area[region],
                                .perimeter = tiling->borders.perimeter[region],
                                .is_inland = tiling->borders.is_inland[region]};
    }
}

/* One without a value counts as water, unless that would be a lake among regions with tiles. */
static bool stays_land(const builder *b, uint32_t region)
{
    if (!b->tiling->has_value || b->tiling->has_value[region])
        return true;
    size_t with_tiles = 0;
    for (size_t k = b->linked.first[region]; k < b->linked.first[region + 1]; k++)
        with_tiles += tpk_tiles_of(b->tiling, b->linked.other[k]) > 0;
    return b->tiling->borders.is_inland[region] &&
           2 * with_tiles > b->linked.first[region + 1] - b->linked.first[region];
}

/* A region without tiles passes its edges and area to a neighbour, so that its land stays whole. */
static void absorb_empty_regions(const builder *b, uint32_t *queue)
{
    const tpk_tiling *tiling = b->tiling;
    tpk_tile_node *node = b->graph->node;
    size_t count = 0;
    for (; count < b->graph->count; count++)
        queue[count] = node[count].region;
    for (size_t at = 0; at < count; at++)
        for (size_t k = b->linked.first[queue[at]]; k < b->linked.first[queue[at] + 1]; k++) {
            const uint32_t other = b->linked.other[k], owning_node = b->node_of[queue[at]];
            if (b->node_of[other] != TPK_NO_NODE)
                continue;
            const bool is_land = stays_land(b, other);
            node[owning_node].is_inland &= is_land && tiling->borders.is_inland[other];
            b->node_of[other] = is_land ? owning_node : TPK_NO_NODE;
            queue[count] = other;
            count += is_land;
        }
    /* Not in the order of the search, which depends on that of the rows. */
    for (const tpk_site *site = b->order; site < b->order + tiling->regions->count; site++)
        if (!tpk_tiles_of(tiling, site->index) && b->node_of[site->index] != TPK_NO_NODE)
            node[b->node_of[site->index]].area += tiling->regions->area[site->index];
}

/* In place. The heaviest edge stands for all between two nodes. */
static tpk_edge_list between_nodes(const builder *b, tpk_edge_list list)
{
    size_t count = 0;
    for (size_t k = 0; k < list.count; k++) {
        const uint32_t i = b->node_of[list.edge[k].i], j = b->node_of[list.edge[k].j];
        if (i != TPK_NO_NODE && j != TPK_NO_NODE)
            list.edge[count++] = tpk_edge_between(i, j, list.edge[k].weight);
    }
    list.count = count;
    tpk_tidy_edges(&list);
    return list;
}

static tpk_edge_list list_borders(const builder *b)
{
    const tpk_edge_list list = tpk_copy_edges(b->edges, b->arena);
    for (size_t k = 0; k < list.count; k++) {
        tpk_edge *e = &list.edge[k];
        e->weight = greater(tpk_weight_between(b->tiling->borders.shared, e->i, e->j), TPK_TINY);
    }
    return between_nodes(b, list);
}

static tpk_edge_list inverted(tpk_edge_list list)
{
    for (size_t k = 0; k < list.count; k++)
        list.edge[k].weight = 1 / list.edge[k].weight;
    return list;
}

static tpk_edge_list list_crossings(const builder *b)
{
    const tpk_regions *regions = b->tiling->regions;
    bool *is_land = TPK_NEW(b->arena, bool, regions->count);
    if (!is_land)
        return (tpk_edge_list){0};
    for (size_t i = 0; i < regions->count; i++)
        is_land[i] = b->node_of[i] != TPK_NO_NODE;
    const tpk_edge_list found =
        tpk_find_crossings(regions, b->edges, b->tiling->borders.is_inland, is_land, b->arena);
    return inverted(between_nodes(b, inverted(found)));
}

/* Also finds the usual width: the root of the median area, or for points the median distance. */
static tpk_edge_list list_nearest(const builder *b)
{
    tpk_tile_graph *graph = b->graph;
    vec2 *anchor = TPK_NEW(b->arena, vec2, graph->count);
    tpk_site *widths = TPK_NEW(b->arena, tpk_site, graph->count);
    tpk_edge_list list = {.edge = TPK_NEW(b->arena, tpk_edge, TPK_MOST_NEAREST * graph->count)};
    for (size_t i = 0; anchor && i < graph->count; i++)
        anchor[i] = graph->node[i].anchor;
    tpk_tree tree;
    if (b->arena->failed || !tpk_tree_build(&tree, b->arena, anchor, NULL, graph->count))
        return (tpk_edge_list){0};
    for (size_t entry = 0; entry < graph->count; entry++) {
        const tpk_nearest around = tpk_find_nearest(&tree, entry, TPK_MOST_NEAREST);
        for (size_t k = 0; k < around.count; k++)
            list.edge[list.count++] = tpk_edge_between(around.of, around.index[k], 1);
        const double second = around.count ? sqrt(around.squared[around.count > 1]) : 0;
        widths[entry] = site_at((vec2){sqrt(graph->node[around.of].area), second}, entry);
    }
    const vec2 median = tpk_median_site(widths, graph->count);
    graph->usual_width = median.x > 0 ? median.x : median.y;
    graph->usual_width = graph->usual_width > 0 ? graph->usual_width : 1;
    tpk_tidy_edges(&list);
    return list;
}

/* From each of the largest nodes to some that are spread evenly through the spatial order. */
static tpk_edge_list list_views_from_landmarks(const builder *b)
{
    enum { LANDMARKS = 10, VIEWS = 16 };
    const tpk_tile_graph *graph = b->graph;
    tpk_site *by_size = TPK_NEW(b->arena, tpk_site, graph->count);
    tpk_edge_list list = {.edge = TPK_NEW(b->arena, tpk_edge, (size_t)LANDMARKS * VIEWS)};
    if (b->arena->failed)
        return (tpk_edge_list){0};
    for (size_t i = 0; i < graph->count; i++)
        by_size[i] = site_at((vec2){-(double)graph->node[i].tiles, (double)i}, i);
    tpk_sort(by_size, graph->count, 0);
    for (size_t rank = 0; rank < fewer(LANDMARKS, graph->count); rank++)
        for (size_t view = 0; view < VIEWS && graph->node[by_size[rank].index].tiles > 1; view++) {
            const size_t other = (view * LANDMARKS + rank) * graph->count / VIEWS / LANDMARKS;
            list.edge[list.count++] = tpk_edge_between(by_size[rank].index, (uint32_t)other, 1);
        }
    tpk_tidy_edges(&list);
    return list;
}

static void draw_outlines(tpk_tile_graph *graph, uint32_t *members, tpk_arena *arena)
{
    for (size_t land = 0; land < graph->lands.count; land++) {
        size_t count = 0, tiles = 0;
        for (size_t k = graph->lands.first[land]; k < graph->lands.first[land + 1]; k++) {
            members[count++] = graph->node[graph->lands.member[k]].region;
            tiles += graph->node[graph->lands.member[k]].tiles;
        }
        if (count > 1)
            graph->outline[land] = tpk_make_guide(graph->regions, members, count, tiles, arena);
    }
}

bool tpk_tile_graph_init(tpk_tile_graph *graph, const tpk_tiling *tiling, tpk_arena *arena)
{
    const tpk_regions *regions = tiling->regions;
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    *graph = (tpk_tile_graph){.regions = regions,
                              .tile = tiling->tile,
                              .node = TPK_NEW(arena, tpk_tile_node, regions->count),
                              .has_water = tiling->edges.count || regions->outlines.point_count >
                                                                      regions->outlines.ring_count};
    builder b = {.tiling = tiling,
                 .graph = graph,
                 .arena = &scratch,
                 .order = TPK_NEW(&scratch, tpk_site, regions->count),
                 .node_of = TPK_NEW(&scratch, uint32_t, regions->count)};
    uint32_t *list = TPK_NEW(&scratch, uint32_t, regions->count + 1);
    if (graph->node && !scratch.failed && list_land_edges(&b)) {
        list_nodes(&b);
        absorb_empty_regions(&b, list);
        tpk_edge_list by_kind[TPK_LINK_KINDS];
        by_kind[TPK_OVER_BORDER] = list_borders(&b);
        by_kind[TPK_OVER_WATER] = list_crossings(&b);
        by_kind[TPK_NEARBY] = list_nearest(&b);
        by_kind[TPK_TO_LANDMARK] = list_views_from_landmarks(&b);
        if (!scratch.failed && tpk_link_nodes(graph, by_kind, tiling->group, arena))
            draw_outlines(graph, list, arena);
    }
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    return !arena->failed;
}
