/* Opening a local map file, and finding the layer that is meant. */
#ifndef CLI_GIS_DATASET_H
#define CLI_GIS_DATASET_H

#include "setup.h"

typedef struct dataset {
    GDALDatasetH handle;
    OGRLayerH layer;
    const char *driver, *gdal_path;
    bool has_unknown_crs;
    bool is_undecoded;           /* a shapefile without a .cpg, whose text comes as it is */
    const char *likely_encoding; /* of that, from its .dbf; may be NULL */
} dataset;

/* The layer need not be named if there is only one, or if the first will do as it is not the input.
 */
dataset open_dataset(map_file file, bool is_input);

/* A path that GDAL can take for nothing but a local file of a size within the limit. */
const char *local_path(const char *path);

/* The files in a zip archive, and the path by which GDAL opens one. */
text_list members_of(const char *gdal_path);
const char *path_of_member(const char *gdal_path, const char *member);

/* NULL if there is no such file. `name` is the archive's, for messages. */
char *read_member(const char *name, const char *gdal_path, size_t most_bytes, size_t *size);

/* Those of them that are maps. */
text_list maps_among(text_list contents);

#endif
