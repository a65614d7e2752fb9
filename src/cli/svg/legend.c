#include "legend.h"

#include <math.h>

#include "markup.h"
#include "numerals.h"
#include "sizing.h"

static const double FONT = 12, ROW = 20, LARGEST_SAMPLE = 36, SMALLEST_SAMPLE = 1;

static void put_heading(FILE *out, legend_place at, const char *text)
{
    if (out)
        put_text(out, at.left, at.top + FONT, "font-weight=\"bold\"", text);
}

/* The largest of 1, 2, 5, 10, 20, ... that is no more than the value. */
static double round_down(double value)
{
    const double power = pow(10, floor(log10(value) + 1e-9)), leading = value / power + 1e-9;
    return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
}

/* Returns the corner opposite the one that it starts from. */
static point put_sizes(FILE *out, const places *p, legend_place at)
{
    if (!p->frames[0].value || !(p->scale.largest > 1e-300))
        return (point){at.left, at.top};
    const char *heading = p->frame_count > 1 ? "Value" : p->frames[0].name;
    put_heading(out, at, heading);
    double value = round_down(p->scale.largest), x = at.left;
    while (radius_of(&p->scale, value) * at.pixels_per_unit > LARGEST_SAMPLE && value > 1e-300)
        value = round_down(0.9 * value);
    const double floor = at.top + ROW + 2 * radius_of(&p->scale, value) * at.pixels_per_unit;
    for (int k = 0; k < 3; k++) {
        const double radius = radius_of(&p->scale, value) * at.pixels_per_unit;
        if (k && radius < SMALLEST_SAMPLE)
            break;
        const numeral text = brief_numeral(value);
        const double half = fmax(radius, FONT * width_of(text.text) / 2);
        if (out) {
            fprintf(out,
                    "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\" fill=\"none\" stroke=\"" FAINT_INK
                    "\"/>\n",
                    x + half, floor - radius, radius);
            put_text(out, x + half, floor + FONT + 3, "text-anchor=\"middle\"", text.text);
        }
        x += 2 * half + FONT;
        value = round_down(value / 3);
    }
    return (point){fmax(x, at.left + 1.1 * FONT * width_of(heading)) + 2 * ROW, floor + ROW};
}

/* Entries flow like words. `pen` is where the next one goes. */
static void put_entry(FILE *out, legend_place at, point *pen, const char *style, const char *text)
{
    const double width = ROW + FONT * width_of(text);
    if (pen->x > at.left && pen->x + width > at.right)
        *pen = (point){at.left, pen->y + ROW};
    if (out) {
        fprintf(out, "<rect x=\"%.2f\" y=\"%.2f\" width=\"14\" height=\"14\" rx=\"7\" %s/>", pen->x,
                pen->y + 2, style);
        put_text(out, pen->x + ROW - 1, pen->y + FONT + 1, "", text);
    }
    pen->x += width + FONT;
}

static const char *fill_of(uint32_t colour) { return text_of("fill=\"#%06x\"", (unsigned)colour); }

static bool has_negatives(const places *p)
{
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++)
        for (size_t i = 0; f->value && i < p->count; i++)
            if (f->value[i] < 0)
                return true;
    return false;
}

static double put_colours(FILE *out, const picture *pic, legend_place at)
{
    const palette *pal = &pic->palette;
    const bool negatives = has_negatives(pic->places);
    if (!pal->column && !negatives)
        return at.top;
    put_heading(out, at, pal->column ? pal->heading : "Sign");
    point pen = {at.left, at.top + ROW};
    for (size_t k = 0; k < pal->swatch_count; k++)
        put_entry(out, at, &pen, fill_of(pal->swatches[k].colour), pal->swatches[k].meaning);
    if (!pal->column)
        put_entry(out, at, &pen, fill_of(PLAIN_COLOUR), "positive");
    if (negatives)
        put_entry(out, at, &pen,
                  pal->column ? "fill=\"none\" " NEGATIVE_OUTLINE : fill_of(NEGATIVE_COLOUR),
                  "negative");
    return pen.y + ROW;
}

double put_legend(FILE *out, const picture *pic, legend_place at)
{
    if (out)
        fprintf(out, "<g id=\"legend\" font-size=\"%g\" fill=\"" INK "\">\n", FONT);
    const point corner = put_sizes(out, pic->places, at);
    at.left = fmin(corner.x, at.right / 2);
    const double bottom = fmax(corner.y, put_colours(out, pic, at));
    if (out)
        fputs("</g>\n", out);
    return bottom;
}
