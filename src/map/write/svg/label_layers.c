/* The layers `labels` and `notes`. A text over other symbols is written twice, first as a halo, so
 * that it reads over any colour in renderers that know no paint-order. */
#include "callouts.h"

static const double HALO = 0.28; /* its stroke, over the size of the type */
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

static void put_lines(const tpk_drawing *d, const tpk_callout *callout, const char *more)
{
    const box text = callout->place.text;
    const tpk_alignment alignment = alignment_of(callout);
    const double x[] = {[TPK_FLUSH_LEFT] = text.low.x,
                        [TPK_CENTRED] = box_centre(text).x,
                        [TPK_FLUSH_RIGHT] = text.high.x};
    tpk_put(d->out, "<text font-size=\"%g\" text-anchor=\"%s\"%s%s>", callout->size,
            tpk_anchor_for(alignment, callout->line[0].start),
            tpk_direction_of(callout->line[0].start), more);
    for (size_t k = 0; k < callout->lines; k++) {
        tpk_put(d->out, "<tspan x=\"%.2f\" y=\"%.2f\"%s>", x[alignment],
                text.low.y + callout->size * (FIRST_BASELINE + TPK_CALLOUT_LEADING * (double)k),
                k == 0 && callout->begins_bold ? " font-weight=\"bold\"" : "");
        tpk_put_escaped(d->out, callout->line[k]);
        tpk_put(d->out, "</tspan>");
    }
    tpk_put(d->out, "</text>\n");
}

static void put_stroke(const tpk_drawing *d, vec2 from, vec2 to, tpk_tone tone, double width)
{
    tpk_put(d->out,
            "<path d=\"M%.2f %.2f %.2f %.2f\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%g\"/>",
            from.x, from.y, to.x, to.y, tpk_tone_of(d, tone), width);
}

void tpk_put_leader(const tpk_drawing *d, vec2 from, vec2 to)
{
    put_stroke(d, from, to, TPK_TONE_PAPER, LEADER_CASING);
    put_stroke(d, from, to, TPK_TONE_INK, LEADER_WIDTH);
}

const char *tpk_halo_for(const tpk_drawing *d, unsigned colour, double type_size)
{
    return tpk_print(d->scene->arena,
                     " fill=\"#%06x\" stroke=\"#%06x\" stroke-width=\"%g\" "
                     "stroke-linejoin=\"round\" aria-hidden=\"true\"",
                     colour, colour, HALO * type_size);
}

/* The notes, or else the labels. */
static void put_callouts(const tpk_drawing *d, tpk_stay stay, tpk_callouts callouts, bool are_notes)
{
    const tpk_scene *scene = d->scene;
    const bool is_brief =
        stay.first > scene->shots || stay.last + 1 < scene->shots + scene->shot_count;
    const size_t before = d->out->length;
    if (is_brief)
        tpk_put(d->out, "<g%s>", tpk_display_during(scene, stay));
    const size_t empty = d->out->length;
    for (size_t k = 0; k < callouts.count; k++) {
        const tpk_callout *callout = &callouts.item[k];
        if ((callout->urgency == TPK_NOTE) != are_notes)
            continue;
        if (callout->place.has_leader)
            tpk_put_leader(d, callout->place.leader_start, callout->place.leader_end);
        if (callout->place.has_halo)
            put_lines(d, callout, tpk_halo_for(d, tpk_tone_of(d, TPK_TONE_PAPER), callout->size));
        put_lines(d, callout, "");
    }
    if (d->out->length == empty) {
        tpk_cut_back(d->out, before);
    } else if (is_brief) {
        tpk_put_stay(d->out, scene, &d->timeline, stay);
        tpk_put_fading_during_moves(d->out, scene, &d->timeline);
        tpk_put(d->out, "</g>\n");
    }
}

static void open_layer(const tpk_drawing *d, const char *id)
{
    tpk_open_layer(d, "g", id);
    tpk_put(d->out, " text-anchor=\"middle\" fill=\"#%06x\" pointer-events=\"none\">\n",
            tpk_tone_of(d, TPK_TONE_INK));
}

double tpk_put_labels_and_notes(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    double *least_radius = TPK_NEW(scene->arena, double, scene->shot_count), bottom = 0;
    if (!least_radius || !(scene->style->labels || scene->highlighted || scene->notes))
        return bottom;
    tpk_text labels = {.arena = scene->arena}, notes = labels;
    tpk_drawing of_labels = *d, of_notes = *d;
    of_labels.out = &labels;
    of_notes.out = &notes;
    tpk_labeller labeller = tpk_labeller_for(d);
    /* Labels outside would crowd the names of groups, and flicker where frames flow into each
     * other. */
    const bool with_others =
        scene->style->labels && !d->group_names && scene->labels.count && !scene->tiles.shape &&
        (scene->shot_count == 1 || scene->series.is_film || d->timeline.stay > 0);
    const tpk_shot *end = scene->shots + scene->shot_count;
    const tpk_shot *shot = scene->series.is_film ? end - 1 : scene->shots;
    while (shot < end && (with_others || scene->highlighted || scene->notes)) {
        const tpk_stay stay = tpk_stay_from(scene, shot);
        const tpk_callouts callouts = tpk_choose_callouts(&labeller, shot, with_others);
        put_callouts(&of_labels, stay, callouts, false);
        put_callouts(&of_notes, stay, callouts, true);
        for (size_t k = 0; k < callouts.count; k++)
            bottom = greater(bottom, callouts.item[k].place.text.high.y);
        for (; shot <= stay.last; shot++)
            least_radius[shot - scene->shots] = callouts.least_labelled;
    }
    labeller.least_radius = least_radius;
    open_layer(d, "labels");
    tpk_put_inner_labels(&labeller);
    tpk_put(d->out, "%s</g>\n", tpk_string(&labels));
    if (notes.length) {
        open_layer(d, "notes");
        tpk_put(d->out, "%s</g>\n", tpk_string(&notes));
    }
    return bottom;
}
