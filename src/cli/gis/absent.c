/* What a build without GDAL says when it is asked for a map. */
#include "gis.h"

static _Noreturn void refuse(const char *what)
{
    fail("%s needs GDAL, which this topopack was built without. Install GDAL (on Debian: apt "
         "install libgdal-dev) and build again with -Dgdal=enabled. CSV with x,y works without it",
         what);
}

void require_gdal(const char *what) { refuse(what); }

void read_map(places *p, const arguments *args)
{
    (void)p;
    refuse(text_of("reading %s", args->input));
}

void project_points(places *p, const char *crs)
{
    (void)p;
    (void)crs;
    refuse("projecting longitude and latitude");
}

const char *describe_crs(const char *crs) { refuse(text_of("--crs %s", crs)); }

void write_map(const char *path, const places *p, int geometry)
{
    (void)p;
    (void)geometry;
    refuse(text_of("writing %s", path));
}
