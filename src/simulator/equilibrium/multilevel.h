/* The preconditioner's coarse part, which lets a whole region move in one step.
 *
 * The links' Laplacian is coarsened again and again by smoothed aggregation. A gradient is summed
 * up through the levels, each level answers with its own diagonal, and the answers are
 * interpolated back down and added. */
#ifndef TPK_MULTILEVEL_H
#define TPK_MULTILEVEL_H

#include "energy.h"

enum { TPK_PARENTS = 3, TPK_MAX_LEVELS = 28 };

/* How a node is interpolated from the next coarser level. */
typedef struct tpk_parents {
    uint32_t node[TPK_PARENTS];
    float weight[TPK_PARENTS];
} tpk_parents;

typedef struct tpk_child {
    uint32_t node;
    float weight;
} tpk_child;

typedef struct tpk_level {
    size_t count, finer_count;
    tpk_parents *parents; /* of each finer node */
    size_t *first_child;  /* the transpose of that; count + 1 offsets */
    tpk_child *child;
    float *compliance;
    vec2f *value;
} tpk_level;

typedef struct tpk_multilevel {
    const tpk_executor *executor;
    tpk_arena *arena;
    size_t depth; /* at least 1 */
    tpk_level level[TPK_MAX_LEVELS];
} tpk_multilevel;

/* For the energy's current terms. `multilevel` is zeroed or was released. False if memory is
 * short. */
bool tpk_multilevel_build(tpk_multilevel *multilevel, const tpk_energy *energy);

void tpk_multilevel_release(tpk_multilevel *multilevel);
void tpk_multilevel_relocate(tpk_multilevel *multilevel, const tpk_relocation *to);

/* Leaves the answer to a gradient in the first level, for tpk_interpolate(). */
void tpk_multilevel_solve(tpk_multilevel *multilevel, const vec2f *gradient);

TPK_INLINE vec2f tpk_interpolate(const tpk_level *level, size_t finer_node)
{
    const tpk_parents *parents = &level->parents[finer_node];
    vec2f sum = scalef(level->value[parents->node[0]], parents->weight[0]);
    for (size_t k = 1; k < TPK_PARENTS; k++)
        sum = add_scaled(sum, parents->weight[k], level->value[parents->node[k]]);
    return sum;
}

#endif
