/* GDAL writes to memory, and its files then go to disk as any other output does. */
#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "output/files.h"
#include "projection.h"
#include "table/numbers.h"

enum { CIRCLE_SIDES = 64 };
static const char FOLDER[] = "/vsimem/topopack";

typedef struct field {
    const column *column;
    const double *number; /* NULL if the cells are passed as text */
} field;

typedef struct writer {
    const places *places;
    const char *path, *driver, *trouble;
    int geometry;
    OGRLayerH layer;
    field *fields; /* followed in the layer by the radius, and by the frame if there are several */
    size_t field_count;
} writer;

static bool is(const writer *w, const char *driver) { return strcmp(w->driver, driver) == 0; }

static OGRGeometryH geometry_of(point centre, double radius, int kind)
{
    OGRGeometryH points = OGR_G_CreateGeometry(kind == GEOMETRY_POINTS ? wkbPoint : wkbLinearRing);
    if (kind == GEOMETRY_POINTS) {
        OGR_G_SetPoint_2D(points, 0, centre.x, centre.y);
        return points;
    }
    OGR_G_SetPointCount(points, CIRCLE_SIDES + 1);
    for (int k = 0; k <= CIRCLE_SIDES; k++) {
        const double angle = 2 * PI * (k % CIRCLE_SIDES) / CIRCLE_SIDES;
        OGR_G_SetPoint_2D(points, k, centre.x + radius * cos(angle),
                          centre.y + radius * sin(angle));
    }
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddGeometryDirectly(polygon, points);
    return polygon;
}

/* Whether every circle still lies where the projection shows the Earth. */
static bool stays_on_earth(const writer *w, OGRSpatialReferenceH crs)
{
    OGRSpatialReferenceH degrees = crs_named("EPSG:4326");
    OGRCoordinateTransformationH there = transformation(crs, degrees),
                                 back = transformation(degrees, crs);
    const places *p = w->places;
    const int probes = w->geometry == GEOMETRY_POINTS ? 1 : 8;
    bool stays = true;
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++)
        for (size_t i = 0; stays && i < p->count; i++)
            for (int k = 0; stays && k < probes; k++) {
                /* The corners of an octagon round the circle. */
                const double reach = probes == 1 ? 0 : f->radius[i] / cos(PI / 8);
                const point probe = {f->position[i].x + reach * cos(k * PI / 4),
                                     f->position[i].y + reach * sin(k * PI / 4)};
                point trip = probe;
                stays = transform_point(there, &trip) && transform_point(back, &trip) &&
                        hypot(trip.x - probe.x, trip.y - probe.y) < 10;
            }
    OCTDestroyCoordinateTransformation(there);
    OCTDestroyCoordinateTransformation(back);
    OSRRelease(degrees);
    return stays;
}

static char **geojson_options(const writer *w, OGRSpatialReferenceH crs)
{
    if (!crs)
        return NULL;
    if (stays_on_earth(w, crs))
        return CSLAddString(CSLAddString(NULL, "RFC7946=YES"), "COORDINATE_PRECISION=9");
    const char *authority = OSRGetAuthorityName(crs, NULL);
    if (!authority || strcmp(authority, "EPSG") != 0)
        fail("%s: some circles lie off the globe, and so have no longitude and latitude; write a "
             ".gpkg, or give --crs an EPSG code",
             w->trouble);
    warn("some circles lie off the globe, so %s keeps the coordinates of EPSG:%s", w->path,
         OSRGetAuthorityCode(crs, NULL));
    return NULL;
}

static char **layer_options(const writer *w, OGRSpatialReferenceH crs)
{
    const table *t = &w->places->table;
    if (is(w, "GeoJSON"))
        return geojson_options(w, crs);
    if (is(w, "GPKG"))
        return CSLSetNameValue(CSLSetNameValue(NULL, "FID", unused_name(t, "fid")), "GEOMETRY_NAME",
                               unused_name(t, "geom"));
    /* FlatGeobuf's index would reorder the features, and drop those without geometry. */
    return CSLAddString(NULL, is(w, "FlatGeobuf") ? "SPATIAL_INDEX=NO" : "ENCODING=UTF-8");
}

static void add_field(const writer *w, const char *name, OGRFieldType type, OGRFieldSubType subtype)
{
    OGRFieldDefnH definition = OGR_Fld_Create(name, type);
    OGR_Fld_SetSubType(definition, subtype);
    const OGRErr status = OGR_L_CreateField(w->layer, definition, true);
    OGR_Fld_Destroy(definition);
    check_gdal(status == OGRERR_NONE, w->trouble);
}

/* Whole numbers too long for a double are codes, and stay text. */
static OGRFieldType type_for(const double *number, size_t count)
{
    bool whole = true, huge = false;
    for (size_t row = 0; row < count; row++) {
        whole &= isnan(number[row]) || number[row] == floor(number[row]);
        huge |= fabs(number[row]) >= 0x1p53;
    }
    return !whole ? OFTReal : huge ? OFTString : OFTInteger64;
}

static void add_column(writer *w, const column *c)
{
    const places *p = w->places;
    field f = {.column = c};
    OGRFieldType type = c->typed ? (OGRFieldType)c->type : OFTString;
    if (!c->typed && c != p->id && holds_quantities(&p->table, c)) {
        f.number = read_numbers(&p->table, c, GAPS_ALLOWED);
        type = type_for(f.number, p->count);
        f.number = type == OFTString ? NULL : f.number;
    }
    const bool clashes =
        same_name(c->name, "radius") || (p->frame_count > 1 && same_name(c->name, "frame"));
    add_field(w,
              clashes    ? unused_name(&p->table, c->name)
              : *c->name ? c->name
                         : text_of("column_%zu", w->field_count + 1),
              type, c->typed ? (OGRFieldSubType)c->subtype : OFSTNone);
    APPEND(w->fields, w->field_count, f);
}

