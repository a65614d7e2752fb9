/* The moves of a tile map: two nodes swap, three turn round, one takes an empty cell, a chain is
 * pushed into the sea, or a whole land shifts. No move may break a part or a land. */
#include "tile_map.h"

enum { LONGEST_CHAIN = 7 };
enum { MOST_LINKS_WEIGHED = 128 }; /* a hub with more stays where it is */
enum { MOST_SEARCHED = 200 };      /* cells, to show that a land is still whole */
enum { LARGEST_SHIFTED_LAND = 300 };
static const double MOST_SIDE_GAIN =
    5; /* that a move can bring; if its links cost more, it is not weighed */

/* So many of the map's `node` go to its cells `to`. Those are sea, or left by others of them. */
typedef struct move {
    size_t count;
    bool moves_coast, is_shift;
} move;

static void add_step(const tpk_tile_map *map, move *m, uint32_t node, uint32_t to)
{
    const tpk_side_costs *sides = map->terms->sides;
    const uint32_t held = map->board.owner[to];
    m->moves_coast |= held == TPK_SEA || sides[held].land != sides[node].land;
    map->node[m->count] = node;
    map->to[m->count++] = to;
}

/* Afterwards `to` has the cells that the nodes came from, so doing it twice undoes it. */
static void exchange_cells(const tpk_tile_map *map, move m)
{
    for (size_t k = 0; k < m.count; k++)
        map->board.owner[map->cell_of[map->node[k]]] = TPK_SEA;
    for (size_t k = 0; k < m.count; k++) {
        const uint32_t node = map->node[k], from = map->cell_of[node];
        map->board.owner[map->to[k]] = node;
        map->cell_of[node] = map->to[k];
        map->to[k] = from;
    }
}

/* ---- Weighing ---- */

static void put_in_place(const tpk_tile_map *map, move m)
{
    for (size_t k = 0; k < m.count; k++)
        map->place[map->node[k]] = narrow(tpk_centre_of(&map->board, map->cell_of[map->node[k]]));
}

/* Leaves the nodes' places moved. */
static double cost_of_links(const tpk_tile_map *map, move m)
{
    double cost = 0;
    for (size_t k = 0; k < m.count; k++) {
        const vec2f to = narrow(tpk_centre_of(&map->board, map->to[k]));
        cost += tpk_cost_of_moving(&map->terms->springs, map->place, map->node[k], to);
        map->place[map->node[k]] = to;
    }
    return cost;
}

static size_t list_cell(const tpk_tile_map *map, size_t count, uint32_t cell)
{
    map->cells[count] = cell;
    return count + tpk_visit(&map->board, cell);
}

/* Those whose sides may cost something else after the move. */
static size_t list_affected_cells(tpk_tile_map *map, move m)
{
    tpk_board *board = &map->board;
    size_t count = 0;
    board->visits++;
    for (size_t k = 0; k < 2 * m.count; k++) {
        const uint32_t cell = k % 2 ? map->to[k / 2] : map->cell_of[map->node[k / 2]];
        count = list_cell(map, count, cell);
        for (size_t side = 0; m.moves_coast && side < board->around; side += board->side_step)
            count = list_cell(map, count, cell + board->step[side]);
    }
    return count;
}

static double affected_energy(const tpk_tile_map *map, move m, size_t cells)
{
    double sum = 0;
    for (size_t k = 0; k < cells; k++)
        sum += tpk_energy_of_cell(map, map->cells[k]);
    for (size_t k = 0; m.moves_coast && !m.is_shift && k < m.count; k++) {
        const uint32_t node = map->node[k];
        sum += tpk_energy_of_outline(map, node,
                                     narrow(tpk_centre_of(&map->board, map->cell_of[node])));
    }
    return sum;
}

/* ---- Keeping parts and lands whole ---- */

static uint32_t label_at(const tpk_tile_map *map, uint32_t cell, bool of_parts)
{
    const uint32_t owner = map->board.owner[cell];
    if (!tpk_is_land(owner))
        return TPK_NO_NODE;
    return of_parts ? map->terms->graph->node[owner].part : map->terms->sides[owner].land;
}

/* Whether a flood over one label from the first of some cells soon reaches the others. They stand
 * at the front of the map's list, and the last search has visited them and no others. */
static bool are_connected(tpk_tile_map *map, size_t ends, uint32_t label, bool of_parts)
{
    tpk_board *board = &map->board;
    const uint32_t marks_an_end = board->visits++;
    size_t count = list_cell(map, 0, map->cells[0]);
    ends--;
    for (size_t at = 0; at < count && count < MOST_SEARCHED && ends > 0; at++)
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = map->cells[at] + board->step[k];
            if (label_at(map, next, of_parts) != label)
                continue;
            ends -= board->visit[next] == marks_an_end;
            count = list_cell(map, count, next);
        }
    return ends == 0;
}

