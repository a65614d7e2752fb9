/* A body is some polygons of a region with only narrow water between them. The region's tiles are
 * shared among its bodies by area. One that is small, or far from the rest as Alaska is, gets none,
 * but keeps its edges: Ireland borders on such a body, and so not on Great Britain. */
#include "bodies.h"

#include "base/apportion.h"
#include "base/sets.h"
#include "map/geography/regions.h"

static const double NARROW_WATER = 0.25; /* in pitches, at the region's own scale */

/* These two are shares of the root of the region's area. */
static const double TOUCHING = 0.03; /* more than the error of a thinned ring */
static const double NEAR_WATER = 0.15;

static const double MAJOR_SHARE = 0.2; /* of the area; so much land gets tiles wherever it is */
enum { LEAST_TILES = 2 };              /* of a body; a single one would pass for a region */
enum { MOST_POLYGONS = 32 };           /* of a region, that may get tiles */
enum { MOST_POINTS = 128 };            /* of a thinned ring */

/* ---- Distances ---- */

typedef struct shore {
    const vec2 *point;
    size_t count, stride;
    box bounds;
} shore;

static shore shore_of(const tpk_outlines *outlines, const tpk_ring *ring)
{
    return (shore){.point = outlines->points + ring->first,
                   .count = ring->count,
                   .stride = 1 + ring->count / MOST_POINTS,
                   .bounds = tpk_ring_bounds(outlines, ring)};
}

static bool has_point_near(const shore *a, const shore *b, double reach)
{
    for (size_t i = 0; i < a->count; i += a->stride) {
        if (!boxes_meet(disc_box(a->point[i], reach), b->bounds))
            continue;
        for (size_t k = 0; k < b->count; k += b->stride) {
            const vec2 next = b->point[fewer(k + b->stride, b->count - 1)];
            if (distance_to_segment(a->point[i], b->point[k], next) <= reach)
                return true;
        }
    }
    return false;
}

static bool lie_within(const shore *a, const shore *b, double reach)
{
    return boxes_meet(widened(a->bounds, reach), b->bounds) &&
           (has_point_near(a, b, reach) || has_point_near(b, a, reach));
}

/* ---- One region ---- */

typedef struct polygon {
    const tpk_ring *outer;
    shore shore;
    double area;
} polygon;

typedef struct archipelago {
    polygon polygon[MOST_POLYGONS + 1]; /* the largest first */
    size_t count;
    double area;                                           /* of the region */
    uint32_t body[MOST_POLYGONS], vicinity[MOST_POLYGONS]; /* sets of the polygons */
    uint32_t tiles[MOST_POLYGONS];                         /* of each body */
} archipelago;

static const tpk_ring *first_ring_of(const tpk_regions *regions, size_t region)
{
    return regions->outlines.rings + regions->first_ring[region];
}

static bool is_among_largest(const archipelago *a, const tpk_ring *outer)
{
    bool found = false;
    for (size_t i = 0; i < a->count; i++)
        found |= a->polygon[i].outer == outer;
    return found;
}

static void find_largest_polygons(archipelago *a, const tpk_regions *regions, size_t region)
{
    const tpk_ring *const end = first_ring_of(regions, region + 1);
    for (const tpk_ring *ring = first_ring_of(regions, region); ring < end;
         ring = tpk_past_holes(ring, end)) {
        polygon p = {.outer = ring, .shore = shore_of(&regions->outlines, ring)};
        p.area = tpk_area_of(p.shore.point, p.shore.count);
        size_t at = a->count;
        for (; at > 0 && a->polygon[at - 1].area < p.area; at--)
            a->polygon[at] = a->polygon[at - 1];
        a->polygon[at] = p;
        a->count = fewer(a->count + 1, MOST_POLYGONS);
    }
}

static void join_polygons(const archipelago *a, double reach, uint32_t *set)
{
    for (uint32_t i = 0; i < a->count; i++) {
        set[i] = i;
        for (size_t k = 0; k < i; k++)
            if (tpk_set_of(set, k) != tpk_set_of(set, i) &&
                lie_within(&a->polygon[i].shore, &a->polygon[k].shore, reach))
                tpk_unite(set, i, k);
    }
}

