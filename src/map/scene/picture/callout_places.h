/* Where a text stands that belongs to a symbol and is not within it.
 *
 * It tries places ever farther out in all directions, and takes the one that costs least: beside
 * the symbol on free paper; else on free paper with a leader line; else over other symbols, with a
 * halo and a leader. It never covers other text. A leader passes over no text, no other leader and
 * no named symbol, unless a required text has no other place. */
#ifndef TPK_PICTURE_CALLOUT_PLACES_H
#define TPK_PICTURE_CALLOUT_PLACES_H

#include "drawing.h"

/* How far a text may go for a place. */
typedef enum tpk_label_priority {
    TPK_OPTIONAL_LABEL, /* free paper nearby */
    TPK_LANDMARK,       /* the same, always with a leader */
    TPK_EXPECTED_LABEL, /* a smaller symbol has one */
    TPK_REQUIRED_LABEL, /* of a highlight, or one that the user asks for */
    TPK_NOTE
} tpk_label_priority;

typedef struct tpk_callout_place {
    bool is_placed, has_leader, has_halo;
    box text;
    vec2 leader_start, leader_end;
} tpk_callout_place;

typedef struct tpk_callout_rooms {
    const tpk_drawing *drawing;
    tpk_room symbols, texts, leaders;
    tpk_room reserved; /* the symbols that have a text or must get one */
} tpk_callout_rooms;

/* Finds a place for a text of this size, and takes its room. */
tpk_callout_place tpk_place_callout(tpk_callout_rooms *rooms, tpk_figure figure, vec2 size,
                                    tpk_label_priority priority);

/* The same, with its middle so far from that of the symbol, or as near as the page allows. */
tpk_callout_place tpk_fix_callout(tpk_callout_rooms *rooms, tpk_figure figure, vec2 size,
                                  vec2 shift);

#endif
