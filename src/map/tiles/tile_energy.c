/* The energy of a tile map: springs along the links, and terms of each cell's sides. */
#include "tile_map.h"

/* Of a link over a border */
static const double BORDER_TURN = 1.4;
static const double BORDER_STRETCH = 0.38; /* for each pitch */
static const double CONTACT = 1.6;         /* a gain */
static const double LEAF_GAIN = 2;         /* for the few borders that hold a node in its place */
enum { LEAF_BORDERS = 2 };

/* Of the other links */
static const double NEARBY_TURN = 0.9;
static const double WATER_TURN = 1.9;
static const double WATER_TOO_SHORT = 0.8;
static const double WATER_TOO_LONG = 0.85;
static const double CLOSED_SEA = 2.8; /* if the two touch; between lands it grows with the gap */
static const double TURN_CHORD = 1;
static const double TURN_STEEPNESS = 1.4;
static const double STIFFENING = 0.7;

/* Of a side between two nodes of one land, unless they are neighbours or have one in common */
static const double NON_NEIGHBOUR_SIDE = 1.6;
static const double NEARBY_DISCOUNT =
    0.8; /* the share of it that is spared to near ones three borders apart */
static const double NEARBY_FINE =
    1.4; /* and that is added for those that only water or a long way joins */

/* Of a side between two lands, and between two small islands. Those that are near may huddle */
static const double FOREIGN_SIDE = 6.7;
static const double ISLAND_SIDE = 3.8;

/* Of a side on the sea, and more if its node has no coast on the map */
static const double COAST_SIDE = 0.65;
static const double SQUARE_COAST_SIDE = 1;
static const double INLAND_COAST_SIDE = 2.7;

/* Of a tile that has lost its coast, if that was all of its perimeter; much less otherwise */
static const double LANDLOCKED = 2.8;

static const double POND = 1.8; /* of one cell of sea with land all round it */

/* Of a tile, for each pitch outside its land's outline. Equal tiles cannot follow the outline of a
 * land whose regions differ much in area, so there it counts for less. */
static const double OUTSIDE_OUTLINE = 0.5;
static const double UNEVEN_AREAS = 0.3;
static const double OUTLINE_REACH = 2; /* in pitches; a tile farther out or in counts no more */

static double non_neighbour_side(const tpk_tile_graph *graph)
{
    return graph->has_water ? NON_NEIGHBOUR_SIDE : 0;
}

static bool are_three_borders_apart(const tpk_tile_graph *graph, uint32_t a, uint32_t b)
{
    const uint32_t from = tpk_degree_of(graph, a) < tpk_degree_of(graph, b) ? a : b;
    TPK_EACH_LINK (k, graph, from)
        if (graph->link[k].kind == TPK_OVER_BORDER &&
            tpk_share_a_neighbour(graph, graph->link[k].other, a + b - from))
            return true;
    return false;
}

static tpk_spring spring_over_water(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    const uint32_t other = graph->link[link].other;
    const bool is_one_land = graph->node[node].land == graph->node[other].land;
    const int islands = tpk_is_small_island(graph, node) + tpk_is_small_island(graph, other);
    const double gap = tpk_gap_over_water(graph, node, link),
                 tie = tpk_tie_over_water(graph, node, link);
    const double island_contact = graph->has_water && islands == 2 ? ISLAND_SIDE * tie : 0;
    return (tpk_spring){.turn = WATER_TURN,
                        .least = 1 + gap,
                        .too_short = WATER_TOO_SHORT * tpk_weight_of_water(graph, node, link),
                        .most = 1 + gap,
                        .too_long = WATER_TOO_LONG * tie,
                        .touch = CLOSED_SEA * (is_one_land ? 1 : square(gap) / 2) - island_contact};
}

static tpk_spring spring_of(const tpk_tile_graph *graph, const uint32_t *borders, uint32_t node,
                            size_t link)
{
    const uint32_t other = graph->link[link].other;
    const bool is_one_land = graph->node[node].land == graph->node[other].land;
    if (graph->link[link].kind == TPK_OVER_BORDER) {
        const double gain = fewer(borders[node], borders[other]) <= LEAF_BORDERS ? LEAF_GAIN : 1;
        return (tpk_spring){.turn = BORDER_TURN,
                            .most = 1,
                            .too_long = gain * BORDER_STRETCH,
                            .touch = -gain * CONTACT - non_neighbour_side(graph)};
    }
    if (is_one_land && tpk_share_a_neighbour(graph, node, other))
        return (tpk_spring){.turn = NEARBY_TURN, .touch = -non_neighbour_side(graph)};
    if (graph->link[link].kind == TPK_OVER_WATER)
        return spring_over_water(graph, node, link);
    const double share =
        are_three_borders_apart(graph, node, other) ? -NEARBY_DISCOUNT : NEARBY_FINE;
    return (tpk_spring){.turn = NEARBY_TURN,
                        .touch = is_one_land ? share * non_neighbour_side(graph) : 0};
}

