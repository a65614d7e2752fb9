/* Each landmark is the node that lies farthest from those before it, as Goldberg and Harrelson
 * (2005) choose them. */
#include "detours.h"

enum { UNREACHED = -1 };

static void search_from(const tpk_land *land, uint32_t start, size_t landmark, tpk_hops *hops,
                        uint32_t *queue)
{
    for (size_t i = 0; i < land->count; i++)
        hops[i].to[landmark] = i == start ? 0 : UNREACHED;
    size_t count = 0;
    queue[count++] = start;
    for (size_t at = 0; at < count; at++)
        TPK_EACH_LINK (k, land, queue[at]) {
            const uint32_t other = land->linked.other[k];
            if (hops[other].to[landmark] != UNREACHED)
                continue;
            hops[other].to[landmark] = hops[queue[at]].to[landmark] + 1;
            queue[count++] = other;
        }
}

static int32_t hops_to_nearest(const tpk_hops *hops, size_t landmarks)
{
    int32_t least = INT32_MAX;
    for (size_t k = 0; k < landmarks; k++)
        least = hops->to[k] < least ? hops->to[k] : least;
    return least;
}

const tpk_hops *tpk_count_hops(const tpk_land *land, tpk_arena *arena)
{
    tpk_hops *hops = TPK_NEW(arena, tpk_hops, land->count);
    uint32_t *queue = TPK_NEW(arena, uint32_t, land->count);
    if (arena->failed)
        return NULL;
    for (size_t landmark = 0; landmark < TPK_LANDMARKS; landmark++) {
        uint32_t farthest = 0;
        for (uint32_t i = 1; i < land->count; i++)
            if (hops_to_nearest(&hops[i], landmark) > hops_to_nearest(&hops[farthest], landmark))
                farthest = i;
        search_from(land, farthest, landmark, hops, queue);
    }
    tpk_arena_give_back(arena, queue);
    return hops;
}
