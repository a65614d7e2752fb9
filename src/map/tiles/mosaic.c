/* Pieces grow on a coarse grid, where a piece has a few cells and can travel far. Annealing then
 * gives cells from one piece to the next. The grid is doubled, and annealed again more briefly,
 * until it has the tiles that are wanted. */
#include "mosaic.h"

#include "balance.h"
#include "start.h"

static const double COARSE_CELLS = 24; /* the most for a mean piece, on the first grid */

static const double FIRST_TEMPERATURE = 2.1;
static const double LAST_TEMPERATURE = 0.12;
static const double FINE_TEMPERATURE = 0.6; /* on the later grids, and for a later frame */

/* Of the square of a count's error */
static const double FIRST_STIFFNESS = 0.25;
static const double LAST_STIFFNESS = 4;

static const double PRICE_STEP = 0.2;      /* in a sweep, for each cell too many */
static const double MOST_PRICED_ERROR = 2; /* in cells */

/* On the first grid, of all attempts together. Small lands have few arrangements, and need fewer.
 */
static const double SWEEPS_PER_LAND_PIECE = 140, MOST_SWEEPS = 3200, LEAST_SWEEPS = 200;
static const double MOST_MOVES = 3e6;

static const double DISORDER = 100; /* of a handover that breaks the order; it is the last resort */
static const double FINE_MARGIN = 8; /* cells of sea round the land, on a doubled grid */
enum { FINE_SWEEPS = 300, MOST_REPAIRS = 2, SWEEPS_PER_DRIFT = 4, SWEEPS_PER_SURVEY = 16 };
static const double SHARE_OF_WORK = 0.9;

/* A region whose area grows more than this is made rounder. Few know the shape of a city, and a
 * long one would spoil that of its land. */
static const double CITY_GROWTH = 8, MOST_ROUNDING = 0.7;

tpk_guide *tpk_make_piece_guides(const tpk_tile_graph *graph, tpk_arena *arena)
{
    tpk_guide *guides = TPK_NEW(arena, tpk_guide, graph->count);
    double area = 0;
    for (size_t i = 0; i < graph->count; i++)
        area += graph->node[i].area;
    for (size_t i = 0; guides && i < graph->count; i++) {
        const tpk_tile_node *node = &graph->node[i];
        guides[i] = tpk_make_guide(graph->regions, &node->region, 1, node->tiles, arena);
        const double growth =
            node->area > 0 ? node->tiles / (double)graph->tiles * area / node->area : 1;
        if (growth > CITY_GROWTH)
            tpk_round_guide(&guides[i], lesser(1 - sqrt(CITY_GROWTH / growth), MOST_ROUNDING));
    }
    return arena->failed ? NULL : guides;
}

/* ---- Moves ---- */

static bool is_on_a_border(const tpk_board *board, uint32_t cell)
{
    TPK_EACH_SIDE (k, board)
        if (tpk_owner_beside(board, cell, k) != board->owner[cell])
            return true;
    return false;
}

static void try_giving(tpk_mosaic *m, uint32_t cell, uint32_t to, double allowance)
{
    const uint32_t from = m->board.owner[cell];
    if ((from == TPK_SEA || m->piece[from].count > 1) && tpk_may_give(&m->board, cell, to) &&
        tpk_cost_of_giving(m, cell, to, allowance) < allowance && tpk_keeps_order(m, cell, to))
        tpk_give_cell(m, cell, to);
}

/* Each cell of the frontier tries to pass to an owner beside it. */
static void sweep(void *state, uint64_t *key, double phase, double temperature)
{
    tpk_mosaic *m = state;
    const tpk_board *board = &m->board;
    m->count_stiffness =
        FIRST_STIFFNESS + (LAST_STIFFNESS - FIRST_STIFFNESS) * square(square(phase));
    for (size_t i = 0; i < m->graph->count; i++)
        m->piece[i].price += PRICE_STEP * clamp((double)m->piece[i].count - m->wanted[i],
                                                -MOST_PRICED_ERROR, MOST_PRICED_ERROR);
    if (!m->earlier && tpk_hash((*key)++) % SWEEPS_PER_DRIFT == 0)
        tpk_drift_lands(m, key, temperature);
    if (tpk_hash((*key)++) % SWEEPS_PER_SURVEY == 0)
        tpk_find_bridges(m);
    tpk_centre_guides(m);
    for (size_t k = 0; k < m->frontier_count; k++) {
        const uint32_t cell = m->frontier[k];
        const uint64_t bits = tpk_hash((*key)++);
        const uint32_t to = tpk_owner_beside(board, cell, tpk_random_side(board, bits >> 32));
        if (to != board->owner[cell]) {
            try_giving(m, cell, to, temperature * tpk_random_exponential(bits));
        } else if (!is_on_a_border(board, cell)) {
            m->is_on_frontier[cell] = false;
            m->frontier[k] = m->frontier[--m->frontier_count];
        }
    }
}

