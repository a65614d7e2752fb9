#include "annealing.h"

enum { MOVES_BETWEEN_REPORTS = 100000 };

void tpk_report_moves(tpk_progress *progress, size_t moves, double share)
{
    progress->done += share;
    progress->moves_unreported += moves;
    if (!progress->observer || progress->moves_unreported < MOVES_BETWEEN_REPORTS)
        return;
    progress->moves_unreported = 0;
    if (!progress->is_cancelled)
        progress->is_cancelled = progress->observer(progress->user, lesser(progress->done, 1)) != 0;
}

void tpk_anneal(tpk_annealing run, tpk_sweep_fn *sweep, void *state, const tpk_arena *arena)
{
    for (size_t k = 1; k <= run.sweeps && !arena->failed && !run.progress->is_cancelled; k++) {
        const double phase = (double)k / (double)run.sweeps;
        const size_t moves =
            sweep(state, &run.key, phase,
                  run.first_temperature + (run.last_temperature - run.first_temperature) * phase);
        tpk_report_moves(run.progress, moves, run.share / (double)run.sweeps);
    }
}
