#include "junctions.h"

#include "base/order.h"

/* In degrees. A shorter side bends by a few centimetres at most. */
static const double SHORTEST_SIDE = 0.01;
static const double LONGEST_SIDE = 180; /* a longer one goes the other way round the globe */

/* For each point of the map. Only sides that lie on top of each other need more. */
enum { MOST_JUNCTIONS = 4 };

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

static void list_ends(const tpk_outlines *outlines, ends *on, tpk_arena *arena)
{
    for (const tpk_ring *r = outlines->rings; r < outlines->rings + outlines->ring_count; r++)
        for (size_t k = r->first; k + 1 < r->first + r->count; k++) {
            const size_t line = line_of(outlines->points + k);
            for (size_t end = k; line != SLANTED && end <= k + 1; end++)
                TPK_APPEND(arena, on[line].site, on[line].count,
                           site_at(seen_along(line, outlines->points[end]), 0));
        }
    for (ends *e = on; e < on + SLANTED; e++) {
        tpk_sort(e->site, e->count, 0);
        size_t distinct = 0;
        for (size_t k = 0; k < e->count; k++)
            if (!distinct || !same_point(site_point(e->site[k]), site_point(e->site[distinct - 1])))
                e->site[distinct++] = e->site[k];
        e->count = distinct;
    }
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

/* Counts the junctions within a side, and writes them in its direction unless `out` is NULL. */
static size_t junctions_of(const ends *on, const vec2 *side, vec2 *out)
{
    const size_t line = line_of(side);
    const double span = distance(side[0], side[1]);
    if (line == SLANTED || !on[line].site || span < SHORTEST_SIDE || span >= LONGEST_SIDE)
        return 0;
    const size_t from = index_of(on[line], seen_along(line, side[0])),
                 to = index_of(on[line], seen_along(line, side[1]));
    const size_t count = (from < to ? to - from : from - to) - 1;
    for (size_t k = 1; out && k <= count; k++)
        out[k - 1] = seen_along(line, site_point(on[line].site[from < to ? from + k : from - k]));
    return count;
}

static void insert_junctions(tpk_outlines *outlines, const ends *on, vec2 *points)
{
    size_t used = 0;
    for (tpk_ring *r = outlines->rings; r < outlines->rings + outlines->ring_count; r++) {
        const vec2 *old = outlines->points + r->first;
        r->first = used;
        for (size_t k = 0; k < r->count; k++) {
            points[used++] = old[k];
            used += k + 1 < r->count ? junctions_of(on, old + k, points + used) : 0;
        }
        r->count = used - r->first;
    }
    outlines->points = points;
    outlines->point_count = used;
}

void tpk_add_junctions(tpk_outlines *outlines, tpk_arena *arena)
{
    ends on[SLANTED] = {0};
    list_ends(outlines, on, arena);
    if (arena->failed)
        return;
    size_t added = 0;
    for (const tpk_ring *r = outlines->rings; r < outlines->rings + outlines->ring_count; r++)
        for (size_t k = r->first; k + 1 < r->first + r->count; k++)
            added += junctions_of(on, outlines->points + k, NULL);
    if (!added || added > MOST_JUNCTIONS * outlines->point_count)
        return;
    vec2 *points = TPK_NEW(arena, vec2, outlines->point_count + added);
    if (points)
        insert_junctions(outlines, on, points);
}
