#include "labels.h"

#include <string.h>

#include "map/scene/short_names.h"

/* Radii and gaps, in pixels. */
static const double SMALLEST_LABELLED = 5, SMALLEST_LABELLED_TILE = 6.5;
static const double CLEARANCE = 2; /* between a label and the name of a group */
/* Over the radius of a tile, and of the disc within a region, which seldom hems it in all round. */
static const double TILE_ROOM = 0.96, MOSAIC_ROOM = 1.15;
static const double MOST_OVERHANG = 1.45;  /* of a short form in a mosaic, over that room */
static const double TILE_FONT_GAIN = 1.25; /* a tile has the font size of a symbol so much larger */
/* The band for a name above the circle in a tile, in radii of the tile. */
static const double BAND_HEIGHT = 0.6, BAND_ROOM = 0.76, BAND_FONT_GAIN = 0.85;
static const double MOST_MISFITS = 0.05;  /* of tiles, for a column of labels to serve */
static const double LEAST_LABELLED = 0.5; /* of tiles: fewer labels would look like highlights */

enum { LONGEST_CODE = 3 };

static const float VALUE_OPACITY = 0.8F;

/* Where a label may stand, on the page, and the size of type that suits it. */
typedef struct slot {
    tpk_figure figure;
    double type_size;
} slot;

static slot slot_in(const tpk_subject *s, const tpk_keyframe *keyframe)
{
    const tpk_scene *scene = s->drawing->scene;
    tpk_figure figure = tpk_figure_in(s, keyframe);
    if (!scene->tiles.shape)
        return (slot){figure, tpk_type_size_for(figure.radius)};
    if (scene->has_name_band) {
        const double size = tpk_type_size_for(BAND_FONT_GAIN * figure.radius);
        figure.centre.y -= BAND_HEIGHT * figure.radius;
        figure.radius *= figure.symbol == TPK_SQUARE ? TILE_ROOM : BAND_ROOM;
        return (slot){figure, size};
    }
    figure.radius *= scene->tiles.is_mosaic ? MOSAIC_ROOM : TILE_ROOM;
    return (slot){figure, tpk_type_size_for(TILE_FONT_GAIN * figure.radius)};
}

static tpk_label_space space_for(const tpk_scene *scene, tpk_figure figure,
                                 const tpk_inner_label *made)
{
    return (tpk_label_space){.symbol = figure.symbol,
                             .radius = figure.radius / made->size,
                             .font = made->is_bold ? scene->theme.bold : scene->theme.regular,
                             .is_one_line = scene->has_name_band};
}

static const char *value_text(const tpk_drawing *d, const tpk_keyframe *keyframe, size_t region)
{
    const tpk_scene *scene = d->scene;
    const tpk_columns from = scene->has_values ? scene->sizes : scene->colours;
    if (!scene->style->label_values || !from.count || !from.column->number)
        return NULL;
    const double value = tpk_column_in(from, keyframe->frame)->number[region];
    const tpk_number_format format = scene->has_values ? d->quantities.size : d->quantities.colour;
    return isnan(value) ? NULL : tpk_numeral(scene->arena, value, format);
}

static box bounds_of(const tpk_inner_label *made, vec2 centre, tpk_font font)
{
    double width = 0;
    for (size_t k = 0; k < made->label.lines; k++)
        width = greater(width, tpk_width_of(made->label.line[k], font));
    const double height = TPK_LABEL_LEADING * (double)(made->label.lines - 1) + TPK_CAPITAL_HEIGHT;
    const vec2 half = scale((vec2){width, height}, made->size / 2);
    return (box){subtract(centre, half), add(centre, half)};
}

static bool meets_any(tpk_boxes boxes, box label)
{
    for (size_t k = 0; k < boxes.count; k++)
        if (boxes_meet(boxes.item[k], label))
            return true;
    return false;
}

/* The name of a group, or a label that stands outside its symbol. */
static bool meets_other_text(const tpk_labeller *labeller, const tpk_keyframe *keyframe, box label)
{
    const tpk_drawing *d = labeller->drawing;
    const size_t k = (size_t)(keyframe - d->scene->keyframes);
    return (d->group_names && meets_any(d->group_names[k], label)) ||
           (labeller->moved && meets_any(labeller->moved[k], label));
}

static bool must_be_labelled(const tpk_scene *scene, size_t region)
{
    return tpk_is_highlighted(scene, region) ||
           tpk_edit_of(scene->edits.of_region, region).is_required;
}

