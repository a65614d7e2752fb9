/* Each far group that is worth it gets a box. The boxes are placed largest first: each tries a
 * lattice of free places round the page, and takes the one that best keeps its true direction from
 * the nearest region of the mainland, and least enlarges the page. */
#include "insets.h"

#include "base/elementary.h"
#include "base/grid.h"
#include "far_groups.h"
#include "map/model/scale.h"
#include "room.h"

/* These are shares of the mainland's longer side. */
static const double PADDING = 0.012;      /* between a box and its circles */
static const double CLEARANCE = 0.012;    /* between a box and all else */
static const double LEAST_MOVE_IN = 0.05; /* tells a saved group that is in its inset */
static const double TILE_CLEARANCE = 1.2; /* in radii of a tile; so lands do not touch */

static const double TILE_PADDING = 0.3; /* likewise */

static const double LEAST_GROWTH_TO_MOVE =
    1.15; /* a group that adds less to the page's area stays */

static const double MOST_MARKS =
    0.3; /* the share of the regions that may lack data and still get insets */

/* What a place costs. */
static const double TURN_COST = 6;     /* for a radian from the true direction, squared */
static const double GROWTH_COST = 2.5; /* for doubling the page */
static const double DISTANCE_COST = 1; /* for a mainland's diagonal from its nearest region */

static const double FULL_TURN = 360; /* degrees */

enum { ROOM_CELLS = 400, PLACES_ACROSS = 100 };
enum { CLEARANCES_ASIDE = 3 }; /* how far the places reach beyond a box beside the page */

typedef struct group {
    box bounds; /* of its circles, in all frames */
    box homes;  /* of its anchors */
} group;

static box reach_of(const tpk_laid_out *map, const tpk_insets *insets, size_t region, int32_t inset)
{
    box bounds = empty_box();
    for (size_t f = 0; f < map->frame_count; f++) {
        const vec2 drift = inset == TPK_MAINLAND ? (vec2){0, 0} : insets->drift[f][inset];
        bounds = box_union(bounds, disc_box(subtract(map->frames[f].position[region], drift),
                                            map->frames[f].radius[region]));
    }
    return bounds;
}

/* A far group is carried outwards as a series grows, but should stand still in its box. Tiles
 * do so by themselves. */
static void measure_drift(const tpk_laid_out *map, tpk_insets *insets)
{
    for (size_t f = 1; f < map->frame_count && !map->tile; f++) {
        double members[TPK_MOST_INSETS] = {0};
        for (size_t i = 0; i < map->regions->count; i++) {
            if (insets->of[i] == TPK_MAINLAND)
                continue;
            vec2 *mean = &insets->drift[f][insets->of[i]];
            const vec2 moved = subtract(map->frames[f].position[i], map->frames->position[i]);
            *mean = add(*mean, scale(subtract(moved, *mean), 1 / ++members[insets->of[i]]));
        }
    }
}

/* The mainland is group[-1]. */
static void measure(const tpk_laid_out *map, const bool *drawn, const tpk_insets *insets,
                    group *groups)
{
    for (int32_t k = TPK_MAINLAND; k < (int32_t)insets->count; k++)
        groups[k] = (group){empty_box(), empty_box()};
    for (size_t i = 0; i < map->regions->count; i++) {
        group *g = &groups[insets->of[i]];
        if (drawn[i])
            *g = (group){box_union(g->bounds, reach_of(map, insets, i, insets->of[i])),
                         box_union(g->homes, disc_box(map->regions->anchor[i], 0))};
    }
}

/* Tiles that stay get a box only where it holds no others. */
static bool stands_clear(const tpk_laid_out *map, const bool *drawn, const tpk_insets *insets,
                         box inset_box, int32_t inset)
{
    for (size_t i = 0; i < map->regions->count; i++)
        if (drawn[i] && insets->of[i] != inset &&
            boxes_meet(inset_box, reach_of(map, insets, i, TPK_MAINLAND)))
            return false;
    return true;
}

static box inset_box_round(const tpk_laid_out *map, const group *groups, size_t k)
{
    const double side = longer_side(groups[TPK_MAINLAND].bounds);
    return widened(groups[k].bounds, greater(PADDING * side, TILE_PADDING * map->tile_radius));
}

/* A group of a given layout that has been moved in already is only boxed. */
static bool stays(const tpk_laid_out *map, const group *groups, size_t k)
{
    const double moved = distance(box_centre(groups[k].bounds), box_centre(groups[k].homes));
    const bool has_moved =
        map->may_have_moved && moved > LEAST_MOVE_IN * longer_side(groups[TPK_MAINLAND].bounds);
    return map->is_given && (map->tile || has_moved);
}

/* Circles that hardly enlarge the page are not worth it. Tiles always are, since a saved layout of
 * them no longer shows where they were. */
