/* Text as SVG and HTML want it. */
#ifndef TPK_PICTURE_MARKUP_H
#define TPK_PICTURE_MARKUP_H

#include "base/geometry.h"
#include "map/scene/font.h"

/* Safe within an element or a quoted attribute, and on one line. What XML forbids becomes
 * U+FFFD. */
void tpk_put_escaped(tpk_text *out, tpk_line line);
const char *tpk_escaped(tpk_arena *arena, const char *text);

/* Which side of a text stands at its x, whichever way it runs. */
typedef enum tpk_alignment { TPK_FLUSH_LEFT, TPK_CENTRED, TPK_FLUSH_RIGHT } tpk_alignment;

/* The attribute that makes this text run from right to left, after a space; or "". */
const char *tpk_direction_of(const char *text);

/* The value of text-anchor, which names the end at which reading starts or stops. */
const char *tpk_anchor_for(tpk_alignment alignment, const char *text);

/* A whole <text> element on this baseline. `more` is attributes, each after a space. */
void tpk_put_text(tpk_text *out, vec2 at, tpk_alignment alignment, const char *more,
                  const char *text);

typedef struct tpk_type {
    double size;
    tpk_font font;
    unsigned colour;
    bool is_flush_right; /* as text that runs from right to left always is */
} tpk_type;

/* Wraps the text into a column whose top left corner is `at`. Returns its height. */
double tpk_put_paragraph(tpk_text *out, const char *id, vec2 at, double width, tpk_type type,
                         const char *text);
double tpk_paragraph_height(double width, tpk_type type, const char *text);

#endif
