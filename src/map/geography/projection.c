/* Each projection is that of a sphere with the ellipsoid's area, at the authalic latitude. The
 * formulas are those of Snyder, "Map Projections: A Working Manual" (1987), chapters 3, 14 and 24,
 * and of Savric, Patterson and Jenny, "The Equal Earth map projection" (2019). */
#include "projection.h"

#include "base/elementary.h"

static const double SEMI_MAJOR_AXIS = 6378137, ECCENTRICITY = 0.08181919084262149;
static const double EQUAL_EARTH[] = {1.340264, -0.081106, 0.000893, 0.003796};
static const double SINE_OF_60 = 0.86602540378443864676;
static const double ON_THE_EDGE = 1 + 1e-9; /* allows for rounding at the edge of the map */
static const double NEAR_ANTIPODE = 1e-12;  /* of 1 + the cosine of the distance from the centre */
enum { NEWTON_STEPS = 8 };
enum { POINTS_PER_BLOCK = 256 };

static const vec2 NOWHERE = {NAN, NAN};

/* What is the same for all points. */
typedef struct constants {
    double polar_q, radius;           /* of the authalic sphere */
    vec2 centre;                      /* Lambert: the direction of its authalic latitude */
    double stretch;                   /* Lambert: restores the true scale at the centre */
    double cone, offset, apex_height; /* Albers: Snyder's n, C and rho0 */
} constants;

/* Snyder's q, which grows with the area between the equator and a latitude of this sine. */
TPK_INLINE double q_of(double sine)
{
    static const double series[] = {2,       4 / 3.,   6 / 5.,   8 / 7.,
                                    10 / 9., 12 / 11., 14 / 13., 16 / 15.};
    const double e = ECCENTRICITY;
    return (1 - e * e) * sine * tpk_polynomial(series, square(e * sine));
}

/* The radius of a parallel, in semi-major axes. */
static double parallel_radius(vec2 latitude)
{
    return latitude.x / sqrt(1 - square(ECCENTRICITY * latitude.y));
}

TPK_INLINE vec2 direction_with_sine(double sine)
{
    return (vec2){sqrt(greater(1 - sine * sine, 0)), sine};
}

static double degrees_of(vec2 direction)
{
    return tpk_angle_of(direction) * TPK_DEGREES_PER_RADIAN;
}

static double latitude_of(double q)
{
    const double e = ECCENTRICITY;
    double sine = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const double slope = 2 * (1 - e * e) / square(1 - square(e * sine));
        sine = clamp(sine + (q - q_of(sine)) / slope, -1, 1);
    }
    return degrees_of(direction_with_sine(sine));
}

TPK_INLINE double distance_from_apex(const constants *c, double q)
{
    return SEMI_MAJOR_AXIS * sqrt(greater(c->offset - c->cone * q, 0)) / c->cone;
}

static constants constants_of(const tpk_projection *projection)
{
    const vec2 centre = tpk_direction_at(projection->centre.y);
    constants c = {.polar_q = q_of(1), .stretch = 1};
    c.radius = SEMI_MAJOR_AXIS * sqrt(c.polar_q / 2);
    c.centre = direction_with_sine(q_of(centre.y) / c.polar_q);
    if (c.centre.x > 0)
        c.stretch = SEMI_MAJOR_AXIS * parallel_radius(centre) / (c.radius * c.centre.x);
    if (projection->kind != TPK_ALBERS)
        return c;
    const vec2 one = tpk_direction_at(projection->parallel[0]);
    const vec2 other = tpk_direction_at(projection->parallel[1]);
    c.cone = one.y == other.y ? one.y
                              : (square(parallel_radius(one)) - square(parallel_radius(other))) /
                                    (q_of(other.y) - q_of(one.y));
    c.offset = square(parallel_radius(one)) + c.cone * q_of(one.y);
    c.apex_height = distance_from_apex(&c, q_of(centre.y));
    return c;
}

/* From here on, a place is its degrees east of the centre, and its q. */

/* ---- Equal Earth ---- */

TPK_INLINE double height_at(double theta)
{
    const double t2 = theta * theta, t6 = t2 * t2 * t2, *a = EQUAL_EARTH;
    return theta * (a[0] + a[1] * t2 + t6 * (a[2] + a[3] * t2));
}

TPK_INLINE double height_slope_at(double theta)
{
    const double t2 = theta * theta, t6 = t2 * t2 * t2, *a = EQUAL_EARTH;
    return a[0] + 3 * a[1] * t2 + t6 * (7 * a[2] + 9 * a[3] * t2);
}

TPK_INLINE vec2 to_equal_earth(const constants *c, vec2 place)
{
    const vec2 direction = direction_with_sine(SINE_OF_60 * place.y / c->polar_q);
    const double theta = tpk_acute_angle_of(direction), east = place.x / TPK_DEGREES_PER_RADIAN;
    return scale(
        (vec2){east * direction.x / (SINE_OF_60 * height_slope_at(theta)), height_at(theta)},
        c->radius);
}

