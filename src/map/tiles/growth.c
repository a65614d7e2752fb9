/* The circles and the lines between neighbours make a skeleton, and each cell learns which of it is
 * nearest. Every owner then spreads from one cell, always to the cell that is nearest to its own
 * skeleton, until it has its count. */
#include "heap.h"
#include "start.h"

static const double REACH = 1.5;      /* how far beyond the skeleton cells learn of it */
static const double COVERED = 0.1;    /* a cell this near to it counts as land */
static const double LINE_WIDTH = 0.8; /* half, over the smaller radius */
static const double FOREIGN_STEP = 1; /* what a cell adds that is nearer to another's skeleton */
static const double LONGEST_LINE = 8; /* over the sum of the radii; a longer one is a tear */
static const double MARGIN = 6, MARGIN_PER_SIZE = 0.15; /* of open sea round the circles */
static const double MOST_CELLS_PER_TILE = 40, SPARE_CELLS = 20000;
static const double MOST_RESCALING = 1.5; /* in one round */
static const double LONGEST_GROUND = 16;  /* between two neighbours, in the widths of a mean node */
enum { FITTING_ROUNDS = 3, MOST_LINKS_ROUND_GROUND = 64 };

typedef struct nearest {
    float distance;
    uint32_t node;
    bool is_inland; /* it lies between an inland node and its neighbours, where no sea belongs */
} nearest;

typedef struct grower {
    tpk_growth of;
    tpk_board *board;
    nearest *field; /* of each cell */
    uint32_t *lack; /* of each owner */
    tpk_heap heap;
} grower;

static uint32_t owner_of(const grower *g, uint32_t node)
{
    return g->of.by_part ? g->of.graph->node[node].part : node;
}

static double radius_of(const tpk_growth *of, uint32_t node)
{
    return tpk_size_of_tiles(of->graph->tile, of->cells[node]) / sqrt(TPK_PI);
}

static double total_cells(const tpk_growth *of)
{
    double total = 0;
    for (size_t i = 0; i < of->graph->count; i++)
        total += of->cells[i];
    return total;
}

/* In columns and rows, round a box on the plane. */
static box addresses_round(tpk_symbol tile, box bounds)
{
    box found = empty_box();
    for (int corner = 0; corner < 4; corner++) {
        const vec2 p = {corner % 2 ? bounds.low.x : bounds.high.x,
                        corner / 2 ? bounds.low.y : bounds.high.y};
        const tpk_address a = tpk_address_near(tile, p);
        found = box_union(found, disc_box((vec2){a.column, a.row}, 0));
    }
    return found;
}

static tpk_address as_address(vec2 p) { return (tpk_address){(int32_t)p.x, (int32_t)p.y}; }

static box addresses_needed(const tpk_growth *of)
{
    const double margin = MARGIN + MARGIN_PER_SIZE * sqrt(total_cells(of));
    box needed = empty_box();
    for (uint32_t i = 0; i < of->graph->count; i++)
        needed = box_union(
            needed, addresses_round(of->graph->tile, disc_box(of->centre[i], radius_of(of, i))));
    return box_union(widened(needed, round(margin)),
                     disc_box(needed.low, ceil(sqrt(total_cells(of)) / 2)));
}

/* ---- The skeleton ---- */

/* A line from a node's centre, or with `to` on that centre a disc. */
static void draw_line(const grower *g, uint32_t node, vec2 to, double width)
{
    const tpk_board *board = g->board;
    const vec2 from = g->of.centre[node];
    const box near = addresses_round(
        board->tile, widened(box_union(disc_box(from, 0), disc_box(to, 0)), width + REACH));
    const uint32_t first = tpk_cell_at(board, as_address(near.low)),
                   last = tpk_cell_at(board, as_address(near.high));
    const uint32_t length = last % board->columns - first % board->columns;
    for (uint32_t start = first; start + length <= last; start += board->columns) {
        vec2 p = tpk_centre_of(board, start);
        for (uint32_t cell = start; cell <= start + length; cell++, p = add(p, board->per_column)) {
            const float beyond = (float)(distance_to_segment(p, from, to) - width);
            if (beyond < g->field[cell].distance)
                g->field[cell] = (nearest){beyond, node, g->field[cell].is_inland};
        }
    }
}

