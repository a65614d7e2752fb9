#include "mending.h"

#include "heap.h"
#include "lacking.h"
#include "mosaic.h"

static const double WIDEST_WATER = 2;  /* in pitches */
static const double HOLLOW_GAIN = 0.3; /* in pitches, for each side that a new tile has on land */

typedef struct mender {
    tpk_claims claims;
    tpk_board *board;
    tpk_heap heap;
    uint32_t *count; /* of each owner's cells */
    vec2 *centroid;
} mender;

static void count_cells(const tpk_board *board, size_t owners, uint32_t *count, vec2 *centroid)
{
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++) {
        const uint32_t owner = board->owner[cell];
        if (tpk_is_land(owner))
            centroid[owner] = add(centroid[owner], tpk_centre_of(board, cell));
        if (tpk_is_land(owner))
            count[owner]++;
    }
    for (size_t i = 0; i < owners; i++)
        centroid[i] = scale(centroid[i], 1 / greater(count[i], 1));
}

static bool is_unwanted(const mender *m, uint32_t owner)
{
    return tpk_is_land(owner) && !m->claims.wanted[owner];
}

static void give_to_neighbours(mender *m, uint32_t cell, double depth)
{
    TPK_EACH_SIDE (k, m->board) {
        const uint32_t next = cell + m->board->step[k];
        if (is_unwanted(m, m->board->owner[next]))
            tpk_heap_push(&m->heap, (tpk_offer){depth, next, m->board->owner[cell]});
    }
}

/* Cells go to the nearest that wants some, so that no lake opens. */
static void dissolve_unwanted(mender *m)
{
    uint32_t *owner = m->board->owner;
    for (uint32_t cell = 0; cell < tpk_cell_count(m->board); cell++)
        if (tpk_is_land(owner[cell]) && !is_unwanted(m, owner[cell]))
            give_to_neighbours(m, cell, 0);
    for (tpk_offer best; tpk_heap_pop(&m->heap, &best);)
        if (is_unwanted(m, owner[best.item])) {
            owner[best.item] = best.owner;
            give_to_neighbours(m, best.item, best.cost + 1);
        }
    for (uint32_t cell = 0; cell < tpk_cell_count(m->board); cell++)
        owner[cell] = is_unwanted(m, owner[cell]) ? TPK_SEA : owner[cell];
}

/* ---- Newcomers ---- */

static size_t sides_on_others(const tpk_board *board, uint32_t cell, size_t own)
{
    size_t sides = 0;
    TPK_EACH_SIDE (k, board) {
        const uint32_t beside = tpk_owner_beside(board, cell, k);
        sides += beside != TPK_SEA && beside != own;
    }
    return sides;
}

static void offer(mender *m, uint32_t cell, tpk_missing_region n)
{
    if (m->board->owner[cell] == TPK_RIM || !tpk_visit(m->board, cell))
        return;
    const double gain = HOLLOW_GAIN * (double)sides_on_others(m->board, cell, n.region);
    const double cost = distance(tpk_centre_of(m->board, cell), n.target) - gain;
    tpk_heap_push(&m->heap, (tpk_offer){.cost = cost, .item = cell});
}

/* An island keeps off other land, and the first tile of any other region keeps to it. */
static bool suits(const mender *m, uint32_t cell, tpk_missing_region n)
{
    const uint32_t owner = m->board->owner[cell];
    const bool touches = sides_on_others(m->board, cell, n.region) > 0;
    if (owner != TPK_SEA)
        return m->claims.may_displace && !n.is_island && !m->count[n.region] &&
               m->count[owner] > 1 && sides_on_others(m->board, cell, owner) > 0 &&
               tpk_can_spare(m->board, cell);
    return n.is_island ? !touches : touches || m->count[n.region] > 0;
}

static void begin_search(mender *m, uint32_t cell, tpk_missing_region n)
{
    m->heap.count = 0;
    m->board->visits++;
    offer(m, cell, n);
}

/* The search passes over all cells. If none suits, the nearest of the sea does. */
static uint32_t first_cell_of(mender *m, tpk_missing_region n)
{
    uint32_t vacant = 0;
    begin_search(m, tpk_cell_near(m->board, n.target), n);
    for (tpk_offer best; tpk_heap_pop(&m->heap, &best);) {
        if (suits(m, best.item, n))
            return best.item;
        vacant = !vacant && m->board->owner[best.item] == TPK_SEA ? best.item : vacant;
        TPK_EACH_SIDE (k, m->board)
            offer(m, best.item + m->board->step[k], n);
    }
    return vacant;
}

static void seat_missing_region(mender *m, tpk_missing_region n)
{
    tpk_board *board = m->board;
    tpk_offer best = {.item = first_cell_of(m, n)};
    if (m->heap.arena->failed)
        return;
    if (board->owner[best.item] != TPK_SEA)
        m->count[board->owner[best.item]]--;
    m->centroid[n.region] = n.target = tpk_centre_of(board, best.item);
    m->heap.count = 0;
    board->visits++;
    do {
        if (m->count[n.region] && !suits(m, best.item, n))
            continue;
        board->owner[best.item] = (uint32_t)n.region;
        m->count[n.region]++;
        TPK_EACH_SIDE (k, board)
            offer(m, best.item + board->step[k], n);
    } while (m->count[n.region] < m->claims.wanted[n.region] && tpk_heap_pop(&m->heap, &best));
}

