/* A blank keeps its offset from the drawn circles that are nearest on the map, at the scale of the
 * layout (Shepard's interpolation). If that place is taken, it searches outwards from there. */
#include "blanks.h"

#include <float.h>
#include <string.h>

#include "base/nearest.h"
#include "base/random.h"
#include "distance.h"

/* The search begins within this many mean radii, and widens by a factor at each try. */
static const double FIRST_SEARCH = 0.05, SEARCH_GROWTH = 1.15;
static const double JUST_OUTSIDE = 1.001; /* so that rounding leaves it there */
enum { MOST_TRIES = 200 };

size_t tpk_count_laid_out(const tpk_input *input, const tpk_options *options)
{
    size_t blanks = 0;
    for (size_t i = 0; tpk_leaves_out_blanks(options) && i < input->count; i++)
        blanks += tpk_is_blank(input, i);
    return input->count - blanks;
}

double tpk_mean_laid_out_radius(const tpk_input *input, const tpk_options *options)
{
    const double sum = tpk_exact_sum(input->radius, input->count);
    /* Underflow must not pass for radii that are all 0. */
    return sum > 0 ? greater(sum / (double)tpk_count_laid_out(input, options), DBL_MIN) : 0;
}

static tpk_edge_list drawn_edges(tpk_edge_list all, const uint32_t *index, tpk_arena *arena)
{
    tpk_edge_list kept = {.edge = TPK_NEW(arena, tpk_edge, all.count)};
    for (size_t k = 0; kept.edge && k < all.count; k++) {
        const tpk_edge e = {index[all.edge[k].i], index[all.edge[k].j], all.edge[k].weight};
        if (e.i != TPK_BLANK && e.j != TPK_BLANK)
            kept.edge[kept.count++] = e;
    }
    return kept;
}

tpk_drawn tpk_drawn_part(const tpk_input *whole, const vec2 *layout, tpk_arena *arena)
{
    tpk_input part = {.arena = tpk_arena_on(arena->allocator),
                      .position = TPK_NEW(arena, vec2, whole->count),
                      .origin = TPK_NEW(arena, vec2, whole->count),
                      .radius = TPK_NEW(arena, double, whole->count),
                      .pinned = TPK_NEW(arena, uint8_t, whole->count),
                      .group = TPK_NEW(arena, int32_t, whole->count),
                      .is_for_tiles = whole->is_for_tiles,
                      .has_bounds = whole->has_bounds,
                      .bounds = whole->bounds};
    uint32_t *index = TPK_NEW(arena, uint32_t, whole->count);
    if (arena->failed)
        return (tpk_drawn){0};
    for (size_t i = 0; i < whole->count; i++) {
        index[i] = tpk_is_blank(whole, i) ? TPK_BLANK : (uint32_t)part.count++;
        if (index[i] == TPK_BLANK)
            continue;
        part.position[index[i]] = layout[i];
        part.origin[index[i]] = whole->origin[i];
        part.radius[index[i]] = whole->radius[i];
        part.pinned[index[i]] = whole->pinned[i];
        part.group[index[i]] = whole->group[i];
    }
    const tpk_edge_list edges =
        drawn_edges((tpk_edge_list){whole->edges, whole->edge_count}, index, arena);
    part.edges = edges.edge;
    part.edge_count = edges.count;
    part.islet_edges = drawn_edges(whole->islet_edges, index, arena);
    part.crossings = drawn_edges(whole->crossings, index, arena);
    return arena->failed ? (tpk_drawn){0} : (tpk_drawn){part, index};
}

/* ---- Placing them ---- */

typedef struct surroundings {
    const tpk_input *drawn;
    tpk_tree on_map, in_layout;
    double scale; /* of the layout, over that of the map */
    double unit, clearance;
    uint32_t shape;

    /* The blanks that have been placed, in a hash table of squares as wide as the clearance. Its
     * size is a power of two, and an empty entry is NaN. */
    vec2 *placed;
    size_t table_size;
} surroundings;

/* The ratio of their spreads. Sums run in the tree's order, which that of the rows does not
 * change. */
static double scale_of_layout(const tpk_input *drawn, const tpk_tree *on_map)
{
    const uint32_t first = on_map->leaves->index[0];
    vec2 was_sum = {0, 0}, now_sum = {0, 0};
    double was_squares = 0, now_squares = 0;
    for (size_t entry = 0; entry < drawn->count; entry++) {
        const uint32_t i = on_map->leaves[entry / TPK_FAN].index[entry % TPK_FAN];
        const vec2 was = subtract(drawn->origin[i], drawn->origin[first]),
                   now = subtract(drawn->position[i], drawn->position[first]);
        was_sum = add(was_sum, was);
        now_sum = add(now_sum, now);
        was_squares += dot(was, was);
        now_squares += dot(now, now);
    }
    const double ratio = (now_squares - dot(now_sum, now_sum) / (double)drawn->count) /
                         (was_squares - dot(was_sum, was_sum) / (double)drawn->count);
    return ratio > 0 && ratio < TPK_MAX_REACH ? sqrt(ratio) : 1;
}

