/* Walks the objects of GeoJSON (RFC 7946) and TopoJSON once. Their members come in any order, so
 * each object is taken for a feature, until a member shows that it only holds features. */
#include <string.h>

#include "parser.h"

enum { BYTES_PER_REPORT = 1 << 22, LONGEST_QUOTE = 40 };
static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf", RECORD_SEPARATOR = '\x1e';
static const char LOOSE_LAYER[] = "TopoJSON"; /* as GDAL names it */

typedef enum object_role {
    WHOLE_FILE,   /* anything */
    FEATURE,      /* in a FeatureCollection */
    NAMED_OBJECT, /* of a topology: a layer if it is a collection, and else a feature */
    LAYER_MEMBER, /* a geometry in such a layer, which is a feature */
    GEOMETRY      /* of a feature */
} object_role;

typedef struct json_object {
    object_role role;
    uint32_t feature;
    tpk_json_token name; /* of a named object */
    tpk_json_token type;
    tpk_geometry_draft draft;
    bool has_geometry, holds_features;
} json_object;

static json_object read_object(tpk_parser *parser, json_object object);

bool tpk_parser_goes_on(tpk_parser *parser)
{
    if (parser->document->arena->failed)
        TPK_STOP_PARSER(parser, TPK_ERROR_NO_MEMORY, "out of memory");
    const size_t done = (size_t)(parser->json.at - parser->start);
    if (done >= parser->next_report && parser->observer.function && !parser->json.fault) {
        parser->next_report = done + BYTES_PER_REPORT;
        const double share = (double)done / (double)(parser->json.end - parser->start);
        if (parser->observer.function(parser->observer.user, share))
            TPK_STOP_PARSER(parser, TPK_ERROR_CANCELLED, "the reading was cancelled");
    }
    return !parser->json.fault;
}

static tpk_json_token token_of(const char *text)
{
    return (tpk_json_token){text, text + strlen(text)};
}

static int32_t add_file_layer(tpk_parser *parser, tpk_json_token name)
{
    tpk_document *d = parser->document;
    const tpk_file_layer layer = {.name = tpk_keep_token(parser, name)};
    TPK_APPEND(d->arena, d->layer, d->layer_count, layer);
    return (int32_t)d->layer_count - 1;
}

/* ---- Features ---- */

static json_object read_feature(tpk_parser *parser, json_object object, int32_t layer)
{
    tpk_document *d = parser->document;
    object.feature = (uint32_t)d->feature_count;
    if (d->feature_count == TPK_MAX_CIRCLES)
        TPK_STOP_PARSER(parser, TPK_ERROR_LIMIT, "there are more than %d features",
                        TPK_MAX_CIRCLES);
    TPK_APPEND(d->arena, d->feature, d->feature_count, (tpk_file_feature){.layer = layer});
    if (!tpk_parser_goes_on(parser))
        return object;
    object = read_object(parser, object);
    if (object.holds_features)
        d->feature[object.feature].layer = TPK_NO_LAYER;
    return object;
}

static void check_feature_type(tpk_parser *parser, tpk_json_token type, size_t number)
{
    const int size = (int)fewer((size_t)(type.end - type.start), LONGEST_QUOTE);
    if (!size)
        TPK_STOP_PARSER(parser, TPK_ERROR_INVALID, "feature %zu: it lacks \"type\": \"Feature\"",
                        number);
    else if (!tpk_json_is_word(type, "Feature"))
        TPK_STOP_PARSER(parser, TPK_ERROR_INVALID,
                        "feature %zu: its type is \"%s\", where GeoJSON has \"Feature\"", number,
                        tpk_print(parser->document->arena, "%.*s", size, type.start));
}

static void read_features(tpk_parser *parser, object_role role, int32_t layer)
{
    if (!tpk_json_enter(&parser->json, '['))
        return;
    for (size_t number = 1; tpk_json_next(&parser->json); number++) {
        const bool is_object = tpk_json_peek(&parser->json) == '{';
        const json_object read = read_feature(parser, (json_object){.role = role}, layer);
        if (role == FEATURE && is_object)
            check_feature_type(parser, read.type, number);
    }
}

