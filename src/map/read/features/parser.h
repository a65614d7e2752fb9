/* What the parts of the reader share. document.c walks the objects, geometry.c reads their
 * coordinates and arcs, and properties.c their texts. A fault of any kind stops the scanner. */
#ifndef TPK_READ_PARSER_H
#define TPK_READ_PARSER_H

#include "document.h"
#include "map/read/json.h"

typedef struct tpk_parser {
    tpk_json json;
    tpk_document *document;
    const char *start;
    tpk_read_observer observer;
    size_t next_report;  /* in bytes from the start */
    uint16_t *name_slot; /* a hash table of the properties' numbers; 0 is free */
    int32_t loose_layer; /* of a topology's objects that are no collections */
    tpk_status status;   /* of a fault that is not one of syntax, whose message is in `error` */
    tpk_error *error;
} tpk_parser;

/* Stops with a status whose message has been set. Only the first fault counts. */
#define TPK_STOP_PARSER(parser, code, ...)                                                         \
    do {                                                                                           \
        if (!(parser)->json.fault)                                                                 \
            (parser)->status = TPK_FAIL((parser)->error, code, __VA_ARGS__);                       \
        tpk_json_need(&(parser)->json, "");                                                        \
    } while (0)

/* Tells the observer now and then. False once the parser has stopped, or memory is short. */
bool tpk_parser_goes_on(tpk_parser *parser);

/* ---- geometry.c ---- */

/* The type of a geometry may come after its coordinates. So these are first kept as rings, and are
 * then changed or dropped to suit the type. */
typedef struct tpk_geometry_draft {
    size_t first_ring, first_point, first_reference;
    int depth; /* of the arrays round a number; 0 if there was no number */
    uint32_t feature;
    bool is_of_arcs;
    tpk_json at; /* the start of the arrays, for a message */
} tpk_geometry_draft;

/* Reads the member "coordinates" or "arcs" of a geometry. */
tpk_geometry_draft tpk_read_geometry_arrays(tpk_parser *parser, uint32_t feature, bool are_arcs);
void tpk_finish_geometry(tpk_parser *parser, const tpk_geometry_draft *draft, tpk_json_token type);

/* These read the members "arcs" and "transform" of a topology. */
void tpk_read_arcs(tpk_parser *parser);
void tpk_read_transform(tpk_parser *parser);

/* Checks the references to arcs, and makes the points absolute. */
void tpk_finish_topology(tpk_parser *parser);

/* ---- properties.c ---- */

/* Returns the offset of the decoded text. */
size_t tpk_keep_token(tpk_parser *parser, tpk_json_token token);

/* Reads the next value as a cell. */
void tpk_read_file_cell(tpk_parser *parser, uint32_t feature, uint16_t name);
void tpk_read_properties(tpk_parser *parser, uint32_t feature);
void tpk_read_crs(tpk_parser *parser);

#endif
