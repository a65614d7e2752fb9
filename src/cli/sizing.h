/* From columns of values or radii to frames of radii on one common scale. */
#ifndef CLI_SIZING_H
#define CLI_SIZING_H

#include "places.h"

void size_circles(places *p, const arguments *args);

/* 0 for a value that is 0 or NaN. */
double radius_of(const size_scale *scale, double value);

#endif
