#include "remarks.h"

#include "base/sets.h"

/* A node is misplaced if the mean cosine of its links' turns is less than this, as for about 70
 * degrees; or if it is so many pitches clear of all its neighbours. */
static const double LEAST_AGREEMENT = 0.35;
static const double FAR_FROM_NEIGHBOURS = 3;

static bool is_misplaced(const tpk_tile_graph *graph, const vec2 *centroid, uint32_t node)
{
    double agreement = 0, links = 0, least_gap = HUGE_VAL;
    TPK_EACH_LINK (k, graph, node) {
        const tpk_tile_link *link = &graph->link[k];
        if (link->kind == TPK_TO_LANDMARK)
            continue;
        const vec2 apart = subtract(centroid[link->other], centroid[node]);
        const double sizes = sqrt(graph->node[node].tiles) + sqrt(graph->node[link->other].tiles);
        agreement += dot(apart, link->bearing) / greater(length(apart), 1);
        links += length(link->bearing) > 0;
        if (link->kind == TPK_OVER_BORDER)
            least_gap = lesser(least_gap, length(apart) - sizes);
    }
    return agreement < LEAST_AGREEMENT * links ||
           (least_gap < HUGE_VAL && least_gap > FAR_FROM_NEIGHBOURS);
}

static uint32_t label_of(const tpk_tile_graph *graph, uint32_t node, bool of_parts)
{
    return of_parts ? graph->node[node].part : node;
}

/* How many pieces each node is in, or each part. NULL if memory is short. */
static const uint32_t *count_pieces(const tpk_tile_graph *graph, const tpk_board *board,
                                    bool of_parts, tpk_arena *scratch)
{
    uint32_t *set = tpk_new_sets(scratch, tpk_cell_count(board));
    uint32_t *pieces = TPK_NEW(scratch, uint32_t, graph->count);
    if (!set || !pieces)
        return NULL;
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++) {
        if (!tpk_is_land(board->owner[cell]))
            continue;
        const uint32_t label = label_of(graph, board->owner[cell], of_parts);
        pieces[label]++;
        TPK_EACH_SIDE (k, board) {
            const uint32_t beside = tpk_owner_beside(board, cell, k);
            if (beside != TPK_SEA && label_of(graph, beside, of_parts) == label)
                pieces[label] -= tpk_unite(set, cell, cell + board->step[k]);
        }
    }
    tpk_arena_give_back(scratch, set);
    return pieces;
}

void tpk_make_remarks(const tpk_tiling *bodies, const tpk_tile_graph *graph, const tpk_board *board,
                      uint8_t *remarks, tpk_arena *scratch)
{
    vec2 *centroid = TPK_NEW(scratch, vec2, graph->count);
    const uint32_t *of_node = count_pieces(graph, board, false, scratch);
    const uint32_t *of_part = bodies->group ? count_pieces(graph, board, true, scratch) : NULL;
    if (scratch->failed)
        return;
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++) {
        const uint32_t node = board->owner[cell];
        if (tpk_is_land(node))
            centroid[node] = add(centroid[node],
                                 scale(tpk_centre_of(board, cell), 1.0 / graph->node[node].tiles));
    }
    for (uint32_t node = 0; node < graph->count; node++) {
        const uint32_t body = graph->node[node].region;
        uint8_t *own = &remarks[bodies->whole ? bodies->whole[body] : body];
        *own |= is_misplaced(graph, centroid, node) ? TPK_TILES_MISPLACED : 0;
        *own |= of_node[node] > 1 ? TPK_TILES_SPLIT : 0;
        *own |= of_part && bodies->group[body] >= 0 && of_part[graph->node[node].part] > 1
                    ? TPK_TILES_GROUP_SPLIT
                    : 0;
    }
    /* The bodies of a region stand in a row. */
    for (size_t body = 0, last = SIZE_MAX; bodies->whole && body < bodies->regions->count; body++) {
        if (!tpk_tiles_of(bodies, body))
            continue;
        remarks[bodies->whole[body]] |= bodies->whole[body] == last ? TPK_TILES_SHARED_BY_AREA : 0;
        last = bodies->whole[body];
    }
}
