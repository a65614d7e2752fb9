#include "neighbours.h"

#include "base/sets.h"
#include "borders.h"

/* These four are shares of the root of the smaller region's area. */
static const double USUAL_SNAP = 0.002;
static const double EXACT = 1e-7;        /* what rounding may part */
static const double LEAST_OVERLAP = 0.2; /* less border within another region is a corner */
static const double BOX_SLACK = 0.05;    /* by which a region may stick out of one that holds it */

static const double PARALLEL = 0.25;    /* the tangent of the angle that a sliver may open at */
static const double LEAST_STRETCH = 3;  /* in snaps; a shorter near miss is a corner */
static const double NEARLY_ALL = 0.995; /* of a perimeter */
static const double LEAST_WEIGHT = 1e-3;
static const double LEAST_EXACT_STRETCH = 1000; /* in roundings */

/* A run lies along a few others. Far more than that is a mistake, whose work would be quadratic. */
enum { MOST_PAIRS_PER_RUN = 32, SPARE_PAIRS = 200000 };

/* What one region has in common with another. */
typedef struct meeting {
    double exact, near; /* lengths of border */
    bool touches, crosses, listed;
    bool is_between_bodies; /* some of that is, and not all of it on islets */
} meeting;

typedef struct tolerance {
    double exact, snap;
    bool corners;
} tolerance;

/* Until they are weighed, an edge's weight is the length of its border. */
typedef struct search {
    const tpk_regions *regions;
    const tpk_border_rules *rules;
    tpk_arena *arena;
    tpk_borders borders;
    meeting *with; /* for each region: with the one at hand */
    size_t *met, met_count;
    tpk_edge_list found, by_islets;
    uint32_t *container;
    size_t bordering_count;   /* of those edges; they come first, sorted */
    size_t pairs, most_pairs; /* of runs that lie along each other, and of regions in regions */
} search;

/* ---- Two segments ---- */

/* p as seen from a segment: how far along it, and how far aside. */
static vec2 relative_to(const vec2 *segment, vec2 p)
{
    const vec2 along =
        scale(subtract(segment[1], segment[0]), 1 / distance(segment[0], segment[1]));
    return (vec2){dot(along, subtract(p, segment[0])), cross(along, subtract(p, segment[0]))};
}

/* How much of a segment from 0 to `side` has the line from p to q within `reach` beside it. */
static double stretch_within(double side, vec2 p, vec2 q, double reach)
{
    double from = greater(lesser(p.x, q.x), 0), to = lesser(greater(p.x, q.x), side);
    const double slope = (q.y - p.y) / (q.x - p.x);
    if (to <= from || fabs(slope) > PARALLEL)
        return 0;
    if (slope == 0)
        return fabs(p.y) <= reach ? to - from : 0;
    const double one = p.x + (reach - p.y) / slope, other = p.x - (reach + p.y) / slope;
    from = greater(from, lesser(one, other));
    to = lesser(to, greater(one, other));
    return greater(to - from, 0);
}

static bool comes_within(const vec2 *segment, vec2 p, double reach)
{
    const box side = {{0, 0}, {distance(segment[0], segment[1]), 0}};
    return box_gap(side, disc_box(relative_to(segment, p), 0)) <= reach;
}

static void compare_segments(const vec2 *a, const vec2 *b, tolerance t, meeting *m)
{
    const double side = distance(a[0], a[1]);
    if (side == 0 || distance(b[0], b[1]) == 0)
        return;
    const vec2 p = relative_to(a, b[0]), q = relative_to(a, b[1]);
    m->exact += stretch_within(side, p, q, t.exact);
    m->near += stretch_within(side, p, q, t.snap);
    if (lesser(p.y, q.y) < -t.exact && greater(p.y, q.y) > t.exact) {
        const double at = p.x + (q.x - p.x) * p.y / (p.y - q.y);
        m->crosses |= at >= 0 && at <= side;
    }
    if (t.corners && !m->touches)
        m->touches = comes_within(a, b[0], t.snap) || comes_within(b, a[0], t.snap);
}

static bool has_same_segment(const tpk_run *run, const vec2 *segment)
{
    for (size_t k = 0; k <= run->segments; k++)
        if (same_point(run->point[k], segment[0]))
            return (k > 0 && same_point(run->point[k - 1], segment[1])) ||
                   (k < run->segments && same_point(run->point[k + 1], segment[1]));
    return false;
}

/* Most borders have the same points on both sides, and need no more than their length. */
static void compare_runs(const tpk_run *a, const tpk_run *b, box b_bounds, tolerance t, meeting *m)
{
    for (const vec2 *segment = a->point; segment < a->point + a->segments; segment++) {
        const box reach = widened(bounding_box(segment, NULL, 2), t.snap);
        if (!boxes_meet(reach, b_bounds))
            continue;
        if (has_same_segment(b, segment)) {
            const double side = distance(segment[0], segment[1]);
            m->exact += side;
            m->near += side;
            m->touches |= t.corners;
            continue;
        }
        for (size_t k = 0; k < b->segments; k++)
            if (boxes_meet(reach, bounding_box(b->point + k, NULL, 2)))
                compare_segments(segment, b->point + k, t, m);
    }
}

