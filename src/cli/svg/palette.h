/* Colours for circles, safe for the common kinds of colour blindness. */
#ifndef CLI_SVG_PALETTE_H
#define CLI_SVG_PALETTE_H

#include "places.h"

enum { MOST_SWATCHES = 10 };
enum { PLAIN_COLOUR = 0x3f78b5, NEGATIVE_COLOUR = 0xe8853a };

typedef struct swatch {
    uint32_t colour; /* 0xRRGGBB */
    const char *meaning;
} swatch;

typedef struct palette {
    const column *column; /* NULL without --color */
    uint32_t *colour;     /* of each circle */
    const char *heading;  /* of the legend */
    swatch swatches[MOST_SWATCHES];
    size_t swatch_count;
} palette;

palette choose_palette(const places *p, const arguments *args);

/* Whether white text reads better on it than black. */
bool is_dark(uint32_t colour);

#endif