/* Objects that are no collections share a layer, and have their names as ids. */
static void read_named_objects(tpk_parser *parser)
{
    tpk_document *d = parser->document;
    d->is_topology = true;
    if (!tpk_json_enter(&parser->json, '{'))
        return;
    while (tpk_json_next(&parser->json)) {
        const json_object read = read_feature(
            parser, (json_object){.role = NAMED_OBJECT, .name = parser->json.key}, TPK_NO_LAYER);
        if (read.holds_features || !tpk_parser_goes_on(parser))
            continue;
        if (parser->loose_layer == TPK_NO_LAYER)
            parser->loose_layer = add_file_layer(parser, token_of(LOOSE_LAYER));
        d->feature[read.feature].layer = parser->loose_layer;
        const tpk_file_cell id = {.text = tpk_keep_token(parser, read.name),
                                  .feature = read.feature,
                                  .name = TPK_OWN_ID,
                                  .kind = TPK_COLUMN_TEXTS};
        TPK_APPEND(d->arena, d->cell, d->cell_count, id);
    }
}

/* ---- Members. Each function returns whether the member was its to read. ---- */

static bool read_file_member(tpk_parser *parser, json_object *object)
{
    tpk_json *json = &parser->json;
    tpk_document *d = parser->document;
    if (tpk_json_is_key(json, "features") && !object->draft.depth) {
        object->holds_features = true;
        read_features(parser, FEATURE, 0);
    } else if (tpk_json_is_key(json, "objects") && !d->points.count && !object->holds_features) {
        object->holds_features = true;
        read_named_objects(parser);
    } else if (tpk_json_is_key(json, "arcs")) {
        tpk_read_arcs(parser);
    } else if (tpk_json_is_key(json, "transform")) {
        tpk_read_transform(parser);
    } else if (tpk_json_is_key(json, "crs")) {
        tpk_read_crs(parser);
    } else if (tpk_json_is_key(json, "name")) {
        d->layer[0].name = tpk_keep_token(parser, tpk_json_value(json));
    } else {
        return false;
    }
    return true;
}

static bool read_feature_member(tpk_parser *parser, const json_object *object)
{
    if (tpk_json_is_key(&parser->json, "properties"))
        tpk_read_properties(parser, object->feature);
    else if (tpk_json_is_key(&parser->json, "id"))
        tpk_read_file_cell(parser, object->feature, TPK_OWN_ID);
    else
        return false;
    return true;
}

static void read_geometries(tpk_parser *parser, json_object *object)
{
    object->holds_features = object->role == NAMED_OBJECT;
    if (object->holds_features)
        read_features(parser, LAYER_MEMBER, add_file_layer(parser, object->name));
    else if (tpk_json_enter(&parser->json, '['))
        while (tpk_json_next(&parser->json))
            read_object(parser, (json_object){.role = GEOMETRY, .feature = object->feature});
}

/* Only an object's first member that holds shapes counts. */
static bool read_shape_member(tpk_parser *parser, json_object *object)
{
    const tpk_json *json = &parser->json;
    const bool may_be_feature = object->role == WHOLE_FILE || object->role == FEATURE;
    const bool are_arcs = parser->document->is_topology && tpk_json_is_key(json, "arcs");
    if (may_be_feature && tpk_json_is_key(json, "geometry"))
        read_object(parser, (json_object){.role = GEOMETRY, .feature = object->feature});
    else if (object->role != FEATURE && tpk_json_is_key(json, "geometries"))
        read_geometries(parser, object);
    else if (object->role != FEATURE && (are_arcs || tpk_json_is_key(json, "coordinates")))
        object->draft = tpk_read_geometry_arrays(parser, object->feature, are_arcs);
    else
        return false;
    object->has_geometry = true;
    return true;
}

