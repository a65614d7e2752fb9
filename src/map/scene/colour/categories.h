/* The distinct texts of some columns, in an order that does not depend on their rows. */
#ifndef TPK_PICTURE_CATEGORIES_H
#define TPK_PICTURE_CATEGORIES_H

#include "map/scene/scene.h"

typedef struct tpk_categories {
    const char **name; /* sorted by their bytes */
    size_t *rank;      /* of each, in the legend */
    size_t count;
    bool are_ordered; /* by the user, or as ranges such as "10-20%" */
} tpk_categories;

/* Of the regions that are drawn. `order` lists some of them, parted by commas, or is NULL. */
tpk_categories tpk_find_categories(const tpk_scene *scene, tpk_columns columns, const char *order);

/* The index of this name, or the count. */
size_t tpk_category_of(const tpk_categories *categories, const char *name);

/* The same for a name that the user typed, in whatever case. */
size_t tpk_category_like(const tpk_categories *categories, const char *name);

#endif
