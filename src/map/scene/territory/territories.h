/* The ground that each group of symbols holds: its outline, and the borders between groups.
 *
 * Tiles hold their own cells (tile_sides.c). Circles and squares hold the ground that is nearer to
 * their rim than to any other, up to a coast (ground.c and ground_sides.c). Either way gives a
 * network of short sides, which network.c joins into smooth lines and rings. */
#ifndef TPK_TERRITORIES_H
#define TPK_TERRITORIES_H

#include "base/arena.h"
#include "base/outlines.h"
#include "base/symbol.h"
#include "map/model/layout.h"

typedef struct tpk_grouped_symbols {
    size_t count, group_count;
    const vec2 *position;
    const double *radius; /* a symbol of radius 0 holds nothing; tiles have one for all */
    tpk_symbol symbol;
    bool are_tiles;
    const int32_t *group;
    tpk_group_waters waters;
    const int32_t *inset; /* water parts any two symbols that differ in this; may be NULL */
} tpk_grouped_symbols;

/* From one junction to the next, or all the way round. */
typedef struct tpk_border {
    size_t first, count; /* of `border_points` */
    bool is_coast;       /* it has a group on one side only */
} tpk_border;

typedef struct tpk_territories {
    tpk_outlines outlines; /* their regions are the groups; outer rings wind anticlockwise */
    vec2 *border_points;
    tpk_border *borders; /* each once */
    size_t border_count;
} tpk_territories;

/* If memory is short, the arena says so. */
tpk_territories tpk_find_territories(const tpk_grouped_symbols *symbols, tpk_arena *arena);

#endif