/* ---- Two regions ---- */

static tolerance tolerance_between(const search *s, size_t a, size_t b)
{
    const double size = sqrt(lesser(s->regions->area[a], s->regions->area[b]));
    const double snap = isnan(s->rules->snap) ? USUAL_SNAP * size : s->rules->snap;
    return (tolerance){EXACT * size, greater(snap, EXACT * size), s->rules->corners};
}

/* A border's length differs a little by its side, so the order of the rows must not pick that. */
static bool is_measured_along(const search *s, size_t region, size_t other)
{
    const vec2 a = s->regions->anchor[region], b = s->regions->anchor[other];
    return a.x < b.x || (a.x == b.x && a.y <= b.y);
}

static void search_round(search *s, size_t r)
{
    const tpk_run *run = &s->borders.runs.run[r];
    const box *bounds = s->borders.runs.bounds[0];
    const box reach = widened(bounds[r], tolerance_between(s, run->region, run->region).snap);
    tpk_walk walk;
    tpk_walk_begin(&walk, &s->borders.tree, reach);
    for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &s->borders.tree));)
        for (size_t k = 0; k < TPK_FAN && !isnan(leaf->x[k]); k++) {
            const tpk_run *other = &s->borders.runs.run[leaf->index[k]];
            if (other->region <= run->region || !boxes_meet(reach, bounds[leaf->index[k]]))
                continue;
            meeting *m = &s->with[other->region];
            if (!m->listed)
                s->met[s->met_count++] = other->region;
            m->listed = true;
            const meeting before = *m;
            const tolerance t = tolerance_between(s, run->region, other->region);
            if (is_measured_along(s, run->region, other->region))
                compare_runs(run, other, bounds[leaf->index[k]], t, m);
            else
                compare_runs(other, run, bounds[r], t, m);
            s->pairs += m->near > before.near || !isnan(s->rules->snap);
            m->is_between_bodies |= (m->near > before.near || m->touches > before.touches) &&
                                    s->regions->is_in_body[run->ring] &&
                                    s->regions->is_in_body[other->ring];
        }
}

static void add_edge(search *s, size_t a, size_t b, double border)
{
    TPK_APPEND(s->arena, s->found.edge, s->found.count, tpk_edge_between(a, b, border));
}

static void link_if_overlapping(search *s, size_t a, size_t b)
{
    const size_t smaller = s->regions->area[a] < s->regions->area[b] ? a : b;
    s->pairs++;
    const double within = tpk_border_within(&s->borders, smaller, a + b - smaller);
    if (within > LEAST_OVERLAP * sqrt(s->regions->area[smaller]))
        add_edge(s, a, b, within);
}

static void link_bordering(search *s, size_t region)
{
    for (size_t r = s->borders.first_run[region]; r < s->borders.first_run[region + 1]; r++)
        if (s->pairs <= s->most_pairs)
            search_round(s, r);
    for (size_t k = 0; k < s->met_count; k++) {
        meeting *m = &s->with[s->met[k]];
        const tolerance t = tolerance_between(s, region, s->met[k]);
        const bool share_a_border = m->touches || m->near > LEAST_STRETCH * t.snap ||
                                    m->exact > LEAST_EXACT_STRETCH * t.exact;
        if (share_a_border)
            add_edge(s, region, s->met[k], greater(m->near, TPK_TINY));
        else if (m->crosses)
            link_if_overlapping(s, region, s->met[k]);
        if (share_a_border && !m->is_between_bodies)
            TPK_APPEND(s->arena, s->by_islets.edge, s->by_islets.count,
                       tpk_edge_between(region, s->met[k], 1));
        *m = (meeting){0};
    }
    s->met_count = 0;
}

static bool do_border(const search *s, size_t a, size_t b)
{
    return tpk_has_edge((tpk_edge_list){s->found.edge, s->bordering_count}, a, b);
}

/* Of two that are alike, the earlier holds the later. */
static bool is_larger(const search *s, size_t a, size_t b)
{
    const double *area = s->regions->area;
    return area[a] > area[b] || (area[a] == area[b] && a < b);
}

static void note_container(search *s, size_t inner, size_t outer)
{
    uint32_t *container = &s->container[inner];
    if (is_larger(s, outer, inner) && (*container == inner || is_larger(s, *container, outer)) &&
        tpk_region_holds(&s->borders, inner, s->regions->anchor[inner]))
        *container = (uint32_t)outer;
}

/* To a region that has no hole for it. */
static void link_enclave(search *s, const tpk_tree *regions, size_t inner)
{
    const vec2 anchor = s->regions->anchor[inner];
    const box core = widened(s->borders.bounds[inner], -BOX_SLACK * sqrt(s->regions->area[inner]));
    tpk_walk walk;
    tpk_walk_begin(&walk, regions, disc_box(anchor, 0));
    for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, regions));)
        for (size_t k = 0; k < TPK_FAN && !isnan(leaf->x[k]); k++) {
            const size_t outer = leaf->index[k];
            if (outer == inner || !box_holds(s->borders.bounds[outer], core) ||
                !tpk_region_holds(&s->borders, outer, anchor))
                continue;
            note_container(s, inner, outer);
            if (!do_border(s, inner, outer))
                link_if_overlapping(s, inner, outer);
        }
}

