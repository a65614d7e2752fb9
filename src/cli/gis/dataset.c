#include "dataset.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <stdlib.h>
#include <string.h>

#include "output/files.h"

static const double SLOW_TO_OPEN = 8e6; /* bytes */

/* What a file holds once it is unpacked, if it is an archive. */
static double unpacked_size(const char *absolute)
{
    const char *archive = text_of("/vsizip/{%s}", absolute);
    char **entries = VSIReadDirRecursive(archive);
    double size = 0;
    for (char **entry = entries; entry && *entry; entry++) {
        VSIStatBufL status;
        size +=
            VSIStatL(text_of("%s/%s", archive, *entry), &status) == 0 ? (double)status.st_size : 0;
    }
    CSLDestroy(entries);
    return size;
}

static bool is_archive(const char *path)
{
    char start[2] = "";
    FILE *file = fopen(path, "rb");
    const bool zipped = file && fread(start, 1, 2, file) == 2 && memcmp(start, "PK", 2) == 0;
    if (file)
        (void)fclose(file);
    return zipped;
}

/* An absolute path to a real file cannot be taken for a URL or a connection string. */
const char *local_path(const char *path)
{
    const double packed_size = (double)check_map_file(path);
    /* Links stay as they are, since a shapefile's other files are found by its name. */
    char *here = realpath(".", NULL);
    const char *absolute = *path == '/' || !here ? path : text_of("%s/%s", here, path);
    free(here);
    const double size = is_archive(path) ? unpacked_size(absolute) : packed_size;
    if (size > LARGEST_FILE)
        fail("%s is larger than the limit of %d GiB", path, LARGEST_FILE_GIB);
    if (size > SLOW_TO_OPEN && is_watched())
        show_progress("opening %s", path);
    return absolute;
}

/* JSON counts only where no other file does, since it often describes a map or a table. */
text_list maps_among(text_list contents)
{
    text_list maps = {0}, json = {0};
    bool has_table = false;
    for (size_t k = 0; k < contents.count; k++) {
        const char *member = contents.item[k];
        has_table |= has_any_extension(member, ".csv .tsv .xlsx .xls .ods");
        if (has_extension(member, ".json"))
            APPEND(json.item, json.count, member);
        else if (map_driver_for(member) || has_any_extension(member, ".topojson .kml .gml"))
            APPEND(maps.item, maps.count, member);
    }
    return maps.count || has_table ? maps : json;
}

/* Returns their paths for GDAL. */
static text_list maps_in_archive(const char *path, text_list *names)
{
    const char *archive = local_path(path);
    const text_list maps = maps_among(members_of(archive));
    for (size_t k = 0; k < maps.count; k++) {
        APPEND(names->item, names->count, text_of("%s", CPLGetBasename(maps.item[k])));
        maps.item[k] = path_of_member(archive, maps.item[k]);
    }
    return maps;
}

/* In an archive with several maps, `*layer` is used up in choosing one. */
static const char *map_in_archive(const char *path, const char **layer)
{
    text_list names = {0};
    const text_list maps = maps_in_archive(path, &names);
    const size_t chosen = choose_layer(path, names, maps.count > 1 ? *layer : NULL);
    *layer = maps.count > 1 ? NULL : *layer;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): choose_layer() fails on an empty list */
    return maps.item[chosen];
}

static void protect_files(GDALDatasetH handle)
{
    char **files = GDALGetFileList(handle);
    for (char **file = files; file && *file; file++)
        protect_input(*file);
    CSLDestroy(files);
}

/* Other drivers can reach the network or run SQL. */
static const char *const drivers[] = {
    "ESRI Shapefile", "GPKG", "FlatGeobuf", "LIBKML", "KML", "GML", "Parquet", "Arrow", NULL};

static void check_format(const char *path)
{
    static const char *const needs[][2] = {{".parquet", "Parquet"}, {".geoparquet", "Parquet"},
                                           {".arrow", "Arrow"},     {".feather", "Arrow"},
                                           {".kmz", "LIBKML"},      {".kml", "KML"},
                                           {".gml", "GML"}};
    static const char *const others[] = {".gdb", ".sqlite", ".mif",     ".dxf",    ".gpx",
                                         ".osm", ".pbf",    ".mbtiles", ".pmtiles"};
    for (size_t k = 0; k < LENGTH_OF(needs); k++)
        if (has_extension(path, needs[k][0]) && !GDALGetDriverByName(needs[k][1]))
            fail("cannot read %s: this GDAL has no %s driver. Convert the file to .gpkg, with "
                 "GeoPandas or an ogr2ogr that has one",
                 path, needs[k][1]);
    for (size_t k = 0; k < LENGTH_OF(others); k++)
        if (has_extension(path, others[k]))
            fail("cannot read %s: the format is not supported. Convert it first: ogr2ogr map.gpkg "
                 "%s",
                 path, path);
}

