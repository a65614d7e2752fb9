/* The key to the sizes: nested symbols of round values, at the map's own scale. */
#ifndef TPK_PICTURE_SIZE_KEY_H
#define TPK_PICTURE_SIZE_KEY_H

#include "drawing.h"

typedef struct tpk_size_key {
    size_t count;                    /* 0 if there is no key */
    double radius[TPK_MOST_SAMPLES]; /* from the largest down */
    double text_y[TPK_MOST_SAMPLES]; /* from the top of the largest */
    const char *text[TPK_MOST_SAMPLES];
    bool is_strip; /* it shows a band through the middle of symbols that share their left edge */
    const char *heading;
    double heading_height;
    box bounds;
} tpk_size_key;

/* For a page at least so tall, in the corner where it costs least. The page's room must hold all
 * frames. */
tpk_size_key tpk_plan_size_key(const tpk_drawing *d, double page_height);

void tpk_put_size_key(const tpk_drawing *d, const tpk_size_key *key);

#endif
