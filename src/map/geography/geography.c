#include "geography.h"

#include <stdlib.h>
#include <string.h>

#include "base/sets.h"
#include "map/read/names.h"
#include "neighbours.h"
#include "simulator/shared/exclaves.h"

/* From the caller's numbers to the model's. Edges of regions without a geometry are dropped. */
static tpk_edge_list own_edges(const tpk_model *model, tpk_edge_list given, tpk_arena *scratch)
{
    tpk_edge_list own = {.edge = TPK_NEW(scratch, tpk_edge, given.count)};
    for (size_t k = 0; own.edge && k < given.count; k++) {
        const uint32_t i = model->region_order.inner[given.edge[k].i],
                       j = model->region_order.inner[given.edge[k].j];
        if (i < model->regions.count && j < model->regions.count)
            own.edge[own.count++] = tpk_edge_between(i, j, given.edge[k].weight);
    }
    /* The caller's are tidy, and keep their order unless a region lacks a geometry. */
    if (model->regions.count < model->region_order.count)
        tpk_tidy_edges(&own);
    return own;
}

static void warn_of_idle_cuts(tpk_model *model, tpk_edge_list edges, tpk_edge_list cut,
                              tpk_arena *scratch)
{
    tpk_examples idle = {.text.arena = scratch};
    const tpk_column *names = cut.count ? tpk_region_names(model, scratch) : NULL;
    for (size_t k = 0; k < cut.count; k++)
        if (!tpk_has_edge(edges, cut.edge[k].i, cut.edge[k].j))
            tpk_add_example(&idle, tpk_print(scratch, "%s and %s",
                                             tpk_name_of(names, cut.edge[k].i, scratch),
                                             tpk_name_of(names, cut.edge[k].j, scratch)));
    if (idle.count)
        tpk_warn(&model->warnings, scratch,
                 tpk_print(scratch, "found no edge to cut between %s", tpk_string(&idle.text)));
}

static void list_edges(tpk_model *model, tpk_edge_list found, tpk_geography *g, tpk_arena *scratch)
{
    const tpk_edge_list extra = own_edges(model, model->extra_edges, scratch),
                        cut = own_edges(model, model->cut_edges, scratch);
    g->edges.edge = TPK_NEW(&g->arena, tpk_edge, found.count + extra.count);
    if (!g->edges.edge)
        return;
    for (size_t k = 0; k < found.count + extra.count; k++)
        g->edges.edge[g->edges.count++] =
            k < found.count ? found.edge[k] : extra.edge[k - found.count];
    if (found.count && extra.count)
        tpk_tidy_edges(&g->edges);
    warn_of_idle_cuts(model, g->edges, cut, scratch);
    tpk_remove_edges(&g->edges, cut);
    tpk_remove_edges(&g->borders.shared, cut);
    tpk_remove_edges(&g->borders.by_islets, extra);
    for (const tpk_edge *e = cut.edge; e && e < cut.edge + cut.count; e++)
        if (tpk_has_edge(found, e->i, e->j))
            g->borders.is_inland[e->i] = g->borders.is_inland[e->j] = false;
    g->body_edges = g->borders.by_islets.count ? tpk_copy_edges(g->edges, &g->arena) : g->edges;
    tpk_remove_edges(&g->body_edges, g->borders.by_islets);
}

static void find_lands(const tpk_regions *regions, tpk_geography *g, tpk_arena *scratch)
{
    const tpk_edge_list edges = g->body_edges;
    tpk_exclaves exclaves;
    g->land_edges.edge = TPK_NEW(&g->arena, tpk_edge, edges.count);
    g->land = tpk_new_sets(&g->arena, regions->count);
    if (g->arena.failed || !tpk_exclaves_init(&exclaves, scratch, regions->anchor, regions->count,
                                              edges.edge, edges.count))
        return;
    for (size_t k = 0; k < edges.count; k++) {
        const tpk_edge e = edges.edge[k];
        if (tpk_is_exclave_edge(&exclaves, e.i, e.j))
            continue;
        g->land_edges.edge[g->land_edges.count++] = e;
        tpk_unite(g->land, e.i, e.j);
    }
    for (size_t i = 0; i < regions->count; i++)
        g->land[i] = tpk_set_of(g->land, i);
}

tpk_status tpk_require_geography(tpk_model *model)
{
    if (model->geography.edges.edge)
        return TPK_OK;
    tpk_arena scratch = tpk_new_arena(model);
    tpk_geography g = {.arena = tpk_new_arena(model)};
    tpk_edge_list found = {0};
    tpk_status status = tpk_find_neighbours(&model->regions, &model->settings.borders, &scratch,
                                            &found, &g.arena, &g.borders, &model->error);
    if (status == TPK_OK)
        list_edges(model, found, &g, &scratch);
    if (status == TPK_OK)
        find_lands(&model->regions, &g, &scratch);
    status = tpk_end_work(model, &scratch, status);
    if (status != TPK_OK || g.arena.failed)
        return tpk_end_work(model, &g.arena, status);
    model->geography = g;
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

static tpk_group_waters waters_between(const int32_t *group, const tpk_geography *geography,
                                       tpk_arena *arena)
{
    if (!geography->edges.count)
        return (tpk_group_waters){0};
    tpk_edge_list bordering = {0};
    for (size_t k = 0; k < geography->land_edges.count; k++) {
        const int32_t a = group[geography->land_edges.edge[k].i],
                      b = group[geography->land_edges.edge[k].j];
        if (a != b && a != TPK_NO_GROUP && b != TPK_NO_GROUP)
            TPK_APPEND(arena, bordering.edge, bordering.count,
                       tpk_edge_between((size_t)a, (size_t)b, 1));
    }
    tpk_tidy_edges(&bordering);
    return (tpk_group_waters){geography->land, geography->borders.is_inland, bordering};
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
                           .first_region = TPK_NEW(arena, size_t, regions->count)};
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
    groups.waters = waters_between(groups.of, &model->geography, arena);
    return groups;
}
