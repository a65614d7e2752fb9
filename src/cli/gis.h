/* All that needs GDAL. A build without it links gis/absent.c in place of the rest of gis/. */
#ifndef CLI_GIS_H
#define CLI_GIS_H

#include "input/maps.h"
#include "workbook/workbook.h"

/* Fails in a build without GDAL. `what` completes "... needs GDAL". */
void require_gdal(const char *what);

/* As read_map() and layers_of(). */
geography *read_with_gdal(map_file file, table *attributes);
text_list layers_by_gdal(const char *path);

/* The names of the maps in a zip archive; none for another file. */
text_list maps_in_zip(const char *path);

/* NULL unless the map is JSON in an archive. Its layer may be used up in choosing the member. */
tpk_features *zipped_features(map_file *file);

/* From a column of well-known text. Rows without a shape are left out of the table, and the column
 * is too. */
geography *read_wkt(table *t, const column *shapes);

/* Sets the CRS and the kind of coordinates from `named_crs`. */
void look_up_crs(geography *g);

/* Adds one region without the borders between these features; for points, their mean. */
void add_union(rings *all, const rings *features, size_t count, size_t region, tpk_map *map);

/* Degrees are cut for a projection first, and other points change in place. A point that has no
 * image becomes NaN. */
rings converted(tpk_map *map, rings all, const char *from, const char *to, bool drops_far_side);

/* Turns the longitudes and latitudes of a table's rows into `crs`. */
void project_points(point *site, const table *t, const char *crs);

/* The WKT of a projected CRS as a user names it. */
const char *describe_crs(const char *crs);

/* A workbook, or else text. */
typedef struct table_file {
    workbook book;
    const char *name, *text;
    size_t size;
} table_file;

/* In an archive with several tables, `*sheet_name` may be used up in choosing one. */
table_file open_table_file(const char *path, const char **sheet_name);

/* Whether it is an archive that holds tables and no map. */
bool is_zipped_table(const char *path);

void write_map(const char *path, const places *p, int geometry);
void write_groups(const char *path, const places *p);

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
