/* All that needs GDAL. A build without it links gis/absent.c in place of the rest of gis/. */
#ifndef CLI_GIS_H
#define CLI_GIS_H

#include "places.h"

/* Fails in a build without GDAL. `what` completes "... needs GDAL". */
void require_gdal(const char *what);

/* Fills in the table, homes, areas, outlines, CRS and edges. */
void read_map(places *p, const arguments *args);

/* Turns the homes from longitude and latitude into `crs`, or into one that suits them if NULL. */
void project_points(places *p, const char *crs);

/* The WKT of a projected CRS as a user names it. */
const char *describe_crs(const char *crs);

void write_map(const char *path, const places *p, int geometry);

/* GDAL's name for the format that a path is to have, or NULL. */
static inline const char *map_driver_for(const char *path)
{
    static const char *const drivers[][2] = {{".geojson", "GeoJSON"},
                                             {".json", "GeoJSON"},
                                             {".gpkg", "GPKG"},
                                             {".shp", "ESRI Shapefile"},
                                             {".fgb", "FlatGeobuf"}};
    for (size_t k = 0; k < LENGTH_OF(drivers); k++)
        if (has_extension(path, drivers[k][0]))
            return drivers[k][1];
    return NULL;
}

#endif
