/* Coordinates and arcs. Each number goes straight to its place in a flat array. */
#include "parser.h"

enum { DEEPEST_ARRAYS = 4 };       /* of a MultiPolygon */
enum { SAMPLE_OF_POINTS = 65536 }; /* enough to tell how many the whole file has */

typedef enum shape { POINTS, LINES, POLYGONS } shape;

static const struct geometry_type {
    const char *name;
    shape shape;
    int depth; /* of its coordinates; arcs have one less */
    const char *need;
} GEOMETRY_TYPES[] = {
    {"Polygon", POLYGONS, 3, "a list of rings for a Polygon"},
    {"MultiPolygon", POLYGONS, 4, "a list of polygons for a MultiPolygon"},
    {"Point", POINTS, 1, "one position for a Point"},
    {"MultiPoint", POINTS, 2, "a list of positions for a MultiPoint"},
    {"LineString", LINES, 0, NULL},
    {"MultiLineString", LINES, 0, NULL},
    {"GeometryCollection", LINES, 0, NULL},
};

/* To grow an array takes its memory twice over. So a long list grows at once to the length that the
 * rest of the file promises. */
static bool grow_points(tpk_parser *parser, tpk_point_list *list)
{
    const double share =
        (double)(parser->json.at - parser->start) / (double)(parser->json.end - parser->start);
    const size_t promised =
        list->count < SAMPLE_OF_POINTS ? list->count : (size_t)((double)list->count / share);
    return TPK_RESERVE(parser->document->arena, list->item, promised + 1);
}

/* Of an array that was just entered. */
static void read_position(tpk_parser *parser, tpk_point_list *list)
{
    const vec2 position = tpk_json_pair(&parser->json);
    const bool has_room = list->item && list->count < tpk_block_size(list->item) / sizeof(vec2);
    if (has_room || (tpk_parser_goes_on(parser) && grow_points(parser, list)))
        list->item[list->count++] = position;
}

static bool enter_array(tpk_json *json, const char *what)
{
    if (tpk_json_peek(json) != '[')
        tpk_json_need(json, what);
    return tpk_json_enter(json, '[');
}

/* ---- A geometry's arrays ---- */

static void add_file_ring(tpk_document *d, tpk_file_ring ring)
{
    TPK_APPEND(d->arena, d->ring, d->ring_count, ring);
}

static void read_references(tpk_parser *parser, uint32_t feature)
{
    tpk_topology *topology = &parser->document->topology;
    const size_t before = topology->reference_count;
    while (tpk_json_next(&parser->json)) {
        const double arc = tpk_json_number(&parser->json);
        if (arc != floor(arc) || fabs(arc) > INT32_MAX)
            tpk_json_need(&parser->json, "the number of an arc to end");
        else
            TPK_APPEND(parser->document->arena, topology->reference, topology->reference_count,
                       (int32_t)arc);
    }
    add_file_ring(parser->document,
                  (tpk_file_ring){.size = topology->reference_count - before, .feature = feature});
}

/* Returns the depth of the numbers within the array, or 0 if it has none. A list of positions or
 * arcs becomes a ring, and all but the first of a list of rings become holes. */
static int read_nested(tpk_parser *parser, uint32_t feature, bool are_arcs, int most)
{
    tpk_json *json = &parser->json;
    tpk_document *d = parser->document;
    if (!most)
        tpk_json_need(json, "a number");
    if (!enter_array(json, "a list"))
        return 0;
    const char first = tpk_json_peek(json);
    if (first != '[' && first != ']') {
        if (are_arcs)
            read_references(parser, feature);
        else
            read_position(parser, &d->points);
        return 1;
    }
    const size_t first_point = d->points.count, first_ring = d->ring_count;
    int depth = 0;
    while (tpk_json_next(json)) {
        const int inner = read_nested(parser, feature, are_arcs, depth ? depth : most - 1);
        if (inner && depth && inner != depth)
            tpk_json_need(json, "lists that are nested as deeply as those before, up to");
        depth = inner ? inner : depth;
    }
    const int ring_depth = are_arcs ? 1 : 2;
    if (depth && depth + 1 == ring_depth)
        add_file_ring(d,
                      (tpk_file_ring){.size = d->points.count - first_point, .feature = feature});
    for (size_t k = first_ring + 1; depth == ring_depth && k < d->ring_count; k++)
        d->ring[k].is_hole = true;
    return depth && tpk_parser_goes_on(parser) ? depth + 1 : 0;
}

