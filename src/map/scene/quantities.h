/* The sizes, and the numbers behind the colours, are each written one way all over a picture: in
 * the keys, on the labels and in the totals. */
#ifndef TPK_SCENE_QUANTITIES_H
#define TPK_SCENE_QUANTITIES_H

#include "map/scene/colour/classes.h"
#include "size_samples.h"

typedef struct tpk_quantities {
    tpk_number_format size, colour;
    tpk_size_samples samples;
} tpk_quantities;

/* They are the same for all stills of a series. If memory is short, the scene's arena says so. */
tpk_quantities tpk_settle_quantities(const tpk_scene *scene, const tpk_classes *classes);

#endif
