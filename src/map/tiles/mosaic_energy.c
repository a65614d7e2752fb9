/* The energy of a mosaic: terms of each cell, of each side between two cells, of each link and of
 * each piece. A piece's size is the root of its area, in pitches. */
#include "mosaic.h"

/* Of a cell, for each pitch */
static const double OUTSIDE_GUIDE = 0.75;
static const double WITHIN_GUIDE = 0.25; /* a gain */
static const double OUTSIDE_OUTLINE = 0.19;
static const double OUTLINE_REACH = 4; /* in pitches; a cell farther out costs no more */

/* Of a cell, for the share of it that lies outside its guide. The second is over the piece's size,
 * or the links of a small piece would leave it no shape. */
static const double GUIDE_EDGE = 1.3, SMALL_GUIDE_EDGE = 3;
static const double CELL_RADIUS = 0.5;

/* Where the mean piece is larger, cells count for less. They would outnumber the sides, and the
 * shapes would pull the borders apart. */
static const double FINE_SIZE = 5;

/* Of a side */
static const double BORDER_SIDE = 0.12;
static const double COAST_SIDE = 0.18;
static const double SHORT_COAST_SIDE = 0.3; /* more, for a piece with very little coast */
static const double INLAND_COAST_SIDE = 0.5;
static const double INLAND_COAST_PER_SIZE = 0.27; /* or a large city would be squeezed out */
static const double FALSE_SIDE = 2.5;             /* between pieces that are not neighbours */
static const double INLAND_FALSE_SIDE = 1.2;      /* less than a gulf between them would cost */

/* Of a link, times the smaller size */
static const double TURN = 4.3;
static const double APART = 3.3;
static const double APART_PER_SHARE = 11; /* that the border has of a perimeter, on the map */
static const double APART_PER_PITCH = 1;
static const double CROWDED = 1;          /* for each pitch that the centroids are too close */
static const double WIDEST_SPACING = 0.5; /* that they insist on, over the sum of the sizes */

/* Likewise, for a link of the backbone between two coasts. Once the sea has come through it, the
 * rule against lakes keeps it open: Spain would hang on Morocco. The first adds to the above. */
static const double BACKBONE_APART = 20, BACKBONE_PER_PITCH = 7;

/* Of a link, for each side that its border lacks if it has none. Without it, lands hang by necks.
 */
static const double SHORT_BORDER = 1;
static const double SQUARE_SIDES = 4.5, HEXAGON_SIDES = 7; /* round a piece, over its size */

/* Of a piece that has lost its coast, times its size and that coast's share of its perimeter */
static const double LANDLOCKED = 10;

static const double MOST_LINK_GAIN = 3;    /* that a move can bring without making a contact */
static const double LEAST_DISTANCE = 1e-9; /* one piece may lie round another */
enum { MOST_LINKS_WEIGHED = 48 };          /* one cell hardly moves a hub with more */

/* ---- What the map asks for ---- */

/* Between two anchors, over the sum of the sizes. It is small if one lies within the other. */
static double spacing_on_map(const tpk_land_node *a, const tpk_land_node *b)
{
    if (!(a->area > 0 && b->area > 0))
        return WIDEST_SPACING;
    return lesser(distance(a->anchor, b->anchor) / (sqrt(a->area) + sqrt(b->area)), WIDEST_SPACING);
}

static void set_seam(tpk_mosaic *m, uint32_t node, size_t link)
{
    const tpk_land *land = m->land;
    const uint32_t other = land->linked.other[link];
    const double size = m->piece[node].guide.size, other_size = m->piece[other].guide.size;
    const double share = tpk_share_of_perimeter(land, node, link);
    const double other_share = tpk_share_of_perimeter(land, other, link);
    const double sides_per_size = m->board.tile == TPK_SQUARE ? SQUARE_SIDES : HEXAGON_SIDES;
    tpk_seam *seam = &m->seam[link];
    seam->wanted_sides = sides_per_size * lesser(share * size, other_share * other_size);
    seam->least_distance =
        spacing_on_map(&land->node[node], &land->node[other]) * (size + other_size);
    seam->cost_apart = APART + APART_PER_SHARE * greater(share, other_share);
    const bool is_coastal = !land->node[node].is_inland && !land->node[other].is_inland;
    const bool holds_land = is_coastal && m->is_backbone[link];
    seam->cost_apart += holds_land ? BACKBONE_APART : 0;
    seam->cost_per_pitch = holds_land ? BACKBONE_PER_PITCH : APART_PER_PITCH;
}

