/* A region without a symbol leaves a cross if its value is missing, and a dot if it is 0. */
#include "drawing.h"

static const double REACH = 0.015; /* of the map's longer side: a mark further out is not shown */

typedef struct marked {
    tpk_subject subject;
    tpk_swatch_kind kind;
} marked;

static bool has_mark(const tpk_drawing *d, const tpk_shot *shot, size_t region,
                     tpk_swatch_kind kind)
{
    const double value = tpk_value_in(d->scene, shot->frame, region);
    const box shown = widened(d->page.shown, REACH * longer_side(d->page.shown));
    return d->scene->symbol &&
           (kind == TPK_CROSS ? isnan(value) : value == 0 && d->scene->has_values) &&
           box_holds(shown, disc_box(shot->position[region], 0));
}

static bool ever_has_mark(const tpk_drawing *d, size_t region, tpk_swatch_kind kind)
{
    for (size_t k = 0; k < d->scene->shot_count; k++)
        if (has_mark(d, &d->scene->shots[k], region, kind))
            return true;
    return false;
}

void tpk_list_marks(tpk_drawing *d)
{
    for (tpk_swatch_kind kind = TPK_CROSS; kind <= TPK_DOT; kind++) {
        bool any = false;
        for (size_t i = 0; !any && i < d->scene->count; i++)
            any = ever_has_mark(d, i, kind);
        if (any)
            tpk_add_swatch(
                &d->palette, d->scene->arena,
                (tpk_swatch){.kind = kind, .meaning = kind == TPK_CROSS ? "No data" : "Zero"});
    }
}

void tpk_put_mark(tpk_text *out, tpk_swatch_kind kind, vec2 at, double size)
{
    tpk_put(out, "<path fill=\"none\" stroke=\"#808080\" stroke-linecap=\"round\" d=\"");
    if (kind == TPK_CROSS)
        tpk_put(out, "M%g %gl%g %gm0 %gl%g %g\" stroke-width=\"%g\"/>", at.x - size, at.y - size,
                2 * size, 2 * size, -2 * size, -2 * size, 2 * size, size / 2.5);
    else
        tpk_put(out, "M%g %gh0.01\" stroke-width=\"%g\"/>", at.x, at.y, size);
}

static void visibility(tpk_text *out, const tpk_shot *shot, const void *item)
{
    const marked *m = item;
    tpk_put(out, "%s",
            has_mark(m->subject.drawing, shot, m->subject.region, m->kind) ? "visible" : "hidden");
}

static void put_marked(const tpk_drawing *d, const marked *m)
{
    tpk_put(d->out, "<g transform=\"translate(");
    tpk_centre_track(d->out, tpk_still(d), &m->subject);
    tpk_put(d->out, ")\" visibility=\"");
    visibility(d->out, tpk_still(d), m);
    tpk_put(d->out, "\">");
    tpk_put_tooltip(d, m->subject.region);
    tpk_put_mark(d->out, m->kind, (vec2){0, 0},
                 clamp(d->page.width / 12 / sqrt((double)d->scene->count), 1, 2.5));
    tpk_put_motion(d->out, d->scene, &d->timeline, "translate", tpk_centre_track, &m->subject);
    tpk_put_jumps(d->out, d->scene, &d->timeline, "visibility", visibility, m);
    tpk_put(d->out, "</g>\n");
}

void tpk_put_marks(const tpk_drawing *d)
{
    bool any = false;
    for (size_t i = 0; i < d->scene->count; i++)
        for (tpk_swatch_kind kind = TPK_CROSS; kind <= TPK_DOT; kind++) {
            if (!ever_has_mark(d, i, kind))
                continue;
            tpk_put(d->out, "%s", any ? "" : "<g id=\"marks\">\n");
            put_marked(d, &(marked){{d, i}, kind});
            any = true;
        }
    tpk_put(d->out, "%s", any ? "</g>\n" : "");
}
