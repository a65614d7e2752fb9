/* Circles, squares, tiles and the links between them. */
#include "drawing.h"

/* In pixels. */
static const double FAINT_EDGE = 0.5, MOST_TILE_EDGE = 3, HIGHLIGHT_EDGE = 2,
                    HIGHLIGHT_CASING = 4.5;
static const double LEAST_HIGHLIGHT = 3; /* as a radius */
static const double THINNEST_LINK = 0.05, WIDEST_LINK = 1,
                    LINK_INK = 15;            /* the last over the root of the count */
static const double EDGE_PER_TILE = 1.0 / 12; /* of its radius */

tpk_figure tpk_figure_in(const tpk_subject *s, const tpk_shot *shot)
{
    const tpk_tiles *tiles = &s->drawing->scene->tiles;
    const tpk_page *page = &s->drawing->page;
    if (tiles->shape && !tiles->is_mosaic)
        return (tpk_figure){tiles->shape, tpk_seen(page->view, tiles->centre[s->region]),
                            page->pixels_per_unit * tiles->radius};
    return (tpk_figure){tiles->is_mosaic ? TPK_CIRCLE : s->drawing->scene->symbol,
                        tpk_centre_in(s, shot), tpk_radius_in(s, shot)};
}

/* ---- Tracks of a subject ---- */

void tpk_centre_track(tpk_text *out, const tpk_shot *shot, const void *subject)
{
    const vec2 centre = tpk_centre_in(subject, shot);
    tpk_put(out, "%.2f %.2f", centre.x, centre.y);
}

static void centre_x(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, shot).x);
}
static void centre_y(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, shot).y);
}
static void radius(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "%.2f", tpk_radius_in(s, shot));
}
static void side(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "%.2f", 2 * tpk_radius_in(s, shot));
}
void tpk_fill_track(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "#%06x", tpk_fill_in(s, shot));
}

static void left(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, shot).x - tpk_radius_in(s, shot));
}

static void top(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "%.2f", tpk_centre_in(s, shot).y - tpk_radius_in(s, shot));
}

static bool is_negative(const tpk_subject *s, const tpk_shot *shot)
{
    return tpk_value_in(s->drawing->scene, shot->frame, s->region) < 0;
}

static void dash_width(tpk_text *out, const tpk_shot *shot, const void *s)
{
    tpk_put(out, "%d", is_negative(s, shot));
}

/* ---- Shapes ---- */

void tpk_put_shape(tpk_text *out, tpk_symbol symbol, vec2 centre, double size)
{
    if (symbol == TPK_CIRCLE) {
        tpk_put(out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"", centre.x, centre.y, size);
    } else if (symbol == TPK_SQUARE) {
        tpk_put(out, "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\"", centre.x - size,
                centre.y - size, 2 * size, 2 * size);
    } else {
        vec2 corner[TPK_MOST_CORNERS];
        const size_t corners = tpk_corners_of(symbol, corner);
        for (size_t k = 0; k < corners; k++)
            tpk_put(out, "%s%.2f,%.2f", k ? " " : "<polygon points=\"",
                    centre.x + size * corner[k].x, centre.y + size * corner[k].y);
        tpk_put(out, "\"");
    }
}

static void put_growth(const tpk_subject *s)
{
    const struct {
        const char *attribute;
        tpk_track *value;
    } tracks[][4] = {{{"cx", centre_x}, {"cy", centre_y}, {"r", radius}},
                     {{"x", left}, {"y", top}, {"width", side}, {"height", side}}};
    const tpk_drawing *d = s->drawing;
    const bool is_square = d->scene->symbol == TPK_SQUARE;
    for (size_t k = 0; k < TPK_LENGTH_OF(*tracks) && tracks[is_square][k].value; k++)
        tpk_put_motion(d->out, d->scene, &d->timeline, tracks[is_square][k].attribute,
                       tracks[is_square][k].value, s);
}

void tpk_put_identity(const tpk_subject *s)
{
    const tpk_drawing *d = s->drawing;
    tpk_put(d->out, " data-id=\"");
    if (d->scene->keys)
        tpk_put_escaped(d->out, tpk_whole(d->scene->keys->text[s->region]));
    else
        tpk_put(d->out, "%zu", s->region);
    tpk_put(d->out, "\">");
    tpk_put_tooltip(d->out, d->scene, d->facts, s->region);
}

static const char *tag_of(tpk_symbol symbol)
{
    if (symbol == TPK_CIRCLE)
        return "circle";
    return symbol == TPK_SQUARE ? "rect" : "polygon";
}

static void put_symbol(const tpk_subject *s)
{
    const tpk_drawing *d = s->drawing;
    const tpk_scene *scene = d->scene;
    bool is_dashed = false, is_faint = false;
    for (const tpk_shot *shot = scene->shots; shot < scene->shots + scene->shot_count; shot++) {
        is_dashed |= (d->palette.classes.kind || d->palette.own) && is_negative(s, shot);
        is_faint |= tpk_is_faint(&scene->theme, tpk_fill_in(s, shot));
    }
    const tpk_shot *still = tpk_still(d);
    tpk_put_shape(d->out, scene->symbol, tpk_centre_in(s, still), tpk_radius_in(s, still));
    tpk_put(d->out, " fill=\"#%06x\"", tpk_fill_in(s, still));
    if (is_dashed)
        tpk_put(d->out, TPK_DASHES " stroke-width=\"%d\"", tpk_tone_of(d, TPK_TONE_INK),
                is_negative(s, still));
    else if (is_faint)
        tpk_put(d->out, " stroke=\"#%06x\" stroke-width=\"%g\"", tpk_tone_of(d, TPK_TONE_EDGE),
                FAINT_EDGE);
    tpk_put_identity(s);
    put_growth(s);
    tpk_put_jumps(d->out, scene, &d->timeline, "fill", tpk_fill_track, s);
    if (is_dashed)
        tpk_put_jumps(d->out, scene, &d->timeline, "stroke-width", dash_width, s);
    tpk_put(d->out, "</%s>\n", tag_of(scene->symbol));
}

