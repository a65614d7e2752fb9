/* Lands are placed in the order of Prim's spanning tree, over the water between their regions. Each
 * takes the free place that is nearest to where the region that it faces would have it. */
#include "islands.h"

#include "base/order.h"
#include "heap.h"

/* In widths of the larger of two regions that face each other */
static const double NEAR_WATER = 2;
static const double WIDE_STRAIT = 0.5; /* a wider one gets a second empty cell */

/* In pitches, between centres */
static const double ACROSS_ONE_CELL = 2, ACROSS_TWO_CELLS = 3, ACROSS_THREE_CELLS = 4;

static const double WIDEST_WATER = 0.12;    /* to a far island, over the root of the map's tiles */
static const double WIDEST_OCEAN = 0.45;    /* that a land insists on, over the root of its tiles */
static const double LEAST_OCEAN = 2;        /* in cells; less is a strait */
static const double ROOM_FOR_ISLANDS = 1.5; /* in an ocean, over the root of their number */

/* The costs of a place, against a pitch squared from the target */
static const double OVER_LAND = 4;   /* for each cell of other land on the way to that region */
static const double FACING_PULL = 1; /* on the distance from the region that it faces */
static const double TURN = 14;       /* for about a radian, as seen from each witness */
enum { MOST_SOUNDINGS = 12 };        /* of that way */
enum { WITNESSES = 4 };              /* the nearest regions; they keep Cuba east of Mexico */

/* Boxes overlap where regions are far apart, so the distance of the anchors counts a little too. */
static const double ANCHOR_WEIGHT = 0.25;

static const double MOST_COMPARISONS = 5e7; /* beyond this, every land keeps its circles' place */

typedef struct facing {
    double water; /* on the map */
    uint32_t own, other;
} facing;

/* The nearest nodes that are placed, the nearest first. */
typedef struct surroundings {
    facing face[WITNESSES];
} surroundings;

typedef struct placer {
    const tpk_tiled_lands *lands;
    const tpk_land_work *work;
    tpk_board board;  /* of all that is placed, with each node as its cells' owner */
    tpk_board shifts; /* its cells are the shifts that a search has tried */
    tpk_heap heap;
    surroundings *around; /* each land */
    bool *is_placed;
    double *to_mainland; /* of each land: the least water on the map; 0 if it is not known */
    double pitches_per_unit;
    int32_t ocean; /* the empty cells between the mainland and the land at hand */
} placer;

static vec2 centroid_of(const placer *p, size_t first_node, size_t end_node)
{
    const size_t first = p->lands->first_tile[first_node], end = p->lands->first_tile[end_node];
    vec2 sum = {0, 0};
    for (size_t t = first; t < end; t++)
        sum = add(sum, tpk_centre_at(p->work->tile, p->lands->tile[t]));
    return scale(sum, 1 / (double)(end - first));
}

/* How far the node's tiles reach from their centroid, in this direction. */
static double reach_of(const placer *p, uint32_t node, vec2 direction)
{
    const vec2 centroid = centroid_of(p, node, node + 1);
    double reach = 0;
    for (size_t t = p->lands->first_tile[node]; t < p->lands->first_tile[node + 1]; t++)
        reach =
            greater(reach, dot(subtract(tpk_centre_at(p->work->tile, p->lands->tile[t]), centroid),
                               direction));
    return reach;
}

static box box_on_map(const placer *p, size_t node)
{
    const tpk_land_node *n = &p->lands->node[node];
    const tpk_regions *regions = p->work->regions;
    box bounds = empty_box();
    for (size_t r = regions->first_ring[n->region]; r < regions->first_ring[n->region + 1]; r++)
        if (regions->is_in_body[r])
            bounds =
                box_union(bounds, tpk_ring_bounds(&regions->outlines, &regions->outlines.rings[r]));
    return bounds;
}

static uint32_t node_at(const placer *p, tpk_address address)
{
    return p->board.cell[tpk_find_cell(&p->board, address)].owner;
}

