/* The energy of a mosaic: terms of each cell, of each side between two cells, of each link and of
 * each piece. A piece's size is the root of its area, in pitches. */
#include "mosaic.h"

/* Of a cell, for each pitch */
static const double OUTSIDE_GUIDE = 0.83;
static const double WITHIN_GUIDE = 0.25; /* a gain */
static const double OUTSIDE_OUTLINE = 0.33;
static const double OUTLINE_REACH = 4; /* in pitches; a cell farther out costs no more */

/* Of a cell, for the share of it that lies outside its guide. The second is over the piece's size,
 * or the links of a small piece would leave it no shape. */
static const double GUIDE_EDGE = 1.6;
static const double SMALL_GUIDE_EDGE = 3;
static const double CELL_RADIUS = 0.5;

/* Where the mean piece is larger, cells count for less. They would outnumber the sides, and the
 * shapes would pull the borders apart. */
static const double FINE_SIZE = 5;

static const double CHANGED_HANDS = 2.5; /* of a cell whose owner is not that of the frame before */
static const double POND = 8;            /* of one cell of sea with land all round it */

/* Of a side */
static const double BORDER_SIDE = 0.12;
static const double COAST_SIDE = 0.12;
static const double SHORT_COAST_SIDE = 0.3;     /* more, for a piece with very little coast */
static const double SMALL_PIECE_COAST_SIDE = 1; /* more, over its area; it has no shape to keep */
static const double INLAND_COAST_SIDE = 0.6;
static const double INLAND_COAST_PER_SIZE = 0.6; /* or a large city would be squeezed out */
static const double FALSE_SIDE = 2;              /* between pieces that are near on one land */
static const double WATER_SIDE = 14;             /* between any others */

/* Of a link, times the smaller size */
static const double TURN = 1.7;
static const double TURN_CHORD = 3;
static const double TURN_STEEPNESS = 0.3;
static const double NEARBY_TURN = 1;
static const double LANDMARK_TURN = 1.2;
static const double WATER_TURN = 1.3;
static const double WATER_TOO_SHORT = 1.2;
static const double WATER_TOO_LONG = 1.3;
static const double APART = 6;
static const double APART_PER_SHARE = 15; /* that the border has of a perimeter, on the map */
static const double APART_PER_PITCH = 1.5;
static const double BRIDGE_GAIN = 8;      /* of these three, where a land or a group is in pieces */
static const double CROWDED = 1;          /* for each pitch that the centroids are too close */
static const double WIDEST_SPACING = 0.5; /* that they insist on, over the sum of the sizes */
static const double LEAST_REACH = 0.4, MOST_REACH = 0.8; /* likewise, from centroids to coasts */

/* Of a link, for each side that its border lacks if it has none. Without it, lands hang by necks.
 */
static const double SHORT_BORDER = 1.3;
static const double SQUARE_SIDES = 4.5, HEXAGON_SIDES = 7; /* round a piece, over its size */

/* Of a piece that has lost its coast, times its size and that coast's share of its perimeter */
static const double LANDLOCKED = 10;

static const double MOST_LINK_GAIN = 3; /* that the springs can bring to a move */
enum { MOST_LINKS_WEIGHED = 64 };       /* one cell hardly moves a hub with more */

/* ---- What the map asks for ---- */

tpk_spring_shape tpk_mosaic_spring_shape(void)
{
    return (tpk_spring_shape){.chord = (float)TURN_CHORD, .steepness = (float)TURN_STEEPNESS};
}

/* The land on the way between two anchors, over the sum of the sizes. It is small if one node lies
 * within the other. */
static double spacing_on_map(const tpk_tile_node *a, const tpk_tile_node *b, double water)
{
    if (!(a->area > 0 && b->area > 0))
        return WIDEST_SPACING;
    return (distance(a->anchor, b->anchor) - water) / (sqrt(a->area) + sqrt(b->area));
}