tpk_geometry_draft tpk_read_geometry_arrays(tpk_parser *parser, uint32_t feature, bool are_arcs)
{
    const tpk_document *d = parser->document;
    const bool is_null = tpk_json_peek(&parser->json) == 'n';
    tpk_geometry_draft draft = {.first_ring = d->ring_count,
                                .first_point = d->points.count,
                                .first_reference = d->topology.reference_count,
                                .feature = feature,
                                .is_of_arcs = are_arcs,
                                .at = parser->json};
    if (is_null)
        tpk_json_value(&parser->json);
    else
        draft.depth = read_nested(parser, feature, are_arcs, DEEPEST_ARRAYS);
    return draft;
}

static void refuse_draft(tpk_parser *parser, const tpk_geometry_draft *draft, const char *need)
{
    parser->json = draft->at;
    tpk_json_need(&parser->json, need);
}

void tpk_finish_geometry(tpk_parser *parser, const tpk_geometry_draft *draft, tpk_json_token type)
{
    tpk_document *d = parser->document;
    if (!draft->depth || !tpk_parser_goes_on(parser))
        return;
    const struct geometry_type *t = GEOMETRY_TYPES, *const end = t + TPK_LENGTH_OF(GEOMETRY_TYPES);
    while (t < end && !tpk_json_is_word(type, t->name))
        t++;
    if (t == end) {
        refuse_draft(parser, draft, "a \"type\" such as Polygon for the geometry that is");
    } else if (t->shape == LINES) {
        d->ring_count = draft->first_ring;
        d->points.count = draft->first_point;
        d->topology.reference_count = draft->first_reference;
    } else if (draft->is_of_arcs != (t->shape == POLYGONS && d->is_topology)) {
        refuse_draft(parser, draft,
                     draft->is_of_arcs ? "coordinates, not arcs," : "arcs, not coordinates,");
    } else if (draft->depth + draft->is_of_arcs != t->depth) {
        refuse_draft(parser, draft, t->need);
    } else if (t->shape == POLYGONS) {
        d->feature[draft->feature].has_polygons = true;
    } else {
        d->feature[draft->feature].has_points = true;
        d->ring_count = draft->first_ring;
        for (size_t k = draft->first_point; k < d->points.count; k++)
            add_file_ring(d,
                          (tpk_file_ring){.size = 1, .feature = draft->feature, .is_point = true});
    }
}

/* ---- A topology ---- */

void tpk_read_arcs(tpk_parser *parser)
{
    tpk_json *json = &parser->json;
    tpk_topology *topology = &parser->document->topology;
    if (!tpk_json_enter(json, '['))
        return;
    while (tpk_json_next(json) && tpk_parser_goes_on(parser) && enter_array(json, "an arc")) {
        while (tpk_json_next(json) && enter_array(json, "a position"))
            read_position(parser, &topology->points);
        TPK_APPEND(parser->document->arena, topology->arc_end, topology->arc_count,
                   topology->points.count);
    }
}

void tpk_read_transform(tpk_parser *parser)
{
    tpk_json *json = &parser->json;
    tpk_topology *topology = &parser->document->topology;
    if (!tpk_json_enter(json, '{'))
        return;
    topology->is_quantized = true;
    topology->scale = (vec2){1, 1};
    while (tpk_json_next(json)) {
        const bool is_scale = tpk_json_is_key(json, "scale");
        if (!is_scale && !tpk_json_is_key(json, "translate"))
            tpk_json_value(json);
        else if (enter_array(json, "two numbers"))
            *(is_scale ? &topology->scale : &topology->translation) = tpk_json_pair(json);
    }
}

static vec2 transformed(tpk_parser *parser, vec2 p)
{
    const tpk_topology *topology = &parser->document->topology;
    p = add((vec2){p.x * topology->scale.x, p.y * topology->scale.y}, topology->translation);
    if (!isfinite(p.x) || !isfinite(p.y))
        TPK_STOP_PARSER(parser, TPK_ERROR_INVALID, "the transform makes a coordinate too large");
    return p;
}

void tpk_finish_topology(tpk_parser *parser)
{
    const tpk_document *d = parser->document;
    const tpk_topology *topology = &d->topology;
    for (size_t k = 0; k < topology->reference_count; k++)
        if (tpk_arc_of(topology->reference[k]) >= topology->arc_count)
            TPK_STOP_PARSER(parser, TPK_ERROR_INVALID,
                            "a polygon refers to arc %d, but the topology has %zu",
                            (int)topology->reference[k], topology->arc_count);
    if (!topology->is_quantized)
        return;
    for (size_t k = 0; k < d->points.count; k++)
        d->points.item[k] = transformed(parser, d->points.item[k]);
    for (size_t arc = 0, k = 0; arc < topology->arc_count; arc++)
        for (vec2 sum = {0, 0}; k < topology->arc_end[arc]; k++) {
            sum = add(sum, topology->points.item[k]);
            topology->points.item[k] = transformed(parser, sum);
        }
}