/* After the move: the cells that a label has moved to, and its own beside those that it has lost,
 * must hang together. */
static bool stays_whole(tpk_tile_map *map, move m, uint32_t label, bool of_parts)
{
    tpk_board *board = &map->board;
    size_t ends = 0;
    bool has_lost = false;
    board->visits++;
    for (size_t k = 0; k < m.count; k++) {
        const uint32_t cell = map->cell_of[map->node[k]], left = map->to[k];
        if (label_at(map, cell, of_parts) != label)
            continue;
        ends = list_cell(map, ends, cell);
        if (label_at(map, left, of_parts) == label)
            continue;
        has_lost = true;
        TPK_EACH_SIDE (side, board)
            if (label_at(map, left + board->step[side], of_parts) == label)
                ends = list_cell(map, ends, left + board->step[side]);
    }
    return !has_lost || are_connected(map, ends, label, of_parts);
}

static bool keeps_all_whole(tpk_tile_map *map, move m)
{
    const tpk_tile_graph *graph = map->terms->graph;
    const tpk_tile_node *before = NULL;
    for (size_t k = 0; k < m.count && !m.is_shift; before = &graph->node[map->node[k++]]) {
        const tpk_tile_node *node = &graph->node[map->node[k]];
        const bool is_divided =
            tpk_members_in(&graph->parts, node->part) < tpk_members_in(&graph->lands, node->land);
        if (is_divided && (!before || before->part != node->part) &&
            !stays_whole(map, m, node->part, true))
            return false;
        if (m.moves_coast && (!before || before->land != node->land) &&
            !stays_whole(map, m, node->land, false))
            return false;
    }
    return true;
}

/* After the move. Only nodes that face water on the map may enclose some. */
static bool makes_false_lake(const tpk_tile_map *map, move m)
{
    const tpk_board *board = &map->board;
    for (size_t k = 0; m.moves_coast && k < m.count; k++) {
        if (map->terms->graph->node[map->node[k]].nearest_land < HUGE_VAL)
            continue;
        if (board->owner[map->to[k]] == TPK_SEA && !tpk_borders_on(board, map->to[k], TPK_SEA))
            return true;
        if (k == 0 && !m.is_shift && tpk_divides(board, map->cell_of[*map->node], TPK_SEA))
            return true;
    }
    return false;
}

static void try_move(tpk_tile_map *map, move m, double allowance)
{
    for (size_t k = 0; k < m.count; k++)
        if (tpk_degree_of(map->terms->graph, map->node[k]) > MOST_LINKS_WEIGHED)
            return;
    allowance -= cost_of_links(map, m);
    if (allowance > -MOST_SIDE_GAIN) {
        const size_t cells = list_affected_cells(map, m);
        allowance += affected_energy(map, m, cells);
        exchange_cells(map, m);
        if (affected_energy(map, m, cells) < allowance && !makes_false_lake(map, m) &&
            keeps_all_whole(map, m))
            return;
        exchange_cells(map, m);
    }
    put_in_place(map, m);
}

/* ---- Proposing. Each returns a move of no nodes if it finds none. ---- */

/* The node takes the cell, and whatever is there takes the node's. */
static move swap_with(const tpk_tile_map *map, uint32_t node, uint32_t cell)
{
    const uint32_t other = map->board.owner[cell];
    move m = {0};
    if (other == node || other == TPK_RIM)
        return m;
    add_step(map, &m, node, cell);
    if (other != TPK_SEA)
        add_step(map, &m, other, map->cell_of[node]);
    return m;
}

/* To where one of the node's links would have it, or a cell beside that. */
static move follow_link(const tpk_tile_map *map, uint32_t node, size_t side, uint64_t bits)
{
    const tpk_tile_graph *graph = map->terms->graph;
    if (!tpk_degree_of(graph, node))
        return (move){0};
    const tpk_tile_link *link =
        &graph->link[graph->first_link[node] + (uint16_t)bits % tpk_degree_of(graph, node)];
    const vec2 beside = subtract(widen(map->place[link->other]), link->bearing);
    const uint32_t from = link->kind == TPK_OVER_BORDER ? map->cell_of[link->other]
                                                        : tpk_cell_near(&map->board, beside);
    return swap_with(map, node, from + map->board.step[side]);
}

static move turn_three(const tpk_tile_map *map, uint32_t node, size_t side, size_t next_side)
{
    const tpk_board *board = &map->board;
    const uint32_t own = map->cell_of[node];
    const uint32_t cell[] = {own, own + board->step[side], own + board->step[next_side], own};
    move m = {0};
    for (size_t k = 0; k + 1 < TPK_LENGTH_OF(cell); k++) {
        if (!tpk_is_land(board->owner[cell[k + 1]]))
            return (move){0};
        add_step(map, &m, board->owner[cell[k]], cell[k + 1]);
    }
    return m;
}