static void put_tiles(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    tpk_open_layer(d, "g", "tiles");
    tpk_put(d->out,
            " fill=\"#%06x\" stroke=\"#%06x\" stroke-width=\"%.2f\" stroke-linejoin=\"round\">\n",
            tpk_tone_of(d, TPK_TONE_LAND), tpk_tone_of(d, TPK_TONE_PAPER),
            lesser(EDGE_PER_TILE * scene->tiles.radius * d->page.pixels_per_unit, MOST_TILE_EDGE));
    for (tpk_subject s = {d, 0}; s.region < scene->count; s.region++) {
        const tpk_figure tile = tpk_figure_in(&s, tpk_still(d));
        tpk_put_shape(d->out, tile.symbol, tile.centre, tile.radius);
        if (!scene->symbol)
            tpk_put(d->out, " fill=\"#%06x\"", tpk_fill_in(&s, tpk_still(d)));
        tpk_put_identity(&s);
        if (!scene->symbol)
            tpk_put_jumps(d->out, scene, &d->timeline, "fill", tpk_fill_track, &s);
        tpk_put(d->out, "</%s>\n", tag_of(tile.symbol));
    }
    tpk_put(d->out, "</g>\n");
}

void tpk_put_symbols(const tpk_drawing *d)
{
    if (d->scene->tiles.is_mosaic)
        tpk_put_mosaic(d);
    else if (d->scene->tiles.shape)
        put_tiles(d);
    if (!d->scene->symbol)
        return;
    tpk_open_layer(d, "g", d->scene->symbol == TPK_CIRCLE ? "circles" : "squares");
    tpk_put(d->out, ">\n");
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++)
        put_symbol(&s);
    tpk_put(d->out, "</g>\n");
}

/* ---- Highlights ---- */

static void put_highlighted_shapes(const tpk_drawing *d)
{
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++) {
        if (!d->scene->highlighted[s.region])
            continue;
        const tpk_figure figure = tpk_figure_in(&s, tpk_still(d));
        tpk_put_shape(d->out, figure.symbol, figure.centre,
                      greater(figure.radius, LEAST_HIGHLIGHT));
        tpk_put(d->out, ">");
        if (!d->scene->tiles.shape)
            put_growth(&s);
        tpk_put(d->out, "</%s>\n", tag_of(figure.symbol));
    }
}

static void put_highlight_edges(const tpk_drawing *d, tpk_tone tone, double width)
{
    tpk_put(d->out, "<g stroke=\"#%06x\" stroke-width=\"%.2f\">\n", tpk_tone_of(d, tone), width);
    if (d->scene->tiles.is_mosaic) {
        tpk_put(d->out, "<path d=\"M0 0");
        tpk_put_highlighted_regions(d);
        tpk_put(d->out, "\"/>");
    } else {
        put_highlighted_shapes(d);
    }
    tpk_put(d->out, "</g>\n");
}

/* Where colours show data, only an edge can pick a region out. */
void tpk_put_highlights(const tpk_drawing *d)
{
    if (!d->scene->highlighted || !d->palette.classes.kind)
        return;
    tpk_open_layer(d, "g", "highlights");
    tpk_put(d->out, " fill=\"none\" stroke-linejoin=\"round\" pointer-events=\"none\">\n");
    put_highlight_edges(d, TPK_TONE_PAPER, HIGHLIGHT_CASING);
    put_highlight_edges(d, TPK_TONE_INK, HIGHLIGHT_EDGE);
    tpk_put(d->out, "</g>\n");
}

/* ---- Links ---- */

static void links(tpk_text *out, const tpk_shot *shot, const void *drawing)
{
    const tpk_drawing *d = drawing;
    for (const tpk_edge *e = d->scene->edges; e < d->scene->edges + d->scene->edge_count; e++) {
        const vec2 a = tpk_seen(d->page.view, shot->position[e->i]),
                   b = tpk_seen(d->page.view, shot->position[e->j]);
        tpk_put(out, "M%.2f %.2f %.2f %.2f", a.x, a.y, b.x, b.y);
    }
}

void tpk_put_links(const tpk_drawing *d)
{
    if (!d->scene->style->links || !d->scene->edge_count)
        return;
    tpk_open_layer(d, "path", "links");
    tpk_put(d->out,
            " fill=\"none\" stroke=\"#%06x\" stroke-opacity=\"0.45\" stroke-width=\"%.2f\" "
            "pointer-events=\"none\" d=\"",
            tpk_tone_of(d, TPK_TONE_INK),
            clamp(LINK_INK / sqrt((double)d->scene->count), THINNEST_LINK, WIDEST_LINK));
    links(d->out, tpk_still(d), d);
    tpk_put(d->out, "\">");
    tpk_put_motion(d->out, d->scene, &d->timeline, "d", links, d);
    tpk_put(d->out, "</path>\n");
}