static void read_member(tpk_parser *parser, json_object *object)
{
    if (tpk_json_is_key(&parser->json, "type")) {
        object->type = tpk_json_value(&parser->json);
        return;
    }
    if (object->role == WHOLE_FILE && read_file_member(parser, object))
        return;
    if (object->role != GEOMETRY && read_feature_member(parser, object))
        return;
    if (!object->has_geometry && !object->holds_features && read_shape_member(parser, object))
        return;
    tpk_json_value(&parser->json);
}

static json_object read_object(tpk_parser *parser, json_object object)
{
    if (!tpk_json_enter(&parser->json, '{'))
        return object;
    while (tpk_json_next(&parser->json) && tpk_parser_goes_on(parser))
        read_member(parser, &object);
    tpk_finish_geometry(parser, &object.draft, object.type);
    return object;
}

/* ---- The file ---- */

static bool has_another_record(tpk_json *json)
{
    while (tpk_json_peek(json) == RECORD_SEPARATOR)
        json->at++;
    return tpk_json_peek(json) == '{';
}

/* GeoJSON may also be a sequence of features, as RFC 8142 has it or with one on each line. */
static void read_records(tpk_parser *parser)
{
    bool is_map = false;
    if (!has_another_record(&parser->json))
        tpk_json_need(&parser->json, "an object of GeoJSON or TopoJSON");
    while (has_another_record(&parser->json) && !parser->document->is_topology) {
        const json_object read = read_feature(parser, (json_object){.role = WHOLE_FILE}, 0);
        is_map |= read.has_geometry || read.holds_features;
    }
    if (!is_map)
        TPK_STOP_PARSER(parser, TPK_ERROR_INVALID,
                        "the JSON holds no features of GeoJSON, and no objects of TopoJSON");
}

/* Drops the layers that have nothing to draw, such as a mesh of borders. */
static void number_layers(tpk_parser *parser)
{
    tpk_document *d = parser->document;
    int32_t *number = TPK_NEW(d->arena, int32_t, d->layer_count);
    if (!tpk_parser_goes_on(parser))
        return;
    for (size_t k = 0; k < d->feature_count; k++)
        if (d->feature[k].layer != TPK_NO_LAYER)
            d->layer[d->feature[k].layer].has_shapes |=
                d->feature[k].has_polygons || d->feature[k].has_points;
    size_t kept = 0;
    for (size_t k = 0; k < d->layer_count; k++) {
        number[k] = d->layer[k].has_shapes ? (int32_t)kept : TPK_NO_LAYER;
        if (d->layer[k].has_shapes)
            d->layer[kept++] = d->layer[k];
    }
    d->layer_count = kept;
    for (size_t k = 0; k < d->feature_count; k++)
        if (d->feature[k].layer != TPK_NO_LAYER)
            d->feature[k].layer = number[d->feature[k].layer];
    if (!kept)
        TPK_STOP_PARSER(parser, TPK_ERROR_INVALID, "the map has no polygons or points");
}

tpk_status tpk_read_document(const char *bytes, size_t size, tpk_read_observer observer,
                             tpk_arena *arena, tpk_document *document, tpk_error *error)
{
    const size_t mark = sizeof BYTE_ORDER_MARK - 1;
    const size_t skipped = size >= mark && memcmp(bytes, BYTE_ORDER_MARK, mark) == 0 ? mark : 0;
    *document = (tpk_document){.arena = arena, .texts.arena = arena};
    tpk_parser parser = {.json = tpk_json_of(bytes + skipped, size - skipped),
                         .document = document,
                         .start = bytes,
                         .observer = observer,
                         .next_report = BYTES_PER_REPORT,
                         .loose_layer = TPK_NO_LAYER,
                         .error = error};
    add_file_layer(&parser, token_of(""));
    const size_t id = tpk_keep_token(&parser, token_of("id"));
    TPK_APPEND(arena, document->name, document->name_count, id);
    if (tpk_parser_goes_on(&parser))
        read_records(&parser);
    if (tpk_parser_goes_on(&parser) && document->is_topology)
        tpk_finish_topology(&parser);
    number_layers(&parser);
    tpk_arena_give_back(arena, parser.name_slot);
    return parser.status != TPK_OK ? parser.status : tpk_json_finish(&parser.json, error);
}
