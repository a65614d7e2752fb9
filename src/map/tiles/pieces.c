/* How cells pass between the pieces of a mosaic, and the counts of cells and sides that follow. */
#include "base/sets.h"
#include "mosaic.h"

enum { MOST_SEARCHED = 128 }; /* pieces, to show that a land is still whole */

tpk_mosaic *tpk_new_mosaic(const tpk_tile_graph *graph, const tpk_guide *guides,
                           const tpk_tile_work *work)
{
    tpk_arena *arena = work->arena;
    tpk_mosaic made = {.graph = graph,
                       .piece = TPK_NEW(arena, tpk_piece, graph->count),
                       .centroid = TPK_NEW(arena, vec2f, graph->count),
                       .seam = TPK_NEW(arena, tpk_seam, graph->first_link[graph->count]),
                       .outline = TPK_NEW(arena, tpk_laid_guide, graph->lands.count),
                       .is_drifting = TPK_NEW(arena, bool, graph->lands.count),
                       .set = TPK_NEW(arena, uint32_t, graph->count),
                       .grid_scale = 1};
    if (!guides || arena->failed ||
        !tpk_springs_init(&made.springs, graph, tpk_mosaic_spring_shape(), work))
        return NULL;
    for (size_t i = 0; i < graph->count; i++)
        made.piece[i].guide.guide = &guides[i];
    return tpk_arena_copy(arena, &made, 1, sizeof made);
}

static void count_cell(const tpk_mosaic *m, uint32_t owner, vec2 centre, int change)
{
    if (owner == TPK_SEA)
        return;
    tpk_piece *p = &m->piece[owner];
    p->count += (uint32_t)change;
    p->sum = add(p->sum, scale(centre, change));
    m->centroid[owner] = narrow(p->count ? scale(p->sum, 1.0 / p->count) : centre);
}

static void count_side(const tpk_mosaic *m, uint32_t a, uint32_t b, int change)
{
    if ((a == TPK_SEA) != (b == TPK_SEA))
        m->piece[a == TPK_SEA ? b : a].coast_sides += (uint32_t)change;
    const size_t link = tpk_link_between(m, a, b);
    if (!tpk_is_seam(m, link))
        return;
    const size_t back = tpk_find_link(m->graph, b, a);
    const uint32_t before = m->seam[link].sides;
    TPK_ASSERT(change > 0 || before > 0);
    m->seam[link].sides = m->seam[back].sides = before + (uint32_t)change;
    if (before && m->seam[link].sides)
        return;
    tpk_set_mosaic_spring(m, a, link);
    tpk_set_mosaic_spring(m, b, back);
}

static void add_to_frontier(tpk_mosaic *m, uint32_t cell)
{
    if (m->is_on_frontier[cell] || m->board.owner[cell] == TPK_RIM)
        return;
    m->is_on_frontier[cell] = true;
    m->frontier[m->frontier_count++] = cell;
}

void tpk_give_cell(tpk_mosaic *mosaic, uint32_t cell, uint32_t to)
{
    const tpk_board *board = &mosaic->board;
    const uint32_t from = board->owner[cell];
    TPK_EACH_SIDE (k, board) {
        const uint32_t beside = tpk_owner_beside(board, cell, k);
        count_side(mosaic, from, beside, -1);
        count_side(mosaic, to, beside, 1);
        add_to_frontier(mosaic, cell + board->step[k]);
    }
    add_to_frontier(mosaic, cell);
    count_cell(mosaic, from, tpk_centre_of(board, cell), -1);
    count_cell(mosaic, to, tpk_centre_of(board, cell), 1);
    board->owner[cell] = to;
}

static void count_board(tpk_mosaic *m)
{
    const tpk_board *board = &m->board;
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++) {
        const uint32_t owner = board->owner[cell];
        if (!tpk_is_land(owner))
            continue;
        count_cell(m, owner, tpk_centre_of(board, cell), 1);
        TPK_EACH_SIDE (k, board) {
            const uint32_t beside = tpk_owner_beside(board, cell, k);
            if (owner >= beside)
                continue;
            count_side(m, owner, beside, 1);
            add_to_frontier(m, cell);
            add_to_frontier(m, cell + board->step[k]);
        }
    }
}

bool tpk_set_board(tpk_mosaic *mosaic, tpk_board board, const uint32_t *wanted, tpk_arena *arena)
{
    const tpk_tile_graph *graph = mosaic->graph;
    tpk_arena_give_back(arena, mosaic->frontier);
    tpk_arena_give_back(arena, mosaic->is_on_frontier);
    mosaic->board = board;
    mosaic->wanted = wanted;
    mosaic->frontier = TPK_NEW(arena, uint32_t, tpk_cell_count(&board));
    mosaic->is_on_frontier = TPK_NEW(arena, bool, tpk_cell_count(&board));
    mosaic->frontier_count = 0;
    if (arena->failed)
        return false;
    for (size_t k = 0; k < graph->first_link[graph->count]; k++)
        mosaic->seam[k].sides = 0;
    for (size_t i = 0; i < graph->count; i++)
        mosaic->piece[i] = (tpk_piece){.guide = {.guide = mosaic->piece[i].guide.guide,
                                                 .size = tpk_size_of_tiles(board.tile, wanted[i])}};
    count_board(mosaic);
    tpk_centre_guides(mosaic);
    tpk_set_mosaic_costs(mosaic);
    return true;
}

