/* The parts of each symbol, in the order of their columns: a pie clockwise from the top, or a bar
 * from the bottom up. They lie over the whole symbol, which keeps the tooltip. */
#include "drawing.h"

static const double LEAST_PART =
    1e-4; /* as a share: the ends of a smaller or larger arc would meet */

static double part_of(const tpk_subject *s, size_t k)
{
    return fmax(s->drawing->scene->parts.column[k].number[s->region], 0);
}

static double sum_of_parts(const tpk_subject *s)
{
    double sum = 0;
    for (size_t k = 0; k < s->drawing->scene->parts.count; k++)
        sum += part_of(s, k);
    return sum;
}

double tpk_luminance_of_region(const tpk_subject *s, const tpk_shot *shot)
{
    const double sum = sum_of_parts(s);
    double mean = 0;
    for (size_t k = 0; sum > 0 && k < s->drawing->scene->parts.count; k++)
        mean += tpk_luminance(s->drawing->palette.colour[k]) * part_of(s, k) / sum;
    return sum > 0 ? mean : tpk_luminance(tpk_fill_in(s, shot));
}

static vec2 on_rim(vec2 centre, double radius, double turns)
{
    const vec2 direction = tpk_direction_at(360 * turns);
    return add(centre, scale((vec2){direction.y, -direction.x}, radius));
}

static void put_slice(tpk_text *out, vec2 centre, double radius, double from, double to)
{
    const vec2 start = on_rim(centre, radius, from),
               middle = on_rim(centre, radius, (from + to) / 2);
    const vec2 end = on_rim(centre, radius, to);
    /* In two arcs, since rounding moves the centre of one that is nearly a whole turn. */
    tpk_put(out, "M%.2f %.2f %.2f %.2fA%.2f %.2f 0 0 1 %.2f %.2fA%.2f %.2f 0 0 1 %.2f %.2fZ",
            centre.x, centre.y, start.x, start.y, radius, radius, middle.x, middle.y, radius,
            radius, end.x, end.y);
}

static void put_band(tpk_text *out, vec2 centre, double radius, double from, double to)
{
    const double left = centre.x - radius, right = centre.x + radius;
    const double low = centre.y + radius * (1 - 2 * from), high = centre.y + radius * (1 - 2 * to);
    tpk_put(out, "M%.2f %.2fH%.2fL%.2f %.2fH%.2fZ", left, low, right, right, high, left);
}

static void put_parts_of(const tpk_subject *s)
{
    const tpk_drawing *d = s->drawing;
    const double sum = sum_of_parts(s), radius = tpk_radius_in(s, tpk_still(d));
    double from = 0;
    for (size_t k = 0; sum > 0 && radius > 0 && k < d->scene->parts.count; k++) {
        const double share = part_of(s, k) / sum;
        if (share > LEAST_PART && share < 1 - LEAST_PART) {
            tpk_put(d->out, "<path fill=\"#%06x\" d=\"", d->palette.colour[k]);
            (d->scene->symbol == TPK_CIRCLE ? put_slice : put_band)(
                d->out, tpk_centre_in(s, tpk_still(d)), radius, from, from + share);
            tpk_put(d->out, "\"/>\n");
        }
        from += share;
    }
}

void tpk_put_parts(const tpk_drawing *d)
{
    if (!d->scene->parts.count || !d->scene->symbol)
        return;
    tpk_open_layer(d, "g", "parts");
    tpk_put(d->out, " pointer-events=\"none\">\n");
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++)
        put_parts_of(&s);
    tpk_put(d->out, "</g>\n");
}
