#include "expansion.h"

#include "simulator/shared/scaling.h"
#include "simulator/shared/separation.h"

tpk_status tpk_expansion_iterate(tpk_problem *problem, vec2 centroid, bool *resolved)
{
    const tpk_options *options = problem->options;
    if (tpk_may_expand(problem)) {
        double required = 1;
        TPK_TRY(tpk_required_expansion(problem, &required));
        TPK_ASSERT(required >= 1);
        double aim = lesser(required, options->max_expansion_factor);
        tpk_expand(problem, centroid, 1 + options->global_step_fraction * (aim - 1));
    }
    double worst = 0;
    TPK_TRY(tpk_separation_pass(problem, options->local_step_fraction, &worst));
    tpk_problem_accept(problem);
    *resolved = worst < options->overlap_tolerance;
    return TPK_OK;
}
