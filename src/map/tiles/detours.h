/* How many links lie between two nodes of a land, at least. Two coasts that a long way round parts,
 * as it does Spain and Morocco, have a sea between them. */
#ifndef TPK_TILES_DETOURS_H
#define TPK_TILES_DETOURS_H

#include <stdlib.h>

#include "land.h"

enum { TPK_LANDMARKS = 8 };

/* A node's links to each of a few nodes that are far apart. */
typedef struct tpk_hops {
    int32_t to[TPK_LANDMARKS];
} tpk_hops;

/* For each node. NULL if memory is short. */
const tpk_hops *tpk_count_hops(const tpk_land *land, tpk_arena *arena);

/* By the triangle inequality. */
static inline int32_t tpk_least_detour(const tpk_hops *a, const tpk_hops *b)
{
    int32_t most = 0;
    for (size_t k = 0; k < TPK_LANDMARKS; k++) {
        const int32_t difference = abs(a->to[k] - b->to[k]);
        most = difference > most ? difference : most;
    }
    return most;
}

#endif
