#include "scaling.h"

TPK_INLINE void find_tightest(tpk_problem *problem, size_t chunk)
{
    const tpk_near *nearby = &problem->broadphase.nearby[chunk];
    const double coincident = problem->coincident;
    const uint32_t shape = problem->options->shape;
    double tightest = 1;
    TPK_EACH_BATCH (batch, &nearby->list) {
        vec2 delta[TPK_BATCH];
        double ratio[TPK_BATCH];
        tpk_gather(batch, problem->position, delta);
        for (size_t k = 0; k < batch.count; k++) {
            double d = tpk_norm(delta[k], shape),
                   needed = nearby->touch[batch.start + k] / greater(d, coincident);
            ratio[k] = d > coincident ? needed : 1;
        }
        tightest = greater(tightest, tpk_peak(ratio, batch.count));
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
    if (factor == 1)
        return;
    for (size_t i = 0; i < problem->count; i++)
        problem->position[i] = scale_about(centre, problem->position[i], factor);
    tpk_problem_rearranged(problem);
}