static bool is_worth_an_inset(const tpk_laid_out *map, const bool *drawn, const tpk_insets *insets,
                              const group *groups, size_t k)
{
    const box mainland = groups[TPK_MAINLAND].bounds;
    if (groups[k].homes.low.x > groups[k].homes.high.x)
        return false;
    if (stays(map, groups, k))
        return stands_clear(map, drawn, insets, inset_box_round(map, groups, k), (int32_t)k);
    return map->tile || box_area(box_union(mainland, groups[k].bounds)) >
                            LEAST_GROWTH_TO_MOVE * box_area(mainland);
}

/* Lists those that are kept largest first. */
static void keep_worthwhile(const tpk_laid_out *map, const bool *drawn, tpk_insets *insets,
                            const group *groups)
{
    bool is_kept[TPK_MOST_INSETS];
    int32_t number[TPK_MOST_INSETS];
    const size_t before = insets->count;
    for (size_t k = 0; k < before; k++) {
        is_kept[k] = is_worth_an_inset(map, drawn, insets, groups, k);
        insets->count -= !is_kept[k];
    }
    for (size_t k = 0; k < before; k++) {
        number[k] = is_kept[k] ? 0 : TPK_MAINLAND;
        for (size_t other = 0; is_kept[k] && other < before; other++) {
            const double excess =
                tpk_rounded_ratio(box_area(groups[other].bounds), box_area(groups[k].bounds)) - 1;
            number[k] += is_kept[other] && (excess > 0 || (excess == 0 && other < k));
        }
    }
    for (size_t i = 0; i < map->regions->count; i++)
        if (insets->of[i] != TPK_MAINLAND)
            insets->of[i] = number[insets->of[i]];
}

/* The mainland's region that is nearest to a group on the map: where the layout has it, and the
 * direction in which the group truly lies from it. */
typedef struct bearing {
    vec2 from, direction;
} bearing;

static double cost_of(box inset_box, box page, box mainland, bearing aim)
{
    const vec2 seen = subtract(box_centre(inset_box), aim.from);
    const double turn = tpk_angle_of((vec2){dot(aim.direction, seen), cross(aim.direction, seen)});
    return TURN_COST * square(turn) +
           GROWTH_COST * (box_area(box_union(page, inset_box)) / box_area(page) - 1) +
           DISTANCE_COST * length(seen) / length(box_size(mainland));
}

static vec2 on_grid(const tpk_laid_out *map, vec2 shift)
{
    if (!map->tile)
        return shift;
    const double pitch = 2 * map->tile_radius;
    return scale(tpk_centre_at(map->tile, tpk_address_near(map->tile, scale(shift, 1 / pitch))),
                 pitch);
}

/* The shift that takes a box to the best free place. */
static vec2 find_place(const tpk_laid_out *map, const tpk_room *room, box inset_box, box page,
                       box mainland, bearing aim)
{
    const double clearance =
        greater(CLEARANCE * longer_side(mainland), TILE_CLEARANCE * map->tile_radius);
    const double aside = CLEARANCES_ASIDE * clearance + 2 * map->tile_radius;
    const vec2 beside = add(box_size(inset_box), (vec2){aside, aside});
    const vec2 first = subtract(subtract(page.low, beside), inset_box.low);
    const vec2 span = add(box_size(page), add(beside, (vec2){aside, aside}));
    vec2 best = on_grid(map, first);
    double least = HUGE_VAL;
    for (int row = 0; row <= PLACES_ACROSS; row++)
        for (int column = 0; column <= PLACES_ACROSS; column++) {
            const vec2 shift = on_grid(map, add(first, (vec2){span.x * column / PLACES_ACROSS,
                                                              span.y * row / PLACES_ACROSS}));
            const box place = shifted(inset_box, shift);
            const double cost = cost_of(place, page, mainland, aim);
            if (cost < least && tpk_room_is_free(room, widened(place, clearance))) {
                least = cost;
                best = shift;
            }
        }
    return best;
}

static bool fill_room(tpk_room *room, const tpk_laid_out *map, const tpk_insets *insets, box area,
                      tpk_arena *scratch)
{
    if (!tpk_room_init(room, scratch, area, ROOM_CELLS))
        return false;
    for (const tpk_keyframe *f = map->frames; f < map->frames + map->frame_count; f++)
        for (size_t i = 0; i < map->regions->count; i++) {
            if (insets->of[i] != TPK_MAINLAND || f->radius[i] == 0)
                continue;
            const double corner = map->symbol == TPK_CIRCLE && !map->tile ? 0 : f->radius[i];
            tpk_room_take(room, disc_box(f->position[i], corner), f->radius[i] - corner);
        }
    return true;
}

/* By the compass, where that is known. A projection made for the mainland turns what is far from
 * it, and would have Hawaii due west of Oregon. */
