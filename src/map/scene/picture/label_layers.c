/* The layers `labels` and `notes`. A text over other symbols has a halo. */
#include "callouts.h"

static const double LEADER_WIDTH = 0.7, LEADER_CASING = 1.8; /* in pixels */
static const double FIRST_BASELINE = 0.78;                   /* in sizes of the type */

/* Several lines are flush with the side that faces their symbol. */
static tpk_alignment alignment_of(const tpk_callout *callout)
{
    const tpk_callout_place *place = &callout->place;
    if (place->leader_end.x < place->text.low.x)
        return TPK_FLUSH_LEFT;
    return place->leader_end.x > place->text.high.x ? TPK_FLUSH_RIGHT : TPK_CENTRED;
}

static void put_lines(const tpk_drawing *d, const tpk_callout *callout)
{
    const box text = callout->place.text;
    const tpk_alignment alignment = alignment_of(callout);
    const double x[] = {[TPK_FLUSH_LEFT] = text.low.x,
                        [TPK_CENTRED] = box_centre(text).x,
                        [TPK_FLUSH_RIGHT] = text.high.x};
    const tpk_look look = {.font_size = (float)callout->size,
                           .alignment = alignment,
                           .is_right_to_left = tpk_is_right_to_left(callout->line[0].start),
                           .halo = callout->place.has_halo ? tpk_paint_of(d, TPK_TONE_PAPER) : 0};
    tpk_add_node(d->out, (tpk_display_node){.kind = TPK_NODE_TEXT,
                                            .look = look,
                                            .region_plus_one = (uint32_t)callout->region + 1});
    for (size_t k = 0; k < callout->lines; k++) {
        const double down = callout->size * (FIRST_BASELINE + TPK_CALLOUT_LEADING * (double)k);
        const tpk_display_node line = {.at = {x[alignment], text.low.y + down},
                                       .look.is_bold = k == 0 && callout->begins_bold};
        tpk_add_line(d->out, line, callout->line[k]);
    }
    tpk_end_group(d->out);
}

void tpk_put_leader(const tpk_drawing *d, vec2 from, vec2 to)
{
    tpk_add_segment(d->out, tpk_stroke_of(d, TPK_TONE_PAPER, LEADER_CASING), from, to);
    tpk_add_segment(d->out, tpk_stroke_of(d, TPK_TONE_INK, LEADER_WIDTH), from, to);
}

/* The notes, or else the labels. */
static void put_callouts(const tpk_drawing *d, tpk_still_period period, tpk_callouts callouts,
                         bool are_notes)
{
    const tpk_scene *scene = d->scene;
    const bool is_brief = period.first > scene->keyframes ||
                          period.last + 1 < scene->keyframes + scene->keyframe_count;
    const size_t before = d->out->count;
    if (is_brief)
        tpk_add_node(d->out, (tpk_display_node){.attributes = tpk_display_during(scene, period)});
    const size_t empty = d->out->count;
    for (size_t k = 0; k < callouts.count; k++) {
        const tpk_callout *callout = &callouts.item[k];
        if ((callout->priority == TPK_NOTE) != are_notes)
            continue;
        if (callout->place.has_leader)
            tpk_put_leader(d, callout->place.leader_start, callout->place.leader_end);
        put_lines(d, callout);
    }
    if (d->out->count == empty) {
        d->out->count = before;
    } else if (is_brief) {
        tpk_end_group(d->out);
        tpk_text *markup = tpk_begin_markup(d->out);
        tpk_put_period(markup, scene, &d->timeline, period);
        tpk_put_fading_during_moves(markup, scene, &d->timeline);
    }
}

static void open_layer(const tpk_drawing *d, const char *name)
{
    tpk_open_layer(d, name,
                   (tpk_look){.fill = tpk_paint_of(d, TPK_TONE_INK), .alignment = TPK_CENTRED},
                   TPK_INERT);
}

double tpk_put_labels_and_notes(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    double *least_radius = TPK_NEW(scene->arena, double, scene->keyframe_count), bottom = 0;
    tpk_boxes *moved = TPK_NEW(scene->arena, tpk_boxes, scene->keyframe_count);
    const bool has_required = scene->highlighted || scene->notes || scene->edits.of_region;
    if (!least_radius || !moved || !(scene->style->labels || has_required))
        return bottom;
    tpk_display_list labels = {.pool = d->out->pool}, notes = labels;
    tpk_drawing of_labels = *d, of_notes = *d;
    of_labels.out = &labels;
    of_notes.out = &notes;
    tpk_labeller labeller = tpk_labeller_for(d);
    /* Labels outside would crowd the names of groups, and flicker where frames flow into each
     * other. */
    const bool with_others =
        scene->style->labels && !d->group_names && scene->labels.count &&
        (!scene->tiles.shape || labeller.is_bare) &&
        (scene->keyframe_count == 1 || scene->series.is_film || d->timeline.stay > 0);
    const tpk_keyframe *end = scene->keyframes + scene->keyframe_count;
    const tpk_keyframe *keyframe = scene->series.is_film ? end - 1 : scene->keyframes;
    while (keyframe < end && (with_others || has_required)) {
        const tpk_still_period period = tpk_period_from(scene, keyframe);
        const tpk_callouts callouts = tpk_choose_callouts(&labeller, keyframe, with_others);
        put_callouts(&of_labels, period, callouts, false);
        put_callouts(&of_notes, period, callouts, true);
        for (size_t k = 0; k < callouts.count; k++)
            bottom = greater(bottom, callouts.item[k].place.text.high.y);
        for (; keyframe <= period.last; keyframe++) {
            least_radius[keyframe - scene->keyframes] = callouts.least_labelled;
            moved[keyframe - scene->keyframes] = callouts.moved;
        }
    }
    labeller.least_radius = least_radius;
    labeller.moved = moved;
    open_layer(d, "labels");
    tpk_put_inner_labels(&labeller);
    tpk_move_nodes(d->out, &labels);
    tpk_end_group(d->out);
    if (notes.count) {
        open_layer(d, "notes");
        tpk_move_nodes(d->out, &notes);
        tpk_end_group(d->out);
    }
    return bottom;
}
