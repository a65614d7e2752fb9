#include "groups.h"

#include <stdlib.h>
#include <string.h>

#include "base/sets.h"

typedef struct member {
    const char *name;
    size_t region;
} member;

static int compare_members(const void *first, const void *second)
{
    const member *a = first, *b = second;
    const int by_name = strcmp(a->name, b->name);
    return by_name ? by_name : (a->region > b->region) - (a->region < b->region);
}

/* Without any edge there is no telling land from water, and all regions are one land. */
static const uint32_t *find_lands(const tpk_regions *regions, tpk_edge_list edges, tpk_arena *arena)
{
    if (!edges.count)
        return TPK_NEW(arena, uint32_t, regions->count);
    uint32_t *land = tpk_new_sets(arena, regions->count);
    for (size_t k = 0; land && k < edges.count; k++)
        tpk_unite(land, edges.edge[k].i, edges.edge[k].j);
    for (size_t i = 0; land && i < regions->count; i++)
        land[i] = tpk_set_of(land, i);
    return land;
}

tpk_grouping tpk_find_groups(const tpk_column *column, const tpk_regions *regions,
                             tpk_edge_list edges, tpk_arena *arena)
{
    if (!column)
        return (tpk_grouping){0};
    member *members = TPK_NEW(arena, member, regions->count);
    tpk_grouping groups = {.of = TPK_NEW(arena, int32_t, regions->count),
                           .name = TPK_NEW(arena, const char *, regions->count),
                           .first_region = TPK_NEW(arena, size_t, regions->count),
                           .land = find_lands(regions, edges, arena)};
    if (arena->failed)
        return (tpk_grouping){0};
    for (size_t i = 0; i < regions->count; i++)
        members[i] = (member){column->text[i], i};
    qsort(members, regions->count, sizeof *members, compare_members);
    for (const member *m = members; m < members + regions->count; m++) {
        if (*m->name && (m == members || strcmp(m[-1].name, m->name) != 0)) {
            groups.name[groups.count] = m->name;
            groups.first_region[groups.count++] = m->region;
        }
        groups.of[m->region] = *m->name ? (int32_t)groups.count - 1 : TPK_NO_GROUP;
    }
    tpk_arena_give_back(arena, members);
    return groups;
}
