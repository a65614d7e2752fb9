/* The class of each symbol in each frame: its category, its range of numbers or its largest part.
 * palette.c then gives each class a colour. */
#ifndef TPK_PICTURE_CLASSES_H
#define TPK_PICTURE_CLASSES_H

#include "breaks.h"
#include "categories.h"

typedef enum tpk_classes_kind {
    TPK_NO_CLASSES,
    TPK_CATEGORIES,
    TPK_PARTS,
    TPK_SINGLE_NUMBERS, /* a class for each of a few */
    TPK_RANGES
} tpk_classes_kind;

/* In place of a class. 0 is set apart where most numbers are 0. */
enum { TPK_MISSING = -1, TPK_ZERO_APART = -2 };

typedef struct tpk_classes {
    tpk_classes_kind kind;
    size_t count;
    int32_t *of;       /* for each column of colours, and each region */
    const char **name; /* of each class, in the key's order; NULL for ranges */
    tpk_categories categories;

    tpk_breaks breaks; /* the rest is of numbers */
    double lowest, highest;
    bool is_signed;
} tpk_classes;

/* What the user's colours imply. */
typedef struct tpk_class_hints {
    bool are_categories;
    size_t count; /* 0 leaves it open */
} tpk_class_hints;

tpk_status tpk_classify(const tpk_scene *scene, tpk_class_hints hints, tpk_classes *classes,
                        tpk_error *error);

static inline int32_t tpk_class_in(const tpk_classes *classes, const tpk_scene *scene, size_t frame,
                                   size_t region)
{
    return classes->of[(scene->colours.count > 1 ? frame : 0) * scene->count + region];
}

#endif
