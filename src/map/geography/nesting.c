#include "nesting.h"

#include "base/order.h"
#include "rings.h"
#include "runs.h"

enum { MOST_SHELLS_TRIED = 64 }; /* the largest of a polygon; this bounds the work */

typedef struct nester {
    const tpk_outlines *given;
    tpk_arena *arena;
    tpk_runs runs;   /* of the polygon at hand, if it has several rings */
    size_t polygon;  /* its first ring */
    double *area;    /* of each ring */
    tpk_site *order; /* of one polygon's rings */
    tpk_ring *nested;
    size_t nested_count;
} nester;

/* The place in `shells` of the first that holds the ring, or `count`. */
static size_t shell_round(const nester *n, size_t ring, const size_t *shells, size_t count)
{
    if (!count)
        return count;
    const tpk_ring inner = n->given->rings[ring];
    const vec2 within = tpk_point_within(n->given->points + inner.first, inner.count);
    const size_t *first = n->runs.first_of_ring;
    size_t k = 0;
    while (k < count && !tpk_runs_enclose(&n->runs, first[shells[k] - n->polygon],
                                          first[shells[k] - n->polygon + 1], within))
        k++;
    return k;
}

static void nest_rings(nester *n, size_t first, size_t end)
{
    size_t count = 0;
    for (size_t ring = first; ring < end; ring++)
        if (n->area[ring] > 0)
            n->order[count++] = site_at((vec2){-n->area[ring], 0}, ring);
    tpk_sort(n->order, count, 0);

    /* Each ring's keys become the number of its shell, and 1 if it is a hole in that. */
    size_t shells[MOST_SHELLS_TRIED], shell_count = 0;
    for (tpk_site *ring = n->order; ring < n->order + count; ring++) {
        const size_t tried = fewer(shell_count, MOST_SHELLS_TRIED);
        const size_t shell = shell_round(n, ring->index, shells, tried);
        if (shell < tried) {
            *ring = site_at((vec2){(double)shell, 1}, ring->index);
            continue;
        }
        if (shell_count < MOST_SHELLS_TRIED)
            shells[shell_count] = ring->index;
        *ring = site_at((vec2){(double)shell_count++, 0}, ring->index);
    }
    tpk_sort(n->order, count, 0);
    for (const tpk_site *ring = n->order; ring < n->order + count; ring++) {
        n->nested[n->nested_count] = n->given->rings[ring->index];
        n->nested[n->nested_count++].is_hole = ring->key[1] > 0;
    }
}

static void nest_polygon(nester *n, size_t first, size_t end)
{
    const tpk_outlines polygon = {
        .points = n->given->points, .rings = n->given->rings + first, .ring_count = end - first};
    tpk_arena for_runs = tpk_arena_on(n->arena->allocator);
    n->polygon = first;
    if (polygon.ring_count == 1 || tpk_runs_init(&n->runs, &polygon, &for_runs))
        nest_rings(n, first, end);
    n->arena->failed |= for_runs.failed;
    tpk_arena_clear(&for_runs);
}

static void nest_region(nester *n, size_t first, size_t end)
{
    const tpk_ring *rings = n->given->rings;
    const size_t before = n->nested_count;
    for (size_t polygon = first, next = first + 1; polygon < end; polygon = next++) {
        while (next < end && rings[next].is_hole)
            next++;
        nest_polygon(n, polygon, next);
    }
    if (n->nested_count > before)
        return;
    for (size_t ring = first; ring < end; ring++) {
        n->nested[n->nested_count] = rings[ring];
        n->nested[n->nested_count++].is_hole = false;
    }
}

void tpk_nest_rings(tpk_outlines *outlines, tpk_arena *scratch)
{
    const size_t count = outlines->ring_count;
    nester n = {.given = outlines,
                .arena = scratch,
                .area = TPK_NEW(scratch, double, count),
                .order = TPK_NEW(scratch, tpk_site, count),
                .nested = TPK_NEW(scratch, tpk_ring, count)};
    if (scratch->failed)
        return;
    for (size_t k = 0; k < count; k++)
        n.area[k] =
            tpk_area_of(outlines->points + outlines->rings[k].first, outlines->rings[k].count);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && outlines->rings[end].region == outlines->rings[first].region)
            end++;
        nest_region(&n, first, end);
    }
    TPK_ASSERT(n.nested_count <= count);
    for (size_t k = 0; k < n.nested_count; k++)
        outlines->rings[k] = n.nested[k];
    outlines->ring_count = n.nested_count;
}
