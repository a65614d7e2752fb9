/* Text that stands by itself: titles, and the words of legends. */
#ifndef TPK_PICTURE_PARAGRAPH_H
#define TPK_PICTURE_PARAGRAPH_H

#include "display_list.h"

/* One line, with the node's `at` on its baseline. */
void tpk_put_text(tpk_display_list *out, tpk_display_node node, const char *text);

typedef struct tpk_type {
    double size;
    tpk_font font;
    unsigned colour;
    bool is_flush_right; /* as text that runs from right to left always is */
} tpk_type;

/* Wraps the text into a column whose top left corner is `at`. Returns its height. */
double tpk_put_paragraph(tpk_display_list *out, const char *layer, vec2 at, double width,
                         tpk_type type, const char *text);
double tpk_paragraph_height(double width, tpk_type type, const char *text);

#endif