static bool is_in_major_vicinity(archipelago *a, size_t i)
{
    double area = 0;
    for (size_t k = 0; k < a->count; k++)
        if (tpk_set_of(a->vicinity, k) == tpk_set_of(a->vicinity, i))
            area += a->polygon[k].area;
    return tpk_set_of(a->vicinity, i) == 0 || area >= MAJOR_SHARE * a->area;
}

static void share_tiles(archipelago *a, uint32_t tiles, tpk_arena *arena)
{
    const double narrow = greater(NARROW_WATER / sqrt(tiles), TOUCHING);
    join_polygons(a, narrow * sqrt(a->area), a->body);
    join_polygons(a, NEAR_WATER * sqrt(a->area), a->vicinity);
    double area[MOST_POLYGONS] = {0}, total = 0;
    for (size_t i = 0; i < a->count; i++)
        if (is_in_major_vicinity(a, i)) {
            area[tpk_set_of(a->body, i)] += a->polygon[i].area;
            total += a->polygon[i].area;
        }
    for (size_t i = 1; i < a->count; i++)
        if (area[i] * tiles < LEAST_TILES * total)
            area[i] = 0;
    tpk_share_out(area, NULL, a->count, tiles, a->tiles, arena);
}

/* ---- The map ---- */

typedef struct divider {
    const tpk_tiling *whole;
    tpk_arena *arena;
    tpk_regions *bodies;
    size_t *first_body; /* of each region, and one more */
    size_t *first_tile; /* of each body, and one more */
    shore *shore;       /* parallel to the bodies' rings */
} divider;

static void add_rings(const divider *d, const tpk_ring *first, const tpk_ring *end)
{
    tpk_outlines *outlines = &d->bodies->outlines;
    for (const tpk_ring *ring = first; ring < end; ring++) {
        d->shore[outlines->ring_count] = shore_of(outlines, ring);
        outlines->rings[outlines->ring_count] = *ring;
        outlines->rings[outlines->ring_count++].region = outlines->region_count;
    }
}

static void end_body(const divider *d, uint32_t tiles)
{
    const size_t body = d->bodies->outlines.region_count++;
    d->first_tile[body + 1] = d->first_tile[body] + tiles;
}

static bool may_be_divided(const tpk_tiling *whole, size_t region)
{
    const tpk_regions *regions = whole->regions;
    return tpk_tiles_of(whole, region) > 0 && regions->area[region] > 0 &&
           regions->first_ring[region + 1] - regions->first_ring[region] > 1;
}

static void add_bodies_of(const divider *d, size_t region)
{
    const tpk_regions *regions = d->whole->regions;
    const tpk_ring *first = first_ring_of(regions, region),
                   *end = first_ring_of(regions, region + 1);
    if (!may_be_divided(d->whole, region)) {
        add_rings(d, first, end);
        end_body(d, tpk_tiles_of(d->whole, region));
        return;
    }
    archipelago a = {.area = regions->area[region]};
    find_largest_polygons(&a, regions, region);
    share_tiles(&a, tpk_tiles_of(d->whole, region), d->arena);
    for (size_t body = 0; body < a.count; body++) {
        if (tpk_set_of(a.body, body) != body)
            continue;
        for (size_t i = body; i < a.count; i++)
            if (tpk_set_of(a.body, i) == body)
                add_rings(d, a.polygon[i].outer, tpk_past_holes(a.polygon[i].outer, end));
        end_body(d, a.tiles[body]);
    }
    for (const tpk_ring *ring = first; ring < end; ring = tpk_past_holes(ring, end))
        if (!is_among_largest(&a, ring)) {
            add_rings(d, ring, tpk_past_holes(ring, end));
            end_body(d, 0);
        }
}

static bool do_touch(const divider *d, size_t a, size_t b)
{
    const size_t *first = d->bodies->first_ring;
    const double reach = TOUCHING * sqrt(greater(d->bodies->area[a], d->bodies->area[b]));
    for (size_t i = first[a]; i < first[a + 1]; i++)
        for (size_t k = first[b]; k < first[b + 1]; k++)
            if (lie_within(&d->shore[i], &d->shore[k], reach))
                return true;
    return false;
}

static void link_bodies(const divider *d, tpk_tiling *divided, size_t a, size_t b, tpk_edge given)
{
    tpk_edge_list *edges = &divided->edges, *shared = &divided->borders.shared;
    const double border = tpk_weight_between(d->whole->borders.shared, given.i, given.j);
    TPK_APPEND(d->arena, edges->edge, edges->count, tpk_edge_between(a, b, given.weight));
    TPK_APPEND(d->arena, shared->edge, shared->count, tpk_edge_between(a, b, border));
}

