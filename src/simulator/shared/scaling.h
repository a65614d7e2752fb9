/* Parting circles by enlarging the whole layout. */
#ifndef TPK_SCALING_H
#define TPK_SCALING_H

#include "problem.h"

/* s*, the uniform expansion that would part every overlapping pair that does not coincide. */
tpk_status tpk_required_expansion(tpk_problem *problem, double *factor);

void tpk_expand(tpk_problem *problem, vec2 centre, double factor);

/* Expansion would carry free circles past the pins, or pile them against the bounds. */
TPK_INLINE bool tpk_may_expand(const tpk_problem *problem)
{
    return !problem->pinned && !problem->has_bounds;
}

#endif
