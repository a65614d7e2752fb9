/* Which regions share a stretch of border. */
#ifndef CLI_GIS_NEIGHBOURS_H
#define CLI_GIS_NEIGHBOURS_H

#include "places.h"

/* Makes the edges from the outlines and areas. */
void find_neighbours(places *p, const arguments *args);

#endif