static tpk_spring spring_of(const tpk_mosaic *m, uint32_t node, size_t k)
{
    const tpk_tile_link *link = &m->graph->link[k];
    const tpk_tile_node *a = &m->graph->node[node], *b = &m->graph->node[link->other];
    const double size = m->piece[node].guide.size, other_size = m->piece[link->other].guide.size;
    const double both = size + other_size, weight = lesser(size, other_size);
    if (link->kind == TPK_TO_LANDMARK)
        return (tpk_spring){.turn = LANDMARK_TURN * weight};
    if (link->kind == TPK_NEARBY)
        return (tpk_spring){.turn = NEARBY_TURN * weight};
    if (link->kind == TPK_OVER_BORDER)
        return (tpk_spring){.turn = TURN * weight,
                            .least = lesser(spacing_on_map(a, b, 0), WIDEST_SPACING) * both,
                            .too_short = CROWDED * weight,
                            .most = both / 2,
                            .too_long = m->seam[k].sides
                                            ? 0
                                            : (m->seam[k].is_bridge ? BRIDGE_GAIN : 1) *
                                                  APART_PER_PITCH * weight *
                                                  tpk_tie_over_border(m->graph, node, k)};
    const double length =
        clamp(spacing_on_map(a, b, link->extent), LEAST_REACH, MOST_REACH) * both +
        tpk_gap_over_water(m->graph, node, k) * m->grid_scale;
    return (tpk_spring){
        .turn = WATER_TURN * weight,
        .least = length,
        .too_short = WATER_TOO_SHORT * weight * tpk_weight_of_water(m->graph, node, k),
        .most = length,
        .too_long = WATER_TOO_LONG * weight * tpk_tie_over_water(m->graph, node, k)};
}

void tpk_set_mosaic_spring(const tpk_mosaic *mosaic, uint32_t node, size_t link)
{
    tpk_set_spring(&mosaic->springs, node, link, spring_of(mosaic, node, link));
}

static void set_seam(const tpk_mosaic *m, uint32_t node, size_t link)
{
    const tpk_tile_graph *graph = m->graph;
    const uint32_t other = graph->link[link].other;
    const double size = m->piece[node].guide.size, other_size = m->piece[other].guide.size;
    const double share = tpk_share_of_perimeter(graph, node, link);
    const double other_share = tpk_share_of_perimeter(graph, other, link);
    const double sides_per_size = graph->tile == TPK_SQUARE ? SQUARE_SIDES : HEXAGON_SIDES;
    m->seam[link].wanted_sides =
        (float)(sides_per_size * lesser(share * size, other_share * other_size));
    m->seam[link].cost_apart = (float)((APART * tpk_tie_over_border(graph, node, link) +
                                        APART_PER_SHARE * greater(share, other_share)) *
                                       lesser(size, other_size));
}

static void set_piece(const tpk_tile_node *node, tpk_piece *p)
{
    p->guide_edge = GUIDE_EDGE + SMALL_GUIDE_EDGE / p->guide.size;
    p->coast_side = node->is_inland
                        ? INLAND_COAST_SIDE + INLAND_COAST_PER_SIZE * p->guide.size
                        : COAST_SIDE + SHORT_COAST_SIDE * square(square(1 - node->coast_share));
    p->coast_side += SMALL_PIECE_COAST_SIDE / square(p->guide.size);
    p->landlocked = node->is_inland ? 0 : LANDLOCKED * p->guide.size * node->coast_share;
}

void tpk_set_mosaic_costs(tpk_mosaic *mosaic)
{
    const tpk_tile_graph *graph = mosaic->graph;
    double cells = 0;
    for (uint32_t node = 0; node < graph->count; node++) {
        cells += mosaic->wanted[node];
        set_piece(&graph->node[node], &mosaic->piece[node]);
        TPK_EACH_LINK (k, graph, node) {
            if (tpk_is_seam(mosaic, k))
                set_seam(mosaic, node, k);
            tpk_set_mosaic_spring(mosaic, node, k);
        }
    }
    mosaic->cell_scale =
        lesser(FINE_SIZE / tpk_size_of_tiles(graph->tile, cells / (double)graph->count), 1);
}

/* ---- The terms ---- */

static double outline_energy(const tpk_mosaic *m, uint32_t owner, vec2 centre)
{
    const tpk_laid_guide *outline =
        owner == TPK_SEA ? NULL : &m->outline[m->graph->node[owner].land];
    if (!outline || !outline->guide->distance)
        return 0;
    const double outside = m->cell_scale * tpk_distance_outside(outline, centre);
    return m->cell_scale * OUTSIDE_OUTLINE * clamp(outside, -OUTLINE_REACH, OUTLINE_REACH);
}