/* An edge passes to the bodies that touch, or else to those with the largest polygons. */
static void pass_on_edge(const divider *d, tpk_tiling *divided, tpk_edge e)
{
    const size_t *first = d->first_body, before = divided->edges.count;
    const bool has_choice = first[e.i + 1] > first[e.i] + 1 || first[e.j + 1] > first[e.j] + 1;
    for (size_t a = first[e.i]; has_choice && a < first[e.i + 1]; a++)
        for (size_t b = first[e.j]; b < first[e.j + 1]; b++)
            if (do_touch(d, a, b))
                link_bodies(d, divided, a, b, e);
    if (divided->edges.count == before)
        link_bodies(d, divided, first[e.i], first[e.j], e);
}

static double perimeter_of(const divider *d, size_t body)
{
    double sum = 0;
    for (size_t r = d->bodies->first_ring[body]; r < d->bodies->first_ring[body + 1]; r++)
        sum += tpk_path_length(d->shore[r].point, d->shore[r].count);
    return sum;
}

static tpk_tiling tiling_of_bodies(const divider *d)
{
    const tpk_tiling *whole = d->whole;
    const size_t count = d->bodies->count;
    int32_t *group = whole->group ? TPK_NEW(d->arena, int32_t, count) : NULL;
    uint32_t *region_of = TPK_NEW(d->arena, uint32_t, count);
    bool *has_value = TPK_NEW(d->arena, bool, count);
    const tpk_border_lengths borders = {.perimeter = TPK_NEW(d->arena, double, count),
                                        .is_inland = TPK_NEW(d->arena, bool, count)};
    for (size_t region = 0; region < whole->regions->count && !d->arena->failed; region++)
        for (size_t body = d->first_body[region]; body < d->first_body[region + 1]; body++) {
            region_of[body] = (uint32_t)region;
            has_value[body] = !whole->has_value || whole->has_value[region];
            borders.perimeter[body] = perimeter_of(d, body);
            borders.is_inland[body] = whole->borders.is_inland[region];
            if (group)
                group[body] = whole->group[region];
        }
    tpk_tiling divided = {.regions = d->bodies,
                          .borders = borders,
                          .group = group,
                          .has_value = has_value,
                          .whole = region_of,
                          .first_tile = d->first_tile,
                          .tile = whole->tile};
    for (size_t k = 0; k < whole->edges.count; k++)
        pass_on_edge(d, &divided, whole->edges.edge[k]);
    tpk_tidy_edges(&divided.edges);
    tpk_tidy_edges(&divided.borders.shared);
    return divided;
}

tpk_tiling tpk_divide_into_bodies(const tpk_tiling *whole, tpk_arena *arena)
{
    const tpk_regions *regions = whole->regions;
    bool may_change = false, is_mosaic = false;
    for (size_t i = 0; i < regions->count; i++) {
        may_change |= may_be_divided(whole, i);
        is_mosaic |= tpk_tiles_of(whole, i) != 1;
    }
    if (!may_change || !is_mosaic)
        return *whole;
    const size_t rings = regions->outlines.ring_count;
    const divider d = {.whole = whole,
                       .arena = arena,
                       .bodies = TPK_NEW(arena, tpk_regions, 1),
                       .first_body = TPK_NEW(arena, size_t, regions->count + 1),
                       .first_tile = TPK_NEW(arena, size_t, rings + 1),
                       .shore = TPK_NEW(arena, shore, rings)};
    const tpk_outlines outlines = {.points = regions->outlines.points,
                                   .point_count = regions->outlines.point_count,
                                   .rings = TPK_NEW(arena, tpk_ring, rings)};
    if (arena->failed)
        return *whole;
    d.bodies->outlines = outlines;
    for (size_t i = 0; i < regions->count; i++) {
        add_bodies_of(&d, i);
        d.first_body[i + 1] = d.bodies->outlines.region_count;
    }
    if (!tpk_locate_regions(d.bodies, arena))
        return *whole;
    TPK_ASSERT(d.first_tile[d.bodies->count] == whole->first_tile[regions->count]);
    return tiling_of_bodies(&d);
}
