/* Pairs of circles, arranged so that each chunk can be worked on alone.
 *
 * A chunk lists every pair that has a circle in it, that circle first. An inner pair acts on both
 * its circles. A border pair acts on its first only, and the other chunk lists it again, reversed.
 *
 * Kernels take pairs in batches: gather the differences, compute in a loop that vectorises, and
 * scatter the results. */
#ifndef TPK_PAIRS_H
#define TPK_PAIRS_H

#include "base/kernel.h"
#include "base/relocation.h"
#include "input.h"

enum { TPK_BATCH = 256 };

typedef struct tpk_pair {
    uint32_t i, j;
} tpk_pair;

typedef struct tpk_pair_list {
    tpk_pair *pair;
    size_t inner, count; /* the inner pairs come first */
} tpk_pair_list;

typedef struct tpk_batch {
    const tpk_pair *pair;
    size_t start, count; /* within the list */
    bool inner;
} tpk_batch;

TPK_INLINE tpk_batch tpk_batch_at(const tpk_pair_list *list, size_t start)
{
    bool inner = start < list->inner;
    size_t count = fewer((inner ? list->inner : list->count) - start, TPK_BATCH);
    return (tpk_batch){count ? list->pair + start : NULL, start, count, inner};
}

#define TPK_EACH_BATCH(batch, list)                                                                \
    for (tpk_batch batch = tpk_batch_at(list, 0); (batch).count;                                   \
         (batch) = tpk_batch_at(list, (batch).start + (batch).count))

/* delta = point[j] - point[i] */
TPK_INLINE void tpk_gather(tpk_batch batch, const vec2 *restrict point, vec2 *restrict delta)
{
    for (size_t k = 0; k < batch.count; k++)
        delta[k] = subtract(point[batch.pair[k].j], point[batch.pair[k].i]);
}

/* Adds each push to sum[j] and takes it from sum[i]. */
TPK_INLINE void tpk_scatter(tpk_batch batch, const vec2 *restrict push, vec2 *restrict sum)
{
    for (size_t k = 0; k < batch.count; k++) {
        tpk_pair pair = batch.pair[k];
        sum[pair.i] = subtract(sum[pair.i], push[k]);
        if (batch.inner)
            sum[pair.j] = add(sum[pair.j], push[k]);
    }
}

/* A fixed set of edges as pair lists. Data about them goes in arrays parallel to `pair`. */
typedef struct tpk_graph {
    tpk_pair_list *list; /* for each chunk */
    tpk_pair *pair;      /* all the lists, end to end */
    uint32_t *edge;      /* which edge each pair came from */
    size_t size;
} tpk_graph;

/* False if memory is short. */
bool tpk_graph_init(tpk_graph *graph, tpk_arena *arena, tpk_chunks chunks, const tpk_edge *edges,
                    size_t count);

void tpk_graph_relocate(tpk_graph *graph, tpk_chunks chunks, const tpk_relocation *to);

/* Where a batch's data begins in the parallel arrays. */
TPK_INLINE size_t tpk_graph_offset(const tpk_graph *graph, tpk_batch batch)
{
    return (size_t)(batch.pair - graph->pair);
}

#endif
