/* The keys to size and colour, below the map. */
#ifndef CLI_SVG_LEGEND_H
#define CLI_SVG_LEGEND_H

#include "svg.h"

/* How a negative value shows when the fill is taken by --color. */
#define NEGATIVE_OUTLINE "stroke=\"#222\" stroke-dasharray=\"3 2\""

typedef struct legend_place {
    double left, top, right;
    double pixels_per_unit;
} legend_place;

/* Returns where the legend ends. With `out` NULL it only measures. */
double put_legend(FILE *out, const picture *pic, legend_place at);

#endif
