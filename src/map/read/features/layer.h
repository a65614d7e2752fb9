/* One layer of a document, as rings and columns. */
#ifndef TPK_READ_LAYER_H
#define TPK_READ_LAYER_H

#include "document.h"
#include "map/model/regions.h"

typedef struct tpk_feature_column {
    const char *name;
    tpk_column_kind kind;
    const char **cell;
    double *number; /* NULL unless the column is of numbers */
} tpk_feature_column;

/* It points into the document. The `regions` of its rings skip the features that have none. */
typedef struct tpk_feature_layer {
    size_t count;
    tpk_rings rings;
    tpk_feature_column *column;
    size_t column_count;
} tpk_feature_layer;

/* GeoJSON has one layer, which takes its points over from the document. So that is built once. */
tpk_status tpk_build_layer(const tpk_document *document, int32_t number, tpk_arena *arena,
                           tpk_feature_layer *layer, tpk_error *error);

#endif
