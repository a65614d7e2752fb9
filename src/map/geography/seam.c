/* A ring is first unwrapped, so that its longitude never jumps. Where it then crosses the seam it
 * falls into chains. Their ends are sorted along each edge of the map, and joined in pairs. That
 * needs no winding, and gives some closed ring even for one that crosses itself. */
#include "seam.h"

#include "base/order.h"
#include "junctions.h"

/* In degrees. */
static const double POLAR = 89;            /* a step beyond this runs along the map's edge */
static const double LONGEST_SIDE = 0.5;    /* so that a side bends with the projection */
static const double WITHIN = 180 - 1e-8;   /* on the seam, a point could land on either side */
static const double OVERHANG = 180 + 1e-3; /* files that are cut already round outwards */

static const double SIDE_SLACK = 0.01; /* of a side, so that rounding adds no point */

enum { POINTS_PER_SPARE = 8 }; /* room for the points that long sides gain */

typedef struct path {
    vec2 *point;
    size_t count;
} path;

typedef struct cutter {
    tpk_arena *arena;
    tpk_outlines out;
    size_t capacity; /* of its points */
    tpk_ring ring;   /* the piece that is being written */
    double meridian;
    tpk_junctions junctions; /* those that are still to come */
    path unwrapped;
    double turn; /* the multiple of 360 that brings the chain at hand onto the map */

    /* Chain k has the ends 2k and 2k + 1. Each end is the index of a point. */
    path chains;
    size_t *end, end_count;
} cutter;

/* ---- Writing rings ---- */

static void add_point(cutter *c, vec2 p)
{
    if (c->out.point_count == c->capacity) {
        if (!TPK_RESERVE(c->arena, c->out.points, c->capacity + 1))
            return;
        c->capacity = tpk_block_size(c->out.points) / sizeof p;
    }
    c->out.points[c->out.point_count++] = p;
}

/* The points between are the same from either end, so that neighbours still share them. */
static void line_to(cutter *c, vec2 to)
{
    to = (vec2){clamp(to.x, c->meridian - WITHIN, c->meridian + WITHIN), clamp(to.y, -90, 90)};
    if (c->out.point_count > c->ring.first) {
        const vec2 from = c->out.points[c->out.point_count - 1];
        if (same_point(from, to))
            return;
        const bool is_short = fabs(to.x - from.x) + fabs(to.y - from.y) < LONGEST_SIDE;
        const size_t sides =
            is_short ? 1 : (size_t)ceil(distance(from, to) / LONGEST_SIDE - SIDE_SLACK);
        for (size_t k = 1; k < sides; k++)
            add_point(c, scale(add(scale(from, (double)(sides - k)), scale(to, (double)k)),
                               1 / (double)sides));
    }
    add_point(c, to);
}

static void close_ring(cutter *c)
{
    if (c->arena->failed)
        return;
    TPK_ASSERT(c->out.points && c->ring.first < c->out.point_count);
    line_to(c, c->out.points[c->ring.first]);
    c->ring.count = c->out.point_count - c->ring.first;
    TPK_APPEND(c->arena, c->out.rings, c->out.ring_count, c->ring);
    c->ring.first = c->out.point_count;
    c->ring.is_hole = true;
}

/* ---- Chains ---- */

static double turn_towards(double longitude, double other)
{
    return 360 * round((other - longitude) / 360);
}

/* Copies the given points from `first` up to `end` with their junctions, and closes the ring. */
static void load_ring(cutter *c, const vec2 *point, size_t first, size_t end)
{
    size_t junctions = 0;
    while (junctions < c->junctions.count && c->junctions.item[junctions].after < end)
        junctions++;
    c->unwrapped.count = 0;
    if (!TPK_RESERVE(c->arena, c->unwrapped.point, end - first + junctions + 1))
        return;
    vec2 *out = c->unwrapped.point;
    for (size_t k = first; k < end; k++) {
        *out++ = point[k];
        for (; junctions && c->junctions.item->after == k; junctions--, c->junctions.count--)
            *out++ = c->junctions.item++->point;
    }
    if (!same_point(point[first], point[end - 1]))
        *out++ = point[first];
    c->unwrapped.count = (size_t)(out - c->unwrapped.point);
}

