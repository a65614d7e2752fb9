/* The page, layer by layer: outlines, circles, links, labels, title and legend. */
#include <math.h>

#include "labels.h"
#include "legend.h"
#include "markup.h"
#include "numerals.h"
#include "scene.h"
#include "table/numbers.h"

static const double HEADING_SIZE = 24;
static const double FINEST_DETAIL = 0.5; /* of an outline, in pixels */

static bool has_letters(const places *p, const column *c)
{
    double number = 0;
    for (size_t i = 0; c && i < p->count; i++)
        if (*c->cell[i] && !parse_number(c->cell[i], DECIMAL_POINT, &number))
            return true;
    return false;
}

picture plan_picture(const places *p, const arguments *args)
{
    picture pic = {p, args, .palette = choose_palette(p, args)};
    if (args->label)
        pic.names = require_column(&p->table, args->label);
    else if (args->id && has_letters(p, p->id))
        pic.names = p->id;
    for (size_t k = 0; !pic.names && k < p->table.width; k++)
        pic.names = same_name(p->table.columns[k].name, "name") ? &p->table.columns[k] : NULL;
    pic.labelled = !args->no_labels && (pic.names || has_letters(p, p->id));
    pic.names = pic.names ? pic.names : p->id;
    if (args->outlines && !p->outlines.ring_count)
        warn("--outlines has no effect, since the input has no polygons");
    return pic;
}

static void put_point(const scene *s, const char *before, point p)
{
    fputs(before, s->out);
    put_length(s->out, p.x);
    putc(' ', s->out);
    put_length(s->out, p.y);
}

static void put_outlines(const scene *s)
{
    const outlines *o = &s->picture->places->outlines;
    fputs("<g id=\"outlines\" fill=\"#f1f1ee\" fill-rule=\"evenodd\" stroke=\"#c9c9c4\" "
          "stroke-width=\"0.6\" "
          "stroke-linejoin=\"round\">\n",
          s->out);
    for (size_t r = 0; r < o->ring_count; r++) {
        const ring *at = &o->rings[r];
        fputs(r == 0 || at[-1].region != at->region ? "<path d=\"" : "", s->out);
        point last = {0, 0};
        for (size_t k = 0; k < at->count; k++) {
            const point p = on_page(s, o->points[at->first + k]);
            if (k && hypot(p.x - last.x, p.y - last.y) < FINEST_DETAIL)
                continue;
            put_point(s, k ? " " : "M", p);
            last = p;
        }
        fputs(at->count ? "Z" : "", s->out);
        fputs(r + 1 == o->ring_count || at[1].region != at->region ? "\"/>\n" : "", s->out);
    }
    fputs("</g>\n", s->out);
}

/* ---- Circles. The item of these tracks is a mark. ---- */

typedef struct mark {
    size_t circle;
    label label;
} mark;

static size_t circle_of(const void *item) { return ((const mark *)item)->circle; }
static bool is_negative(const frame *shot, size_t i) { return shot->value && shot->value[i] < 0; }

static uint32_t colour_of(const scene *s, const frame *shot, size_t i)
{
    const palette *pal = &s->picture->palette;
    return pal->column ? pal->colour[i] : is_negative(shot, i) ? NEGATIVE_COLOUR : PLAIN_COLOUR;
}

static void centre_x(const scene *s, const frame *shot, const void *item)
{
    put_length(s->out, on_page(s, shot->position[circle_of(item)]).x);
}

static void centre_y(const scene *s, const frame *shot, const void *item)
{
    put_length(s->out, on_page(s, shot->position[circle_of(item)]).y);
}

static void centre(const scene *s, const frame *shot, const void *item)
{
    put_point(s, "", on_page(s, shot->position[circle_of(item)]));
}

static void radius(const scene *s, const frame *shot, const void *item)
{
    put_length(s->out, shot->radius[circle_of(item)] * s->pixels_per_unit);
}

