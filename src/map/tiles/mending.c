#include "mending.h"

#include "base/order.h"
#include "heap.h"
#include "lacking.h"
#include "mosaic.h"

static const double WIDEST_WATER = 2;  /* in pitches */
static const double HOLLOW_GAIN = 0.3; /* in pitches, for each side that a new tile has on land */

typedef struct mender {
    const tpk_tiling *tiling;
    tpk_board *board;
    tpk_heap heap;
    uint32_t *count; /* of each region's cells */
    vec2 *centroid;
} mender;

static void count_cells(const mender *m)
{
    for (size_t i = 0; i < m->tiling->regions->count; i++) {
        m->count[i] = 0;
        m->centroid[i] = (vec2){0, 0};
    }
    for (const tpk_cell *c = m->board->cell + 1; c < m->board->cell + m->board->cell_count; c++)
        if (c->owner != TPK_SEA) {
            m->count[c->owner]++;
            m->centroid[c->owner] = add(m->centroid[c->owner], c->centre);
        }
    for (size_t i = 0; i < m->tiling->regions->count; i++)
        m->centroid[i] = scale(m->centroid[i], 1 / greater(m->count[i], 1));
}

/* A region that wants no tile leaves its cells to those beside it, so that no lake opens. */
static void dissolve_unwanted(const mender *m)
{
    tpk_board *board = m->board;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t cell = 1; cell < board->cell_count; cell++)
            TPK_EACH_SIDE (k, board) {
                if (board->cell[cell].owner == TPK_SEA ||
                    tpk_tiles_of(m->tiling, board->cell[cell].owner))
                    break;
                const uint32_t heir = tpk_owner_beside(board, cell, k);
                if (heir != TPK_SEA && tpk_tiles_of(m->tiling, heir)) {
                    board->cell[cell].owner = heir;
                    has_changed = true;
                }
            }
    }
    for (tpk_cell *c = board->cell + 1; c < board->cell + board->cell_count; c++)
        if (c->owner != TPK_SEA && !tpk_tiles_of(m->tiling, c->owner))
            c->owner = TPK_SEA;
}

/* ---- Newcomers ---- */

static size_t sides_on_others(tpk_board *board, uint32_t cell, size_t own)
{
    size_t sides = 0;
    TPK_EACH_SIDE (k, board) {
        const uint32_t beside = tpk_owner_beside(board, cell, k);
        sides += beside != TPK_SEA && beside != own;
    }
    return sides;
}

static void offer(mender *m, uint32_t cell, tpk_newcomer n)
{
    if (!tpk_visit(m->board, cell))
        return;
    const double gain = HOLLOW_GAIN * (double)sides_on_others(m->board, cell, n.region);
    const double cost = distance(m->board->cell[cell].centre, n.target) - gain;
    tpk_heap_push(&m->heap, (tpk_offer){.cost = cost, .item = cell});
}

/* An island keeps off other land, and the first tile of any other region keeps to it. */
static bool suits(mender *m, uint32_t cell, tpk_newcomer n)
{
    const bool touches = sides_on_others(m->board, cell, n.region) > 0;
    if (m->board->cell[cell].owner != TPK_SEA)
        return false;
    return n.is_island ? !touches : touches || m->count[n.region] > 0;
}

static void begin_search(mender *m, uint32_t cell, tpk_newcomer n)
{
    m->heap.count = 0;
    m->board->visits++;
    offer(m, cell, n);
}

/* The search for a first cell passes over all; the later ones grow from it. */
static void seat_newcomer(mender *m, tpk_newcomer n)
{
    tpk_board *board = m->board;
    tpk_offer best = {0};
    begin_search(m, tpk_cell_near(board, n.target), n);
    while (tpk_heap_pop(&m->heap, &best) && !suits(m, best.item, n))
        TPK_EACH_SIDE (k, board)
            offer(m, tpk_around(board, best.item, k), n);
    m->centroid[n.region] = n.target = board->cell[best.item].centre;
    begin_search(m, best.item, n);
    while (m->count[n.region] < tpk_tiles_of(m->tiling, n.region) &&
           tpk_heap_pop(&m->heap, &best)) {
        if (!suits(m, best.item, n))
            continue;
        board->cell[best.item].owner = (uint32_t)n.region;
        m->count[n.region]++;
        TPK_EACH_SIDE (k, board)
            offer(m, tpk_around(board, best.item, k), n);
    }
}

