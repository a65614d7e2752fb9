/* The energy of the links, which tile maps and mosaics share. A spring keeps a link's direction and
 * its length, whether it crosses a border or water. Springs stand in blocks, so that one pass over
 * a node's links is a few vector operations. */
#ifndef TPK_TILES_SPRINGS_H
#define TPK_TILES_SPRINGS_H

#include "annealing.h"
#include "base/single.h"
#include "graph.h"

/* Of a link whose ends are d apart and turned by an angle a, for t = 1 - cos(a):
 *
 *   turn * (root(t) * chord + t * (1 + steepness * t))
 *   + too_short * (least - d), if that is above 0
 *   + too_long * x * (1 + stiffening * x), for x = d - most, if that is above 0
 *   + touch, if the two ends are cells that share a side */
typedef struct tpk_spring {
    double turn, least, too_short, most, too_long, touch;
} tpk_spring;

typedef struct tpk_spring_shape {
    float chord, steepness, stiffening;
} tpk_spring_shape;

typedef struct tpk_spring_block {
    uint32_t other[TPK_LANES];
    float bearing_x[TPK_LANES], bearing_y[TPK_LANES], turn[TPK_LANES];
    float least[TPK_LANES], too_short[TPK_LANES], most[TPK_LANES], too_long[TPK_LANES];
    float touch[TPK_LANES];
} tpk_spring_block;

typedef struct tpk_springs {
    const tpk_tile_graph *graph;
    tpk_spring_shape shape;
    size_t *first_block; /* of each node, and one more */
    tpk_spring_block *block;
    tpk_task *weigh; /* for the instruction set in use */
} tpk_springs;

/* All are slack. False if memory is short. */
bool tpk_springs_init(tpk_springs *springs, const tpk_tile_graph *graph, tpk_spring_shape shape,
                      const tpk_tile_work *work);

/* At one end of a link. The other end needs the same. */
void tpk_set_spring(const tpk_springs *springs, uint32_t node, size_t link, tpk_spring spring);

double tpk_energy_of_springs(const tpk_springs *springs, const vec2f *place);

/* The rise in energy if one node went to another place. */
float tpk_cost_of_moving(const tpk_springs *springs, const vec2f *place, uint32_t node, vec2f to);

#endif
