/* An edge much longer than the others at both its ends, as from France to Brazil, is an exclave's.
 * A land is what the other edges connect. Layouts keep each land in one piece, but must not draw
 * continents together for that. */
#ifndef TPK_EXCLAVES_H
#define TPK_EXCLAVES_H

#include "base/edge.h"
#include "base/geometry.h"

typedef struct tpk_exclaves {
    const vec2 *site;
    double *closeness; /* the mean of 1 / length over each region's edges */
} tpk_exclaves;

/* `site` must outlive the result. False if memory is short. */
bool tpk_exclaves_init(tpk_exclaves *exclaves, tpk_arena *arena, const vec2 *site, size_t count,
                       const tpk_edge *edges, size_t edge_count);

/* Over 1 for an exclave's edge. */
double tpk_remoteness(const tpk_exclaves *exclaves, uint32_t i, uint32_t j);

static inline bool tpk_is_exclave_edge(const tpk_exclaves *exclaves, uint32_t i, uint32_t j)
{
    return tpk_remoteness(exclaves, i, j) > 1;
}

#endif