static void seat_newcomers(mender *m)
{
    const tpk_regions *regions = m->tiling->regions;
    tpk_arena *arena = m->board->arena;
    double *reach = TPK_NEW(arena, double, regions->count);
    uint32_t *lacking = TPK_NEW(arena, uint32_t, regions->count);
    const double area = tpk_exact_sum(regions->area, regions->count);
    const double tiles = (double)m->tiling->first_tile[regions->count];
    tpk_fitting fitting = {.regions = regions,
                           .place = m->centroid,
                           .reach = reach,
                           .is_placed = TPK_NEW(arena, bool, regions->count),
                           .widest_water = WIDEST_WATER,
                           .per_map_unit = area > 0 ? sqrt(tiles / area) : 0};
    if (arena->failed || !tpk_adjacency_init(&fitting.neighbours, arena, regions->count,
                                             m->tiling->edges.edge, m->tiling->edges.count))
        return;
    size_t count = 0;
    for (uint32_t i = 0; i < regions->count; i++) {
        reach[i] = sqrt(tpk_tiles_of(m->tiling, i)) / 2;
        fitting.is_placed[i] = m->count[i] > 0;
        if (!m->count[i] && tpk_tiles_of(m->tiling, i))
            lacking[count++] = i;
    }
    while (count && !arena->failed) {
        tpk_newcomer next = tpk_next_newcomer(&fitting, lacking, &count);
        next.is_island &= m->tiling->edges.count > 0;
        seat_newcomer(m, next);
    }
}

/* ---- Counts ---- */

static void renumber_owners(tpk_board *board, const uint32_t *number)
{
    for (tpk_cell *c = board->cell + 1; c < board->cell + board->cell_count; c++)
        if (c->owner != TPK_SEA)
            c->owner = number[c->owner];
}

/* The contacts and directions to keep are those of the board, and not of the map. */
static void link_as_on_board(tpk_land *land, tpk_board *board)
{
    tpk_edge_list touching = tpk_list_contacts(board);
    for (uint32_t cell = 1, made = (uint32_t)board->cell_count; cell < made; cell++)
        if (board->cell[cell].owner != TPK_SEA && tpk_borders_on(board, cell, TPK_SEA))
            land->node[board->cell[cell].owner].is_inland = false;
    if (!board->arena->failed)
        tpk_link_land(land, touching.edge, touching.count, board->arena);
}

static void balance(const mender *m)
{
    const tpk_regions *regions = m->tiling->regions;
    tpk_arena *arena = m->board->arena;
    tpk_land land = {.node = TPK_NEW(arena, tpk_land_node, regions->count)};
    tpk_guide *guides = TPK_NEW(arena, tpk_guide, regions->count);
    uint32_t *node_of = TPK_NEW(arena, uint32_t, regions->count);
    uint32_t *region_of = TPK_NEW(arena, uint32_t, regions->count);
    for (uint32_t i = 0; i < regions->count && !arena->failed; i++) {
        if (!tpk_tiles_of(m->tiling, i))
            continue;
        node_of[i] = (uint32_t)land.count;
        region_of[land.count] = i;
        guides[land.count] = tpk_make_guide(regions, &i, 1, tpk_tiles_of(m->tiling, i), arena);
        land.node[land.count++] = (tpk_land_node){.region = i,
                                                  .tiles = tpk_tiles_of(m->tiling, i),
                                                  .anchor = m->centroid[i],
                                                  .is_inland = true};
    }
    if (arena->failed)
        return;
    renumber_owners(m->board, node_of);
    link_as_on_board(&land, m->board);
    tpk_mosaic mosaic;
    if (arena->failed || !tpk_mosaic_init(&mosaic, &land, guides, arena))
        return;
    mosaic.board = *m->board;
    tpk_recount_mosaic(&mosaic);
    tpk_balance_mosaic(&mosaic);
    *m->board = mosaic.board;
    renumber_owners(m->board, region_of);
}

void tpk_mend_tiles(const tpk_tiling *tiling, tpk_board *board, bool balances)
{
    mender m = {.tiling = tiling,
                .board = board,
                .heap.arena = board->arena,
                .count = TPK_NEW(board->arena, uint32_t, tiling->regions->count),
                .centroid = TPK_NEW(board->arena, vec2, tiling->regions->count)};
    if (board->arena->failed)
        return;
    dissolve_unwanted(&m);
    count_cells(&m);
    seat_newcomers(&m);
    if (!balances || board->arena->failed)
        return;
    count_cells(&m);
    balance(&m);
}
