#include "group_places.h"

#include <string.h>

#include "base/order.h"
#include "map/scene/owners.h"

/* Lengths are in pixels. */
static const double LARGEST_FONT_SIZE = 14, SMALLEST_FONT_SIZE = 9.5, OUTSIDE_FONT_SIZE = 11;
static const double FONT_SIZE_PER_WIDTH = 0.03; /* over the root of the group's area */
static const double PADDING = 2;                /* round a name */
static const double OUTSIDE_CLEARANCE = 4;      /* between a name outside and all else */
static const double LEADER_STEP = 5, LONG_LEADER = 50, LONGEST_LEADER = 260;
static const double LEADER_DEPTH = 4;        /* how far a leader reaches into its group */
static const double LEAST_DOTTED_AREA = 100; /* a dot would hide a smaller group */
static const double LEAST_WITHIN = 0.6;      /* the share of a name that lies over its group */

/* What a place costs. */
static const double OVERHANG_COST = 5;     /* for the whole name beyond its group */
static const double OFF_CENTRE_COST = 0.8; /* for the root of the group's area from its middle */
static const double SMALLER_COST = 0.12;   /* for each pixel of type given up */
static const double COVERING_COST = 2.5;   /* for a name as large as its group, which it hides */
static const double SECOND_LINE_COST = 0.15;
static const double DATA_COST = 3;   /* for lying over tiles that show data */
static const double HIDING_COST = 4; /* for taking the place of a symbol's label */
static const double LEADER_COST = 1.5, LEADER_COST_PER_PIXEL = 0.012;
static const double CROSSING_COST = 3; /* for a leader that passes over other text or leaders */
static const double UNPLACED_COST = 1000;
static const double MOVING_COST = 0.04; /* for each pixel from the place in the keyframe before */

enum { TRIED_ACROSS = 20, DIRECTION_STRIDE = 2, ROOM_CELLS = 600, FONT_SIZES = 3 };
enum { LONGEST_BROKEN_NAME = 400 }; /* bytes; two lines of more fit no page */
enum { MOST_RETRIED = 8 };          /* more such names mean a page that is too full for any order */

typedef struct placer {
    const tpk_drawing *drawing;
    const tpk_room *labels;
    tpk_room names, leaders; /* what has been placed */
    tpk_owners owners;
    box page;
    bool has_data_on_tiles;
} placer;

/* The search for one group's place. */
typedef struct search {
    const placer *placer;
    int32_t group;
    const tpk_holding *holding;
    const tpk_group_place *before; /* may be NULL */
    tpk_group_place best;
    double least_cost;
} search;

/* ---- The name ---- */

static vec2 half_size_of(const tpk_group_name *name)
{
    double width = 0;
    for (size_t k = 0; k < name->lines; k++)
        width = greater(width, tpk_width_of(name->line[k], name->font));
    const double height = TPK_GROUP_LEADING * (double)name->lines;
    return (vec2){name->size * width / 2 + PADDING, name->size * height / 2};
}

/* Broken at the space or hyphen that makes it narrowest. It has no lines if there is none. */
static tpk_group_name on_two_lines(tpk_group_name name)
{
    const tpk_line whole = name.line[0];
    const char *text = whole.start;
    tpk_group_name best = {0};
    if (whole.end - whole.start > LONGEST_BROKEN_NAME)
        return best;
    for (const char *at = text + 1; at + 1 < whole.end; at++) {
        if (*at != ' ' && at[-1] != '-')
            continue;
        const tpk_group_name trial = {.line = {{text, at}, {*at == ' ' ? at + 1 : at, whole.end}},
                                      .lines = 2,
                                      .size = name.size,
                                      .font = name.font};
        if (!best.lines || half_size_of(&trial).x < half_size_of(&best).x)
            best = trial;
    }
    return best;
}

static box box_round(vec2 centre, vec2 half)
{
    return (box){subtract(centre, half), add(centre, half)};
}

static void consider(search *s, tpk_group_place place, double cost)
{
    if (s->before && s->before->is_placed)
        cost += MOVING_COST * distance(box_centre(place.text), box_centre(s->before->text));
    if (cost < s->least_cost) {
        s->least_cost = cost;
        s->best = place;
    }
}

static bool is_free_of_names(const placer *p, box text)
{
    return box_holds(p->page, text) && tpk_room_is_free(&p->names, text) &&
           tpk_room_is_free(&p->leaders, text) && !tpk_cuts_inset_box(p->drawing, text);
}

/* ---- Within the group ---- */

