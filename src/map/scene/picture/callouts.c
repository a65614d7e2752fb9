#include "callouts.h"

#include "base/order.h"

static const double LABEL_FONT_SIZE = 10.5, HIGHLIGHT_FONT_SIZE = 12,
                    NOTE_FONT_SIZE = 11.5;                 /* in pixels */
static const double LINE_HEIGHT = 0.84, NOTE_WIDTH = 14;   /* in sizes of the type */
static const double MUCH_SMALLER = 0.75, LEADING_SIZE = 2; /* ratios of radii */
static const double LANDMARK_SPACING = 0.12;               /* over the map's longer side */
/* Over a symbol's radius: the width of a name across it, and the part that no other name covers. */
static const double MOST_SPAN = 2.9, CORE_RADIUS = 0.6;
enum {
    MOST_REQUIRED = 200, /* notes and highlights that look for a place */
    MOST_LEADERS = 16,   /* of other labels, in all panels */
    FEW_REGIONS = 120,   /* on a map of more, only MOST_CONSIDERED are */
    MOST_CONSIDERED = 60,
    LEAST_WITH_LANDMARKS = 30, /* tiles */
    LANDMARKS_TRIED = 12,      /* on each side */
    LEADING_COUNT = 8 /* these must get a label if they are LEADING_SIZE times the median */
};

typedef struct chooser {
    const tpk_scene *scene;
    const tpk_labeller *labeller;
    const tpk_keyframe *keyframe;
    tpk_callout_rooms rooms;
    tpk_site *by_size;
    bool *is_named;
    double least_named; /* the radius of the smallest symbol with a label within */
    tpk_callouts chosen;
} chooser;

static tpk_figure figure_of(const chooser *c, size_t region)
{
    return tpk_figure_in(&(tpk_subject){c->labeller->drawing, region}, c->keyframe);
}

static const char *note_of(const tpk_scene *scene, size_t region)
{
    return scene->notes ? scene->notes->text[region] : "";
}

static bool lacks_its_name(const chooser *c, size_t region)
{
    const tpk_label_edit edit = tpk_edit_of(c->scene->edits.of_region, region);
    return !c->is_named[region] && !edit.is_hidden &&
           (edit.is_required || tpk_is_highlighted(c->scene, region));
}

static bool is_required(const chooser *c, size_t region)
{
    const bool is_shown = !c->scene->tiles.is_mosaic || c->keyframe->radius[region] > 0;
    return is_shown && (*note_of(c->scene, region) || lacks_its_name(c, region));
}

static vec2 size_of(const chooser *c, tpk_callout callout)
{
    const tpk_theme *theme = &c->scene->theme;
    vec2 size = {0, LINE_HEIGHT + TPK_CALLOUT_LEADING * (double)(callout.lines - 1)};
    for (size_t k = 0; k < callout.lines; k++)
        size.x = greater(size.x, tpk_width_of(callout.line[k], k == 0 && callout.begins_bold
                                                                   ? theme->bold
                                                                   : theme->regular));
    return scale(size, callout.size);
}

static bool keep_if_placed(chooser *c, tpk_callout callout)
{
    if (callout.place.is_placed)
        TPK_APPEND(c->scene->arena, c->chosen.item, c->chosen.count, callout);
    c->is_named[callout.region] |= callout.place.is_placed;
    return callout.place.is_placed;
}

static bool place(chooser *c, tpk_callout callout)
{
    const tpk_figure figure = figure_of(c, callout.region);
    const tpk_label_edit edit = tpk_edit_of(c->scene->edits.of_region, callout.region);
    const vec2 size = size_of(c, callout);
    callout.place = edit.is_moved ? tpk_fix_callout(&c->rooms, figure, size, edit.shift)
                                  : tpk_place_callout(&c->rooms, figure, size, callout.priority);
    return keep_if_placed(c, callout);
}

/* ---- Notes and highlights ---- */

/* The name leads, unless the symbol has it. */
static bool place_required(chooser *c, size_t region)
{
    const tpk_scene *scene = c->scene;
    const char *note = note_of(scene, region);
    const bool is_highlighted = tpk_is_highlighted(scene, region);
    tpk_callout callout = {.region = region,
                           .priority = *note ? TPK_NOTE : TPK_REQUIRED_LABEL,
                           .size = *note            ? NOTE_FONT_SIZE
                                   : is_highlighted ? HIGHLIGHT_FONT_SIZE
                                                    : LABEL_FONT_SIZE};
    const char *label = scene->labels.count ? scene->labels.column->text[region] : "";
    const bool has_name = lacks_its_name(c, region) || (!c->is_named[region] && *label);
    callout.begins_bold = has_name && (*note || is_highlighted);
    if (has_name)
        callout.line[callout.lines++] =
            tpk_whole(*label ? label : tpk_name_of(scene->names, region, scene->arena));
    while (*note && callout.lines < TPK_MOST_CALLOUT_LINES)
        callout.line[callout.lines++] = tpk_take_line(&note, NOTE_WIDTH, scene->theme.regular);
    return !*note && place(c, callout);
}

