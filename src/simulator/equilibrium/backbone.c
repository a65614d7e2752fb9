#include "backbone.h"

#include "base/sets.h"

/* Links are sorted by counting, into classes of gap that widen with the root of the gap. */
enum { GAP_CLASSES = 64, RANKS = 2 * GAP_CLASSES, UNRANKED = RANKS };
static const double CLASSES_PER_ROOT_GAP = 8;

/* In mean radii. A peninsula that lies this near the coast opposite, as Scandinavia does, is in its
 * place, and no longer edge should drag it away. */
static const double NARROW_SEA = 2;

/* Each circle holds the XOR of its neighbours, which names the neighbour once only one is left. */
typedef struct forest_node {
    uint32_t degree, neighbours;
} forest_node;

static uint8_t class_of(double gap)
{
    return (uint8_t)lesser(CLASSES_PER_ROOT_GAP * sqrt(greater(gap, 0)), GAP_CLASSES - 1);
}

static uint8_t rank_of(const tpk_links *links, const tpk_problem *problem, size_t link)
{
    const tpk_pair pair = links->graph.pair[link];
    /* A pair across two chunks is listed from both ends. */
    if (links->bond[link] == TPK_BOND_NONE || pair.i > pair.j)
        return UNRANKED;
    const vec2 apart = subtract(problem->position[pair.j], problem->position[pair.i]);
    const double gap =
        tpk_norm(apart, problem->options->shape) - tpk_touching_distance(problem, pair.i, pair.j);
    if (links->bond[link] == TPK_BOND_SIGHT)
        return gap < NARROW_SEA ? GAP_CLASSES + class_of(NARROW_SEA) : UNRANKED;
    return links->bond[link] == TPK_BOND_GROUP ? class_of(gap) : GAP_CLASSES + class_of(gap);
}

/* The candidates, best first. NULL if memory is short. */
static tpk_pair *sort_candidates(const tpk_links *links, const tpk_problem *problem,
                                 tpk_arena *scratch, size_t *count)
{
    uint8_t *rank = TPK_NEW(scratch, uint8_t, links->graph.size);
    if (!rank)
        return NULL;
    size_t first[UNRANKED + 2] = {0};
    for (size_t k = 0; k < links->graph.size; k++) {
        rank[k] = rank_of(links, problem, k);
        first[rank[k] + 1]++;
    }
    for (size_t r = 0; r < RANKS; r++)
        first[r + 1] += first[r];
    *count = first[RANKS];
    tpk_pair *sorted = TPK_NEW(scratch, tpk_pair, *count);
    for (size_t k = 0; sorted && k < links->graph.size; k++)
        if (rank[k] != UNRANKED)
            sorted[first[rank[k]]++] = links->graph.pair[k];
    return sorted;
}

static void grow_forest(const tpk_pair *sorted, size_t count, uint32_t *set, forest_node *node)
{
    for (const tpk_pair *pair = sorted; pair < sorted + count; pair++) {
        if (!tpk_unite(set, pair->i, pair->j))
            continue;
        node[pair->i] = (forest_node){node[pair->i].degree + 1, node[pair->i].neighbours ^ pair->j};
        node[pair->j] = (forest_node){node[pair->j].degree + 1, node[pair->j].neighbours ^ pair->i};
    }
}

/* Takes off leaves until none is left. The last neighbour of each is its parent. */
static void find_parents(forest_node *node, size_t count, uint32_t *parent)
{
    for (uint32_t i = 0; i < count; i++)
        parent[i] = i;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t leaf = i; node[leaf].degree == 1; leaf = parent[leaf]) {
            parent[leaf] = node[leaf].neighbours;
            TPK_ASSERT(parent[leaf] < count && node[parent[leaf]].degree > 0);
            node[leaf].degree = 0;
            node[parent[leaf]].degree--;
            node[parent[leaf]].neighbours ^= leaf;
        }
}

static bool choose(const tpk_links *links, const tpk_problem *problem, tpk_arena *scratch)
{
    size_t candidates = 0;
    const tpk_pair *sorted = sort_candidates(links, problem, scratch, &candidates);
    uint32_t *set = tpk_new_sets(scratch, problem->count);
    uint32_t *parent = TPK_NEW(scratch, uint32_t, problem->count);
    forest_node *node = TPK_NEW(scratch, forest_node, problem->count);
    if (scratch->failed)
        return false;
    grow_forest(sorted, candidates, set, node);
    find_parents(node, problem->count, parent);
    for (size_t k = 0; k < links->graph.size; k++) {
        const tpk_pair pair = links->graph.pair[k];
        links->in_backbone[k] = (parent[pair.i] == pair.j) | (parent[pair.j] == pair.i);
    }
    return true;
}

bool tpk_choose_backbone(const tpk_links *links, const tpk_problem *problem)
{
    tpk_arena scratch = tpk_arena_on(problem->arena.allocator);
    const bool chosen = choose(links, problem, &scratch);
    tpk_arena_clear(&scratch);
    return chosen;
}