static void fill(const scene *s, const frame *shot, const void *item)
{
    fprintf(s->out, "#%06x", (unsigned)colour_of(s, shot, circle_of(item)));
}

static void outline_width(const scene *s, const frame *shot, const void *item)
{
    putc(is_negative(shot, circle_of(item)) ? '1' : '0', s->out);
}

static void put_fact(FILE *out, const char *name, const char *value)
{
    putc('\n', out);
    put_escaped(out, name);
    fputs(": ", out);
    put_escaped(out, *value ? value : "no data");
}

static void put_tooltip(const scene *s, size_t i)
{
    const picture *pic = s->picture;
    const places *p = pic->places;
    const column *coloured = pic->palette.column;
    fputs("<title>", s->out);
    put_escaped(s->out, pic->names ? pic->names->cell[i] : id_of(p, i));
    for (const frame *f = p->frames; f < p->frames + p->frame_count && f->value; f++) {
        put_fact(s->out, f->name, isnan(f->value[i]) ? "" : readable_numeral(f->value[i]).text);
        coloured = coloured && coloured->name == f->name ? NULL : coloured;
    }
    if (coloured)
        put_fact(s->out, coloured->name, coloured->cell[i]);
    fputs("</title>", s->out);
}

static size_t negative_shots(const scene *s, size_t i)
{
    size_t count = 0;
    for (size_t k = 0; k < s->shot_count; k++)
        count += is_negative(&s->shots[k], i);
    return count;
}

static void put_circle(const scene *s, const mark *m)
{
    const size_t negative = negative_shots(s, m->circle);
    const bool coloured = s->picture->palette.column != NULL;
    fputs("<circle", s->out);
    put_still(s, "cx", centre_x, m);
    put_still(s, "cy", centre_y, m);
    put_still(s, "r", radius, m);
    if (coloured || negative)
        put_still(s, "fill", fill, m);
    if (coloured && negative) {
        fputs(" " NEGATIVE_OUTLINE, s->out);
        put_still(s, "stroke-width", outline_width, m);
    }
    putc('>', s->out);
    put_tooltip(s, m->circle);
    put_motion(s, "cx", centre_x, m);
    put_motion(s, "cy", centre_y, m);
    if (s->is_series)
        put_motion(s, "r", radius, m);
    if (negative && negative < s->shot_count)
        put_motion(s, coloured ? "stroke-width" : "fill", coloured ? outline_width : fill, m);
    fputs("</circle>\n", s->out);
}

static void put_circles(const scene *s)
{
    fprintf(s->out, "<g id=\"circles\" fill=\"#%06x\">\n", (unsigned)PLAIN_COLOUR);
    for (mark m = {0}; m.circle < s->picture->places->count; m.circle++)
        put_circle(s, &m);
    fputs("</g>\n", s->out);
}

/* ---- Links and labels ---- */

static void links(const scene *s, const frame *shot, const void *item)
{
    const places *p = item;
    for (size_t k = 0; k < p->edge_count; k++) {
        put_point(s, "M", on_page(s, shot->position[p->edges[k].source]));
        put_point(s, " ", on_page(s, shot->position[p->edges[k].target]));
    }
}

static void put_links(const scene *s)
{
    const places *p = s->picture->places;
    fputs("<path id=\"links\" fill=\"none\" stroke=\"" INK
          "\" stroke-opacity=\"0.45\" pointer-events=\"none\"",
          s->out);
    put_attribute(s->out, "stroke-width", fmin(1, 15 / sqrt((double)p->count + 1)));
    put_still(s, "d", links, p);
    putc('>', s->out);
    put_motion(s, "d", links, p);
    fputs("</path>\n", s->out);
}

static double font_size_in(const scene *s, const frame *shot, const mark *m)
{
    return font_size_for(&m->label, shot->radius[m->circle] * s->pixels_per_unit);
}

static void font_size(const scene *s, const frame *shot, const void *item)
{
    put_length(s->out, font_size_in(s, shot, item));
}

