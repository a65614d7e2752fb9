/* The ground round some circles or squares, sampled on a square lattice.
 *
 * A node belongs to the symbol whose rim is nearest, unless it is in the sea. The sea is a union of
 * empty discs that stop just short of the symbols: the wide discs that can come in from outside,
 * and those of any width between groups that have no
 * border there on the map. So the coast closes bays and holes, but not straits. */
#ifndef TPK_TERRITORY_GROUND_H
#define TPK_TERRITORY_GROUND_H

#include "base/order.h"
#include "distance_field.h"
#include "network.h"

enum { TPK_GROUND_RIM = 4 }; /* cells beyond the bounds, which are all sea */

/* In the map's units. */
typedef struct tpk_ground_scale {
    double cell, bay_radius, shore;
} tpk_ground_scale;

typedef struct tpk_ground {
    const tpk_grouped_symbols *symbols;
    const tpk_site *site; /* the symbol of each shape of `land` */
    vec2 origin;          /* of the lattice, on the map */
    tpk_ground_scale scale;
    tpk_distance_field land, sea;
    int32_t *group;  /* of each node; TPK_NO_GROUP in the sea */
    uint32_t *piece; /* of each node: the first of those that hang together with it */
} tpk_ground;

/* For the symbols at these sites. The bounds have a bay's radius to spare on every side. False if
 * memory is short. */
bool tpk_ground_init(tpk_ground *ground, tpk_arena *arena, const tpk_grouped_symbols *symbols,
                     const tpk_site *site, size_t count, box bounds, tpk_ground_scale scale);

/* In ground_sides.c. */
void tpk_add_ground_sides(tpk_network *network, const tpk_ground *ground, tpk_arena *scratch);

#endif
