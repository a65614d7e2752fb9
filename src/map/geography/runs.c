#include "runs.h"

enum { RUN_LENGTH = 12, BITS_PER_LEVEL = 3 };

static size_t runs_in_box(size_t level) { return (size_t)1 << (BITS_PER_LEVEL * level); }

static void bound_levels(const tpk_runs *runs)
{
    for (size_t level = 1, below = runs->count; level < TPK_RUN_LEVELS; level++) {
        for (size_t k = 0; k < below; k++) {
            box *above = &runs->bounds[level][k / runs_in_box(1)];
            *above =
                box_union(k % runs_in_box(1) ? *above : empty_box(), runs->bounds[level - 1][k]);
        }
        below = (below + runs_in_box(1) - 1) / runs_in_box(1);
    }
}

bool tpk_runs_init(tpk_runs *runs, const tpk_outlines *outlines, tpk_arena *arena)
{
    size_t count = 0;
    for (size_t k = 0; k < outlines->ring_count; k++)
        count += (outlines->rings[k].count + RUN_LENGTH - 2) / RUN_LENGTH;
    *runs = (tpk_runs){.run = TPK_NEW(arena, tpk_run, count),
                       .first_of_ring = TPK_NEW(arena, size_t, outlines->ring_count + 1)};
    for (size_t level = 0; level < TPK_RUN_LEVELS; level++)
        runs->bounds[level] = TPK_NEW(arena, box, count / runs_in_box(level) + 1);
    if (arena->failed)
        return false;
    for (size_t r = 0; r < outlines->ring_count; r++) {
        const tpk_ring ring = outlines->rings[r];
        for (size_t k = 0; k + 1 < ring.count; k += RUN_LENGTH) {
            const tpk_run run = {outlines->points + ring.first + k,
                                 fewer(ring.count - 1 - k, RUN_LENGTH), r, ring.region};
            runs->bounds[0][runs->count] = bounding_box(run.point, NULL, run.segments + 1);
            runs->run[runs->count++] = run;
        }
        runs->first_of_ring[r + 1] = runs->count;
    }
    bound_levels(runs);
    return true;
}

/* How many runs from this one on are known to miss the ray from p to the east. */
static size_t runs_to_skip(const tpk_runs *runs, size_t run, vec2 p)
{
    const box ray = {p, {HUGE_VAL, p.y}};
    size_t skipped = 0;
    for (size_t level = 0; level < TPK_RUN_LEVELS && run % runs_in_box(level) == 0; level++) {
        if (boxes_meet(ray, runs->bounds[level][run / runs_in_box(level)]))
            break;
        skipped = runs_in_box(level);
    }
    return skipped;
}

static bool crosses_oddly(const tpk_run *run, vec2 p)
{
    bool odd = false;
    for (const vec2 *a = run->point, *b = a + 1; a < run->point + run->segments; a++, b++)
        if ((a->y > p.y) != (b->y > p.y))
            odd ^= p.x < tpk_crossing_at(*a, *b, p.y);
    return odd;
}

bool tpk_runs_enclose(const tpk_runs *runs, size_t first, size_t end, vec2 p)
{
    bool inside = false;
    for (size_t run = first; run < end;) {
        const size_t skipped = runs_to_skip(runs, run, p);
        if (!skipped)
            inside ^= crosses_oddly(&runs->run[run], p);
        run += skipped ? skipped : 1;
    }
    return inside;
}