static tpk_piece_costs costs_of(const tpk_mosaic *m, uint32_t node)
{
    const double size = m->piece[node].guide.size;
    tpk_piece_costs costs = {.guide_edge = GUIDE_EDGE + SMALL_GUIDE_EDGE / size,
                             .coast_side = INLAND_COAST_SIDE + INLAND_COAST_PER_SIZE * size};
    if (m->land->node[node].is_inland)
        return costs;
    const double coast_share = m->land->node[node].coast_share;
    costs.coast_side = COAST_SIDE + SHORT_COAST_SIDE * square(square(1 - coast_share));
    costs.landlocked = LANDLOCKED * size * coast_share;
    return costs;
}

void tpk_set_mosaic_costs(tpk_mosaic *mosaic)
{
    const double mean_size = mosaic->outline.size / sqrt((double)mosaic->land->count);
    mosaic->cell_scale = lesser(FINE_SIZE / mean_size, 1);
    for (uint32_t node = 0; node < mosaic->land->count; node++) {
        mosaic->piece[node].costs = costs_of(mosaic, node);
        TPK_EACH_LINK (k, mosaic->land, node)
            set_seam(mosaic, node, k);
    }
}

/* ---- The terms ---- */

static double cell_energy(const tpk_mosaic *m, uint32_t owner, vec2 centre)
{
    if (owner == TPK_SEA)
        return 0;
    const tpk_piece *p = &m->piece[owner];
    const double outside = tpk_distance_outside(&p->guide, centre);
    const double edge = p->costs.guide_edge * clamp(outside, -CELL_RADIUS, CELL_RADIUS);
    return m->cell_scale *
           (edge + m->cell_scale * outside * (outside > 0 ? OUTSIDE_GUIDE : WITHIN_GUIDE));
}

static double outline_energy(const tpk_mosaic *m, vec2 centre)
{
    if (!m->outline.guide->distance)
        return 0;
    const double outside = m->cell_scale * tpk_distance_outside(&m->outline, centre);
    return m->cell_scale * OUTSIDE_OUTLINE * clamp(outside, -OUTLINE_REACH, OUTLINE_REACH);
}

static double side_energy(const tpk_mosaic *m, uint32_t a, uint32_t b, size_t link)
{
    if (a == b)
        return 0;
    if (a == TPK_SEA || b == TPK_SEA)
        return m->piece[a == TPK_SEA ? b : a].costs.coast_side;
    if (link != SIZE_MAX)
        return BORDER_SIDE;
    return m->land->node[a].is_inland && m->land->node[b].is_inland ? INLAND_FALSE_SIDE
                                                                    : FALSE_SIDE;
}

static double count_energy(const tpk_mosaic *m, uint32_t owner, double change)
{
    if (owner == TPK_SEA)
        return 0;
    const tpk_piece *p = &m->piece[owner];
    const double excess = (double)p->count - p->wanted;
    return change * (p->price + m->count_stiffness * (2 * excess + change));
}

static double link_energy(const tpk_mosaic *m, uint32_t node, size_t link)
{
    const tpk_piece *a = &m->piece[node], *b = &m->piece[m->land->linked.other[link]];
    const tpk_seam *seam = &m->seam[link];
    const vec2 apart = subtract(b->centroid, a->centroid);
    const double d = greater(length(apart), LEAST_DISTANCE);
    double energy = TURN * tpk_turn_cost(apart, d, m->land->bearing[link]) +
                    CROWDED * greater(seam->least_distance - d, 0);
    if (!seam->sides)
        energy += seam->cost_apart +
                  seam->cost_per_pitch * greater(d - (a->guide.size + b->guide.size) / 2, 0);
    energy *= lesser(a->guide.size, b->guide.size);
    const double lack = seam->wanted_sides - seam->sides;
    return lack > 0 ? energy + SHORT_BORDER * square(lack) / seam->wanted_sides : energy;
}

