/* Text and numbers as SVG wants them. */
#ifndef CLI_SVG_MARKUP_H
#define CLI_SVG_MARKUP_H

#include <stdio.h>

#include "base.h"

#define INK "#222"
#define FAINT_INK "#666"

/* Safe within an element or a quoted attribute. What XML forbids becomes U+FFFD. */
void put_escaped(FILE *out, const char *text);

/* To a hundredth of a pixel. */
void put_length(FILE *out, double length);
void put_attribute(FILE *out, const char *name, double length);

/* A whole <text> element. `style` is more attributes. */
void put_text(FILE *out, double x, double y, const char *style, const char *text);

/* An estimate for a sans-serif font of size 1, a little on the wide side. */
double width_of(const char *text);

#endif
