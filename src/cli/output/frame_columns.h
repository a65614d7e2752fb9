/* Each line of a series has all the input's columns, and so the values of every frame. That is
 * large for a long series, and --own-frame avoids it. */
#ifndef CLI_FRAME_COLUMNS_H
#define CLI_FRAME_COLUMNS_H

#include "places.h"

/* With the key alone, and one column for each of the size and the colour. */
places with_own_frame_alone(const places *p);

void warn_if_series_is_large(const places *p);

#endif
