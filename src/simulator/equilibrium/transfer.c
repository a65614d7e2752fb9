/* Applying the levels that multilevel.c builds: one pass from fine to coarse, and one back. */
#include "multilevel.h"

enum { NODES_PER_CHUNK = 64 };

typedef struct transfer {
    const tpk_level *level, *coarser;
    const vec2f *finer;
    tpk_chunks chunks;
} transfer;

TPK_INLINE void sum_children(const transfer *job, size_t chunk)
{
    const tpk_level *level = job->level;
    const tpk_span span = tpk_chunk_span(job->chunks, chunk);
    for (size_t i = span.first; i < span.end; i++) {
        const tpk_child *child = level->child + level->first_child[i];
        const tpk_child *end = level->child + level->first_child[i + 1];
        vec2f even = {0, 0}, odd = {0, 0};
        for (; child + 1 < end; child += 2) {
            even = add_scaled(even, child[0].weight, job->finer[child[0].node]);
            odd = add_scaled(odd, child[1].weight, job->finer[child[1].node]);
        }
        if (child < end)
            even = add_scaled(even, child->weight, job->finer[child->node]);
        level->value[i] = add_scaled(even, 1, odd);
    }
}
TPK_KERNEL(sum_children);

TPK_INLINE void solve_and_interpolate(const transfer *job, size_t chunk)
{
    const tpk_level *level = job->level;
    const tpk_span span = tpk_chunk_span(job->chunks, chunk);
    for (size_t i = span.first; i < span.end; i++) {
        vec2f from_above = job->coarser ? tpk_interpolate(job->coarser, i) : (vec2f){0, 0};
        level->value[i] = add_scaled(from_above, level->compliance[i], level->value[i]);
    }
}
TPK_KERNEL(solve_and_interpolate);

static void run_transfer(const tpk_multilevel *multilevel, const tpk_kernel *kernel, transfer job)
{
    job.chunks = (tpk_chunks){.items = job.level->count,
                              .size = NODES_PER_CHUNK,
                              .count = (job.level->count + NODES_PER_CHUNK - 1) / NODES_PER_CHUNK};
    tpk_execute(multilevel->executor, kernel, &job, job.chunks.count);
}

void tpk_multilevel_solve(tpk_multilevel *multilevel, const vec2f *gradient)
{
    const tpk_level *level = multilevel->level;
    for (size_t k = 0; k < multilevel->depth; k++)
        run_transfer(multilevel, &sum_children_kernel,
                     (transfer){.level = &level[k], .finer = k ? level[k - 1].value : gradient});
    for (size_t k = multilevel->depth; k-- > 0;)
        run_transfer(multilevel, &solve_and_interpolate_kernel,
                     (transfer){.level = &level[k],
                                .coarser = k + 1 < multilevel->depth ? &level[k + 1] : NULL});
}