/* The first of the columns that fits, with the value if there is room for that too. */
static tpk_label first_that_fits(const tpk_labeller *labeller, size_t region, const char *value,
                                 tpk_label_space space)
{
    const tpk_columns columns = labeller->drawing->scene->labels;
    tpk_label label = {0};
    if (!columns.count && value)
        return tpk_fit_label("", value, space);
    for (size_t k = labeller->first_column; k < columns.count && !label.lines; k++) {
        const char *name = columns.column[k].text[region];
        if (*name && value)
            label = tpk_fit_label(name, value, space);
        if (*name && !label.lines)
            label = tpk_fit_label(name, NULL, space);
    }
    return label;
}

static void make_room_for_value(const tpk_labeller *labeller, size_t region, const char *value,
                                tpk_figure figure, tpk_inner_label *made)
{
    tpk_inner_label smaller = *made;
    while (value && !smaller.label.ends_with_value && smaller.size > TPK_SMALLEST_TYPE) {
        smaller.size = greater(smaller.size - 1, TPK_SMALLEST_TYPE);
        smaller.label = first_that_fits(labeller, region, value,
                                        space_for(labeller->drawing->scene, figure, &smaller));
    }
    if (smaller.label.ends_with_value)
        *made = smaller;
}

/* A code may reach the edges of its tile, and in a mosaic pass them. */
static tpk_label tight_code(const tpk_scene *scene, size_t region, tpk_label_space space)
{
    const tpk_line code = tpk_whole(scene->labels.column[scene->labels.count - 1].text[region]);
    const bool fits = scene->tiles.is_mosaic || tpk_width_of(code, space.font) <= 2 * space.radius;
    return (tpk_label){.line = {code},
                       .lines =
                           fits && code.start < code.end && code.end - code.start <= LONGEST_CODE};
}

/* Tries smaller type, and in a tile a tight code or a short form of the first label. */
static void squeeze(const tpk_labeller *labeller, size_t region, tpk_figure figure,
                    tpk_inner_label *made)
{
    const tpk_scene *scene = labeller->drawing->scene;
    while (!made->label.lines && made->size > TPK_SMALLEST_TYPE) {
        made->size = greater(made->size - 1, TPK_SMALLEST_TYPE);
        made->label = first_that_fits(labeller, region, NULL, space_for(scene, figure, made));
    }
    /* Only a whole name is worth an overhang. */
    figure.radius /= scene->tiles.is_mosaic ? MOSAIC_ROOM : 1;
    if (!made->label.lines && scene->tiles.shape && scene->labels.count) {
        made->label = tight_code(scene, region, space_for(scene, figure, made));
        made->is_shortened = true;
    }
    if (!made->label.lines && scene->shortest_cut && !must_be_labelled(scene, region)) {
        made->label =
            tpk_fit_short_name(scene->labels.column->text[region], scene->shortest_cut[region],
                               space_for(scene, figure, made), scene->arena);
    }
}

static bool is_large_enough(const tpk_labeller *labeller, const tpk_keyframe *keyframe,
                            size_t region, double radius)
{
    const tpk_scene *scene = labeller->drawing->scene;
    if (scene->tiles.shape && tpk_tile_count_of(&scene->tiles, region) == 1)
        return radius >= SMALLEST_LABELLED_TILE;
    const bool gives_way = labeller->least_radius && !must_be_labelled(scene, region);
    return radius >= greater(SMALLEST_LABELLED,
                             gives_way ? labeller->least_radius[keyframe - scene->keyframes] : 0);
}

static unsigned ink_in(const tpk_subject *s, const tpk_keyframe *keyframe)
{
    const tpk_scene *scene = s->drawing->scene;
    if ((scene->tiles.shape && scene->symbol) || tpk_is_mixed(s))
        return scene->theme.tone[TPK_TONE_INK];
    return tpk_ink_over(tpk_luminance(tpk_fill_in(s, keyframe)));
}

