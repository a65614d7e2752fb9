/* Equal Earth for the world, Albers for a wide map in middle latitudes, and Lambert's azimuthal
 * projection for the rest. */
#include "projection.h"

#include <string.h>

#include "base/order.h"

/* A map is one country with far possessions if this share of it lies within so many degrees. */
static const double CORE_SHARE = 0.8, CORE_REACH = 36;

/* In degrees. */
static const double GLOBAL_WIDTH = 160, GLOBAL_HEIGHT = 100, WORLD_WIDTH = 240;
static const double POLAR_LATITUDE = 55;
static const double CONIC_WIDTH = 15, CONIC_FROM = 25, CONIC_TO = 70, MOST_TO_PARALLEL = 8;

static const char WORLD[] = "EPSG:8857", DATUM[] = " +datum=WGS84 +units=m";
static const char *const KINDS[] = {[TPK_EQUAL_EARTH] = "+proj=eqearth",
                                    [TPK_ALBERS] = "+proj=aea",
                                    [TPK_LAMBERT_AZIMUTHAL] = "+proj=laea"};

typedef struct extent {
    double west, width, south, north;
    vec2 mean;
} extent;

/* The longitudes are what remains when the widest empty stretch is left out. */
static extent extent_of(const vec2 *place, size_t count)
{
    extent e = {.south = 90, .north = -90};
    bool occupied[360] = {false};
    for (size_t i = 0; i < count; i++) {
        occupied[(size_t)(remainder(place[i].x, 360) + 360) % 360] = true;
        e.south = lesser(e.south, place[i].y);
        e.north = greater(e.north, place[i].y);
    }
    size_t widest = 0;
    for (size_t degree = 0, gap = 0; degree < 720; degree++) {
        if (occupied[degree % 360] && gap > widest) {
            widest = gap;
            e.west = (double)(degree % 360);
        }
        gap = occupied[degree % 360] ? 0 : gap + 1;
    }
    e.width = 360 - (double)widest;
    const double middle = e.west + e.width / 2;
    e.mean.x = middle;
    for (size_t i = 0; i < count; i++) {
        e.mean.x += remainder(place[i].x - middle, 360) / (double)count;
        e.mean.y += place[i].y / (double)count;
    }
    return e;
}

static bool spans_the_globe(extent e)
{
    return e.width > GLOBAL_WIDTH || e.north - e.south > GLOBAL_HEIGHT;
}

/* The extent of the places near the median, if most are. */
static extent core_of(const vec2 *place, size_t count, extent whole, tpk_arena *arena)
{
    tpk_site *sites = TPK_NEW(arena, tpk_site, count);
    vec2 *core = TPK_NEW(arena, vec2, count);
    if (!sites || !core)
        return whole;
    for (size_t i = 0; i < count; i++)
        sites[i] = site_at((vec2){remainder(place[i].x - whole.mean.x, 360), place[i].y}, i);
    const vec2 median = add(tpk_median_site(sites, count), (vec2){whole.mean.x, 0});
    size_t near = 0;
    for (size_t i = 0; i < count; i++)
        if (length((vec2){remainder(place[i].x - median.x, 360), place[i].y - median.y}) <
            CORE_REACH)
            core[near++] = place[i];
    return (double)near >= CORE_SHARE * (double)count ? extent_of(core, near) : whole;
}

/* So that a short name is exact. */
static double to_tenths(double degrees) { return round(10 * degrees) / 10; }

tpk_projection tpk_choose_projection(const vec2 *lonlat, size_t count, tpk_arena *scratch)
{
    extent e = extent_of(lonlat, count);
    if (spans_the_globe(e))
        e = core_of(lonlat, count, e, scratch);
    if (e.width > 180 && (e.south > POLAR_LATITUDE || e.north < -POLAR_LATITUDE))
        return (tpk_projection){.kind = TPK_LAMBERT_AZIMUTHAL, .centre.y = copysign(90, e.mean.y)};
    if (e.width > WORLD_WIDTH)
        return (tpk_projection){.kind = TPK_EQUAL_EARTH};
    if (spans_the_globe(e))
        return (tpk_projection){.kind = TPK_EQUAL_EARTH,
                                .centre.x = rint(remainder(e.west + e.width / 2, 360))};
    const vec2 centre = {to_tenths(remainder(e.mean.x, 360)), to_tenths(clamp(e.mean.y, -90, 90))};
    if (e.width <= CONIC_WIDTH || fabs(e.mean.y) <= CONIC_FROM || fabs(e.mean.y) >= CONIC_TO)
        return (tpk_projection){.kind = TPK_LAMBERT_AZIMUTHAL, .centre = centre};
    const double apart = lesser((e.north - e.south) / 3, MOST_TO_PARALLEL);
    return (tpk_projection){.kind = TPK_ALBERS,
                            .centre = centre,
                            .parallel = {to_tenths(e.mean.y - apart), to_tenths(e.mean.y + apart)}};
}

const char *tpk_projection_name(const tpk_projection *projection, tpk_arena *arena)
{
    const vec2 centre = projection->centre;
    if (projection->kind == TPK_EQUAL_EARTH && centre.x == 0)
        return WORLD;
    const int decimals = projection->kind != TPK_EQUAL_EARTH && fabs(centre.y) < 90;
    tpk_text name = {.arena = arena};
    tpk_put(&name, "%s +lon_0=%.*f", KINDS[projection->kind],
            centre.x == rint(centre.x) ? decimals : 1, centre.x);
    if (projection->kind != TPK_EQUAL_EARTH)
        tpk_put(&name, " +lat_0=%.*f", decimals, centre.y);
    if (projection->kind == TPK_ALBERS)
        tpk_put(&name, " +lat_1=%.*f +lat_2=%.*f", 1, projection->parallel[0], 1,
                projection->parallel[1]);
    tpk_put(&name, "%s", DATUM);
    return tpk_string(&name);
}

static bool read_angle(const char **text, const char *key, double limit, double *degrees)
{
    if (!tpk_starts_with(*text, key))
        return false;
    *text += strlen(key);
    return tpk_read_number(text, degrees) && fabs(*degrees) <= limit;
}

bool tpk_read_projection(const char *name, tpk_projection *projection)
{
    *projection = (tpk_projection){.kind = TPK_EQUAL_EARTH};
    if (strcmp(name, WORLD) == 0)
        return true;
    while (!tpk_starts_with(name, KINDS[projection->kind])) {
        if (projection->kind == TPK_LAMBERT_AZIMUTHAL)
            return false;
        projection->kind++;
    }
    name += strlen(KINDS[projection->kind]);
    double *parallel = projection->parallel;
    bool is_valid = read_angle(&name, " +lon_0=", 180, &projection->centre.x);
    if (projection->kind != TPK_EQUAL_EARTH)
        is_valid = is_valid && read_angle(&name, " +lat_0=", 90, &projection->centre.y);
    if (projection->kind == TPK_ALBERS)
        is_valid = is_valid && read_angle(&name, " +lat_1=", 90, &parallel[0]) &&
                   read_angle(&name, " +lat_2=", 90, &parallel[1]) &&
                   fabs(parallel[0] + parallel[1]) > 1;
    return is_valid && strcmp(name, DATUM) == 0;
}
