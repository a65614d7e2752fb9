#include "rings.h"

/* In pixels. A map fills much of its screen, and may reach a little past the top left corner. */
static const double WIDEST_SCREEN = 5000, MOST_OVERHANG = 500;

/* Shares of the square on the longer side of a ring's box. */
static const double COLLAPSED = 1e-12, MAY_CANCEL = 0.01;
enum { SCAN_LINES = 16 };

tpk_coordinates tpk_guess_coordinates(const double *xy, size_t point_count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const box bounds = bounding_box((const vec2 *)xy, NULL, xy ? point_count : 0);
    const box screen = {{-MOST_OVERHANG, -MOST_OVERHANG}, {WIDEST_SCREEN, WIDEST_SCREEN}};
    if (!xy || !point_count)
        return TPK_COORDINATES_PLANAR;
    if (tpk_is_lonlat(bounds.low) && tpk_is_lonlat(bounds.high))
        return TPK_COORDINATES_LONLAT;
    return box_holds(screen, bounds) ? TPK_COORDINATES_SCREEN : TPK_COORDINATES_PLANAR;
}

static tpk_status check_ring(tpk_rings given, size_t k, const vec2 *point, tpk_error *error)
{
    if (given.sizes && given.sizes[k] < 1)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "ring_sizes[%zu] is %d", k, (int)given.sizes[k]);
    int64_t rise = 1;
    if (given.regions)
        rise = (int64_t)given.regions[k] - (k ? given.regions[k - 1] : -1);
    if (rise != 1 && (rise != 0 || k == 0))
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "ring_regions[%zu] is %d; they must start at 0 and rise by 0 or 1", k,
                        (int)given.regions[k]);
    if (rise && given.holes && given.holes[k])
        return TPK_FAIL(error, TPK_ERROR_INVALID, "ring %zu is a hole, but its region's first", k);
    for (const vec2 *p = point; p < point + tpk_ring_size(given, k); p++) {
        if (!(fabs(p->x) <= TPK_MAX_MAGNITUDE && fabs(p->y) <= TPK_MAX_MAGNITUDE))
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "ring %zu has a coordinate that is not finite, or too large", k);
        if (given.coordinates == TPK_COORDINATES_LONLAT && !tpk_is_lonlat(*p))
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "ring %zu has the point %g, %g, which is no longitude and latitude", k,
                            p->x, p->y);
    }
    return TPK_OK;
}

tpk_status tpk_check_rings(tpk_rings given, size_t *point_count, tpk_error *error)
{
    if (given.coordinates < TPK_COORDINATES_PLANAR || given.coordinates > TPK_COORDINATES_SCREEN)
        return TPK_FAIL(error, TPK_ERROR_UNKNOWN_KEY, "there are no coordinates with the key %d",
                        (int)given.coordinates);
    if (given.count && !given.xy)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "xy is NULL");
    if (given.count > TPK_MAX_CIRCLES)
        return TPK_FAIL(error, TPK_ERROR_LIMIT, "there are more than %d rings", TPK_MAX_CIRCLES);
    *point_count = 0;
    for (size_t k = 0; k < given.count; k++) {
        TPK_TRY(check_ring(given, k, (const vec2 *)given.xy + *point_count, error));
        *point_count += tpk_ring_size(given, k);
    }
    return TPK_OK;
}

tpk_outlines tpk_copy_rings(tpk_rings given, size_t point_count, tpk_arena *arena)
{
    tpk_outlines out = {.points =
                            TPK_NEW(arena, vec2, point_count + (given.sizes ? given.count : 0)),
                        .rings = TPK_NEW(arena, tpk_ring, given.count),
                        .ring_count = given.count};
    if (arena->failed)
        return (tpk_outlines){0};
    const vec2 *from = (const vec2 *)given.xy;
    for (size_t k = 0; k < given.count; k++) {
        vec2 *point = out.points + out.point_count;
        size_t size = tpk_ring_size(given, k);
        for (size_t at = 0; at < size; at++)
            point[at] = *from++;
        if (!same_point(point[0], point[size - 1]))
            point[size++] = point[0];
        out.rings[k] = tpk_given_ring(given, k);
        out.rings[k].first = out.point_count;
        out.rings[k].count = size;
        out.point_count += size;
        out.region_count = out.rings[k].region + 1;
    }
    return out;
}

static vec2 transposed_if(bool wanted, vec2 p) { return wanted ? (vec2){p.y, p.x} : p; }

/* By the lengths that some rows, or columns, have within the path. Loops in different rows cannot
 * cancel. */
static double scanned_area(const vec2 *point, size_t count, box bounds, bool by_columns)
{
    const double spacing = transposed_if(by_columns, box_size(bounds)).y / SCAN_LINES;
    double area = 0;
    for (int line = 0; line < SCAN_LINES; line++) {
        double within = 0;
        for (size_t k = 0; k + 1 < count; k++) {
            const vec2 a = transposed_if(by_columns, subtract(point[k], bounds.low));
            const vec2 b = transposed_if(by_columns, subtract(point[k + 1], bounds.low));
            const double y = (line + 0.5) * spacing;
            if ((a.y > y) != (b.y > y))
                within += (a.y > y ? 1 : -1) * tpk_crossing_at(a, b, y);
        }
        area += fabs(within) * spacing;
    }
    return area;
}

/* The centre is NaN where the centroid can be trusted. */
static tpk_mass estimated_mass(const vec2 *point, size_t count)
{
    const box bounds = bounding_box(point, NULL, count);
    const double area = fabs(tpk_signed_area(point, count)), most = square(longer_side(bounds));
    if (area <= MAY_CANCEL * most) {
        const double scanned = greater(scanned_area(point, count, bounds, false),
                                       scanned_area(point, count, bounds, true));
        if (greater(scanned, area) <= COLLAPSED * most)
            return (tpk_mass){0, box_centre(bounds)};
        if (scanned > 2 * area)
            return (tpk_mass){scanned, box_centre(bounds)};
    }
    return (tpk_mass){area, {NAN, NAN}};
}

double tpk_area_of(const vec2 *point, size_t count) { return estimated_mass(point, count).area; }

tpk_mass tpk_mass_of(const vec2 *point, size_t count)
{
    const tpk_mass mass = estimated_mass(point, count);
    return isnan(mass.centre.x) ? (tpk_mass){mass.area, tpk_centroid(point, count)} : mass;
}

/* Between the two leftmost crossings of the middle row. */
vec2 tpk_point_within(const vec2 *point, size_t count)
{
    const double y = box_centre(bounding_box(point, NULL, count)).y;
    double first = HUGE_VAL, second = HUGE_VAL;
    for (const vec2 *a = point, *b = a + 1; b < point + count; a++, b++)
        if ((a->y > y) != (b->y > y)) {
            const double x = tpk_crossing_at(*a, *b, y);
            second = lesser(second, greater(first, x));
            first = lesser(first, x);
        }
    return (vec2){(first + second) / 2, y};
}
