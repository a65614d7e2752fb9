/* Room for one more circle or square among others that stay. */
#ifndef TPK_VACANCY_H
#define TPK_VACANCY_H

#include "base/arena.h"
#include "simulator/shared/distance.h"

typedef struct tpk_standing {
    size_t count;
    const vec2 *position;
    const double *radius;
    const bool *is_there;
    uint32_t shape;
} tpk_standing;

/* The free place for this radius that is nearest to the target. */
vec2 tpk_nearest_vacancy(tpk_standing others, vec2 target, double radius, tpk_arena *scratch);

#endif
