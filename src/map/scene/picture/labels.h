/* Labels within symbols and tiles. callouts.c adds those that stand outside. */
#ifndef TPK_PICTURE_LABELS_H
#define TPK_PICTURE_LABELS_H

#include "drawing.h"
#include "map/scene/label_shape.h"

/* How a label gives way to others. */
typedef struct tpk_nudge {
    vec2 shift;
    bool is_left_out;
} tpk_nudge;

typedef struct tpk_labeller {
    const tpk_drawing *drawing;
    size_t first_column; /* of the scene's labels that is tried */
    double *
        least_radius; /* in each keyframe, on the page, of a symbol that is labelled; may be NULL */
    const tpk_nudge *nudge; /* of each region; may be NULL */
    const tpk_boxes *moved; /* in each keyframe, the labels that the user has placed; may be NULL */
    bool is_bare;           /* so few equal tiles could hold their names that none does */
} tpk_labeller;

typedef struct tpk_inner_label {
    tpk_label label; /* without lines if there is none */
    box bounds;
    double size;
    unsigned ink;
    bool is_bold, is_shortened;
    bool overhangs; /* it may reach beyond its region of a mosaic */
} tpk_inner_label;

tpk_labeller tpk_labeller_for(const tpk_drawing *d);

/* A label that would collide with the name of a group, or with a moved one, is left out. */
tpk_inner_label tpk_inner_label_in(const tpk_labeller *labeller, const tpk_keyframe *keyframe,
                                   size_t region);

/* Takes what the labels cover. */
void tpk_take_room_of_labels(const tpk_drawing *d, const tpk_keyframe *keyframe, tpk_room *room);

void tpk_put_inner_labels(const tpk_labeller *labeller);

/* ---- label_nudges.c ---- */

/* For a still picture, and a labeller that has none yet. NULL if memory is short. */
const tpk_nudge *tpk_nudge_labels(const tpk_labeller *labeller);

#endif
