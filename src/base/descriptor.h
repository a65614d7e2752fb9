/* A row of the tables that describe the options and the settings. */
#ifndef TPK_DESCRIPTOR_H
#define TPK_DESCRIPTOR_H

#include "topopack.h"

typedef struct tpk_descriptor {
    const char *name;
    size_t offset; /* of its field: a double for a real, or 32 bits for other numbers */
    int32_t kind;
    double fallback, minimum, maximum;
    const char *const *choices; /* ends with NULL */
    unsigned traits;            /* each table has its own */
    const char *help;
} tpk_descriptor;

/* An unknown key gets a row of NULL, -1 and NaN, which is what the public queries return. */
const tpk_descriptor *tpk_descriptor_at(const tpk_descriptor *table, size_t count, int32_t key);

/* -1 if there is none of that name. */
int32_t tpk_descriptor_key(const tpk_descriptor *table, size_t count, const char *name);

/* NULL past the last. */
const char *tpk_descriptor_choice(const tpk_descriptor *descriptor, int32_t index);

double tpk_descriptor_load(const tpk_descriptor *descriptor, const void *fields);
void tpk_descriptor_store(const tpk_descriptor *descriptor, void *fields, double value);

#endif
