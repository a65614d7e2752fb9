#ifndef TPK_EDGE_H
#define TPK_EDGE_H

#include <stdint.h>

typedef struct tpk_edge {
    uint32_t i, j;
    double weight;
} tpk_edge;

#endif