static double cost_of_handover(void *state, uint32_t cell, uint32_t to)
{
    tpk_mosaic *m = state;
    return tpk_cost_of_giving(m, cell, to, HUGE_VAL) +
           (tpk_keeps_order(m, cell, to) ? 0 : DISORDER);
}

static void hand_over(void *state, uint32_t cell, uint32_t to) { tpk_give_cell(state, cell, to); }

static void make_counts_exact(tpk_mosaic *m, tpk_arena *arena)
{
    m->count_stiffness = 0;
    for (size_t i = 0; i < m->graph->count; i++)
        m->piece[i].price = 0;
    tpk_balance((tpk_balancing){.board = &m->board,
                                .owners = m->graph->count,
                                .wanted = m->wanted,
                                .cost = cost_of_handover,
                                .give = hand_over,
                                .state = m},
                arena);
}

/* ---- Grids ---- */

/* Each cell of this level is 4^level tiles. Returns the number of cells. */
static double want_for_level(const tpk_tile_graph *graph, int level, uint32_t *wanted)
{
    double cells = 0;
    for (size_t i = 0; i < graph->count; i++) {
        wanted[i] = (uint32_t)greater(round(ldexp(graph->node[i].tiles, -2 * level)), 1);
        cells += wanted[i];
    }
    return cells;
}

static int coarsest_level(const tpk_tile_graph *graph)
{
    int level = 0;
    while (ldexp((double)graph->tiles, -2 * level) > COARSE_CELLS * (double)graph->count)
        level++;
    return level;
}

/* Each cell becomes four. The new board has little sea round its land. */
static bool double_grid(tpk_mosaic *m, const uint32_t *wanted, tpk_arena *arena)
{
    tpk_board old = m->board, fine;
    box land = empty_box();
    for (uint32_t cell = 0; cell < tpk_cell_count(&old); cell++) {
        const tpk_address at = tpk_address_at(&old, cell);
        if (tpk_is_land(old.owner[cell]))
            land = box_union(land, disc_box((vec2){2.0 * at.column, 2.0 * at.row}, FINE_MARGIN));
    }
    if (!tpk_board_init(&fine, old.tile, land, arena))
        return false;
    for (uint32_t cell = 0; cell < tpk_cell_count(&old); cell++) {
        const tpk_address at = tpk_address_at(&old, cell);
        for (int32_t k = 0; tpk_is_land(old.owner[cell]) && k < 4; k++)
            fine.owner[tpk_cell_at(
                &fine, (tpk_address){2 * at.column + k % 2, 2 * at.row + k / 2})] = old.owner[cell];
    }
    tpk_release_board(&old, arena);
    m->grid_scale *= 2;
    return tpk_set_board(m, fine, wanted, arena);
}

static tpk_annealing plan_annealing(const tpk_tile_graph *graph, double cells)
{
    const double needed = SWEEPS_PER_LAND_PIECE * (double)tpk_most_members(&graph->lands);
    const double sweeps = clamp(lesser(MOST_MOVES / cells, needed), LEAST_SWEEPS, MOST_SWEEPS);
    const size_t attempts = tpk_attempts_for(sweeps);
    return (tpk_annealing){.sweep = sweep,
                           .attempts = attempts,
                           .sweeps = (size_t)sweeps / attempts,
                           .moves_per_sweep = (size_t)cells,
                           .first_temperature = FIRST_TEMPERATURE,
                           .last_temperature = LAST_TEMPERATURE};
}

