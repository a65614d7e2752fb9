#include "geography.h"

#include <stdlib.h>
#include <string.h>

#include "base/sets.h"
#include "neighbours.h"

tpk_status tpk_require_geography(tpk_model *model)
{
    tpk_geography *geography = &model->geography;
    if (geography->edges.edge)
        return TPK_OK;
    tpk_arena scratch = tpk_new_arena(model), arena = tpk_new_arena(model);
    tpk_edge_list found = {0};
    tpk_border_lengths borders;
    const tpk_status status =
        tpk_find_neighbours(&model->regions, &model->settings.borders, &scratch, &found, &arena,
                            &borders, &model->error);
    tpk_edge_list all = {.edge = TPK_NEW(&arena, tpk_edge, found.count + model->extra_edges.count)};
    for (; all.edge && all.count < found.count; all.count++)
        all.edge[all.count] = found.edge[all.count];
    for (size_t k = 0; all.edge && k < model->extra_edges.count; k++) {
        const tpk_edge extra = model->extra_edges.edge[k];
        const uint32_t i = model->roster.inner[extra.i], j = model->roster.inner[extra.j];
        if (i < model->regions.count && j < model->regions.count)
            all.edge[all.count++] = tpk_edge_between(i, j, extra.weight);
    }
    TPK_TRY(tpk_adopt(model, &geography->arena, &arena, tpk_end_work(model, &scratch, status)));
    if (found.count)
        tpk_tidy_edges(&all);
    geography->edges = all;
    geography->borders = borders;
    return TPK_OK;
}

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

tpk_grouping tpk_groups_of(const tpk_model *model, tpk_arena *arena)
{
    const tpk_column *column = model->columns[TPK_ROLE_GROUP].column;
    const tpk_regions *regions = &model->regions;
    if (!model->columns[TPK_ROLE_GROUP].count)
        return (tpk_grouping){0};
    member *members = TPK_NEW(arena, member, regions->count);
    tpk_grouping groups = {.of = TPK_NEW(arena, int32_t, regions->count),
                           .name = TPK_NEW(arena, const char *, regions->count),
                           .first_region = TPK_NEW(arena, size_t, regions->count),
                           .land = find_lands(regions, model->geography.edges, arena)};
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
