#include "junctions.h"

#include "base/order.h"

/* In degrees. A shorter side bends by a few centimetres at most. */
static const double SHORTEST_SIDE = 0.01;
static const double LONGEST_SIDE = 180; /* a longer one goes the other way round the globe */

/* For each point of the map. Only sides that lie on top of each other need more. */
enum { MOST_JUNCTIONS = 4 };

enum { HASH_BITS = 16 };
static const double HASH_STEPS_PER_DEGREE = 1e9;
static const uint64_t GOLDEN_RATIO = 0x9e3779b97f4a7c15U; /* of 2^64, for Fibonacci hashing */

enum { PARALLEL, MERIDIAN, SLANTED };

/* A point as its line and its place along that, sorted. */
typedef struct ends {
    tpk_site *site;
    size_t count;
} ends;

static size_t line_of(const vec2 *side)
{
    if (side[0].y == side[1].y)
        return PARALLEL;
    return side[0].x == side[1].x ? MERIDIAN : SLANTED;
}

/* To the line and the place, and back. */
static vec2 seen_along(size_t line, vec2 p) { return line == PARALLEL ? (vec2){p.y, p.x} : p; }

typedef struct finder {
    tpk_arena *arena;
    uint8_t *has_long_side; /* a flag for each hash of a line, so that other lines need no ends */
    ends on[SLANTED];
    tpk_junctions found;
    size_t most;
} finder;

/* Of a side that is not slanted, and begins at the point with this index. */
typedef void side_visitor(finder *f, size_t line, const vec2 *side, size_t index);

static void visit_sides(finder *f, tpk_rings given, side_visitor *visit)
{
    const vec2 *point = (const vec2 *)given.xy;
    for (size_t ring = 0, first = 0; ring < given.count; first += tpk_ring_size(given, ring++))
        for (size_t k = first, end = first + tpk_ring_size(given, ring); k < end; k++) {
            const vec2 side[] = {point[k], point[k + 1 < end ? k + 1 : first]};
            if (line_of(side) != SLANTED && !same_point(side[0], side[1]))
                visit(f, line_of(side), side, k);
        }
}

static bool is_long(const vec2 *side)
{
    const double span = distance(side[0], side[1]);
    return span >= SHORTEST_SIDE && span < LONGEST_SIDE;
}

static uint8_t *flag_of_line(const finder *f, size_t line, const vec2 *side)
{
    const int64_t steps = (int64_t)(seen_along(line, side[0]).x * HASH_STEPS_PER_DEGREE);
    return &f->has_long_side[(((uint64_t)steps + line) * GOLDEN_RATIO) >> (64 - HASH_BITS)];
}

static void flag_line(finder *f, size_t line, const vec2 *side, size_t index)
{
    (void)index;
    *flag_of_line(f, line, side) |= is_long(side);
}

static void list_ends(finder *f, size_t line, const vec2 *side, size_t index)
{
    (void)index;
    for (size_t end = 0; end < 2 && *flag_of_line(f, line, side); end++)
        TPK_APPEND(f->arena, f->on[line].site, f->on[line].count,
                   site_at(seen_along(line, side[end]), 0));
}

static void sort_distinct(ends *e)
{
    tpk_sort(e->site, e->count, 0);
    size_t distinct = 0;
    for (size_t k = 0; k < e->count; k++)
        if (!distinct || !same_point(site_point(e->site[k]), site_point(e->site[distinct - 1])))
            e->site[distinct++] = e->site[k];
    e->count = distinct;
}

static size_t index_of(ends on, vec2 end)
{
    size_t low = 0, high = on.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const vec2 p = site_point(on.site[middle]);
        if (p.x < end.x || (p.x == end.x && p.y < end.y))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void list_junctions(finder *f, size_t line, const vec2 *side, size_t index)
{
    if (!is_long(side) || f->found.count > f->most)
        return;
    const ends on = f->on[line];
    const vec2 from = seen_along(line, side[0]), to = seen_along(line, side[1]);
    const ptrdiff_t step = from.y < to.y ? 1 : -1;
    for (const tpk_site *at = on.site + index_of(on, from) + step; site_point(*at).y != to.y;
         at += step)
        TPK_APPEND(f->arena, f->found.item, f->found.count,
                   ((tpk_junction){index, seen_along(line, site_point(*at))}));
}

tpk_junctions tpk_find_junctions(tpk_rings given, size_t point_count, tpk_arena *arena)
{
    finder f = {.arena = arena,
                .has_long_side = TPK_NEW(arena, uint8_t, (size_t)1 << HASH_BITS),
                .most = MOST_JUNCTIONS * point_count};
    if (arena->failed)
        return (tpk_junctions){0};
    visit_sides(&f, given, flag_line);
    visit_sides(&f, given, list_ends);
    if (arena->failed)
        return (tpk_junctions){0};
    sort_distinct(&f.on[PARALLEL]);
    sort_distinct(&f.on[MERIDIAN]);
    visit_sides(&f, given, list_junctions);
    tpk_arena_give_back(arena, f.on[PARALLEL].site);
    tpk_arena_give_back(arena, f.on[MERIDIAN].site);
    return f.found.count > f.most ? (tpk_junctions){0} : f.found;
}
