/* A blob is read for its polygons, and if it has none, again for its points. Every count is checked
 * against the bytes that are left before anything is allocated for it. */
#include "wkb.h"

#include <string.h>

#include "base/elementary.h"

typedef enum geometry_type {
    POINT = 1,
    LINE,
    POLYGON,
    MULTI_POINT,
    MULTI_LINE,
    MULTI_POLYGON,
    COLLECTION,
    ARCS,
    COMPOUND_CURVE,
    CURVE_POLYGON,
    MULTI_CURVE,
    MULTI_SURFACE,
    POLYHEDRON = 15,
    TRIANGLES,
    TRIANGLE
} geometry_type;

/* Extended WKB has flags in its type. ISO adds 1000 for Z and 2000 for M. */
static const uint32_t HAS_Z = 0x80000000, HAS_M = 0x40000000, HAS_SRID = 0x20000000;
enum { ISO_STEP = 1000, ISO_Z_AND_M = 3, WORD_SIZE = 4, DEEPEST = 32 };
static const double DEGREES_PER_SIDE = 4; /* of an arc */
static const double STRAIGHT = 1e-9;      /* the sine of an angle */

typedef struct reader {
    const uint8_t *at, *end;
    const char *fault; /* the first; after it, no bytes are left */
    bool wants_points, is_lonlat;
    tpk_arena *arena;
    vec2 *point;
    int32_t *size, *region;
    uint8_t *is_hole;
    size_t point_count, ring_count;
    int32_t region_count;
} reader;

typedef struct header {
    geometry_type type;
    bool is_little_endian;
    size_t point_size; /* in bytes */
} header;

static void refuse(reader *r, const char *fault)
{
    r->fault = r->fault ? r->fault : fault;
    r->at = r->end;
}

static uint64_t read_bits(reader *r, header h, size_t size)
{
    uint64_t bits = 0;
    if ((size_t)(r->end - r->at) < size)
        refuse(r, "it ends too soon");
    for (size_t k = 0; k < size && !r->fault; k++)
        bits |= (uint64_t)*r->at++ << 8 * (h.is_little_endian ? k : size - 1 - k);
    return bits;
}

/* Of items that take at least so many bytes each. */
static size_t read_count(reader *r, header h, size_t item_size)
{
    const size_t count = (size_t)read_bits(r, h, WORD_SIZE);
    if (count > (size_t)(r->end - r->at) / item_size)
        refuse(r, "it ends too soon");
    return r->fault ? 0 : count;
}

static header read_header(reader *r)
{
    const uint64_t order = read_bits(r, (header){0}, 1);
    if (order > 1)
        refuse(r, order == '0' ? "it seems to be hexadecimal text" : "it has no byte order");
    header h = {.is_little_endian = order == 1};
    const uint32_t word = (uint32_t)read_bits(r, h, WORD_SIZE);
    const uint32_t code = word & ~(HAS_Z | HAS_M | HAS_SRID), iso = code / ISO_STEP;
    const bool has_z = word & HAS_Z || iso & 1, has_m = word & HAS_M || iso & 2;
    h.type = iso <= ISO_Z_AND_M ? code % ISO_STEP : 0;
    h.point_size = (2U + has_z + has_m) * sizeof(double);
    if (word & HAS_SRID)
        read_bits(r, h, WORD_SIZE);
    return h;
}

static vec2 read_point(reader *r, header h)
{
    const uint64_t x = read_bits(r, h, sizeof x), y = read_bits(r, h, sizeof y);
    for (size_t size = sizeof x + sizeof y; size < h.point_size; size += sizeof x)
        read_bits(r, h, sizeof x);
    vec2 p;
    memcpy(&p.x, &x, sizeof x);
    memcpy(&p.y, &y, sizeof y);
    return p;
}

static void add_point(reader *r, vec2 p)
{
    if (!(fabs(p.x) <= TPK_MAX_MAGNITUDE && fabs(p.y) <= TPK_MAX_MAGNITUDE))
        refuse(r, "a coordinate is not finite, or too large");
    else if (r->is_lonlat && !tpk_is_lonlat(p))
        refuse(r, "a point is no longitude and latitude");
    TPK_APPEND(r->arena, r->point, r->point_count, p);
}

/* The points between a and c, on the circle through b. If a is c, b lies opposite. */
static void add_arc(reader *r, vec2 a, vec2 b, vec2 c)
{
    const vec2 u = subtract(b, a), v = subtract(c, a);
    const bool is_circle = same_point(a, c);
    const double turn = cross(u, v);
    if (!is_circle && !(fabs(turn) > STRAIGHT * length(u) * length(v)))
        return;
    const vec2 normal = subtract(scale(v, dot(u, u)), scale(u, dot(v, v)));
    const vec2 to_centre =
        is_circle ? scale(u, 0.5) : scale((vec2){normal.y, -normal.x}, 0.5 / turn);
    const vec2 from = scale(to_centre, -1), to = subtract(v, to_centre);
    double sweep = TPK_DEGREES_PER_RADIAN * tpk_angle_of((vec2){dot(from, to), cross(from, to)});
    if (is_circle || (sweep > 0) != (turn > 0))
        sweep += is_circle || turn > 0 ? 360 : -360;
    const double sides = ceil(fabs(sweep) / DEGREES_PER_SIDE);
    for (int k = 1; k < sides; k++) {
        const vec2 d = tpk_direction_at(sweep * k / sides);
        const vec2 turned = {from.x * d.x - from.y * d.y, from.x * d.y + from.y * d.x};
        add_point(r, add(add(a, to_centre), turned));
    }
}