static void try_at(search *s, tpk_group_name name, vec2 centre, double cost)
{
    const placer *p = s->placer;
    cost += OFF_CENTRE_COST * distance(centre, s->holding->middle) / sqrt(s->holding->area);
    if (cost >= s->least_cost || tpk_owner_at(&p->owners, centre) != s->group)
        return;
    const box text = box_round(centre, half_size_of(&name));
    const double within = tpk_share_owned(&p->owners, text, s->group);
    if (within < LEAST_WITHIN || !is_free_of_names(p, text))
        return;
    cost += OVERHANG_COST * (1 - within) + (tpk_room_is_free(p->labels, text) ? 0 : HIDING_COST);
    consider(s, (tpk_group_place){.is_placed = true, .name = name, .text = text}, cost);
}

static void try_within(search *s, tpk_group_name name, double cost)
{
    const box bounds = s->holding->bounds;
    cost += COVERING_COST * box_area(box_round(bounds.low, half_size_of(&name))) / s->holding->area;
    cost += s->placer->has_data_on_tiles ? DATA_COST : 0;
    try_at(s, name, s->holding->middle, cost);
    for (int row = 1; row < TRIED_ACROSS; row++)
        for (int column = 1; column < TRIED_ACROSS; column++) {
            const vec2 offset = {box_size(bounds).x * column / TRIED_ACROSS,
                                 box_size(bounds).y * row / TRIED_ACROSS};
            try_at(s, name, add(bounds.low, offset), cost);
        }
}

/* ---- Outside, with a leader ---- */

static bool takes_a_dot(const search *s) { return s->holding->area >= LEAST_DOTTED_AREA; }

/* At, or a little inside, the last of the group's ground on the way from its middle. */
static vec2 target_towards(const search *s, vec2 direction)
{
    const vec2 middle = s->holding->middle;
    double reach = 0;
    while (tpk_owner_at(&s->placer->owners, add(middle, scale(direction, reach + 1))) == s->group)
        reach++;
    return add(middle, scale(direction, takes_a_dot(s) ? greater(reach - LEADER_DEPTH, 0) : reach));
}

static bool is_free_paper(const placer *p, box text)
{
    const box padded = widened(text, OUTSIDE_CLEARANCE);
    return tpk_room_is_free(&p->drawing->page.room, padded) && is_free_of_names(p, text) &&
           tpk_share_owned(&p->owners, padded, TPK_NO_GROUP) == 1;
}

static void try_towards(search *s, tpk_group_name name, vec2 direction, double cost)
{
    const placer *p = s->placer;
    const vec2 target = target_towards(s, direction), half = half_size_of(&name);
    for (int step = 1; step * LEADER_STEP < LONGEST_LEADER; step++) {
        const box text = box_round(add(target, scale(direction, step * LEADER_STEP)), half);
        const vec2 start = tpk_leader_start(text, target);
        const double length_cost = LEADER_COST_PER_PIXEL * distance(start, target);
        if (cost + length_cost >= s->least_cost)
            return;
        if (!is_free_paper(p, text))
            continue;
        if (!tpk_room_is_free_along(&p->names, start, target))
            return;
        const double crossings = !tpk_room_is_free_along(p->labels, start, target) +
                                 !tpk_room_is_free_along(&p->leaders, start, target);
        const tpk_group_place place = {.is_placed = true,
                                       .has_leader = true,
                                       .has_dot = takes_a_dot(s),
                                       .name = name,
                                       .text = text,
                                       .target = target};
        consider(s, place, cost + length_cost + CROSSING_COST * crossings);
        return;
    }
}

static void try_outside(search *s, tpk_group_name name, double cost)
{
    vec2 direction[TPK_MOST_CORNERS];
    const size_t count = tpk_corners_of(TPK_CIRCLE, direction);
    for (size_t k = 0; k < count; k += DIRECTION_STRIDE)
        try_towards(s, name, direction[k], cost + LEADER_COST);
}

/* ---- All groups ---- */

typedef void attempt(search *s, tpk_group_name name, double cost);

static tpk_group_name whole_name(const search *s, double size)
{
    const tpk_scene *scene = s->placer->drawing->scene;
    return (tpk_group_name){.line = {tpk_whole(scene->groups.name[s->group])},
                            .lines = 1,
                            .size = size,
                            .font = scene->theme.bold};
}

static void try_both_forms(search *s, attempt *where, double size, double cost)
{
    const tpk_group_name whole = whole_name(s, size);
    where(s, whole, cost);
    const tpk_group_name broken = on_two_lines(whole);
    if (broken.lines)
        where(s, broken, cost + SECOND_LINE_COST);
}

static tpk_group_place moved_place(const search *s, double size, vec2 shift)
{
    const tpk_drawing *d = s->placer->drawing;
    const tpk_group_name name = whole_name(s, size);
    const box text = tpk_box_on_page(&d->page, add(s->holding->middle, shift), half_size_of(&name));
    const vec2 away = subtract(box_centre(text), s->holding->middle);
    const bool is_outside =
        length(away) > 0 && tpk_share_owned(&s->placer->owners, text, s->group) == 0;
    return (tpk_group_place){.is_placed = true,
                             .has_leader = is_outside,
                             .has_dot = takes_a_dot(s),
                             .name = name,
                             .text = text,
                             .target = is_outside ? target_towards(s, scale(away, 1 / length(away)))
                                                  : s->holding->middle};
}

