#include "attributes.h"

#include <math.h>
#include <string.h>

#include "table/encoding.h"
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
                .typed = true,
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

static bool is_all_utf8(const table *t)
{
    bool valid = true;
    for (const column *c = t->columns; valid && c < t->columns + t->width; c++) {
        valid = is_utf8(c->name);
        for (size_t row = 0; valid && row < t->rows; row++)
            valid = is_utf8(c->cell[row]);
    }
    return valid;
}

static const char *decoded(const table *t, const char *text, const char *encoding)
{
    const unsigned char *at = (const unsigned char *)text;
    while (*at && *at < 0x80)
        at++;
    return *at ? convert_field(t->name, text, encoding) : text;
}

static void decode_table(table *t, dataset d, const char *encoding)
{
    if (is_all_utf8(t))
        return;
    if (!encoding && !d.is_undecoded)
        encoding = "UTF-8";
    encoding = encoding ? encoding : d.likely_encoding;
    if (!encoding)
        warn("%s names no encoding and is read as Windows-1252; --encoding names another", t->name);
    encoding = encoding ? encoding : "WINDOWS-1252";
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        c->name = decoded(t, c->name, encoding);
        for (size_t row = 0; row < t->rows; row++)
            c->cell[row] = decoded(t, c->cell[row], encoding);
    }
}

/* The key column of a GeoPackage is no field to GDAL. */
static void add_key(table *t, dataset d, features all, const source *from)
{
    const column key = {.name = text_of("%s", OGR_L_GetFIDColumn(d.layer)),
                        .cell = NEW(const char *, t->rows),
                        .source = from,
                        .line = all.number,
                        .typed = true,
                        .type = OFTInteger64};
    if (d.copy.gdal_path || !*key.name || same_name(key.name, "fid") || find_column(t, key.name))
        return;
    for (size_t row = 0; row < t->rows; row++)
        key.cell[row] = text_of("%lld", (long long)OGR_F_GetFID(all.feature[row]));
    APPEND(t->columns, t->width, key);
}

/* They were read as text, and are written as numbers again. */
static void restore_numeric_ids(table *t)
{
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        bool are_whole = strcmp(c->name, "id") == 0 && c->type == OFTString;
        for (size_t row = 0; are_whole && row < t->rows; row++) {
            const char *digits = c->cell[row] + (*c->cell[row] == '-');
            are_whole = !digits[strspn(digits, "0123456789")] && (*digits != '0' || !digits[1]);
        }
        c->type = are_whole ? OFTInteger64 : c->type;
    }
}

table read_attributes(dataset d, features all, map_file file)
{
    source *from = NEW(source, 1);
    *from =
        (source){.name = file.path, .unit = "feature", .delimiter = ',', .missing = file.missing};
    table t = table_without_columns(file.path, all.count);
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(d.layer);
    for (int k = 0; k < OGR_FD_GetFieldCount(fields); k++) {
        column c = read_field(all, OGR_FD_GetFieldDefn(fields, k), k);
        c.source = from;
        if (!strstr(d.driver, "KML") || !is_kml_filler(&c, t.rows))
            APPEND(t.columns, t.width, c);
    }
    decode_table(&t, d, file.encoding);
    add_key(&t, d, all, from);
    if (d.copy.has_numeric_ids)
        restore_numeric_ids(&t);
    return t;
}
