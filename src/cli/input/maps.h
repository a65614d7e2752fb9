/* Reading a map file. The library reads GeoJSON and TopoJSON, and GDAL the other formats. */
#ifndef CLI_MAPS_H
#define CLI_MAPS_H

#include "geography.h"

typedef struct map_file {
    const char *path, *layer; /* the layer may be NULL if there is only one */
    const char *encoding;     /* for text that is not UTF-8; may be NULL */
    bool is_only_text; /* no table is read, so the encoding is meant for it, whatever it says */
    const char *id;    /* the column that names features in warnings; may be NULL */
    const char *missing;
} map_file;

bool has_json_extension(const char *path);

/* Row k of the table is feature k. Without `attributes`, any layer will do. */
geography *read_map(map_file file, table *attributes);

/* The names that --layer takes. */
text_list layers_of(const char *path);

/* ---- For the readers ---- */

/* Fails unless the path is a local file within the limit. Returns its size. */
size_t check_map_file(const char *path);

/* `wanted` may be NULL if there is only one. */
size_t choose_layer(const char *path, text_list names, const char *wanted);

const source *source_of_features(map_file file);

/* Leaves text that is all UTF-8 alone. Without an encoding, it warns and guesses. */
void decode_attributes(table *t, const char *encoding);

/* ---- json_map.c ---- */

/* Fails for a fault in the file. */
tpk_features *features_in_bytes(const char *name, const char *bytes, size_t size);
tpk_features *features_in_file(const char *path);

text_list layers_in(const tpk_features *features);

/* As read_map(). The geography takes the features over. */
geography *geography_of_features(tpk_features *features, map_file file, table *attributes);

#endif