/* Returns how far east it has come on its way round: 0, unless it circles a pole. */
static double unwrap(path ring)
{
    double offset = 0;
    vec2 last = ring.point[0];
    for (size_t k = 0; k < ring.count; k++) {
        const vec2 p = ring.point[k];
        if (fabs(p.x - last.x) > 180 && lesser(fabs(p.y), fabs(last.y)) < POLAR)
            offset += turn_towards(p.x, last.x);
        ring.point[k].x += offset;
        last = p;
    }
    return offset;
}

static void extend_chain(cutter *c, vec2 p)
{
    TPK_APPEND(c->arena, c->chains.point, c->chains.count, p);
}

static void add_end(cutter *c, vec2 p)
{
    TPK_APPEND(c->arena, c->end, c->end_count, c->chains.count);
    extend_chain(c, p);
}

/* `side` is 1 for the eastern edge, and -1 for the western. */
static void cross_seam(cutter *c, double side, double latitude)
{
    add_end(c, (vec2){c->meridian + 180 * side, latitude});
    add_end(c, (vec2){c->meridian - 180 * side, latitude});
    c->turn -= 360 * side;
}

static void follow_side(cutter *c, vec2 from, vec2 to)
{
    while (fabs(to.x + c->turn - c->meridian) > OVERHANG) {
        const double side = copysign(1, to.x + c->turn - c->meridian);
        const double share = (c->meridian + 180 * side - c->turn - from.x) / (to.x - from.x);
        cross_seam(c, side, from.y + (to.y - from.y) * clamp(share, 0, 1));
    }
    extend_chain(c, (vec2){to.x + c->turn, to.y});
}

/* Returns the end at which the ring is back at its start. */
static size_t split_into_chains(cutter *c, double lap)
{
    const vec2 *point = c->unwrapped.point;
    TPK_ASSERT(point);
    const double first_turn = turn_towards(point->x, c->meridian);
    c->turn = first_turn;
    const vec2 start = {point->x + first_turn, point->y};
    double latitudes = 0;
    c->chains.count = c->end_count = 0;
    add_end(c, start);
    for (size_t k = 1; k < c->unwrapped.count; k++) {
        follow_side(c, point[k - 1], point[k]);
        latitudes += point[k].y;
    }
    /* A start on the seam may be reached from the other side. */
    if (c->turn + lap != first_turn)
        cross_seam(c, copysign(1, c->turn + lap - first_turn), start.y);
    const size_t finish = c->end_count;
    add_end(c, start);
    if (fmod(lap, 720) != 0) {
        add_end(c, (vec2){c->meridian - 180, copysign(90, latitudes)});
        add_end(c, (vec2){c->meridian + 180, copysign(90, latitudes)});
    }
    return finish;
}

static void write_chain(cutter *c, size_t from_end)
{
    const size_t first = c->end[from_end], last = c->end[from_end ^ 1];
    TPK_ASSERT(c->chains.point && first < c->chains.count && last < c->chains.count);
    for (size_t k = first; k != last; k = first < last ? k + 1 : k - 1)
        line_to(c, c->chains.point[k]);
    line_to(c, c->chains.point[last]);
}