static void read_path(reader *r, header h, bool is_kept)
{
    const size_t count = read_count(r, h, h.point_size);
    if (h.type == ARCS && count && count % 2 == 0)
        refuse(r, "a string of arcs has an even number of points");
    vec2 start = {0, 0}, middle = {0, 0};
    for (size_t k = 0; k < count && !r->fault; k++) {
        const vec2 p = read_point(r, h);
        if (h.type == ARCS && k % 2) {
            middle = p;
            continue;
        }
        if (is_kept && h.type == ARCS && k)
            add_arc(r, start, middle, p);
        if (is_kept)
            add_point(r, p);
        start = p;
    }
}

static void read_curve(reader *r, header h, bool is_kept, bool is_part)
{
    if (h.type == LINE || h.type == ARCS)
        read_path(r, h, is_kept);
    else if (h.type != COMPOUND_CURVE || is_part)
        refuse(r, "a curve is of the wrong type");
    else
        for (size_t parts = read_count(r, h, 1); parts && !r->fault; parts--)
            read_curve(r, read_header(r), is_kept, true);
}

/* Of the points since `first`, if there are any. */
static void end_ring(reader *r, size_t first, bool is_hole)
{
    if (r->point_count - first > INT32_MAX)
        refuse(r, "a ring has too many points");
    if (r->point_count == first)
        return;
    size_t regions = r->ring_count, holes = r->ring_count;
    TPK_APPEND(r->arena, r->region, regions, r->region_count);
    TPK_APPEND(r->arena, r->is_hole, holes, is_hole);
    if (!r->arena->failed)
        TPK_APPEND(r->arena, r->size, r->ring_count, (int32_t)(r->point_count - first));
}

static void read_polygon(reader *r, header h)
{
    const size_t first_ring = r->ring_count;
    for (size_t rings = read_count(r, h, WORD_SIZE); rings && !r->fault; rings--) {
        const size_t first = r->point_count;
        if (h.type == CURVE_POLYGON)
            read_curve(r, read_header(r), true, false);
        else
            read_path(r, h, true);
        end_ring(r, first, r->ring_count > first_ring);
    }
}

static void read_geometry(reader *r, int depth)
{
    const header h = read_header(r);
    if (h.type == POINT) {
        const vec2 p = read_point(r, h);
        const size_t first = r->point_count;
        if (r->wants_points && !(isnan(p.x) && isnan(p.y))) /* which is an empty point */
            add_point(r, p);
        end_ring(r, first, false);
    } else if (h.type == LINE || h.type == ARCS || h.type == COMPOUND_CURVE) {
        read_curve(r, h, false, false);
    } else if (h.type == POLYGON || h.type == CURVE_POLYGON || h.type == TRIANGLE) {
        read_polygon(r, h);
    } else if (h.type < POINT || (h.type > MULTI_SURFACE && h.type < POLYHEDRON) ||
               h.type > TRIANGLE) {
        refuse(r, "its type is unknown");
    } else if (depth == DEEPEST) {
        refuse(r, "its collections are nested more than 32 deep");
    } else {
        for (size_t parts = read_count(r, h, 1); parts && !r->fault; parts--)
            read_geometry(r, depth + 1);
    }
}

tpk_status tpk_read_wkb(const uint8_t *const *blobs, const size_t *sizes, size_t count,
                        tpk_rings *rings, bool *has_geometry, tpk_arena *arena, tpk_error *error)
{
    reader r = {.arena = arena, .is_lonlat = rings->coordinates == TPK_COORDINATES_LONLAT};
    for (size_t row = 0; blobs && row < count && !arena->failed; row++) {
        const size_t first_ring = r.ring_count;
        for (int pass = 0; pass < 2 && blobs[row] && sizes[row] && r.ring_count == first_ring;
             pass++) {
            r.at = blobs[row];
            r.end = r.at + sizes[row];
            r.wants_points = pass > 0;
            read_geometry(&r, 0);
            if (r.at != r.end)
                refuse(&r, "more bytes follow its end");
            if (r.fault)
                return TPK_FAIL(error, TPK_ERROR_INVALID, "the WKB of row %zu is malformed: %s",
                                row, r.fault);
        }
        has_geometry[row] = r.ring_count > first_ring;
        r.region_count += has_geometry[row];
    }
    *rings = (tpk_rings){rings->coordinates, (const double *)r.point, r.size, r.region, r.is_hole,
                         r.ring_count};
    return arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}