/* The best of some attempts, or NULL. */
static tpk_mosaic *anneal_coarsely(const tpk_tile_graph *graph, vec2 *centre, int level,
                                   uint32_t *wanted, const tpk_tile_work *work)
{
    tpk_arena *arena = work->arena;
    const double cells = want_for_level(graph, level, wanted);
    const tpk_guide *guides = tpk_make_piece_guides(graph, arena);
    for (size_t i = 0; i < graph->count; i++)
        centre[i] = scale(centre[i], sqrt(cells / (double)graph->tiles));
    tpk_fit_centres(graph, wanted, centre, arena);
    tpk_annealing run = plan_annealing(graph, cells);
    run.share = SHARE_OF_WORK / (level + 1);
    for (uint32_t k = 0; k < run.attempts; k++) {
        const vec2 offset = scale(tpk_random_point((uint32_t)work->seed, k, 0), 0.5);
        for (size_t i = 0; i < graph->count; i++)
            centre[i] = add(centre[i], offset);
        tpk_mosaic *m = run.attempt[k] = tpk_new_mosaic(graph, guides, work);
        tpk_board board;
        if (!m || !tpk_grow_board((tpk_growth){graph, centre, wanted, false}, &board, arena))
            return NULL;
        m->grid_scale = ldexp(1, -level);
        if (!tpk_set_board(m, board, wanted, arena))
            return NULL;
    }
    tpk_anneal(&run, work);
    tpk_mosaic *best = NULL;
    double least = HUGE_VAL;
    for (size_t k = 0; k < run.attempts && tpk_goes_on(work); k++) {
        make_counts_exact(run.attempt[k], arena);
        const double energy = tpk_mosaic_energy(run.attempt[k]);
        best = energy < least ? run.attempt[k] : best;
        least = lesser(least, energy);
    }
    return best;
}

static void polish(tpk_mosaic *m, double share, const tpk_tile_work *work)
{
    const tpk_annealing run = {.sweep = sweep,
                               .attempt = {m},
                               .attempts = 1,
                               .sweeps = FINE_SWEEPS,
                               .moves_per_sweep = m->frontier_count,
                               .first_temperature = FINE_TEMPERATURE,
                               .last_temperature = LAST_TEMPERATURE,
                               .share = share};
    tpk_anneal(&run, work);
}

tpk_board tpk_make_mosaic(const tpk_tile_graph *graph, vec2 *centre, const tpk_tile_work *work)
{
    const int levels = coarsest_level(graph);
    uint32_t *wanted = TPK_NEW(work->arena, uint32_t, graph->count);
    tpk_mosaic *m = wanted ? anneal_coarsely(graph, centre, levels, wanted, work) : NULL;
    for (int level = levels - 1; m && level >= 0 && tpk_goes_on(work); level--) {
        want_for_level(graph, level, wanted);
        if (double_grid(m, wanted, work->arena))
            polish(m, SHARE_OF_WORK / (levels + 1), work);
    }
    if (!m || !tpk_goes_on(work))
        return (tpk_board){0};
    make_counts_exact(m, work->arena);
    const bool cells_are_few = (double)m->frontier_count * FINE_SWEEPS < MOST_MOVES;
    for (int k = 0; k < MOST_REPAIRS && cells_are_few && tpk_goes_on(work) && tpk_find_bridges(m);
         k++) {
        polish(m, 0, work);
        make_counts_exact(m, work->arena);
    }
    return m->board;
}

void tpk_adapt_mosaic(const tpk_tile_graph *graph, const tpk_board *board, bool polishes,
                      const tpk_tile_work *work)
{
    tpk_arena *arena = work->arena;
    uint32_t *wanted = TPK_NEW(arena, uint32_t, graph->count);
    tpk_mosaic *m = tpk_new_mosaic(graph, tpk_make_piece_guides(graph, arena), work);
    if (!m || !wanted)
        return;
    want_for_level(graph, 0, wanted);
    m->earlier = tpk_arena_copy(arena, board->owner, tpk_cell_count(board), sizeof *board->owner);
    if (!tpk_set_board(m, *board, wanted, arena))
        return;
    make_counts_exact(m, arena);
    if (!polishes || !tpk_goes_on(work))
        return;
    polish(m, 1, work);
    make_counts_exact(m, arena);
}
