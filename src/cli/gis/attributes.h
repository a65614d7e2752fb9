/* From the fields of features to a table. */
#ifndef CLI_ATTRIBUTES_H
#define CLI_ATTRIBUTES_H

#include "dataset.h"

typedef struct features {
    size_t count;
    OGRFeatureH *feature;
    const size_t *number; /* in the file, from 1 */
} features;

table read_attributes(dataset d, features all, map_file file);

#endif
