/* The paper, the ink and the font. Every line and grey of a picture is a mix of paper and ink, so
 * any pair of them gives a whole style. */
#ifndef TPK_PICTURE_THEME_H
#define TPK_PICTURE_THEME_H

#include "base/error.h"
#include "font.h"
#include "map/model/style.h"

typedef enum tpk_tone {
    TPK_TONE_PAPER,
    TPK_TONE_LAND,
    TPK_TONE_NO_DATA,
    TPK_TONE_EDGE,
    TPK_TONE_KEY,
    TPK_TONE_FAINT_TEXT,
    TPK_TONE_BORDER,
    TPK_TONE_INK,
    TPK_TONE_COUNT
} tpk_tone;

typedef struct tpk_theme {
    unsigned tone[TPK_TONE_COUNT];
    bool is_dark, is_transparent;
    const char *font_family; /* safe in CSS and in an attribute */
    tpk_font regular, bold;
} tpk_theme;

tpk_status tpk_read_theme(const tpk_style *style, tpk_arena *arena, tpk_theme *theme,
                          tpk_error *error);

/* Whether a fill is so like the paper that it needs an edge. */
bool tpk_is_faint(const tpk_theme *theme, uint32_t fill);

/* Of text on a fill of this luminance. */
unsigned tpk_ink_over(double luminance);

#endif
