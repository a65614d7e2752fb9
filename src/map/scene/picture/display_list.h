/* A picture as a list of nodes in drawing order, in pixels with y downwards. A group holds the
 * nodes up to its end, and passes on to them what their own looks leave unsaid. The SVG writer and
 * the public tpk_picture both read this list. */
#ifndef TPK_PICTURE_DISPLAY_LIST_H
#define TPK_PICTURE_DISPLAY_LIST_H

#include "base/symbol.h"
#include "map/scene/font.h"

/* A paint of 0 is that of the group. */
enum { TPK_RGB_BITS = 0xffffff, TPK_COLOURED = 1 << 24, TPK_NO_PAINT = 1 << 25 };

static inline uint32_t tpk_paint(unsigned colour) { return colour | TPK_COLOURED; }

/* Which side of a text stands at its x, whichever way it runs. */
typedef enum tpk_alignment {
    TPK_AS_GROUP,
    TPK_FLUSH_LEFT,
    TPK_CENTRED,
    TPK_FLUSH_RIGHT
} tpk_alignment;

/* Whatever is 0 is as in the group. */
typedef struct tpk_look {
    uint32_t fill, stroke;
    float stroke_width; /* goes with `stroke` */
    float dash, gap;
    float fill_opacity, stroke_opacity;
    bool has_round_joins, has_round_caps;

    bool is_bold, is_right_to_left;
    tpk_alignment alignment;
    float font_size;
    uint32_t halo; /* a paint */
} tpk_look;

#define TPK_HALO_WIDTH 0.28 /* of its stroke, over the size of the type */

typedef enum tpk_node_kind {
    TPK_NODE_GROUP,  /* moved by `at` */
    TPK_NODE_WINDOW, /* a group that is cut to the box of `at` and `size`, and filled even-odd */
    TPK_NODE_TEXT,   /* a group of lines */
    TPK_NODE_END,
    TPK_NODE_LINE,   /* with its baseline at `at` */
    TPK_NODE_STRING, /* a text of one line */
    TPK_NODE_CIRCLE,
    TPK_NODE_RECT, /* `radius` is that of its corners */
    TPK_NODE_POLYGON,
    TPK_NODE_PATH,
    TPK_NODE_SLICE /* of a circle, from size.x to size.y turns clockwise from the top */
} tpk_node_kind;

typedef struct tpk_display_node {
    tpk_node_kind kind;
    tpk_look look;
    uint32_t region_plus_one; /* 0 if it belongs to none */
    uint32_t part_plus_one;   /* likewise */
    bool is_named;            /* for editors, after its region and part */
    bool is_identified;       /* it is the one that stands for its region */
    bool is_coarse;           /* a tenth of a pixel is precise enough */
    bool is_in_ems;           /* `at` of a line whose type grows */
    const char *layer;        /* may be NULL */
    vec2 at, size;
    double radius;
    size_t first, count; /* of the pool's steps, or of its text */

    /* What only SVG has: attributes, which may be NULL, and children such as motion. */
    const char *attributes;
    size_t markup; /* where that starts in the pool's text, or 0 */
} tpk_display_node;

typedef struct tpk_path_step {
    vec2 to;
    tpk_verb verb;
} tpk_path_step;

/* What the lists of one picture share. */
typedef struct tpk_node_pool {
    tpk_text text; /* strings, each after a null byte */
    tpk_path_step *step;
    size_t step_count;
} tpk_node_pool;

/* If memory runs short it stops growing, and the arena of the pool's text says so. */
typedef struct tpk_display_list {
    tpk_node_pool *pool;
    tpk_display_node *node;
    size_t count;
} tpk_display_list;

static inline bool tpk_opens_group(const tpk_display_node *node)
{
    return node->kind < TPK_NODE_END;
}

void tpk_add_node(tpk_display_list *list, tpk_display_node node);
void tpk_end_group(tpk_display_list *list);

/* Empties `other`. */
void tpk_move_nodes(tpk_display_list *list, tpk_display_list *other);

/* These give the node its geometry, and add it. A path takes the steps from `first_step` on. */
void tpk_add_shape(tpk_display_list *list, tpk_display_node node, tpk_symbol symbol, vec2 centre,
                   double radius);
void tpk_add_box(tpk_display_list *list, tpk_display_node node, box bounds);
void tpk_add_path(tpk_display_list *list, tpk_display_node node, size_t first_step);
void tpk_add_segment(tpk_display_list *list, tpk_look look, vec2 from, vec2 to);
void tpk_add_line(tpk_display_list *list, tpk_display_node node, tpk_line line);

/* A round spot, as wide as the look's stroke. */
void tpk_add_dot(tpk_display_list *list, tpk_look look, vec2 at);

void tpk_add_step(tpk_node_pool *pool, tpk_verb verb, vec2 to);

/* For the children of the last node, or after an end for the last children of its group. They must
 * be written before another node is added. */
tpk_text *tpk_begin_markup(const tpk_display_list *list);

vec2 tpk_point_on_rim(vec2 centre, double radius, double turns);

#endif
