/* The fields of a map file that we write. */
#ifndef CLI_FIELDS_H
#define CLI_FIELDS_H

#include "setup.h"

typedef struct field {
    const char *name;
    OGRFieldType type;
    OGRFieldSubType subtype;
    const column **column; /* for each frame; NULL for a field of ours */
    const double **number; /* for each frame; NULL if the cells are passed as text */
} field;

typedef struct field_list {
    field *item;
    size_t count;
} field_list;

/* The input's columns, then the radius, the frame of a series, and the row and column of a tile. */
field_list plan_fields(const places *p);

/* Makes the names and widths fit the format. */
void create_fields(OGRLayerH layer, field_list fields, const places *p, const char *path);

void set_fields(OGRFeatureH feature, field_list fields, const places *p, size_t frame, size_t row);

#endif
