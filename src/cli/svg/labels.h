/* Fitting a name into a circle. */
#ifndef CLI_SVG_LABELS_H
#define CLI_SVG_LABELS_H

#include <stdio.h>

#include "base.h"

enum { MOST_LINES = 3 };

typedef struct label {
    const char *line[MOST_LINES];
    size_t lines;
    double reach; /* the radius of the circle round it, at font size 1 */
} label;

/* Breaks the text at spaces into the lines that need the smallest circle. */
label shape_label(const char *text);

/* In pixels; 0 if it would be too small to read. */
double font_size_for(const label *l, double radius);

/* The content of a <text> element that is centred on (0, 0). */
void put_label(FILE *out, const label *l);

#endif
