#include "fields.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "table/numbers.h"

enum { LONGEST_DBF_NAME = 10, WIDEST_DBF_NUMBER = 254 };

/* Whole numbers too long for a double are codes, and stay text. */
static OGRFieldType type_for(const field *f, const places *p)
{
    bool whole = true, huge = false;
    for (size_t k = 0; k < p->frame_count; k++)
        for (size_t row = 0; row < p->count; row++) {
            const double number = f->number[k][row];
            whole &= isnan(number) || number == floor(number);
            huge |= fabs(number) >= 0x1p53;
        }
    if (!whole)
        return OFTReal;
    return huge ? OFTString : OFTInteger64;
}

static bool fits_32_bits(const column *c, size_t rows)
{
    for (size_t row = 0; c->number && row < rows; row++)
        if (fabs(c->number[row]) > INT32_MAX)
            return false;
    return c->number && !c->by_time;
}

static void take_json_type(field *f, const column *c, size_t rows)
{
    static const struct {
        OGRFieldType type;
        OGRFieldSubType subtype;
    } types[] = {[TPK_COLUMN_TEXTS] = {OFTString, OFSTNone},
                 [TPK_COLUMN_INTEGERS] = {OFTInteger64, OFSTNone},
                 [TPK_COLUMN_REALS] = {OFTReal, OFSTNone},
                 [TPK_COLUMN_BOOLEANS] = {OFTInteger, OFSTBoolean},
                 [TPK_COLUMN_JSON] = {OFTString, OFSTJSON},
                 [TPK_COLUMN_NUMERIC_IDS] = {OFTInteger64, OFSTNone}};
    const bool is_narrow = c->type == TPK_COLUMN_INTEGERS && fits_32_bits(c, rows);
    f->type = is_narrow ? OFTInteger : types[c->type].type;
    f->subtype = types[c->type].subtype;
}

static field field_for(const places *p, const column *c)
{
    field f = {.name = c->name,
               .type = c->typed_by == TYPED_BY_GDAL ? (OGRFieldType)c->type : OFTString,
               .subtype = c->typed_by == TYPED_BY_GDAL ? (OGRFieldSubType)c->subtype : OFSTNone,
               .column = NEW(const column *, p->frame_count),
               .number = NEW(const double *, p->frame_count)};
    if (c->typed_by == TYPED_BY_JSON)
        take_json_type(&f, c, p->count);
    bool are_numbers = true, any = false;
    for (size_t k = 0; k < p->frame_count; k++) {
        const column *now = f.column[k] = column_at(c, k);
        if (k && now == f.column[0]) {
            f.number[k] = f.number[0];
            continue;
        }
        const bool parses = !now->typed_by && c != p->id && holds_plain_numbers(&p->table, now);
        const bool blank = c->by_time && is_blank(&p->table, now);
        f.number[k] = now->number;
        if (!now->number && (parses || blank))
            f.number[k] =
                read_numbers(&p->table, now, GAPS_ALLOWED, &(remarks){.is_repeat = true}).value;
        are_numbers &= f.number[k] != NULL;
        any |= now->number || parses;
    }
    if (are_numbers && any && !f.column[0]->typed_by)
        f.type = type_for(&f, p);
    f.number = are_numbers && any && f.type != OFTString ? f.number : NULL;
    return f;
}

static field field_of_counts(const places *p, const char *name, const double *number,
                             size_t per_frame)
{
    const field f = {
        .name = name, .type = OFTInteger, .number = NEW(const double *, p->frame_count)};
    for (size_t k = 0; k < p->frame_count; k++)
        f.number[k] = number + k * per_frame;
    return f;
}

field_list plan_fields(const places *p)
{
    field_list ours = {0}, all = {0};
    const field radius = {
        .name = "radius", .type = OFTReal, .number = NEW(const double *, p->frame_count)};
    for (size_t k = 0; k < p->frame_count; k++)
        radius.number[k] = p->frames[k].radius;
    if (p->frames->radius)
        APPEND(ours.item, ours.count, radius);
    if (p->frame_count > 1)
        APPEND(ours.item, ours.count, ((field){.name = "frame", .type = OFTString}));
    for (size_t axis = 0; p->cells && axis < 2; axis++) {
        double *number = NEW(double, p->count);
        for (size_t row = 0; row < p->count; row++)
            number[row] = p->cells[2 * row + axis];
        APPEND(ours.item, ours.count, field_of_counts(p, axis ? "column" : "row", number, 0));
    }
    if (p->tile_count)
        APPEND(ours.item, ours.count, field_of_counts(p, "tile_count", p->tile_count, p->count));
    for (const column *c = p->table.columns; c < p->table.columns + p->table.width; c++) {
        if (c == p->x || c == p->y || c == p->r)
            continue;
        field f = field_for(p, c);
        f.name = *f.name ? f.name : text_of("column_%zu", all.count + 1);
        for (size_t k = 0; k < ours.count; k++)
            f.name =
                same_name(c->name, ours.item[k].name) ? unused_name(&p->table, c->name) : f.name;
        APPEND(all.item, all.count, f);
    }
    for (size_t k = 0; k < ours.count; k++)
        APPEND(all.item, all.count, ours.item[k]);
    return all;
}

