/* Text as SVG and HTML want it. */
#ifndef TPK_PICTURE_MARKUP_H
#define TPK_PICTURE_MARKUP_H

#include "base/geometry.h"
#include "font.h"

#define TPK_INK "#222222"
#define TPK_FAINT_INK "#666666"

/* Safe within an element or a quoted attribute, and on one line. What XML forbids becomes
 * U+FFFD. */
void tpk_put_escaped(tpk_text *out, tpk_line line);

/* A whole <text> element on this baseline. `more` is attributes, each after a space. */
void tpk_put_text(tpk_text *out, vec2 at, const char *more, const char *text);

typedef struct tpk_type {
    double size;
    tpk_weight weight;
    const char *colour;
} tpk_type;

/* Wraps the text into a column whose top left corner is `at`. Returns its height. */
double tpk_put_paragraph(tpk_text *out, const char *id, vec2 at, double width, tpk_type type,
                         const char *text);

#endif
