#include "ground.h"

#include "base/sets.h"

static const double LAKE_RADIUS = 2.5; /* in bay radii; a hole in the layout this wide stays open */
static const double LEAST_DISC =
    0.6; /* in cells; a strait stays open if it has no room for shores */

static size_t node_count(const tpk_ground *g) { return g->land.columns * g->land.rows; }
static size_t symbol_at(const tpk_ground *g, size_t node)
{
    return g->site[g->land.nearest[node]].index;
}

static bool find_nearest_symbols(tpk_ground *g, tpk_arena *arena, size_t count)
{
    tpk_distance_field *land = &g->land;
    land->shapes = TPK_NEW(arena, tpk_round_shape, count);
    if (!land->shapes)
        return false;
    land->shape_count = count;
    land->are_squares = g->symbols->symbol == TPK_SQUARE;
    const box lattice = {{0, 0}, {(double)land->columns - 1, (double)land->rows - 1}};
    for (uint32_t k = 0; k < count; k++) {
        const vec2 offset = subtract(site_point(g->site[k]), g->origin);
        const tpk_round_shape shape = {keep_within(lattice, scale(offset, 1 / g->scale.cell), 0),
                                       g->symbols->radius[g->site[k].index] / g->scale.cell};
        const box covered = disc_box(shape.centre, shape.radius + 1);
        const vec2 low = keep_within(lattice, covered.low, 0);
        const vec2 high = keep_within(lattice, covered.high, 0);
        land->shapes[k] = shape;
        for (size_t row = (size_t)low.y; row <= (size_t)high.y; row++)
            for (size_t column = (size_t)low.x; column <= (size_t)high.x; column++)
                tpk_offer_shape(land, column, row, k);
    }
    tpk_spread_shapes(land);
    return true;
}

/* Gives the nodes that share a side and a label one piece. */
static void find_pieces(const tpk_ground *g, const int32_t *label)
{
    const size_t columns = g->land.columns;
    for (size_t row = 0; row < g->land.rows; row++)
        for (size_t column = 0; column < columns; column++) {
            const size_t node = row * columns + column;
            const bool joins_left = column > 0 && label[node - 1] == label[node];
            g->piece[node] = joins_left ? g->piece[node - 1] : (uint32_t)node;
            if (row > 0 && label[node - columns] == label[node])
                tpk_unite(g->piece, node, node - columns);
        }
    for (size_t node = 0; node < node_count(g); node++)
        g->piece[node] = g->piece[g->piece[node]];
}

/* ---- The sea ---- */

/* Nodes a bay's radius from every symbol, which hang together with the outside or with a lake. */
static void find_open_water(const tpk_ground *g, bool *is_open)
{
    const double bay = g->scale.bay_radius / g->scale.cell;
    int32_t *is_deep = g->group;
    for (size_t node = 0; node < node_count(g); node++)
        is_deep[node] = g->land.distance[node] >= bay;
    find_pieces(g, is_deep);
    is_open[0] = true;
    for (size_t node = 0; node < node_count(g); node++)
        is_open[g->piece[node]] |= g->land.distance[node] >= LAKE_RADIUS * bay;
    for (size_t node = 0; node < node_count(g); node++)
        is_open[node] = is_open[g->piece[node]];
}

static bool is_strait(const tpk_ground *g, size_t node, size_t other)
{
    const tpk_grouped_symbols *s = g->symbols;
    const size_t a = symbol_at(g, node), b = symbol_at(g, other);
    if (s->inset && s->inset[a] != s->inset[b])
        return true;
    const tpk_group_waters *waters = &s->waters;
    if (s->group[a] == s->group[b] || !waters->land)
        return false;
    if (waters->land[a] != waters->land[b])
        return true;
    /* Inland, two groups that meet at a corner are not worth a lake. */
    return s->group[a] != TPK_NO_GROUP && s->group[b] != TPK_NO_GROUP && !waters->is_inland[a] &&
           !waters->is_inland[b] &&
           !tpk_has_edge(waters->bordering, (size_t)s->group[a], (size_t)s->group[b]);
}