static tpk_group_place find_place(search *s)
{
    const double fitting = SMALLEST_FONT_SIZE + FONT_SIZE_PER_WIDTH * sqrt(s->holding->area);
    const double wanted = floor(lesser(fitting, LARGEST_FONT_SIZE));
    const tpk_label_edit edit =
        tpk_edit_of(s->placer->drawing->scene->edits.of_group, (size_t)s->group);
    if (edit.is_moved) {
        s->least_cost = 0;
        return moved_place(s, wanted, edit.shift);
    }
    for (int k = 0; k < FONT_SIZES; k++) {
        const double size =
            round(2 * (wanted + (SMALLEST_FONT_SIZE - wanted) * k / (FONT_SIZES - 1))) / 2;
        try_both_forms(s, try_within, size, SMALLER_COST * (wanted - size));
    }
    try_both_forms(s, try_outside, greater(wanted - 2, OUTSIDE_FONT_SIZE), 0);
    return s->best;
}

bool tpk_has_long_leader(const tpk_group_place *place)
{
    return place->has_leader &&
           distance(tpk_leader_start(place->text, place->target), place->target) > LONG_LEADER;
}

static void take_place(placer *p, const tpk_group_place *place)
{
    tpk_room_take(&p->names, place->text, 0);
    if (place->has_leader)
        tpk_room_take_along(&p->leaders, tpk_leader_start(place->text, place->target),
                            place->target);
}

typedef struct outcome {
    size_t ill_placed;
    double cost;
} outcome;

/* The groups choose in the order of their keys, of which those from 0 up have no ground. A group
 * that finds no good place gets a key that puts it first. */
static outcome place_in_order(placer p, tpk_site *order, const tpk_group_place *before,
                              tpk_group_place *places, tpk_arena *scratch)
{
    const size_t count = p.drawing->scene->groups.count;
    if (!tpk_room_init(&p.names, scratch, p.page, ROOM_CELLS) ||
        !tpk_room_init(&p.leaders, scratch, p.page, ROOM_CELLS))
        return (outcome){0};
    tpk_sort(order, count, 0);
    outcome all = {0};
    for (size_t k = 0; k < count && order[k].key[0] < 0; k++) {
        const size_t g = order[k].index;
        search s = {.placer = &p,
                    .group = (int32_t)g,
                    .holding = &p.owners.holding[g],
                    .before = before ? &before[g] : NULL,
                    .least_cost = HUGE_VAL};
        places[g] = find_place(&s);
        if (places[g].is_placed)
            take_place(&p, &places[g]);
        if (!places[g].is_placed || tpk_has_long_leader(&places[g])) {
            order[k].key[0] -= box_area(p.page);
            all.ill_placed++;
        }
        all.cost += places[g].is_placed ? s.least_cost : UNPLACED_COST;
    }
    return all;
}

/* A small group can be shut in by the names round it, so those without a good place get a second
 * try. */
static void place_all(const placer *p, const tpk_group_place *before, tpk_group_place *places,
                      tpk_arena *scratch)
{
    const size_t count = p->drawing->scene->groups.count;
    tpk_site *order = TPK_NEW(scratch, tpk_site, count);
    tpk_group_place *second = TPK_NEW(scratch, tpk_group_place, count);
    if (scratch->failed)
        return;
    for (size_t g = 0; g < count; g++) {
        const tpk_label_edit edit = tpk_edit_of(p->drawing->scene->edits.of_group, g);
        const double area = edit.is_hidden ? 0 : p->owners.holding[g].area;
        order[g] = site_at((vec2){edit.is_moved && area > 0 ? -HUGE_VAL : -area, 0}, g);
    }
    const outcome first = place_in_order(*p, order, before, places, scratch);
    if (first.ill_placed == 0 || first.ill_placed > MOST_RETRIED)
        return;
    if (place_in_order(*p, order, before, second, scratch).cost < first.cost && !scratch->failed)
        memcpy(places, second, count * sizeof *places);
}

void tpk_place_group_names(const tpk_drawing *d, const tpk_keyframe *keyframe,
                           const tpk_room *labels, const tpk_group_place *before,
                           tpk_group_place *places)
{
    tpk_arena scratch = tpk_arena_on(d->scene->arena->allocator);
    placer p = {.drawing = d,
                .labels = labels,
                .page = tpk_room_for_labels(&d->page),
                .has_data_on_tiles = tpk_tiles_show_data(d->scene)};
    if (tpk_owners_init(&p.owners, &scratch, &tpk_territories_of(d, keyframe)->outlines,
                        d->page.view, p.page))
        place_all(&p, before, places, &scratch);
    d->scene->arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}