static bool is_moved(const chooser *c, size_t region)
{
    return tpk_edit_of(c->scene->edits.of_region, region).is_moved;
}

/* All others give way to them. */
static void place_moved(chooser *c)
{
    box *taken = NULL;
    for (size_t i = 0; i < c->scene->count; i++)
        if (is_moved(c, i) && is_required(c, i) && place_required(c, i) && !c->scene->arena->failed)
            TPK_APPEND(c->scene->arena, taken, c->chosen.moved.count,
                       c->chosen.item[c->chosen.count - 1].place.text);
    c->chosen.moved.item = taken;
}

static void place_all_required(chooser *c)
{
    const tpk_scene *scene = c->scene;
    tpk_examples unplaced = {.text.arena = scene->arena};
    size_t tried = 0;
    for (size_t k = 0; k < scene->count; k++) {
        const size_t region = c->by_size[k].index;
        if (!is_required(c, region) || is_moved(c, region))
            continue;
        tried++;
        if (tried > MOST_REQUIRED || !place_required(c, region))
            tpk_add_example(&unplaced, tpk_name_of(scene->names, region, scene->arena));
    }
    if (unplaced.count)
        tpk_warn(scene->warnings, scene->arena,
                 tpk_print(scene->arena,
                           "there is no room for the note or name of %zu region%s (%s); a greater "
                           "`width` or shorter notes make room",
                           unplaced.count, tpk_plural(unplaced.count), tpk_string(&unplaced.text)));
}

/* ---- The others ---- */

static double radius_at_rank(const chooser *c, size_t rank) { return -c->by_size[rank].key[0]; }

static bool needs_callout(const chooser *c, size_t rank)
{
    const double radius = radius_at_rank(c, rank);
    return radius > c->least_named ||
           (rank < LEADING_COUNT && radius > LEADING_SIZE * radius_at_rank(c, c->scene->count / 2));
}

/* A region that has no name at all counts as done. */
static bool place_label(chooser *c, size_t region, tpk_label_priority priority)
{
    bool has_name = false;
    for (size_t k = 0; k < c->scene->labels.count; k++) {
        const char *name = c->scene->labels.column[k].text[region];
        has_name |= *name != '\0';
        if (*name && place(c, (tpk_callout){.region = region,
                                            .priority = priority,
                                            .line = {tpk_whole(name)},
                                            .lines = 1,
                                            .size = LABEL_FONT_SIZE}))
            return true;
    }
    return !has_name;
}

static bool hides_another(const chooser *c, size_t region, box text)
{
    for (size_t i = 0; i < c->scene->count; i++) {
        const tpk_figure other = figure_of(c, i);
        if (i != region &&
            distance(keep_within(text, other.centre, 0), other.centre) < CORE_RADIUS * other.radius)
            return true;
    }
    return false;
}

/* For a symbol that is hemmed in, the name lies across it and may reach the rims of others. */
static bool place_across(chooser *c, size_t region)
{
    const tpk_callout_rooms *rooms = &c->rooms;
    const tpk_figure figure = figure_of(c, region);
    tpk_callout callout = {.region = region,
                           .priority = TPK_EXPECTED_LABEL,
                           .line = {tpk_whole(c->scene->labels.column->text[region])},
                           .lines = 1,
                           .size = TPK_SMALLEST_TYPE};
    const vec2 size = size_of(c, callout);
    const box text = tpk_box_on_page(&rooms->drawing->page, figure.centre, scale(size, 0.5));
    if (size.x == 0 || size.x > MOST_SPAN * figure.radius ||
        !tpk_room_is_free(&rooms->texts, text) || !tpk_room_is_free(&rooms->leaders, text) ||
        hides_another(c, region, text))
        return false;
    callout.place = tpk_fix_callout(&c->rooms, figure, size, (vec2){0, 0});
    return keep_if_placed(c, callout);
}

/* Returns the radius of the first that is left without a label, or else 0. */
static double place_from_the_largest(chooser *c)
{
    const size_t count = c->scene->count,
                 considered = count <= FEW_REGIONS ? count : MOST_CONSIDERED;
    size_t leaders = 0;
    double unnamed = 0;
    for (size_t rank = 0; rank < count && radius_at_rank(c, rank) > MUCH_SMALLER * unnamed;
         rank++) {
        const size_t region = c->by_size[rank].index, before = c->chosen.count;
        const bool is_expected = needs_callout(c, rank);
        if (c->is_named[region])
            continue;
        if (leaders * c->scene->panel_count >= MOST_LEADERS || (rank >= considered && !is_expected))
            return greater(unnamed, radius_at_rank(c, rank));
        if (!place_label(c, region, is_expected ? TPK_EXPECTED_LABEL : TPK_OPTIONAL_LABEL) &&
            !(is_expected && place_across(c, region)))
            unnamed = greater(unnamed, radius_at_rank(c, rank));
        leaders += c->chosen.count > before && c->chosen.item[before].place.has_leader;
    }
    return unnamed;
}