/* SQLite and dBase take names that differ in case alone for the same. */
static const char *name_that_fits(field_list fields, size_t at, const char *driver)
{
    const size_t most = strcmp(driver, "ESRI Shapefile") == 0 ? LONGEST_DBF_NAME : SIZE_MAX / 2;
    int (*compare)(const char *, const char *) =
        most == LONGEST_DBF_NAME || strcmp(driver, "GPKG") == 0 ? strcasecmp : strcmp;
    const char *wanted = fields.item[at].name,
               *name = text_of("%.*s", bytes_within(wanted, most), wanted);
    for (size_t k = 0, clashes = 0; k < at;) {
        if (compare(fields.item[k++].name, name) != 0)
            continue;
        const char *suffix = text_of("_%zu", ++clashes);
        name = text_of("%.*s%s", bytes_within(wanted, most - strlen(suffix)), wanted, suffix);
        k = 0;
    }
    return name;
}

/* dBase keeps a number as text of a fixed width, with fixed decimals. False if that is too wide. */
static bool fit_width(OGRFieldDefnH definition, const field *f, const places *p)
{
    long whole = 1, decimals = 1;
    for (size_t k = 0; k < p->frame_count; k++)
        for (size_t row = 0; row < p->count; row++) {
            const numeral shortest = exact_numeral(fabs(f->number[k][row]));
            const char *e = shortest.text + strcspn(shortest.text, "e"),
                       *mark = shortest.text + strcspn(shortest.text, ".e");
            const long exponent = *e ? strtol(e + 1, NULL, 10) : 0,
                       after = (mark < e ? e - mark - 1 : 0) - exponent;
            whole =
                mark - shortest.text + exponent > whole ? mark - shortest.text + exponent : whole;
            decimals = after > decimals ? after : decimals;
        }
    if (whole + decimals + 2 > WIDEST_DBF_NUMBER)
        return false;
    OGR_Fld_SetWidth(definition, (int)(whole + decimals + 2));
    OGR_Fld_SetPrecision(definition, (int)decimals);
    return true;
}

void create_fields(OGRLayerH layer, field_list fields, const places *p, const char *path)
{
    const char *driver = map_driver_for(path);
    examples renamed = {0};
    for (size_t k = 0; k < fields.count; k++) {
        field *f = &fields.item[k];
        const char *name = name_that_fits(fields, k, driver);
        if (strcmp(name, f->name) != 0)
            add_example(&renamed, name, 10);
        f->name = name;
        OGRFieldDefnH definition = OGR_Fld_Create(name, f->type);
        OGR_Fld_SetSubType(definition, f->subtype);
        if (f->type == OFTReal && f->number && strcmp(driver, "ESRI Shapefile") == 0 &&
            !fit_width(definition, f, p)) {
            OGR_Fld_SetType(definition, OFTString);
            f->type = OFTString;
        }
        const OGRErr status = OGR_L_CreateField(layer, definition, true);
        OGR_Fld_Destroy(definition);
        check_gdal(status == OGRERR_NONE, text_of("cannot write %s", path));
    }
    if (renamed.count)
        warn("%zu column%s renamed to suit %s: %s", renamed.count,
             renamed.count == 1 ? " is" : "s are", path, renamed.text);
}

static void set_text(OGRFeatureH feature, int at, const field *f, const char *cell)
{
    if (cell == NULL_CELL) {
        OGR_F_SetFieldNull(feature, at);
    } else if (f->type == OFTBinary) {
        int size = 0;
        GByte *bytes = CPLHexToBinary(cell, &size);
        OGR_F_SetFieldBinary(feature, at, size, bytes);
        CPLFree(bytes);
    } else {
        OGR_F_SetFieldString(feature, at, cell);
    }
}

void set_fields(OGRFeatureH feature, field_list fields, const places *p, size_t frame_index,
                size_t row)
{
    for (int at = 0; at < (int)fields.count; at++) {
        const field *f = &fields.item[at];
        const double number = f->number ? f->number[frame_index][row] : NAN;
        /* A double cannot hold every whole number that a field can. */
        if (!f->number || (f->type == OFTInteger64 && fabs(number) >= 0x1p53))
            set_text(feature, at, f,
                     f->column ? f->column[frame_index]->cell[row] : p->frames[frame_index].name);
        else if (isnan(number))
            OGR_F_SetFieldNull(feature, at);
        else if (f->type == OFTString)
            OGR_F_SetFieldString(feature, at, exact_numeral(number).text);
        else
            OGR_F_SetFieldDouble(feature, at, number);
    }
}
