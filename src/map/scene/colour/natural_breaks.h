/* Jenks's natural breaks, exactly: the classes with the least squared deviation from their means.
 *
 * This is Fisher's dynamic programme. The best start of the last class never falls as numbers are
 * added, so divide and conquer fills each row in n log n steps. */
#ifndef TPK_PICTURE_NATURAL_BREAKS_H
#define TPK_PICTURE_NATURAL_BREAKS_H

#include "base/arena.h"

/* Gives the index at which each class starts. False if memory is short. */
bool tpk_find_natural_classes(const double *sorted, size_t count, size_t classes, size_t *first,
                              tpk_arena *scratch);

#endif
