/* Borders are cut into short runs of segments, which go into a quadtree. Comparing runs rather
 * than whole polygons keeps the work near linear, however detailed a coast is. */
#include "neighbours.h"

#include <cpl_conv.h>
#include <cpl_quad_tree.h>
#include <math.h>

enum { RUN_LENGTH = 12 };
static const double USUAL_SNAP = 0.002; /* of the root of the smaller region's area */
static const double EXACT = 1e-7;       /* of the same: what rounding may part */
static const double PARALLEL = 0.25;    /* the tangent of the angle that a sliver may open at */
static const double LEAST_STRETCH = 3;  /* in snaps; a shorter near miss is a corner */
static const double LEAST_WEIGHT = 1e-3;

typedef struct segment_run {
    const point *point;
    size_t segments, region;
    CPLRectObj bounds;
} segment_run;

/* What one region has in common with another. */
typedef struct meeting {
    double exact, near; /* lengths of border */
    bool touches, listed;
} meeting;

static CPLRectObj bounds_of(const point *p, size_t count)
{
    CPLRectObj b = {p->x, p->y, p->x, p->y};
    for (const point *end = p + count; ++p < end;)
        b = (CPLRectObj){p->x < b.minx ? p->x : b.minx, p->y < b.miny ? p->y : b.miny,
                         p->x > b.maxx ? p->x : b.maxx, p->y > b.maxy ? p->y : b.maxy};
    return b;
}

static CPLRectObj widened(CPLRectObj b, double by)
{
    return (CPLRectObj){b.minx - by, b.miny - by, b.maxx + by, b.maxy + by};
}

static bool intersect(CPLRectObj a, CPLRectObj b)
{
    return a.minx <= b.maxx && b.minx <= a.maxx && a.miny <= b.maxy && b.miny <= a.maxy;
}

static double length_of(const point *segment)
{
    return hypot(segment[1].x - segment[0].x, segment[1].y - segment[0].y);
}

/* p as seen from a segment: how far along it, and how far aside. */
static point relative_to(const point *segment, double length, point p)
{
    const point u = {(segment[1].x - segment->x) / length, (segment[1].y - segment->y) / length};
    const point to = {p.x - segment->x, p.y - segment->y};
    return (point){to.x * u.x + to.y * u.y, to.y * u.x - to.x * u.y};
}

/* How much of a segment from 0 to `length` has the line from p to q within `reach` beside it. */
static double stretch_within(double length, point p, point q, double reach)
{
    double from = fmax(fmin(p.x, q.x), 0), to = fmin(fmax(p.x, q.x), length);
    const double slope = (q.y - p.y) / (q.x - p.x);
    if (to <= from || fabs(slope) > PARALLEL)
        return 0;
    if (slope == 0)
        return fabs(p.y) <= reach ? to - from : 0;
    const double one = p.x + (reach - p.y) / slope, other = p.x - (reach + p.y) / slope;
    from = fmax(from, fmin(one, other));
    to = fmin(to, fmax(one, other));
    return fmax(to - from, 0);
}

static bool comes_within(const point *segment, point p, double reach)
{
    const double length = length_of(segment);
    const point seen = relative_to(segment, length, p);
    return hypot(fmax(fmax(-seen.x, seen.x - length), 0), seen.y) <= reach;
}

typedef struct tolerance {
    double exact, snap;
    bool corners;
} tolerance;

static void compare_segments(const point *a, const point *b, tolerance t, meeting *m)
{
    const double length = length_of(a);
    if (length == 0 || length_of(b) == 0)
        return;
    const point p = relative_to(a, length, b[0]), q = relative_to(a, length, b[1]);
    m->exact += stretch_within(length, p, q, t.exact);
    m->near += stretch_within(length, p, q, t.snap);
    if (t.corners && !m->touches)
        m->touches = comes_within(a, b[0], t.snap) || comes_within(b, a[0], t.snap);
}

static void compare_runs(const segment_run *a, const segment_run *b, tolerance t, meeting *m)
{
    for (const point *s = a->point; s < a->point + a->segments; s++) {
        const CPLRectObj reach = widened(bounds_of(s, 2), t.snap);
        for (size_t k = 0; k < b->segments && intersect(reach, b->bounds); k++)
            if (intersect(reach, bounds_of(b->point + k, 2)))
                compare_segments(s, b->point + k, t, m);
    }
}

