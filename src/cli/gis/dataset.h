/* Opening a local map file, and finding the layer that is meant. */
#ifndef CLI_GIS_DATASET_H
#define CLI_GIS_DATASET_H

#include "setup.h"

typedef struct dataset {
    GDALDatasetH handle; /* the caller closes it */
    OGRLayerH layer;
    const char *driver;
} dataset;

/* `layer` may be NULL if there is only one. */
dataset open_dataset(const char *path, const char *layer);

#endif
