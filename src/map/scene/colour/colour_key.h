/* What the key to the colours says: a stepped bar for ranges of numbers, and swatches for the rest.
 * It lists only what is drawn. colour_legend.c draws it. */
#ifndef TPK_PICTURE_COLOUR_KEY_H
#define TPK_PICTURE_COLOUR_KEY_H

#include "map/scene/quantities.h"
#include "palette.h"

typedef enum tpk_swatch_kind { TPK_FILLED, TPK_DASHED, TPK_CROSS, TPK_DOT } tpk_swatch_kind;

typedef struct tpk_swatch {
    tpk_swatch_kind kind;
    unsigned colour;
    const char *meaning;
} tpk_swatch;

typedef struct tpk_colour_key {
    const char *heading;

    size_t step_count; /* 0 if there is no bar */
    unsigned step[TPK_MOST_CLASSES];
    const char *limit[TPK_MOST_CLASSES]; /* after each step but the last */
    const char *low_end, *high_end;

    tpk_swatch *swatches;
    size_t swatch_count;
} tpk_colour_key;

tpk_colour_key tpk_make_colour_key(const tpk_scene *scene, const tpk_palette *palette,
                                   const tpk_quantities *quantities);

void tpk_add_swatch(tpk_colour_key *key, tpk_arena *arena, tpk_swatch swatch);

#endif
