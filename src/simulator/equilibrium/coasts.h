/* How far apart two circles should stand when water parts them.
 *
 * A layout shrinks thinly peopled land and enlarges crowded land. Water within a few regions'
 * widths of a coast takes that coast's scale, so that a near island follows it. Open water keeps
 * the scale of the whole map, so that continents keep their places. */
#ifndef TPK_COASTS_H
#define TPK_COASTS_H

#include "model.h"
#include "simulator/shared/exclaves.h"

/* Sums over a circle's edges, but for those of exclaves. */
typedef struct tpk_shore {
    double on_map, in_layout; /* their lengths */
    uint32_t edges;
} tpk_shore;

typedef struct tpk_coasts {
    const tpk_energy_model *model;
    const tpk_problem *problem;
    tpk_shore *shore;        /* of each circle */
    uint32_t *part;          /* of each circle: the lowest that edges connect it to */
    double *shortest_tether; /* of each part, on the map */
} tpk_coasts;

/* False if memory is short. */
bool tpk_coasts_init(tpk_coasts *coasts, tpk_arena *arena, const tpk_energy_model *model,
                     const tpk_problem *problem, const tpk_exclaves *exclaves);

/* For each circle a number that those of one part share, as do all circles without an edge. NULL if
 * that is the same for all, or if memory is short. */
uint32_t *tpk_number_coasts(const tpk_coasts *coasts, tpk_arena *arena);

/* Every tether is noted before any is weighed. */
void tpk_note_tether(tpk_coasts *coasts, tpk_pair pair);

/* 1 for an island's shortest tether, and less for longer ones, whose ends the land between may
 * have carried anywhere. */
double tpk_tether_weight(const tpk_coasts *coasts, tpk_pair pair);

/* The distance at which two circles are not read as neighbours. */
double tpk_least_over_water(const tpk_coasts *coasts, tpk_pair pair);

/* Between the centres. `water` is its width on the map, or HUGE_VAL if that is not known. */
double tpk_length_over_water(const tpk_coasts *coasts, tpk_pair pair, double water);

#endif