/* The discs further out in open water would add nothing. */
static bool centres_a_disc(const tpk_ground *g, const bool *is_open, size_t node)
{
    const size_t columns = g->land.columns;
    const size_t around[] = {node - 1, node + 1, node - columns, node + columns};
    for (size_t k = 0; k < TPK_LENGTH_OF(around); k++)
        if (is_open[node] ? !is_open[around[k]] : is_strait(g, node, around[k]))
            return true;
    return false;
}

static bool find_sea(tpk_ground *g, tpk_arena *arena, const bool *is_open)
{
    tpk_distance_field *sea = &g->sea;
    const double shore = g->scale.shore / g->scale.cell;
    for (size_t row = 1; row + 1 < sea->rows; row++)
        for (size_t column = 1; column + 1 < sea->columns; column++) {
            const size_t node = row * sea->columns + column;
            const double clear = g->land.distance[node];
            const tpk_round_shape disc = {{(double)column, (double)row},
                                          greater(clear - shore, lesser(clear, LEAST_DISC))};
            if (disc.radius <= 0 || !centres_a_disc(g, is_open, node))
                continue;
            TPK_APPEND(arena, sea->shapes, sea->shape_count, disc);
            if (arena->failed)
                return false;
            tpk_offer_shape(sea, column, row, (uint32_t)sea->shape_count - 1);
        }
    tpk_spread_shapes(sea);
    return true;
}

/* ---- Groups ---- */

/* A sliver that holds no symbol's centre joins the ground before it. */
static void drop_slivers(const tpk_ground *g, bool *holds_symbol)
{
    for (size_t node = 0; node < node_count(g); node++)
        holds_symbol[node] = false;
    for (size_t k = 0; k < g->land.shape_count; k++) {
        const vec2 centre = g->land.shapes[k].centre;
        holds_symbol[g->piece[(size_t)round(centre.y) * g->land.columns +
                              (size_t)round(centre.x)]] = true;
    }
    holds_symbol[0] = true;
    for (size_t node = 1; node < node_count(g); node++) {
        const bool is_water = g->group[node] == TPK_NO_GROUP && g->sea.distance[node] < 0;
        if (!holds_symbol[g->piece[node]] && !is_water)
            g->group[node] = g->group[node - 1];
    }
}

bool tpk_ground_init(tpk_ground *ground, tpk_arena *arena, const tpk_grouped_symbols *symbols,
                     const tpk_site *site, size_t count, box bounds, tpk_ground_scale scale)
{
    const size_t columns = (size_t)(box_size(bounds).x / scale.cell) + 2 * TPK_GROUND_RIM;
    const size_t rows = (size_t)(box_size(bounds).y / scale.cell) + 2 * TPK_GROUND_RIM;
    const size_t nodes = columns * rows;
    *ground = (tpk_ground){.symbols = symbols,
                           .site = site,
                           .origin = widened(bounds, TPK_GROUND_RIM * scale.cell).low,
                           .scale = scale,
                           .group = TPK_NEW(arena, int32_t, nodes),
                           .piece = TPK_NEW(arena, uint32_t, nodes)};
    bool *flag = TPK_NEW(arena, bool, nodes);
    if (arena->failed || !tpk_field_init(&ground->land, arena, columns, rows) ||
        !tpk_field_init(&ground->sea, arena, columns, rows) ||
        !find_nearest_symbols(ground, arena, count))
        return false;
    find_open_water(ground, flag);
    if (!find_sea(ground, arena, flag))
        return false;
    for (size_t node = 0; node < nodes; node++) {
        TPK_ASSERT(ground->land.nearest[node] != TPK_NO_SHAPE);
        const size_t column = node % columns, row = node / columns;
        const bool is_rim = column == 0 || row == 0 || column == columns - 1 || row == rows - 1;
        if (flag[node] || is_rim)
            ground->sea.distance[node] = (float)lesser(ground->sea.distance[node], -1);
        ground->group[node] =
            ground->sea.distance[node] < 0 ? TPK_NO_GROUP : symbols->group[symbol_at(ground, node)];
    }
    find_pieces(ground, ground->group);
    drop_slivers(ground, flag);
    find_pieces(ground, ground->group);
    return true;
}
