/* The settings that change a picture, and never a layout. */
#ifndef TPK_PICTURE_STYLE_H
#define TPK_PICTURE_STYLE_H

#include "topopack_map.h"

enum { TPK_PALETTE_AUTO, TPK_PALETTE_SEQUENTIAL, TPK_PALETTE_CATEGORICAL, TPK_PALETTE_DIVERGING };
enum { TPK_THEME_LIGHT, TPK_THEME_DARK };
enum { TPK_LEGEND_BOTH, TPK_LEGEND_SIZE, TPK_LEGEND_COLOR, TPK_LEGEND_NONE };
enum { TPK_MARKS_BOTH, TPK_MARKS_ZERO, TPK_MARKS_MISSING, TPK_MARKS_NONE };

typedef struct tpk_text_measure {
    tpk_measure_text_fn function; /* may be NULL */
    void *user;
} tpk_text_measure;

/* A text that is not set is NULL, and a number NaN. */
typedef struct tpk_style {
    const char *title, *subtitle, *source, *size_title, *color_title;
    const char *colors, *breaks, *categories, *color_ends, *highlight;
    const char *locale, *words, *size_unit, *color_unit;
    const char *size_format, *color_format, *size_values, *named, *label_edits;
    const char *background, *text_color, *font;
    double width, height, page_radius;
    int32_t palette, theme, legend, totals, shares, marks;
    int32_t labels, label_values, outlines, links, flip_y, borders, group_labels;
    tpk_text_measure text_measure;
} tpk_style;

#endif
