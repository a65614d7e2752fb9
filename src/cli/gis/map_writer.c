/* What GDAL writes goes to disk as any other output does. GeoJSON streams there, and a GeoPackage
 * is copied from a scratch file. The other drivers may miss a full disk, so they write to memory.
 */
#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fields.h"
#include "group_outlines.h"
#include "mosaic.h"
#include "output/files.h"
#include "projection.h"
#include "shapes.h"

static const char IN_MEMORY[] = "/vsimem/topopack/layout";
enum { MOST_GPKG_FIELDS = 1998, MOST_DBF_FIELDS = 2046 }; /* SQLite has 2,000, with key and shape */
static const double ROUND_TRIP_ERROR = 10;                /* in projected units */

typedef struct writer {
    const places *places;
    const char *path, *driver, *trouble;
    int geometry;
    const point *corner; /* of the symbol of radius 1 */
    size_t corner_count;
    OGRGeometryH *outline; /* of each row of each frame, in place of symbols; or NULL */
    OGRCoordinateTransformationH to_degrees; /* NULL to keep the projection */
    OGRLayerH layer;
    field_list fields;
} writer;

static bool is(const writer *w, const char *driver) { return strcmp(w->driver, driver) == 0; }

static point corner_of(const writer *w, point centre, double radius, size_t k)
{
    const point unit = w->corner[k < w->corner_count ? k : 0];
    return (point){centre.x + radius * unit.x, centre.y + radius * unit.y};
}

static OGRwkbGeometryType type_of(const writer *w)
{
    if (w->outline)
        return wkbMultiPolygon;
    return w->geometry == GEOMETRY_POINTS ? wkbPoint : wkbPolygon;
}

static OGRGeometryH outline_of(const writer *w, const frame *f, size_t row)
{
    return w->outline[(size_t)(f - w->places->frames) * w->places->count + row];
}

/* NULL if the row has none. */
static OGRGeometryH geometry_of(const writer *w, const frame *f, size_t row)
{
    if (w->outline && !OGR_G_IsEmpty(outline_of(w, f, row)))
        return OGR_G_Clone(outline_of(w, f, row));
    if (w->outline && !w->corner)
        return NULL;
    const point centre = f->position[row];
    const double radius = f->radius[row];
    /* A polygon of no size is invalid, but FlatGeobuf drops a feature that has none. */
    if (radius == 0 && w->geometry != GEOMETRY_POINTS && !is(w, "FlatGeobuf"))
        return NULL;
    OGRGeometryH points =
        OGR_G_CreateGeometry(w->geometry == GEOMETRY_POINTS ? wkbPoint : wkbLinearRing);
    if (w->geometry == GEOMETRY_POINTS) {
        OGR_G_SetPoint_2D(points, 0, centre.x, centre.y);
        return points;
    }
    for (size_t k = 0; k <= w->corner_count; k++) {
        const point corner = corner_of(w, centre, radius, k);
        OGR_G_AddPoint_2D(points, corner.x, corner.y);
    }
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddGeometryDirectly(polygon, points);
    return w->outline ? OGR_G_ForceToMultiPolygon(polygon) : polygon;
}

/* RFC 7946 wants a polygon that crosses the antimeridian cut in two. */
static OGRGeometryH in_degrees(const writer *w, OGRGeometryH geometry)
{
    check_gdal(OGR_G_Transform(geometry, w->to_degrees) == OGRERR_NONE, w->trouble);
    OGREnvelope bounds;
    OGR_G_GetEnvelope(geometry, &bounds);
    if (bounds.MaxX - bounds.MinX < 180)
        return geometry;
    return cut_at_antimeridian(shape_of(geometry), w->places->map);
}

typedef struct round_trip {
    OGRCoordinateTransformationH there, back;
} round_trip;

static bool comes_back(point probe, round_trip trip)
{
    point moved = probe;
    return transform_point(trip.there, &moved) && transform_point(trip.back, &moved) &&
           hypot(moved.x - probe.x, moved.y - probe.y) < ROUND_TRIP_ERROR;
}

static bool outline_comes_back(OGRGeometryH outline, round_trip trip)
{
    for (int part = 0; part < OGR_G_GetGeometryCount(outline); part++) {
        OGRGeometryH ring = OGR_G_GetGeometryRef(OGR_G_GetGeometryRef(outline, part), 0);
        for (int k = 0; k < OGR_G_GetPointCount(ring); k++)
            if (!comes_back((point){OGR_G_GetX(ring, k), OGR_G_GetY(ring, k)}, trip))
                return false;
    }
    return true;
}

/* A circle is tried by the octagon round it. */
static bool symbol_comes_back(const writer *w, point centre, double radius, round_trip trip)
{
    enum { OCTAGON = 8 };
    if (w->geometry == GEOMETRY_POINTS)
        return comes_back(centre, trip);
    const size_t stride = w->corner_count > OCTAGON ? w->corner_count / OCTAGON : 1;
    for (size_t k = 0; k < w->corner_count; k += stride)
        if (!comes_back(corner_of(w, centre, radius / cos(PI / OCTAGON), k), trip))
            return false;
    return true;
}

