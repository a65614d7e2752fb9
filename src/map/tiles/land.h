/* One land, as a graph. Its nodes are regions, or parts of groups. */
#ifndef TPK_TILES_LAND_H
#define TPK_TILES_LAND_H

#include "annealing.h"
#include "board.h"
#include "guide.h"

#define TPK_NO_NODE UINT32_MAX

typedef struct tpk_land_node {
    uint32_t region; /* of the map; the first, if there are several */
    uint32_t tiles;
    vec2 anchor;            /* on the map */
    double area, perimeter; /* likewise; 0 for a point */
    vec2 circle;            /* where the layout of circles has it, in pitches */
    double coast_share;     /* of its perimeter, unless it is inland */
    bool is_inland;
    bool is_near_coast; /* it or a neighbour is not inland */
} tpk_land_node;

typedef struct tpk_land {
    size_t count, tiles;
    double area;
    tpk_land_node *node;
    tpk_adjacency linked; /* each node's neighbours, in order */
    vec2 *bearing;        /* parallel to linked.other */
    double *border;       /* likewise: its length on the map */
    tpk_guide outline;    /* a disc is none */
} tpk_land;

/* Of nodes that are filled in. An edge's weight is the length of its border, and those that repeat
 * add up. False if memory is short. */
bool tpk_link_land(tpk_land *land, const tpk_edge *edges, size_t edge_count, tpk_arena *arena);

/* The index in linked.other, or SIZE_MAX. */
static inline size_t tpk_find_link(const tpk_land *land, uint32_t from, uint32_t to)
{
    size_t low = land->linked.first[from], high = land->linked.first[from + 1];
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (land->linked.other[middle] == to)
            return middle;
        if (land->linked.other[middle] < to)
            low = middle + 1;
        else
            high = middle;
    }
    return SIZE_MAX;
}

static inline size_t tpk_degree_of(const tpk_land *land, uint32_t node)
{
    return land->linked.first[node + 1] - land->linked.first[node];
}

#define TPK_EACH_LINK(k, land, node)                                                               \
    for (size_t k = (land)->linked.first[node]; (k) < (land)->linked.first[(node) + 1]; (k)++)

/* That a link's border has of the perimeter of one of its two nodes. */
double tpk_share_of_perimeter(const tpk_land *land, uint32_t node, size_t link);

static inline bool tpk_is_enclave_in(const tpk_land *land, uint32_t node, uint32_t around)
{
    return land->node[node].is_inland && tpk_degree_of(land, node) == 1 &&
           land->linked.other[land->linked.first[node]] == around;
}

/* For each link, whether it is in the spanning tree of the longest borders. */
const bool *tpk_find_backbone(const tpk_land *land, tpk_arena *arena);

/* Marks as inland, too, each node whose neighbours close round it in a ring, and then those that
 * are near the coast. */
void tpk_find_coast(const tpk_land *land);

/* What every step of the work on a land needs. */
typedef struct tpk_land_work {
    const tpk_regions *regions;
    tpk_symbol tile;
    uint64_t seed;
    size_t map_tiles, map_nodes; /* the effort is shared among all lands */
    tpk_progress *progress;
    tpk_arena *arena;
} tpk_land_work;

#endif