static void draw_triangle(const grower *g, vec2 a, vec2 b, vec2 c)
{
    const tpk_board *board = g->board;
    const vec2 corners[] = {a, b, c};
    const box near =
        addresses_round(board->tile, bounding_box(corners, NULL, TPK_LENGTH_OF(corners)));
    for (int32_t row = (int32_t)near.low.y; row <= near.high.y; row++)
        for (int32_t column = (int32_t)near.low.x; column <= near.high.x; column++) {
            const uint32_t cell = tpk_cell_at(board, (tpk_address){column, row});
            const vec2 p = tpk_centre_of(board, cell);
            const vec2 to_a = subtract(a, p), to_b = subtract(b, p), to_c = subtract(c, p);
            const int turns =
                (cross(to_a, to_b) > 0) + (cross(to_b, to_c) > 0) + (cross(to_c, to_a) > 0);
            g->field[cell].is_inland |=
                turns % 3 == 0 && cross(to_a, to_b) + cross(to_b, to_c) + cross(to_c, to_a) != 0;
        }
}

/* Without this, a thinly peopled interior would become a lake. */
static void draw_ground_round(const grower *g, uint32_t node, double longest)
{
    const tpk_tile_graph *graph = g->of.graph;
    const vec2 *centre = g->of.centre;
    TPK_EACH_LINK (k, graph, node) {
        const uint32_t a = graph->link[k].other;
        if (graph->link[k].kind != TPK_OVER_BORDER || distance(centre[node], centre[a]) > longest)
            continue;
        for (size_t l = k + 1; l < graph->first_link[node + 1]; l++) {
            const uint32_t b = graph->link[l].other;
            if (graph->link[l].kind == TPK_OVER_BORDER &&
                distance(centre[node], centre[b]) <= longest)
                draw_triangle(g, centre[node], centre[a], centre[b]);
        }
    }
}

/* Each node has its half of the way to a neighbour. */
static void draw_node(const grower *g, uint32_t node)
{
    const tpk_tile_graph *graph = g->of.graph;
    const vec2 *centre = g->of.centre;
    const double radius = radius_of(&g->of, node);
    draw_line(g, node, centre[node], radius);
    TPK_EACH_LINK (k, graph, node) {
        const uint32_t other = graph->link[k].other;
        const double both = radius + radius_of(&g->of, other);
        if (graph->link[k].kind == TPK_OVER_BORDER &&
            distance(centre[node], centre[other]) < LONGEST_LINE * both)
            draw_line(g, node, scale_about(centre[node], centre[other], radius / both),
                      LINE_WIDTH * lesser(radius, both - radius));
    }
}

static bool draw_skeleton(grower *g, tpk_arena *arena)
{
    const box needed = addresses_needed(&g->of);
    if (!tpk_board_init(g->board, g->of.graph->tile, needed, arena))
        return false;
    g->field = TPK_NEW(arena, nearest, tpk_cell_count(g->board));
    if (!g->field)
        return false;
    for (uint32_t cell = 0; cell < tpk_cell_count(g->board); cell++)
        g->field[cell] = (nearest){(float)REACH, TPK_NO_NODE, false};
    const tpk_tile_graph *graph = g->of.graph;
    const double longest = LONGEST_GROUND * sqrt(total_cells(&g->of) / (double)graph->count);
    for (uint32_t node = 0; node < graph->count; node++) {
        draw_node(g, node);
        if (graph->node[node].is_inland && tpk_degree_of(graph, node) <= MOST_LINKS_ROUND_GROUND)
            draw_ground_round(g, node, longest);
    }
    return true;
}

static void rescale(vec2 *centre, size_t count, double factor)
{
    for (size_t i = 0; i < count; i++)
        centre[i] = scale(centre[i], factor);
}

/* A chain along a diagonal would need a board without end, and is crowded instead. */
static void limit_extent(const tpk_growth *of, vec2 *centre)
{
    const double most = MOST_CELLS_PER_TILE * total_cells(of) + SPARE_CELLS;
    while (box_area(addresses_needed(of)) > most)
        rescale(centre, of->graph->count, 1 / MOST_RESCALING);
}

void tpk_fit_centres(const tpk_tile_graph *graph, const uint32_t *cells, vec2 *centre,
                     tpk_arena *arena)
{
    tpk_board board;
    grower g = {.of = {.graph = graph, .centre = centre, .cells = cells}, .board = &board};
    limit_extent(&g.of, centre);
    for (int round = 0; round < FITTING_ROUNDS && graph->lands.count < graph->count; round++) {
        if (!draw_skeleton(&g, arena))
            return;
        double covered = 0;
        for (uint32_t cell = 0; cell < tpk_cell_count(&board); cell++)
            covered += g.field[cell].distance < COVERED || g.field[cell].is_inland;
        tpk_arena_give_back(arena, g.field);
        tpk_release_board(&board, arena);
        /* Lands that are all circles would shrink without end. */
        const double factor = sqrt(total_cells(&g.of) / greater(covered, 1));
        rescale(centre, graph->count, clamp(factor, 1 / MOST_RESCALING, 1));
    }
}