static vec2 from_equal_earth(const constants *c, vec2 p)
{
    p = scale(p, 1 / c->radius);
    if (fabs(p.y) > ON_THE_EDGE * height_at(TPK_PI / 3))
        return NOWHERE;
    double theta = p.y / EQUAL_EARTH[0];
    for (int step = 0; step < NEWTON_STEPS; step++)
        theta -= (height_at(theta) - p.y) / height_slope_at(theta);
    const vec2 direction = tpk_direction_at(theta * TPK_DEGREES_PER_RADIAN);
    const double east = SINE_OF_60 * p.x * height_slope_at(theta) / direction.x;
    return (vec2){east * TPK_DEGREES_PER_RADIAN, c->polar_q * direction.y / SINE_OF_60};
}

/* ---- Albers ---- */

TPK_INLINE vec2 to_albers(const constants *c, vec2 place)
{
    const double rho = distance_from_apex(c, place.y);
    const vec2 direction = tpk_direction_at(c->cone * place.x);
    return (vec2){rho * direction.y, c->apex_height - rho * direction.x};
}

static vec2 from_albers(const constants *c, vec2 p)
{
    const vec2 from_apex = scale((vec2){c->apex_height - p.y, p.x}, c->cone / SEMI_MAJOR_AXIS);
    return scale((vec2){degrees_of(from_apex), c->offset - dot(from_apex, from_apex)}, 1 / c->cone);
}

/* ---- Lambert's azimuthal projection ---- */

TPK_INLINE vec2 to_lambert(const constants *c, vec2 place)
{
    const vec2 east = tpk_direction_at(place.x), north = direction_with_sine(place.y / c->polar_q);
    const vec2 in_meridian = {north.x * east.x, north.y};
    const double reach =
        c->radius * sqrt(2 / greater(1 + dot(c->centre, in_meridian), NEAR_ANTIPODE));
    return (vec2){reach * c->stretch * north.x * east.y,
                  reach / c->stretch * cross(c->centre, in_meridian)};
}

static vec2 from_lambert(const constants *c, vec2 p)
{
    p = scale((vec2){p.x / c->stretch, p.y * c->stretch}, 1 / c->radius);
    const double chord_squared = dot(p, p), up = 1 - chord_squared / 2;
    if (chord_squared > 4 * ON_THE_EDGE)
        return NOWHERE;
    p = scale(p, sqrt(greater(1 - chord_squared / 4, 0)));
    return (vec2){degrees_of((vec2){up * c->centre.x - p.y * c->centre.y, p.x}),
                  c->polar_q * (up * c->centre.y + p.y * c->centre.x)};
}

/* ---- Any of them ---- */

/* In short loops over separate arrays, which the compiler vectorises. */
static void project_block(const tpk_projection *projection, constants c, vec2 *point, size_t count)
{
    double east[POINTS_PER_BLOCK], north[POINTS_PER_BLOCK];
    for (size_t k = 0; k < count; k++) {
        const double turned = point[k].x - projection->centre.x;
        east[k] = turned - 360 * tpk_nearest_integer(turned / 360);
        north[k] = clamp(point[k].y, -90, 90);
    }
    for (size_t k = 0; k < count; k++)
        north[k] = q_of(tpk_direction_at(north[k]).y);
    for (size_t k = 0; projection->kind == TPK_EQUAL_EARTH && k < count; k++)
        point[k] = to_equal_earth(&c, (vec2){east[k], north[k]});
    for (size_t k = 0; projection->kind == TPK_ALBERS && k < count; k++)
        point[k] = to_albers(&c, (vec2){east[k], north[k]});
    for (size_t k = 0; projection->kind == TPK_LAMBERT_AZIMUTHAL && k < count; k++)
        point[k] = to_lambert(&c, (vec2){east[k], north[k]});
}

void tpk_project(const tpk_projection *projection, vec2 *point, size_t count)
{
    const constants c = constants_of(projection);
    for (size_t first = 0; first < count; first += POINTS_PER_BLOCK)
        project_block(projection, c, point + first, fewer(count - first, POINTS_PER_BLOCK));
}

typedef vec2 inverse(const constants *c, vec2 p);

static inverse *const INVERSES[] = {[TPK_EQUAL_EARTH] = from_equal_earth,
                                    [TPK_ALBERS] = from_albers,
                                    [TPK_LAMBERT_AZIMUTHAL] = from_lambert};

void tpk_unproject(const tpk_projection *projection, vec2 *point, size_t count)
{
    const constants c = constants_of(projection);
    for (size_t k = 0; k < count; k++) {
        vec2 *p = &point[k];
        const vec2 place = INVERSES[projection->kind](&c, *p);
        if (fabs(place.x) <= 180 * ON_THE_EDGE && fabs(place.y) <= c.polar_q * ON_THE_EDGE)
            *p = (vec2){remainder(projection->centre.x + place.x, 360), latitude_of(place.y)};
        else
            *p = NOWHERE;
    }
}