static bool is_blocked(const placer *p, tpk_address address)
{
    bool blocked = node_at(p, address) != TPK_SEA;
    for (size_t k = 0; !blocked && !p->lands->may_touch && k < p->board.around; k++) {
        const tpk_address step = tpk_address_beside(p->board.tile, (tpk_address){0, 0}, k);
        const tpk_address across = {p->ocean * step.column, p->ocean * step.row};
        blocked = node_at(p, tpk_address_moved(address, step)) != TPK_SEA ||
                  node_at(p, tpk_address_moved(address, across)) < p->lands->first_node[1];
    }
    return blocked;
}

/* `*suspect` is the tile to try first, and becomes one that is blocked. */
static bool fits(const placer *p, size_t first, size_t end, tpk_address shift, size_t *suspect)
{
    if (is_blocked(p, tpk_address_moved(p->lands->tile[*suspect], shift)))
        return false;
    for (size_t t = first; t < end; t++)
        if (is_blocked(p, tpk_address_moved(p->lands->tile[t], shift))) {
            *suspect = t;
            return false;
        }
    return true;
}

/* The shift that a land aims for, and the one that would lay it on the region that it faces. */
typedef struct target {
    vec2 shift, onto_coast;
    double pull;
    uint32_t faced;
    vec2 coast; /* that node's centroid */
    size_t witness_count;
    vec2 onto_witness[WITNESSES], bearing[WITNESSES];
} target;

static vec2 shift_onto(const placer *p, facing f)
{
    return subtract(centroid_of(p, f.other, f.other + 1), centroid_of(p, f.own, f.own + 1));
}

/* Of the two nodes towards each other, if the land lies in this direction. */
static double reach_between(const placer *p, facing f, vec2 away)
{
    return reach_of(p, f.other, away) + reach_of(p, f.own, scale(away, -1));
}

/* That of the circles, unless it would leave much of the page empty. */
static vec2 far_offset(const placer *p, facing f)
{
    const vec2 offset = subtract(p->lands->node[f.own].circle, p->lands->node[f.other].circle);
    const vec2 away = scale(offset, 1 / greater(length(offset), TPK_TINY));
    const double water =
        greater(ACROSS_THREE_CELLS, WIDEST_WATER * sqrt((double)p->work->map_tiles));
    return scale(away, lesser(length(offset), reach_between(p, f, away) + water));
}

static target target_of(const placer *p, size_t land)
{
    const tpk_tiled_lands *lands = p->lands;
    const size_t first = lands->first_node[land], end = lands->first_node[land + 1];
    const facing f = p->around[land].face[0];
    if (f.other == TPK_NO_NODE) {
        vec2 sum = {0, 0};
        for (size_t i = first; i < end; i++)
            sum = add(sum, scale(lands->node[i].circle, lands->node[i].tiles));
        const double tiles = (double)(lands->first_tile[end] - lands->first_tile[first]);
        return (target){.shift = subtract(scale(sum, 1 / tiles), centroid_of(p, first, end))};
    }
    const tpk_land_node *own = &lands->node[f.own], *other = &lands->node[f.other];
    const vec2 onto = shift_onto(p, f);
    const double *area = p->work->regions->area;
    const double width = sqrt(greater(area[own->region], area[other->region]));
    const vec2 on_map = subtract(own->anchor, other->anchor);
    if (!(f.water < NEAR_WATER * width && length(on_map) > 0))
        return (target){.shift = add(onto, far_offset(p, f))};
    const vec2 away = scale(on_map, 1 / length(on_map));
    const double strait = f.water > WIDE_STRAIT * width ? ACROSS_TWO_CELLS : ACROSS_ONE_CELL;
    return (target){.shift = add(onto, scale(away, reach_between(p, f, away) + strait)),
                    .onto_coast = onto,
                    .faced = f.other,
                    .coast = centroid_of(p, f.other, f.other + 1),
                    .pull = FACING_PULL};
}