/* The node steps into the sea, and others follow it by a path that turns little, until that meets
 * the sea again. Each step takes two random bits for whether it may end, and two for its turn. */
static move pull_chain(const tpk_tile_map *map, uint32_t node, size_t seawards, uint64_t bits)
{
    enum { CHOICES = 4, TURNS = 3 };
    const tpk_board *board = &map->board;
    size_t side =
        (seawards + board->around / 2) % board->around / board->side_step * board->side_step;
    move m = swap_with(map, node, map->cell_of[node] + board->step[seawards]);
    for (; m.count && m.count < LONGEST_CHAIN; bits /= (uint64_t)CHOICES * CHOICES) {
        const uint32_t last = map->cell_of[map->node[m.count - 1]];
        if (bits % CHOICES == 0 && tpk_borders_on(board, last, TPK_SEA))
            return m;
        const size_t turn = (size_t)(bits / CHOICES % CHOICES) % TURNS; /* 1 goes straight on */
        side = (side + board->around + turn * board->side_step - board->side_step) % board->around;
        const uint32_t next = board->owner[last + board->step[side]];
        if (!tpk_is_land(next))
            return m;
        for (size_t k = 0; k < m.count; k++)
            if (map->node[k] == next)
                return (move){0};
        add_step(map, &m, next, last);
    }
    return m;
}

static move shift_land(const tpk_tile_map *map, size_t land, size_t side)
{
    const tpk_division *lands = &map->terms->graph->lands;
    move m = {.is_shift = true};
    for (size_t k = lands->first[land]; k < lands->first[land + 1]; k++) {
        const uint32_t to = map->cell_of[lands->member[k]] + map->board.step[side],
                       held = map->board.owner[to];
        if (held == TPK_RIM || (held != TPK_SEA && map->terms->sides[held].land != land))
            return (move){0};
        add_step(map, &m, lands->member[k], to);
    }
    return m;
}

typedef enum move_kind {
    FOLLOW_LINK,
    SWAP,
    SWAP_OR_PULL, /* the latter if the other cell is sea */
    TURN_LEFT,    /* these two pull a chain too in that case */
    TURN_RIGHT
} move_kind;

static const move_kind MOVE_KINDS[] = {FOLLOW_LINK,  FOLLOW_LINK,  SWAP,      SWAP_OR_PULL,
                                       SWAP_OR_PULL, SWAP_OR_PULL, TURN_LEFT, TURN_RIGHT};

/* Where each choice finds its random bits. The lowest are those of the allowance. */
enum { KIND_SHIFT = 24, LINK_SHIFT = 27, SIDE_SHIFT = 48, SIDE_BITS = 16 };

static size_t random_direction(const tpk_board *board, uint64_t bits)
{
    return (size_t)((bits >> SIDE_SHIFT) * board->around >> SIDE_BITS);
}

static move propose(const tpk_tile_map *map, uint32_t node, uint64_t bits)
{
    const tpk_board *board = &map->board;
    TPK_ASSERT(board->owner[map->cell_of[node]] == node);
    const move_kind kind = MOVE_KINDS[(bits >> KIND_SHIFT) % TPK_LENGTH_OF(MOVE_KINDS)];
    const size_t side = random_direction(board, bits);
    const uint32_t beside = map->cell_of[node] + board->step[side];
    if (kind == FOLLOW_LINK)
        return follow_link(map, node, side, bits >> LINK_SHIFT);
    if (kind != SWAP && board->owner[beside] == TPK_SEA)
        return pull_chain(map, node, side, tpk_hash(bits));
    if (kind == SWAP || kind == SWAP_OR_PULL)
        return swap_with(map, node, beside);
    return turn_three(map, node, side,
                      (side + (kind == TURN_LEFT ? 1 : board->around - 1)) % board->around);
}

void tpk_sweep_tile_map(void *state, uint64_t *key, double phase, double temperature)
{
    enum { SWEEPS_PER_SHIFT = 4 };
    (void)phase;
    tpk_tile_map *map = state;
    const tpk_tile_graph *graph = map->terms->graph;
    tpk_centre_outlines(map);
    for (uint32_t node = 0; node < graph->count; node++) {
        const uint64_t bits = tpk_hash((*key)++);
        const move m = propose(map, node, bits);
        if (m.count)
            try_move(map, m, temperature * tpk_random_exponential(bits));
    }
    for (size_t land = 0; graph->lands.count > 1 && land < graph->lands.count; land++) {
        const uint64_t bits = tpk_hash((*key)++);
        const size_t size = tpk_members_in(&graph->lands, land);
        if (size > 1 && size <= LARGEST_SHIFTED_LAND &&
            (bits >> KIND_SHIFT) % SWEEPS_PER_SHIFT == 0)
            try_move(map, shift_land(map, land, random_direction(&map->board, bits)),
                     temperature * tpk_random_exponential(bits));
    }
}
