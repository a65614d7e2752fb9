#include "descriptor.h"

#include <math.h>
#include <string.h>

const tpk_descriptor *tpk_descriptor_at(const tpk_descriptor *table, size_t count, int32_t key)
{
    static const tpk_descriptor unknown = {
        .kind = -1, .fallback = NAN, .minimum = NAN, .maximum = NAN};
    return (size_t)key < count ? &table[key] : &unknown;
}

int32_t tpk_descriptor_key(const tpk_descriptor *table, size_t count, const char *name)
{
    for (size_t key = 0; name && key < count; key++)
        if (strcmp(name, table[key].name) == 0)
            return (int32_t)key;
    return -1;
}

const char *tpk_descriptor_choice(const tpk_descriptor *descriptor, int32_t index)
{
    if (!descriptor->choices || index < 0 || index > descriptor->maximum)
        return NULL;
    return descriptor->choices[index];
}

double tpk_descriptor_load(const tpk_descriptor *descriptor, const void *fields)
{
    const void *field = (const char *)fields + descriptor->offset;
    return descriptor->kind == TPK_KIND_REAL ? *(const double *)field : *(const uint32_t *)field;
}

void tpk_descriptor_store(const tpk_descriptor *descriptor, void *fields, double value)
{
    void *field = (char *)fields + descriptor->offset;
    if (descriptor->kind == TPK_KIND_REAL)
        *(double *)field = value;
    else
        *(uint32_t *)field = (uint32_t)value;
}