void tpk_centre_guides(tpk_mosaic *mosaic)
{
    const tpk_division *lands = &mosaic->graph->lands;
    for (size_t land = 0; land < lands->count; land++) {
        vec2 sum = {0, 0};
        double count = 0, wanted = 0;
        for (size_t k = lands->first[land]; k < lands->first[land + 1]; k++) {
            tpk_piece *p = &mosaic->piece[lands->member[k]];
            p->guide.centre = widen(mosaic->centroid[lands->member[k]]);
            sum = add(sum, p->sum);
            count += p->count;
            wanted += mosaic->wanted[lands->member[k]];
        }
        mosaic->outline[land] =
            (tpk_laid_guide){.guide = &mosaic->graph->outline[land],
                             .centre = scale(sum, 1 / greater(count, 1)),
                             .size = tpk_size_of_tiles(mosaic->board.tile, wanted)};
    }
}

/* ---- Order ---- */

/* Over the seams within parts, or over those between them. */
static void mark_bridges(const tpk_mosaic *m, bool within_parts)
{
    const tpk_tile_graph *graph = m->graph;
    for (int is_marking = 0; is_marking < 2; is_marking++)
        for (uint32_t i = 0; i < graph->count; i++)
            TPK_EACH_LINK (k, graph, i) {
                const uint32_t other = graph->link[k].other;
                if (!tpk_is_seam(m, k) ||
                    (graph->node[i].part == graph->node[other].part) != within_parts)
                    continue;
                if (!is_marking && m->seam[k].sides)
                    tpk_unite(m->set, i, other);
                if (is_marking &&
                    m->seam[k].is_bridge != (tpk_set_of(m->set, i) != tpk_set_of(m->set, other))) {
                    m->seam[k].is_bridge = !m->seam[k].is_bridge;
                    tpk_set_mosaic_spring(m, i, k);
                }
            }
}

bool tpk_find_bridges(const tpk_mosaic *mosaic)
{
    for (uint32_t i = 0; i < mosaic->graph->count; i++)
        mosaic->set[i] = i;
    mark_bridges(mosaic, true);
    mark_bridges(mosaic, false);
    for (size_t k = 0; k < mosaic->graph->first_link[mosaic->graph->count]; k++)
        if (mosaic->seam[k].is_bridge)
            return true;
    return false;
}

static bool would_enclose(const tpk_mosaic *m, uint32_t cell, uint32_t owner)
{
    if (owner == TPK_SEA || !tpk_closes_ring(&m->board, cell, owner))
        return false;
    TPK_EACH_SIDE (k, &m->board) {
        const uint32_t beside = tpk_owner_beside(&m->board, cell, k);
        if (tpk_is_seam(m, tpk_link_between(m, beside, owner)) &&
            m->graph->node[beside].is_inland && tpk_border_count(m->graph, beside) == 1)
            return false;
    }
    return true;
}

/* Only a land that is in pieces may close over the sea, as at an isthmus. */
static bool would_make_lake(const tpk_mosaic *m, uint32_t cell, uint32_t owner)
{
    if (m->board.owner[cell] != TPK_SEA || tpk_can_spare(&m->board, cell))
        return false;
    TPK_EACH_SIDE (k, &m->board) {
        const size_t link = tpk_link_between(m, owner, tpk_owner_beside(&m->board, cell, k));
        if (link != TPK_NO_LINK && m->seam[link].is_bridge)
            return false;
    }
    return true;
}

/* Whether closed seams lead from one piece to another, within their part if they have one. */
static bool are_connected(tpk_mosaic *m, uint32_t from, uint32_t to)
{
    const tpk_tile_graph *graph = m->graph;
    const uint32_t part = graph->node[from].part;
    uint32_t queue[MOST_SEARCHED] = {from};
    size_t count = 1;
    m->piece[from].visit = ++m->searches;
    for (size_t at = 0; at < count; at++)
        TPK_EACH_LINK (k, graph, queue[at]) {
            const uint32_t next = graph->link[k].other;
            if (!m->seam[k].sides || m->piece[next].visit == m->searches ||
                (part == graph->node[to].part && part != graph->node[next].part))
                continue;
            if (next == to || count == MOST_SEARCHED)
                return next == to;
            m->piece[next].visit = m->searches;
            queue[count++] = next;
        }
    return false;
}

bool tpk_keeps_order(tpk_mosaic *mosaic, uint32_t cell, uint32_t to)
{
    const tpk_board *board = &mosaic->board;
    const uint32_t from = board->owner[cell];
    if (would_enclose(mosaic, cell, to) || would_make_lake(mosaic, cell, to))
        return false;
    uint32_t at_risk[TPK_MOST_AROUND];
    size_t count = 0;
    TPK_EACH_SIDE (k, board) {
        const uint32_t beside = tpk_owner_beside(board, cell, k);
        const size_t link = tpk_link_between(mosaic, from, beside);
        if (tpk_is_seam(mosaic, link) && mosaic->seam[link].sides < board->around)
            at_risk[count++] = beside;
    }
    if (!count)
        return true;
    tpk_give_cell(mosaic, cell, to);
    bool is_whole = true;
    for (size_t k = 0; k < count && is_whole; k++)
        is_whole = mosaic->seam[tpk_find_link(mosaic->graph, from, at_risk[k])].sides ||
                   are_connected(mosaic, from, at_risk[k]);
    tpk_give_cell(mosaic, cell, from);
    return is_whole;
}
