/* The sides of tiles, but for those between two of one group. Corners are told apart by their
 * whole coordinates on the lattice, and sides by their corners. */
#include "network.h"

#include "base/order.h"
#include "base/sets.h"

static const double TOLERANCE = 1e-6; /* of a tile's radius; only straight runs are simplified */
static const uint32_t NO_TWIN = UINT32_MAX;

/* Corner k of tile i is number i * corners + k, as is the side that starts there. */
typedef struct lattice {
    const tpk_grouped_symbols *tiles;
    size_t corners, count;
    tpk_site *site;
    uint32_t *vertex; /* of each corner */
    uint32_t *twin;   /* of each side: the same side of the tile beside it */
} lattice;

static size_t corner_after(const lattice *l, size_t corner)
{
    return corner - corner % l->corners + (corner + 1) % l->corners;
}

static void add_vertices(lattice *l, const vec2 *corner, tpk_network *network)
{
    const tpk_grouped_symbols *tiles = l->tiles;
    const double radius = tiles->radius[0];
    const vec2 step = scale(tpk_lattice_step(tiles->symbol), radius);
    const vec2 origin = bounding_box(tiles->position, NULL, tiles->count).low;
    for (size_t k = 0; k < l->count; k++) {
        const vec2 at = add(subtract(tiles->position[k / l->corners], origin),
                            scale(corner[k % l->corners], radius));
        l->site[k] = site_at((vec2){round(at.x / step.x), round(at.y / step.y)}, k);
    }
    tpk_sort(l->site, l->count, 1);
    for (size_t k = 0; k < l->count; k++) {
        const vec2 steps = site_point(l->site[k]);
        const tpk_vertex made = {.at = add(origin, (vec2){steps.x * step.x, steps.y * step.y}),
                                 .tolerance = TOLERANCE * radius};
        if (k == 0 || !same_point(steps, site_point(l->site[k - 1])))
            TPK_APPEND(network->arena, network->vertices, network->vertex_count, made);
        l->vertex[l->site[k].index] = (uint32_t)network->vertex_count - 1;
    }
}

static void find_twins(lattice *l)
{
    for (size_t k = 0; k < l->count; k++) {
        const double from = l->vertex[k], to = l->vertex[corner_after(l, k)];
        l->site[k] = site_at((vec2){lesser(from, to), greater(from, to)}, k);
        l->twin[k] = NO_TWIN;
    }
    tpk_sort(l->site, l->count, 0);
    for (const tpk_site *site = l->site + 1; site < l->site + l->count; site++)
        if (same_point(site_point(site[-1]), site_point(site[0]))) {
            l->twin[site[-1].index] = site[0].index;
            l->twin[site[0].index] = site[-1].index;
        }
}

static int32_t group_beyond(const lattice *l, size_t side)
{
    return l->twin[side] == NO_TWIN ? TPK_NO_GROUP : l->tiles->group[l->twin[side] / l->corners];
}

void tpk_add_tile_sides(tpk_network *network, const tpk_grouped_symbols *tiles)
{
    vec2 corner[TPK_MOST_CORNERS];
    lattice l = {.tiles = tiles, .corners = tpk_corners_of(tiles->symbol, corner)};
    l.count = l.corners * tiles->count;
    l.site = TPK_NEW(network->arena, tpk_site, l.count);
    l.vertex = TPK_NEW(network->arena, uint32_t, l.count);
    l.twin = TPK_NEW(network->arena, uint32_t, l.count);
    uint32_t *piece = tpk_new_sets(network->arena, tiles->count);
    if (network->arena->failed || !tiles->count)
        return;
    add_vertices(&l, corner, network);
    find_twins(&l);
    for (size_t k = 0; k < l.count; k++)
        if (l.twin[k] != NO_TWIN && group_beyond(&l, k) == tiles->group[k / l.corners])
            tpk_unite(piece, k / l.corners, l.twin[k] / l.corners);
    for (size_t k = 0; k < l.count; k++) {
        const tpk_side side = {.group = tiles->group[k / l.corners],
                               .other_group = group_beyond(&l, k),
                               .piece = tpk_set_of(piece, k / l.corners),
                               .from = l.vertex[k],
                               .to = l.vertex[corner_after(&l, k)],
                               .heading = (uint32_t)(k % l.corners)};
        if (side.group != TPK_NO_GROUP && side.group != side.other_group)
            TPK_APPEND(network->arena, network->sides, network->side_count, side);
    }
}