static void call_witnesses(const placer *p, size_t land, target *aim)
{
    for (const facing *f = p->around[land].face; f < p->around[land].face + WITNESSES; f++) {
        if (f->other == TPK_NO_NODE)
            return;
        const vec2 on_map =
            subtract(p->lands->node[f->own].anchor, p->lands->node[f->other].anchor);
        aim->onto_witness[aim->witness_count] = shift_onto(p, *f);
        aim->bearing[aim->witness_count++] = scale(on_map, 1 / greater(length(on_map), TPK_TINY));
    }
}

/* The cells of third parties between the land, if so shifted, and the node that it faces. */
static double count_land_between(const placer *p, const target *aim, vec2 shift)
{
    const vec2 end = add(aim->coast, subtract(shift, aim->onto_coast));
    const double span = distance(aim->coast, end);
    const size_t steps = (size_t)lesser(span + 1, MOST_SOUNDINGS);
    double count = 0;
    for (size_t k = 1; k < steps; k++) {
        const vec2 at = scale_about(aim->coast, end, (double)k / (double)steps);
        const uint32_t node = node_at(p, tpk_address_near(p->board.tile, at));
        count += node != TPK_SEA && node != aim->faced;
    }
    return count;
}

static void offer_shift(placer *p, uint32_t shift, const target *aim)
{
    if (!tpk_visit(&p->shifts, shift))
        return;
    const vec2 at = p->shifts.cell[shift].centre;
    const double beyond = distance(at, aim->onto_coast) - distance(aim->shift, aim->onto_coast);
    double cost = square(distance(at, aim->shift)) + aim->pull * square(greater(beyond, 0));
    if (aim->pull > 0)
        cost += OVER_LAND * count_land_between(p, aim, at);
    for (size_t k = 0; k < aim->witness_count; k++) {
        const vec2 apart = subtract(at, aim->onto_witness[k]);
        cost += TURN * tpk_turn_cost(apart, greater(length(apart), TPK_TINY), aim->bearing[k]);
    }
    tpk_heap_push(&p->heap, (tpk_offer){.cost = cost, .item = shift});
}

/* Those that are still to come, and lie nearer to this land than to the mainland. */
static double count_islands_of(const placer *p, size_t land)
{
    const size_t *first = p->lands->first_node;
    double count = 0;
    for (size_t island = land + 1; island < p->lands->land_count; island++) {
        bool is_nearer = false;
        for (size_t node = first[land]; !p->is_placed[island] && node < first[land + 1]; node++)
            is_nearer |=
                box_gap(box_on_map(p, node), box_on_map(p, first[island])) < p->to_mainland[island];
        count += is_nearer;
    }
    return count;
}

/* The mainland may have swollen into the water, so a large land keeps its own distance. */
static int32_t ocean_for(const placer *p, size_t land, size_t tiles)
{
    if (!(p->to_mainland[land] > 0))
        return 0;
    const double pitches = p->to_mainland[land] * p->pitches_per_unit;
    const double ocean = floor(lesser(pitches, WIDEST_OCEAN * sqrt((double)tiles)));
    return (int32_t)(ocean < LEAST_OCEAN
                         ? ocean
                         : ocean + ROOM_FOR_ISLANDS * sqrt(count_islands_of(p, land)));
}

/* The cheapest shift at which these tiles fit. */
static tpk_address find_shift(placer *p, size_t first, size_t end, const target *aim)
{
    size_t suspect = first, tried = 0;
    p->shifts.visits++;
    p->heap.count = 0;
    offer_shift(p, tpk_cell_near(&p->shifts, aim->shift), aim);
    tpk_offer best = {0};
    while (tpk_heap_pop(&p->heap, &best) &&
           !fits(p, first, end, p->shifts.cell[best.item].address, &suspect)) {
        TPK_EACH_SIDE (k, &p->shifts)
            offer_shift(p, tpk_around(&p->shifts, best.item, k), aim);
        tried++;
    }
    tpk_report_moves(p->work->progress, tried, 0);
    return p->shifts.cell[best.item].address;
}

