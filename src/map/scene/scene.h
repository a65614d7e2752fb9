/* All that a picture shows, in the map's own coordinates. */
#ifndef TPK_PICTURE_SCENE_H
#define TPK_PICTURE_SCENE_H

#include "base/edge.h"
#include "base/error.h"
#include "base/warnings.h"
#include "map/model/columns.h"
#include "map/model/layout.h"
#include "map/model/scale.h"
#include "map/scene/language/numerals.h"
#include "map/scene/territory/territories.h"
#include "theme.h"

/* The keyframes that share one scale, page and key, whether or not this picture shows them all. */
typedef struct tpk_series {
    const tpk_keyframe *keyframe;
    size_t count;
    bool is_film; /* they are moments of a run, and not frames */
} tpk_series;

/* What the user has done to the label of a region or the name of a group, but for its words. */
typedef struct tpk_label_edit {
    bool is_hidden, is_required, is_moved;
    vec2 shift; /* of its middle from that of its symbol or group, in pixels */
} tpk_label_edit;

/* Both are NULL if there are none. */
typedef struct tpk_label_edits {
    const tpk_label_edit *of_region, *of_group;
} tpk_label_edits;

typedef struct tpk_scene {
    tpk_arena *arena; /* for all that drawing needs */
    tpk_warnings *warnings;
    const tpk_style *style;
    tpk_theme theme;
    tpk_language language;
    tpk_number_spec size_spec, colour_spec;

    size_t count;
    tpk_series series;
    const tpk_keyframe *keyframes; /* those of the series that a panel plays; one for a still */
    size_t keyframe_count, still;  /* the still is for renderers that show no motion */
    size_t panel_count;            /* above 1, each keyframe of the series has a panel */
    tpk_symbol symbol;            /* on a grid: of the symbols within the tiles, if there are any */
    bool has_name_band;           /* those symbols stand low in their tiles, under the name */
    tpk_tiles tiles;              /* of the still */
    bool has_given_worth;         /* a tile stands for just what the user said */
    const tpk_tiles *frame_tiles; /* of each frame, in a series of mosaics; else NULL */
    const tpk_insets *insets;     /* the keyframes include their shifts */

    tpk_columns sizes;      /* one column, or one for each frame; none if all are equal */
    bool has_values;        /* and not radii */
    const tpk_scale *scale; /* NULL if sizes need no legend */
    tpk_columns colours, labels;
    tpk_columns parts;
    bool has_remainder;      /* the last part is what the others leave of the value */
    tpk_columns texts;       /* all by which a user may name a region */
    const tpk_column *names; /* these four may be NULL */
    const tpk_column *keys, *notes;
    const bool *highlighted;
    tpk_column ids; /* as in `data-id`; without texts unless edits need them */
    tpk_label_edits edits;
    const uint8_t *shortest_cut; /* of each of the first labels; NULL if none may be cut */
    tpk_grouping groups;

    const vec2 *anchor;
    const tpk_outlines *regions, *base_map;
    const tpk_edge *edges;
    size_t edge_count;
} tpk_scene;

static inline const tpk_tiles *tpk_tiles_in(const tpk_scene *scene, const tpk_keyframe *keyframe)
{
    return scene->frame_tiles ? &scene->frame_tiles[keyframe->frame] : &scene->tiles;
}

/* The same scene, showing one keyframe of its series. */
static inline tpk_scene tpk_still_of(tpk_scene scene, const tpk_keyframe *keyframe)
{
    scene.tiles = *tpk_tiles_in(&scene, keyframe);
    scene.keyframes = keyframe;
    scene.keyframe_count = 1;
    scene.still = 0;
    return scene;
}

/* 1 on a map without values. */
static inline double tpk_value_in(const tpk_scene *scene, size_t frame, size_t region)
{
    return scene->sizes.count ? tpk_column_in(scene->sizes, frame)->number[region] : 1;
}

static inline double tpk_sum_of_parts(const tpk_scene *scene, size_t region)
{
    double sum = 0;
    for (size_t k = 0; k < scene->parts.count; k++)
        sum += fmax(scene->parts.column[k].number[region], 0);
    return sum;
}

static inline bool tpk_is_highlighted(const tpk_scene *scene, size_t region)
{
    return scene->highlighted && scene->highlighted[region];
}

static inline tpk_label_edit tpk_edit_of(const tpk_label_edit *edits, size_t k)
{
    return edits ? edits[k] : (tpk_label_edit){0};
}

/* Takes TPK_LEGEND_SIZE or TPK_LEGEND_COLOR. */
static inline bool tpk_shows_legend(const tpk_scene *scene, int32_t which)
{
    return scene->style->legend == TPK_LEGEND_BOTH || scene->style->legend == which;
}

/* Whether the region has a symbol or a tile in any keyframe of the series. */
bool tpk_is_drawn(const tpk_scene *scene, size_t region);

/* For those who cannot see the picture. */
static inline const char *tpk_title_of(const tpk_scene *scene)
{
    return scene->style->title ? scene->style->title : scene->language.word[TPK_WORD_CARTOGRAM];
}

/* Whether a column of colours has the name and the numbers of a column of sizes. */
bool tpk_repeats_size(const tpk_scene *scene, const tpk_column *colour, const tpk_column *size);

/* Whether one quantity gives both, in every frame. */
bool tpk_colours_are_sizes(const tpk_scene *scene);

/* Whether the tiles tell more than where the regions and their groups are. */
bool tpk_tiles_show_data(const tpk_scene *scene);

tpk_notation tpk_size_notation(const tpk_scene *scene);
tpk_notation tpk_colour_notation(const tpk_scene *scene);

/* A legend's heading: the user's, or else the name of a single column, or else "". */
const char *tpk_heading_of(tpk_columns columns, const char *given);

/* If memory is short, the scene's arena says so. */
tpk_territories tpk_territories_in(const tpk_scene *scene, const tpk_keyframe *keyframe);

/* The same for the tiles of each region. */
tpk_territories tpk_territories_of_regions(const tpk_scene *scene);

/* A mosaic's keyframe has a disc for each region's label, the largest that lies well within it. */
tpk_keyframe tpk_label_spots(const tpk_scene *scene, tpk_keyframe centroids);

#endif
