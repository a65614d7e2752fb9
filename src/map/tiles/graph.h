/* A map as the tiles see it. A node is a region that has tiles, or one body of such a region. Nodes
 * are in spatial order, so that nothing depends on the order of the caller's rows. */
#ifndef TPK_TILES_GRAPH_H
#define TPK_TILES_GRAPH_H

#include "guide.h"
#include "tiles.h"

#define TPK_NO_NODE UINT32_MAX
#define TPK_NO_LINK SIZE_MAX

typedef struct tpk_tile_node {
    uint32_t region, tiles;
    uint32_t land, part;    /* a part is what one group has of a land, as far as it is connected */
    vec2 anchor;            /* on the map */
    double area, perimeter; /* likewise; 0 for a point */
    double coast_share;     /* of its perimeter */
    double nearest_land;    /* the narrowest water that it faces, on the map */
    bool is_inland;
} tpk_tile_node;

typedef enum tpk_link_kind {
    TPK_OVER_BORDER,
    TPK_OVER_WATER,
    TPK_NEARBY,      /* one is among the other's nearest, and the two have no other link */
    TPK_TO_LANDMARK, /* one is among the largest of a mosaic, and the other anywhere */
    TPK_LINK_KINDS
} tpk_link_kind;

typedef struct tpk_tile_link {
    uint32_t other;
    tpk_link_kind kind;
    vec2 bearing;
    double extent; /* on the map: the length of the border, or the width of the water */
} tpk_tile_link;

/* The nodes of each land, or of each part. */
typedef struct tpk_division {
    size_t count;
    size_t *first; /* count + 1 offsets */
    uint32_t *member;
} tpk_division;

typedef struct tpk_tile_graph {
    const tpk_regions *regions;
    tpk_symbol tile;
    size_t count, tiles;
    tpk_tile_node *node;
    size_t *first_link;  /* count + 1 offsets */
    tpk_tile_link *link; /* of each node, by the other end */
    tpk_division lands, parts;
    tpk_guide *outline; /* of each land; a disc is none */
    double usual_width; /* of a node on the map */
    bool has_water;     /* points without edges have none, and may touch each other */
} tpk_tile_graph;

/* False if memory is short. */
bool tpk_tile_graph_init(tpk_tile_graph *graph, const tpk_tiling *tiling, tpk_arena *arena);

/* For nodes that are filled in. Each list is tidy, and may be empty. False if memory is short. */
bool tpk_link_nodes(tpk_tile_graph *graph, const tpk_edge_list by_kind[TPK_LINK_KINDS],
                    const int32_t *group, tpk_arena *arena);

#define TPK_EACH_LINK(k, graph, node)                                                              \
    for (size_t k = (graph)->first_link[node]; (k) < (graph)->first_link[(node) + 1]; (k)++)

static inline size_t tpk_degree_of(const tpk_tile_graph *graph, uint32_t node)
{
    return graph->first_link[node + 1] - graph->first_link[node];
}

static inline size_t tpk_members_in(const tpk_division *division, size_t which)
{
    return division->first[which + 1] - division->first[which];
}

static inline size_t tpk_most_members(const tpk_division *division)
{
    size_t most = 0;
    for (size_t k = 0; k < division->count; k++)
        most = tpk_members_in(division, k) > most ? tpk_members_in(division, k) : most;
    return most;
}

static inline size_t tpk_find_link(const tpk_tile_graph *graph, uint32_t from, uint32_t to)
{
    size_t low = graph->first_link[from], high = graph->first_link[from + 1];
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (graph->link[middle].other == to)
            return middle;
        if (graph->link[middle].other < to)
            low = middle + 1;
        else
            high = middle;
    }
    return TPK_NO_LINK;
}

static inline bool tpk_share_a_border(const tpk_tile_graph *graph, uint32_t a, uint32_t b)
{
    const size_t link = tpk_find_link(graph, a, b);
    return link != TPK_NO_LINK && graph->link[link].kind == TPK_OVER_BORDER;
}

/* Each once, in order. The weight of a border is its tie, and that of water its gap. */
tpk_edge_list tpk_links_of_kind(const tpk_tile_graph *graph, tpk_link_kind kind, tpk_arena *arena);

bool tpk_is_small_island(const tpk_tile_graph *graph, uint32_t node);
size_t tpk_border_count(const tpk_tile_graph *graph, uint32_t node);
bool tpk_share_a_neighbour(const tpk_tile_graph *graph, uint32_t a, uint32_t b);

/* That a link's border has of the perimeter of one of its two nodes. */
double tpk_share_of_perimeter(const tpk_tile_graph *graph, uint32_t node, size_t link);

/* Of a link over a border: 1, or less if it is a small share of the perimeters of both ends. */
double tpk_tie_over_border(const tpk_tile_graph *graph, uint32_t node, size_t link);

/* Of a link over water: 1 if it is the shortest from its end on the smaller land, and less the
 * longer it is than that. An island belongs to its nearest coast. */
double tpk_tie_over_water(const tpk_tile_graph *graph, uint32_t node, size_t link);

/* Of a link over water: 1, or more between two continents, which few links hold apart. */
double tpk_weight_of_water(const tpk_tile_graph *graph, uint32_t node, size_t link);

/* In pitches, between the tiles of a link over water. It grows with the logarithm of the water's
 * width, so that a strait stays open and an ocean takes little room. */
double tpk_gap_over_water(const tpk_tile_graph *graph, uint32_t node, size_t link);

#endif
