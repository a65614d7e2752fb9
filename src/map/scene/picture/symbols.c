/* Circles, squares, tiles and the links between them. */
#include "drawing.h"

/* In pixels. */
static const double FAINT_EDGE = 0.5, MOST_TILE_EDGE = 3, HIGHLIGHT_EDGE = 2,
                    HIGHLIGHT_CASING = 4.5;
static const double LEAST_HIGHLIGHT = 3; /* as a radius */
static const double THINNEST_LINK = 0.05, WIDEST_LINK = 1,
                    LINK_INK = 15; /* the last over the root of the count */
static const float DASH = 3, DASH_GAP = 2, LINK_OPACITY = 0.45F;
static const double EDGE_PER_TILE = 1.0 / 12; /* of its radius */

tpk_figure tpk_figure_in(const tpk_subject *s, const tpk_keyframe *keyframe)
{
    const tpk_tiles *tiles = &s->drawing->scene->tiles;
    const tpk_page *page = &s->drawing->page;
    if (tiles->shape && !tiles->is_mosaic)
        return (tpk_figure){tiles->shape, tpk_seen(page->view, tiles->centre[s->region]),
                            page->pixels_per_unit * tiles->radius};
    return (tpk_figure){tiles->is_mosaic ? TPK_CIRCLE : s->drawing->scene->symbol,
                        tpk_centre_in(s, keyframe), tpk_radius_in(s, keyframe)};
}

/* ---- Tracks of a subject ---- */

void tpk_centre_track(tpk_text *out, const tpk_keyframe *keyframe, const void *subject)
{
    const vec2 centre = tpk_centre_in(subject, keyframe);
    tpk_put(out, "%.2f %.2f", centre.x, centre.y);
}

static void centre_x(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, keyframe).x);
}
static void centre_y(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, keyframe).y);
}
static void radius(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%.2f", tpk_radius_in(s, keyframe));
}
static void side(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%.2f", 2 * tpk_radius_in(s, keyframe));
}
void tpk_fill_track(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "#%06x", tpk_fill_in(s, keyframe));
}

static void left(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, keyframe).x - tpk_radius_in(s, keyframe));
}

static void top(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, keyframe).y - tpk_radius_in(s, keyframe));
}

static bool is_negative(const tpk_subject *s, const tpk_keyframe *keyframe)
{
    return tpk_value_in(s->drawing->scene, keyframe->frame, s->region) < 0;
}

static void dash_width(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%d", is_negative(s, keyframe));
}

/* ---- Shapes ---- */

tpk_look tpk_dashed_look(const tpk_drawing *d)
{
    tpk_look look = tpk_stroke_of(d, TPK_TONE_INK, 1);
    look.dash = DASH;
    look.gap = DASH_GAP;
    return look;
}

static void put_growth(tpk_text *markup, const tpk_subject *s)
{
    const struct {
        const char *attribute;
        tpk_track *value;
    } tracks[][4] = {{{"cx", centre_x}, {"cy", centre_y}, {"r", radius}},
                     {{"x", left}, {"y", top}, {"width", side}, {"height", side}}};
    const tpk_drawing *d = s->drawing;
    const bool is_square = d->scene->symbol == TPK_SQUARE;
    for (size_t k = 0; k < TPK_LENGTH_OF(*tracks) && tracks[is_square][k].value; k++)
        tpk_put_motion(markup, d->scene, &d->timeline, tracks[is_square][k].attribute,
                       tracks[is_square][k].value, s);
}

tpk_text *tpk_begin_tooltip(const tpk_subject *s)
{
    tpk_text *markup = tpk_begin_markup(s->drawing->out);
    tpk_put_tooltip(markup, s->drawing->scene, s->drawing->facts, s->region);
    return markup;
}

static void put_symbol(const tpk_subject *s)
{
    const tpk_drawing *d = s->drawing;
    const tpk_scene *scene = d->scene;
    bool is_dashed = false, is_faint = false;
    for (const tpk_keyframe *keyframe = scene->keyframes;
         keyframe < scene->keyframes + scene->keyframe_count; keyframe++) {
        is_dashed |= (d->palette.classes.kind || d->palette.own) && is_negative(s, keyframe);
        is_faint |= tpk_is_faint(&scene->theme, tpk_fill_in(s, keyframe));
    }
    const tpk_keyframe *still = tpk_still(d);
    tpk_look look = {0};
    if (is_dashed) {
        look = tpk_dashed_look(d);
        look.stroke_width = is_negative(s, still);
    } else if (is_faint) {
        look = tpk_stroke_of(d, TPK_TONE_EDGE, FAINT_EDGE);
    }
    look.fill = tpk_paint(tpk_fill_in(s, still));
    tpk_add_shape(d->out, tpk_node_for(s, look), scene->symbol, tpk_centre_in(s, still),
                  tpk_radius_in(s, still));
    tpk_text *markup = tpk_begin_tooltip(s);
    put_growth(markup, s);
    tpk_put_jumps(markup, scene, &d->timeline, "fill", tpk_fill_track, s);
    if (is_dashed)
        tpk_put_jumps(markup, scene, &d->timeline, "stroke-width", dash_width, s);
}

