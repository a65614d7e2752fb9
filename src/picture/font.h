/* How much room text takes in Helvetica, Arial or Liberation Sans, at size 1. */
#ifndef TPK_PICTURE_FONT_H
#define TPK_PICTURE_FONT_H

#include "base/text.h"

#define TPK_FONT_FAMILY "Helvetica, Arial, 'Liberation Sans', sans-serif"
#define TPK_CAPITAL_HEIGHT 0.72
#define TPK_SMALLEST_TYPE 9.0

typedef enum tpk_weight { TPK_REGULAR, TPK_BOLD } tpk_weight;

/* A part of a string. */
typedef struct tpk_line {
    const char *start, *end;
} tpk_line;

tpk_line tpk_whole(const char *text);
double tpk_width_of(tpk_line line, tpk_weight weight);

/* Takes as much of *text as fits the width, and one character at least. It breaks at a space
 * where it can, and at each newline. */
tpk_line tpk_take_line(const char **text, double width, tpk_weight weight);

#endif