/* Whether everything still lies where the projection shows the Earth. */
static bool stays_on_earth(const writer *w, OGRSpatialReferenceH crs)
{
    OGRSpatialReferenceH degrees = crs_named(WGS_84);
    const round_trip trip = {transformation(crs, degrees), transformation(degrees, crs)};
    const places *p = w->places;
    bool stays = true;
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++)
        for (size_t row = 0; stays && row < p->count; row++)
            stays = w->outline ? outline_comes_back(outline_of(w, f, row), trip)
                               : symbol_comes_back(w, f->position[row], f->radius[row], trip);
    OCTDestroyCoordinateTransformation(trip.there);
    OCTDestroyCoordinateTransformation(trip.back);
    OSRRelease(degrees);
    return stays;
}

/* Changes the CRS to the one that the file is to have. */
static char **geojson_options(writer *w, OGRSpatialReferenceH *layer_crs)
{
    OGRSpatialReferenceH crs = *layer_crs;
    if (!crs)
        return NULL;
    if (stays_on_earth(w, crs)) {
        *layer_crs = crs_named(WGS_84);
        w->to_degrees = transformation(crs, *layer_crs);
        OSRRelease(crs);
        return CSLAddString(CSLAddString(NULL, "RFC7946=YES"), "COORDINATE_PRECISION=9");
    }
    const char *authority = OSRGetAuthorityName(crs, NULL);
    if (!authority || strcmp(authority, "EPSG") != 0)
        fail("%s: some circles lie off the globe, and so have no longitude and latitude; write a "
             ".gpkg, or give --crs an EPSG code",
             w->trouble);
    warn("some circles lie off the globe, so %s keeps the coordinates of EPSG:%s", w->path,
         OSRGetAuthorityCode(crs, NULL));
    return NULL;
}

static char **layer_options(writer *w, OGRSpatialReferenceH *crs)
{
    const table *t = &w->places->table;
    if (is(w, "GeoJSON"))
        return geojson_options(w, crs);
    if (is(w, "GPKG"))
        return CSLSetNameValue(CSLSetNameValue(NULL, "FID", unused_name(t, "fid")), "GEOMETRY_NAME",
                               unused_name(t, "geom"));
    /* GDAL writes FlatGeobuf's header twice, and each time tries to identify a CRS that has no
     * authority. For Equal Earth that lengthens the header, which then runs into the features. */
    if (is(w, "FlatGeobuf") && *crs && !OSRGetAuthorityName(*crs, NULL) &&
        OSRAutoIdentifyEPSG(*crs) != OGRERR_NONE)
        OSRSetAuthority(*crs, NULL, "NONE", 0);
    /* FlatGeobuf's index would reorder the features, and drop those without geometry. */
    return CSLAddString(NULL, is(w, "FlatGeobuf") ? "SPATIAL_INDEX=NO" : "ENCODING=UTF-8");
}

static void write_feature(const writer *w, const frame *f, size_t row)
{
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(w->layer));
    set_fields(feature, w->fields, w->places, (size_t)(f - w->places->frames), row);
    OGRGeometryH geometry = geometry_of(w, f, row);
    if (geometry)
        OGR_F_SetGeometryDirectly(feature, w->to_degrees ? in_degrees(w, geometry) : geometry);
    const OGRErr status = OGR_L_CreateFeature(w->layer, feature);
    OGR_F_Destroy(feature);
    check_gdal(status == OGRERR_NONE, w->trouble);
}

static void check_field_count(const writer *w)
{
    const size_t most = is(w, "GPKG") ? MOST_GPKG_FIELDS : MOST_DBF_FIELDS;
    if (w->fields.count > most && (is(w, "GPKG") || is(w, "ESRI Shapefile")))
        fail("%s: it would have %zu columns, and the format holds at most %zu; --own-frame leaves "
             "the other columns out, and CSV has room for all",
             w->trouble, w->fields.count, most);
}

static void write_layer(writer *w, GDALDatasetH handle, const char *name)
{
    const places *p = w->places;
    OGRSpatialReferenceH crs = p->crs ? crs_named(p->crs) : NULL;
    char **options = layer_options(w, &crs);
    w->layer = GDALDatasetCreateLayer(handle, name, crs, type_of(w), options);
    CSLDestroy(options);
    if (crs)
        OSRRelease(crs);
    check_gdal(w->layer != NULL, w->trouble);

    relay_gdal_warnings(true);
    w->fields = plan_fields(p);
    check_field_count(w);
    create_fields(w->layer, w->fields, p, w->path);
    check_gdal(OGR_L_StartTransaction(w->layer) == OGRERR_NONE, w->trouble);
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++)
        for (size_t row = 0; row < p->count; row++)
            if (!p->frame_of || f == p->frames + p->frame_of[row])
                write_feature(w, f, row);
    check_gdal(OGR_L_CommitTransaction(w->layer) == OGRERR_NONE, w->trouble);
    relay_gdal_warnings(false);
    OCTDestroyCoordinateTransformation(w->to_degrees);
}