/* ---- Spreading ---- */

static void offer_around(grower *g, uint32_t cell, uint32_t owner, double cost)
{
    TPK_EACH_SIDE (k, g->board) {
        const uint32_t next = cell + g->board->step[k];
        const nearest at = g->field[next];
        if (g->board->owner[next] != TPK_SEA)
            continue;
        const bool is_own = at.node != TPK_NO_NODE && owner_of(g, at.node) == owner;
        tpk_heap_push(&g->heap, (tpk_offer){is_own ? at.distance : greater(cost, 0) + FOREIGN_STEP,
                                            next, owner});
    }
}

static uint32_t vacant_cell_near(grower *g, vec2 p)
{
    tpk_board *board = g->board;
    tpk_offer best = {.item = tpk_cell_near(board, p)};
    g->heap.count = 0;
    board->visits++;
    while (board->owner[best.item] != TPK_SEA) {
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = best.item + board->step[k];
            if (board->owner[next] != TPK_RIM && tpk_visit(board, next))
                tpk_heap_push(&g->heap,
                              (tpk_offer){distance(tpk_centre_of(board, next), p), next, 0});
        }
        if (!tpk_heap_pop(&g->heap, &best))
            break;
    }
    return best.item;
}

/* That of the owner's middle node. */
static vec2 first_place_of(const grower *g, uint32_t owner)
{
    if (!g->of.by_part)
        return g->of.centre[owner];
    const tpk_division *parts = &g->of.graph->parts;
    const uint32_t *member = parts->member + parts->first[owner];
    const size_t count = tpk_members_in(parts, owner);
    vec2 mean = {0, 0}, best = g->of.centre[*member];
    for (size_t k = 0; k < count; k++)
        mean = add(mean, scale(g->of.centre[member[k]], 1 / (double)count));
    for (size_t k = 0; k < count; k++)
        if (distance(g->of.centre[member[k]], mean) < distance(best, mean))
            best = g->of.centre[member[k]];
    return best;
}

/* Owners take the ground that is left beside them, though they then have too many cells. */
static void fill_ground(grower *g)
{
    const tpk_board *board = g->board;
    for (uint32_t cell = 0; cell < tpk_cell_count(board); cell++)
        if (tpk_is_land(board->owner[cell]))
            offer_around(g, cell, board->owner[cell], 0);
    for (tpk_offer best; tpk_heap_pop(&g->heap, &best);)
        if (board->owner[best.item] == TPK_SEA && g->field[best.item].is_inland &&
            (g->of.by_part || !tpk_closes_ring(board, best.item, best.owner))) {
            board->owner[best.item] = best.owner;
            offer_around(g, best.item, best.owner, best.cost);
        }
}

bool tpk_grow_board(tpk_growth growth, tpk_board *board, tpk_arena *arena)
{
    const size_t owners = growth.by_part ? growth.graph->parts.count : growth.graph->count;
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    grower g = {.of = growth,
                .board = board,
                .lack = TPK_NEW(&scratch, uint32_t, owners),
                .heap.arena = &scratch};
    uint32_t *seed = TPK_NEW(&scratch, uint32_t, owners);
    if (!scratch.failed && draw_skeleton(&g, arena)) {
        for (uint32_t node = 0; node < growth.graph->count; node++)
            g.lack[owner_of(&g, node)] += growth.cells[node];
        for (uint32_t owner = 0; owner < owners; g.lack[owner++]--) {
            seed[owner] = vacant_cell_near(&g, first_place_of(&g, owner));
            board->owner[seed[owner]] = owner;
        }
        g.heap.count = 0;
        for (uint32_t owner = 0; owner < owners; owner++)
            offer_around(&g, seed[owner], owner, 0);
        for (tpk_offer best; tpk_heap_pop(&g.heap, &best);) {
            if (board->owner[best.item] != TPK_SEA || !g.lack[best.owner] ||
                (!growth.by_part && tpk_closes_ring(board, best.item, best.owner)))
                continue;
            board->owner[best.item] = best.owner;
            g.lack[best.owner]--;
            offer_around(&g, best.item, best.owner, best.cost);
        }
        fill_ground(&g);
        tpk_arena_give_back(arena, g.field);
    }
    arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    return !arena->failed;
}
