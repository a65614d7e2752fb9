/* Coasts are sampled at even steps. From each sample a disc grows out to sea until it meets another
 * coast. The two face each other if the disc between them holds no third (Gabriel's condition). */
#include "crossings.h"

#include "base/nearest.h"
#include "neighbours.h"
#include "runs.h"

/* These two are shares of the root of a polygon's area. */
static const double SAMPLE_STEP = 0.3;
static const double OFFSHORE = 0.005; /* a point so far outside tells a coast from a border */

static const double MOST_STEPS_ACROSS = 24; /* of a polygon's box; a thin one has little area */
static const double DISC_GROWTH = 3;
static const double LEAST_WIDTH = 1e-9; /* in steps */

typedef struct sample {
    vec2 at;
    vec2 along; /* half a step of the coast, which has the water on its right */
    uint32_t region;
} sample;

typedef struct survey {
    const tpk_regions *regions;
    tpk_edge_list edges;
    const bool *is_inland, *is_drawn;
    tpk_arena *arena;
    tpk_adjacency linked; /* by the edges of main bodies */
    tpk_runs runs;
    sample *samples;
    size_t count;
    tpk_tree tree;
    double extent;
} survey;

/* ---- Coasts ---- */

static vec2 to_the_right(vec2 v) { return (vec2){v.y, -v.x}; }

static bool is_in_a_neighbour(const survey *s, size_t region, vec2 p)
{
    const size_t *first_ring = s->regions->first_ring, *first_run = s->runs.first_of_ring;
    for (size_t k = s->linked.first[region]; k < s->linked.first[region + 1]; k++) {
        const uint32_t other = s->linked.other[k];
        if (s->is_drawn[other] && tpk_runs_enclose(&s->runs, first_run[first_ring[other]],
                                                   first_run[first_ring[other + 1]], p))
            return true;
    }
    return false;
}

/* Steps are straight distances, so that fjords get no more samples than a smooth coast. */
static void sample_ring(survey *s, const tpk_ring *ring)
{
    const vec2 *point = s->regions->outlines.points + ring->first;
    const double area = tpk_signed_area(point, ring->count), winding = area > 0 ? 1 : -1;
    const double step =
        greater(SAMPLE_STEP * sqrt(fabs(area)),
                longer_side(bounding_box(point, NULL, ring->count)) / MOST_STEPS_ACROSS);
    vec2 last = point[0];
    for (size_t k = 1; step > 0 && k < ring->count; k++) {
        const vec2 side = subtract(point[k], point[k - 1]);
        if (distance(last, point[k]) < step)
            continue;
        const size_t parts = (size_t)ceil(length(side) / step);
        for (size_t part = 0; part < parts; part++) {
            const vec2 at = add(point[k - 1], scale(side, ((double)part + 0.5) / (double)parts));
            const vec2 end = add(point[k - 1], scale(side, (double)(part + 1) / (double)parts));
            const double offshore = winding * OFFSHORE * step / SAMPLE_STEP / length(side);
            const sample taken = {.at = at,
                                  .along = scale(subtract(end, last), winding / 2),
                                  .region = (uint32_t)ring->region};
            if (!is_in_a_neighbour(s, ring->region, add(at, scale(to_the_right(side), offshore))))
                TPK_APPEND(s->arena, s->samples, s->count, taken);
            last = end;
        }
    }
}

static bool has_coast(const survey *s, size_t region)
{
    bool found = !s->is_inland[region];
    for (size_t k = s->linked.first[region]; k < s->linked.first[region + 1]; k++)
        found |= !s->is_drawn[s->linked.other[k]];
    return found;
}

static bool sample_coasts(survey *s)
{
    const tpk_outlines *outlines = &s->regions->outlines;
    const tpk_edge_list edges = s->edges;
    if (!tpk_adjacency_init(&s->linked, s->arena, s->regions->count, edges.edge, edges.count) ||
        !tpk_runs_init(&s->runs, outlines, s->arena))
        return false;
    for (size_t r = 0; r < outlines->ring_count; r++) {
        const tpk_ring *ring = &outlines->rings[r];
        if (!ring->is_hole && s->regions->is_in_body[r] && s->is_drawn[ring->region] &&
            has_coast(s, ring->region))
            sample_ring(s, ring);
    }
    vec2 *at = TPK_NEW(s->arena, vec2, s->count);
    if (s->arena->failed || !s->count)
        return false;
    for (size_t k = 0; k < s->count; k++)
        at[k] = s->samples[k].at;
    s->extent = longer_side(bounding_box(at, NULL, s->count));
    return tpk_tree_build(&s->tree, s->arena, at, NULL, s->count);
}

/* ---- Water ---- */

static const sample *nearest_sample(const survey *s, vec2 p)
{
    return &s->samples[tpk_find_nearest_to(&s->tree, p, 1).index[0]];
}

/* That of another region which a growing disc meets first, or NULL. */
static const sample *look_out(const survey *s, const sample *from)
{
    const vec2 seawards = to_the_right(from->along);
    for (double halves = 1; length(seawards) > 0 && halves * length(seawards) < s->extent;
         halves *= DISC_GROWTH) {
        const sample *met = nearest_sample(s, add(from->at, scale(seawards, halves)));
        if (met->region != from->region)
            return met;
    }
    return NULL;
}

static bool face_each_other(const survey *s, const sample *a, const sample *b)
{
    if (tpk_has_edge(s->edges, a->region, b->region))
        return false;
    const uint32_t between = nearest_sample(s, scale(add(a->at, b->at), 0.5))->region;
    return (between == a->region || between == b->region) &&
           dot(to_the_right(a->along), to_the_right(b->along)) <=
               0.5 * length(a->along) * length(b->along);
}

static double distance_to_coast(vec2 p, const sample *coast)
{
    return distance_to_segment(p, subtract(coast->at, coast->along), add(coast->at, coast->along));
}

/* Tidying keeps the heaviest edge of a pair, so the weights are first the inverse widths. */
static tpk_edge_list list_crossings(const survey *s)
{
    tpk_edge_list found = {0};
    for (const sample *from = s->samples; from < s->samples + s->count; from++) {
        const sample *to = look_out(s, from);
        if (!to || !face_each_other(s, from, to))
            continue;
        const double width =
            lesser(distance_to_coast(from->at, to), distance_to_coast(to->at, from));
        const double inverse = 1 / greater(width, LEAST_WIDTH * length(from->along));
        TPK_APPEND(s->arena, found.edge, found.count,
                   tpk_edge_between(from->region, to->region, inverse));
    }
    tpk_tidy_edges(&found);
    for (size_t k = 0; k < found.count; k++)
        found.edge[k].weight = 1 / found.edge[k].weight;
    return found;
}

tpk_edge_list tpk_find_crossings(const tpk_regions *regions, tpk_edge_list body_edges,
                                 const bool *is_inland, const bool *is_drawn, tpk_arena *lasting)
{
    if (regions->outlines.point_count == regions->outlines.ring_count)
        return (tpk_edge_list){0};
    tpk_arena scratch = tpk_arena_on(lasting->allocator);
    survey s = {.regions = regions,
                .edges = body_edges,
                .is_inland = is_inland,
                .is_drawn = is_drawn,
                .arena = &scratch};
    const tpk_edge_list found =
        tpk_copy_edges(sample_coasts(&s) ? list_crossings(&s) : (tpk_edge_list){0}, lasting);
    lasting->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    return found;
}
