/* For each node of a square lattice, the shape whose rim is nearest. Each shape marks the nodes
 * that it covers, and two sweeps hand those marks on to the rest (Danielsson's method). Lengths
 * are in cells, and node (0, 0) is the origin. */
#ifndef TPK_DISTANCE_FIELD_H
#define TPK_DISTANCE_FIELD_H

#include "base/arena.h"
#include "base/geometry.h"

#define TPK_NO_SHAPE UINT32_MAX

typedef struct tpk_round_shape {
    vec2 centre;
    double radius;
} tpk_round_shape;

typedef struct tpk_distance_field {
    size_t columns, rows;
    tpk_round_shape *shapes;
    size_t shape_count;
    bool are_squares;
    uint32_t *nearest; /* of each node, row by row */
    float *distance;   /* to that shape's rim; negative within it */
} tpk_distance_field;

/* With no shape yet. False if memory is short. */
bool tpk_field_init(tpk_distance_field *field, tpk_arena *arena, size_t columns, size_t rows);

double tpk_distance_to(const tpk_distance_field *field, uint32_t shape, vec2 p);

/* Makes the shape a node's nearest, if it is nearer than the one that the node has. */
void tpk_offer_shape(tpk_distance_field *field, size_t column, size_t row, uint32_t shape);

/* Follows the offers. */
void tpk_spread_shapes(tpk_distance_field *field);

#endif
