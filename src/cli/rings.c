#include "rings.h"

#include <string.h>

#include "arguments.h"

void check_map(const tpk_map *map, tpk_status status)
{
    if (status != TPK_OK)
        fail("%s", with_flags(tpk_map_error(map)));
}

point *add_ring(rings *all, size_t size, size_t region, bool is_hole)
{
    all->xy = reserve(all->xy, all->point_count + size, sizeof(point));
    all->region = reserve(all->region, all->count + 1, sizeof *all->region);
    all->hole = reserve(all->hole, all->count + 1, sizeof *all->hole);
    all->region[all->count] = (int32_t)region;
    all->hole[all->count] = is_hole && all->count && all->region[all->count - 1] == (int32_t)region;
    APPEND(all->size, all->count, (int32_t)size);
    all->point_count += size;
    return all->xy + all->point_count - size;
}

void release_rings(rings all)
{
    release(all.xy);
    release(all.size);
    release(all.region);
    release(all.hole);
}

rings listed_rings(const double *list, size_t count)
{
    enum { REGION, IS_HOLE, POINTS, RING_HEAD };
    rings all = {0};
    for (size_t at = 0; at < count; at += RING_HEAD + 2 * (size_t)list[at + POINTS]) {
        const double *ring = list + at;
        const size_t size = (size_t)ring[POINTS];
        memcpy(add_ring(&all, size, (size_t)ring[REGION], ring[IS_HOLE] != 0), ring + RING_HEAD,
               size * sizeof(point));
    }
    return all;
}

rings cut_rings(tpk_map *map, rings lonlat, point centre)
{
    const double *list = NULL;
    size_t count = 0;
    check_map(map,
              tpk_map_cut_rings(map, centre.x, centre.y, (const double *)lonlat.xy, lonlat.size,
                                lonlat.region, lonlat.hole, lonlat.count, &list, &count));
    return listed_rings(list, count);
}
