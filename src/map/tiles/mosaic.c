/* Pieces grow from a sketch on a coarse grid, where a piece has a few cells and can travel
 * far. Annealing then gives cells from one piece to the next. The grid is doubled, and annealed
 * again more briefly, until it has the tiles that are wanted. */
#include "mosaic.h"

#include "sketch.h"

static const double COARSE_CELLS = 24; /* the most for a mean piece, on the first grid */

static const double FIRST_TEMPERATURE = 1.3, LAST_TEMPERATURE = 0.12;
static const double FINE_TEMPERATURE = 0.6; /* on the later grids */

/* Of the square of a count's error */
static const double FIRST_STIFFNESS = 0.25, LAST_STIFFNESS = 1;

static const double PRICE_STEP = 0.02;     /* in a sweep, for each cell too many */
static const double MOST_PRICED_ERROR = 2; /* in cells */

static const double WORK_BUDGET = 3e6; /* cells to sweep on the first grids of a map */
static const double LEAST_SWEEPS = 200, MOST_SWEEPS = 2500;
enum { FINE_SWEEPS = 300 };
static const double MOST_ATTEMPTS = 4;
static const double SWEEPS_PER_ATTEMPT =
    5000;                                   /* that the budget must allow; more tries gain little */
static const double SWEEPS_PER_PIECE = 150; /* a few pieces need no more */

bool tpk_mosaic_init(tpk_mosaic *mosaic, const tpk_land *land, const tpk_guide *guides,
                     tpk_arena *arena)
{
    *mosaic = (tpk_mosaic){.land = land,
                           .board.arena = arena,
                           .piece = TPK_NEW(arena, tpk_piece, land->count),
                           .seam = TPK_NEW(arena, tpk_seam, land->linked.first[land->count]),
                           .is_backbone = tpk_find_backbone(land, arena),
                           .outline.guide = &land->outline};
    for (size_t i = 0; mosaic->piece && i < land->count; i++)
        mosaic->piece[i] = (tpk_piece){.wanted = land->node[i].tiles, .guide.guide = &guides[i]};
    return !arena->failed;
}

/* ---- Grids ---- */

/* Each cell of this level is 4^level tiles. Returns the number of cells. */
static double want_for_level(tpk_mosaic *m, int level)
{
    double cells = 0;
    for (size_t i = 0; i < m->land->count; i++) {
        m->piece[i].wanted = (uint32_t)greater(round(ldexp(m->land->node[i].tiles, -2 * level)), 1);
        cells += m->piece[i].wanted;
    }
    return cells;
}

static void put_owner(tpk_board *board, int32_t column, int32_t row, uint32_t owner)
{
    const uint32_t cell = tpk_cell_at(board, (tpk_address){column, row});
    if (cell)
        board->cell[cell].owner = owner;
}

/* The caller copies the cells from the old board, which this returns, to a new one. */
static tpk_board take_board(tpk_mosaic *mosaic)
{
    const tpk_board old = mosaic->board;
    mosaic->board = tpk_new_board(old.tile, old.arena);
    return old;
}

static void end_copying(tpk_mosaic *mosaic, tpk_board *old)
{
    tpk_release_board(old);
    if (!mosaic->board.arena->failed)
        tpk_recount_mosaic(mosaic);
}

/* Each cell becomes four. */
static void double_grid(tpk_mosaic *mosaic)
{
    tpk_board old = take_board(mosaic);
    for (const tpk_cell *c = old.cell + 1; c < old.cell + old.cell_count; c++)
        for (int32_t row = 0; c->owner != TPK_SEA && row < 2; row++)
            for (int32_t column = 0; column < 2; column++)
                put_owner(&mosaic->board, 2 * c->address.column + column, 2 * c->address.row + row,
                          c->owner);
    end_copying(mosaic, &old);
}

void tpk_repeat_column(tpk_mosaic *mosaic, int32_t column)
{
    tpk_board old = take_board(mosaic);
    for (const tpk_cell *c = old.cell + 1; c < old.cell + old.cell_count; c++) {
        if (c->owner == TPK_SEA)
            continue;
        if (c->address.column <= column)
            put_owner(&mosaic->board, c->address.column, c->address.row, c->owner);
        if (c->address.column >= column)
            put_owner(&mosaic->board, c->address.column + 1, c->address.row, c->owner);
    }
    end_copying(mosaic, &old);
}

/* ---- Annealing ---- */

static void try_giving(tpk_mosaic *m, uint32_t cell, uint32_t to, double allowance)
{
    const uint32_t from = m->board.cell[cell].owner;
    if ((from == TPK_SEA || m->piece[from].count > 1) && tpk_may_give(&m->board, cell, to) &&
        !tpk_would_swallow(m, cell, to) && tpk_cost_of_giving(m, cell, to, allowance) < allowance &&
        !m->board.arena->failed)
        tpk_give_cell(m, cell, to);
}