/* False if GDAL made no such file. */
static bool move_to_disk(const char *gdal_path, const char *path)
{
    VSILFILE *from = VSIFOpenL(gdal_path, "rb");
    if (!from)
        return false;
    FILE *out = begin_file(path);
    char piece[BUFSIZ];
    for (size_t got; (got = VSIFReadL(piece, 1, sizeof piece, from));)
        (void)fwrite(piece, 1, got, out);
    check_gdal(VSIFEofL(from), text_of("cannot write %s", path));
    end_file(out);
    (void)VSIFCloseL(from);
    VSIUnlink(gdal_path);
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
        if (!move_to_disk(text_of("%s%s", IN_MEMORY, extensions[k]), companion))
            remove_on_commit(companion);
    }
}

/* Closing a file returns nothing, so it is opened again. */
static void check_written(const writer *w, const char *name)
{
    GDALDatasetH handle = GDALOpenEx(name, GDAL_OF_VECTOR | GDAL_OF_READONLY, NULL, NULL, NULL);
    OGRLayerH layer = handle ? GDALDatasetGetLayer(handle, 0) : NULL;
    const size_t rows = w->places->count * (w->places->frame_of ? 1 : w->places->frame_count);
    check_gdal(layer && OGR_L_GetFeatureCount(layer, true) == (GIntBig)rows, w->trouble);
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    check_gdal(first || !w->places->count, w->trouble);
    OGR_F_Destroy(first);
    GDALClose(handle);
}

static void write_dataset(writer *w, const char *gdal_path)
{
    GDALDriverH driver = GDALGetDriverByName(w->driver);
    check_gdal(driver != NULL, text_of("%s: this GDAL has no driver for it", w->trouble));
    GDALDatasetH handle = GDALCreate(driver, gdal_path, 0, 0, 0, GDT_Unknown, NULL);
    check_gdal(handle != NULL, w->trouble);
    const char *name = text_of("%s", CPLGetBasename(w->path));
    /* GeoPackage keeps names that start with "gpkg" or with punctuation for itself. */
    const bool reserved = !*name || STARTS_WITH_CI(name, "gpkg") ||
                          strchr("`~!@#$%^&*()+-={}|[]\\:\";'<>?,./", *name);
    write_layer(w, handle, reserved || is(w, "ESRI Shapefile") ? "layout" : name);
    GDALClose(handle);
}

static void write_file(writer w)
{
    const char *path = w.path;
    w.driver = map_driver_for(path);
    w.trouble = text_of("cannot write %s", path);
    if (is(&w, "GeoJSON")) {
        FILE *out = begin_file(path);
        VSIStdoutSetRedirection(fwrite, out);
        write_dataset(&w, "/vsistdout/");
        VSIStdoutSetRedirection(fwrite, stdout);
        end_file(out);
        return;
    }
    const char *extension = is(&w, "ESRI Shapefile") ? ".shp" : strrchr(path, '.');
    const char *draft =
        is(&w, "GPKG") ? scratch_path(path, ".gpkg") : text_of("%s%s", IN_MEMORY, extension);
    CPLSetConfigOption("OGR_SQLITE_JOURNAL", "MEMORY");
    write_dataset(&w, draft);
    check_written(&w, draft);
    check_gdal(move_to_disk(draft, path), w.trouble);
    if (is(&w, "ESRI Shapefile"))
        move_companions(path);
    /* SQLite would replay the old file's journal onto the new one. */
    static const char *const journals[] = {"-wal", "-shm", "-journal"};
    for (size_t k = 0; is(&w, "GPKG") && k < LENGTH_OF(journals); k++)
        remove_on_commit(text_of("%s%s", followed(path), journals[k]));
}

/* Of a mosaic. That of a region without tiles is empty. */
static shape *outline_regions(const places *p)
{
    shape *outline = NEW(shape, p->frame_count * p->count);
    for (size_t k = 0, size = 0; k < p->frame_count; k++) {
        const double *list = field_of(p->map, TPK_FIELD_TILE_OUTLINES, layout_of(p, k), &size);
        const shape *next = polygons_of(listed_rings(list, size), &size);
        for (size_t at = k * p->count; at < (k + 1) * p->count; at++)
            outline[at] = p->tile_count[at] > 0 ? *next++ : OGR_G_CreateGeometry(wkbMultiPolygon);
    }
    return outline;
}

void write_map(const char *path, const places *p, int geometry)
{
    start_gdal();
    writer w = {.places = p, .path = path, .geometry = geometry};
    w.corner = (const point *)field_of(p->map, TPK_FIELD_SYMBOL, 0, &w.corner_count);
    w.corner_count /= 2;
    if (p->tile_count && geometry != GEOMETRY_POINTS)
        w.outline = outline_regions(p);
    write_file(w);
    for (size_t row = 0; w.outline && row < p->frame_count * p->count; row++)
        OGR_G_DestroyGeometry(w.outline[row]);
}

void write_groups(const char *path, const places *p)
{
    start_gdal();
    const group_outlines groups = outline_groups(p);
    write_file((writer){.places = &groups.rows, .path = path, .outline = groups.outline});
    for (size_t row = 0; row < groups.rows.count; row++)
        OGR_G_DestroyGeometry(groups.outline[row]);
}
