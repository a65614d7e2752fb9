/* Stage 1 of the force engine: overlap resolution by expanding the map and separating pairs. */
#ifndef TPK_EXPANSION_H
#define TPK_EXPANSION_H

#include "simulator/shared/problem.h"

/* One iteration about the centroid M. `resolved` says whether the stage may stop. */
tpk_status tpk_expansion_iterate(tpk_problem *problem, vec2 centroid, bool *resolved);

#endif