static tpk_side_costs side_costs_of(const tpk_tile_graph *graph, uint32_t which)
{
    const tpk_tile_node *node = &graph->node[which];
    const bool is_island = tpk_is_small_island(graph, which);
    const double coast = graph->tile == TPK_SQUARE ? SQUARE_COAST_SIDE : COAST_SIDE;
    return (tpk_side_costs){
        .land = node->land,
        .open =
            (float)(coast + INLAND_COAST_SIDE * node->is_inland - non_neighbour_side(graph) / 2),
        .foreign = (float)(graph->has_water
                               ? (is_island ? ISLAND_SIDE : 2 * FOREIGN_SIDE - ISLAND_SIDE) / 2
                               : 0),
        .landlocked =
            (float)(node->is_inland ? 0 : LANDLOCKED * square(square(node->coast_share)))};
}

/* By the mean square of the areas, over the square of their mean. */
static double outline_weight_of(const tpk_tile_graph *graph, size_t land)
{
    double sum = 0, squares = 0;
    for (size_t k = graph->lands.first[land]; k < graph->lands.first[land + 1]; k++) {
        const double area = graph->node[graph->lands.member[k]].area / square(graph->usual_width);
        sum += area;
        squares += square(area);
    }
    if (!graph->outline[land].distance || !(sum > 0))
        return 0;
    const double unevenness =
        squares * (double)tpk_members_in(&graph->lands, land) / square(sum) - 1;
    return OUTSIDE_OUTLINE / (1 + UNEVEN_AREAS * unevenness);
}

bool tpk_tile_terms_init(tpk_tile_terms *terms, const tpk_tile_graph *graph,
                         const tpk_tile_work *work)
{
    tpk_arena *arena = work->arena;
    *terms = (tpk_tile_terms){.graph = graph,
                              .sides = TPK_NEW(arena, tpk_side_costs, graph->count),
                              .outline_weight = TPK_NEW(arena, double, graph->lands.count)};
    uint32_t *borders = TPK_NEW(arena, uint32_t, graph->count);
    const tpk_spring_shape shape = {(float)TURN_CHORD, (float)TURN_STEEPNESS, (float)STIFFENING};
    if (arena->failed || !tpk_springs_init(&terms->springs, graph, shape, work))
        return false;
    for (uint32_t i = 0; i < graph->count; i++)
        borders[i] = (uint32_t)tpk_border_count(graph, i);
    for (uint32_t i = 0; i < graph->count; i++) {
        terms->sides[i] = side_costs_of(graph, i);
        TPK_EACH_LINK (k, graph, i)
            tpk_set_spring(&terms->springs, i, k, spring_of(graph, borders, i, k));
    }
    for (size_t land = 0; land < graph->lands.count; land++)
        terms->outline_weight[land] = outline_weight_of(graph, land);
    return true;
}

void tpk_centre_outlines(const tpk_tile_map *map)
{
    const tpk_tile_graph *graph = map->terms->graph;
    for (size_t land = 0; land < graph->lands.count; land++) {
        const double count = (double)tpk_members_in(&graph->lands, land);
        vec2 sum = {0, 0};
        for (size_t k = graph->lands.first[land]; k < graph->lands.first[land + 1]; k++)
            sum = add(sum, widen(map->place[graph->lands.member[k]]));
        map->outline[land] = (tpk_laid_guide){.guide = &graph->outline[land],
                                              .centre = scale(sum, 1 / count),
                                              .size = tpk_size_of_tiles(graph->tile, count)};
    }
}

/* The cost of strangers is charged for every side within a land, and links give it back. Here that
 * is a gain for each open side instead, which differs by a constant. */
float tpk_energy_of_cell(const tpk_tile_map *map, uint32_t cell)
{
    const tpk_board *board = &map->board;
    const tpk_side_costs *sides = map->terms->sides;
    if (!tpk_is_land(board->owner[cell]))
        return board->owner[cell] == TPK_RIM || tpk_borders_on(board, cell, TPK_SEA) ? 0
                                                                                     : (float)POND;
    const tpk_side_costs own = sides[board->owner[cell]];
    int open = 0, foreign = 0;
    TPK_EACH_SIDE (k, board) {
        const uint32_t beside = board->owner[cell + board->step[k]];
        const bool is_foreign = tpk_is_land(beside) && sides[beside].land != own.land;
        open += !tpk_is_land(beside) || is_foreign;
        foreign += is_foreign;
    }
    return open > 0 ? (float)open * own.open + (float)foreign * own.foreign : own.landlocked;
}

double tpk_energy_of_outline(const tpk_tile_map *map, uint32_t node, vec2f place)
{
    const uint32_t land = map->terms->sides[node].land;
    const double weight = map->terms->outline_weight[land];
    if (weight == 0)
        return 0;
    return weight * clamp(tpk_distance_outside(&map->outline[land], widen(place)), -OUTLINE_REACH,
                          OUTLINE_REACH);
}

double tpk_energy_of_tile_map(tpk_tile_map *map)
{
    double sum = tpk_energy_of_springs(&map->terms->springs, map->place);
    tpk_centre_outlines(map);
    for (uint32_t cell = 0; cell < tpk_cell_count(&map->board); cell++)
        sum += tpk_energy_of_cell(map, cell);
    for (uint32_t node = 0; node < map->terms->graph->count; node++)
        sum += tpk_energy_of_outline(map, node, map->place[node]);
    return sum;
}
