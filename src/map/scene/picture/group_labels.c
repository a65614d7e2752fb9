/* The names of groups, each over a halo. */
#include "group_places.h"
#include "labels.h"

static const double TARGET_DOT = 3.2; /* its width, in pixels */
enum { ROOM_CELLS = 600 };
enum { MOST_AROUND = 24 }; /* names that can stand round a map */

static void put_name(const tpk_drawing *d, const tpk_group_place *place)
{
    const tpk_group_name *name = &place->name;
    const vec2 centre = box_centre(place->text);
    const tpk_look look = {.font_size = (float)name->size,
                           .is_right_to_left = tpk_is_right_to_left(name->line[0].start),
                           .halo = tpk_paint_of(d, TPK_TONE_PAPER)};
    tpk_add_node(d->out, (tpk_display_node){.kind = TPK_NODE_TEXT, .look = look});
    for (size_t k = 0; k < name->lines; k++) {
        const double from_middle = (double)k - (double)(name->lines - 1) / 2;
        const double down = name->size * (TPK_CAPITAL_HEIGHT / 2 + TPK_GROUP_LEADING * from_middle);
        tpk_add_line(d->out, (tpk_display_node){.at = {centre.x, centre.y + down}}, name->line[k]);
    }
    tpk_end_group(d->out);
}

static void put_leader(const tpk_drawing *d, const tpk_group_place *place)
{
    const vec2 end = place->target;
    tpk_put_leader(d, tpk_leader_start(place->text, end), end);
    if (place->has_dot)
        tpk_add_dot(d->out, tpk_stroke_of(d, TPK_TONE_INK, TARGET_DOT), end);
}

static void put_places(const tpk_drawing *d, const tpk_group_place *places)
{
    for (const tpk_group_place *p = places; p < places + d->scene->groups.count; p++) {
        if (!p->is_placed)
            continue;
        if (p->has_leader)
            put_leader(d, p);
        put_name(d, p);
    }
}

static void put_period(const tpk_drawing *d, tpk_still_period period, const tpk_group_place *places)
{
    if (period.first == d->scene->keyframes &&
        period.last + 1 == period.first + d->scene->keyframe_count) {
        put_places(d, places);
        return;
    }
    tpk_add_node(d->out, (tpk_display_node){.attributes = tpk_display_during(d->scene, period)});
    put_places(d, places);
    tpk_end_group(d->out);
    tpk_put_period(tpk_begin_markup(d->out), d->scene, &d->timeline, period);
}

static void warn_of_unplaced(const tpk_drawing *d, const tpk_keyframe *keyframe,
                             const tpk_group_place *places)
{
    const tpk_scene *scene = d->scene;
    const tpk_outlines *outlines = &tpk_territories_of(d, keyframe)->outlines;
    tpk_examples names = {.text.arena = scene->arena};
    for (size_t k = 0; k < outlines->ring_count; k++) {
        const size_t group = outlines->rings[k].region;
        if (!places[group].is_placed && !tpk_edit_of(scene->edits.of_group, group).is_hidden &&
            (k == 0 || outlines->rings[k - 1].region != group))
            tpk_add_example(&names, scene->groups.name[group]);
    }
    if (names.count)
        tpk_warn(scene->warnings, scene->arena,
                 tpk_print(scene->arena,
                           "there is no room for the name of %zu group%s (%s); a greater `width` "
                           "or shorter names make room",
                           names.count, tpk_plural(names.count), tpk_string(&names.text)));
}

/* NULL if memory is short. */
static const tpk_group_place *place_names(const tpk_drawing *d, tpk_still_period period,
                                          const tpk_group_place *before)
{
    tpk_arena *arena = d->scene->arena;
    tpk_group_place *places = TPK_NEW(arena, tpk_group_place, d->scene->groups.count);
    tpk_room labels;
    if (!places || !tpk_room_init(&labels, arena, tpk_room_for_labels(&d->page), ROOM_CELLS))
        return NULL;
    for (const tpk_keyframe *keyframe = period.first; keyframe <= period.last; keyframe++)
        tpk_take_room_of_labels(d, keyframe, &labels);
    tpk_place_group_names(d, period.first, &labels, before, places);
    tpk_arena_give_back(arena, labels.taken);
    return places;
}

