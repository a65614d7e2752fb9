/* From a layout of equal circles to one cell of a grid for each. docs/algorithm.md has the steps.
 */
#ifndef TPK_TILES_TILES_H
#define TPK_TILES_TILES_H

#include "base/edge.h"
#include "base/geometry.h"

typedef struct tpk_tiling {
    size_t count;
    const vec2 *origin; /* on the map; these give each edge its direction */
    const tpk_edge *edges;
    size_t edge_count;
    bool is_hexagonal;
    double pitch; /* between the centres of circles that touch, and so of tiles */
    uint32_t seed;
} tpk_tiling;

/* Moves each circle to the centre of its tile. False, and nothing moves, if memory is short. */
bool tpk_tile(const tpk_tiling *tiling, vec2 *position, const tpk_allocator *allocator);

#endif
