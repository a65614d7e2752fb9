/* Which regions get a text outside their symbol in one keyframe.
 *
 * Labels that the user has moved come first, then notes and the names that are required. Then the
 * symbols that have no label within are taken from the largest down. Once one finds no place, those
 * that are much smaller than it get no label and give up any that they have, so that no village is
 * named where a city is not. */
#ifndef TPK_PICTURE_CALLOUTS_H
#define TPK_PICTURE_CALLOUTS_H

#include "callout_places.h"
#include "labels.h"

#define TPK_CALLOUT_LEADING 1.2
enum { TPK_MOST_CALLOUT_LINES = 10 };

typedef struct tpk_callout {
    size_t region;
    tpk_label_priority priority;
    tpk_line line[TPK_MOST_CALLOUT_LINES];
    size_t lines;
    bool begins_bold;
    double size; /* of the type */
    tpk_callout_place place;
} tpk_callout;

typedef struct tpk_callouts {
    tpk_callout *item;
    size_t count;
    tpk_boxes moved;       /* the texts of those that the user has placed */
    double least_labelled; /* the radius, on the page, below which a symbol gives up its label */
} tpk_callouts;

/* Only the notes and highlights, unless `with_others`. If memory is short, the scene's arena says
 * so. */
tpk_callouts tpk_choose_callouts(const tpk_labeller *labeller, const tpk_keyframe *keyframe,
                                 bool with_others);

#endif
