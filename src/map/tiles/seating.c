/* Nodes and cells are halved along the same line, again and again, until one of each is left. That
 * shears the map where the two differ in density. So the moves are smoothed over the links, the
 * targets follow them, and it is done again along other lines. */
#include "base/order.h"
#include "start.h"

static const double ROUNDS = 8;
static const double SMOOTHINGS = 12;
static const vec2 TURN_PER_ROUND = {0.8, 0.6};

static void pair_up(tpk_site *nodes, tpk_site *cells, size_t count)
{
    while (count > 1) {
        const size_t axis = longer_axis(tpk_site_bounds(cells, count)), half = count / 2;
        tpk_select(nodes, count, half, axis);
        tpk_select(cells, count, half, axis);
        pair_up(nodes, cells, half);
        nodes += half;
        cells += half;
        count -= half;
    }
}

typedef struct seating {
    const tpk_tile_graph *graph;
    const tpk_board *board;
    uint32_t *cell_of;
    uint32_t *cell; /* parallel to the members of the parts, as are the next two */
    tpk_site *nodes, *cells;
    vec2 *move, *smoothed;
} seating;

static tpk_site turned_site(vec2 p, vec2 axis, size_t index)
{
    return site_at((vec2){dot(axis, p), cross(axis, p)}, index);
}

static void seat_once(const seating *s, const vec2 *target, vec2 axis)
{
    const tpk_division *parts = &s->graph->parts;
    for (size_t k = 0; k < s->graph->count; k++) {
        s->nodes[k] = turned_site(target[parts->member[k]], axis, parts->member[k]);
        s->cells[k] = turned_site(tpk_centre_of(s->board, s->cell[k]), axis, s->cell[k]);
    }
    for (size_t part = 0; part < parts->count; part++)
        pair_up(s->nodes + parts->first[part], s->cells + parts->first[part],
                tpk_members_in(parts, part));
    for (size_t k = 0; k < s->graph->count; k++)
        s->cell_of[s->nodes[k].index] = s->cells[k].index;
}

static void follow_moves(seating *s, vec2 *target, size_t smoothings)
{
    const tpk_tile_graph *graph = s->graph;
    for (size_t i = 0; i < graph->count; i++)
        s->move[i] = subtract(tpk_centre_of(s->board, s->cell_of[i]), target[i]);
    for (size_t pass = 0; pass < smoothings; pass++) {
        for (uint32_t i = 0; i < graph->count; i++) {
            vec2 sum = s->move[i];
            double terms = 1;
            TPK_EACH_LINK (k, graph, i)
                if (graph->link[k].kind == TPK_OVER_BORDER) {
                    sum = add(sum, s->move[graph->link[k].other]);
                    terms++;
                }
            s->smoothed[i] = scale(sum, 1 / terms);
        }
        vec2 *done = s->smoothed;
        s->smoothed = s->move;
        s->move = done;
    }
    for (size_t i = 0; i < graph->count; i++)
        target[i] = add(target[i], s->move[i]);
}

void tpk_seat_nodes(const tpk_tile_graph *graph, vec2 *target, const tpk_board *board,
                    uint32_t *cell_of, tpk_arena *arena)
{
    const size_t count = graph->count;
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    seating s = {.graph = graph,
                 .board = board,
                 .cell_of = cell_of,
                 .cell = TPK_NEW(&scratch, uint32_t, count),
                 .nodes = TPK_NEW(&scratch, tpk_site, count),
                 .cells = TPK_NEW(&scratch, tpk_site, count),
                 .move = TPK_NEW(&scratch, vec2, count),
                 .smoothed = TPK_NEW(&scratch, vec2, count)};
    size_t *filled =
        tpk_arena_copy(&scratch, graph->parts.first, graph->parts.count, sizeof *filled);
    if (!scratch.failed) {
        for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++)
            if (tpk_is_land(board->owner[cell]))
                s.cell[filled[board->owner[cell]]++] = cell;
        vec2 axis = {1, 0};
        for (size_t left = (size_t)ROUNDS; left > 0; left--) {
            seat_once(&s, target, axis);
            follow_moves(&s, target, 1 + (size_t)(SMOOTHINGS * square((double)left / ROUNDS)));
            axis = (vec2){dot(axis, TURN_PER_ROUND), cross(TURN_PER_ROUND, axis)};
        }
        seat_once(&s, target, (vec2){1, 0});
        for (uint32_t node = 0; node < count; node++)
            board->owner[cell_of[node]] = node;
    }
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}
