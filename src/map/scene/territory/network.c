/* Smooths the vertices, follows the sides round each piece, and drops the vertices that add
 * nothing (Douglas and Peucker's method). Both sides of a border use the same vertices, so the
 * outlines of two groups fit exactly. */
#include "network.h"

#include <stdlib.h>

enum { SMOOTHING_PASSES = 24, QUARTER_TURNS = 4 };

typedef struct tracer {
    tpk_network *network;
    uint8_t *degree; /* of each vertex; more than 2 at a junction */
    bool *is_kept;   /* of each vertex */
    uint32_t *order; /* the sides, one ring after another */
    size_t *ring_start, ring_count;
    tpk_arena *out;
    tpk_territories found;
    size_t border_point_count;
} tracer;

/* Of the two sides of a border, the one that stands for both. */
static bool is_leading(const tpk_side *side) { return side->group > side->other_group; }

/* ---- Smoothing ---- */

static vec2 within_leeway(tpk_vertex vertex, vec2 wanted)
{
    const double away = distance(vertex.at, wanted);
    return away <= vertex.leeway ? wanted : scale_about(vertex.at, wanted, vertex.leeway / away);
}

/* Each pass takes every vertex half way to the mean of its neighbours. */
static void smooth(const tracer *t)
{
    const tpk_network *network = t->network;
    vec2 *at = TPK_NEW(network->arena, vec2, network->vertex_count);
    vec2 *pull = TPK_NEW(network->arena, vec2, network->vertex_count);
    if (!at || !pull)
        return;
    for (size_t v = 0; v < network->vertex_count; v++)
        at[v] = network->vertices[v].at;
    for (size_t pass = 0; pass < SMOOTHING_PASSES; pass++) {
        for (const tpk_side *s = network->sides; s < network->sides + network->side_count; s++)
            if (is_leading(s)) {
                pull[s->from] = add(pull[s->from], subtract(at[s->to], at[s->from]));
                pull[s->to] = add(pull[s->to], subtract(at[s->from], at[s->to]));
            }
        for (size_t v = 0; v < network->vertex_count; v++) {
            if (t->degree[v] == 2)
                at[v] = within_leeway(network->vertices[v], add(at[v], scale(pull[v], 0.25)));
            pull[v] = (vec2){0, 0};
        }
    }
    for (size_t v = 0; v < network->vertex_count; v++)
        network->vertices[v].at = at[v];
}

/* ---- Rings ---- */

