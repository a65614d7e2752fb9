/* Groups of circles and their centroids. */
#ifndef TPK_GROUPS_H
#define TPK_GROUPS_H

#include "input.h"

/* Groups are numbered from 1; 0 is none. */
typedef struct tpk_groups {
    size_t count;
    uint32_t *of; /* for each circle */
    uint32_t *members;
    vec2 *centroid;
} tpk_groups;

/* False if memory is short. */
bool tpk_groups_init(tpk_groups *groups, tpk_arena *arena, const tpk_input *input,
                     const uint32_t *slot);

/* Makes a group of each group's circles in each part. False if memory is short. */
bool tpk_groups_divide(tpk_groups *groups, tpk_arena *arena, const uint32_t *part, size_t circles);

/* The plain mean of the members' centres, so that the pulls within a group cancel. */
void tpk_groups_locate(tpk_groups *groups, const vec2 *position, size_t circles);

#endif
