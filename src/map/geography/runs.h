/* Rings cut into short runs of segments, each with its box. Boxes round 8, 64, ... runs in a row
 * let a test of a point skip most of a long coast. */
#ifndef TPK_MAP_RUNS_H
#define TPK_MAP_RUNS_H

#include "base/arena.h"
#include "base/outlines.h"

typedef struct tpk_run {
    const vec2 *point;
    size_t segments, ring, region;
} tpk_run;

enum { TPK_RUN_LEVELS = 8 };

typedef struct tpk_runs {
    tpk_run *run;
    size_t count;
    size_t *first_of_ring;       /* and one more, for the end */
    box *bounds[TPK_RUN_LEVELS]; /* level 0 has one for each run */
} tpk_runs;

/* False if memory is short. */
bool tpk_runs_init(tpk_runs *runs, const tpk_outlines *outlines, tpk_arena *arena);

/* Whether the runs from `first` up to `end`, which make whole rings, wind round p an odd number of
 * times. */
bool tpk_runs_enclose(const tpk_runs *runs, size_t first, size_t end, vec2 p);

#endif