static void set_field(OGRFeatureH feature, int at, field f, size_t row)
{
    const char *cell = f.column->cell[row];
    if (cell == NULL_CELL || (f.number && isnan(f.number[row]))) {
        OGR_F_SetFieldNull(feature, at);
    } else if (f.number) {
        OGR_F_SetFieldDouble(feature, at, f.number[row]);
    } else if (f.column->typed && f.column->type == OFTBinary) {
        int size = 0;
        GByte *bytes = CPLHexToBinary(cell, &size);
        OGR_F_SetFieldBinary(feature, at, size, bytes);
        CPLFree(bytes);
    } else {
        OGR_F_SetFieldString(feature, at, cell);
    }
}

static void write_feature(const writer *w, const frame *f, size_t row)
{
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(w->layer));
    const int ours = (int)w->field_count;
    for (int k = 0; k < ours; k++)
        set_field(feature, k, w->fields[k], row);
    OGR_F_SetFieldDouble(feature, ours, f->radius[row]);
    if (w->places->frame_count > 1)
        OGR_F_SetFieldString(feature, ours + 1, f->name);
    /* A polygon of no size is invalid, but FlatGeobuf drops a feature that has none. */
    if (f->radius[row] > 0 || w->geometry == GEOMETRY_POINTS || is(w, "FlatGeobuf"))
        OGR_F_SetGeometryDirectly(feature,
                                  geometry_of(f->position[row], f->radius[row], w->geometry));
    const OGRErr status = OGR_L_CreateFeature(w->layer, feature);
    OGR_F_Destroy(feature);
    check_gdal(status == OGRERR_NONE, w->trouble);
}

static void write_layer(writer *w, GDALDatasetH handle, const char *name)
{
    const places *p = w->places;
    OGRSpatialReferenceH crs = p->crs ? crs_named(p->crs) : NULL;
    char **options = layer_options(w, crs);
    w->layer = GDALDatasetCreateLayer(
        handle, name, crs, w->geometry == GEOMETRY_POINTS ? wkbPoint : wkbPolygon, options);
    CSLDestroy(options);
    if (crs)
        OSRRelease(crs);
    check_gdal(w->layer != NULL, w->trouble);

    relay_gdal_warnings(true);
    for (const column *c = p->table.columns; c < p->table.columns + p->table.width; c++)
        if (c != p->x && c != p->y && c != p->r)
            add_column(w, c);
    add_field(w, "radius", OFTReal, OFSTNone);
    if (p->frame_count > 1)
        add_field(w, "frame", OFTString, OFSTNone);
    check_gdal(OGR_L_StartTransaction(w->layer) == OGRERR_NONE, w->trouble);
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++)
        for (size_t row = 0; row < p->count; row++)
            write_feature(w, f, row);
    check_gdal(OGR_L_CommitTransaction(w->layer) == OGRERR_NONE, w->trouble);
    relay_gdal_warnings(false);
}

/* False if GDAL made no such file. */
static bool move_to_disk(const char *extension, const char *path)
{
    vsi_l_offset size = 0;
    const char *name = text_of("%s/layout%s", FOLDER, extension);
    const GByte *bytes = VSIGetMemFileBuffer(name, &size, false);
    if (!bytes)
        return false;
    FILE *out = begin_file(path);
    fwrite(bytes, 1, (size_t)size, out);
    end_file(out);
    VSIUnlink(name);
    return true;
}

/* An index or a CRS left from an earlier file of this name would be wrong for the new one. */
static void move_companions(const char *path)
{
    static const char *const extensions[] = {".shx", ".dbf", ".prj", ".cpg",
                                             ".qix", ".sbn", ".sbx"};
    for (size_t k = 0; k < LENGTH_OF(extensions); k++) {
        const char *companion =
            text_of("%.*s%s", (int)(strrchr(path, '.') - path), path, extensions[k]);
        if (!move_to_disk(extensions[k], companion))
            remove_on_commit(companion);
    }
}

void write_map(const char *path, const places *p, int geometry)
{
    start_gdal();
    writer w = {.places = p,
                .path = path,
                .driver = map_driver_for(path),
                .trouble = text_of("cannot write %s", path),
                .geometry = geometry};
    const char *extension = is(&w, "ESRI Shapefile") ? ".shp" : strrchr(path, '.');
    GDALDriverH driver = GDALGetDriverByName(w.driver);
    check_gdal(driver != NULL, text_of("%s: this GDAL has no driver for it", w.trouble));
    GDALDatasetH handle =
        GDALCreate(driver, text_of("%s/layout%s", FOLDER, extension), 0, 0, 0, GDT_Unknown, NULL);
    check_gdal(handle != NULL, w.trouble);
    const char *name = text_of("%s", CPLGetBasename(path));
    /* GeoPackage keeps names that start with "gpkg" or with punctuation for itself. */
    const bool reserved = !*name || STARTS_WITH_CI(name, "gpkg") ||
                          strchr("`~!@#$%^&*()+-={}|[]\\:\";'<>?,./", *name);
    write_layer(&w, handle, reserved || is(&w, "ESRI Shapefile") ? "layout" : name);
    GDALClose(handle);
    check_gdal(true, w.trouble);
    check_gdal(move_to_disk(extension, path), w.trouble);
    if (is(&w, "ESRI Shapefile"))
        move_companions(path);
}
