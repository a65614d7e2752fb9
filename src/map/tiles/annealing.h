/* Simulated annealing, as mosaics and tile maps share it. A change is accepted if it raises the
 * energy by less than a random allowance, which shrinks with the temperature. */
#ifndef TPK_TILES_ANNEALING_H
#define TPK_TILES_ANNEALING_H

#include "base/arena.h"
#include "base/random.h"
#include "topopack_map.h"

typedef struct tpk_progress {
    tpk_map_observer_fn observer; /* may be NULL */
    void *user;
    double done; /* as a share of all the work */
    size_t moves_unreported;
    bool is_cancelled;
} tpk_progress;

typedef struct tpk_annealing {
    uint64_t key; /* of the next random number */
    tpk_progress *progress;
    double share; /* of all the work, that this run stands for */
    size_t sweeps;
    double first_temperature, last_temperature;
} tpk_annealing;

/* `phase` goes from 0 to 1. Returns the number of moves that it tried. */
typedef size_t tpk_sweep_fn(void *state, uint64_t *key, double phase, double temperature);

/* Ends early if memory is short, or the observer cancels. */
void tpk_anneal(tpk_annealing run, tpk_sweep_fn *sweep, void *state, const tpk_arena *arena);

/* Notes work that was done. */
void tpk_report_moves(tpk_progress *progress, size_t moves, double share);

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

/* For a link that spans `apart`, of length d above 0. It follows the angle from the bearing, in
 * radians, and then rises faster. */
static inline double tpk_turn_cost(vec2 apart, double d, vec2 bearing)
{
    const double chord = sqrt(greater(2 - 2 * dot(apart, bearing) / d, 0));
    return chord * (1 + chord / 4);
}

#endif
