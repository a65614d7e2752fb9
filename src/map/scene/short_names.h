/* Short forms of a name, for a tile that cannot hold it: its words are cut, each with a full stop.
 * A form keeps enough letters to read as the name, and could stand for no other on the map. */
#ifndef TPK_PICTURE_SHORT_NAMES_H
#define TPK_PICTURE_SHORT_NAMES_H

#include "label_shape.h"

/* For each name, the fewest letters to which its words may be cut, or 0 if they may not be. NULL if
 * memory is short. */
const uint8_t *tpk_find_shortest_cuts(const char *const *names, size_t count, tpk_arena *arena);

/* The longest form that fits. It has no lines if none does. */
tpk_label tpk_fit_short_name(const char *name, size_t shortest_cut, tpk_label_space space,
                             tpk_arena *arena);

#endif
