/* Nodes and cells are halved along the same line, again and again, until one of each is left. That
 * shears the map where the two differ in density. So the moves are smoothed over the links, the
 * targets follow them, and it is done again along other lines. */
#include "base/order.h"
#include "tile_map.h"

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
    tpk_tile_map *map;
    size_t *first, *filled; /* of each part's sites */
    tpk_site *nodes, *cells;
    vec2 *move, *smoothed;
} seating;

static tpk_site turned_site(vec2 p, vec2 axis, size_t index)
{
    return site_at((vec2){dot(axis, p), cross(axis, p)}, index);
}

static void seat_once(const seating *s, const vec2 *target, vec2 axis)
{
    tpk_tile_map *map = s->map;
    for (size_t part = 0; part < map->part_count; part++)
        s->filled[part] = s->first[part];
    for (size_t i = 0; i < map->land->count; i++)
        s->nodes[s->filled[map->part_of[i]]++] = turned_site(target[i], axis, i);
    for (size_t cell = 1; cell < map->board.cell_count; cell++) {
        const tpk_cell *c = &map->board.cell[cell];
        if (c->owner == TPK_SEA)
            continue;
        TPK_ASSERT(s->filled[c->owner] > s->first[c->owner]);
        s->cells[--s->filled[c->owner]] = turned_site(c->centre, axis, cell);
    }
    for (size_t part = 0; part < map->part_count; part++)
        pair_up(s->nodes + s->first[part], s->cells + s->first[part],
                s->first[part + 1] - s->first[part]);
    for (size_t k = 0; k < map->land->count; k++) {
        map->cell_of[s->nodes[k].index] = s->cells[k].index;
        map->board.cell[s->cells[k].index].member = s->nodes[k].index;
    }
}

static void follow_moves(seating *s, vec2 *target, size_t smoothings)
{
    const tpk_land *land = s->map->land;
    for (size_t i = 0; i < land->count; i++)
        s->move[i] = subtract(s->map->board.cell[s->map->cell_of[i]].centre, target[i]);
    for (size_t pass = 0; pass < smoothings; pass++) {
        for (uint32_t i = 0; i < land->count; i++) {
            vec2 sum = s->move[i];
            TPK_EACH_LINK (k, land, i)
                sum = add(sum, s->move[land->linked.other[k]]);
            s->smoothed[i] = scale(sum, 1 / (double)(tpk_degree_of(land, i) + 1));
        }
        vec2 *done = s->smoothed;
        s->smoothed = s->move;
        s->move = done;
    }
    for (size_t i = 0; i < land->count; i++)
        target[i] = add(target[i], s->move[i]);
}

void tpk_seat_nodes(tpk_tile_map *map, vec2 *target)
{
    tpk_arena *arena = map->board.arena;
    const size_t count = map->land->count;
    seating s = {.map = map,
                 .first = TPK_NEW(arena, size_t, map->part_count + 1),
                 .filled = TPK_NEW(arena, size_t, map->part_count),
                 .nodes = TPK_NEW(arena, tpk_site, count),
                 .cells = TPK_NEW(arena, tpk_site, count),
                 .move = TPK_NEW(arena, vec2, count),
                 .smoothed = TPK_NEW(arena, vec2, count)};
    if (arena->failed)
        return;
    for (size_t i = 0; i < count; i++)
        s.first[map->part_of[i] + 1]++;
    for (size_t part = 0; part < map->part_count; part++)
        s.first[part + 1] += s.first[part];
    vec2 axis = {1, 0};
    for (size_t left = (size_t)ROUNDS; left > 0; left--) {
        seat_once(&s, target, axis);
        follow_moves(&s, target, 1 + (size_t)(SMOOTHINGS * square((double)left / ROUNDS)));
        axis = (vec2){dot(axis, TURN_PER_ROUND), cross(TURN_PER_ROUND, axis)};
    }
    seat_once(&s, target, (vec2){1, 0});
}
