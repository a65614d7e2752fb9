/* Simulated annealing, as mosaics and tile maps share it. A change is accepted if it raises the
 * energy by less than a random allowance, which shrinks with the temperature. Attempts share no
 * memory that changes, so they run side by side and give the same bits on any number of threads. */
#ifndef TPK_TILES_ANNEALING_H
#define TPK_TILES_ANNEALING_H

#include "base/random.h"
#include "tiles.h"

enum { TPK_MOST_ATTEMPTS = 4 };

/* What every step of the work needs. */
typedef struct tpk_tile_work {
    uint64_t seed;
    const tpk_executor *executor;
    tpk_progress *progress;
    double share; /* of all the work, that this frame stands for */
    tpk_arena *arena;
} tpk_tile_work;

static inline bool tpk_goes_on(const tpk_tile_work *work)
{
    return !work->arena->failed && !work->progress->is_cancelled;
}

/* Adds a share of the frame's work to what is done, and tells the observer. */
void tpk_report_work(const tpk_tile_work *work, double share);

/* Tries a move for each node or cell. It must not allocate. `key` is that of the next random
 * number, and `phase` goes from 0 to 1. */
typedef void tpk_sweep_fn(void *attempt, uint64_t *key, double phase, double temperature);

typedef struct tpk_annealing {
    tpk_sweep_fn *sweep;
    void *attempt[TPK_MOST_ATTEMPTS];
    size_t attempts, sweeps, moves_per_sweep;
    double first_temperature, last_temperature;
    double share; /* of the frame's work */
} tpk_annealing;

/* How many are best for so many sweeps in all. */
size_t tpk_attempts_for(double sweeps);

/* Ends early if the observer cancels. */
void tpk_anneal(const tpk_annealing *run, const tpk_tile_work *work);

/* Nearly exponential with a mean of 1.4, from the low 24 bits: a base-2 logarithm by straight
 * lines, since libm's differs between platforms. */
static inline double tpk_random_exponential(uint64_t bits)
{
    double whole = 0, u = (double)((bits & 0xffffff) + 1) / 0x1p24;
    while (u < 0.5) {
        u *= 2;
        whole++;
    }
    return whole + 2 * (1 - u);
}

#endif