static void put_tiles(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    const double edge = EDGE_PER_TILE * scene->tiles.radius * d->page.pixels_per_unit;
    tpk_look look = tpk_stroke_of(d, TPK_TONE_PAPER, lesser(edge, MOST_TILE_EDGE));
    look.fill = tpk_paint_of(d, TPK_TONE_LAND);
    look.has_round_joins = true;
    tpk_open_layer(d, "tiles", look, NULL);
    for (tpk_subject s = {d, 0}; s.region < scene->count; s.region++) {
        const tpk_figure tile = tpk_figure_in(&s, tpk_still(d));
        const tpk_look own = {.fill = scene->symbol ? 0 : tpk_paint(tpk_fill_in(&s, tpk_still(d)))};
        tpk_add_shape(d->out, tpk_node_for(&s, own), tile.symbol, tile.centre, tile.radius);
        tpk_text *markup = tpk_begin_tooltip(&s);
        if (!scene->symbol)
            tpk_put_jumps(markup, scene, &d->timeline, "fill", tpk_fill_track, &s);
    }
    tpk_end_group(d->out);
}

void tpk_put_symbols(const tpk_drawing *d)
{
    if (d->scene->tiles.is_mosaic)
        tpk_put_mosaic(d);
    else if (d->scene->tiles.shape)
        put_tiles(d);
    if (!d->scene->symbol)
        return;
    tpk_open_layer(d, d->scene->symbol == TPK_CIRCLE ? "circles" : "squares", (tpk_look){0}, NULL);
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++)
        put_symbol(&s);
    tpk_end_group(d->out);
}

/* ---- Highlights ---- */

static void put_highlighted_shapes(const tpk_drawing *d)
{
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++) {
        if (!d->scene->highlighted[s.region])
            continue;
        const tpk_figure figure = tpk_figure_in(&s, tpk_still(d));
        tpk_add_shape(d->out, (tpk_display_node){.region_plus_one = (uint32_t)s.region + 1},
                      figure.symbol, figure.centre, greater(figure.radius, LEAST_HIGHLIGHT));
        if (!d->scene->tiles.shape)
            put_growth(tpk_begin_markup(d->out), &s);
    }
}

static void put_highlight_edges(const tpk_drawing *d, tpk_tone tone, double width)
{
    tpk_add_node(d->out, (tpk_display_node){.look = tpk_stroke_of(d, tone, width)});
    if (d->scene->tiles.is_mosaic)
        tpk_put_highlighted_regions(d);
    else
        put_highlighted_shapes(d);
    tpk_end_group(d->out);
}

/* Where colours show data, only an edge can pick a region out. */
void tpk_put_highlights(const tpk_drawing *d)
{
    if (!d->scene->highlighted || !d->palette.classes.kind)
        return;
    tpk_open_layer(d, "highlights", (tpk_look){.fill = TPK_NO_PAINT, .has_round_joins = true},
                   TPK_INERT);
    put_highlight_edges(d, TPK_TONE_PAPER, HIGHLIGHT_CASING);
    put_highlight_edges(d, TPK_TONE_INK, HIGHLIGHT_EDGE);
    tpk_end_group(d->out);
}

/* ---- Links ---- */

/* Returns the first of their steps. */
static size_t trace_links(const tpk_drawing *d, const tpk_keyframe *keyframe)
{
    const size_t first = d->out->pool->step_count;
    for (const tpk_edge *e = d->scene->edges; e < d->scene->edges + d->scene->edge_count; e++) {
        tpk_add_step(d->out->pool, TPK_VERB_MOVE, tpk_seen(d->page.view, keyframe->position[e->i]));
        tpk_add_step(d->out->pool, TPK_VERB_LINE, tpk_seen(d->page.view, keyframe->position[e->j]));
    }
    return first;
}

static void links_track(tpk_text *out, const tpk_keyframe *keyframe, const void *drawing)
{
    tpk_node_pool *pool = ((const tpk_drawing *)drawing)->out->pool;
    const size_t first = trace_links(drawing, keyframe);
    tpk_put_path_data(out, pool, first, pool->step_count - first, false);
    pool->step_count = first;
}

void tpk_put_links(const tpk_drawing *d)
{
    if (!d->scene->style->links || !d->scene->edge_count)
        return;
    const double width =
        clamp(LINK_INK / sqrt((double)d->scene->count), THINNEST_LINK, WIDEST_LINK);
    tpk_display_node node = {.layer = tpk_layer_name(d, "links"),
                             .look = tpk_stroke_of(d, TPK_TONE_INK, width),
                             .attributes = TPK_INERT};
    node.look.fill = TPK_NO_PAINT;
    node.look.stroke_opacity = LINK_OPACITY;
    tpk_add_path(d->out, node, trace_links(d, tpk_still(d)));
    tpk_put_motion(tpk_begin_markup(d->out), d->scene, &d->timeline, "d", links_track, d);
}
