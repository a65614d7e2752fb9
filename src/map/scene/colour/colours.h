/* Colours as users name them. A colour is 0xRRGGBB. */
#ifndef TPK_PICTURE_COLOURS_H
#define TPK_PICTURE_COLOURS_H

#include "base/error.h"
#include "base/text.h"

typedef enum tpk_colours_kind {
    TPK_RAMP,      /* named, from low to high */
    TPK_DIVERGING, /* named, pale in the middle */
    TPK_SET,       /* named, without an order */
    TPK_LIST,
    TPK_MAPPING /* from categories */
} tpk_colours_kind;

typedef struct tpk_colours {
    tpk_colours_kind kind;
    uint32_t *colour;
    const char **category; /* of each colour in a mapping */
    size_t count;
} tpk_colours;

/* Such as #d22532, rgb(0, 80, 90) or teal. */
bool tpk_read_colour(const char *text, uint32_t *colour);

/* The setting `colors`. */
tpk_status tpk_read_colours(const char *text, tpk_arena *arena, tpk_colours *colours,
                            tpk_error *error);

uint32_t tpk_mixed(uint32_t from, uint32_t to, double share);

/* The colour at a place from 0 to 1 along the list. */
uint32_t tpk_colour_along(const tpk_colours *colours, double place);

/* From 0 for black to 1 for white. */
double tpk_luminance(uint32_t colour);

#endif
