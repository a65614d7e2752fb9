#include "callout_places.h"

/* In pixels. */
static const double GAP = 3.5, SHORTEST_LEADER = 9, LEADER_STEP = 4, TEXT_CLEARANCE = 2,
                    LEADER_INSET = 4;
static const double LONGEST_LEADER[] = {[TPK_OPTIONAL_LABEL] = 24,
                                        [TPK_LANDMARK] = 40,
                                        [TPK_EXPECTED_LABEL] = 44,
                                        [TPK_REQUIRED_LABEL] = 400,
                                        [TPK_NOTE] = 400};

/* What a place costs. */
static const double LEADER_COST = 0.4, LEADER_COST_PER_PIXEL = 0.014;
static const double COVERING_COST[] = {[TPK_OPTIONAL_LABEL] = HUGE_VAL,
                                       [TPK_LANDMARK] = HUGE_VAL,
                                       [TPK_EXPECTED_LABEL] = HUGE_VAL,
                                       [TPK_REQUIRED_LABEL] = 1.5,
                                       [TPK_NOTE] = 4};
static const double CROSSING_COST = 20;  /* for a leader that passes over text or another leader */
static const double NAMED_COST = 1.5;    /* for one that passes over a named symbol */
static const double PASSING_COST = 0.35; /* for one that passes over other symbols */
static const double SLANT_COST = 0.15, VERTICAL_COST = 0.04, LEFT_COST = 0.01;

static const double CORNER_PULL =
    1.6; /* a text that is further round than 1 / this hangs by its side */
enum { DIRECTION_STRIDE = 2 };

static const double LEAST_LEADER_DEPTH =
    0.25; /* a leader ends this share of the way out, at least */

typedef struct search {
    const tpk_callout_rooms *rooms;
    tpk_figure figure;
    vec2 half;
    tpk_label_priority priority;
    tpk_callout_place best;
    double least_cost;
} search;

static double distance_to_edge(tpk_figure figure, vec2 direction)
{
    return figure.symbol == TPK_SQUARE
               ? figure.radius / greater(fabs(direction.x), fabs(direction.y))
               : figure.radius;
}

static vec2 leader_end_of(tpk_figure figure, vec2 direction)
{
    const double edge = distance_to_edge(figure, direction);
    return add(figure.centre,
               scale(direction, greater(edge - LEADER_INSET, edge * LEAST_LEADER_DEPTH)));
}

static tpk_callout_place place_at(const search *s, vec2 direction, double gap)
{
    const double edge = distance_to_edge(s->figure, direction);
    const vec2 nearest = add(s->figure.centre, scale(direction, edge + gap));
    const vec2 centre = add(nearest, (vec2){s->half.x * clamp(CORNER_PULL * direction.x, -1, 1),
                                            s->half.y * clamp(CORNER_PULL * direction.y, -1, 1)});
    return (tpk_callout_place){.is_placed = true,
                               .has_leader = gap > GAP,
                               .text = {subtract(centre, s->half), add(centre, s->half)},
                               .leader_start = subtract(nearest, scale(direction, TEXT_CLEARANCE)),
                               .leader_end = leader_end_of(s->figure, direction)};
}

/* Without a leader, a text must be plainly nearer to its own symbol than to any other. */
static bool is_on_free_paper(const search *s, const tpk_callout_place *place, vec2 direction)
{
    const box beyond = shifted(widened(place->text, GAP), scale(direction, 2 * GAP));
    return tpk_room_is_free(&s->rooms->symbols, place->has_leader ? widened(place->text, 1)
                                                                  : box_union(place->text, beyond));
}

static bool crosses(const tpk_room *room, const tpk_callout_place *place)
{
    return place->has_leader &&
           !tpk_room_is_free_along(room, place->leader_start, place->leader_end);
}

