/* Annealing of a tile map. A move swaps two nodes, turns three round, or shifts a short chain of
 * them into the sea. No move may break a part or the land, or enclose any sea. */
#include "tile_map.h"

/* The energy, in units of one pair of neighbours that shares no side. Of a link: */
static const double TURN = 1.8, SQUARE_TURN = 2.5; /* for about a radian */
static const double STRETCH = 0.2;                 /* for each pitch */
static const double FAR_STRETCH = 0.35;            /* for the square of the pitches beyond FAR */
static const double FAR = 1.75;
static const double LEAF_WEIGHT = 2; /* of the few links that hold a node in its place */
enum { LEAF_DEGREE = 2 };

/* Of a side on the sea, and more if its region has no coast on the map */
static const double COAST_SIDE = 0.5, SQUARE_COAST_SIDE = 0.7, INLAND_COAST_SIDE = 1.35;

/* Of a tile that has lost its coast, if that was all of its perimeter; much less otherwise */
static const double LANDLOCKED = 6;

/* Of a side between two coasts that have not even a neighbour in common */
static const double CLOSED_STRAIT = 1;

/* Of a side near the coast, for each link on the way between its nodes beyond the usual number */
static const double DETOUR = 1.6, MOST_DETOUR = 6;
static const double USUAL_DETOUR = 4;

/* Of a tile, for each pitch outside the guide of its land, and of its part */
static const double OUTSIDE_OUTLINE = 0.33, OUTSIDE_PART = 0.5;
static const double GUIDE_REACH = 2; /* in pitches; a tile farther out or in counts no more */

static const double BESIDE = 1.2; /* pitches; only tiles that share a side are this close */
enum { MOST_LINKS_WEIGHED = 32 }; /* a hub with more stays where it is */
enum { LONGEST_CHAIN = 7 };

typedef struct swapper {
    tpk_tile_map *map;
    tpk_laid_guide outline;
    vec2 *place; /* of each node */
} swapper;

/* The node on each cell moves to the one before, and that on the first to the last. */
typedef struct move {
    uint32_t cell[LONGEST_CHAIN];
    size_t length;
} move;

static uint32_t node_on(const tpk_board *board, uint32_t cell)
{
    return board->cell[cell].owner == TPK_SEA ? TPK_SEA : board->cell[cell].member;
}

static double link_energy(const swapper *s, uint32_t node, size_t link)
{
    const tpk_land *land = s->map->land;
    const uint32_t other = land->linked.other[link];
    const vec2 apart = subtract(s->place[other], s->place[node]);
    const double d = length(apart);
    const bool holds_leaf =
        tpk_degree_of(land, node) <= LEAF_DEGREE || tpk_degree_of(land, other) <= LEAF_DEGREE;
    const double stretch = (d > BESIDE) + STRETCH * d + FAR_STRETCH * square(greater(d - FAR, 0));
    const double turn = s->map->board.tile == TPK_SQUARE ? SQUARE_TURN : TURN;
    return turn * tpk_turn_cost(apart, d, land->bearing[link]) +
           (holds_leaf ? LEAF_WEIGHT : 1) * stretch;
}

static double guide_energy(const tpk_laid_guide *guide, vec2 p)
{
    if (!guide->guide->distance)
        return 0;
    return clamp(tpk_distance_outside(guide, p), -GUIDE_REACH, GUIDE_REACH);
}

static bool is_among(uint32_t node, const uint32_t *nodes, size_t count)
{
    bool found = false;
    for (size_t k = 0; k < count; k++)
        found |= nodes[k] == node;
    return found;
}

static bool face_across_water(const tpk_land *land, uint32_t a, uint32_t b)
{
    if (land->node[a].is_inland || land->node[b].is_inland || tpk_find_link(land, a, b) != SIZE_MAX)
        return false;
    TPK_EACH_LINK (k, land, a)
        if (tpk_find_link(land, b, land->linked.other[k]) != SIZE_MAX)
            return false;
    return true;
}

/* The first node is near a coast. */
static double strait_energy(const tpk_tile_map *map, uint32_t a, uint32_t b)
{
    if (!map->land->node[b].is_near_coast)
        return 0;
    const double detour = tpk_least_detour(&map->hops[a], &map->hops[b]);
    return CLOSED_STRAIT * face_across_water(map->land, a, b) +
           clamp(DETOUR * (detour - USUAL_DETOUR), 0, MOST_DETOUR);
}

/* The terms of one node, but for those that it shares with some others. */
static double node_energy(const swapper *s, uint32_t node, const uint32_t *others, size_t count)
{
    tpk_tile_map *map = s->map;
    const tpk_land *land = map->land;
    double sum = 0;
    if (map->part)
        sum += OUTSIDE_PART * guide_energy(&map->part[map->part_of[node]].guide, s->place[node]);
    TPK_EACH_LINK (k, land, node)
        if (!is_among(land->linked.other[k], others, count))
            sum += link_energy(s, node, k);
    if (!land->node[node].is_near_coast)
        return sum;
    TPK_EACH_SIDE (k, &map->board) {
        const uint32_t beside =
            node_on(&map->board, tpk_around(&map->board, map->cell_of[node], k));
        if (beside != TPK_SEA && !is_among(beside, others, count))
            sum += strait_energy(map, node, beside);
    }
    return sum;
}