/* ---- The map ---- */

/* A share differs by which end it is seen from, and the larger counts. */
static void weigh(search *s, double *area_around)
{
    const double *area = s->regions->area, *perimeter = s->borders.perimeter;
    tpk_edge *const first = s->found.edge, *const end = first + s->found.count;
    for (const tpk_edge *e = first; e < end; e++) {
        area_around[e->i] += area[e->j];
        area_around[e->j] += area[e->i];
    }
    for (tpk_edge *e = first; e < end; e++) {
        double share = 1;
        if (s->rules->weights == TPK_WEIGHTS_BORDER)
            share = e->weight / lesser(perimeter[e->i], perimeter[e->j]);
        else if (s->rules->weights == TPK_WEIGHTS_AREA)
            share = fmax(area[e->i] / area_around[e->j], area[e->j] / area_around[e->i]);
        e->weight = clamp(share, LEAST_WEIGHT, 1);
    }
}

static void keep_lengths(const search *s, tpk_arena *lasting, tpk_border_lengths *lengths)
{
    lengths->shared = tpk_copy_edges(s->found, lasting);
    lengths->by_islets = tpk_copy_edges(s->by_islets, lasting);
    double *shared = TPK_NEW(s->arena, double, s->regions->count);
    for (size_t k = 0; shared && k < s->found.count; k++) {
        shared[s->found.edge[k].i] += s->found.edge[k].weight;
        shared[s->found.edge[k].j] += s->found.edge[k].weight;
    }
    for (size_t i = 0; shared && i < s->regions->count; i++) {
        lengths->perimeter[i] = s->borders.perimeter[i];
        lengths->is_inland[i] = shared[i] > NEARLY_ALL * s->borders.perimeter[i];
    }
}

static tpk_status check_snap(const search *s, tpk_error *error)
{
    const tpk_outlines *outlines = &s->regions->outlines;
    const double extent = longer_side(bounding_box(outlines->points, NULL, outlines->point_count));
    if (s->rules->snap > extent)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "`snap` is %g, but the whole map is only %g across", s->rules->snap,
                        extent);
    return TPK_OK;
}

static tpk_status refuse_crowd(const search *s, tpk_error *error)
{
    if (isnan(s->rules->snap))
        return TPK_FAIL(error, TPK_ERROR_LIMIT,
                        "very many polygons lie on top of each other; are they repeated, as for "
                        "each year of a long table?");
    return TPK_FAIL(error, TPK_ERROR_LIMIT,
                    "very many regions lie within the `snap` of %g of each other; give a smaller "
                    "one, or see whether the polygons are repeated",
                    s->rules->snap);
}

tpk_status tpk_find_neighbours(const tpk_regions *regions, const tpk_border_rules *rules,
                               tpk_arena *scratch, tpk_edge_list *found, tpk_arena *lasting,
                               tpk_border_lengths *lengths, tpk_error *error)
{
    *found = (tpk_edge_list){0};
    *lengths = (tpk_border_lengths){.perimeter = TPK_NEW(lasting, double, regions->count),
                                    .is_inland = TPK_NEW(lasting, bool, regions->count),
                                    .container = tpk_new_sets(lasting, regions->count)};
    if (lasting->failed)
        return TPK_OUT_OF_MEMORY(error);
    if (regions->outlines.point_count == regions->outlines.ring_count)
        return TPK_OK;
    search s = {.regions = regions,
                .rules = rules,
                .arena = scratch,
                .container = lengths->container,
                .with = TPK_NEW(scratch, meeting, regions->count),
                .met = TPK_NEW(scratch, size_t, regions->count)};
    TPK_TRY(check_snap(&s, error));
    double *area_around = TPK_NEW(scratch, double, regions->count);
    tpk_tree tree;
    if (!tpk_borders_init(&s.borders, regions, scratch) ||
        !tpk_tree_of_boxes(&tree, scratch, s.borders.bounds, regions->count))
        return TPK_OUT_OF_MEMORY(error);
    s.most_pairs = MOST_PAIRS_PER_RUN * s.borders.runs.count + SPARE_PAIRS;
    for (size_t i = 0; i < regions->count; i++)
        link_bordering(&s, i);
    tpk_tidy_edges(&s.found);
    s.bordering_count = s.found.count;
    for (size_t i = 0; i < regions->count && s.pairs <= s.most_pairs; i++)
        if (regions->area[i] > 0)
            link_enclave(&s, &tree, i);
    if (s.pairs > s.most_pairs)
        return refuse_crowd(&s, error);
    tpk_tidy_edges(&s.found);
    tpk_tidy_edges(&s.by_islets);
    keep_lengths(&s, lasting, lengths);
    if (s.found.count)
        weigh(&s, area_around);
    *found = s.found;
    return TPK_OK;
}
