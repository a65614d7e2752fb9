#include "scaling.h"

#include "close_pairs.h"

TPK_INLINE void find_tightest(tpk_problem *problem, size_t chunk)
{
    const tpk_near *nearby = &problem->broadphase.nearby[chunk];
    const double coincident = problem->coincident;
    const uint32_t shape = problem->options->shape;
    double tightest = 1;
    TPK_EACH_BATCH (batch, &nearby->list) {
        tpk_close close;
        tpk_find_close(&problem->broadphase, batch, problem->position, 1, &close, shape);
        for (size_t k = 0; k < close.batch.count; k++) {
            const double d = tpk_norm(close.delta[k], shape);
            tightest = greater(tightest, d > coincident ? close.touch[k] / d : 1);
        }
    }
    problem->outcome[chunk] = tightest;
}
TPK_KERNEL(find_tightest);

tpk_status tpk_required_expansion(tpk_problem *problem, double *factor)
{
    TPK_TRY(tpk_problem_find_pairs(problem));
    tpk_each_chunk(problem, &find_tightest_kernel, problem);
    *factor = tpk_peak(problem->outcome, problem->chunks.count);
    return TPK_OK;
}

void tpk_expand(tpk_problem *problem, vec2 centre, double factor)
{
    TPK_ASSERT(factor >= 1);
    if (factor == 1)
        return;
    for (size_t i = 0; i < problem->count; i++)
        problem->position[i] = scale_about(centre, problem->position[i], factor);
    tpk_problem_rearranged(problem);
}