/* Each cell of land tries to pass to the owner beside it, or on the coast to take the sea's cell.
 */
static size_t sweep(void *state, uint64_t *key, double phase, double temperature)
{
    tpk_mosaic *m = state;
    tpk_board *board = &m->board;
    m->count_stiffness =
        FIRST_STIFFNESS + (LAST_STIFFNESS - FIRST_STIFFNESS) * square(square(phase));
    for (tpk_piece *p = m->piece; p < m->piece + m->land->count; p++)
        p->price +=
            PRICE_STEP * clamp((double)p->count - p->wanted, -MOST_PRICED_ERROR, MOST_PRICED_ERROR);
    tpk_centre_guides(m);
    const size_t cells = board->cell_count;
    for (uint32_t cell = 1; cell < cells && !board->arena->failed; cell++) {
        const uint32_t owner = board->cell[cell].owner;
        const uint64_t bits = tpk_hash((*key)++);
        const size_t side = tpk_random_side(board, bits >> 32);
        /* The sea makes no cells, or it would spread without end. */
        const uint32_t next =
            owner == TPK_SEA ? board->cell[cell].around[side] : tpk_around(board, cell, side);
        const uint32_t to = board->cell[next].owner;
        if (to != owner)
            try_giving(m, cell, to, temperature * tpk_random_exponential(bits));
        /* Asking makes the cells round a new cell of the coast. */
        if (to == TPK_SEA && owner != TPK_SEA && !board->cell[next].around[0])
            tpk_borders_on(board, next, owner);
    }
    return cells;
}

static int coarsest_level(const tpk_land *land)
{
    int level = 0;
    while (ldexp((double)land->tiles, -2 * level) > COARSE_CELLS * (double)land->count)
        level++;
    return level;
}

/* Leaves the best of some attempts on the board. */
static void anneal_coarsely(tpk_mosaic *m, int level, double share, const tpk_land_work *work)
{
    const double cells = want_for_level(m, level);
    const double affordable =
        WORK_BUDGET / (cells * (double)work->map_tiles / (double)m->land->tiles);
    const double sweeps = clamp(lesser(affordable, SWEEPS_PER_PIECE * (double)m->land->count),
                                LEAST_SWEEPS, MOST_SWEEPS);
    const uint32_t attempts = (uint32_t)clamp(affordable / SWEEPS_PER_ATTEMPT, 1, MOST_ATTEMPTS);
    const tpk_sketch sketch = tpk_sketch_mosaic(m, work);
    tpk_board best = {.arena = work->arena};
    double least = HUGE_VAL;
    for (uint32_t attempt = 0; attempt < attempts && !work->arena->failed; attempt++) {
        const vec2 offset = scale(tpk_random_point((uint32_t)work->seed, attempt, 0), 0.5);
        tpk_grow_pieces(m, &sketch, sqrt(cells / (double)m->land->tiles), offset, work);
        if (work->arena->failed)
            return;
        tpk_recount_mosaic(m);
        const tpk_annealing run = {.key = tpk_hash(work->seed + attempt),
                                   .progress = work->progress,
                                   .share = share / attempts,
                                   .sweeps = (size_t)sweeps,
                                   .first_temperature = FIRST_TEMPERATURE,
                                   .last_temperature = LAST_TEMPERATURE};
        tpk_anneal(run, sweep, m, work->arena);
        if (work->progress->is_cancelled || work->arena->failed)
            return;
        tpk_balance_mosaic(m);
        const double energy = work->arena->failed ? HUGE_VAL : tpk_mosaic_energy(m);
        tpk_board worse = energy < least ? best : m->board;
        best = energy < least ? m->board : best;
        least = lesser(least, energy);
        tpk_release_board(&worse);
    }
    m->board = best;
    if (!work->arena->failed)
        tpk_recount_mosaic(m);
}

void tpk_make_mosaic(tpk_mosaic *mosaic, const tpk_land_work *work)
{
    const int levels = coarsest_level(mosaic->land);
    const double share = (double)mosaic->land->tiles / (double)work->map_tiles / (levels + 1);
    anneal_coarsely(mosaic, levels, share, work);
    for (int level = levels - 1; level >= 0; level--) {
        if (work->progress->is_cancelled || work->arena->failed)
            return;
        want_for_level(mosaic, level);
        double_grid(mosaic);
        const tpk_annealing run = {.key = tpk_hash(work->seed ^ (uint64_t)level),
                                   .progress = work->progress,
                                   .share = share,
                                   .sweeps = FINE_SWEEPS,
                                   .first_temperature = FINE_TEMPERATURE,
                                   .last_temperature = LAST_TEMPERATURE};
        tpk_anneal(run, sweep, mosaic, work->arena);
    }
    if (levels && !work->progress->is_cancelled && !work->arena->failed)
        tpk_balance_mosaic(mosaic);
}
