/* Text and paths as SVG and HTML want them, for tooltips and motion as well as for the writers. */
#ifndef TPK_PICTURE_MARKUP_H
#define TPK_PICTURE_MARKUP_H

#include "display_list.h"

/* Attributes of an element that the pointer passes through. */
#define TPK_INERT " pointer-events=\"none\""

/* Safe within an element or a quoted attribute, and on one line. What XML forbids becomes
 * U+FFFD. */
void tpk_put_escaped(tpk_text *out, tpk_line line);
const char *tpk_escaped(tpk_arena *arena, const char *text);

/* The same characters, but not escaped. */
void tpk_put_printable(tpk_text *out, tpk_line line);

/* The value of `d`, for some of the pool's steps. It is never empty, which SMIL would refuse. */
void tpk_put_path_data(tpk_text *out, const tpk_node_pool *pool, size_t first, size_t count,
                       bool is_coarse);

#endif
