/* The picture. */
#ifndef CLI_SVG_H
#define CLI_SVG_H

#include <stdio.h>

#include "layout.h"
#include "svg/palette.h"

typedef struct picture {
    const places *places;
    const arguments *args;
    const column *names; /* for tooltips and labels; may be NULL */
    bool labelled;
    palette palette;
} picture;

/* Made before the run, so that a wrong column costs no time. */
picture plan_picture(const places *p, const arguments *args);

void write_svg(FILE *out, const picture *pic, const run *r);

#endif