static vec2 expected_place(const surroundings *s, vec2 origin)
{
    const tpk_nearest around = tpk_find_nearest_to(&s->on_map, origin, TPK_MOST_NEAREST);
    vec2 mean = {0, 0};
    double weights = 0;
    for (size_t k = 0; k < around.count; k++) {
        const uint32_t i = around.index[k];
        const double weight = around.squared[k] > 0 ? around.squared[0] / around.squared[k] : 1;
        const vec2 told =
            add(s->drawn->position[i], scale(subtract(origin, s->drawn->origin[i]), s->scale));
        weights += weight;
        mean = add(mean, scale(subtract(told, mean), weight / weights));
    }
    return around.count ? mean : origin;
}

/* A circle that covers the point, or TPK_BLANK. */
static uint32_t circle_at(const surroundings *s, vec2 p)
{
    tpk_walk walk;
    tpk_walk_begin(&walk, &s->in_layout, disc_box(p, s->clearance));
    for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &s->in_layout));)
        for (size_t k = 0; k < TPK_FAN; k++)
            if (tpk_norm(subtract((vec2){leaf->x[k], leaf->y[k]}, p), s->shape) <
                leaf->reach[k] + s->clearance)
                return leaf->index[k];
    return TPK_BLANK;
}

/* Straight out of the circle that covers it, if one does. */
static vec2 uncovered(const surroundings *s, vec2 p)
{
    const uint32_t circle = circle_at(s, p);
    if (circle == TPK_BLANK)
        return p;
    const vec2 centre = s->drawn->position[circle];
    const double apart = tpk_norm(subtract(p, centre), s->shape);
    const double wanted = JUST_OUTSIDE * (s->drawn->radius[circle] + s->clearance);
    return apart > 0 ? scale_about(centre, p, wanted / apart) : p;
}

static size_t first_entry(const surroundings *s, vec2 cell)
{
    uint64_t bits[2];
    memcpy(bits, (double[]){cell.x + 0.5, cell.y + 0.5}, sizeof bits);
    return (size_t)tpk_hash(tpk_hash(bits[0]) ^ bits[1]) & (s->table_size - 1);
}

static vec2 cell_of(const surroundings *s, vec2 p)
{
    return (vec2){floor(p.x / s->clearance), floor(p.y / s->clearance)};
}

static bool is_near_a_blank(const surroundings *s, vec2 p)
{
    for (int row = -1; s->clearance > 0 && row <= 1; row++)
        for (int column = -1; column <= 1; column++)
            for (size_t k = first_entry(s, add(cell_of(s, p), (vec2){column, row}));
                 !isnan(s->placed[k].x); k = (k + 1) & (s->table_size - 1))
                if (tpk_norm(subtract(s->placed[k], p), s->shape) < s->clearance)
                    return true;
    return false;
}

static void note_blank(const surroundings *s, vec2 p)
{
    if (!(s->clearance > 0))
        return;
    size_t k = first_entry(s, cell_of(s, p));
    while (!isnan(s->placed[k].x))
        k = (k + 1) & (s->table_size - 1);
    s->placed[k] = p;
}

static vec2 free_place_near(const surroundings *s, vec2 expected, uint32_t rank)
{
    double reach = 0;
    for (uint32_t attempt = 0; attempt < MOST_TRIES; attempt++) {
        const vec2 aside = scale(tpk_random_point(0, rank, attempt), reach);
        const vec2 p = tpk_within_bounds(s->drawn, uncovered(s, add(expected, aside)), 0);
        if (circle_at(s, p) == TPK_BLANK && !is_near_a_blank(s, p)) {
            note_blank(s, p);
            return p;
        }
        reach = greater(SEARCH_GROWTH * reach, FIRST_SEARCH * s->unit);
    }
    return tpk_within_bounds(s->drawn, expected, 0);
}

void tpk_place_blanks(const tpk_input *whole, const tpk_options *options, vec2 *layout,
                      tpk_arena *scratch)
{
    const tpk_input drawn = tpk_drawn_part(whole, layout, scratch).input;
    const size_t count = whole->count - drawn.count;
    surroundings s = {.drawn = &drawn, .shape = options->shape, .table_size = 1};
    while (s.table_size <= 2 * count)
        s.table_size *= 2;
    s.placed = TPK_NEW(scratch, vec2, s.table_size);
    tpk_site *order = TPK_NEW(scratch, tpk_site, count);
    if (!drawn.count || !s.placed || !order ||
        !tpk_tree_build(&s.on_map, scratch, drawn.origin, NULL, drawn.count) ||
        !tpk_tree_build(&s.in_layout, scratch, drawn.position, drawn.radius, drawn.count))
        return;
    s.scale = scale_of_layout(&drawn, &s.on_map);
    s.unit = tpk_mean_radius(&drawn);
    s.clearance = options->spacing * tpk_mean_radius(whole);
    for (size_t k = 0; k < s.table_size; k++)
        s.placed[k].x = NAN;
    for (size_t i = 0, k = 0; i < whole->count; i++)
        if (tpk_is_blank(whole, i))
            order[k++] = site_at(whole->origin[i], i);
    tpk_sort(order, count, 0);
    for (uint32_t k = 0; k < count; k++)
        layout[order[k].index] = free_place_near(&s, expected_place(&s, site_point(order[k])), k);
}
