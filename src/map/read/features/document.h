/* What a file of GeoJSON or TopoJSON holds, in flat arrays that follow the order of the file. */
#ifndef TPK_READ_DOCUMENT_H
#define TPK_READ_DOCUMENT_H

#include "base/error.h"
#include "base/geometry.h"
#include "base/text.h"
#include "topopack_map.h"

/* docs/abi-and-limits.md gives the reason for each. */
enum { TPK_MAX_PROPERTIES = 16384, TPK_MAX_FEATURE_CELLS = 500000000 };

enum { TPK_NO_LAYER = -1 };
enum { TPK_OWN_ID = 0 }; /* the number of the name "id", as a member of a feature itself */
enum { TPK_NULL_KIND = -1 };

typedef struct tpk_point_list {
    vec2 *item;
    size_t count;
} tpk_point_list;

/* In a topology, a ring of a polygon is `size` arcs. Any other is `size` points. */
typedef struct tpk_file_ring {
    size_t size;
    uint32_t feature;
    bool is_point, is_hole;
} tpk_file_ring;

typedef struct tpk_file_feature {
    int32_t layer; /* TPK_NO_LAYER for an object that only holds features */
    bool has_polygons, has_points;
} tpk_file_feature;

typedef struct tpk_file_cell {
    size_t text; /* its offset in the document's texts, like every text below */
    uint32_t feature;
    uint16_t name;
    int16_t kind; /* a tpk_column_kind, or TPK_NULL_KIND */
} tpk_file_cell;

typedef struct tpk_file_layer {
    size_t name;
    bool has_shapes;
} tpk_file_layer;

typedef struct tpk_topology {
    tpk_point_list points; /* of one arc after another; absolute once the file is read */
    size_t *arc_end, arc_count;
    int32_t *reference; /* an arc's number, or its complement for the arc reversed */
    size_t reference_count;
    bool is_quantized;
    vec2 scale, translation;
} tpk_topology;

static inline size_t tpk_arc_of(int32_t reference)
{
    return (size_t)(reference < 0 ? ~reference : reference);
}

typedef struct tpk_document {
    tpk_arena *arena;
    bool is_topology;
    tpk_topology topology;
    tpk_point_list points;
    tpk_file_ring *ring;
    tpk_file_feature *feature;
    tpk_file_cell *cell;
    tpk_file_layer *layer;
    size_t *name; /* of each property */
    size_t ring_count, feature_count, cell_count, layer_count, name_count;
    tpk_text texts; /* each with its null byte; the first is "" */
    size_t crs;     /* "" if the file names none, or WGS 84 */
} tpk_document;

static inline const char *tpk_document_text(const tpk_document *document, size_t offset)
{
    return document->texts.bytes + offset;
}

typedef struct tpk_read_observer {
    tpk_map_observer_fn function; /* may be NULL */
    void *user;
} tpk_read_observer;

/* Only layers with polygons or points are listed, and there is at least one. */
tpk_status tpk_read_document(const char *bytes, size_t size, tpk_read_observer observer,
                             tpk_arena *arena, tpk_document *document, tpk_error *error);

#endif
