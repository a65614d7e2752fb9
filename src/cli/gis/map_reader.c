/* From a layer's features to a table, homes and outlines in one projection. */
#include <math.h>
#include <string.h>

#include "dataset.h"
#include "neighbours.h"
#include "numerals.h"
#include "projection.h"
#include "shapes.h"
#include "table/encoding.h"

typedef struct features {
    size_t count;
    OGRFeatureH *feature;
    shape *shape;
    size_t *number; /* in the file, from 1 */
} features;

static char *text_in(OGRFeatureH feature, int field)
{
    const char *text = OGR_F_GetFieldAsString(feature, field);
    /* A shapefile that names no encoding is passed on as it is. */
    return is_utf8(text) ? text_of("%s", text)
                         : decode_text("a text field", text, strlen(text), NULL);
}

static const char *name_of(OGRFeatureH feature, size_t number, const char *id)
{
    const int field = OGR_F_GetFieldIndex(feature, id ? id : "name");
    return field >= 0 ? text_in(feature, field) : text_of("feature %zu", number);
}

static features read_features(OGRLayerH layer, const arguments *args)
{
    features all = {0};
    examples bare = {0};
    const char *trouble = text_of("cannot read %s", args->input);
    size_t number = 0;
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer));) {
        check_gdal(true, trouble);
        number++;
        OGRGeometryH geometry = OGR_F_StealGeometry(feature);
        shape s = geometry ? shape_of(geometry) : NULL;
        if (!s) {
            add_example(&bare, name_of(feature, number, args->id), 10);
            OGR_F_Destroy(feature);
            continue;
        }
        if (!has_finite_coordinates(s))
            fail("%s, feature %zu: a coordinate is not a finite number", args->input, number);
        all.shape = reserve(all.shape, all.count + 1, sizeof *all.shape);
        all.number = reserve(all.number, all.count + 1, sizeof *all.number);
        all.shape[all.count] = s;
        all.number[all.count] = number;
        APPEND(all.feature, all.count, feature);
    }
    check_gdal(true, trouble);
    if (!all.count)
        fail("%s has no polygons or points", args->input);
    if (bare.count)
        warn("left out %zu feature%s without geometry (a polygon or point): %s", bare.count,
             plural(bare.count), bare.text);
    return all;
}

/* ---- Attributes ---- */

static const char *cell_of(OGRFeatureH feature, int field, const column *c)
{
    if (!OGR_F_IsFieldSetAndNotNull(feature, field))
        return NULL_CELL;
    /* GDAL's own text for a real is rounded. */
    if (c->type == OFTReal && c->subtype != OFSTFloat32)
        return text_of("%s", exact_numeral(OGR_F_GetFieldAsDouble(feature, field)).text);
    char *text = text_in(feature, field);
    for (char *slash = text;
         (c->type == OFTDate || c->type == OFTDateTime) && (slash = strchr(slash, '/'));)
        *slash = '-';
    return text;
}

/* GDAL hides a numeric id of GeoJSON, and the key column of a GeoPackage, in the feature's FID. */
static const char *name_of_fid(dataset d, const features *all)
{
    const char *name = OGR_L_GetFIDColumn(d.layer);
    if (strcmp(d.driver, "GeoJSON") != 0)
        return *name && !same_name(name, "fid") ? name : NULL;
    for (size_t row = 0; row < all->count; row++)
        if (OGR_F_GetFID(all->feature[row]) + 1 != (GIntBig)all->number[row])
            return "id";
    return NULL;
}

static table read_attributes(dataset d, const features *all, const char *path)
{
    source *numeric = NEW(source, 1), *textual = NEW(source, 1);
    *numeric = (source){path, "feature", ',', DECIMAL_POINT};
    *textual = (source){path, "feature", ',', DECIMAL_EITHER};
    table t = {.name = path, .rows = all->count};
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(d.layer);
    for (int k = 0; k < OGR_FD_GetFieldCount(fields); k++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, k);
        const char *name = OGR_Fld_GetNameRef(field);
        const column c = {.name = decode_text(path, name, strlen(name), NULL),
                          .cell = NEW(const char *, t.rows),
                          .source = OGR_Fld_GetType(field) == OFTString ? textual : numeric,
                          .line = all->number,
                          .typed = true,
                          .type = (int)OGR_Fld_GetType(field),
                          .subtype = (int)OGR_Fld_GetSubType(field)};
        for (size_t row = 0; row < t.rows; row++)
            c.cell[row] = cell_of(all->feature[row], k, &c);
        APPEND(t.columns, t.width, c);
    }
    const char *fid = name_of_fid(d, all);
    if (fid && !find_column(&t, fid)) {
        const column c = {text_of("%s", fid),
                          NEW(const char *, t.rows),
                          numeric,
                          all->number,
                          true,
                          OFTInteger64,
                          OFSTNone};
        for (size_t row = 0; row < t.rows; row++)
            c.cell[row] = text_of("%lld", (long long)OGR_F_GetFID(all->feature[row]));
        APPEND(t.columns, t.width, c);
    }
    return t;
}