/* The link to `other` is left to that one. */
static double links_energy(const tpk_mosaic *m, uint32_t node, uint32_t other)
{
    double sum = 0;
    if (node == TPK_SEA || tpk_degree_of(m->land, node) > MOST_LINKS_WEIGHED)
        return 0;
    TPK_EACH_LINK (k, m->land, node)
        sum += m->land->linked.other[k] == other ? 0 : link_energy(m, node, k);
    return sum;
}

static double landlocked_energy(const tpk_mosaic *m, uint32_t node)
{
    return node == TPK_SEA || m->piece[node].coast_sides ? 0 : m->piece[node].costs.landlocked;
}

/* The terms of links and pieces that change if the cell passes between these two owners. */
static double energy_at_stake(tpk_mosaic *m, uint32_t cell, uint32_t a, uint32_t b)
{
    double sum = links_energy(m, a, TPK_SEA) + links_energy(m, b, a) + landlocked_energy(m, a) +
                 landlocked_energy(m, b);
    if (a != TPK_SEA && b != TPK_SEA)
        return sum;
    uint32_t previous = a;
    TPK_EACH_SIDE (k, &m->board) {
        const uint32_t beside = tpk_owner_beside(&m->board, cell, k);
        if (beside != a && beside != b && beside != previous)
            sum += landlocked_energy(m, beside);
        previous = beside;
    }
    return sum;
}

double tpk_cost_of_giving(tpk_mosaic *mosaic, uint32_t cell, uint32_t to, double limit)
{
    tpk_board *board = &mosaic->board;
    const uint32_t from = board->cell[cell].owner;
    const vec2 centre = board->cell[cell].centre;
    double cost = count_energy(mosaic, from, -1) + count_energy(mosaic, to, 1) +
                  cell_energy(mosaic, to, centre) - cell_energy(mosaic, from, centre);
    if (from == TPK_SEA || to == TPK_SEA)
        cost += (to == TPK_SEA ? -1 : 1) * outline_energy(mosaic, centre);
    bool makes_contact = false;
    TPK_EACH_SIDE (k, board) {
        const uint32_t beside = tpk_owner_beside(board, cell, k);
        const size_t link = tpk_link_between(mosaic, to, beside);
        makes_contact |= link != SIZE_MAX && !mosaic->seam[link].sides;
        makes_contact |= to == TPK_SEA && landlocked_energy(mosaic, beside) > 0;
        makes_contact |= beside == TPK_SEA && landlocked_energy(mosaic, to) > 0;
        cost += side_energy(mosaic, to, beside, link) -
                side_energy(mosaic, from, beside, tpk_link_between(mosaic, from, beside));
    }
    if (cost > limit + MOST_LINK_GAIN && !makes_contact)
        return cost;
    cost -= energy_at_stake(mosaic, cell, from, to);
    tpk_give_cell(mosaic, cell, to);
    cost += energy_at_stake(mosaic, cell, from, to);
    tpk_give_cell(mosaic, cell, from);
    return cost;
}

double tpk_mosaic_energy(tpk_mosaic *mosaic)
{
    tpk_board *board = &mosaic->board;
    double sum = 0;
    tpk_centre_guides(mosaic);
    for (uint32_t node = 0; node < mosaic->land->count; node++)
        sum += links_energy(mosaic, node, TPK_SEA) / 2 + landlocked_energy(mosaic, node);
    for (uint32_t cell = 1; cell < board->cell_count; cell++) {
        const uint32_t owner = board->cell[cell].owner;
        if (owner == TPK_SEA)
            continue;
        const vec2 centre = board->cell[cell].centre;
        sum += cell_energy(mosaic, owner, centre) + outline_energy(mosaic, centre);
        TPK_EACH_SIDE (k, board) {
            const uint32_t beside = tpk_owner_beside(board, cell, k);
            if (owner < beside)
                sum += side_energy(mosaic, owner, beside, tpk_link_between(mosaic, owner, beside));
        }
    }
    return sum;
}
