/* A layout as pictures and files read it: its symbols or tiles, its insets and its groups. */
#ifndef TPK_MODEL_LAYOUT_H
#define TPK_MODEL_LAYOUT_H

#include "base/edge.h"
#include "base/grid.h"

enum { TPK_MOST_INSETS = 12, TPK_MAINLAND = -1, TPK_NO_GROUP = -1 };

/* Far groups of regions, moved in beside the others. */
typedef struct tpk_insets {
    size_t count;
    vec2 shift[TPK_MOST_INSETS];
    vec2 (*drift)[TPK_MOST_INSETS]; /* since the first layout, which each later one makes up for */
    box box[TPK_MOST_INSETS];       /* after the shift */
    int32_t *of;                    /* each region's inset, or TPK_MAINLAND; NULL without insets */
} tpk_insets;

static inline int32_t tpk_inset_of(const tpk_insets *insets, size_t region)
{
    return insets->count ? insets->of[region] : TPK_MAINLAND;
}

/* What tells where water parts two groups. `land` is NULL for a map without edges. */
typedef struct tpk_group_waters {
    const uint32_t *land;    /* of each region */
    const bool *is_inland;   /* likewise */
    tpk_edge_list bordering; /* the pairs of groups that share a border; tidy */
} tpk_group_waters;

/* `count` is 0 if there are no groups. */
typedef struct tpk_grouping {
    size_t count;
    const char **name;    /* of each group */
    size_t *first_region; /* of each group */
    int32_t *of;          /* each region's group, or TPK_NO_GROUP */
    tpk_group_waters waters;
} tpk_grouping;

/* `shape` is TPK_NO_SYMBOL without a grid. */
typedef struct tpk_tiles {
    tpk_symbol shape;
    double radius;
    size_t count;
    const size_t *first; /* each region's first tile, and one more */
    const tpk_address *address;
    const vec2 *centre;
    bool is_mosaic;
    double worth; /* of a tile of a mosaic; NaN if it is not known */
} tpk_tiles;

static inline size_t tpk_tile_count_of(const tpk_tiles *tiles, size_t region)
{
    return tiles->first[region + 1] - tiles->first[region];
}

/* A frame of a series, or a moment of a run. */
typedef struct tpk_keyframe {
    size_t frame;
    const vec2 *position;
    const double *radius;
    const char *name; /* NULL unless it is one of several frames */
} tpk_keyframe;

#endif
