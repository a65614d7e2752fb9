#include "projection.h"

#include <cpl_conv.h>
#include <math.h>
#include <string.h>

/* A formula has no title, and a GIS would call it "unknown". */
static void give_title(OGRSpatialReferenceH crs, const char *formula)
{
    static const char *const titles[][2] = {{"+proj=laea ", "Lambert azimuthal equal-area"},
                                            {"+proj=aea ", "Albers equal-area"},
                                            {"+proj=eqearth ", "Equal Earth"}};
    for (size_t k = 0; k < LENGTH_OF(titles); k++)
        if (strstr(formula, titles[k][0]) == formula)
            check_gdal(OSRSetProjCS(crs, titles[k][1]) == OGRERR_NONE,
                       "cannot name the projection");
}

OGRSpatialReferenceH crs_named(const char *name)
{
    start_gdal();
    /* GDAL takes a name for a path if it is nothing else, and such a path can be remote. */
    if (strstr(name, "/vsi"))
        fail("the CRS \"%s\" is not a local file", name);
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    check_gdal(OSRSetFromUserInput(crs, name) == OGRERR_NONE,
               text_of("\"%.200s\" is not a known CRS", name));
    give_title(crs, name);
    OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

OGRSpatialReferenceH crs_if_known(const char *name)
{
    start_gdal();
    /* GDAL takes a name for a path if it is nothing else. */
    const bool is_definition = strpbrk(name, ":[=") && *name != '/' && !strstr(name, "/vsi");
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    if (is_definition && OSRSetFromUserInput(crs, name) == OGRERR_NONE)
        return crs;
    OSRRelease(crs);
    return NULL;
}

static OGRSpatialReferenceH projected_crs_named(const char *name)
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

point centre_of(OGRSpatialReferenceH crs)
{
    const double longitude = OSRGetNormProjParm(crs, SRS_PP_LONGITUDE_OF_CENTER, 0, NULL);
    return (point){OSRGetNormProjParm(crs, SRS_PP_CENTRAL_MERIDIAN, longitude, NULL),
                   OSRGetNormProjParm(crs, SRS_PP_LATITUDE_OF_CENTER, 0, NULL)};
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
    return succeeded && isfinite(p->x) && isfinite(p->y);
}

void project_points(point *site, const table *t, const char *crs)
{
    OGRSpatialReferenceH from = crs_named(WGS_84), to = crs_named(crs);
    OGRCoordinateTransformationH how = transformation(from, to);
    for (size_t i = 0; i < t->rows; i++)
        if (!transform_point(how, &site[i]))
            fail("%s: the place lies outside the projection", place_of(t->columns, i));
    OCTDestroyCoordinateTransformation(how);
    OSRRelease(from);
    OSRRelease(to);
}

rings converted(tpk_map *map, rings all, const char *from, const char *to, bool drops_far_side)
{
    OGRSpatialReferenceH origin = crs_named(from), target = crs_named(to);
    if (all.coordinates == TPK_COORDINATES_LONLAT && OSRIsProjected(target)) {
        const point centre = centre_of(target);
        all = cut_rings(map, all, (point){centre.x, drops_far_side ? centre.y : 0});
    }
    all.coordinates = OSRIsGeographic(target) ? TPK_COORDINATES_LONLAT : TPK_COORDINATES_PLANAR;
    OGRCoordinateTransformationH how = transformation(origin, target);
    for (point *p = all.xy; p < all.xy + all.point_count; p++)
        if (!transform_point(how, p))
            *p = (point){NAN, NAN};
    OCTDestroyCoordinateTransformation(how);
    OSRRelease(origin);
    OSRRelease(target);
    return all;
}
