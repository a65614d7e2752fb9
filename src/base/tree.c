#include "tree.h"

static size_t parents_of(size_t children) { return (children + TPK_FAN - 1) / TPK_FAN; }

static void set_child_box(tpk_node *level, size_t child, box bounds)
{
    tpk_node *node = &level[child / TPK_FAN];
    node->low_x[child % TPK_FAN] = bounds.low.x;
    node->low_y[child % TPK_FAN] = bounds.low.y;
    node->high_x[child % TPK_FAN] = bounds.high.x;
    node->high_y[child % TPK_FAN] = bounds.high.y;
}

bool tpk_tree_init(tpk_tree *tree, tpk_arena *arena, size_t count)
{
    size_t width = parents_of(count);
    *tree = (tpk_tree){.count = count, .leaves = TPK_NEW(arena, tpk_leaf, width)};
    if (!tree->leaves)
        return false;
    for (size_t k = 0; k < width * TPK_FAN; k++) {
        tree->leaves[k / TPK_FAN].index[k % TPK_FAN] = (uint32_t)k;
        tree->leaves[k / TPK_FAN].x[k % TPK_FAN] = NAN;
    }
    do {
        size_t children = width;
        width = parents_of(children);
        tpk_node *level = TPK_NEW(arena, tpk_node, width);
        if (!level)
            return false;
        for (size_t child = 0; child < width * TPK_FAN; child++)
            set_child_box(level, child, empty_box());
        tree->level[tree->depth] = level;
        tree->width[tree->depth++] = width;
    } while (width > 1);
    return true;
}

void tpk_tree_reorder(tpk_tree *tree, const tpk_site *order)
{
    for (size_t k = 0; k < tree->count; k++)
        tree->leaves[k / TPK_FAN].index[k % TPK_FAN] = order[k].index;
}

void tpk_tree_load(tpk_tree *tree, tpk_span span, const vec2 *centre, const double *reach)
{
    for (size_t first = span.first; first < span.end; first += TPK_FAN) {
        tpk_leaf *leaf = &tree->leaves[first / TPK_FAN];
        box bounds = empty_box();
        for (size_t k = 0; k < fewer(TPK_FAN, span.end - first); k++) {
            vec2 p = centre[leaf->index[k]];
            double r = reach ? reach[leaf->index[k]] : 0;
            leaf->x[k] = p.x;
            leaf->y[k] = p.y;
            leaf->reach[k] = r;
            bounds = box_union(bounds, disc_box(p, r));
        }
        set_child_box(tree->level[0], first / TPK_FAN, bounds);
    }
}

static void refit_node(tpk_tree *tree, size_t level, size_t node)
{
    box bounds = empty_box();
    for (size_t child = 0; child < TPK_FAN; child++)
        bounds = box_union(bounds, tpk_child_box(&tree->level[level][node], child));
    set_child_box(tree->level[level + 1], node, bounds);
}

void tpk_tree_refit(tpk_tree *tree)
{
    for (size_t level = 0; level + 1 < tree->depth; level++)
        for (size_t node = 0; node < tree->width[level]; node++)
            refit_node(tree, level, node);
}

void tpk_tree_move(tpk_tree *tree, size_t entry, tpk_disc disc)
{
    size_t node = entry / TPK_FAN;
    tpk_leaf *leaf = &tree->leaves[node];
    leaf->x[entry % TPK_FAN] = disc.centre.x;
    leaf->y[entry % TPK_FAN] = disc.centre.y;
    leaf->reach[entry % TPK_FAN] = disc.reach;
    box bounds = empty_box();
    for (size_t k = 0; k < TPK_FAN; k++)
        if (!isnan(leaf->x[k]))
            bounds = box_union(bounds, disc_box((vec2){leaf->x[k], leaf->y[k]}, leaf->reach[k]));
    set_child_box(tree->level[0], node, bounds);
    for (size_t level = 0; level + 1 < tree->depth; level++) {
        node /= TPK_FAN;
        refit_node(tree, level, node);
    }
}

void tpk_tree_release(const tpk_tree *tree, tpk_arena *arena)
{
    tpk_arena_give_back(arena, tree->leaves);
    for (size_t level = 0; level < tree->depth; level++)
        tpk_arena_give_back(arena, tree->level[level]);
}

void tpk_tree_relocate(tpk_tree *tree, const tpk_relocation *to)
{
    TPK_RELOCATE(to, tree->leaves);
    for (size_t level = 0; level < tree->depth; level++)
        TPK_RELOCATE(to, tree->level[level]);
}

bool tpk_tree_build(tpk_tree *tree, tpk_arena *arena, const vec2 *centre, const double *reach,
                    size_t count)
{
    tpk_site *order = TPK_NEW(arena, tpk_site, count);
    if (!order || !tpk_tree_init(tree, arena, count))
        return false;
    tpk_sort_in_space(centre, count, order, arena->allocator->cancel);
    if (tpk_is_cut_short(arena))
        return false;
    tpk_tree_reorder(tree, order);
    tpk_arena_give_back(arena, order);
    tpk_tree_load(tree, (tpk_span){0, count}, centre, reach);
    tpk_tree_refit(tree);
    return true;
}
