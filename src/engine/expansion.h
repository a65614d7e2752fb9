/* Stage 1 of the force engine: overlap resolution by expanding the map and separating pairs. */
#ifndef TPK_EXPANSION_H
#define TPK_EXPANSION_H

#include "problem.h"

/* One iteration about the centroid M. `resolved` says whether the stage may stop. */
tpk_status tpk_expansion_iterate(tpk_problem *problem, vec2 centroid, bool *resolved);

/* s*, the uniform expansion that would part every overlapping pair that does not coincide. */
tpk_status tpk_required_expansion(tpk_problem *problem, double *factor);

void tpk_expand(tpk_problem *problem, vec2 centre, double factor);

/* Expansion would carry free circles past the pins, or pile them against the frame. */
TPK_INLINE bool tpk_may_expand(const tpk_problem *problem)
{
    return !problem->pinned && !problem->framed;
}

#endif
