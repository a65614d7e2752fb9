#include "nearest.h"

/* Leaves that make one cell of the spatial order, and so give a first bound on the distance. */
enum { HOME_LEAVES = 4 };

static double bound_of(const tpk_nearest *found, size_t wanted)
{
    return found->count < wanted ? HUGE_VAL : found->squared[wanted - 1];
}

static void search_leaf(const tpk_leaf *leaf, vec2 p, size_t wanted, tpk_nearest *found)
{
    for (size_t k = 0; k < TPK_FAN; k++) {
        const double squared = square(leaf->x[k] - p.x) + square(leaf->y[k] - p.y);
        if (!(squared < bound_of(found, wanted)) || leaf->index[k] == found->of)
            continue;
        found->count += found->count < wanted;
        size_t at = found->count - 1;
        for (; at > 0 && found->squared[at - 1] > squared; at--) {
            found->squared[at] = found->squared[at - 1];
            found->index[at] = found->index[at - 1];
        }
        found->squared[at] = squared;
        found->index[at] = leaf->index[k];
    }
}

tpk_nearest tpk_find_nearest(const tpk_tree *tree, size_t entry, size_t wanted)
{
    const tpk_leaf *own = &tree->leaves[entry / TPK_FAN];
    const vec2 p = {own->x[entry % TPK_FAN], own->y[entry % TPK_FAN]};
    tpk_nearest found = {.of = own->index[entry % TPK_FAN]};
    const size_t leaves = (tree->count + TPK_FAN - 1) / TPK_FAN;
    const size_t end = fewer((entry / TPK_FAN / HOME_LEAVES + 1) * HOME_LEAVES, leaves);
    const tpk_leaf *first = &tree->leaves[end - fewer(end, HOME_LEAVES)],
                   *last = &tree->leaves[end - 1];
    search_leaf(own, p, wanted, &found);
    for (const tpk_leaf *leaf = first; leaf <= last; leaf++)
        if (leaf != own)
            search_leaf(leaf, p, wanted, &found);

    tpk_walk walk;
    tpk_walk_begin(&walk, tree, disc_box(p, sqrt(bound_of(&found, wanted))));
    /* Stopping at 0 keeps many points on one spot from taking quadratic time. */
    for (const tpk_leaf *leaf;
         bound_of(&found, wanted) > 0 && (leaf = tpk_walk_next(&walk, tree));) {
        if (leaf >= first && leaf <= last)
            continue;
        search_leaf(leaf, p, wanted, &found);
        walk.query = disc_box(p, sqrt(bound_of(&found, wanted)));
    }
    return found;
}

/* Visits the children nearest first, for as long as they may hold a nearer point. */
static void search_node(const tpk_tree *tree, size_t level, size_t index, vec2 p, size_t wanted,
                        tpk_nearest *found)
{
    double squared[TPK_FAN];
    for (size_t k = 0; k < TPK_FAN; k++)
        squared[k] = tpk_squared_distance_to_child(&tree->level[level][index], k, p);
    for (;;) {
        size_t child = 0;
        for (size_t k = 1; k < TPK_FAN; k++)
            child = squared[k] < squared[child] ? k : child;
        if (!(squared[child] < bound_of(found, wanted)))
            return;
        squared[child] = HUGE_VAL;
        if (level == 0)
            search_leaf(&tree->leaves[index * TPK_FAN + child], p, wanted, found);
        else
            search_node(tree, level - 1, index * TPK_FAN + child, p, wanted, found);
    }
}

tpk_nearest tpk_find_nearest_to(const tpk_tree *tree, vec2 p, size_t wanted)
{
    tpk_nearest found = {.of = UINT32_MAX};
    search_node(tree, tree->depth - 1, 0, p, wanted, &found);
    return found;
}