static double cell_energy(const tpk_mosaic *m, uint32_t owner, uint32_t cell, vec2 centre)
{
    const double change = m->earlier && m->earlier[cell] != owner ? CHANGED_HANDS : 0;
    if (owner == TPK_SEA)
        return change;
    const tpk_piece *p = &m->piece[owner];
    const double outside = tpk_distance_outside(&p->guide, centre);
    const double edge = p->guide_edge * clamp(outside, -CELL_RADIUS, CELL_RADIUS);
    return change + m->cell_scale * (edge + m->cell_scale * outside *
                                                (outside > 0 ? OUTSIDE_GUIDE : WITHIN_GUIDE));
}

static double side_energy(const tpk_mosaic *m, uint32_t a, uint32_t b, size_t link)
{
    if (a == b)
        return 0;
    if (a == TPK_SEA || b == TPK_SEA)
        return m->piece[a == TPK_SEA ? b : a].coast_side;
    if (tpk_is_seam(m, link) || !m->graph->has_water)
        return BORDER_SIDE;
    const tpk_tile_node *one = &m->graph->node[a], *other = &m->graph->node[b];
    if (one->land != other->land)
        return WATER_SIDE;
    if (link != TPK_NO_LINK && m->graph->link[link].kind == TPK_NEARBY)
        return FALSE_SIDE;
    /* Inland, a crack of sea between the two would be worse than their contact. */
    const double crack = m->piece[a].coast_side + m->piece[b].coast_side;
    return one->is_inland || other->is_inland ? clamp(crack, FALSE_SIDE, WATER_SIDE) : WATER_SIDE;
}

static double seam_energy(const tpk_seam *seam, double sides)
{
    const double lack = seam->wanted_sides - sides;
    return (sides > 0 ? 0 : seam->cost_apart * (seam->is_bridge ? BRIDGE_GAIN : 1)) +
           (lack > 0 ? SHORT_BORDER * square(lack) / seam->wanted_sides : 0);
}

static double pond_energy(const tpk_board *board, uint32_t cell)
{
    return board->owner[cell] == TPK_SEA && !tpk_borders_on(board, cell, TPK_SEA) ? POND : 0;
}

static double count_cost(const tpk_mosaic *m, uint32_t owner, double change)
{
    if (owner == TPK_SEA)
        return 0;
    const double excess = (double)m->piece[owner].count - m->wanted[owner];
    return change * (m->piece[owner].price + m->count_stiffness * (2 * excess + change));
}

/* ---- A change ---- */

/* The owners beside a cell, each once, and how many of its sides they have. */
typedef struct surroundings {
    size_t count;
    uint32_t owner[TPK_MOST_AROUND];
    int sides[TPK_MOST_AROUND];
} surroundings;

static size_t rank_in(const surroundings *around, uint32_t owner)
{
    size_t rank = 0;
    while (rank < around->count && around->owner[rank] != owner)
        rank++;
    return rank;
}

static surroundings surroundings_of(const tpk_board *board, uint32_t cell)
{
    surroundings around = {0};
    TPK_EACH_SIDE (k, board) {
        const size_t rank = rank_in(&around, tpk_owner_beside(board, cell, k));
        around.count += rank == around.count;
        around.owner[rank] = tpk_owner_beside(board, cell, k);
        around.sides[rank]++;
    }
    return around;
}

/* Of a change in the number of sides between two owners. */
static double contact_cost(const tpk_mosaic *m, uint32_t a, uint32_t b, int change)
{
    if (a == b || change == 0)
        return 0;
    const size_t link = tpk_link_between(m, a, b);
    const double cost = change * side_energy(m, a, b, link);
    if (tpk_is_seam(m, link)) {
        const tpk_seam *seam = &m->seam[link];
        return cost + seam_energy(seam, (double)seam->sides + change) -
               seam_energy(seam, seam->sides);
    }
    if (a != TPK_SEA && b != TPK_SEA)
        return cost;
    const tpk_piece *p = &m->piece[a == TPK_SEA ? b : a];
    return cost + p->landlocked * (((int)p->coast_sides + change == 0) - (p->coast_sides == 0));
}