static void note_boxes(tpk_drawing *d, tpk_still_period period, const tpk_group_place *places)
{
    box *boxes = TPK_NEW(d->scene->arena, box, d->scene->groups.count);
    size_t count = 0;
    for (size_t g = 0; boxes && g < d->scene->groups.count; g++)
        if (places[g].is_placed)
            boxes[count++] = places[g].text;
    for (const tpk_keyframe *keyframe = period.first; keyframe <= period.last; keyframe++)
        d->group_names[keyframe - d->scene->keyframes] = (tpk_boxes){boxes, count};
}

static double lowest_name(const tpk_drawing *d)
{
    double bottom = 0;
    for (size_t k = 0; k < d->scene->keyframe_count; k++)
        for (size_t n = 0; n < d->group_names[k].count; n++)
            bottom = greater(bottom, d->group_names[k].item[n].high.y);
    return bottom;
}

static bool survey_paper(tpk_drawing *d)
{
    if (!tpk_survey_room(&d->page, d->scene, d->scene->keyframes, d->scene->keyframe_count))
        return false;
    if (longer_side(d->size_key) > 0)
        tpk_room_take(&d->page.room, d->size_key, 0);
    return true;
}

size_t tpk_count_names_over_data(tpk_drawing d)
{
    /* All stills of a series must come to the same page. */
    const tpk_scene scene = tpk_still_of(*d.scene, d.scene->series.keyframe);
    if (!scene.style->group_labels || !scene.groups.count || scene.groups.count > MOST_AROUND ||
        scene.panel_count > 1 || scene.frame_tiles || !tpk_tiles_show_data(&scene))
        return 0;
    d.scene = &scene;
    tpk_turn_to_panel(&d.page, &scene, 0);
    tpk_survey_groups(&d);
    if (!d.territories || !survey_paper(&d))
        return 0;
    const tpk_group_place *places =
        place_names(&d, (tpk_still_period){scene.keyframes, scene.keyframes}, NULL);
    size_t count = 0;
    for (size_t g = 0; places && g < scene.groups.count; g++) {
        const tpk_label_edit edit = tpk_edit_of(scene.edits.of_group, g);
        count += (!places[g].has_leader || tpk_has_long_leader(&places[g])) && !edit.is_hidden &&
                 !edit.is_moved;
    }
    tpk_arena_give_back(scene.arena, d.page.room.taken);
    return count;
}

double tpk_put_group_labels(tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    if (!d->territories || !scene->style->group_labels)
        return 0;
    d->group_names = TPK_NEW(scene->arena, tpk_boxes, scene->keyframe_count);
    if (!d->group_names || !survey_paper(d))
        return 0;
    const tpk_look look = {
        .fill = tpk_paint_of(d, TPK_TONE_INK), .alignment = TPK_CENTRED, .is_bold = true};
    tpk_open_layer(d, "group-labels", look, TPK_INERT);
    const tpk_keyframe *end = scene->keyframes + scene->keyframe_count;
    const tpk_group_place *places = NULL;
    for (const tpk_keyframe *keyframe = scene->series.is_film ? end - 1 : scene->keyframes;
         keyframe < end;) {
        const tpk_still_period period = tpk_period_from(scene, keyframe);
        places = place_names(d, period, places);
        if (!places)
            return 0;
        put_period(d, period, places);
        note_boxes(d, period, places);
        if (period.last + 1 == end)
            warn_of_unplaced(d, keyframe, places);
        keyframe = period.last + 1;
    }
    tpk_end_group(d->out);
    return lowest_name(d);
}
