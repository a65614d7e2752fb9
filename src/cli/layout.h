/* Laying the map out, with a progress bar, and summing the run up. */
#ifndef CLI_LAYOUT_H
#define CLI_LAYOUT_H

#include "places.h"

typedef struct run {
    tpk_map *map;
    const char *preset;
    size_t edge_count;
    double seconds;
} run;

/* Gives each frame its positions. */
run lay_out(places *p, const arguments *args);

/* Of the last frame. */
double result_of(const run *r, tpk_result result);
double measure_of(const run *r, tpk_measure measure);

/* Passes on the map's warnings, and sums the run up if standard error is a terminal. */
void comment_on_run(const run *r, const places *p, const arguments *args);

#endif