static double coast_energy(const swapper *s, uint32_t cell)
{
    tpk_board *board = &s->map->board;
    const uint32_t node = node_on(board, cell);
    if (node == TPK_SEA)
        return 0;
    double sides = 0;
    TPK_EACH_SIDE (k, board)
        sides += tpk_owner_beside(board, cell, k) == TPK_SEA;
    const tpk_land_node *own = &s->map->land->node[node];
    if (sides == 0)
        return own->is_inland ? 0 : LANDLOCKED * square(square(own->coast_share));
    const double each = board->tile == TPK_SQUARE ? SQUARE_COAST_SIDE : COAST_SIDE;
    return sides * (each + INLAND_COAST_SIDE * own->is_inland);
}

/* Of a cell at an end of a chain, and of the others round it that are not yet counted. */
static double shore_energy(const swapper *s, uint32_t cell)
{
    tpk_board *board = &s->map->board;
    double sum = 0;
    if (board->cell[cell].owner != TPK_SEA)
        sum += OUTSIDE_OUTLINE * guide_energy(&s->outline, board->cell[cell].centre);
    TPK_EACH_SIDE (k, board) {
        const uint32_t next = tpk_around(board, cell, k);
        sum += tpk_visit(board, next) ? coast_energy(s, next) : 0;
    }
    return sum;
}

/* All the terms that the move can change. */
static double energy_of(const swapper *s, const move *m, bool moves_coast)
{
    tpk_board *board = &s->map->board;
    uint32_t nodes[LONGEST_CHAIN];
    size_t count = 0;
    double sum = 0;
    board->visits += moves_coast;
    for (size_t k = 0; k < m->length; k++) {
        const uint32_t node = node_on(board, m->cell[k]);
        if (moves_coast)
            tpk_visit(board, m->cell[k]);
        if (node == TPK_SEA)
            continue;
        sum += node_energy(s, node, nodes, count) + coast_energy(s, m->cell[k]);
        nodes[count++] = node;
    }
    if (moves_coast)
        sum += shore_energy(s, m->cell[0]) + shore_energy(s, m->cell[m->length - 1]);
    return sum;
}

static void seat(const swapper *s, uint32_t node, uint32_t cell)
{
    tpk_cell *c = &s->map->board.cell[cell];
    c->owner = node == TPK_SEA ? TPK_SEA : s->map->part_of[node];
    c->member = node;
    if (node == TPK_SEA)
        return;
    s->map->cell_of[node] = cell;
    s->place[node] = c->centre;
}

static void seat_all(const swapper *s, const move *m, const uint32_t *nodes, size_t shift)
{
    for (size_t k = 0; k < m->length; k++)
        seat(s, nodes[(k + shift) % m->length], m->cell[k]);
}

/* The cells change owner one after another, each within the rules. */
static bool is_allowed(const swapper *s, const move *m, const uint32_t *nodes)
{
    const tpk_tile_map *map = s->map;
    tpk_board *board = &s->map->board;
    for (size_t k = 0; k < m->length; k++) {
        const uint32_t node = nodes[(k + 1) % m->length], cell = m->cell[k];
        const uint32_t from = board->cell[cell].owner,
                       to = node == TPK_SEA ? node : map->part_of[node];
        if (from == to)
            continue;
        const bool is_alone = to != TPK_SEA && map->part && map->part[to].wanted == 1;
        if ((from != TPK_SEA && !tpk_can_spare(board, cell)) ||
            (to != TPK_SEA && !is_alone && !tpk_borders_on(board, cell, to)) ||
            ((from == TPK_SEA || to == TPK_SEA) && !tpk_keeps_coast_whole(board, cell)))
            return false;
        board->cell[cell].owner = to;
    }
    return true;
}

static void try_move(const swapper *s, const move *m, double allowance)
{
    uint32_t nodes[LONGEST_CHAIN] = {0};
    for (size_t k = 0; k < m->length; k++) {
        nodes[k] = node_on(&s->map->board, m->cell[k]);
        if (nodes[k] != TPK_SEA && tpk_degree_of(s->map->land, nodes[k]) > MOST_LINKS_WEIGHED)
            return;
    }
    const bool moves_coast = s->map->board.cell[m->cell[0]].owner == TPK_SEA;
    const double before = energy_of(s, m, moves_coast);
    if (is_allowed(s, m, nodes)) {
        seat_all(s, m, nodes, 1);
        if (energy_of(s, m, moves_coast) - before < allowance)
            return;
    }
    seat_all(s, m, nodes, 0);
}

/* From the sea inland, by a path that turns little, until it meets the sea again. Each step takes
 * two random bits for whether it may end, and two for its turn. */
