/* Coarse rearrangements that keep the circles' order in space. They look at no pairs, so they are
 * safe however much overlaps. Those that return false do so when memory is short. */
#ifndef TPK_SPREAD_H
#define TPK_SPREAD_H

#include "base/arena.h"
#include "base/geometry.h"

/* From the gentlest to the surest. */
typedef enum tpk_spreading {
    TPK_SPREAD_BY_SCALING, /* enlarge each over-full region, keeping its shape if it has one */
    TPK_SPREAD_EVENLY,     /* make each over-full region a disc of even density */
    TPK_SPREAD_ALL         /* make the whole map one */
} tpk_spreading;

bool tpk_spread(tpk_spreading how, vec2 *position, const double *size, size_t count,
                const tpk_allocator *allocator);

/* Gives each circle a share of the box in proportion to its area. */
bool tpk_even_out(box room, vec2 *position, const double *size, size_t count,
                  const tpk_allocator *allocator);

/* Whether circles within the box are heaped so unevenly that pushing pairs apart would take very
 * long to fill it. */
bool tpk_is_heaped(box room, const vec2 *position, const double *size, size_t count);

/* Shifts and shrinks the map along each axis, no more than it takes to lie within the box. */
void tpk_squeeze_into(box room, vec2 *position, const double *radius, size_t count);

#endif
