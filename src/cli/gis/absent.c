/* A program without GDAL hands over to the one that has it, or else says what it lacks. */
#include "gis.h"
#include "handover.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

static _Noreturn void refuse(const char *what)
{
    hand_over();
    fail("%s needs GDAL, which this topopack was built without. Install GDAL (on Debian: apt "
         "install libgdal-dev) and build again with -Dgdal=enabled. GeoJSON, TopoJSON and CSV work "
         "without it",
         what);
}

void require_gdal(const char *what) { refuse(what); }
geography *read_with_gdal(map_file file, table *attributes)
{
    refuse(text_of("reading %s", file.path));
}
text_list layers_by_gdal(const char *path) { refuse(text_of("reading %s", path)); }
text_list maps_in_zip(const char *path) { return (text_list){0}; }
tpk_features *zipped_features(map_file *file) { return NULL; }

/* Degrees of any datum are near enough to those of WGS 84 for a picture. */
void look_up_crs(geography *g)
{
    hand_over();
    g->crs = g->shapes.coordinates == TPK_COORDINATES_LONLAT ? WGS_84 : NULL;
    g->named_crs = NULL;
}
void add_union(rings *all, const rings *features, size_t count, size_t region, tpk_map *map)
{
    refuse("merging features into one region");
}
rings converted(tpk_map *map, rings all, const char *from, const char *to, bool drops_far_side)
{
    refuse("changing the CRS of a map");
}
void project_points(point *site, const table *t, const char *crs) { refuse("--crs"); }
const char *describe_crs(const char *crs) { refuse(text_of("--crs %s", crs)); }
table_file open_table_file(const char *path, const char **sheet_name)
{
    refuse(text_of("reading the workbook %s", path));
}
bool is_zipped_table(const char *path) { return false; }
geography *read_wkt(table *t, const column *shapes)
{
    fail(
        "%s holds shapes as WKT, which need GDAL. Give the table as a file that is not piped, to a "
        "topopack that was built with GDAL",
        t->name);
}
void write_map(const char *path, const places *p, int geometry)
{
    refuse(text_of("writing %s", path));
}
void write_groups(const char *path, const places *p) { refuse(text_of("writing %s", path)); }

/* NOLINTEND(misc-unused-parameters) */
