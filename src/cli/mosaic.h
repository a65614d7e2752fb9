/* What the writers need of a mosaic. */
#ifndef CLI_MOSAIC_H
#define CLI_MOSAIC_H

#include "places.h"

/* The one of this name, or else the last. */
void keep_one_frame(places *p, const char *name);

size_t layout_of(const places *p, size_t frame_number);

/* Of each region, frame after frame; NULL without tiles. */
double *count_tiles(const places *p);

/* As if each tile were a region of a tile map. */
places row_for_each_tile(const places *p);

#endif