tpk_inner_label tpk_inner_label_in(const tpk_labeller *labeller, const tpk_keyframe *keyframe,
                                   size_t region)
{
    const tpk_subject s = {labeller->drawing, region};
    const tpk_scene *scene = s.drawing->scene;
    const slot where = slot_in(&s, keyframe);
    tpk_inner_label made = {.size = where.type_size, .is_bold = tpk_is_highlighted(scene, region)};
    const tpk_label_edit edit = tpk_edit_of(scene->edits.of_region, region);
    const bool is_wanted =
        (scene->style->labels && !labeller->is_bare) || must_be_labelled(scene, region);
    if (!is_wanted || edit.is_hidden || edit.is_moved ||
        !is_large_enough(labeller, keyframe, region, where.figure.radius))
        return made;
    const char *value = value_text(s.drawing, keyframe, region);
    made.label = first_that_fits(labeller, region, value, space_for(scene, where.figure, &made));
    /* Type that grows with its symbol cannot be smaller in some frames alone. */
    if (scene->tiles.shape || scene->keyframe_count == 1) {
        make_room_for_value(labeller, region, value, where.figure, &made);
        squeeze(labeller, region, where.figure, &made);
    }
    if (!made.label.lines)
        return made;
    made.ink = ink_in(&s, keyframe);
    const tpk_nudge nudge = labeller->nudge ? labeller->nudge[region] : (tpk_nudge){0};
    made.bounds = bounds_of(&made, add(where.figure.centre, nudge.shift),
                            space_for(scene, where.figure, &made).font);
    const double width =
        scene->tiles.is_mosaic ? box_size(made.bounds).x / (2 * where.figure.radius) : 0;
    made.overhangs = width * MOSAIC_ROOM > 1 || length(nudge.shift) > 0;
    if (nudge.is_left_out || width > MOST_OVERHANG ||
        meets_other_text(labeller, keyframe, made.bounds))
        made.label.lines = 0;
    return made;
}

static bool fits_nearly_all(const tpk_drawing *d, const tpk_column *names)
{
    size_t misfits = 0;
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++) {
        const slot where = slot_in(&s, d->scene->keyframes);
        const tpk_label_space space =
            space_for(d->scene, where.figure, &(tpk_inner_label){.size = where.type_size});
        misfits += !tpk_edit_of(d->scene->edits.of_region, s.region).is_hidden &&
                   !tpk_fit_label(names->text[s.region], NULL, space).lines;
    }
    return (double)misfits <= MOST_MISFITS * (double)d->scene->count;
}

static bool labels_few(const tpk_labeller *labeller)
{
    const tpk_scene *scene = labeller->drawing->scene;
    size_t named = 0, labelled = 0;
    for (size_t i = 0; i < scene->count; i++) {
        named += *scene->labels.column->text[i] != '\0';
        labelled += tpk_inner_label_in(labeller, scene->keyframes, i).label.lines > 0;
    }
    return (double)labelled < LEAST_LABELLED * (double)named;
}

/* Equal tiles look best with labels of one kind: the first that fits nearly all. */
tpk_labeller tpk_labeller_for(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    tpk_labeller labeller = {.drawing = d};
    while (scene->tiles.shape && !scene->tiles.is_mosaic &&
           labeller.first_column + 1 < scene->labels.count &&
           !fits_nearly_all(d, &scene->labels.column[labeller.first_column]))
        labeller.first_column++;
    labeller.is_bare = scene->tiles.shape && !scene->tiles.is_mosaic && scene->style->labels &&
                       scene->labels.count && labels_few(&labeller);
    if (scene->tiles.is_mosaic && scene->keyframe_count == 1)
        labeller.nudge = tpk_nudge_labels(&labeller);
    return labeller;
}

void tpk_take_room_of_labels(const tpk_drawing *d, const tpk_keyframe *keyframe, tpk_room *room)
{
    const tpk_labeller labeller = tpk_labeller_for(d);
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++) {
        const tpk_inner_label made = tpk_inner_label_in(&labeller, keyframe, s.region);
        /* A name between two rows of labelled tiles would seem to belong to them. */
        const double clearance =
            d->scene->tiles.shape ? slot_in(&s, keyframe).figure.radius / 2 : CLEARANCE;
        if (made.label.lines && !made.is_shortened)
            tpk_room_take(room, made.bounds, clearance);
    }
}

/* ---- Writing ---- */

static bool same_label(const tpk_inner_label *a, const tpk_inner_label *b)
{
    bool same = a->ink == b->ink && a->label.lines == b->label.lines;
    for (size_t k = 0; same && k < a->label.lines; k++) {
        const tpk_line one = a->label.line[k], other = b->label.line[k];
        same = one.end - one.start == other.end - other.start &&
               memcmp(one.start, other.start, (size_t)(one.end - one.start)) == 0;
    }
    return same;
}

static tpk_display_node text_node(const tpk_drawing *d, const tpk_inner_label *made, size_t region)
{
    return (tpk_display_node){
        .kind = TPK_NODE_TEXT,
        .region_plus_one = (uint32_t)region + 1,
        .look = {.fill = made->ink == tpk_tone_of(d, TPK_TONE_INK) ? 0 : tpk_paint(made->ink),
                 .font_size = (float)made->size,
                 .is_bold = made->is_bold,
                 .is_right_to_left = tpk_is_right_to_left(made->label.line[0].start)}};
}

