/* How much room text takes, at size 1. The widths are those of Helvetica, Arial and Liberation
 * Sans. Another font is taken to be wider than they are by a fixed share. */
#ifndef TPK_PICTURE_FONT_H
#define TPK_PICTURE_FONT_H

#include "base/error.h"
#include "base/text.h"
#include "map/model/style.h"

#define TPK_CAPITAL_HEIGHT 0.72
#define TPK_SMALLEST_TYPE 9.0

typedef struct tpk_font {
    tpk_text_measure measure; /* the host's, if it has given one */
    double stretch;
    bool is_monospace, is_bold;
} tpk_font;

/* The setting `font`, which may be NULL. The family ends with the usual fonts. */
tpk_status tpk_read_font(const char *names, tpk_arena *arena, const char **family, tpk_font *font,
                         tpk_error *error);

/* A part of a string. */
typedef struct tpk_line {
    const char *start, *end;
} tpk_line;

tpk_line tpk_whole(const char *text);
double tpk_width_of(tpk_line line, tpk_font font);

/* Takes as much of *text as fits the width, and one character at least. It breaks at a space
 * where it can, and at each newline. */
tpk_line tpk_take_line(const char **text, double width, tpk_font font);

/* Whether its first letter is of a script that runs from right to left. Accepts NULL. */
bool tpk_is_right_to_left(const char *text);

#endif