static void join_chains(cutter *c, size_t finish)
{
    tpk_site *on_edge = TPK_NEW(c->arena, tpk_site, c->end_count);
    size_t *partner = TPK_NEW(c->arena, size_t, c->end_count);
    bool *is_written = TPK_NEW(c->arena, bool, c->end_count / 2);
    if (c->arena->failed)
        return;
    size_t count = 0;
    for (size_t end = 1; end < c->end_count; end++)
        if (end != finish)
            on_edge[count++] = site_at(c->chains.point[c->end[end]], end);
    tpk_sort(on_edge, count, 0);
    for (size_t k = 0; k < count; k++) {
        TPK_ASSERT(on_edge[k].key[0] == on_edge[k ^ 1].key[0]);
        partner[on_edge[k].index] = on_edge[k ^ 1].index;
    }
    partner[0] = finish;
    partner[finish] = 0;
    for (size_t start = 0; start < c->end_count; start += 2) {
        if (is_written[start / 2])
            continue;
        for (size_t end = start; !is_written[end / 2]; end = partner[end ^ 1]) {
            write_chain(c, end);
            is_written[end / 2] = true;
        }
        close_ring(c);
    }
    tpk_arena_give_back(c->arena, on_edge);
    tpk_arena_give_back(c->arena, partner);
    tpk_arena_give_back(c->arena, is_written);
}

/* ---- Rings ---- */

static void cut_ring(cutter *c, double meridian)
{
    const size_t count = c->unwrapped.count;
    const double lap = unwrap(c->unwrapped);
    const box bounds = bounding_box(c->unwrapped.point, NULL, count);
    c->meridian = isnan(meridian) ? box_centre(bounds).x : meridian;
    const double turn = turn_towards(box_centre(bounds).x, c->meridian);
    const double reach = fabs(box_centre(bounds).x + turn - c->meridian) + box_size(bounds).x / 2;
    if (lap != 0 || reach > OVERHANG) {
        join_chains(c, split_into_chains(c, lap));
        return;
    }
    /* A ring that ends on the seam stays on its own side. */
    const bool stays = fabs(box_centre(bounds).x - c->meridian) <= 180;
    for (const vec2 *p = c->unwrapped.point; p < c->unwrapped.point + count; p++)
        line_to(c, (vec2){p->x + (stays ? 0 : turn), p->y});
    close_ring(c);
}

tpk_outlines tpk_cut_at_seam(tpk_rings lonlat, size_t point_count, double meridian,
                             tpk_arena *arena)
{
    tpk_arena scratch = tpk_arena_on(arena->allocator);
    cutter c = {.arena = arena, .capacity = point_count + point_count / POINTS_PER_SPARE};
    if (!isnan(meridian) && lonlat.sizes)
        c.junctions = tpk_find_junctions(lonlat, point_count, &scratch);
    arena->failed |= scratch.failed;
    c.out.points = TPK_NEW(arena, vec2, c.capacity);
    for (size_t k = 0, first = 0; k < lonlat.count && !arena->failed; k++) {
        c.ring = tpk_given_ring(lonlat, k);
        c.ring.first = c.out.point_count;
        c.out.region_count = c.ring.region + 1;
        load_ring(&c, (const vec2 *)lonlat.xy, first, first + tpk_ring_size(lonlat, k));
        first += tpk_ring_size(lonlat, k);
        if (!arena->failed)
            cut_ring(&c, meridian);
    }
    tpk_arena_clear(&scratch);
    tpk_arena_give_back(arena, c.unwrapped.point);
    tpk_arena_give_back(arena, c.chains.point);
    tpk_arena_give_back(arena, c.end);
    return arena->failed ? (tpk_outlines){0} : c.out;
}

void tpk_drop_far_side(tpk_outlines *outlines, vec2 centre)
{
    size_t kept = 0, regions = 0, last_region = SIZE_MAX;
    bool is_far = false;
    for (size_t k = 0; k < outlines->ring_count; k++) {
        tpk_ring ring = outlines->rings[k];
        const box b = tpk_ring_bounds(outlines, &ring);
        if (!ring.is_hole)
            is_far = centre.y != 0 && -centre.y >= b.low.y && -centre.y <= b.high.y &&
                     (b.low.x <= centre.x - WITHIN || b.high.x >= centre.x + WITHIN);
        if (is_far)
            continue;
        regions += ring.region != last_region;
        last_region = ring.region;
        ring.region = regions - 1;
        outlines->rings[kept++] = ring;
    }
    outlines->ring_count = kept;
    outlines->region_count = regions;
}