static void place(placer *p, size_t land)
{
    const tpk_tiled_lands *lands = p->lands;
    const size_t first_node = lands->first_node[land], end_node = lands->first_node[land + 1];
    const size_t first = lands->first_tile[first_node], end = lands->first_tile[end_node];
    target aim = target_of(p, land);
    call_witnesses(p, land, &aim);
    p->ocean = ocean_for(p, land, end - first);
    const tpk_address shift = find_shift(p, first, end, &aim);
    for (size_t node = first_node; node < end_node && !p->work->arena->failed; node++)
        for (size_t t = lands->first_tile[node]; t < lands->first_tile[node + 1]; t++) {
            lands->tile[t] = tpk_address_moved(lands->tile[t], shift);
            const uint32_t cell = tpk_cell_at(&p->board, lands->tile[t]);
            TPK_ASSERT(p->board.cell[cell].owner == TPK_SEA);
            p->board.cell[cell].owner = cell ? (uint32_t)node : TPK_SEA;
        }
    p->is_placed[land] = true;
}

static void keep_if_near(facing *nearest, facing f)
{
    size_t at = WITNESSES;
    for (; at > 0 && f.water < nearest[at - 1].water; at--)
        if (at < WITNESSES)
            nearest[at] = nearest[at - 1];
    if (at < WITNESSES)
        nearest[at] = f;
}

/* Lets the other lands face this one, and returns the nearest to any that is placed. */
static size_t update_facing(placer *p, size_t placed)
{
    const size_t *first = p->lands->first_node;
    size_t nearest = 0;
    for (size_t land = 1; land < p->lands->land_count; land++) {
        facing *f = p->around[land].face;
        for (size_t own = first[land]; !p->is_placed[land] && own < first[land + 1]; own++)
            for (size_t other = first[placed]; other < first[placed + 1]; other++) {
                const double gap = box_gap(box_on_map(p, own), box_on_map(p, other));
                if (placed == 0 &&
                    ((own == first[land] && other == 0) || gap < p->to_mainland[land]))
                    p->to_mainland[land] = gap;
                const double water =
                    gap + distance(p->lands->node[own].anchor, p->lands->node[other].anchor) *
                              ANCHOR_WEIGHT;
                keep_if_near(f, (facing){water, (uint32_t)own, (uint32_t)other});
            }
        if (!p->is_placed[land] && (!nearest || f->water < p->around[nearest].face->water))
            nearest = land;
    }
    return nearest;
}

void tpk_place_lands(const tpk_tiled_lands *lands, const tpk_land_work *work)
{
    placer p = {.lands = lands,
                .work = work,
                .board = tpk_new_board(work->tile, work->arena),
                .shifts = tpk_new_board(work->tile, work->arena),
                .heap.arena = work->arena,
                .around = TPK_NEW(work->arena, surroundings, lands->land_count),
                .is_placed = TPK_NEW(work->arena, bool, lands->land_count),
                .to_mainland = TPK_NEW(work->arena, double, lands->land_count)};
    if (work->arena->failed)
        return;
    const double area = tpk_exact_sum(work->regions->area, work->regions->count);
    p.pitches_per_unit = area > 0 ? sqrt((double)work->map_tiles / area) : 0;
    for (size_t land = 0; land < lands->land_count; land++)
        for (size_t k = 0; k < WITNESSES; k++)
            p.around[land].face[k] = (facing){.water = HUGE_VAL, .other = TPK_NO_NODE};
    const double comparisons =
        (double)(lands->node_count - lands->first_node[1]) * (double)lands->node_count;
    const bool follows_coasts = !lands->may_touch && comparisons <= MOST_COMPARISONS;
    for (size_t count = 0, land = 0; count < lands->land_count; count++) {
        if (work->arena->failed || work->progress->is_cancelled)
            return;
        place(&p, land);
        land = follows_coasts ? update_facing(&p, land) : land + 1;
    }
    if (lands->may_touch && lands->first_tile[lands->node_count] == lands->node_count)
        tpk_sort_crowd(lands, &p.board);
}
