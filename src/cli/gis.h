/* All that needs GDAL. A build without it links gis/absent.c in place of the rest of gis/. */
#ifndef CLI_GIS_H
#define CLI_GIS_H

#include "places.h"
#include "table/merge.h"
#include "workbook/workbook.h"

/* Fails in a build without GDAL. `what` completes "... needs GDAL". */
void require_gdal(const char *what);

/* The shapes of a map file, with their CRS. */
typedef struct geography geography;

typedef struct map_file {
    const char *path, *layer; /* the layer may be NULL if there is only one */
    const char *encoding;     /* for text that is not UTF-8; may be NULL */
    bool is_only_text; /* no table is read, so the encoding is meant for it, whatever it says */
    const char *id;    /* the column that names features in warnings; may be NULL */
    const char *missing;
} map_file;

/* Row k of the table is feature k. `attributes` may be NULL. */
geography *read_map(map_file file, table *attributes);

/* From a column of well-known text. Rows without a shape are left out of the table, and the column
 * is too. */
geography *read_wkt(table *t, const column *shapes);

/* For a geography that is not taken. */
void release_geography(geography *g);

/* The names that --layer takes. */
text_list layers_of(const char *path);

/* The area of each feature, in its own coordinates. */
double *sizes_of(const geography *g);

/* A region for each row of the table of `p`: in `crs`, or else as the file has them. Sets the CRS
 * of `p`, unless they are degrees. This and the next use the geography up. */
rings take_regions(geography *g, const members *all, const char *crs, places *p);

/* To go behind the regions that the map of `p` has been given. */
rings take_base_map(geography *g, const places *p);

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
