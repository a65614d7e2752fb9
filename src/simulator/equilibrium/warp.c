/* As in Dougenik's rubber sheet, each source is a disc that pushes the plane away while it grows.
 * A source is a cell of the spatial order, so that there are few however large the map is, and a
 * very large circle has one to itself. The discs grow in several steps, and move each other. */
#include "warp.h"

#include "base/power.h"
#include "base/single.h"
#include "simulator/shared/exclaves.h"

enum { STEPS = 8 };
static const double MOST_SOURCE_SHARE = 1.0 / 32; /* of the land, before and after added up */
static const double MOST_GROWTH = 400;            /* of an area, and the reverse */
static const float LEAST_SQUARED_RADIUS = 1e-20F;
static const double FARTHEST = 1e12; /* in units; the square of more would overflow a float */

typedef struct source {
    vec2 centre;
    double area, growth; /* the factor of each step */
} source;

/* A source during one step. It moves a point by push / max(distance, radius)^2 of the distance. */
typedef struct disc {
    vec2f centre;
    float push, squared_radius;
} disc;

typedef struct warp {
    const tpk_problem *problem;
    const double *area;
    vec2 *site;
    double share;
    double land, circles; /* the sums of the areas, and of the squared sizes */
    double unit;          /* the root of `land`; sources and discs are measured in it */
    tpk_arena *arena;
    source *source;
    size_t count;
    disc *disc; /* by step */
} warp;

static void add_sources(warp *w, size_t first, size_t length)
{
    const tpk_span span = {first, fewer(first + length, w->problem->count)};
    double before = 0, after = 0;
    vec2 moment = {0, 0};
    for (size_t i = span.first; i < span.end; i++) {
        const double was = w->area[i] / w->land;
        const double will_be = was > 0 ? square(w->problem->size[i]) / w->circles : 0;
        before += was;
        after += will_be;
        moment = add(moment, scale(w->site[i], was + will_be));
    }
    if (before + after > MOST_SOURCE_SHARE && length > 1) {
        add_sources(w, first, length / 2);
        add_sources(w, first + length / 2, length / 2);
    } else if (before > 0) {
        const double wanted = before + w->share * (after - before);
        const double ratio = clamp(wanted / before, 1 / MOST_GROWTH, MOST_GROWTH);
        const source s = {.centre = scale(moment, 1 / ((before + after) * w->unit)),
                          .area = greater(before, wanted / MOST_GROWTH),
                          .growth = tpk_power(ratio, 1.0 / STEPS)};
        TPK_APPEND(w->arena, w->source, w->count, s);
    }
}

TPK_INLINE vec2f in_floats(vec2 p)
{
    return narrow(keep_within(disc_box((vec2){0, 0}, FARTHEST), p, 0));
}

TPK_INLINE vec2f move_by(disc d, vec2f p)
{
    const vec2f away = {p.x - d.centre.x, p.y - d.centre.y};
    return scalef(away, d.push / greaterf(dotf(away, away), d.squared_radius));
}

static void grow_sources(const warp *w, disc *discs)
{
    for (size_t k = 0; k < w->count; k++) {
        source *s = &w->source[k];
        discs[k] = (disc){.centre = in_floats(s->centre),
                          .push = (float)(s->area * (s->growth - 1) / (2 * TPK_PI)),
                          .squared_radius =
                              (float)(s->area * sqrt(s->growth) / TPK_PI) + LEAST_SQUARED_RADIUS};
        s->area *= s->growth;
    }
    for (size_t k = 0; k < w->count; k++) {
        const disc pushing = discs[k];
        TPK_INDEPENDENT
        for (size_t s = 0; s < w->count; s++)
            w->source[s].centre =
                add(w->source[s].centre, widen(move_by(pushing, discs[s].centre)));
    }
}

TPK_INLINE void carry_sites(const warp *w, size_t chunk)
{
    const tpk_span span = tpk_chunk_span(w->problem->chunks, chunk);
    for (size_t first = span.first; first < span.end; first += TPK_WIDE) {
        const size_t count = fewer(TPK_WIDE, span.end - first);
        float x[TPK_WIDE] = {0}, y[TPK_WIDE] = {0}, moved_x[TPK_WIDE] = {0},
              moved_y[TPK_WIDE] = {0};
        for (size_t step = 0; step < STEPS; step++) {
            for (size_t l = 0; l < count; l++) {
                const vec2f start = in_floats(scale(w->site[first + l], 1 / w->unit));
                x[l] = start.x + moved_x[l];
                y[l] = start.y + moved_y[l];
            }
            for (size_t k = 0; k < w->count; k++) {
                const disc d = w->disc[step * w->count + k];
                TPK_ACROSS_LANES
                for (size_t l = 0; l < TPK_WIDE; l++) {
                    const vec2f move = move_by(d, (vec2f){x[l], y[l]});
                    moved_x[l] += move.x;
                    moved_y[l] += move.y;
                }
            }
        }
        for (size_t l = 0; l < count; l++)
            w->site[first + l] =
                add(w->site[first + l], scale((vec2){moved_x[l], moved_y[l]}, w->unit));
    }
}
TPK_KERNEL(carry_sites);

/* That of a hexagon as wide as its edges are long. NULL if memory is short. */
static double *estimate_areas(const tpk_problem *problem, const vec2 *site, tpk_arena *scratch)
{
    double *area = TPK_NEW(scratch, double, problem->count), *width = area;
    uint32_t *degree = TPK_NEW(scratch, uint32_t, problem->count);
    tpk_exclaves exclaves;
    if (!area || !degree ||
        !tpk_exclaves_init(&exclaves, scratch, site, problem->count, problem->edges,
                           problem->edge_count))
        return NULL;
    for (const tpk_edge *e = problem->edges; e < problem->edges + problem->edge_count; e++) {
        if (tpk_is_exclave_edge(&exclaves, e->i, e->j))
            continue;
        const double apart = distance(site[e->i], site[e->j]);
        width[e->i] += (apart - width[e->i]) / ++degree[e->i];
        width[e->j] += (apart - width[e->j]) / ++degree[e->j];
    }
    for (size_t i = 0; i < problem->count; i++)
        area[i] = sqrt(3) / 2 * square(width[i]);
    return area;
}

bool tpk_warp(const tpk_problem *problem, double share, vec2 *site, tpk_arena *scratch)
{
    /* Pins and bounds fix places on the map as it is. */
    if (share == 0 || problem->pinned || problem->has_bounds)
        return true;
    const double *area = estimate_areas(problem, site, scratch);
    if (!area)
        return false;
    warp w = {.problem = problem, .area = area, .site = site, .share = share, .arena = scratch};
    for (size_t i = 0; i < problem->count; i++) {
        w.land += area[i];
        w.circles += area[i] > 0 ? square(problem->size[i]) : 0;
    }
    if (!(w.land > 0 && w.circles > 0))
        return true;
    w.unit = sqrt(w.land);
    size_t length = 1;
    while (length < problem->count)
        length *= 2;
    add_sources(&w, 0, length);
    w.disc = TPK_NEW(scratch, disc, STEPS * w.count);
    if (scratch->failed)
        return false;
    for (size_t step = 0; step < STEPS; step++)
        grow_sources(&w, w.disc + step * w.count);
    tpk_each_chunk(problem, &carry_sites_kernel, &w);
    return true;
}
