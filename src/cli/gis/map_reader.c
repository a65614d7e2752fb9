/* From a layer's features to shapes and a table. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "attributes.h"
#include "geography.h"
#include "projection.h"

static const char *name_of(OGRFeatureH feature, size_t number, const char *id)
{
    const int field = OGR_F_GetFieldIndex(feature, id ? id : "name");
    return field >= 0 ? text_of("%s", OGR_F_GetFieldAsString(feature, field))
                      : text_of("feature %zu", number);
}

/* NULL is both the end and a failure, and a shape that cannot be read is just left out. Only the
 * error state of this one call tells them apart. */
static OGRFeatureH next_feature(OGRLayerH layer, const char *trouble)
{
    start_gdal();
    OGRFeatureH feature = OGR_L_GetNextFeature(layer);
    check_gdal((feature && OGR_F_GetGeometryRef(feature)) || CPLGetLastErrorType() < CE_Failure,
               trouble);
    return feature;
}

static void warn_of_bare(const geography *g, examples bare)
{
    if (!g->count)
        fail("%s has no polygons or points", g->path);
    if (bare.count)
        warn("left out %zu feature%s without geometry (a polygon or point): %s", bare.count,
             plural(bare.count), bare.text);
}

static features read_features(OGRLayerH layer, map_file file, geography *g)
{
    features all = {0};
    examples bare = {0};
    const char *trouble = text_of("cannot read %s", file.path);
    size_t number = 0;
    for (OGRFeatureH feature; (feature = next_feature(layer, trouble));) {
        number++;
        if (progress_is_due())
            show_progress("reading %s: %zu features", file.path, number);
        OGRGeometryH geometry = OGR_F_StealGeometry(feature);
        shape s = geometry ? shape_of(geometry) : NULL;
        if (!s) {
            add_example(&bare, name_of(feature, number, file.id), 10);
            OGR_F_Destroy(feature);
            continue;
        }
        if (!has_finite_coordinates(s))
            fail("%s, feature %zu: a coordinate is not a finite number", file.path, number);
        g->number = reserve(g->number, g->count + 1, sizeof *g->number);
        g->number[g->count] = number;
        APPEND(g->shape, g->count, s);
        APPEND(all.feature, all.count, feature);
    }
    warn_of_bare(g, bare);
    all.number = g->number;
    return all;
}

static tpk_coordinates guess_coordinates(const geography *g)
{
    point *corner = NEW(point, 2 * g->count);
    for (size_t i = 0; i < g->count; i++) {
        OGREnvelope e;
        OGR_G_GetEnvelope(g->shape[i], &e);
        corner[2 * i] = (point){e.MinX, e.MinY};
        corner[2 * i + 1] = (point){e.MaxX, e.MaxY};
    }
    return tpk_guess_coordinates((const double *)corner, 2 * g->count);
}

static bool is_wgs_84(OGRSpatialReferenceH crs)
{
    const char *datum = OSRGetAttrValue(crs, "DATUM", 0);
    return OSRIsGeographic(crs) && datum && strstr(datum, "WGS_1984");
}

/* Leaves the geography planar, without a CRS, if the file's word cannot be true. */
static void find_crs(OGRSpatialReferenceH declared, bool is_unknown, bool implies_degrees,
                     geography *g)
{
    /* A GeoPackage always has a CRS, which may be one that stands for "undefined". */
    if (declared && (OSRIsLocal(declared) || strncmp(OSRGetName(declared), "Undefined", 9) == 0))
        declared = NULL;
    const tpk_coordinates guess = guess_coordinates(g);
    if (is_unknown && !(declared && OSRIsProjected(declared))) {
        warn("%s names a CRS that PROJ does not know; its coordinates are taken as they are, and "
             "--crs can name it",
             g->path);
    } else if (declared && OSRIsGeographic(declared) && guess != TPK_COORDINATES_LONLAT) {
        warn("the coordinates of %s cannot be longitude and latitude, and are taken as projected; "
             "--crs can name their CRS",
             g->path);
    } else if (declared) {
        g->coordinates = OSRIsGeographic(declared) ? guess : TPK_COORDINATES_PLANAR;
        g->crs = is_wgs_84(declared) ? WGS_84 : wkt_of(declared);
    } else {
        g->coordinates = guess;
        g->crs = guess == TPK_COORDINATES_LONLAT ? WGS_84 : NULL;
        if (g->crs && !implies_degrees)
            warn("%s names no CRS; its coordinates are taken as longitude and latitude", g->path);
    }
}

geography *read_map(map_file file, table *attributes)
{
    const dataset d = open_dataset(file, attributes != NULL);
    geography *g = NEW(geography, 1);
    *g = (geography){.path = file.path};
    const features all = read_features(d.layer, file, g);
    if (attributes)
        *attributes = read_attributes(d, all, file);
    find_crs(OGR_L_GetSpatialRef(d.layer), d.has_unknown_crs, strcmp(d.driver, "TopoJSON") == 0, g);
    for (size_t i = 0; i < all.count; i++)
        OGR_F_Destroy(all.feature[i]);
    close_dataset(d);
    clear_progress();
    return g;
}

/* PostGIS puts the code of the CRS first, as in SRID=4326;POINT(1 2). */
static shape shape_in(const column *c, size_t row, const char **srid)
{
    char *text = (char *)c->cell[row], *semicolon = strchr(text, ';');
    if (semicolon && strncasecmp(text, "SRID=", strlen("SRID=")) == 0) {
        *srid = text + strlen("SRID=");
        text = semicolon + 1;
    }
    OGRGeometryH geometry = NULL;
    if (*text && OGR_G_CreateFromWkt(&text, NULL, &geometry) != OGRERR_NONE)
        fail("%s: the shape in column \"%s\" is not well-known text; a spreadsheet may have cut it "
             "short",
             place_of(c, row), c->name);
    shape s = geometry ? shape_of(geometry) : NULL;
    if (s && !has_finite_coordinates(s))
        fail("%s: a coordinate is not a finite number", place_of(c, row));
    return s;
}

geography *read_wkt(table *t, const column *shapes)
{
    start_gdal();
    geography *g = NEW(geography, 1);
    *g = (geography){.path = t->name, .shape = NEW(shape, t->rows), .number = NEW(size_t, t->rows)};
    size_t *rows = NEW(size_t, t->rows);
    const char *srid = NULL;
    examples bare = {0};
    for (size_t row = 0; row < t->rows; row++) {
        g->shape[g->count] = shape_in(shapes, row, &srid);
        g->number[g->count] = row + 1;
        if (g->shape[g->count])
            rows[g->count++] = row;
        else
            add_example(&bare, name_of_row(t, row), 10);
    }
    warn_of_bare(g, bare);
    const size_t gone = (size_t)(shapes - t->columns);
    memmove(&t->columns[gone], shapes + 1, (--t->width - gone) * sizeof *t->columns);
    *t = select_rows(t, rows, g->count);
    t->origin = NULL;
    OGRSpatialReferenceH declared =
        srid ? crs_named(text_of("EPSG:%ld", strtol(srid, NULL, 10))) : NULL;
    find_crs(declared, false, false, g);
    OSRRelease(declared);
    return g;
}

double *sizes_of(const geography *g)
{
    double *size = NEW(double, g->count);
    for (size_t i = 0; i < g->count; i++)
        size[i] = is_polygonal(g->shape[i]) ? OGR_G_Area(g->shape[i]) : 0;
    return size;
}