static tolerance tolerance_for(double area, const arguments *args)
{
    const double size = sqrt(area), snap = isnan(args->snap) ? USUAL_SNAP * size : args->snap;
    return (tolerance){EXACT * size, fmax(snap, EXACT * size), args->corners};
}

typedef struct search {
    places *places;
    const arguments *args;
    CPLQuadTree *tree;
    meeting *with; /* for each region: with the one at hand */
    size_t *met, met_count;
} search;

static tolerance tolerance_between(const search *s, size_t a, size_t b)
{
    return tolerance_for(fmin(s->places->area[a], s->places->area[b]), s->args);
}

static void search_round(search *s, const segment_run *run)
{
    const CPLRectObj reach =
        widened(run->bounds, tolerance_between(s, run->region, run->region).snap);
    int count = 0;
    void **found = CPLQuadTreeSearch(s->tree, &reach, &count);
    for (int k = 0; k < count; k++) {
        const segment_run *other = found[k];
        if (other->region <= run->region)
            continue;
        meeting *m = &s->with[other->region];
        if (!m->listed)
            s->met[s->met_count++] = other->region;
        m->listed = true;
        compare_runs(run, other, tolerance_between(s, run->region, other->region), m);
    }
    CPLFree((void *)found);
}

/* For now, an edge's weight is the length of its border. */
static void conclude(search *s, size_t region)
{
    for (size_t k = 0; k < s->met_count; k++) {
        meeting *m = &s->with[s->met[k]];
        const tolerance t = tolerance_between(s, region, s->met[k]);
        if (m->touches || m->near > LEAST_STRETCH * t.snap || m->exact > 1000 * t.exact)
            APPEND(s->places->edges, s->places->edge_count,
                   ((edge){(int32_t)region, (int32_t)s->met[k], m->near}));
        *m = (meeting){0};
    }
    s->met_count = 0;
}

/* A share differs by which end it is seen from, and the larger counts. */
static void weigh(places *p, const double *perimeter, int weights)
{
    double *around = NEW(double, p->count);
    for (const edge *e = p->edges; e < p->edges + p->edge_count; e++) {
        around[e->source] += p->area[e->target];
        around[e->target] += p->area[e->source];
    }
    for (edge *e = p->edges; e < p->edges + p->edge_count; e++) {
        const int32_t a = e->source, b = e->target;
        const double share =
            weights == WEIGHTS_BORDER ? e->weight / fmin(perimeter[a], perimeter[b])
            : weights == WEIGHTS_AREA ? fmax(p->area[a] / around[b], p->area[b] / around[a])
                                      : 1;
        e->weight = fmin(fmax(share, LEAST_WEIGHT), 1);
    }
}

void find_neighbours(places *p, const arguments *args)
{
    const outlines *o = &p->outlines;
    segment_run *runs = NULL;
    size_t run_count = 0;
    double *perimeter = NEW(double, p->count);
    for (const ring *r = o->rings; r < o->rings + o->ring_count; r++)
        for (size_t k = 0; k + 1 < r->count; k++) {
            const point *start = o->points + r->first + k;
            const size_t segments = r->count - 1 - k < RUN_LENGTH ? r->count - 1 - k : RUN_LENGTH;
            perimeter[r->region] += length_of(start);
            if (k % RUN_LENGTH == 0)
                APPEND(runs, run_count,
                       ((segment_run){start, segments, r->region, bounds_of(start, segments + 1)}));
        }
    if (!run_count)
        return;

    const CPLRectObj whole = bounds_of(o->points, o->point_count);
    search s = {
        p, args, CPLQuadTreeCreate(&whole, NULL), NEW(meeting, p->count), NEW(size_t, p->count), 0};
    for (size_t k = 0; k < run_count; k++)
        CPLQuadTreeInsertWithBounds(s.tree, &runs[k], &runs[k].bounds);
    for (size_t k = 0; k < run_count; k++) {
        search_round(&s, &runs[k]);
        if (k + 1 == run_count || runs[k + 1].region != runs[k].region)
            conclude(&s, runs[k].region);
    }
    CPLQuadTreeDestroy(s.tree);
    if (p->edge_count)
        weigh(p, perimeter, args->weights);
}
