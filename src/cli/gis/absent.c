/* What a build without GDAL says when it is asked for a map. */
#include "gis.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

static _Noreturn void refuse(const char *what)
{
    fail("%s needs GDAL, which this topopack was built without. Install GDAL (on Debian: apt "
         "install libgdal-dev) and build again with -Dgdal=enabled. CSV with x,y works without it",
         what);
}

void require_gdal(const char *what) { refuse(what); }
geography *read_map(map_file file, table *attributes) { refuse(text_of("reading %s", file.path)); }
void release_geography(geography *g) { refuse("a map"); }
text_list layers_of(const char *path) { refuse(text_of("reading %s", path)); }
double *sizes_of(const geography *g) { refuse("a map"); }
rings take_regions(geography *g, const members *all, const char *crs, places *p)
{
    refuse("a map");
}
rings take_base_map(geography *g, const places *p) { refuse("a base map"); }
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
