#include "separation.h"

typedef struct pass {
    tpk_problem *problem;
    double fraction;
} pass;

TPK_INLINE void separate(const pass *job, size_t chunk)
{
    tpk_problem *problem = job->problem;
    const tpk_near *nearby = &problem->broadphase.nearby[chunk];
    tpk_copy_span(tpk_chunk_span(problem->chunks, chunk), problem->position, problem->next);
    double worst = 0;
    TPK_EACH_BATCH (batch, &nearby->list) {
        double overlap[TPK_BATCH];
        vec2 push[TPK_BATCH];
        tpk_close close;
        tpk_find_close(&problem->broadphase, batch, problem->position, 1, &close, TPK_SHAPE_CIRCLE);
        tpk_find_pushes(problem, &close, 1, job->fraction / 2, 0, overlap, push, TPK_SHAPE_CIRCLE);
        tpk_scatter(close.batch, push, problem->next);
        worst = greater(worst, tpk_peak(overlap, close.batch.count));
    }
    problem->outcome[chunk] = worst;
    tpk_problem_propose(problem, chunk);
}
TPK_KERNEL(separate);

tpk_status tpk_separation_pass(tpk_problem *problem, double fraction, double *worst)
{
    TPK_TRY(tpk_problem_find_pairs(problem));
    tpk_each_chunk(problem, &separate_kernel, &(pass){problem, fraction});
    *worst = tpk_peak(problem->outcome, problem->chunks.count);
    return TPK_OK;
}
