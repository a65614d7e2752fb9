/* Short forms of a name, for a tile that cannot hold it. */
#ifndef TPK_PICTURE_SHORT_NAMES_H
#define TPK_PICTURE_SHORT_NAMES_H

#include "label_shape.h"

/* The first that fits of: its words cut ever shorter, each with a full stop; its initials; its
 * first letters. The last are given even if they are tight. It has no lines if the name is "". */
tpk_label tpk_fit_short_name(const char *name, tpk_label_space space, tpk_arena *arena);

#endif
