/* Loading GDAL and librsvg takes far longer than laying out a small table. So a build with them has
 * two programs: topopack, which links neither, and topopack-full, to which it hands over. */
#ifndef CLI_HANDOVER_H
#define CLI_HANDOVER_H

#include "arguments.h"

/* Returns only if this program can do the work. Nothing may have been read or written yet. */
void hand_over_if_needed(const arguments *args, char **words);

/* For a need that only the input shows, such as a CRS that it names. The other program starts from
 * the beginning, so no warning may have been printed yet. Returns only if there is no such program.
 */
void hand_over(void);

#endif
