#include "groups.h"

#include "base/order.h"

/* Circles whose sites are alike make a group. The others have none. */
static bool number_groups(tpk_groups *groups, tpk_arena *arena, tpk_site *sites, size_t grouped,
                          size_t circles)
{
    tpk_sort(sites, grouped, 0);
    groups->count = 0;
    for (size_t k = 0; k < grouped; k++) {
        groups->count += k == 0 || !same_point(site_point(sites[k]), site_point(sites[k - 1]));
        groups->of[sites[k].index] = (uint32_t)groups->count;
    }
    tpk_arena_give_back(arena, sites);

    groups->members = TPK_NEW(arena, uint32_t, groups->count + 1);
    groups->centroid = TPK_NEW(arena, vec2, groups->count + 1);
    if (!groups->members || !groups->centroid)
        return false;
    for (size_t i = 0; i < circles; i++)
        groups->members[groups->of[i]]++;
    return true;
}

bool tpk_groups_init(tpk_groups *groups, tpk_arena *arena, const tpk_input *input,
                     const uint32_t *slot)
{
    tpk_site *sites = TPK_NEW(arena, tpk_site, input->count);
    groups->of = TPK_NEW(arena, uint32_t, input->count);
    if (!sites || !groups->of)
        return false;
    size_t grouped = 0;
    for (size_t k = 0; k < input->count; k++)
        if (input->group[k] >= 0)
            sites[grouped++] = site_at((vec2){input->group[k], 0}, slot[k]);
    return number_groups(groups, arena, sites, grouped, input->count);
}

bool tpk_groups_divide(tpk_groups *groups, tpk_arena *arena, const uint32_t *part, size_t circles)
{
    if (!groups->count)
        return true;
    tpk_site *sites = TPK_NEW(arena, tpk_site, circles);
    if (!sites)
        return false;
    size_t grouped = 0;
    for (size_t i = 0; i < circles; i++)
        if (groups->of[i])
            sites[grouped++] = site_at((vec2){groups->of[i], part[i]}, i);
    return number_groups(groups, arena, sites, grouped, circles);
}

void tpk_groups_locate(tpk_groups *groups, const vec2 *position, size_t circles)
{
    if (!groups->count)
        return;
    for (size_t g = 0; g <= groups->count; g++)
        groups->centroid[g] = (vec2){0, 0};
    for (size_t i = 0; i < circles; i++)
        groups->centroid[groups->of[i]] = add(groups->centroid[groups->of[i]], position[i]);
    for (size_t g = 1; g <= groups->count; g++) {
        TPK_ASSERT(groups->members[g] > 0);
        groups->centroid[g] = scale(groups->centroid[g], 1.0 / groups->members[g]);
    }
}