static bool extend_to_coast(tpk_board *board, move *m, size_t side, uint64_t bits)
{
    enum { CHOICES = 4, TURNS = 3 };
    for (; m->length < LONGEST_CHAIN; bits /= (uint64_t)CHOICES * CHOICES) {
        const uint32_t last = m->cell[m->length - 1];
        if (bits % CHOICES == 0 && tpk_borders_on(board, last, TPK_SEA))
            return true;
        const size_t turn = (size_t)(bits / CHOICES % CHOICES) % TURNS; /* 1 goes straight on */
        side = (side + board->around + turn * board->side_step - board->side_step) % board->around;
        const uint32_t next = tpk_around(board, last, side);
        if (board->cell[next].owner == TPK_SEA || is_among(next, m->cell, m->length))
            return board->cell[next].owner == TPK_SEA;
        m->cell[m->length++] = next;
    }
    return false;
}

typedef enum move_kind {
    SWAP_BESIDE_NEIGHBOUR,
    SWAP,
    SWAP_OR_SHIFT_CHAIN, /* the latter if the other cell is sea */
    TURN_LEFT,           /* these two shift a chain too in that case */
    TURN_RIGHT
} move_kind;

static const move_kind MOVE_KINDS[] = {
    SWAP_BESIDE_NEIGHBOUR, SWAP_BESIDE_NEIGHBOUR, SWAP,      SWAP_OR_SHIFT_CHAIN,
    SWAP_OR_SHIFT_CHAIN,   SWAP_OR_SHIFT_CHAIN,   TURN_LEFT, TURN_RIGHT};

/* Where each choice finds its random bits. The lowest are those of the allowance. */
enum { KIND_SHIFT = 24, LINK_SHIFT = 27, SIDE_SHIFT = 48, SIDE_BITS = 16 };

/* With a cell beside the node's own, or beside that of one of its neighbours. */
static bool propose(const swapper *s, uint32_t node, uint64_t bits, move *m)
{
    tpk_board *board = &s->map->board;
    const tpk_land *land = s->map->land;
    const uint32_t own = s->map->cell_of[node];
    TPK_ASSERT(board->cell[own].member == node && tpk_degree_of(land, node) > 0);
    const move_kind kind = MOVE_KINDS[(bits >> KIND_SHIFT) % TPK_LENGTH_OF(MOVE_KINDS)];
    const size_t side = (size_t)((bits >> SIDE_SHIFT) * board->around >> SIDE_BITS);
    const size_t link =
        land->linked.first[node] + (uint16_t)(bits >> LINK_SHIFT) % tpk_degree_of(land, node);
    const uint32_t from =
        kind == SWAP_BESIDE_NEIGHBOUR ? s->map->cell_of[land->linked.other[link]] : own;
    const uint32_t other = tpk_around(board, from, side);
    *m = (move){.cell = {other, own}, .length = 2};
    if (other == own || !other)
        return false;
    if (kind == SWAP_BESIDE_NEIGHBOUR || kind == SWAP)
        return true;
    if (board->cell[other].owner == TPK_SEA) {
        const size_t inland = (side + board->around / 2) % board->around;
        return extend_to_coast(board, m, inland - inland % board->side_step, tpk_hash(bits));
    }
    if (kind == SWAP_OR_SHIFT_CHAIN)
        return true;
    const size_t beside = (side + (kind == TURN_LEFT ? 1 : board->around - 1)) % board->around;
    m->cell[m->length++] = tpk_around(board, own, beside);
    return board->cell[m->cell[2]].owner != TPK_SEA;
}

static size_t sweep(void *state, uint64_t *key, double phase, double temperature)
{
    (void)phase;
    swapper *s = state;
    const size_t count = s->map->land->count;
    s->outline.centre = mean_point(s->place, count);
    for (uint32_t node = 0; node < count && !s->map->board.arena->failed; node++) {
        const uint64_t bits = tpk_hash((*key)++);
        move m;
        if (propose(s, node, bits, &m))
            try_move(s, &m, temperature * tpk_random_exponential(bits));
    }
    return count;
}

double tpk_anneal_swaps(tpk_tile_map *map, tpk_annealing run)
{
    const tpk_land *land = map->land;
    swapper s = {.map = map,
                 .outline = {.guide = &land->outline,
                             .size = tpk_size_of_tiles(map->board.tile, (double)land->count)},
                 .place = TPK_NEW(map->board.arena, vec2, land->count)};
    if (!s.place)
        return HUGE_VAL;
    for (size_t i = 0; i < land->count; i++)
        s.place[i] = map->board.cell[map->cell_of[i]].centre;
    tpk_anneal(run, sweep, &s, map->board.arena);
    double sum = 0;
    for (uint32_t i = 0; i < land->count; i++)
        sum += node_energy(&s, i, NULL, 0) / 2 + coast_energy(&s, map->cell_of[i]) +
               OUTSIDE_OUTLINE * guide_energy(&s.outline, s.place[i]);
    return sum;
}
