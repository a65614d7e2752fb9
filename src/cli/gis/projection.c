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

point centre_of(OGRSpatialReferenceH crs)
{
    const double longitude = OSRGetNormProjParm(crs, SRS_PP_LONGITUDE_OF_CENTER, 0, NULL);
    return (point){OSRGetNormProjParm(crs, SRS_PP_CENTRAL_MERIDIAN, longitude, NULL),
                   OSRGetNormProjParm(crs, SRS_PP_LATITUDE_OF_CENTER, 0, NULL)};
}

OGRSpatialReferenceH crs_to_suit(const point *sites, size_t count, tpk_map *map)
{
    static const char *const names[][2] = {{"+proj=laea", "Lambert azimuthal equal-area"},
                                           {"+proj=aea", "Albers equal-area"},
                                           {"+proj=eqearth", "Equal Earth"}};
    const char *formula = NULL;
    check_map(map, tpk_map_suggest_projection(map, (const double *)sites, count, &formula));
    OGRSpatialReferenceH crs = crs_named(formula);
    for (size_t k = 0; k < LENGTH_OF(names); k++)
        if (strstr(formula, names[k][0]))
            check_gdal(OSRSetProjCS(crs, names[k][1]) == OGRERR_NONE, "cannot name the projection");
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
    return succeeded && isfinite(p->x) && isfinite(p->y);
}

const char *project_points(point *site, const table *t, const char *crs, tpk_map *map)
{
    OGRSpatialReferenceH from = crs_named("EPSG:4326");
    OGRSpatialReferenceH to = crs ? projected_crs_named(crs) : crs_to_suit(site, t->rows, map);
    OGRCoordinateTransformationH how = transformation(from, to);
    for (size_t i = 0; i < t->rows; i++)
        if (!transform_point(how, &site[i]))
            fail("%s: the place lies outside the projection", place_of(t->columns, i));
    const char *wkt = wkt_of(to);
    OCTDestroyCoordinateTransformation(how);
    OSRRelease(from);
    OSRRelease(to);
    return wkt;
}
