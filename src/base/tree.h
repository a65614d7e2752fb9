/* A bounding-volume tree over discs, eight wide so that a node is tested in one vector operation.
 *
 * Its shape is implicit: leaf k holds entries 8k to 8k + 7 of a spatially sorted list. Boxes are
 * refitted in linear time as the discs move, and any mix of sizes is fine. */
#ifndef TPK_TREE_H
#define TPK_TREE_H

#include "arena.h"
#include "kernel.h"
#include "order.h"
#include "relocation.h"

enum { TPK_FAN = 8, TPK_MAX_DEPTH = 10 };

/* Unused entries are NaN, which meets nothing. */
typedef struct tpk_leaf {
    double x[TPK_FAN], y[TPK_FAN], reach[TPK_FAN];
    uint32_t index[TPK_FAN];
} tpk_leaf;

/* The boxes of eight children. */
typedef struct tpk_node {
    double low_x[TPK_FAN], low_y[TPK_FAN], high_x[TPK_FAN], high_y[TPK_FAN];
} tpk_node;

typedef struct tpk_tree {
    size_t count, depth;
    tpk_leaf *leaves;
    tpk_node *level[TPK_MAX_DEPTH]; /* level 0 is over the leaves; the last is the root */
    size_t width[TPK_MAX_DEPTH];
} tpk_tree;

/* Starts with the discs in their own order. False if memory is short. */
bool tpk_tree_init(tpk_tree *tree, tpk_arena *arena, size_t count);
void tpk_tree_reorder(tpk_tree *tree, const tpk_site *order);

/* Loads the entries of a span that starts at a multiple of 64; spans may be loaded in parallel.
 * A NULL `reach` makes points. tpk_tree_refit() must follow. */
void tpk_tree_load(tpk_tree *tree, tpk_span span, const vec2 *centre, const double *reach);
void tpk_tree_refit(tpk_tree *tree);

/* All of the above, for discs in any order. */
bool tpk_tree_build(tpk_tree *tree, tpk_arena *arena, const vec2 *centre, const double *reach,
                    size_t count);

/* One entry at a time. A centre of NaN takes it out. */
typedef struct tpk_disc {
    vec2 centre;
    double reach;
} tpk_disc;

TPK_INLINE tpk_disc tpk_tree_entry(const tpk_tree *tree, size_t entry)
{
    const tpk_leaf *leaf = &tree->leaves[entry / TPK_FAN];
    const size_t k = entry % TPK_FAN;
    return (tpk_disc){{leaf->x[k], leaf->y[k]}, leaf->reach[k]};
}

/* Refits the boxes above it. */
void tpk_tree_move(tpk_tree *tree, size_t entry, tpk_disc disc);

void tpk_tree_release(const tpk_tree *tree, tpk_arena *arena);
void tpk_tree_relocate(tpk_tree *tree, const tpk_relocation *to);

TPK_INLINE box tpk_child_box(const tpk_node *node, size_t child)
{
    return (box){{node->low_x[child], node->low_y[child]},
                 {node->high_x[child], node->high_y[child]}};
}

/* Infinite for a child that is not there. */
TPK_INLINE double tpk_squared_distance_to_child(const tpk_node *node, size_t child, vec2 p)
{
    return square(greater(greater(node->low_x[child] - p.x, p.x - node->high_x[child]), 0)) +
           square(greater(greater(node->low_y[child] - p.y, p.y - node->high_y[child]), 0));
}

/* A walk over the leaves whose boxes meet a box. */
typedef struct tpk_walk {
    box query;
    size_t level, node;
    uint64_t waiting[TPK_MAX_DEPTH]; /* at each level, the children still to visit */
} tpk_walk;

TPK_INLINE uint64_t tpk_children_meeting(const tpk_node *node, box query)
{
    static const uint64_t bit[TPK_FAN] = {1, 2, 4, 8, 16, 32, 64, 128};
    uint64_t children = 0;
    TPK_ACROSS_LANES
    for (size_t k = 0; k < TPK_FAN; k++) {
        double apart_x = greater(node->low_x[k] - query.high.x, query.low.x - node->high_x[k]);
        double apart_y = greater(node->low_y[k] - query.high.y, query.low.y - node->high_y[k]);
        children |= bit[k] & (greater(apart_x, apart_y) <= 0 ? UINT64_MAX : 0);
    }
    return children;
}

TPK_INLINE void tpk_walk_begin(tpk_walk *walk, const tpk_tree *tree, box query)
{
    walk->query = query;
    walk->level = tree->depth - 1;
    walk->node = 0;
    walk->waiting[walk->level] = tpk_children_meeting(tree->level[walk->level], query);
}

/* NULL at the end. */
TPK_INLINE const tpk_leaf *tpk_walk_next(tpk_walk *walk, const tpk_tree *tree)
{
    while (walk->level < tree->depth) {
        uint64_t *waiting = &walk->waiting[walk->level];
        if (!*waiting) {
            walk->level++;
            walk->node /= TPK_FAN;
            continue;
        }
        size_t child = walk->node * TPK_FAN + tpk_lowest_bit(*waiting);
        *waiting &= *waiting - 1;
        if (walk->level == 0)
            return &tree->leaves[child];
        walk->level--;
        walk->node = child;
        walk->waiting[walk->level] =
            tpk_children_meeting(&tree->level[walk->level][child], walk->query);
    }
    return NULL;
}

#endif
