/* Only circles outside the largest component search, by branch and bound in a tree of the sites. */
#include "scaffold.h"

#include <string.h>

#include "base/sets.h"

enum { QUADRANTS = 4 };
static const uint32_t NO_CIRCLE = UINT32_MAX;

/* Names each circle's component, and returns the largest if it has an edge. */
static uint32_t label_components(tpk_edge_list links, size_t count, uint32_t *component,
                                 uint32_t *members)
{
    for (uint32_t i = 0; i < count; i++)
        component[i] = i;
    for (size_t k = 0; k < links.count; k++)
        tpk_unite(component, links.edge[k].i, links.edge[k].j);
    uint32_t largest = 0;
    for (uint32_t i = 0; i < count; i++) {
        component[i] = tpk_set_of(component, i);
        if (++members[component[i]] > members[largest])
            largest = component[i];
    }
    return members[largest] > 1 ? largest : NO_CIRCLE;
}

typedef struct search {
    const tpk_tree *tree;
    uint32_t self;
    vec2 from;
    double best[QUADRANTS]; /* squared distances */
    uint32_t *nearest;
} search;

static void search_leaf(search *s, const tpk_leaf *leaf)
{
    for (size_t k = 0; k < TPK_FAN; k++) {
        vec2 to = {leaf->x[k] - s->from.x, leaf->y[k] - s->from.y};
        size_t quadrant = (size_t)(to.x < 0) + 2 * (size_t)(to.y < 0);
        if (dot(to, to) < s->best[quadrant] && leaf->index[k] != s->self) {
            s->best[quadrant] = dot(to, to);
            s->nearest[quadrant] = leaf->index[k];
        }
    }
}

/* The squared distance to a box, or infinity if it can improve on no quadrant. */
TPK_INLINE double useful_distance(const search *s, box b)
{
    vec2 low = subtract(b.low, s->from), high = subtract(b.high, s->from);
    double apart =
        square(greater(greater(low.x, -high.x), 0)) + square(greater(greater(low.y, -high.y), 0));
    double north = greater(high.x >= 0 ? s->best[0] : 0, low.x < 0 ? s->best[1] : 0);
    double south = greater(high.x >= 0 ? s->best[2] : 0, low.x < 0 ? s->best[3] : 0);
    return apart < greater(high.y >= 0 ? north : 0, low.y < 0 ? south : 0) ? apart : HUGE_VAL;
}

/* Visits the children nearest first, but for the one that was searched already. */
static void search_node(search *s, size_t level, size_t index, size_t searched)
{
    const tpk_node *node = &s->tree->level[level][index];
    double apart[TPK_FAN];
    for (size_t k = 0; k < TPK_FAN; k++)
        apart[k] = useful_distance(s, tpk_child_box(node, k));
    for (size_t child = searched;;) {
        if (child < TPK_FAN)
            apart[child] = HUGE_VAL;
        child = 0;
        for (size_t k = 1; k < TPK_FAN; k++)
            child = apart[k] < apart[child] ? k : child;
        if (apart[child] == HUGE_VAL)
            return;
        if (useful_distance(s, tpk_child_box(node, child)) == HUGE_VAL)
            continue;
        if (level == 0)
            search_leaf(s, &s->tree->leaves[index * TPK_FAN + child]);
        else
            search_node(s, level - 1, index * TPK_FAN + child, TPK_FAN);
    }
}

typedef struct quadrant_search {
    tpk_chunks chunks;
    tpk_tree tree;
    uint32_t *component, mainland;
    uint32_t *nearest; /* four for each circle */
} quadrant_search;

/* Each search climbs from the circle's own leaf, so that it has tight bounds from the start. */
TPK_INLINE void find_nearest(const quadrant_search *job, size_t chunk)
{
    const tpk_span span = tpk_chunk_span(job->chunks, chunk);
    for (size_t entry = span.first; entry < span.end; entry++) {
        size_t at = entry / TPK_FAN, k = entry % TPK_FAN;
        const tpk_leaf *leaf = &job->tree.leaves[at];
        search s = {.tree = &job->tree,
                    .self = leaf->index[k],
                    .from = {leaf->x[k], leaf->y[k]},
                    .best = {HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL},
                    .nearest = job->nearest + (size_t)QUADRANTS * leaf->index[k]};
        if (job->component[s.self] == job->mainland)
            continue;
        search_leaf(&s, leaf);
        for (size_t level = 0; level < job->tree.depth; level++, at /= TPK_FAN)
            search_node(&s, level, at / TPK_FAN, at % TPK_FAN);
    }
}
TPK_KERNEL(find_nearest);

static bool has_as_nearest(const quadrant_search *job, size_t i, uint32_t j)
{
    const uint32_t *nearest = job->nearest + QUADRANTS * i;
    return nearest[0] == j || nearest[1] == j || nearest[2] == j || nearest[3] == j;
}

tpk_edge_list tpk_with_scaffold(const tpk_problem *problem, tpk_edge_list links, const vec2 *site,
                                tpk_arena *arena)
{
    const size_t circles = problem->count;
    quadrant_search job = {.chunks = problem->chunks,
                           .component = TPK_NEW(arena, uint32_t, circles)};
    uint32_t *members = TPK_NEW(arena, uint32_t, circles);
    if (!job.component || !members)
        return (tpk_edge_list){0};
    job.mainland = label_components(links, circles, job.component, members);
    const size_t offshore = circles - (job.mainland == NO_CIRCLE ? 0 : members[job.mainland]);
    if (offshore == 0)
        return links;

    tpk_edge *edges = TPK_NEW(arena, tpk_edge, links.count + QUADRANTS * offshore);
    job.nearest = TPK_NEW(arena, uint32_t, QUADRANTS * circles);
    if (!edges || !job.nearest || !tpk_tree_build(&job.tree, arena, site, NULL, circles))
        return (tpk_edge_list){0};
    memcpy(edges, links.edge, links.count * sizeof *edges);
    memset(job.nearest, 0xff, QUADRANTS * circles * sizeof *job.nearest);
    tpk_each_chunk(problem, &find_nearest_kernel, &job);
    for (size_t k = 0; k < QUADRANTS * circles; k++) {
        uint32_t i = (uint32_t)(k / QUADRANTS), j = job.nearest[k];
        if (j != NO_CIRCLE && job.component[i] != job.component[j] &&
            (i < j || !has_as_nearest(&job, j, i)))
            edges[links.count++] = (tpk_edge){i, j, 1};
    }
    return (tpk_edge_list){edges, links.count};
}
