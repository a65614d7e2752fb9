/* Cell by cell, an island would take long to follow the coast that it lies off. A step of the whole
 * land changes only its springs. */
#include "mosaic.h"

static size_t largest_land(const tpk_mosaic *m)
{
    size_t largest = 0;
    for (size_t land = 1; land < m->graph->lands.count; land++)
        largest = m->outline[land].size > m->outline[largest].size ? land : largest;
    return largest;
}

static double cost_of_step(const tpk_mosaic *m, size_t land, vec2f step)
{
    const tpk_division *lands = &m->graph->lands;
    double cost = 0;
    for (size_t k = lands->first[land]; k < lands->first[land + 1]; k++) {
        const uint32_t node = lands->member[k];
        const vec2f to = add_scaled(m->centroid[node], 1, step);
        cost += tpk_cost_of_moving(&m->springs, m->centroid, node, to);
        m->centroid[node] = to;
    }
    for (size_t k = lands->first[land]; k < lands->first[land + 1]; k++) {
        const tpk_piece *p = &m->piece[lands->member[k]];
        m->centroid[lands->member[k]] = narrow(scale(p->sum, 1.0 / p->count));
    }
    return cost;
}

static bool is_drifting(const tpk_mosaic *m, uint32_t cell)
{
    const uint32_t owner = m->board.owner[cell];
    return tpk_is_land(owner) && m->is_drifting[m->graph->node[owner].land];
}

static bool is_foreign(const tpk_mosaic *m, uint32_t cell, uint32_t land)
{
    const uint32_t owner = m->board.owner[cell];
    return tpk_is_land(owner) && m->graph->node[owner].land != land;
}

/* Returns whether any land is left that would come neither onto nor beside another. */
static bool stop_blocked_lands(const tpk_mosaic *m, size_t side, size_t drifting)
{
    const tpk_board *board = &m->board;
    for (size_t at = 0; at < m->frontier_count && drifting; at++) {
        const uint32_t cell = m->frontier[at], to = cell + board->step[side];
        if (!is_drifting(m, cell))
            continue;
        const uint32_t land = m->graph->node[board->owner[cell]].land;
        bool is_blocked = board->owner[to] == TPK_RIM || is_foreign(m, to, land);
        TPK_EACH_SIDE (k, board)
            is_blocked |= is_foreign(m, to + board->step[k], land);
        m->is_drifting[land] = !is_blocked;
        drifting -= is_blocked;
    }
    return drifting > 0;
}

void tpk_drift_lands(tpk_mosaic *mosaic, uint64_t *key, double temperature)
{
    const tpk_board *board = &mosaic->board;
    const size_t side = tpk_random_side(board, tpk_hash((*key)++)), largest = largest_land(mosaic);
    const vec2f step = narrow(
        tpk_centre_at(board->tile, tpk_address_beside(board->tile, (tpk_address){0, 0}, side)));
    size_t drifting = 0;
    for (size_t land = 0; land < mosaic->graph->lands.count; land++) {
        const double allowance = temperature * tpk_random_exponential(tpk_hash((*key)++));
        mosaic->is_drifting[land] = land != largest && cost_of_step(mosaic, land, step) < allowance;
        drifting += mosaic->is_drifting[land];
    }
    if (!stop_blocked_lands(mosaic, side, drifting))
        return;
    /* The cells in front go first. */
    const uint32_t cells = tpk_cell_count(board);
    const bool goes_up = board->step[side] < cells;
    for (uint32_t k = 0; k < cells; k++) {
        const uint32_t cell = goes_up ? cells - 1 - k : k;
        if (!is_drifting(mosaic, cell))
            continue;
        TPK_ASSERT(board->owner[cell + board->step[side]] == TPK_SEA);
        tpk_give_cell(mosaic, cell + board->step[side], board->owner[cell]);
        tpk_give_cell(mosaic, cell, TPK_SEA);
    }
}