static void place_others(chooser *c)
{
    size_t kept = c->chosen.count;
    const double unnamed = place_from_the_largest(c);
    /* Of equal symbols, none is named unless all are. */
    for (size_t k = kept; k < c->chosen.count; k++)
        if (figure_of(c, c->chosen.item[k].region).radius != unnamed)
            c->chosen.item[kept++] = c->chosen.item[k];
    c->chosen.count = kept;
    c->chosen.least_labelled = MUCH_SMALLER * unnamed;
}

static bool is_far_from_others(const chooser *c, size_t region)
{
    const double spacing = LANDMARK_SPACING * longer_side(c->labeller->drawing->page.map);
    bool is_far = !c->is_named[region];
    for (size_t k = 0; k < c->chosen.count; k++)
        is_far &= distance(figure_of(c, c->chosen.item[k].region).centre,
                           figure_of(c, region).centre) > spacing;
    return is_far;
}

/* Where many tiles are bare, one of the outermost on each side is named, so that readers find their
 * way. */
static void place_landmarks(chooser *c)
{
    static const vec2 sides[] = {{0, -1},  {0, 1}, {-1, 0}, {1, 0},
                                 {-1, -1}, {1, 1}, {1, -1}, {-1, 1}};
    const size_t count = c->scene->count;
    tpk_site *order = c->by_size; /* which has served */
    for (size_t k = 0; count >= LEAST_WITH_LANDMARKS && k < TPK_LENGTH_OF(sides); k++) {
        for (size_t i = 0; i < count; i++)
            order[i] = site_at((vec2){-dot(figure_of(c, i).centre, sides[k]), 0}, i);
        tpk_sort(order, count, 0);
        for (size_t rank = 0; rank < LANDMARKS_TRIED; rank++)
            if (is_far_from_others(c, order[rank].index) &&
                place_label(c, order[rank].index, TPK_LANDMARK))
                break;
    }
}

/* ---- The whole ---- */

static void take_symbol(tpk_room *room, tpk_figure figure)
{
    const double corner = figure.symbol == TPK_SQUARE ? figure.radius : 0;
    tpk_room_take(room, disc_box(figure.centre, corner), figure.radius - corner);
}

static void survey_labels(chooser *c)
{
    const tpk_scene *scene = c->scene;
    for (size_t i = 0; i < scene->count; i++) {
        const tpk_inner_label inner = tpk_inner_label_in(c->labeller, c->keyframe, i);
        const tpk_figure figure = figure_of(c, i);
        c->by_size[i] = site_at((vec2){-figure.radius, figure.centre.x}, i);
        c->is_named[i] |= inner.label.lines && !inner.is_shortened;
        if (inner.label.lines)
            tpk_room_take(&c->rooms.texts, inner.bounds, 1);
        if (inner.label.lines && c->is_named[i] && !tpk_is_highlighted(scene, i))
            c->least_named = lesser(c->least_named, figure.radius);
    }
    tpk_sort(c->by_size, scene->count, 0);
    for (size_t rank = 0; rank < scene->count; rank++) {
        const size_t region = c->by_size[rank].index;
        const bool has_text = c->is_named[region] && !scene->tiles.shape;
        if (has_text || is_required(c, region) || tpk_is_highlighted(scene, region) ||
            (!scene->tiles.shape && needs_callout(c, rank)))
            take_symbol(&c->rooms.reserved, figure_of(c, region));
    }
}

static void take_room_of_other_texts(const tpk_drawing *d, const tpk_keyframe *keyframe,
                                     tpk_room *texts)
{
    const tpk_boxes names =
        d->group_names ? d->group_names[keyframe - d->scene->keyframes] : (tpk_boxes){0};
    for (size_t k = 0; k < names.count; k++)
        tpk_room_take(texts, names.item[k], 1);
    if (longer_side(d->size_key) > 0)
        tpk_room_take(texts, d->size_key, LABEL_FONT_SIZE / 2);
}

tpk_callouts tpk_choose_callouts(const tpk_labeller *labeller, const tpk_keyframe *keyframe,
                                 bool with_others)
{
    const tpk_drawing *d = labeller->drawing;
    const tpk_scene *scene = d->scene;
    tpk_page page = d->page;
    if (!tpk_survey_room(&page, scene, keyframe, 1))
        return (tpk_callouts){0};
    tpk_arena scratch = tpk_arena_on(scene->arena->allocator);
    chooser c = {.scene = scene,
                 .labeller = labeller,
                 .keyframe = keyframe,
                 .rooms = {.drawing = d,
                           .symbols = page.room,
                           .texts = tpk_empty_room_like(&page.room, &scratch),
                           .leaders = tpk_empty_room_like(&page.room, &scratch),
                           .reserved = tpk_empty_room_like(&page.room, &scratch)},
                 .by_size = TPK_NEW(&scratch, tpk_site, scene->count),
                 .is_named = TPK_NEW(&scratch, bool, scene->count),
                 .least_named = HUGE_VAL};
    if (!scratch.failed) {
        take_room_of_other_texts(d, keyframe, &c.rooms.texts);
        place_moved(&c);
        survey_labels(&c);
        place_all_required(&c);
        if (with_others)
            (scene->tiles.shape ? place_landmarks : place_others)(&c);
    }
    scene->arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    tpk_arena_give_back(scene->arena, page.room.taken);
    return c.chosen;
}
