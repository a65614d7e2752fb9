/* From a layer's features to shapes and a table. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "attributes.h"
#include "projection.h"
#include "shapes.h"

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

static void add_feature(geography *g, shape s, size_t number)
{
    add_rings(&g->shapes, s, g->count);
    APPEND(g->number, g->count, number);
    OGR_G_DestroyGeometry(s);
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
        add_feature(g, s, number);
        APPEND(all.feature, all.count, feature);
    }
    warn_of_bare_features(g, bare);
    all.number = g->number;
    return all;
}

static bool is_wgs_84(OGRSpatialReferenceH crs)
{
    const char *datum = OSRGetAttrValue(crs, "DATUM", 0);
    return OSRIsGeographic(crs) && datum && strstr(datum, "WGS_1984");
}

/* Leaves the geography planar, without a CRS, if the file's word cannot be true. */
static void find_crs(OGRSpatialReferenceH declared, bool is_unknown, geography *g)
{
    /* A GeoPackage always has a CRS, which may be one that stands for "undefined". */
    if (declared && (OSRIsLocal(declared) || strncmp(OSRGetName(declared), "Undefined", 9) == 0))
        declared = NULL;
    const tpk_coordinates guess =
        tpk_guess_coordinates((const double *)g->shapes.xy, g->shapes.point_count);
    g->shapes.coordinates = TPK_COORDINATES_PLANAR;
    if (is_unknown && !(declared && OSRIsProjected(declared))) {
        warn("%s names a CRS that PROJ does not know; its coordinates are taken as they are, and "
             "--crs can name it",
             g->path);
    } else if (declared && OSRIsGeographic(declared) && guess != TPK_COORDINATES_LONLAT) {
        warn_of_false_degrees(g);
    } else if (declared) {
        g->shapes.coordinates = OSRIsGeographic(declared) ? guess : TPK_COORDINATES_PLANAR;
        g->crs = is_wgs_84(declared) ? WGS_84 : wkt_of(declared);
    } else {
        g->shapes.coordinates = guess;
        g->crs = guess == TPK_COORDINATES_LONLAT ? WGS_84 : NULL;
        if (g->crs)
            warn("%s names no CRS; its coordinates are taken as longitude and latitude", g->path);
    }
}

void look_up_crs(geography *g)
{
    OGRSpatialReferenceH declared = crs_if_known(g->named_crs);
    find_crs(declared, !declared, g);
    OSRRelease(declared);
    g->named_crs = NULL;
}

geography *read_with_gdal(map_file file, table *attributes)
{
    const dataset d = open_dataset(file, attributes != NULL);
    geography *g = NEW(geography, 1);
    *g = (geography){.path = file.path};
    const features all = read_features(d.layer, file, g);
    if (attributes)
        *attributes = read_attributes(d, all, file);
    find_crs(OGR_L_GetSpatialRef(d.layer), d.has_unknown_crs, g);
    for (size_t i = 0; i < all.count; i++)
        OGR_F_Destroy(all.feature[i]);
    GDALClose(d.handle);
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
    *g = (geography){.path = t->name};
    size_t *rows = NEW(size_t, t->rows);
    const char *srid = NULL;
    examples bare = {0};
    for (size_t row = 0; row < t->rows; row++) {
        shape s = shape_in(shapes, row, &srid);
        rows[g->count] = row;
        if (s)
            add_feature(g, s, row + 1);
        else
            add_example(&bare, name_of_row(t, row), 10);
    }
    warn_of_bare_features(g, bare);
    const size_t gone = (size_t)(shapes - t->columns);
    memmove(&t->columns[gone], shapes + 1, (--t->width - gone) * sizeof *t->columns);
    *t = select_rows(t, rows, g->count);
    t->origin = NULL;
    OGRSpatialReferenceH declared =
        srid ? crs_named(text_of("EPSG:%ld", strtol(srid, NULL, 10))) : NULL;
    find_crs(declared, false, g);
    OSRRelease(declared);
    return g;
}
