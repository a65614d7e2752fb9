/* An island is surrounded if it sees a region of the mainland in each eighth of the compass. */
#include "ferries.h"

#include "base/sets.h"

enum { MOST_REGIONS = 3 };                  /* of an island; a larger one keeps its own coast */
enum { ALL_OCTANTS = 0xff };                /* a bit for each */
static const double MOST_COMPARISONS = 5e7; /* beyond this, no island is tried */

typedef struct outlook {
    unsigned octants;
    uint32_t nearest; /* a region of the mainland */
} outlook;

static unsigned octant_of(vec2 v)
{
    return 4U * (v.y < 0) + 2U * (v.x < 0) + (fabs(v.x) < fabs(v.y));
}

static outlook look_at(const tpk_regions *regions, const uint32_t *mainland, size_t count,
                       uint32_t from)
{
    outlook seen = {0};
    double least = HUGE_VAL;
    for (size_t k = 0; k < count; k++) {
        const vec2 away = subtract(regions->anchor[mainland[k]], regions->anchor[from]);
        seen.octants |= 1U << octant_of(away);
        if (dot(away, away) < least) {
            least = dot(away, away);
            seen.nearest = mainland[k];
        }
    }
    return seen;
}

static bool is_mosaic(const tpk_tiling *tiling)
{
    bool found = false;
    for (size_t i = 0; i < tiling->regions->count; i++)
        found |= tpk_tiles_of(tiling, i) > 1;
    return found;
}

tpk_edge_list tpk_find_ferries(const tpk_tiling *tiling, const tpk_site *order, uint32_t *land_of,
                               tpk_arena *arena)
{
    const tpk_regions *regions = tiling->regions;
    tpk_edge_list ferries = {0};
    uint32_t *size = TPK_NEW(arena, uint32_t, regions->count);
    uint32_t *mainland = TPK_NEW(arena, uint32_t, regions->count);
    if (arena->failed || is_mosaic(tiling))
        return ferries;
    size_t largest = 0, count = 0;
    for (size_t k = 0; k < regions->count; k++) {
        const uint32_t land = tpk_set_of(land_of, k);
        size[land] += tpk_tiles_of(tiling, order[k].index);
        largest = size[land] > size[largest] ? land : largest;
    }
    for (size_t k = 0; k < regions->count; k++)
        if (tpk_set_of(land_of, k) == largest && tpk_tiles_of(tiling, order[k].index))
            mainland[count++] = order[k].index;
    if (count <= MOST_REGIONS ||
        (double)count * (double)(regions->count - count) > MOST_COMPARISONS)
        return ferries;
    for (size_t k = 0; k < regions->count; k++) {
        if (size[tpk_set_of(land_of, k)] > MOST_REGIONS || !tpk_tiles_of(tiling, order[k].index))
            continue;
        const outlook seen = look_at(regions, mainland, count, order[k].index);
        if (seen.octants == ALL_OCTANTS)
            TPK_APPEND(arena, ferries.edge, ferries.count,
                       tpk_edge_between(order[k].index, seen.nearest, 1));
    }
    return ferries;
}