/* ---- Geometry ---- */

static bool could_be_degrees(const features *all)
{
    for (size_t i = 0; i < all->count; i++) {
        OGREnvelope e;
        OGR_G_GetEnvelope(all->shape[i], &e);
        if (fmax(-e.MinX, e.MaxX) > 361 || fmax(-e.MinY, e.MaxY) > 90.01)
            return false;
    }
    return true;
}

/* NULL if the coordinates are planar, in some unknown system. */
static OGRSpatialReferenceH source_crs(dataset d, const features *all, const char *path)
{
    OGRSpatialReferenceH declared = OGR_L_GetSpatialRef(d.layer);
    /* A GeoPackage always has a CRS, which may be one that stands for "undefined". */
    if (declared && (OSRIsLocal(declared) || strncmp(OSRGetName(declared), "Undefined", 9) == 0))
        declared = NULL;
    const bool degrees = could_be_degrees(all);
    if (declared && OSRIsGeographic(declared) && !degrees) {
        warn("the coordinates of %s cannot be longitude and latitude, and are taken as projected",
             path);
        return NULL;
    }
    if (!declared && degrees && strcmp(d.driver, "TopoJSON") != 0)
        warn("%s names no CRS; its coordinates are taken as longitude and latitude", path);
    return declared ? crs_named(wkt_of(declared)) : degrees ? crs_named("EPSG:4326") : NULL;
}

static OGRSpatialReferenceH crs_for_shapes(const features *all)
{
    point *sites = NEW(point, all->count);
    for (size_t i = 0; i < all->count; i++)
        sites[i] = anchor_of(all->shape[i]);
    return crs_to_suit(sites, all->count);
}

/* Returns the CRS that the shapes end up in. */
static const char *project(features *all, OGRSpatialReferenceH from, const arguments *args)
{
    if (!from)
        return args->crs ? describe_crs(args->crs) : NULL;
    const bool angular = OSRIsGeographic(from);
    if (!angular && !args->crs)
        return wkt_of(from);
    for (size_t i = 0; angular && i < all->count; i++)
        unwrap(all->shape[i]);
    OGRSpatialReferenceH to = args->crs ? projected_crs_named(args->crs) : crs_for_shapes(all);
    OGRCoordinateTransformationH how = transformation(from, to);
    const double meridian = central_meridian_of(to);
    for (size_t i = 0; i < all->count; i++) {
        if (angular)
            all->shape[i] = cut_at_seam(all->shape[i], meridian);
        if (OGR_G_Transform(all->shape[i], how) != OGRERR_NONE ||
            !has_finite_coordinates(all->shape[i]))
            fail("%s, feature %zu: it lies outside the projection; choose another with --crs",
                 args->input, all->number[i]);
    }
    const char *wkt = wkt_of(to);
    OCTDestroyCoordinateTransformation(how);
    OSRRelease(to);
    return wkt;
}

void read_map(places *p, const arguments *args)
{
    const dataset d = open_dataset(args->input, args->layer);
    features all = read_features(d.layer, args);
    p->table = read_attributes(d, &all, args->input);
    p->count = all.count;
    OGRSpatialReferenceH from = source_crs(d, &all, args->input);
    p->crs = project(&all, from, args);
    if (from)
        OSRRelease(from);

    p->home = NEW(point, p->count);
    p->area = NEW(double, p->count);
    for (size_t i = 0; i < p->count; i++) {
        shape s = repaired(all.shape[i]);
        p->home[i] = anchor_of(s);
        p->area[i] = is_polygonal(s) ? OGR_G_Area(s) : 0;
        add_outline(&p->outlines, s, i);
        OGR_G_DestroyGeometry(s);
        OGR_F_Destroy(all.feature[i]);
    }
    GDALClose(d.handle);
    find_neighbours(p, args);
}
