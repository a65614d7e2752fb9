/* Equal Earth for the world, Albers for a wide map in middle latitudes, and Lambert's azimuthal
 * projection for the rest. */
#include "projection.h"

#include "base/order.h"

/* A map is one country with far possessions if this share of it lies within so many degrees. */
static const double CORE_SHARE = 0.8, CORE_REACH = 36;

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

static bool spans_the_globe(extent e) { return e.width > 160 || e.north - e.south > 100; }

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
        if (hypot(remainder(place[i].x - median.x, 360), place[i].y - median.y) < CORE_REACH)
            core[near++] = place[i];
    return (double)near >= CORE_SHARE * (double)count ? extent_of(core, near) : whole;
}

void tpk_put_projection(tpk_text *out, const vec2 *lonlat, size_t count)
{
    extent e = extent_of(lonlat, count);
    if (spans_the_globe(e))
        e = core_of(lonlat, count, e, out->arena);
    const double height = e.north - e.south, meridian = remainder(e.mean.x, 360);
    if (e.width > 180 && (e.south > 55 || e.north < -55)) {
        tpk_put(out, "+proj=laea +lon_0=0 +lat_0=%g", copysign(90, e.mean.y));
    } else if (e.width > 240) {
        tpk_put(out, "EPSG:8857");
        return;
    } else if (spans_the_globe(e)) {
        tpk_put(out, "+proj=eqearth +lon_0=%g", rint(remainder(e.west + e.width / 2, 360)));
    } else if (e.width > 15 && fabs(e.mean.y) > 25 && fabs(e.mean.y) < 70) {
        const double apart = lesser(height / 3, 8);
        tpk_put(out, "+proj=aea +lon_0=%.*f +lat_0=%.*f +lat_1=%.*f +lat_2=%.*f", 1, meridian, 1,
                e.mean.y, 1, e.mean.y - apart, 1, e.mean.y + apart);
    } else {
        tpk_put(out, "+proj=laea +lon_0=%.*f +lat_0=%.*f", 1, meridian, 1, e.mean.y);
    }
    tpk_put(out, " +datum=WGS84 +units=m");
}
