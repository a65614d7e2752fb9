/* A panel of a picture while it is drawn, and its layers. sheet.c puts them together. */
#ifndef TPK_PICTURE_DRAWING_H
#define TPK_PICTURE_DRAWING_H

#include "map/scene/colour/colour_key.h"
#include "map/scene/colour/colours.h"
#include "map/scene/page.h"
#include "map/scene/timeline.h"
#include "markup.h"
#include "paragraph.h"
#include "tooltips.h"

typedef struct tpk_boxes {
    const box *item;
    size_t count;
} tpk_boxes;

typedef struct tpk_drawing {
    const tpk_scene *scene;
    tpk_display_list *out;
    const char *id_suffix; /* tells the layers of this panel from those of others */
    tpk_page page;
    tpk_palette palette;
    tpk_quantities quantities;
    tpk_colour_key key;
    tpk_timeline timeline;
    tpk_facts facts;
    box size_key; /* empty if there is none */
    /* For each keyframe; NULL if they are not drawn. */
    const tpk_territories *territories;
    tpk_boxes *group_names;
} tpk_drawing;

/* The item of a track that follows one region. */
typedef struct tpk_subject {
    const tpk_drawing *drawing;
    size_t region;
} tpk_subject;

static inline unsigned tpk_tone_of(const tpk_drawing *d, tpk_tone tone)
{
    return d->scene->theme.tone[tone];
}

static inline tpk_type tpk_type_of(const tpk_drawing *d, double size, tpk_font font, tpk_tone tone)
{
    return (tpk_type){.size = size,
                      .font = font,
                      .colour = tpk_tone_of(d, tone),
                      .is_flush_right = d->page.is_right_to_left};
}

static inline uint32_t tpk_paint_of(const tpk_drawing *d, tpk_tone tone)
{
    return tpk_paint(tpk_tone_of(d, tone));
}

static inline tpk_look tpk_stroke_of(const tpk_drawing *d, tpk_tone tone, double width)
{
    return (tpk_look){.stroke = tpk_paint_of(d, tone), .stroke_width = (float)width};
}

static inline const char *tpk_layer_name(const tpk_drawing *d, const char *name)
{
    return tpk_print(d->scene->arena, "%s%s", name, d->id_suffix);
}

/* A group, which the caller ends. `attributes` may be NULL. */
static inline void tpk_open_layer(const tpk_drawing *d, const char *name, tpk_look look,
                                  const char *attributes)
{
    tpk_add_node(d->out, (tpk_display_node){.layer = tpk_layer_name(d, name),
                                            .look = look,
                                            .attributes = attributes});
}

/* That stands for the region, and gets its id. */
static inline tpk_display_node tpk_node_for(const tpk_subject *s, tpk_look look)
{
    return (tpk_display_node){.look = look,
                              .region_plus_one = (uint32_t)s->region + 1,
                              .is_identified = true,
                              .is_named = true};
}

static inline const tpk_keyframe *tpk_still(const tpk_drawing *d)
{
    return &d->scene->keyframes[d->scene->still];
}

static inline vec2 tpk_centre_in(const tpk_subject *s, const tpk_keyframe *keyframe)
{
    return tpk_seen(s->drawing->page.view, keyframe->position[s->region]);
}

static inline double tpk_radius_in(const tpk_subject *s, const tpk_keyframe *keyframe)
{
    return s->drawing->page.pixels_per_unit * keyframe->radius[s->region];
}

static inline unsigned tpk_fill_in(const tpk_subject *s, const tpk_keyframe *keyframe)
{
    return tpk_fill_of(&s->drawing->palette, s->drawing->scene, keyframe->frame, s->region);
}

/* On the page: a region's symbol or its one tile, or the largest disc within its part of a mosaic.
 */
typedef struct tpk_figure {
    tpk_symbol symbol;
    vec2 centre;
    double radius;
} tpk_figure;

/* ---- symbols.c ---- */

/* The edge of a symbol whose value is negative. */
tpk_look tpk_dashed_look(const tpk_drawing *d);

tpk_figure tpk_figure_in(const tpk_subject *s, const tpk_keyframe *keyframe);

void tpk_put_symbols(const tpk_drawing *d);
void tpk_put_highlights(const tpk_drawing *d);
void tpk_put_links(const tpk_drawing *d);

/* Begins the markup of the last node with the region's tooltip. Its motion may follow. */
tpk_text *tpk_begin_tooltip(const tpk_subject *s);

/* The tracks of "translate" and "fill" for a subject. */
void tpk_centre_track(tpk_text *out, const tpk_keyframe *keyframe, const void *subject);
void tpk_fill_track(tpk_text *out, const tpk_keyframe *keyframe, const void *subject);

/* ---- parts.c ---- */

/* Pies over the circles, or bars over the squares. */
void tpk_put_parts(const tpk_drawing *d);

/* Whether more than one of them has a share of the region. */
bool tpk_is_mixed(const tpk_subject *s);

/* Holds the region's parts, and gets its name. The caller ends it. */
static inline void tpk_open_region(const tpk_subject *s, bool is_identified)
{
    tpk_display_node group = tpk_node_for(s, (tpk_look){0});
    group.is_identified = is_identified;
    tpk_add_node(s->drawing->out, group);
}

/* ---- mosaic.c and tile_key.c ---- */

void tpk_list_worth_of_tile(tpk_drawing *d);
void tpk_put_mosaic(const tpk_drawing *d);

/* A path round the regions that are highlighted. */
void tpk_put_highlighted_regions(const tpk_drawing *d);

/* ---- marks.c: for regions whose value is missing or 0 ---- */

void tpk_list_marks(tpk_drawing *d);
void tpk_put_marks(const tpk_drawing *d);
void tpk_put_mark(const tpk_drawing *d, tpk_swatch_kind kind, vec2 at, double size);

/* ---- backdrop.c ---- */

/* What the page must show, given the box round the symbols. */
box tpk_with_backdrop(const tpk_scene *scene, box drawn);

/* Whether a box on the page lies partly within the box of an inset. */
bool tpk_cuts_inset_box(const tpk_drawing *d, box text);

/* The base map, the outlines and the boxes of insets. */
void tpk_put_backdrop(const tpk_drawing *d);

/* ---- label_layers.c ---- */

void tpk_put_leader(const tpk_drawing *d, vec2 from, vec2 to);

/* The labels within symbols and beside them, and the notes. Returns how far down the page they
 * reach. */
double tpk_put_labels_and_notes(const tpk_drawing *d);

/* ---- group_borders.c and group_labels.c ---- */

/* Finds the territories, which the other two draw. The last returns how far down the page it
 * reaches. */
void tpk_survey_groups(tpk_drawing *d);
void tpk_put_group_borders(const tpk_drawing *d);
double tpk_put_group_labels(tpk_drawing *d);

/* How many names would find no place close beside the tiles that show data. It is 0 where the page
 * cannot be fitted to them: with several panels or mosaics, or with many groups. */
size_t tpk_count_names_over_data(tpk_drawing d);

static inline const tpk_territories *tpk_territories_of(const tpk_drawing *d,
                                                        const tpk_keyframe *keyframe)
{
    return &d->territories[keyframe - d->scene->keyframes];
}

/* ---- colour_legend.c ---- */

/* Returns how far down the page it reaches. */
double tpk_put_colour_legend(const tpk_drawing *d, double top);

#endif
