/* The colour of each symbol, and what the legend says of them. */
#ifndef TPK_PICTURE_PALETTE_H
#define TPK_PICTURE_PALETTE_H

#include "breaks.h"
#include "scene.h"

typedef enum tpk_swatch_kind { TPK_FILLED, TPK_DASHED, TPK_CROSS, TPK_DOT } tpk_swatch_kind;

typedef struct tpk_swatch {
    tpk_swatch_kind kind;
    uint32_t colour;
    const char *meaning;
} tpk_swatch;

typedef struct tpk_palette {
    uint32_t *fill; /* for each column of colours and each region; NULL without them */
    uint32_t plain;
    const char *heading;

    size_t step_count; /* of the bar for numbers; 0 if there is none */
    uint32_t step[TPK_MOST_CLASSES];
    const char *limit[TPK_MOST_CLASSES]; /* after each step but the last */

    tpk_swatch *swatches;
    size_t swatch_count;
} tpk_palette;

tpk_status tpk_choose_palette(const tpk_scene *scene, tpk_palette *palette, tpk_error *error);

uint32_t tpk_fill_of(const tpk_palette *palette, const tpk_scene *scene, size_t frame,
                     size_t region);

void tpk_add_swatch(tpk_palette *palette, tpk_arena *arena, tpk_swatch swatch);

#endif