static void seat_missing_regions(mender *m, tpk_arena *arena)
{
    const tpk_claims *claims = &m->claims;
    double *reach = TPK_NEW(arena, double, claims->count), tiles = 0;
    uint32_t *lacking = TPK_NEW(arena, uint32_t, claims->count);
    tpk_fitting fitting = {.count = claims->count,
                           .anchor = claims->anchor,
                           .place = m->centroid,
                           .reach = reach,
                           .is_placed = TPK_NEW(arena, bool, claims->count),
                           .widest_water = WIDEST_WATER};
    if (arena->failed || !tpk_adjacency_init(&fitting.neighbours, arena, claims->count,
                                             claims->edges.edge, claims->edges.count))
        return;
    size_t count = 0;
    for (uint32_t i = 0; i < claims->count; i++) {
        tiles += claims->wanted[i];
        reach[i] = sqrt(claims->wanted[i]) / 2;
        fitting.is_placed[i] = m->count[i] > 0;
        if (!m->count[i] && claims->wanted[i])
            lacking[count++] = i;
    }
    fitting.per_map_unit = claims->area > 0 ? sqrt(tiles / claims->area) : 0;
    while (count && !arena->failed) {
        tpk_missing_region next = tpk_next_missing_region(&fitting, lacking, &count);
        next.is_island &= claims->edges.count > 0;
        seat_missing_region(m, next);
    }
}

void tpk_settle_owners(tpk_claims claims, tpk_board *board, tpk_arena *arena)
{
    mender m = {.claims = claims,
                .board = board,
                .heap.arena = arena,
                .count = TPK_NEW(arena, uint32_t, claims.count),
                .centroid = TPK_NEW(arena, vec2, claims.count)};
    if (arena->failed)
        return;
    dissolve_unwanted(&m);
    count_cells(board, claims.count, m.count, m.centroid);
    seat_missing_regions(&m, arena);
}

/* ---- A given layout ---- */

/* The contacts, coasts and directions to keep are those of the board, and not of the map. Its
 * owners become the nodes. False if memory is short. */
static bool read_graph_from_board(tpk_tile_graph *graph, const tpk_tiling *tiling,
                                  const tpk_board *board, tpk_arena *arena)
{
    const size_t regions = tiling->regions->count;
    *graph = (tpk_tile_graph){.regions = tiling->regions,
                              .tile = tiling->tile,
                              .node = TPK_NEW(arena, tpk_tile_node, regions),
                              .usual_width = 1,
                              .has_water = true};
    uint32_t *node_of = TPK_NEW(arena, uint32_t, regions),
             *count = TPK_NEW(arena, uint32_t, regions);
    vec2 *centroid = TPK_NEW(arena, vec2, regions);
    if (arena->failed)
        return false;
    count_cells(board, regions, count, centroid);
    for (uint32_t i = 0; i < regions; i++) {
        node_of[i] = (uint32_t)graph->count;
        if (tpk_tiles_of(tiling, i))
            graph->node[graph->count++] = (tpk_tile_node){.region = i,
                                                          .tiles = tpk_tiles_of(tiling, i),
                                                          .anchor = centroid[i],
                                                          .is_inland = true};
    }
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++)
        if (tpk_is_land(board->owner[cell]))
            board->owner[cell] = node_of[board->owner[cell]];
    tpk_edge_list by_kind[TPK_LINK_KINDS] = {0}, *touching = &by_kind[TPK_OVER_BORDER];
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++)
        for (size_t k = 0; tpk_is_land(board->owner[cell]) && k < board->around;
             k += board->side_step) {
            const tpk_edge pair = {board->owner[cell], tpk_owner_beside(board, cell, k), 1};
            graph->node[pair.i].is_inland &= pair.j != TPK_SEA;
            if (pair.i < pair.j && pair.j != TPK_SEA)
                TPK_APPEND(arena, touching->edge, touching->count, pair);
        }
    tpk_tidy_edges(touching);
    return !arena->failed && tpk_link_nodes(graph, by_kind, NULL, arena);
}

void tpk_mend_tiles(const tpk_tiling *tiling, tpk_board *board, bool balances, tpk_arena *arena)
{
    const tpk_regions *regions = tiling->regions;
    uint32_t *wanted = TPK_NEW(arena, uint32_t, regions->count);
    if (!wanted)
        return;
    for (size_t i = 0; i < regions->count; i++)
        wanted[i] = tpk_tiles_of(tiling, i);
    tpk_settle_owners((tpk_claims){.count = regions->count,
                                   .anchor = regions->anchor,
                                   .wanted = wanted,
                                   .edges = tiling->edges,
                                   .area = tpk_exact_sum(regions->area, regions->count)},
                      board, arena);
    tpk_tile_graph graph;
    if (!balances || arena->failed || !read_graph_from_board(&graph, tiling, board, arena))
        return;
    const tpk_executor executor = tpk_executor_on(arena->allocator);
    const tpk_tile_work work = {
        .executor = &executor, .progress = &(tpk_progress){0}, .arena = arena};
    tpk_adapt_mosaic(&graph, board, false, &work);
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++)
        if (tpk_is_land(board->owner[cell]))
            board->owner[cell] = graph.node[board->owner[cell]].region;
}
