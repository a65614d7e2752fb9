#include "motion.h"

#include "ema.h"

bool tpk_statistics_init(tpk_statistics *statistics, tpk_problem *problem, size_t most_chunks)
{
    const tpk_chunks chunks = problem->chunks;
    const size_t stride = (chunks.count - 1) / most_chunks + 1,
                 watched = (chunks.count - 1) / stride + 1;
    const size_t room = fewer(watched * chunks.size, problem->count);
    *statistics = (tpk_statistics){
        .problem = problem,
        .stride = stride,
        .watched = watched,
        .mean = TPK_NEW(&problem->arena, vec2, room),
        .variance = TPK_NEW(&problem->arena, double, room),
        .share = TPK_NEW(&problem->arena, tpk_motion, watched),
    };
    return !problem->arena.failed;
}

void tpk_statistics_relocate(tpk_statistics *statistics, const tpk_relocation *to)
{
    TPK_RELOCATE(to, statistics->problem);
    TPK_RELOCATE(to, statistics->mean);
    TPK_RELOCATE(to, statistics->variance);
    TPK_RELOCATE(to, statistics->share);
}

typedef struct observation {
    const tpk_statistics *statistics;
    const vec2 *before;
    double ema_weight;
} observation;

TPK_INLINE void observe(const observation *job, size_t number)
{
    const tpk_statistics *s = job->statistics;
    const tpk_span span = tpk_chunk_span(s->problem->chunks, number * s->stride);
    const size_t count = span.end - span.first;
    const double a = job->ema_weight;
    double drift[TPK_MAX_CHUNK], jitter[TPK_MAX_CHUNK], step[TPK_MAX_CHUNK];
    TPK_INDEPENDENT
    for (size_t k = 0; k < count; k++) {
        const size_t i = span.first + k, own = number * s->problem->chunks.size + k;
        vec2 moved = subtract(s->problem->position[i], job->before[i]);
        double variance = tpk_ema_variance(s->variance[own], s->mean[own], moved, a);
        vec2 mean = tpk_ema_mean(s->mean[own], moved, a);
        s->variance[own] = variance;
        s->mean[own] = mean;
        const double per_radius = 1 / tpk_radius_or(s->problem->radius[i], 1);
        drift[k] = length(mean) * per_radius;
        jitter[k] = sqrt(variance) * per_radius;
        step[k] = length(moved);
    }
    s->share[number] =
        (tpk_motion){tpk_sum(drift, count), tpk_sum(jitter, count), tpk_sum(step, count)};
}
TPK_KERNEL(observe);

tpk_motion tpk_statistics_update(tpk_statistics *statistics, const vec2 *before)
{
    const tpk_problem *problem = statistics->problem;
    const tpk_options *options = problem->options;
    double a =
        tpk_ema_weight(++statistics->steps, options->convergence_window, options->adaptive_ema);
    tpk_execute(problem->executor, &observe_kernel, &(observation){statistics, before, a},
                statistics->watched);
    tpk_motion sum = {0};
    double count = 0;
    for (size_t number = 0; number < statistics->watched; number++) {
        const tpk_span span = tpk_chunk_span(problem->chunks, number * statistics->stride);
        count += (double)(span.end - span.first);
        sum.drift += statistics->share[number].drift;
        sum.jitter += statistics->share[number].jitter;
        sum.mean_step += statistics->share[number].mean_step;
    }
    return (tpk_motion){sum.drift / count, sum.jitter / count, sum.mean_step / count};
}
