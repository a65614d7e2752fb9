#include "motion.h"

#include "ema.h"

bool tpk_statistics_init(tpk_statistics *statistics, tpk_problem *problem)
{
    *statistics = (tpk_statistics){
        .problem = problem,
        .mean = TPK_NEW(&problem->arena, vec2, problem->count),
        .variance = TPK_NEW(&problem->arena, double, problem->count),
        .share = TPK_NEW(&problem->arena, tpk_motion, problem->chunks.count),
    };
    return !problem->arena.failed;
}

typedef struct observation {
    const tpk_statistics *statistics;
    const vec2 *before;
    double ema_weight;
} observation;

TPK_INLINE void observe(const observation *job, size_t chunk)
{
    const tpk_statistics *s = job->statistics;
    const tpk_span span = tpk_chunk_span(s->problem->chunks, chunk);
    const size_t count = span.end - span.first;
    const double a = job->ema_weight;
    double drift[TPK_MAX_CHUNK], jitter[TPK_MAX_CHUNK], step[TPK_MAX_CHUNK];
    TPK_INDEPENDENT
    for (size_t k = 0; k < count; k++) {
        size_t i = span.first + k;
        vec2 moved = subtract(s->problem->position[i], job->before[i]);
        double variance = tpk_ema_variance(s->variance[i], s->mean[i], moved, a);
        vec2 mean = tpk_ema_mean(s->mean[i], moved, a);
        s->variance[i] = variance;
        s->mean[i] = mean;
        const double per_radius = 1 / tpk_radius_or(s->problem->radius[i], 1);
        drift[k] = length(mean) * per_radius;
        jitter[k] = sqrt(variance) * per_radius;
        step[k] = length(moved);
    }
    s->share[chunk] =
        (tpk_motion){tpk_sum(drift, count), tpk_sum(jitter, count), tpk_sum(step, count)};
}
TPK_KERNEL(observe);

tpk_motion tpk_statistics_update(tpk_statistics *statistics, const vec2 *before)
{
    const tpk_problem *problem = statistics->problem;
    const tpk_options *options = problem->options;
    double a =
        tpk_ema_weight(++statistics->steps, options->convergence_window, options->adaptive_ema);
    tpk_each_chunk(problem, &observe_kernel, &(observation){statistics, before, a});
    tpk_motion sum = {0};
    for (size_t chunk = 0; chunk < problem->chunks.count; chunk++) {
        sum.drift += statistics->share[chunk].drift;
        sum.jitter += statistics->share[chunk].jitter;
        sum.mean_step += statistics->share[chunk].mean_step;
    }
    const double count = (double)problem->count;
    return (tpk_motion){sum.drift / count, sum.jitter / count, sum.mean_step / count};
}
