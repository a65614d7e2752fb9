/* The texts of a file of features: ids, properties, and the name of its CRS. */
#include <string.h>

#include "map/read/text_set.h"
#include "parser.h"

enum { NAME_SLOTS = 2 * TPK_MAX_PROPERTIES, INTEGER_DIGITS_AT_MOST = 18 };

/* Room for so many more bytes and a null byte. NULL if memory is short. */
static char *room_for_text(tpk_document *d, size_t size)
{
    return TPK_RESERVE(d->arena, d->texts.bytes, d->texts.length + size + 1)
               ? d->texts.bytes + d->texts.length
               : NULL;
}

/* Of the text that was just written, up to `end`. */
static size_t keep_text(tpk_document *d, const char *end)
{
    const size_t offset = d->texts.length;
    d->texts.length = (size_t)(end - d->texts.bytes);
    return offset;
}

size_t tpk_keep_token(tpk_parser *parser, tpk_json_token token)
{
    char *out = room_for_text(parser->document, (size_t)(token.end - token.start));
    return out ? keep_text(parser->document, tpk_json_decode(token, out)) : 0;
}

/* Well-formed JSON, without the spaces between its tokens. */
static size_t keep_json(tpk_document *d, const char *start, const char *end)
{
    char *out = room_for_text(d, (size_t)(end - start));
    if (!out)
        return 0;
    bool is_in_string = false, is_escaped = false;
    for (const char *at = start; at < end; at++) {
        is_in_string ^= *at == '"' && !is_escaped;
        is_escaped = *at == '\\' && !is_escaped;
        if (is_in_string || (unsigned char)*at > ' ')
            *out++ = *at;
    }
    *out = '\0';
    return keep_text(d, out + 1);
}

/* A whole number must fit 64 bits. */
static tpk_column_kind kind_of_number(tpk_json_token token)
{
    static const char largest[] = "9223372036854775807";
    const char *const digits = token.start + (*token.start == '-');
    for (const char *at = digits; at < token.end; at++)
        if (!tpk_is_digit(*at))
            return TPK_COLUMN_REALS;
    const size_t count = (size_t)(token.end - digits);
    const bool fits = count <= INTEGER_DIGITS_AT_MOST ||
                      (count == sizeof largest - 1 && memcmp(digits, largest, count) <= 0);
    return fits ? TPK_COLUMN_INTEGERS : TPK_COLUMN_REALS;
}

static tpk_column_kind kind_of_value(char first, tpk_json_token token)
{
    if (first == '"')
        return TPK_COLUMN_TEXTS;
    if (first == '{' || first == '[')
        return TPK_COLUMN_JSON;
    if (token.start == token.end)
        return TPK_NULL_KIND;
    return first == 't' || first == 'f' ? TPK_COLUMN_BOOLEANS : kind_of_number(token);
}

void tpk_read_file_cell(tpk_parser *parser, uint32_t feature, uint16_t name)
{
    tpk_document *d = parser->document;
    const char first = tpk_json_peek(&parser->json), *start = parser->json.at;
    const tpk_json_token token = tpk_json_value(&parser->json);
    if (parser->json.fault)
        return;
    tpk_file_cell cell = {
        .feature = feature, .name = name, .kind = (int16_t)kind_of_value(first, token)};
    if (cell.kind == TPK_COLUMN_JSON)
        cell.text = keep_json(d, start, parser->json.at);
    else if (cell.kind != TPK_NULL_KIND)
        cell.text = tpk_keep_token(parser, token);
    TPK_APPEND(d->arena, d->cell, d->cell_count, cell);
}

/* Of the property whose key was just read. */
static uint16_t number_of_name(tpk_parser *parser)
{
    tpk_document *d = parser->document;
    const size_t offset = tpk_keep_token(parser, parser->json.key);
    if (!parser->name_slot)
        parser->name_slot = TPK_NEW(d->arena, uint16_t, NAME_SLOTS);
    if (!TPK_RESERVE(d->arena, d->name, d->name_count + 1) || d->arena->failed)
        return TPK_OWN_ID;
    const char *name = tpk_document_text(d, offset);
    size_t at = tpk_hash_of(name) % NAME_SLOTS;
    for (; parser->name_slot[at]; at = (at + 1) % NAME_SLOTS)
        if (strcmp(tpk_document_text(d, d->name[parser->name_slot[at]]), name) == 0) {
            d->texts.length = offset;
            return parser->name_slot[at];
        }
    if (d->name_count > TPK_MAX_PROPERTIES) {
        TPK_STOP_PARSER(parser, TPK_ERROR_LIMIT, "the features have more than %d properties",
                        TPK_MAX_PROPERTIES);
        return TPK_OWN_ID;
    }
    parser->name_slot[at] = (uint16_t)d->name_count;
    d->name[d->name_count++] = offset;
    return parser->name_slot[at];
}

void tpk_read_properties(tpk_parser *parser, uint32_t feature)
{
    if (tpk_json_enter(&parser->json, '{'))
        while (tpk_json_next(&parser->json))
            tpk_read_file_cell(parser, feature, number_of_name(parser));
}

/* ---- The CRS, as GeoJSON named it before RFC 7946 ---- */

/* By the end of a name such as urn:ogc:def:crs:OGC:1.3:CRS84 or EPSG:4326. */
static bool names_wgs_84(const char *name)
{
    const char *code = name + strlen(name);
    while (code > name && code[-1] != ':' && code[-1] != '/')
        code--;
    return tpk_same_word(code, "CRS84") || tpk_same_word(code, "WGS84") ||
           tpk_same_word(code, "4326");
}

static void read_crs_properties(tpk_parser *parser)
{
    tpk_json *json = &parser->json;
    tpk_document *d = parser->document;
    while (tpk_json_next(json)) {
        const bool is_code = tpk_json_is_key(json, "code");
        const bool is_name = tpk_json_is_key(json, "name") || tpk_json_is_key(json, "urn") ||
                             tpk_json_is_key(json, "href") || tpk_json_is_key(json, "url");
        const tpk_json_token value = tpk_json_value(json);
        const size_t offset = d->texts.length;
        if (is_code)
            tpk_put(&d->texts, "EPSG:");
        if ((is_code || is_name) && tpk_keep_token(parser, value))
            d->crs = names_wgs_84(tpk_document_text(d, offset)) ? 0 : offset;
    }
}

void tpk_read_crs(tpk_parser *parser)
{
    tpk_json *json = &parser->json;
    if (!tpk_json_enter(json, '{'))
        return;
    while (tpk_json_next(json))
        if (!tpk_json_is_key(json, "properties"))
            tpk_json_value(json);
        else if (tpk_json_enter(json, '{'))
            read_crs_properties(parser);
}
