#include "integration.h"

#include "base/power.h"
#include "simulator/shared/ema.h"
#include "simulator/shared/separation.h"

bool tpk_integrator_init(tpk_integrator *integrator, tpk_problem *problem)
{
    *integrator = (tpk_integrator){
        .problem = problem,
        .gain = TPK_NEW(&problem->arena, double, problem->count),
        .smoothed = TPK_NEW(&problem->arena, vec2, problem->count),
        .before = TPK_NEW(&problem->arena, vec2, problem->count),
    };
    if (problem->arena.failed)
        return false;
    for (size_t i = 0; i < problem->count; i++)
        integrator->gain[i] =
            tpk_power(tpk_radius_or(problem->radius[i], 1e-3), problem->options->size_sensitivity);
    return true;
}

typedef struct move {
    const tpk_integrator *integrator;
    const vec2 *force;
    double ema_weight;
} move;

/* Elastic contacts can double a force in each pass. Only its direction matters by then. */
TPK_INLINE vec2 finite_force(vec2 f)
{
    return (vec2){clamp(f.x, -1e150, 1e150), clamp(f.y, -1e150, 1e150)};
}

TPK_INLINE void step(const move *job, size_t chunk)
{
    const tpk_integrator *integrator = job->integrator;
    tpk_problem *problem = integrator->problem;
    const tpk_span span = tpk_chunk_span(problem->chunks, chunk);
    const double max_step = problem->options->max_step, a = job->ema_weight;
    TPK_INDEPENDENT
    for (size_t i = span.first; i < span.end; i++) {
        vec2 force = finite_force(job->force[i]);
        vec2 raw = scale(force, lesser(1, max_step / (length(force) + 1e-8)) * integrator->gain[i]);
        vec2 smoothed = tpk_ema_mean(integrator->smoothed[i], raw, a);
        integrator->smoothed[i] = smoothed;
        problem->next[i] = add(problem->position[i], smoothed);
    }
    tpk_problem_propose(problem, chunk);
}
TPK_KERNEL(step);

void tpk_integrator_step(tpk_integrator *integrator, const vec2 *force)
{
    tpk_problem *problem = integrator->problem;
    const tpk_options *options = problem->options;
    double a =
        tpk_ema_weight(++integrator->steps, options->step_smoothing_window, options->adaptive_ema);
    TPK_ASSERT(a > 0 && a <= 1);
    tpk_each_chunk(problem, &step_kernel, &(move){integrator, force, a});
    tpk_problem_accept(problem);
    tpk_swap_points(&integrator->before, &problem->next);
    TPK_ASSERT(integrator->before != problem->position && problem->next != problem->position);
}

tpk_status tpk_remove_overlaps(tpk_problem *problem)
{
    for (uint32_t pass = 0; pass < problem->options->overlap_projection_iters; pass++) {
        double worst = 0;
        TPK_TRY(tpk_separation_pass(problem, 1, &worst));
        if (worst < problem->options->overlap_tolerance)
            break;
        tpk_problem_accept(problem);
    }
    return TPK_OK;
}
