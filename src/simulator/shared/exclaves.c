#include "exclaves.h"

static const double LONGEST_ORDINARY = 2.5; /* over the edges around it */

static const double LEAST_LENGTH = 1e-100;

bool tpk_exclaves_init(tpk_exclaves *exclaves, tpk_arena *arena, const vec2 *site, size_t count,
                       const tpk_edge *edges, size_t edge_count)
{
    double *closeness = TPK_NEW(arena, double, count);
    uint32_t *degree = TPK_NEW(arena, uint32_t, count);
    if (!closeness || !degree)
        return false;
    for (size_t k = 0; k < edge_count; k++) {
        const uint32_t i = edges[k].i, j = edges[k].j;
        const double per_length = 1 / greater(distance(site[i], site[j]), LEAST_LENGTH);
        closeness[i] += (per_length - closeness[i]) / ++degree[i];
        closeness[j] += (per_length - closeness[j]) / ++degree[j];
    }
    tpk_arena_give_back(arena, degree);
    *exclaves = (tpk_exclaves){site, closeness};
    return true;
}

double tpk_remoteness(const tpk_exclaves *exclaves, uint32_t i, uint32_t j)
{
    return distance(exclaves->site[i], exclaves->site[j]) *
           lesser(exclaves->closeness[i], exclaves->closeness[j]) / LONGEST_ORDINARY;
}
