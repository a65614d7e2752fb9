#include "dataset.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "output/files.h"

/* An absolute path to a real file cannot be taken for a URL or a connection string. */
static const char *local_path(const char *path)
{
    struct stat status;
    if (strstr(path, "://") || strncmp(path, "/vsi", 4) == 0)
        fail("cannot read %s: only local files are opened", path);
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        fail("cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode) || status.st_size == 0)
        fail("cannot read %s: it is %s", path, S_ISREG(status.st_mode) ? "empty" : "not a file");
    /* Links stay as they are, since a shapefile's other files are found by its name. */
    char *here = realpath(".", NULL);
    const char *absolute = *path == '/' || !here ? path : text_of("%s/%s", here, path);
    free(here);
    return absolute;
}

static size_t choose(const char *path, text_list names, const char *wanted)
{
    examples list = {0};
    for (size_t k = 0; k < names.count; k++) {
        if (wanted ? same_name(names.item[k], wanted) : names.count == 1)
            return k;
        add_example(&list, names.item[k], 50);
    }
    if (!names.count)
        fail("%s holds no map", path);
    if (wanted)
        fail("%s has no layer \"%s\"; its layers are %s", path, wanted, list.text);
    fail("%s has several layers; choose one with --layer: %s", path, list.text);
}

/* In an archive with several maps, `*layer` is used up in choosing one. */
static const char *map_in_archive(const char *path, const char **layer)
{
    const char *archive = text_of("/vsizip/{%s}", local_path(path));
    char **entries = VSIReadDirRecursive(archive);
    text_list maps = {0}, names = {0};
    for (char **entry = entries; entry && *entry; entry++) {
        const bool is_map = (map_driver_for(*entry) && !has_extension(*entry, ".json")) ||
                            has_extension(*entry, ".topojson");
        /* macOS adds a hidden twin of each file. */
        if (!is_map || CPLGetFilename(*entry)[0] == '.')
            continue;
        APPEND(maps.item, maps.count, text_of("%s/%s", archive, *entry));
        APPEND(names.item, names.count, text_of("%s", CPLGetBasename(*entry)));
    }
    CSLDestroy(entries);
    const size_t chosen = choose(path, names, maps.count > 1 ? *layer : NULL);
    *layer = maps.count > 1 ? NULL : *layer;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): choose() fails on an empty list */
    return maps.item[chosen];
}

static void protect_files(GDALDatasetH handle)
{
    char **files = GDALGetFileList(handle);
    for (char **file = files; file && *file; file++)
        protect_input(*file);
    CSLDestroy(files);
}

dataset open_dataset(const char *path, const char *layer)
{
    /* Other drivers can reach the network or run SQL. The @ spares a warning where an option does
     * not apply. */
    static const char *const drivers[] = {"GeoJSON", "TopoJSON",   "ESRI Shapefile",
                                          "GPKG",    "FlatGeobuf", NULL};
    static const char *const options[] = {"@DATE_AS_STRING=YES", "@ARRAY_AS_STRING=YES", NULL};
    start_gdal();
    const bool zipped = has_extension(path, ".zip") || has_extension(path, ".shz");
    const char *inner = zipped ? map_in_archive(path, &layer) : local_path(path);
    dataset d = {.handle =
                     GDALOpenEx(inner, GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers, options, NULL)};
    check_gdal(d.handle != NULL, text_of("cannot read %s as GeoJSON, TopoJSON, Shapefile, "
                                         "GeoPackage or FlatGeobuf",
                                         path));
    d.driver = GDALGetDriverShortName(GDALGetDatasetDriver(d.handle));
    protect_files(d.handle);

    OGRLayerH *layers = NULL;
    text_list names = {0};
    for (int k = 0, count = 0; k < GDALDatasetGetLayerCount(d.handle); k++) {
        OGRLayerH candidate = GDALDatasetGetLayer(d.handle, k);
        /* QGIS keeps its styles in a table without geometry. */
        if (OGR_L_GetGeomType(candidate) == wkbNone)
            continue;
        APPEND(names.item, names.count, OGR_L_GetName(candidate));
        layers = reserve(layers, names.count, sizeof *layers);
        layers[count++] = candidate;
    }
    const size_t chosen = choose(path, names, layer);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): choose() fails on an empty list */
    d.layer = layers[chosen];
    return d;
}
