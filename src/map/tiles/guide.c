/* The rings are drawn on a lattice by their winding numbers. Two passes of a chamfer transform
 * (Borgefors, 1986) then give the distance to the edge. */
#include "guide.h"

static const double POINTS_PER_TILE = 2.5;               /* along a line */
static const double LEAST_POINTS = 8, MOST_POINTS = 256; /* along the longer side */
static const double MARGIN = 0.2;                        /* of that side */
static const float UNKNOWN = 1e6F, DIAGONAL = 1.41421356F;

typedef struct drawing {
    const tpk_regions *regions;
    tpk_guide guide;  /* in the map's units, until it is done */
    int32_t *winding; /* its change at each point, along the row */
    box bounds;
    double area;
} drawing;

typedef void ring_fn(drawing *d, const tpk_ring *ring);

static void for_near_rings(drawing *d, size_t region, ring_fn *use)
{
    const tpk_regions *regions = d->regions;
    for (size_t r = regions->first_ring[region]; r < regions->first_ring[region + 1]; r++)
        if (regions->is_in_body[r])
            use(d, &regions->outlines.rings[r]);
}

static void measure_ring(drawing *d, const tpk_ring *ring)
{
    const tpk_outlines *outlines = &d->regions->outlines;
    d->bounds = box_union(d->bounds, tpk_ring_bounds(outlines, ring));
    if (!ring->is_hole)
        d->area += fabs(tpk_signed_area(outlines->points + ring->first, ring->count));
}

static void draw_ring(drawing *d, const tpk_ring *ring)
{
    const tpk_guide *g = &d->guide;
    const vec2 *point = d->regions->outlines.points + ring->first;
    const int32_t sign = (tpk_signed_area(point, ring->count) < 0) == ring->is_hole ? 1 : -1;
    for (size_t k = 0; k + 1 < ring->count; k++) {
        const vec2 a = scale(subtract(point[k], g->low), 1 / g->spacing);
        const vec2 b = scale(subtract(point[k + 1], g->low), 1 / g->spacing);
        for (size_t row = (size_t)ceil(lesser(a.y, b.y)); (double)row < greater(a.y, b.y); row++) {
            const double x = clamp(tpk_crossing_at(a, b, (double)row), 0, (double)g->columns - 1);
            d->winding[row * g->columns + (size_t)ceil(x)] += a.y > b.y ? sign : -sign;
        }
    }
}

/* Takes the distance from a neighbour, or from the edge half way to it. */
static void relax(float *distance, float neighbour, float step)
{
    const bool is_across = (neighbour < 0) != (*distance < 0);
    const float through = is_across ? step / 2 : fabsf(neighbour) + step;
    if (through < fabsf(*distance))
        *distance = copysignf(through, *distance);
}

static void spread_distances(const tpk_guide *g, ptrdiff_t way)
{
    const ptrdiff_t across = way * (ptrdiff_t)g->columns;
    for (size_t row = 1; row < g->rows; row++)
        for (size_t column = 1; column < g->columns; column++) {
            const size_t k = row * g->columns + column;
            float *at = g->distance + (way > 0 ? k : g->rows * g->columns - 1 - k);
            relax(at, at[-way], 1);
            relax(at, at[-across], 1);
            relax(at, at[-across - way], DIAGONAL);
            if (column + 1 < g->columns)
                relax(at, at[-across + way], DIAGONAL);
        }
}

/* Returns the number of points within, and their mean in steps of the lattice. */
static double fill(const drawing *d, vec2 *centroid)
{
    const tpk_guide *g = &d->guide;
    double within = 0;
    vec2 sum = {0, 0};
    for (size_t row = 0; row < g->rows; row++)
        for (size_t column = 0, winding = 0; column < g->columns; column++) {
            winding += (size_t)d->winding[row * g->columns + column];
            g->distance[row * g->columns + column] = winding ? -UNKNOWN : UNKNOWN;
            within += winding != 0;
            sum = add(sum, winding ? (vec2){(double)column, (double)row} : (vec2){0, 0});
        }
    *centroid = scale(sum, 1 / greater(within, 1));
    return within;
}

tpk_guide tpk_make_guide(const tpk_regions *regions, const uint32_t *members, size_t count,
                         size_t tiles, tpk_arena *arena)
{
    drawing d = {.regions = regions, .bounds = empty_box()};
    for (size_t k = 0; k < count; k++)
        for_near_rings(&d, members[k], measure_ring);
    if (!(d.area > 0))
        return (tpk_guide){0};
    const double side = longer_side(d.bounds);
    const double points = POINTS_PER_TILE * side * sqrt((double)tiles / d.area);
    tpk_guide *g = &d.guide;
    g->spacing = side / ceil(clamp(points, LEAST_POINTS, MOST_POINTS));
    const box lattice = widened(d.bounds, MARGIN * side);
    g->low = lattice.low;
    g->columns = (size_t)(box_size(lattice).x / g->spacing) + 2;
    g->rows = (size_t)(box_size(lattice).y / g->spacing) + 2;
    g->distance = TPK_NEW(arena, float, g->rows * g->columns);
    d.winding = TPK_NEW(arena, int32_t, g->rows * g->columns);
    if (arena->failed)
        return (tpk_guide){0};
    for (size_t k = 0; k < count; k++)
        for_near_rings(&d, members[k], draw_ring);
    vec2 centroid;
    const double within = fill(&d, &centroid);
    tpk_arena_give_back(arena, d.winding);
    if (within == 0)
        return (tpk_guide){0};
    for (int pass = 0; pass < 2; pass++) {
        spread_distances(g, 1);
        spread_distances(g, -1);
    }
    g->spacing = 1 / sqrt(within);
    g->low = scale(centroid, -g->spacing);
    return *g;
}

static double distance_outside_disc(vec2 p) { return length(p) - 1 / sqrt(TPK_PI); }

void tpk_round_guide(tpk_guide *guide, double share)
{
    for (size_t row = 0; guide->distance && row < guide->rows; row++)
        for (size_t column = 0; column < guide->columns; column++) {
            const vec2 p =
                add(guide->low, scale((vec2){(double)column, (double)row}, guide->spacing));
            float *at = &guide->distance[row * guide->columns + column];
            *at += (float)(share * (distance_outside_disc(p) / guide->spacing - *at));
        }
}

/* The last lattice cell that can be interpolated ends just short of this many points from the end.
 */
static const double RIM = 2.001;

double tpk_guide_distance(const tpk_guide *guide, vec2 p)
{
    if (!guide->distance)
        return distance_outside_disc(p);
    /* The two corners that neither pass reaches are left out with the rim. */
    const vec2 at = scale(subtract(p, guide->low), 1 / guide->spacing);
    const vec2 within = {clamp(at.x, 1, (double)guide->columns - RIM),
                         clamp(at.y, 1, (double)guide->rows - RIM)};
    const size_t column = (size_t)within.x, row = (size_t)within.y;
    const double u = within.x - (double)column, v = within.y - (double)row;
    const float *below = guide->distance + row * guide->columns + column;
    const float *above = below + guide->columns;
    const double mean =
        (1 - v) * ((1 - u) * below[0] + u * below[1]) + v * ((1 - u) * above[0] + u * above[1]);
    return guide->spacing * (same_point(at, within) ? mean : mean + distance(at, within));
}