/* Ends the text too. A size of 0 is that of a group whose type grows. */
static void put_lines(const tpk_drawing *d, const tpk_label *label, vec2 centre, double size)
{
    for (size_t k = 0; k < label->lines; k++) {
        const bool is_value = k > 0 && k + 1 == label->lines && label->ends_with_value;
        const double from_middle = (double)k - (double)(label->lines - 1) / 2;
        const double down = TPK_CAPITAL_HEIGHT / 2 + TPK_LABEL_LEADING * from_middle;
        const tpk_display_node line = {.at = {centre.x, centre.y + (size > 0 ? size : 1) * down},
                                       .is_in_ems = size == 0,
                                       .look.fill_opacity = is_value ? VALUE_OPACITY : 0};
        tpk_add_line(d->out, line, label->line[k]);
    }
    tpk_end_group(d->out);
}

static void put_still_label(const tpk_labeller *labeller, size_t region)
{
    const tpk_drawing *d = labeller->drawing;
    const tpk_inner_label made = tpk_inner_label_in(labeller, tpk_still(d), region);
    if (!made.label.lines)
        return;
    tpk_display_node text = text_node(d, &made, region);
    const tpk_subject s = {d, region};
    if (tpk_is_mixed(&s) && !d->scene->has_name_band)
        text.look.halo = tpk_paint_of(d, TPK_TONE_PAPER);
    else if (made.overhangs) /* light ink would vanish over the sea */
        text.look.halo = tpk_paint(tpk_fill_in(&s, tpk_still(d)));
    tpk_add_node(d->out, text);
    put_lines(d, &made.label, box_centre(made.bounds), made.size);
}

static void font_size_track(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    tpk_put(out, "%g", slot_in(s, keyframe).type_size);
}

static void centre_track(tpk_text *out, const tpk_keyframe *keyframe, const void *s)
{
    const vec2 centre = slot_in(s, keyframe).figure.centre;
    tpk_put(out, "%.2f %.2f", centre.x, centre.y);
}

/* A text for each run of keyframes in which the label reads the same. */
static void put_changing_texts(const tpk_labeller *labeller, size_t region)
{
    const tpk_drawing *d = labeller->drawing;
    const tpk_keyframe *end = d->scene->keyframes + d->scene->keyframe_count;
    for (tpk_still_period period = {d->scene->keyframes, NULL}; period.first < end;
         period.first = period.last + 1) {
        const tpk_inner_label made = tpk_inner_label_in(labeller, period.first, region);
        for (period.last = period.first; period.last + 1 < end; period.last++) {
            const tpk_inner_label next = tpk_inner_label_in(labeller, period.last + 1, region);
            if (!same_label(&made, &next))
                break;
        }
        if (!made.label.lines)
            continue;
        tpk_display_node text = text_node(d, &made, region);
        text.attributes = tpk_display_during(d->scene, period);
        text.look.font_size = d->scene->tiles.shape ? text.look.font_size : 0;
        tpk_add_node(d->out, text);
        put_lines(d, &made.label, (vec2){0, 0}, 0);
        tpk_put_period(tpk_begin_markup(d->out), d->scene, &d->timeline, period);
    }
}

/* A group that follows the symbol. */
static void put_moving_label(const tpk_labeller *labeller, size_t region)
{
    const tpk_drawing *d = labeller->drawing;
    const tpk_subject s = {d, region};
    const size_t before = d->out->count;
    const slot where = slot_in(&s, tpk_still(d));
    tpk_add_node(d->out, (tpk_display_node){.at = where.figure.centre,
                                            .look.font_size = (float)where.type_size});
    const size_t empty = d->out->count;
    put_changing_texts(labeller, region);
    if (d->out->count == empty) {
        d->out->count = before;
        return;
    }
    tpk_end_group(d->out);
    tpk_text *markup = tpk_begin_markup(d->out);
    tpk_put_motion(markup, d->scene, &d->timeline, "translate", centre_track, &s);
    tpk_put_motion(markup, d->scene, &d->timeline, "font-size", font_size_track, &s);
}

void tpk_put_inner_labels(const tpk_labeller *labeller)
{
    const tpk_scene *scene = labeller->drawing->scene;
    for (size_t i = 0; i < scene->count; i++)
        (scene->keyframe_count > 1 ? put_moving_label : put_still_label)(labeller, i);
}
