/* The end of a run: removing the last overlaps while moving the circles as little as it can.
 *
 * Plain separation passes carry a push one circle further each time, and only approach the
 * touching distance. Momentum carries it across a jam, and aiming slightly beyond touching ends
 * the approach. The passes come in rounds. After a round that did not finish, a free layout is
 * expanded if little is needed, and at last whatever is needed. With pins or bounds, circles
 * that are stuck are shaken instead, and the last round ends in failure.
 *
 * Jams are local, so a chunk is skipped while nothing in it or beside it moves. */
#ifndef TPK_SETTLING_H
#define TPK_SETTLING_H

#include "problem.h"

typedef struct tpk_settling {
    tpk_problem *problem;
    double *size; /* padded, so that rounding to the caller's coordinates keeps the promise */
    vec2 *velocity;
    double *contacts;               /* how many circles pushed each one in the latest pass */
    double *overlap_sum;            /* the sum of each chunk's overlaps */
    uint8_t *had_moved, *has_moved; /* of each chunk: in the pass before, and in this one */
    double rounding, momentum;
    double target_distance;  /* of a push, in touching distances */
    double last_overlap_sum; /* at the end of the round before */
    uint32_t pass, round, list_age, gentle_passes;
} tpk_settling;

/* `settling` is zeroed for a new problem, and may be begun again for the same one. */
tpk_status tpk_settling_begin(tpk_settling *settling, tpk_problem *problem);
tpk_status tpk_settling_iterate(tpk_settling *settling, bool *settled);
void tpk_settling_relocate(tpk_settling *settling, const tpk_relocation *to);

#endif