/* HUGE_VAL for a place that will not do. */
static double cost_of(const search *s, tpk_callout_place *place, vec2 direction)
{
    const tpk_callout_rooms *rooms = s->rooms;
    if (!box_holds(tpk_room_for_labels(&rooms->drawing->page), place->text) ||
        tpk_cuts_inset_box(rooms->drawing, place->text) ||
        !tpk_room_is_free(&rooms->texts, place->text) ||
        !tpk_room_is_free(&rooms->leaders, place->text))
        return HUGE_VAL;
    place->has_halo = !is_on_free_paper(s, place, direction);
    if (place->has_halo && (!place->has_leader || !tpk_room_is_free(&rooms->reserved, place->text)))
        return HUGE_VAL;
    const int crossings = crosses(&rooms->texts, place) + crosses(&rooms->leaders, place);
    const vec2 outside =
        add(s->figure.centre,
            scale(direction, distance_to_edge(s->figure, direction) + 2 * rooms->symbols.cell));
    const bool passes =
        place->has_leader && !tpk_room_is_free_along(&rooms->symbols, place->leader_start, outside);
    const bool passes_named =
        passes && !tpk_room_is_free_along(&rooms->reserved, place->leader_start, outside);
    if (((crossings || passes_named) && s->priority < TPK_REQUIRED_LABEL) ||
        (passes && s->priority == TPK_LANDMARK))
        return HUGE_VAL;
    return (place->has_halo ? COVERING_COST[s->priority] : 0) + CROSSING_COST * crossings +
           NAMED_COST * passes_named + PASSING_COST * passes;
}

static void try_direction(search *s, vec2 direction)
{
    const double bearing_cost = SLANT_COST * fabs(direction.x * direction.y) +
                                VERTICAL_COST * fabs(direction.y) +
                                (direction.x < 0 ? LEFT_COST : 0);
    for (int step = s->priority == TPK_NOTE || s->priority == TPK_LANDMARK;
         step * LEADER_STEP < LONGEST_LEADER[s->priority]; step++) {
        const double gap = step ? SHORTEST_LEADER + (step - 1) * LEADER_STEP : GAP;
        const double least = bearing_cost + (step ? LEADER_COST + LEADER_COST_PER_PIXEL * gap : 0);
        if (least >= s->least_cost)
            return;
        tpk_callout_place place = place_at(s, direction, gap);
        const double cost = least + cost_of(s, &place, direction);
        if (cost < s->least_cost) {
            s->least_cost = cost;
            s->best = place;
        }
    }
}

static tpk_callout_place take_room(tpk_callout_rooms *rooms, tpk_callout_place place)
{
    if (place.is_placed)
        tpk_room_take(&rooms->texts, place.text, TEXT_CLEARANCE);
    if (place.has_leader) {
        tpk_room_take_along(&rooms->leaders, place.leader_start, place.leader_end);
        tpk_room_take(&rooms->leaders, disc_box(place.leader_end, 0), TEXT_CLEARANCE);
    }
    return place;
}

tpk_callout_place tpk_fix_callout(tpk_callout_rooms *rooms, tpk_figure figure, vec2 size,
                                  vec2 shift)
{
    const box text =
        tpk_box_on_page(&rooms->drawing->page, add(figure.centre, shift), scale(size, 0.5));
    const vec2 start = keep_within(widened(text, TEXT_CLEARANCE), figure.centre, 0);
    const double reach = distance(start, figure.centre);
    const vec2 direction =
        reach > 0 ? scale(subtract(start, figure.centre), 1 / reach) : (vec2){1, 0};
    const double edge = distance_to_edge(figure, direction);
    return take_room(rooms,
                     (tpk_callout_place){.is_placed = true,
                                         .has_leader = reach > edge + GAP,
                                         .has_halo = !tpk_room_is_free(&rooms->symbols, text),
                                         .text = text,
                                         .leader_start = start,
                                         .leader_end = leader_end_of(figure, direction)});
}

tpk_callout_place tpk_place_callout(tpk_callout_rooms *rooms, tpk_figure figure, vec2 size,
                                    tpk_label_priority priority)
{
    search s = {.rooms = rooms,
                .figure = figure,
                .half = scale(size, 0.5),
                .priority = priority,
                .least_cost = HUGE_VAL};
    vec2 direction[TPK_MOST_CORNERS];
    const size_t count = tpk_corners_of(TPK_CIRCLE, direction);
    for (size_t k = 0; k < count; k += DIRECTION_STRIDE)
        try_direction(&s, direction[k]);
    return take_room(rooms, s.best);
}
