/* A region without a symbol leaves a cross if its value is missing, and a dot if it is 0. */
#include "drawing.h"

static const double REACH = 0.015; /* of the map's longer side: a mark further out is not shown */

static const double SMALLEST = 1, LARGEST = 2.5; /* half the width of a mark, in pixels */
static const double SIZE_PER_SPACING = 1.0 / 12, CROSS_STROKE = 0.4;

typedef struct marked {
    tpk_subject subject;
    tpk_swatch_kind kind;
} marked;

static bool has_mark(const tpk_drawing *d, const tpk_keyframe *keyframe, size_t region,
                     tpk_swatch_kind kind)
{
    const double value = tpk_value_in(d->scene, keyframe->frame, region);
    const box shown = widened(d->page.shown, REACH * longer_side(d->page.shown));
    const int32_t marks = d->scene->style->marks;
    return d->scene->symbol &&
           (marks == TPK_MARKS_BOTH ||
            marks == (kind == TPK_CROSS ? TPK_MARKS_MISSING : TPK_MARKS_ZERO)) &&
           (kind == TPK_CROSS ? isnan(value) : value == 0 && d->scene->has_values) &&
           box_holds(shown, disc_box(keyframe->position[region], 0));
}

static bool has_mark_in(const tpk_drawing *d, const tpk_keyframe *keyframes, size_t count,
                        size_t region, tpk_swatch_kind kind)
{
    for (size_t k = 0; k < count; k++)
        if (has_mark(d, &keyframes[k], region, kind))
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
            any = has_mark_in(d, scene->series.keyframe, scene->series.count, i, kind);
        const char *meaning =
            scene->language.word[kind == TPK_CROSS ? TPK_WORD_NO_DATA : TPK_WORD_ZERO];
        if (any)
            tpk_add_swatch(&d->key, scene->arena, (tpk_swatch){.kind = kind, .meaning = meaning});
    }
}

void tpk_put_mark(const tpk_drawing *d, tpk_swatch_kind kind, vec2 at, double size)
{
    if (kind == TPK_DOT) {
        tpk_add_dot(d->out, tpk_stroke_of(d, TPK_TONE_KEY, size), at);
        return;
    }
    tpk_display_node cross = {.look = tpk_stroke_of(d, TPK_TONE_KEY, CROSS_STROKE * size)};
    cross.look.fill = TPK_NO_PAINT;
    cross.look.has_round_caps = true;
    const size_t first = d->out->pool->step_count;
    for (int side = 1; side >= -1; side -= 2) {
        tpk_add_step(d->out->pool, TPK_VERB_MOVE, (vec2){at.x - side * size, at.y - size});
        tpk_add_step(d->out->pool, TPK_VERB_LINE, (vec2){at.x + side * size, at.y + size});
    }
    tpk_add_path(d->out, cross, first);
}

static void display(tpk_text *out, const tpk_keyframe *keyframe, const void *item)
{
    const marked *m = item;
    tpk_put(out, "%s",
            has_mark(m->subject.drawing, keyframe, m->subject.region, m->kind) ? "inline" : "none");
}

static void put_marked(const tpk_drawing *d, const marked *m)
{
    tpk_display_node group = tpk_node_for(&m->subject, (tpk_look){0});
    group.is_named = false; /* in a series a region may have both marks */
    group.at = tpk_centre_in(&m->subject, tpk_still(d));
    group.attributes = has_mark(d, tpk_still(d), m->subject.region, m->kind) ? " display=\"inline\""
                                                                             : " display=\"none\"";
    tpk_add_node(d->out, group);
    tpk_begin_tooltip(&m->subject);
    const double spacing = d->page.width / sqrt((double)d->scene->count);
    tpk_put_mark(d, m->kind, (vec2){0, 0}, clamp(SIZE_PER_SPACING * spacing, SMALLEST, LARGEST));
    tpk_end_group(d->out);
    tpk_text *markup = tpk_begin_markup(d->out);
    tpk_put_motion(markup, d->scene, &d->timeline, "translate", tpk_centre_track, &m->subject);
    tpk_put_jumps(markup, d->scene, &d->timeline, "display", display, m);
}

void tpk_put_marks(const tpk_drawing *d)
{
    bool any = false;
    for (size_t i = 0; i < d->scene->count; i++)
        for (tpk_swatch_kind kind = TPK_CROSS; kind <= TPK_DOT; kind++) {
            if (!has_mark_in(d, d->scene->keyframes, d->scene->keyframe_count, i, kind))
                continue;
            if (!any)
                tpk_open_layer(d, "marks", (tpk_look){0}, NULL);
            put_marked(d, &(marked){{d, i}, kind});
            any = true;
        }
    if (any)
        tpk_end_group(d->out);
}
