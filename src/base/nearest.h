/* The points that are nearest to each point. */
#ifndef TPK_NEAREST_H
#define TPK_NEAREST_H

#include "tree.h"

enum { TPK_MOST_NEAREST = 8 };

/* Nearest first. */
typedef struct tpk_nearest {
    uint32_t of; /* the point that they are near to */
    size_t count;
    uint32_t index[TPK_MOST_NEAREST];
    double squared[TPK_MOST_NEAREST]; /* the distances */
} tpk_nearest;

/* For one entry of a tree of points: as many others as are wanted, or as there are. */
tpk_nearest tpk_find_nearest(const tpk_tree *tree, size_t entry, size_t wanted);

/* The same for any point. `of` is UINT32_MAX. */
tpk_nearest tpk_find_nearest_to(const tpk_tree *tree, vec2 p, size_t wanted);

#endif
