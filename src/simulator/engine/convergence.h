/* Stage 2, step 6: whether what motion is left is only trembling. */
#ifndef TPK_CONVERGENCE_H
#define TPK_CONVERGENCE_H

#include "simulator/shared/motion.h"

/* Starts zeroed. */
typedef struct tpk_convergence {
    uint64_t steps;
    double drift;   /* of the step before */
    double falling; /* the EMA of whether drift fell */
} tpk_convergence;

bool tpk_has_converged(tpk_convergence *convergence, tpk_motion motion, const tpk_options *options);

#endif