static double cost_of_sides(const tpk_mosaic *m, uint32_t cell, uint32_t from, uint32_t to)
{
    const surroundings around = surroundings_of(&m->board, cell);
    const int between = around.sides[rank_in(&around, from)] - around.sides[rank_in(&around, to)];
    double cost = contact_cost(m, from, to, between);
    for (size_t k = 0; k < around.count; k++)
        if (around.owner[k] != from && around.owner[k] != to)
            cost += contact_cost(m, from, around.owner[k], -around.sides[k]) +
                    contact_cost(m, to, around.owner[k], around.sides[k]);
    return cost;
}

static double ponds_round(const tpk_board *board, uint32_t cell)
{
    double sum = pond_energy(board, cell);
    TPK_EACH_SIDE (k, board)
        sum += pond_energy(board, cell + board->step[k]);
    return sum;
}

static double cost_on_coast(const tpk_mosaic *m, uint32_t cell, uint32_t to, vec2 centre)
{
    const uint32_t from = m->board.owner[cell];
    double cost = outline_energy(m, to, centre) - outline_energy(m, from, centre) -
                  ponds_round(&m->board, cell);
    m->board.owner[cell] = to;
    cost += ponds_round(&m->board, cell);
    m->board.owner[cell] = from;
    return cost;
}

/* Leaves the piece's centroid moved. */
static double cost_of_centroid(const tpk_mosaic *m, uint32_t owner, vec2 centre, double change)
{
    if (owner == TPK_SEA || tpk_degree_of(m->graph, owner) > MOST_LINKS_WEIGHED)
        return 0;
    const tpk_piece *p = &m->piece[owner];
    if (p->count + change == 0)
        return 0;
    const vec2f moved = narrow(scale(add(p->sum, scale(centre, change)), 1 / (p->count + change)));
    const double cost = tpk_cost_of_moving(&m->springs, m->centroid, owner, moved);
    m->centroid[owner] = moved;
    return cost;
}

double tpk_cost_of_giving(tpk_mosaic *mosaic, uint32_t cell, uint32_t to, double limit)
{
    const uint32_t from = mosaic->board.owner[cell];
    const vec2 centre = tpk_centre_of(&mosaic->board, cell);
    double cost = count_cost(mosaic, from, -1) + count_cost(mosaic, to, 1) +
                  cost_of_sides(mosaic, cell, from, to) + cell_energy(mosaic, to, cell, centre) -
                  cell_energy(mosaic, from, cell, centre);
    if (from == TPK_SEA || to == TPK_SEA)
        cost += cost_on_coast(mosaic, cell, to, centre);
    if (cost > limit + MOST_LINK_GAIN)
        return cost;
    const uint32_t giver = from == TPK_SEA ? to : from, taker = to == TPK_SEA ? from : to;
    const vec2f of_giver = mosaic->centroid[giver], of_taker = mosaic->centroid[taker];
    cost += cost_of_centroid(mosaic, from, centre, -1);
    cost += cost_of_centroid(mosaic, to, centre, 1);
    mosaic->centroid[giver] = of_giver;
    mosaic->centroid[taker] = of_taker;
    return cost;
}

double tpk_mosaic_energy(tpk_mosaic *mosaic)
{
    const tpk_board *board = &mosaic->board;
    tpk_centre_guides(mosaic);
    tpk_find_bridges(mosaic);
    double sum = tpk_energy_of_springs(&mosaic->springs, mosaic->centroid);
    for (uint32_t node = 0; node < mosaic->graph->count; node++) {
        sum += mosaic->piece[node].coast_sides ? 0 : mosaic->piece[node].landlocked;
        TPK_EACH_LINK (k, mosaic->graph, node)
            sum += tpk_is_seam(mosaic, k) ? seam_energy(&mosaic->seam[k], mosaic->seam[k].sides) / 2
                                          : 0;
    }
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++) {
        const uint32_t owner = board->owner[cell];
        sum += pond_energy(board, cell);
        if (!tpk_is_land(owner))
            continue;
        const vec2 centre = tpk_centre_of(board, cell);
        sum += cell_energy(mosaic, owner, cell, centre) + outline_energy(mosaic, owner, centre);
        TPK_EACH_SIDE (k, board) {
            const uint32_t beside = tpk_owner_beside(board, cell, k);
            if (owner < beside)
                sum += side_energy(mosaic, owner, beside, tpk_link_between(mosaic, owner, beside));
        }
    }
    return sum;
}
