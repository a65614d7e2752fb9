/* From the library's features to shapes and a table. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "maps.h"
#include "table/encoding.h"
#include "table/numbers.h"

enum { MOST_BARE_LISTED = 10 };

/* ---- Reading ---- */

typedef struct mapped_file {
    const char *name;
    char *bytes; /* NULL if they are not mapped */
    size_t size;
} mapped_file;

/* The pages that have been read go back to the system, so that a file is never whole in memory. */
static int32_t note_progress(void *user, double done)
{
    const mapped_file *file = user;
    if (file->bytes)
        (void)madvise(file->bytes, (size_t)(done * (double)file->size), MADV_DONTNEED);
    if (progress_is_due())
        show_progress("reading %s: %.0f%%", file->name, 100 * done);
    return 0;
}

static tpk_features *parsed(const char *bytes, size_t size, mapped_file file)
{
    if (marked_encoding(bytes, size) && strcmp(marked_encoding(bytes, size), "UTF-8") != 0) {
        bytes = decode_text(file.name, bytes, size, NULL);
        size = strlen(bytes);
    }
    tpk_features *features = tpk_features_new();
    if (!features)
        fail("out of memory");
    (void)tpk_features_set_observer(features, note_progress, &file);
    if (tpk_features_read(features, bytes, size) != TPK_OK) {
        const char *message = text_of("%s", tpk_features_error(features));
        tpk_features_free(features);
        fail("cannot read %s as GeoJSON or TopoJSON: %s", file.name, message);
    }
    (void)tpk_features_set_observer(features, NULL, NULL);
    clear_progress();
    return features;
}

tpk_features *features_in_bytes(const char *name, const char *bytes, size_t size)
{
    return parsed(bytes, size, (mapped_file){.name = name});
}

tpk_features *features_in_file(const char *path)
{
    mapped_file file = {.name = path, .size = check_map_file(path)};
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    file.bytes = mmap(NULL, file.size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (file.bytes == MAP_FAILED)
        fail("cannot read %s: %s", path, strerror(errno));
    (void)close(descriptor);
    tpk_features *features = parsed(file.bytes, file.size, file);
    (void)munmap(file.bytes, file.size);
    return features;
}

text_list layers_in(const tpk_features *features)
{
    text_list names = {0};
    for (size_t k = 0; tpk_features_layer_name(features, k); k++)
        APPEND(names.item, names.count, text_of("%s", tpk_features_layer_name(features, k)));
    return names;
}

/* ---- Shapes ---- */

/* Any name will do for GeoJSON that has none. */
static void select_layer(tpk_features *features, map_file file, bool any_will_do)
{
    text_list names = layers_in(features);
    if (!*tpk_features_layer_name(features, 0) && !tpk_features_is_topology(features))
        return;
    const size_t layer = any_will_do ? 0 : choose_layer(file.path, names, file.layer);
    if (tpk_features_select_layer(features, layer) != TPK_OK)
        fail("cannot read %s: %s", file.path, tpk_features_error(features));
}

static const char *name_of_feature(const tpk_features *features, size_t feature, const char *id)
{
    for (int32_t k = 0; tpk_features_column_name(features, k); k++)
        if (same_name(tpk_features_column_name(features, k), id ? id : "name") &&
            tpk_features_texts(features, k)[feature])
            return tpk_features_texts(features, k)[feature];
    return text_of("feature %zu", feature + 1);
}

static void borrow_shapes(geography *g, const char *id)
{
    const double *xy = NULL;
    const int32_t *sizes = NULL, *feature_of = NULL;
    const uint8_t *holes = NULL;
    size_t count = 0;
    (void)tpk_features_get_rings(g->owner, &xy, &sizes, &feature_of, &holes, &count);
    g->shapes = (rings){.coordinates = tpk_features_coordinates(g->owner),
                        .xy = (point *)xy,
                        .size = (int32_t *)sizes,
                        .region = NEW(int32_t, count),
                        .hole = (uint8_t *)holes,
                        .count = count};
    examples bare = {0};
    for (size_t feature = 0, k = 0; feature < tpk_features_count(g->owner); feature++) {
        const size_t first = k;
        for (; k < count && (size_t)feature_of[k] == feature; k++) {
            g->shapes.region[k] = (int32_t)g->count;
            g->shapes.point_count += (size_t)sizes[k];
        }
        if (k > first)
            APPEND(g->number, g->count, feature + 1);
        else
            add_example(&bare, name_of_feature(g->owner, feature, id), MOST_BARE_LISTED);
    }
    warn_of_bare_features(g, bare);
}

/* A topology often keeps the CRS of its source, after it was changed to degrees or pixels. */
static void find_json_crs(geography *g)
{
    const bool is_topology = tpk_features_is_topology(g->owner);
    const char *named = tpk_features_crs(g->owner);
    if (named && (!is_topology || g->shapes.coordinates == TPK_COORDINATES_PLANAR))
        g->named_crs = text_of("%s", named);
    else if (g->shapes.coordinates == TPK_COORDINATES_LONLAT)
        g->crs = WGS_84;
    else if (!is_topology)
        warn_of_false_degrees(g);
}

/* ---- Attributes ---- */

/* As GDAL spells a value, so that a map has the same cells in every format. */
static void add_cell(byte_list *texts, tpk_column_kind kind, const char *text, double number)
{
    const numeral exact = kind == TPK_COLUMN_REALS ? exact_numeral(number) : (numeral){{0}};
    if (kind == TPK_COLUMN_REALS)
        text = exact.text;
    else if (kind == TPK_COLUMN_BOOLEANS)
        text = *text == 't' ? "1" : "0";
    add_bytes(texts, text, strlen(text) + 1);
}

static column column_of_features(const geography *g, int32_t k, const source *from)
{
    const tpk_column_kind kind = tpk_features_column_kind(g->owner, k);
    const char *const *given = tpk_features_texts(g->owner, k);
    const double *given_number = tpk_features_numbers(g->owner, k);
    double *number = given_number ? NEW(double, g->count) : NULL;
    byte_list texts = {.text = reserve(NULL, 1, 1)};
    for (size_t row = 0; row < g->count; row++) {
        const size_t feature = g->number[row] - 1;
        if (number)
            number[row] = given_number[feature];
        if (given[feature])
            add_cell(&texts, kind, given[feature], number ? number[row] : NAN);
    }
    const char **cell = NEW(const char *, g->count), *next = texts.text;
    for (size_t row = 0; row < g->count; row++) {
        cell[row] = given[g->number[row] - 1] ? next : NULL_CELL;
        next += cell[row] == NULL_CELL ? 0 : strlen(next) + 1;
    }
    return (column){.name = text_of("%s", tpk_features_column_name(g->owner, k)),
                    .cell = cell,
                    .source = from,
                    .line = g->number,
                    .number = number,
                    .typed_by = TYPED_BY_JSON,
                    .type = kind,
                    .is_string = !number && kind != TPK_COLUMN_BOOLEANS};
}

geography *geography_of_features(tpk_features *features, map_file file, table *attributes)
{
    geography *g = NEW(geography, 1);
    *g = (geography){.path = file.path, .owner = features};
    select_layer(features, file, !attributes);
    borrow_shapes(g, file.id);
    if (attributes) {
        const source *from = source_of_features(file);
        *attributes = table_without_columns(file.path, g->count);
        for (int32_t k = 0; tpk_features_column_name(features, k); k++)
            APPEND(attributes->columns, attributes->width, column_of_features(g, k, from));
        decode_attributes(attributes, file.encoding ? file.encoding : "UTF-8");
    }
    find_json_crs(g);
    return g;
}
