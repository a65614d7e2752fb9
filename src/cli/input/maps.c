#include "maps.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gis.h"
#include "output/files.h"
#include "table/encoding.h"

enum { MOST_LAYERS_LISTED = 50 };

bool has_json_extension(const char *path)
{
    return has_any_extension(path, ".geojson .json .topojson .geojsonl .geojsons");
}

/* NULL if the map is GDAL's to read. In an archive, the layer may be used up in choosing a file. */
static tpk_features *json_features_of(map_file *file)
{
    return has_json_extension(file->path) ? features_in_file(file->path) : zipped_features(file);
}

geography *read_map(map_file file, table *attributes)
{
    tpk_features *features = json_features_of(&file);
    protect_input(file.path);
    return features ? geography_of_features(features, file, attributes)
                    : read_with_gdal(file, attributes);
}

text_list layers_of(const char *path)
{
    text_list names = has_json_extension(path) ? (text_list){0} : maps_in_zip(path);
    if (names.count > 1)
        return names;
    tpk_features *features = json_features_of(&(map_file){.path = path});
    names = features ? layers_in(features) : layers_by_gdal(path);
    tpk_features_free(features);
    return names;
}

size_t check_map_file(const char *path)
{
    struct stat status;
    if (strstr(path, "://") || strncmp(path, "/vsi", 4) == 0)
        fail("cannot read %s: only local files are opened", path);
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        fail("cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode) || status.st_size == 0)
        fail("cannot read %s: it is %s", path, S_ISREG(status.st_mode) ? "empty" : "not a file");
    if ((double)status.st_size > LARGEST_FILE)
        fail("%s is larger than the limit of %d GiB", path, LARGEST_FILE_GIB);
    return (size_t)status.st_size;
}

size_t choose_layer(const char *path, text_list names, const char *wanted)
{
    examples list = {0};
    for (size_t k = 0; k < names.count; k++) {
        if (wanted ? same_name(names.item[k], wanted) : names.count == 1)
            return k;
        add_example(&list, names.item[k], MOST_LAYERS_LISTED);
    }
    if (!names.count)
        fail("%s holds no map", path);
    if (wanted)
        fail("%s has no layer \"%s\"; its layers are %s", path, wanted, list.text);
    fail("%s has several layers; choose one with --layer: %s", path, list.text);
}

const source *source_of_features(map_file file)
{
    source *from = NEW(source, 1);
    *from =
        (source){.name = file.path, .unit = "feature", .delimiter = ',', .missing = file.missing};
    return from;
}

static bool is_all_utf8(const table *t)
{
    bool valid = true;
    for (const column *c = t->columns; valid && c < t->columns + t->width; c++) {
        valid = is_utf8(c->name);
        for (size_t row = 0; valid && row < t->rows; row++)
            valid = is_utf8(c->cell[row]);
    }
    return valid;
}

static const char *decoded(const table *t, const char *text, const char *encoding)
{
    const unsigned char *at = (const unsigned char *)text;
    while (*at && *at < 0x80)
        at++;
    return *at ? convert_field(t->name, text, encoding) : text;
}

void decode_attributes(table *t, const char *encoding)
{
    if (is_all_utf8(t))
        return;
    if (!encoding)
        warn("%s names no encoding and is read as Windows-1252; --encoding names another", t->name);
    encoding = encoding ? encoding : "WINDOWS-1252";
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        c->name = decoded(t, c->name, encoding);
        for (size_t row = 0; row < t->rows; row++)
            c->cell[row] = decoded(t, c->cell[row], encoding);
    }
}
