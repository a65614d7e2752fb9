/* The handle of a file's features. */
#ifndef TPK_FEATURE_HANDLE_H
#define TPK_FEATURE_HANDLE_H

#include "map/read/features/layer.h"

struct tpk_features {
    tpk_allocator allocator;
    tpk_error error;
    tpk_read_observer observer;
    tpk_arena document_arena, layer_arena;
    tpk_document document;
    tpk_feature_layer layer;
    size_t layer_number;
};

#endif
