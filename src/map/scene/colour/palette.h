/* The colour of each class, and so of each symbol. */
#ifndef TPK_PICTURE_PALETTE_H
#define TPK_PICTURE_PALETTE_H

#include "classes.h"

typedef struct tpk_palette {
    tpk_classes classes;
    unsigned *colour; /* of each class */
    bool *is_other;   /* of each class: it has the colour for all others */
    bool is_literal;  /* the cells are codes of colours, which no key should list */
    bool repeats;     /* there are fewer colours than classes */

    unsigned plain, negative; /* these and the next are for a map without classes */
    unsigned *own;            /* of each region; NULL if none is picked out */
} tpk_palette;

tpk_status tpk_choose_palette(const tpk_scene *scene, tpk_palette *palette, tpk_error *error);

/* Takes TPK_MISSING and TPK_ZERO_APART too. */
unsigned tpk_colour_of_class(const tpk_palette *palette, const tpk_scene *scene, int32_t which);

unsigned tpk_fill_of(const tpk_palette *palette, const tpk_scene *scene, size_t frame,
                     size_t region);

#endif
