/* A region without a symbol leaves a cross if its value is missing, and a dot if it is 0. */
#include "drawing.h"

static const double REACH = 0.015; /* of the map's longer side: a mark further out is not shown */

static const double SMALLEST = 1, LARGEST = 2.5; /* half the width of a mark, in pixels */
static const double SIZE_PER_SPACING = 1.0 / 12, CROSS_STROKE = 0.4;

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

static bool has_mark_in(const tpk_drawing *d, const tpk_shot *shots, size_t count, size_t region,
                        tpk_swatch_kind kind)
{
    for (size_t k = 0; k < count; k++)
        if (has_mark(d, &shots[k], region, kind))
            return true;
    return false;
}

void tpk_list_marks(tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    for (tpk_swatch_kind kind = TPK_CROSS;
         kind <= TPK_DOT && scene->style->legend != TPK_LEGEND_NONE; kind++) {
        bool any = false;
        for (size_t i = 0; !any && i < scene->count; i++)
            any = has_mark_in(d, scene->series.shot, scene->series.count, i, kind);
        const char *meaning =
            scene->language.word[kind == TPK_CROSS ? TPK_WORD_NO_DATA : TPK_WORD_ZERO];
        if (any)
            tpk_add_swatch(&d->key, scene->arena, (tpk_swatch){.kind = kind, .meaning = meaning});
    }
}

void tpk_put_mark(const tpk_drawing *d, tpk_swatch_kind kind, vec2 at, double size)
{
    tpk_put(d->out, "<path fill=\"none\" stroke=\"#%06x\" stroke-linecap=\"round\" d=\"",
            tpk_tone_of(d, TPK_TONE_KEY));
    if (kind == TPK_CROSS)
        tpk_put(d->out, "M%.2f %.2fl%.2f %.2fm0 %.2fl%.2f %.2f\" stroke-width=\"%.2f\"/>",
                at.x - size, at.y - size, 2 * size, 2 * size, -2 * size, -2 * size, 2 * size,
                CROSS_STROKE * size);
    else
        tpk_put(d->out, "M%.2f %.2fh0.01\" stroke-width=\"%.2f\"/>", at.x, at.y, size);
}

static void display(tpk_text *out, const tpk_shot *shot, const void *item)
{
    const marked *m = item;
    tpk_put(out, "%s",
            has_mark(m->subject.drawing, shot, m->subject.region, m->kind) ? "inline" : "none");
}

static void put_marked(const tpk_drawing *d, const marked *m)
{
    tpk_put(d->out, "<g transform=\"translate(");
    tpk_centre_track(d->out, tpk_still(d), &m->subject);
    tpk_put(d->out, ")\" display=\"");
    display(d->out, tpk_still(d), m);
    tpk_put(d->out, "\"");
    tpk_put_identity(&m->subject);
    const double spacing = d->page.width / sqrt((double)d->scene->count);
    tpk_put_mark(d, m->kind, (vec2){0, 0}, clamp(SIZE_PER_SPACING * spacing, SMALLEST, LARGEST));
    tpk_put_motion(d->out, d->scene, &d->timeline, "translate", tpk_centre_track, &m->subject);
    tpk_put_jumps(d->out, d->scene, &d->timeline, "display", display, m);
    tpk_put(d->out, "</g>\n");
}

void tpk_put_marks(const tpk_drawing *d)
{
    bool any = false;
    for (size_t i = 0; i < d->scene->count; i++)
        for (tpk_swatch_kind kind = TPK_CROSS; kind <= TPK_DOT; kind++) {
            if (!has_mark_in(d, d->scene->shots, d->scene->shot_count, i, kind))
                continue;
            if (!any) {
                tpk_open_layer(d, "g", "marks");
                tpk_put(d->out, ">\n");
            }
            put_marked(d, &(marked){{d, i}, kind});
            any = true;
        }
    tpk_put(d->out, "%s", any ? "</g>\n" : "");
}