static vec2 direction_between(const tpk_regions *regions, vec2 from, vec2 to)
{
    const vec2 on_plane = subtract(to, from);
    if (!regions->projection_name)
        return on_plane;
    vec2 lonlat[] = {from, to};
    tpk_unproject(&regions->projection, lonlat, TPK_LENGTH_OF(lonlat));
    const double parallel = tpk_direction_at((lonlat[0].y + lonlat[1].y) / 2).x;
    const vec2 by_compass = {remainder(lonlat[1].x - lonlat[0].x, FULL_TURN) * parallel,
                             lonlat[1].y - lonlat[0].y};
    return length(by_compass) > 0 ? by_compass : on_plane;
}

static bearing bearing_of(const tpk_laid_out *map, const bool *drawn, const tpk_insets *insets,
                          vec2 home)
{
    const vec2 *anchor = map->regions->anchor;
    size_t nearest = 0;
    double least = HUGE_VAL;
    for (size_t i = 0; i < map->regions->count; i++)
        if (drawn[i] && insets->of[i] == TPK_MAINLAND && distance(anchor[i], home) < least) {
            least = distance(anchor[i], home);
            nearest = i;
        }
    return (bearing){map->frames->position[nearest],
                     direction_between(map->regions, anchor[nearest], home)};
}

static void place_groups(const tpk_laid_out *map, const bool *drawn, tpk_insets *insets,
                         const group *groups, tpk_arena *scratch)
{
    const group *mainland = &groups[TPK_MAINLAND];
    const double side = longer_side(mainland->bounds);
    tpk_room room;
    if (!fill_room(&room, map, insets, widened(mainland->bounds, side), scratch))
        return;
    TPK_ASSERT(insets->count <= TPK_MOST_INSETS);
    box page = mainland->bounds;
    for (size_t k = 0; k < insets->count; k++) {
        const box inset_box = inset_box_round(map, groups, k);
        const bearing aim = bearing_of(map, drawn, insets, box_centre(groups[k].homes));
        insets->shift[k] = stays(map, groups, k)
                               ? (vec2){0, 0}
                               : find_place(map, &room, inset_box, page, mainland->bounds, aim);
        insets->box[k] = shifted(inset_box, insets->shift[k]);
        tpk_room_take(&room, insets->box[k], 0);
        page = box_union(page, insets->box[k]);
        /* The marks of regions without data come along. */
        for (size_t i = 0; i < map->regions->count; i++)
            if (!drawn[i] && box_holds(inset_box, reach_of(map, insets, i, (int32_t)k)))
                insets->of[i] = (int32_t)k;
    }
}

/* A region without data has a mark, which tells who lies where, so nothing is far that marks join
 * to the mainland. A few marks that are far themselves count as drawn, and so get insets. */
static size_t find_far_groups(const tpk_laid_out *map, bool *drawn, int32_t *inset,
                              tpk_arena *scratch)
{
    const size_t count = map->regions->count;
    bool *is_shown = TPK_NEW(scratch, bool, count);
    if (!is_shown)
        return 0;
    size_t marks = 0;
    for (size_t i = 0; i < count; i++) {
        is_shown[i] = drawn[i] || !map->tile;
        marks += is_shown[i] && !drawn[i];
    }
    const size_t far = tpk_find_far_groups(map->regions, map->edges, is_shown, inset, scratch);
    bool has_mainland = false;
    for (size_t i = 0; far && i < count; i++) {
        has_mainland |= drawn[i] && inset[i] == TPK_MAINLAND;
        drawn[i] |= inset[i] != TPK_MAINLAND && (double)marks <= MOST_MARKS * (double)count;
        inset[i] = drawn[i] ? inset[i] : TPK_MAINLAND;
    }
    return has_mainland ? far : 0;
}

void tpk_place_insets(const tpk_laid_out *map, tpk_insets *insets, tpk_arena *scratch)
{
    insets->count = 0;
    bool *drawn = TPK_NEW(scratch, bool, map->regions->count);
    if (!drawn)
        return;
    for (const tpk_keyframe *f = map->frames; f < map->frames + map->frame_count; f++)
        for (size_t i = 0; i < map->regions->count; i++)
            drawn[i] |= f->radius[i] > 0;
    const size_t far = find_far_groups(map, drawn, insets->of, scratch);
    if (far == 0 || far > TPK_MOST_INSETS)
        return;
    insets->count = far;
    group all[1 + TPK_MOST_INSETS], *groups = all + 1;
    measure(map, drawn, insets, groups);
    keep_worthwhile(map, drawn, insets, groups);
    measure_drift(map, insets);
    measure(map, drawn, insets, groups);
    if (insets->count)
        place_groups(map, drawn, insets, groups, scratch);
}
