/* The sides that part one piece of ground from another. A piece is connected, and has one group. */
#ifndef TPK_TERRITORY_NETWORK_H
#define TPK_TERRITORY_NETWORK_H

#include "territories.h"

typedef struct tpk_vertex {
    vec2 at;
    double leeway;    /* how far smoothing may move it */
    double tolerance; /* how far from it a simplified line may pass */
} tpk_vertex;

/* It has its piece on the left. A side between two pieces is listed for each. */
typedef struct tpk_side {
    int32_t group, other_group;
    uint32_t piece;
    uint32_t from, to;
    uint32_t heading; /* on a square lattice, in quarter turns anticlockwise */
} tpk_side;

/* The first vertex of each piece lies on its outer ring. */
typedef struct tpk_network {
    tpk_arena *arena;
    tpk_vertex *vertices;
    tpk_side *sides;
    size_t vertex_count, side_count, piece_count;
} tpk_network;

/* In tile_sides.c. */
void tpk_add_tile_sides(tpk_network *network, const tpk_grouped_symbols *tiles);

/* Uses the network up. The result is in `arena`. */
tpk_territories tpk_trace_network(tpk_network *network, tpk_arena *arena);

#endif
