/* Each attempt grows its own board, from circles that are shifted a little against the grid. A
 * small map has time for several. */
#include "tile_map.h"

#include "balance.h"
#include "start.h"

static const double FIRST_TEMPERATURE = 2.8;
static const double LAST_TEMPERATURE = 0.08;

/* The sweeps of all attempts together. Small lands have few arrangements, and need fewer. */
static const double SWEEPS_PER_LAND_NODE = 200, MOST_SWEEPS = 12000, LEAST_SWEEPS = 400;

/* A map of up to 100 nodes is done at once, and a larger one is worth a short wait. */
static const double SMALL_MAP = 100, SMALL_MAP_MOVES = 6e5, MOST_MOVES = 2.4e6;

static const double SHARE_OF_WORK = 0.9;

/* `ones` and `members` have the cells that each node and each part wants. */
typedef struct starter {
    const tpk_tile_graph *graph;
    const vec2 *centre;
    uint32_t *ones, *members;
    vec2 *target;
} starter;

static bool begin_attempt(tpk_tile_map *map, const starter *s, vec2 offset, tpk_arena *arena)
{
    const tpk_tile_graph *graph = s->graph;
    map->cell_of = TPK_NEW(arena, uint32_t, graph->count);
    map->place = TPK_NEW(arena, vec2f, graph->count);
    map->outline = TPK_NEW(arena, tpk_laid_guide, graph->lands.count);
    map->node = TPK_NEW(arena, uint32_t, graph->count);
    map->to = TPK_NEW(arena, uint32_t, graph->count);
    map->cells = TPK_NEW(arena, uint32_t, 2 * (TPK_MOST_AROUND + 1) * graph->count);
    for (size_t i = 0; i < graph->count; i++)
        s->target[i] = add(s->centre[i], offset);
    const tpk_growth growth = {
        .graph = graph, .centre = s->target, .cells = s->ones, .by_part = true};
    if (arena->failed || !tpk_grow_board(growth, &map->board, arena))
        return false;
    tpk_balance(
        (tpk_balancing){.board = &map->board, .owners = graph->parts.count, .wanted = s->members},
        arena);
    if (!arena->failed)
        tpk_seat_nodes(graph, s->target, &map->board, map->cell_of, arena);
    for (size_t i = 0; i < graph->count && !arena->failed; i++)
        map->place[i] = narrow(tpk_centre_of(&map->board, map->cell_of[i]));
    return !arena->failed;
}

static tpk_annealing plan_annealing(const tpk_tile_graph *graph)
{
    const double count = (double)graph->count;
    const double moves =
        clamp(SMALL_MAP_MOVES * square(count / SMALL_MAP), SMALL_MAP_MOVES, MOST_MOVES);
    const double needed = SWEEPS_PER_LAND_NODE * (double)tpk_most_members(&graph->lands);
    const double sweeps = clamp(lesser(moves / count, needed), LEAST_SWEEPS, MOST_SWEEPS);
    /* On a larger map luck evens out, so longer attempts do better than more of them. */
    const size_t attempts =
        fewer(tpk_attempts_for(sweeps), count > SMALL_MAP ? 2 : TPK_MOST_ATTEMPTS);
    return (tpk_annealing){.sweep = tpk_sweep_tile_map,
                           .attempts = attempts,
                           .sweeps = (size_t)sweeps / attempts,
                           .moves_per_sweep = graph->count,
                           .first_temperature = FIRST_TEMPERATURE,
                           .last_temperature = LAST_TEMPERATURE,
                           .share = SHARE_OF_WORK};
}

tpk_board tpk_make_tile_map(const tpk_tile_graph *graph, vec2 *centre, const tpk_tile_work *work)
{
    tpk_arena *arena = work->arena;
    const starter s = {.graph = graph,
                       .centre = centre,
                       .ones = TPK_NEW(arena, uint32_t, graph->count),
                       .members = TPK_NEW(arena, uint32_t, graph->parts.count),
                       .target = TPK_NEW(arena, vec2, graph->count)};
    tpk_tile_terms terms;
    tpk_board best = {0};
    if (arena->failed || !tpk_tile_terms_init(&terms, graph, work))
        return best;
    for (size_t i = 0; i < graph->count; i++) {
        s.ones[i] = 1;
        s.members[graph->node[i].part]++;
    }
    tpk_fit_centres(graph, s.ones, centre, arena);
    tpk_annealing run = plan_annealing(graph);
    for (uint32_t k = 0; k < run.attempts; k++) {
        /* Blocks of their own, so that threads share no cache line. */
        tpk_tile_map *map = tpk_arena_copy(arena, &(tpk_tile_map){.terms = &terms}, 1, sizeof *map);
        if (!map || !begin_attempt(map, &s,
                                   scale(tpk_random_point((uint32_t)work->seed, k, 0), 0.5), arena))
            return best;
        run.attempt[k] = map;
    }
    tpk_anneal(&run, work);
    double least = HUGE_VAL;
    for (size_t k = 0; k < run.attempts; k++) {
        tpk_tile_map *map = run.attempt[k];
        const double energy = tpk_energy_of_tile_map(map);
        best = energy < least ? map->board : best;
        least = lesser(least, energy);
    }
    return best;
}
