/* Each circle takes its nearest others on the map, and drops those that links reach already. */
#include "sightlines.h"

#include <string.h>

#include "base/nearest.h"

enum { MOST_FOLLOWED = 24 }; /* of one circle's links, so that a hub costs no more than others */
static const double ONE_WAY_WEIGHT = 0.5; /* if only one of the two is among the other's nearest */
static const uint32_t NO_CIRCLE = UINT32_MAX;

typedef struct sightline_search {
    tpk_chunks chunks;
    tpk_tree tree;
    const vec2 *site;
    double detour;
    tpk_request *cancel;
    tpk_adjacency linked;
    uint32_t *sighted; /* TPK_MOST_NEAREST for each circle */
} sightline_search;

/* Leaves those that no path of one or two links reaches without a detour. */
TPK_INLINE void drop_reached(const sightline_search *job, const tpk_nearest *around,
                             uint32_t *sighted)
{
    const size_t *first = job->linked.first;
    const uint32_t from = around->of;
    for (size_t a = first[from]; a < fewer(first[from + 1], first[from] + MOST_FOLLOWED); a++)
        for (size_t k = 0; k < TPK_MOST_NEAREST; k++)
            sighted[k] = sighted[k] == job->linked.other[a] ? NO_CIRCLE : sighted[k];
    for (size_t k = 0; k < around->count; k++) {
        const uint32_t to = sighted[k];
        for (size_t a = first[from];
             sighted[k] != NO_CIRCLE && a < fewer(first[from + 1], first[from] + MOST_FOLLOWED);
             a++) {
            const uint32_t via = job->linked.other[a];
            bool is_shared = false;
            for (size_t b = first[to]; b < fewer(first[to + 1], first[to] + MOST_FOLLOWED); b++)
                is_shared |= job->linked.other[b] == via;
            if (is_shared && distance(job->site[from], job->site[via]) +
                                     distance(job->site[via], job->site[to]) <=
                                 job->detour * sqrt(around->squared[k]))
                sighted[k] = NO_CIRCLE;
        }
    }
}

TPK_INLINE void list_sightlines(const sightline_search *job, size_t chunk)
{
    const tpk_span span = tpk_chunk_span(job->chunks, chunk);
    if (tpk_is_requested(job->cancel))
        return;
    for (size_t entry = span.first; entry < span.end; entry++) {
        const tpk_nearest around = tpk_find_nearest(&job->tree, entry, TPK_MOST_NEAREST);
        uint32_t *sighted = job->sighted + (size_t)TPK_MOST_NEAREST * around.of;
        for (size_t k = 0; k < TPK_MOST_NEAREST; k++)
            sighted[k] = k < around.count ? around.index[k] : NO_CIRCLE;
        drop_reached(job, &around, sighted);
    }
}
TPK_KERNEL(list_sightlines);

static bool has_sighted(const sightline_search *job, size_t from, uint32_t to)
{
    bool found = false;
    for (size_t k = 0; k < TPK_MOST_NEAREST; k++)
        found |= job->sighted[TPK_MOST_NEAREST * from + k] == to;
    return found;
}

bool tpk_add_sightlines(const tpk_problem *problem, const vec2 *site, double detour,
                        tpk_arena *arena, tpk_edge **links, size_t *count)
{
    const size_t slots = TPK_MOST_NEAREST * problem->count;
    sightline_search job = {.chunks = problem->chunks,
                            .site = site,
                            .detour = detour,
                            .cancel = arena->allocator->cancel,
                            .sighted = TPK_NEW(arena, uint32_t, slots)};
    if (!job.sighted || !tpk_adjacency_init(&job.linked, arena, problem->count, *links, *count) ||
        !tpk_tree_build(&job.tree, arena, site, NULL, problem->count))
        return false;
    tpk_each_chunk(problem, &list_sightlines_kernel, &job);
    if (tpk_is_cut_short(arena))
        return false;
    tpk_arena_give_back(arena, job.tree.leaves);
    tpk_arena_give_back(arena, job.linked.first);
    tpk_arena_give_back(arena, job.linked.other);
    size_t most = *count;
    for (size_t k = 0; k < slots; k++)
        most += job.sighted[k] != NO_CIRCLE;
    tpk_edge *all = TPK_NEW(arena, tpk_edge, most);
    if (!all)
        return false;
    *links = memcpy(all, *links, *count * sizeof *all);
    for (size_t k = 0; k < slots; k++) {
        const uint32_t i = (uint32_t)(k / TPK_MOST_NEAREST), j = job.sighted[k];
        const bool is_mutual = j != NO_CIRCLE && has_sighted(&job, j, i);
        if (j != NO_CIRCLE && (i < j || !is_mutual))
            all[(*count)++] = (tpk_edge){i, j, is_mutual ? 1 : ONE_WAY_WEIGHT};
    }
    tpk_arena_give_back(arena, job.sighted);
    return true;
}