static void put_circle_label(const scene *s, size_t i, const label *narrowest)
{
    const frame *largest = s->shots;
    for (size_t k = 0; k < s->shot_count; k++)
        largest = s->shots[k].radius[i] > largest->radius[i] ? &s->shots[k] : largest;
    mark m = {i, *narrowest};
    /* Most circles of a large map are too small for any label at all. */
    if (font_size_in(s, largest, &m) > 0)
        m.label = shape_label(s->picture->names->cell[i]);
    if (font_size_in(s, largest, &m) == 0)
        return;
    fputs("<text transform=\"translate(", s->out);
    centre(s, &s->shots[s->still], &m);
    fputs(is_dark(colour_of(s, largest, i)) ? ")\" fill=\"#fff\"" : ")\"", s->out);
    put_still(s, "font-size", font_size, &m);
    putc('>', s->out);
    put_label(s->out, &m.label);
    put_motion(s, "translate", centre, &m);
    if (s->is_series)
        put_motion(s, "font-size", font_size, &m);
    fputs("</text>\n", s->out);
}

static void put_labels(const scene *s)
{
    fputs("<g id=\"labels\" text-anchor=\"middle\" fill=\"" INK "\" pointer-events=\"none\">\n",
          s->out);
    const label narrowest = shape_label("i");
    for (size_t i = 0; i < s->picture->places->count; i++)
        put_circle_label(s, i, &narrowest);
    fputs("</g>\n", s->out);
}

/* ---- The page ---- */

static void put_title(FILE *out, const char *title)
{
    const double size =
        fmin(HEADING_SIZE, (PAGE_WIDTH - 2 * PAGE_MARGIN) / (1.1 * width_of(title)));
    put_text(out, PAGE_MARGIN, PAGE_MARGIN + 0.75 * HEADING_SIZE,
             text_of("id=\"title\" font-size=\"%.1f\" font-weight=\"bold\" fill=\"" INK "\"", size),
             title);
}

static void put_frame_names(const scene *s)
{
    fprintf(s->out, "<g id=\"frames\" font-size=\"%g\" fill=\"" FAINT_INK "\">\n", HEADING_SIZE);
    for (size_t k = 0; k < s->shot_count; k++) {
        fprintf(s->out, "<text x=\"%d\" y=\"%g\" visibility=\"%s\">", PAGE_MARGIN,
                s->origin.y - 0.75 * HEADING_SIZE, k == s->still ? "visible" : "hidden");
        put_escaped(s->out, s->shots[k].name);
        put_appearance(s, k);
        fputs("</text>\n", s->out);
    }
    fputs("</g>\n", s->out);
}

void write_svg(FILE *out, const picture *pic, const run *r)
{
    const arguments *args = pic->args;
    const int headings = (args->title != NULL) + (pic->places->frame_count > 1);
    const scene s = set_scene(out, pic, r, PAGE_MARGIN + 1.5 * HEADING_SIZE * headings);
    const legend_place below = {PAGE_MARGIN, s.bottom + PAGE_MARGIN / 2.0, PAGE_WIDTH - PAGE_MARGIN,
                                s.pixels_per_unit};
    const double height = ceil(put_legend(NULL, pic, below) + PAGE_MARGIN / 2.0);
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" viewBox=\"0 0 "
            "%d %.0f\" "
            "font-family=\"Helvetica, Arial, sans-serif\" aria-label=\"",
            PAGE_WIDTH, height, PAGE_WIDTH, height);
    put_escaped(out, args->title ? args->title : "Circle cartogram");
    fputs("\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", out);
    if (args->outlines)
        put_outlines(&s);
    put_circles(&s);
    if (args->links)
        put_links(&s);
    if (pic->labelled)
        put_labels(&s);
    if (args->title)
        put_title(out, args->title);
    if (s.is_series)
        put_frame_names(&s);
    put_legend(out, pic, below);
    fputs("</svg>\n", out);
}
