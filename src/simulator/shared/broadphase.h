/* The pairs of circles that are close enough to matter.
 *
 * The lists include a margin round each circle, so they hold until some circle has moved farther
 * than its margin. They never grow quadratically: where they would, the margin is given up, and
 * if that is not enough the layout is reported as crowded. */
#ifndef TPK_BROADPHASE_H
#define TPK_BROADPHASE_H

#include "base/executor.h"
#include "base/tree.h"
#include "distance.h"
#include "pairs.h"

typedef struct tpk_near {
    tpk_pair_list list;
    size_t capacity;
    enum { TPK_NEAR_PENDING, TPK_NEAR_LISTED, TPK_NEAR_FULL, TPK_NEAR_SCATTERED } state;
    bool outrun;
} tpk_near;

typedef struct tpk_broadphase {
    tpk_arena *arena;
    const tpk_executor *executor;
    tpk_chunks chunks;
    tpk_near *nearby; /* for each chunk */

    const double *size; /* pairs touch at size[i] + size[j] ... */
    uint32_t shape;
    double range;        /* ... and are wanted up to this many times that distance */
    double margin;       /* for a circle of size 1 */
    double margin_share; /* the share of the margin that the lists can afford */

    vec2 *anchor;  /* the positions that the lists were made for */
    double *reach; /* the wanted range, and the leeway that the margin adds */
    tpk_tree tree;
    tpk_site *order; /* only once the circles' own order has stopped being spatial */
    bool valid;
    size_t builds;
} tpk_broadphase;

typedef enum tpk_listing { TPK_LISTED, TPK_CROWDED, TPK_NO_ROOM } tpk_listing;

/* False if memory is short. */
bool tpk_broadphase_init(tpk_broadphase *broadphase, tpk_arena *arena, const tpk_executor *executor,
                         tpk_chunks chunks);

void tpk_broadphase_relocate(tpk_broadphase *broadphase, const tpk_relocation *to);

/* Says what to list. `size` must outlive its use, and this must be called again if it changes. */
void tpk_broadphase_want(tpk_broadphase *broadphase, const double *size, double range,
                         double margin);

/* Rebuilds the lists unless they still hold. */
tpk_listing tpk_broadphase_update(tpk_broadphase *broadphase, const vec2 *position);

/* Whoever moves circles calls one of these two. */
TPK_INLINE void tpk_broadphase_invalidate(tpk_broadphase *broadphase) { broadphase->valid = false; }

TPK_INLINE void tpk_broadphase_track(tpk_broadphase *broadphase, size_t chunk, const vec2 *position)
{
    const tpk_span span = tpk_chunk_span(broadphase->chunks, chunk);
    const vec2 *anchor = broadphase->anchor;
    const double *reach = broadphase->reach, *size = broadphase->size, range = broadphase->range;
    int64_t outrun = 0;
    if (!broadphase->valid || broadphase->nearby[chunk].outrun)
        return;
    for (size_t i = span.first; i < span.end; i++) {
        vec2 moved = subtract(position[i], anchor[i]);
        outrun += dot(moved, moved) > square(reach[i] - size[i] * range);
    }
    if (outrun)
        broadphase->nearby[chunk].outrun = true;
}

#endif