static GDALDatasetH open_as(const char *gdal_path, const char *path, bool undecoded)
{
    /* The @ spares a warning where an option does not apply. */
    const char *options[] = {"@WRITE_GFS=NO", "@DOWNLOAD_SCHEMA=NO", undecoded ? "ENCODING=" : NULL,
                             NULL};
    start_gdal();
    GDALDatasetH handle =
        GDALOpenEx(gdal_path, GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers, options, NULL);
    check_gdal(handle != NULL,
               text_of("cannot read %s as Shapefile, GeoPackage, FlatGeobuf, KML or GML", path));
    return handle;
}

static text_list layer_names(GDALDatasetH handle)
{
    text_list names = {0};
    const bool several = GDALDatasetGetLayerCount(handle) > 1;
    for (int k = 0; k < GDALDatasetGetLayerCount(handle); k++) {
        OGRLayerH candidate = GDALDatasetGetLayer(handle, k);
        /* QGIS keeps its styles in a table without geometry, and KML has folders of folders. */
        if (OGR_L_GetGeomType(candidate) != wkbNone &&
            !(several && OGR_L_GetFeatureCount(candidate, false) == 0))
            APPEND(names.item, names.count, text_of("%s", OGR_L_GetName(candidate)));
    }
    return names;
}

static OGRLayerH find_layer(GDALDatasetH handle, const char *path, const char *wanted,
                            bool any_will_do)
{
    const text_list names = layer_names(handle);
    const size_t chosen =
        choose_layer(path, names, any_will_do && names.count ? names.item[0] : wanted);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): choose_layer() fails on an empty list */
    return GDALDatasetGetLayerByName(handle, names.item[chosen]);
}

/* The byte in a .dbf that names its encoding is mostly a writer's default, and the user knows
 * better. */
static void reopen_undecoded(dataset *d, map_file file)
{
    const char *path = file.path;
    if (GDALGetMetadataItem(d->layer, "ENCODING_FROM_CPG", "SHAPEFILE") &&
        !(file.encoding && file.is_only_text))
        return;
    const char *named = GDALGetMetadataItem(d->layer, "ENCODING_FROM_LDID", "SHAPEFILE");
    d->likely_encoding =
        named && strcmp(named, CPL_ENC_ISO8859_1) != 0 ? text_of("%s", named) : NULL;
    d->is_undecoded = true;
    GDALClose(d->handle);
    d->handle = open_as(d->gdal_path, path, true);
    d->layer = find_layer(d->handle, path, NULL, true);
}

static bool is_zipped(const char *path)
{
    return has_extension(path, ".zip") || has_extension(path, ".shz");
}

text_list maps_in_zip(const char *path)
{
    text_list names = {0};
    start_gdal();
    if (is_zipped(path))
        maps_in_archive(path, &names);
    return names;
}

tpk_features *zipped_features(map_file *file)
{
    start_gdal();
    const char *layer = file->layer;
    const char *member = is_zipped(file->path) ? map_in_archive(file->path, &layer) : "";
    if (!has_json_extension(member))
        return NULL;
    file->layer = layer;
    size_t size = 0;
    char *bytes = read_member(file->path, member, SIZE_MAX / 2, &size);
    check_gdal(bytes != NULL, text_of("cannot read %s", file->path));
    tpk_features *features = features_in_bytes(file->path, bytes, size);
    release(bytes);
    return features;
}

text_list layers_by_gdal(const char *path)
{
    const dataset d = open_dataset((map_file){.path = path}, false);
    const text_list names = layer_names(d.handle);
    GDALClose(d.handle);
    return names;
}

dataset open_dataset(map_file file, bool is_input)
{
    const char *path = file.path, *layer = file.layer;
    start_gdal();
    check_format(path);
    dataset d = {.gdal_path = is_zipped(path) ? map_in_archive(path, &layer) : local_path(path)};
    d.handle = open_as(d.gdal_path, path, false);
    d.driver = GDALGetDriverShortName(GDALGetDatasetDriver(d.handle));
    d.layer = find_layer(d.handle, path, layer, !is_input);
    protect_files(d.handle);
    /* GDAL goes on with a default in place of a CRS that it cannot find, and only logs that. */
    (void)OGR_L_GetSpatialRef(d.layer);
    d.has_unknown_crs = strstr(CPLGetLastErrorMsg(), "crs not found") ||
                        strstr(CPLGetLastErrorMsg(), "only local files");
    if (strcmp(d.driver, "ESRI Shapefile") == 0)
        reopen_undecoded(&d, file);
    return d;
}
