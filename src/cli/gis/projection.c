#include "projection.h"

#include <cpl_conv.h>
#include <math.h>
#include <string.h>

OGRSpatialReferenceH crs_named(const char *name)
{
    start_gdal();
    /* GDAL takes a name for a path if it is nothing else, and such a path can be remote. */
    if (strstr(name, "/vsi"))
        fail("the CRS \"%s\" is not a local file", name);
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    check_gdal(OSRSetFromUserInput(crs, name) == OGRERR_NONE,
               text_of("\"%.200s\" is not a known CRS", name));
    OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

OGRSpatialReferenceH projected_crs_named(const char *name)
{
    OGRSpatialReferenceH crs = crs_named(name);
    if (!OSRIsProjected(crs))
        fail("--crs %s is not a projection, and circles in degrees would not be round", name);
    return crs;
}

const char *wkt_of(OGRSpatialReferenceH crs)
{
    char *wkt = NULL;
    check_gdal(OSRExportToWktEx(crs, &wkt, (const char *[]){"FORMAT=WKT2_2018", NULL}) ==
                   OGRERR_NONE,
               "cannot describe the CRS");
    const char *copy = text_of("%s", wkt);
    CPLFree(wkt);
    return copy;
}

const char *describe_crs(const char *crs)
{
    OGRSpatialReferenceH named = projected_crs_named(crs);
    const char *wkt = wkt_of(named);
    OSRRelease(named);
    return wkt;
}

double central_meridian_of(OGRSpatialReferenceH crs)
{
    const double centre = OSRGetNormProjParm(crs, SRS_PP_LONGITUDE_OF_CENTER, 0, NULL);
    const double meridian = OSRGetNormProjParm(crs, SRS_PP_CENTRAL_MERIDIAN, centre, NULL);
    /* A projection without these parameters has reported an error, and is taken as centred on 0. */
    take_gdal_error();
    return meridian;
}

typedef struct extent {
    double west, width, south, north;
    point mean;
} extent;

/* The longitudes are what remains when the widest empty stretch is left out. */
static extent extent_of(const point *sites, size_t count)
{
    extent e = {.south = 90, .north = -90};
    bool occupied[360] = {false};
    for (size_t i = 0; i < count; i++) {
        occupied[(size_t)(remainder(sites[i].x, 360) + 360) % 360] = true;
        e.south = fmin(e.south, sites[i].y);
        e.north = fmax(e.north, sites[i].y);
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
        e.mean.x += remainder(sites[i].x - middle, 360) / (double)count;
        e.mean.y += sites[i].y / (double)count;
    }
    return e;
}

static const char *azimuthal(double longitude, double latitude)
{
    return text_of("+proj=laea +lon_0=%.1f +lat_0=%.1f", remainder(longitude, 360), latitude);
}

/* Equal Earth for the world, Albers for a wide map in middle latitudes, and Lambert's azimuthal
 * projection for the rest. */
OGRSpatialReferenceH crs_to_suit(const point *sites, size_t count)
{
    const extent e = extent_of(sites, count);
    const double height = e.north - e.south, latitude = fabs(e.mean.y);
    const char *name = "Lambert azimuthal equal-area", *formula = azimuthal(e.mean.x, e.mean.y);
    if (e.width > 180 && (e.south > 55 || e.north < -55)) {
        formula = azimuthal(0, copysign(90, e.mean.y));
    } else if (e.width > 240) {
        return crs_named("EPSG:8857");
    } else if (e.width > 160 || height > 100) {
        name = "Equal Earth";
        formula = text_of("+proj=eqearth +lon_0=%.0f", remainder(e.west + e.width / 2, 360));
    } else if (e.width > 15 && latitude > 25 && latitude < 70) {
        const double apart = fmin(height / 3, 8);
        name = "Albers equal-area";
        formula = text_of("+proj=aea +lon_0=%.1f +lat_0=%.1f +lat_1=%.1f +lat_2=%.1f",
                          remainder(e.mean.x, 360), e.mean.y, e.mean.y - apart, e.mean.y + apart);
    }
    OGRSpatialReferenceH crs = crs_named(text_of("%s +datum=WGS84 +units=m", formula));
    check_gdal(OSRSetProjCS(crs, name) == OGRERR_NONE, "cannot name the projection");
    return crs;
}

OGRCoordinateTransformationH transformation(OGRSpatialReferenceH from, OGRSpatialReferenceH to)
{
    OGRCoordinateTransformationH how = OCTNewCoordinateTransformation(from, to);
    check_gdal(how != NULL, "cannot convert between the two coordinate systems");
    return how;
}

bool transform_point(OGRCoordinateTransformationH how, point *p)
{
    int succeeded = 0;
    OCTTransformEx(how, 1, &p->x, &p->y, NULL, &succeeded);
    take_gdal_error();
    return succeeded && isfinite(p->x) && isfinite(p->y);
}

void project_points(places *p, const char *crs)
{
    OGRSpatialReferenceH from = crs_named("EPSG:4326");
    OGRSpatialReferenceH to = crs ? projected_crs_named(crs) : crs_to_suit(p->home, p->count);
    OGRCoordinateTransformationH how = transformation(from, to);
    for (size_t i = 0; i < p->count; i++)
        if (!transform_point(how, &p->home[i]))
            fail("%s: the place lies outside the projection", place_of(p->table.columns, i));
    p->crs = wkt_of(to);
    OCTDestroyCoordinateTransformation(how);
    OSRRelease(from);
    OSRRelease(to);
}
