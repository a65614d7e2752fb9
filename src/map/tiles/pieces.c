/* How cells pass between the pieces of a mosaic, and the counts of cells and sides that follow. */
#include "mosaic.h"

static void count_cell(tpk_mosaic *m, uint32_t owner, vec2 centre, int change)
{
    if (owner == TPK_SEA)
        return;
    tpk_piece *p = &m->piece[owner];
    p->count += (uint32_t)change;
    p->sum = add(p->sum, scale(centre, change));
    p->centroid = p->count ? scale(p->sum, 1.0 / p->count) : centre;
}

static void count_side(tpk_mosaic *m, uint32_t a, uint32_t b, int change)
{
    if ((a == TPK_SEA) != (b == TPK_SEA))
        m->piece[a == TPK_SEA ? b : a].coast_sides += (uint32_t)change;
    const size_t link = tpk_link_between(m, a, b);
    if (link == SIZE_MAX)
        return;
    TPK_ASSERT(change > 0 || m->seam[link].sides > 0 || m->board.arena->failed);
    m->seam[link].sides += (uint32_t)change;
    m->seam[tpk_find_link(m->land, b, a)].sides += (uint32_t)change;
}

void tpk_give_cell(tpk_mosaic *mosaic, uint32_t cell, uint32_t to)
{
    tpk_board *board = &mosaic->board;
    const uint32_t from = board->cell[cell].owner;
    TPK_EACH_SIDE (k, board) {
        const uint32_t beside = tpk_owner_beside(board, cell, k);
        count_side(mosaic, from, beside, -1);
        count_side(mosaic, to, beside, 1);
    }
    count_cell(mosaic, from, board->cell[cell].centre, -1);
    count_cell(mosaic, to, board->cell[cell].centre, 1);
    board->cell[cell].owner = to;
}

bool tpk_would_swallow(tpk_mosaic *mosaic, uint32_t cell, uint32_t owner)
{
    if (owner == TPK_SEA || !tpk_closes_ring(&mosaic->board, cell, owner))
        return false;
    TPK_EACH_SIDE (k, &mosaic->board) {
        const uint32_t beside = tpk_owner_beside(&mosaic->board, cell, k);
        if (beside != TPK_SEA && tpk_is_enclave_in(mosaic->land, beside, owner))
            return false;
    }
    return true;
}

void tpk_recount_mosaic(tpk_mosaic *mosaic)
{
    tpk_board *board = &mosaic->board;
    const tpk_land *land = mosaic->land;
    for (size_t k = 0; k < land->linked.first[land->count]; k++)
        mosaic->seam[k].sides = 0;
    for (tpk_piece *p = mosaic->piece; p < mosaic->piece + land->count; p++)
        *p = (tpk_piece){.wanted = p->wanted, .guide = p->guide};
    for (uint32_t cell = 1; cell < board->cell_count; cell++) {
        const uint32_t owner = board->cell[cell].owner;
        if (owner == TPK_SEA)
            continue;
        count_cell(mosaic, owner, board->cell[cell].centre, 1);
        TPK_EACH_SIDE (k, board) {
            const uint32_t beside = tpk_owner_beside(board, cell, k);
            if (owner < beside)
                count_side(mosaic, owner, beside, 1);
        }
    }
    tpk_centre_guides(mosaic);
    tpk_set_mosaic_costs(mosaic);
}

void tpk_centre_guides(tpk_mosaic *mosaic)
{
    vec2 sum = {0, 0};
    double count = 0, wanted = 0;
    for (tpk_piece *p = mosaic->piece; p < mosaic->piece + mosaic->land->count; p++) {
        p->guide.centre = p->centroid;
        p->guide.size = tpk_size_of_tiles(mosaic->board.tile, p->wanted);
        sum = add(sum, p->sum);
        count += p->count;
        wanted += p->wanted;
    }
    mosaic->outline.centre = scale(sum, 1 / greater(count, 1));
    mosaic->outline.size = tpk_size_of_tiles(mosaic->board.tile, wanted);
}