static int compare_sides(const void *first, const void *second)
{
    const tpk_side *a = first, *b = second;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    if (a->piece != b->piece)
        return a->piece < b->piece ? -1 : 1;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

/* Where a piece touches itself at a corner there are two. Turning right keeps each ring simple. */
static size_t side_after(const tpk_network *network, const tpk_side *side)
{
    const tpk_side wanted = {.group = side->group, .piece = side->piece, .from = side->to};
    size_t low = 0;
    for (size_t high = network->side_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (compare_sides(&network->sides[middle], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    const tpk_side *next = &network->sides[low];
    TPK_ASSERT(low < network->side_count && next->piece == side->piece && next->from == side->to);
    const bool has_twin =
        low + 1 < network->side_count && next[1].piece == next->piece && next[1].from == next->from;
    const bool turns_right = (next->heading + 1) % QUARTER_TURNS == side->heading;
    return has_twin && !turns_right ? low + 1 : low;
}

static size_t first_junction_after(const tracer *t, size_t start)
{
    const tpk_side *sides = t->network->sides;
    size_t k = start;
    do
        k = side_after(t->network, &sides[k]);
    while (k != start && t->degree[sides[k].from] == 2);
    return k;
}

/* A ring begins at a junction, or else at its first vertex, as the ring on its other side does. */
static void find_rings(tracer *t, bool *is_traced)
{
    const tpk_network *network = t->network;
    size_t traced = 0;
    for (size_t start = 0; start < network->side_count; start++) {
        if (is_traced[start])
            continue;
        t->ring_start[t->ring_count++] = traced;
        for (size_t k = first_junction_after(t, start); !is_traced[k];
             k = side_after(network, &network->sides[k])) {
            is_traced[k] = true;
            t->order[traced++] = (uint32_t)k;
        }
    }
    TPK_ASSERT(traced == network->side_count);
    t->ring_start[t->ring_count] = traced;
}

/* ---- Borders ---- */

static const tpk_side *side_at(const tracer *t, size_t place)
{
    return &t->network->sides[t->order[place]];
}

/* Of the sides from `first` up to `end`. The first `forced` levels keep a vertex in any case, so
 * that no ring collapses. */
static void simplify(const tracer *t, size_t first, size_t end, int forced)
{
    const tpk_vertex *vertex = t->network->vertices;
    while (end - first > 1) {
        const vec2 a = vertex[side_at(t, first)->from].at, b = vertex[side_at(t, end - 1)->to].at;
        size_t farthest = first + 1;
        double most = -HUGE_VAL;
        for (size_t k = first + 1; k < end; k++) {
            const tpk_vertex v = vertex[side_at(t, k)->from];
            const double excess = distance_to_segment(v.at, a, b) - v.tolerance;
            if (excess > most) {
                most = excess;
                farthest = k;
            }
        }
        if (most <= 0 && forced <= 0)
            return;
        t->is_kept[side_at(t, farthest)->from] = true;
        forced--;
        /* Recursion takes the shorter part, which bounds its depth. */
        if (farthest - first < end - farthest) {
            simplify(t, first, farthest, forced);
            first = farthest;
        } else {
            simplify(t, farthest, end, forced);
            end = farthest;
        }
    }
}

/* Appends the kept vertices of the sides from `first` up to `end`, and returns their number. */
static size_t add_path(const tracer *t, size_t first, size_t end, vec2 **points, size_t *count)
{
    const size_t before = *count;
    for (size_t k = first; k <= end; k++) {
        const uint32_t v = k < end ? side_at(t, k)->from : side_at(t, end - 1)->to;
        if (t->is_kept[v])
            TPK_APPEND(t->out, *points, *count, t->network->vertices[v].at);
    }
    return *count - before;
}

static void add_border(tracer *t, size_t first, size_t end)
{
    const uint32_t from = side_at(t, first)->from, to = side_at(t, end - 1)->to;
    t->is_kept[from] = t->is_kept[to] = true;
    simplify(t, first, end, from == to ? 2 : 1);
    tpk_border border = {.first = t->border_point_count,
                         .is_coast = side_at(t, first)->other_group == TPK_NO_GROUP};
    border.count = add_path(t, first, end, &t->found.border_points, &t->border_point_count);
    TPK_APPEND(t->out, t->found.borders, t->found.border_count, border);
}

static void add_borders_of_ring(tracer *t, size_t ring)
{
    const size_t ring_end = t->ring_start[ring + 1];
    for (size_t first = t->ring_start[ring], end = first + 1; end <= ring_end; end++)
        if (end == ring_end || t->degree[side_at(t, end)->from] != 2) {
            if (is_leading(side_at(t, first)))
                add_border(t, first, end);
            first = end;
        }
}

static void add_ring(tracer *t, size_t ring)
{
    tpk_outlines *outlines = &t->found.outlines;
    const size_t first = t->ring_start[ring];
    tpk_ring made = {.region = (size_t)side_at(t, first)->group,
                     .first = outlines->point_count,
                     .is_hole =
                         first > 0 && side_at(t, first - 1)->piece == side_at(t, first)->piece};
    made.count =
        add_path(t, first, t->ring_start[ring + 1], &outlines->points, &outlines->point_count);
    TPK_APPEND(t->out, outlines->rings, outlines->ring_count, made);
}

tpk_territories tpk_trace_network(tpk_network *network, tpk_arena *arena)
{
    tracer t = {.network = network,
                .out = arena,
                .degree = TPK_NEW(network->arena, uint8_t, network->vertex_count),
                .is_kept = TPK_NEW(network->arena, bool, network->vertex_count),
                .order = TPK_NEW(network->arena, uint32_t, network->side_count),
                .ring_start = TPK_NEW(network->arena, size_t, network->side_count + 1)};
    bool *is_traced = TPK_NEW(network->arena, bool, network->side_count);
    if (network->arena->failed || !network->side_count)
        return t.found;
    qsort(network->sides, network->side_count, sizeof *network->sides, compare_sides);
    for (const tpk_side *s = network->sides; s < network->sides + network->side_count; s++) {
        t.degree[s->from] += is_leading(s);
        t.degree[s->to] += is_leading(s);
    }
    smooth(&t);
    find_rings(&t, is_traced);
    for (size_t ring = 0; ring < t.ring_count; ring++)
        add_borders_of_ring(&t, ring);
    for (size_t ring = 0; ring < t.ring_count; ring++)
        add_ring(&t, ring);
    return t.found;
}
