/* From sampled ground to sides, by Gibson's surface nets: a cell whose corners differ in group gets
 * one vertex, at the mean of the points where borders cross its edges, and a side joins the
 * vertices of the two cells that share such an edge. */
#include "ground.h"

static const double LEEWAY = 0.8;           /* of a vertex's distance from the nearest symbol */
static const double TOLERANCE = 0.08;       /* in cells */
static const double NEAREST_TO_NODE = 0.05; /* keeps the vertices of two cells apart */

enum { CORNERS = 4 };
enum { EAST, NORTH, WEST, SOUTH };

static vec2 place_of(const tpk_ground *g, size_t node)
{
    TPK_ASSERT(g->land.columns > 0);
    const size_t row = node / g->land.columns;
    return (vec2){(double)(node % g->land.columns), (double)row};
}

/* Where the coast, or the line of equal distance from two symbols, passes between two nodes. */
static vec2 crossing(const tpk_ground *g, size_t a, size_t b)
{
    const vec2 from = place_of(g, a), to = place_of(g, b);
    double before = fabsf(g->sea.distance[a]), after = fabsf(g->sea.distance[b]);
    if ((g->sea.distance[a] < 0) == (g->sea.distance[b] < 0)) {
        before = fabs(tpk_distance_to(&g->land, g->land.nearest[b], from) - g->land.distance[a]);
        after = fabs(tpk_distance_to(&g->land, g->land.nearest[a], to) - g->land.distance[b]);
    }
    const double share = before + after > 0 ? before / (before + after) : 0.5;
    return scale_about(from, to, clamp(share, NEAREST_TO_NODE, 1 - NEAREST_TO_NODE));
}

/* A cell is known by its lowest node. Returns whether it has a vertex. */
static bool find_vertex(const tpk_ground *g, size_t cell, tpk_vertex *vertex)
{
    const size_t above = cell + g->land.columns;
    const size_t corner[CORNERS] = {cell, cell + 1, above + 1, above};
    vec2 sum = {0, 0};
    double crossings = 0;
    for (size_t k = 0; k < CORNERS; k++)
        if (g->group[corner[k]] != g->group[corner[(k + 1) % CORNERS]]) {
            sum = add(sum, crossing(g, corner[k], corner[(k + 1) % CORNERS]));
            crossings++;
        }
    if (crossings == 0)
        return false;
    const vec2 at = scale(sum, 1 / crossings);
    double clearance = HUGE_VAL;
    for (size_t k = 0; k < CORNERS; k++)
        clearance = lesser(clearance, tpk_distance_to(&g->land, g->land.nearest[corner[k]], at));
    *vertex = (tpk_vertex){.at = add(g->origin, scale(at, g->scale.cell)),
                           .leeway = LEEWAY * greater(clearance, 0) * g->scale.cell,
                           .tolerance = TOLERANCE * g->scale.cell};
    return true;
}

/* Between two nodes, in both directions. `forward` has the first node on its left. */
static void add_sides(tpk_network *network, const tpk_ground *g, size_t left, size_t right,
                      tpk_side forward)
{
    if (g->group[left] == g->group[right])
        return;
    forward.group = g->group[left];
    forward.other_group = g->group[right];
    forward.piece = g->piece[left];
    const tpk_side back = {.group = forward.other_group,
                           .other_group = forward.group,
                           .piece = g->piece[right],
                           .from = forward.to,
                           .to = forward.from,
                           .heading = (forward.heading + 2) % CORNERS};
    if (forward.group != TPK_NO_GROUP)
        TPK_APPEND(network->arena, network->sides, network->side_count, forward);
    if (back.group != TPK_NO_GROUP)
        TPK_APPEND(network->arena, network->sides, network->side_count, back);
}

/* Pieces are known by a node, which another ground may have too. */
static void renumber_pieces(tpk_network *network, size_t first_side, uint32_t *number)
{
    for (size_t k = first_side; k < network->side_count; k++)
        number[network->sides[k].piece] = 0;
    for (size_t k = first_side; k < network->side_count; k++) {
        uint32_t *own = &number[network->sides[k].piece];
        if (*own == 0)
            *own = (uint32_t)++network->piece_count;
        network->sides[k].piece = *own;
    }
}

void tpk_add_ground_sides(tpk_network *network, const tpk_ground *ground, tpk_arena *scratch)
{
    const size_t columns = ground->land.columns, rows = ground->land.rows;
    const size_t first_side = network->side_count;
    uint32_t *vertex_of = TPK_NEW(scratch, uint32_t, columns * rows);
    if (!vertex_of)
        return;
    for (size_t row = 0; row + 1 < rows; row++)
        for (size_t cell = row * columns; cell + 1 < (row + 1) * columns; cell++) {
            tpk_vertex vertex;
            if (!find_vertex(ground, cell, &vertex))
                continue;
            const uint32_t here = (uint32_t)network->vertex_count;
            vertex_of[cell] = here;
            TPK_APPEND(network->arena, network->vertices, network->vertex_count, vertex);
            if (row > 0)
                add_sides(
                    network, ground, cell, cell + 1,
                    (tpk_side){.from = vertex_of[cell - columns], .to = here, .heading = NORTH});
            if (cell > row * columns)
                add_sides(network, ground, cell + columns, cell,
                          (tpk_side){.from = vertex_of[cell - 1], .to = here, .heading = EAST});
        }
    renumber_pieces(network, first_side, vertex_of);
}
