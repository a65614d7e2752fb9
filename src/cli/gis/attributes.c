#include "attributes.h"

#include <math.h>
#include <string.h>

#include "table/numbers.h"

static bool is_numeric(const column *c)
{
    return c->subtype != OFSTBoolean &&
           (c->type == OFTReal || c->type == OFTInteger || c->type == OFTInteger64);
}

static const char *cell_of(OGRFeatureH feature, int field, const column *c)
{
    if (!OGR_F_IsFieldSetAndNotNull(feature, field))
        return NULL_CELL;
    /* GDAL's own text for a real is rounded. */
    if (c->type == OFTReal && c->subtype != OFSTFloat32)
        return text_of("%s", exact_numeral(OGR_F_GetFieldAsDouble(feature, field)).text);
    char *text = text_of("%s", OGR_F_GetFieldAsString(feature, field));
    for (char *slash = text;
         (c->type == OFTDate || c->type == OFTDateTime) && (slash = strchr(slash, '/'));)
        *slash = '-';
    return text;
}

static column read_field(features all, OGRFieldDefnH definition, int field)
{
    column c = {.name = text_of("%s", OGR_Fld_GetNameRef(definition)),
                .cell = NEW(const char *, all.count),
                .line = all.number,
                .typed_by = TYPED_BY_GDAL,
                .type = (int)OGR_Fld_GetType(definition),
                .subtype = (int)OGR_Fld_GetSubType(definition),
                .is_string = OGR_Fld_GetType(definition) == OFTString};
    double *number = is_numeric(&c) ? NEW(double, all.count) : NULL;
    for (size_t row = 0; row < all.count; row++) {
        c.cell[row] = cell_of(all.feature[row], field, &c);
        if (number)
            number[row] =
                c.cell[row] == NULL_CELL ? NAN : OGR_F_GetFieldAsDouble(all.feature[row], field);
    }
    c.number = number;
    return c;
}

/* The driver adds these to every file, whether it has them or not. */
static bool is_kml_filler(const column *c, size_t rows)
{
    static const char *const names[] = {"description",  "timestamp",  "begin",   "end",
                                        "altitudeMode", "tessellate", "extrude", "visibility",
                                        "drawOrder",    "icon",       "Name",    NULL};
    for (size_t row = 0; row < rows && !c->number; row++)
        if (*c->cell[row])
            return false;
    return is_among(c->name, names);
}

/* GDAL gives UTF-8, except from a shapefile that does not name its encoding. */
static const char *encoding_of(dataset d, map_file file)
{
    if (file.encoding)
        return file.encoding;
    return d.is_undecoded ? d.likely_encoding : "UTF-8";
}

/* The key column of a GeoPackage is no field to GDAL. */
static void add_key(table *t, dataset d, features all, const source *from)
{
    const column key = {.name = text_of("%s", OGR_L_GetFIDColumn(d.layer)),
                        .cell = NEW(const char *, t->rows),
                        .source = from,
                        .line = all.number,
                        .typed_by = TYPED_BY_GDAL,
                        .type = OFTInteger64};
    if (!*key.name || same_name(key.name, "fid") || find_column(t, key.name))
        return;
    for (size_t row = 0; row < t->rows; row++)
        key.cell[row] = text_of("%lld", (long long)OGR_F_GetFID(all.feature[row]));
    APPEND(t->columns, t->width, key);
}

table read_attributes(dataset d, features all, map_file file)
{
    const source *from = source_of_features(file);
    table t = table_without_columns(file.path, all.count);
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(d.layer);
    for (int k = 0; k < OGR_FD_GetFieldCount(fields); k++) {
        column c = read_field(all, OGR_FD_GetFieldDefn(fields, k), k);
        c.source = from;
        if (!strstr(d.driver, "KML") || !is_kml_filler(&c, t.rows))
            APPEND(t.columns, t.width, c);
    }
    decode_attributes(&t, encoding_of(d, file));
    add_key(&t, d, all, from);
    return t;
}
