/* The values that the key to the sizes shows: the user's, or round ones that span the data. */
#ifndef TPK_SCENE_SIZE_SAMPLES_H
#define TPK_SCENE_SIZE_SAMPLES_H

#include "scene.h"

enum { TPK_MOST_SAMPLES = 6 };

typedef struct tpk_size_samples {
    size_t count;                   /* 0 if there is no key */
    double value[TPK_MOST_SAMPLES]; /* from the largest down */
} tpk_size_samples;

/* The setting `size_values`. */
tpk_status tpk_read_size_samples(const char *text, tpk_size_samples *samples, tpk_error *error);

tpk_size_samples tpk_choose_size_samples(const tpk_scene *scene);

/* What the key says that a tile of a mosaic stands for, or NaN. */
double tpk_worth_shown(const tpk_scene *scene);

#endif
