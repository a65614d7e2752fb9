#include "annealing.h"

enum { MOVES_BETWEEN_REPORTS = 30000, LEAST_REPORTS = 10 };
static const double SWEEPS_PER_ATTEMPT = 800; /* with fewer, one longer attempt does better */

void tpk_report_work(const tpk_tile_work *work, double share)
{
    tpk_progress *progress = work->progress;
    progress->done += share * work->share;
    if (progress->observer && !progress->is_cancelled)
        progress->is_cancelled = progress->observer(progress->user, lesser(progress->done, 1)) != 0;
}

size_t tpk_attempts_for(double sweeps)
{
    size_t attempts = TPK_MOST_ATTEMPTS;
    while (attempts > 1 && sweeps < SWEEPS_PER_ATTEMPT * (double)attempts)
        attempts /= 2;
    return attempts;
}

/* The sweeps between two reports. */
typedef struct stretch {
    const tpk_annealing *run;
    tpk_span sweeps;
    uint64_t key[TPK_MOST_ATTEMPTS];
} stretch;

TPK_INLINE void sweep_attempt(stretch *job, size_t attempt)
{
    const tpk_annealing *run = job->run;
    uint64_t key = job->key[attempt];
    for (size_t k = job->sweeps.first; k < job->sweeps.end; k++) {
        const double phase = (double)(k + 1) / (double)run->sweeps;
        run->sweep(run->attempt[attempt], &key, phase,
                   run->first_temperature +
                       (run->last_temperature - run->first_temperature) * phase);
    }
    job->key[attempt] = key;
}
TPK_KERNEL(sweep_attempt);

void tpk_anneal(const tpk_annealing *run, const tpk_tile_work *work)
{
    TPK_ASSERT(run->attempts <= TPK_MOST_ATTEMPTS);
    stretch job = {.run = run};
    for (size_t k = 0; k < run->attempts; k++)
        job.key[k] = tpk_hash(work->seed + k);
    const size_t length =
        1 + fewer(MOVES_BETWEEN_REPORTS / (run->moves_per_sweep + 1), run->sweeps / LEAST_REPORTS);
    while (job.sweeps.end < run->sweeps && tpk_goes_on(work)) {
        job.sweeps = (tpk_span){job.sweeps.end, fewer(job.sweeps.end + length, run->sweeps)};
        tpk_execute_long_tasks(work->executor, &sweep_attempt_kernel, &job, run->attempts);
        tpk_report_work(work, run->share * (double)(job.sweeps.end - job.sweeps.first) /
                                  (double)run->sweeps);
    }
}
