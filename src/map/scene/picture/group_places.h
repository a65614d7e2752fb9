/* Where the name of each group stands in one keyframe.
 *
 * Larger groups choose first. A name tries places within its group, and places on free paper round
 * the map with a line back to the group, and takes the one that costs least. */
#ifndef TPK_PICTURE_GROUP_PLACES_H
#define TPK_PICTURE_GROUP_PLACES_H

#include "drawing.h"

#define TPK_GROUP_LEADING 1.1
enum { TPK_MOST_GROUP_LINES = 2 };

typedef struct tpk_group_name {
    tpk_line line[TPK_MOST_GROUP_LINES];
    size_t lines;
    double size; /* of the type */
    tpk_font font;
} tpk_group_name;

/* On the page. */
typedef struct tpk_group_place {
    bool is_placed, has_leader, has_dot;
    tpk_group_name name;
    box text;
    vec2 target; /* of the leader, within the group */
} tpk_group_place;

/* Fills in a place for each group. `before` has those of the keyframe before, or is NULL. `labels`
 * is what the labels of symbols take. If memory is short, the scene's arena says so. */
void tpk_place_group_names(const tpk_drawing *d, const tpk_keyframe *keyframe,
                           const tpk_room *labels, const tpk_group_place *before,
                           tpk_group_place *places);

bool tpk_has_long_leader(const tpk_group_place *place);

/* Where a leader leaves its text. */
static inline vec2 tpk_leader_start(box text, vec2 target) { return keep_within(text, target, 0); }

#endif
