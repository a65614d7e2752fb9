#include "layer.h"

#include <string.h>

#include "base/decimal.h"

/* A topology's arcs are each used about twice. Far more is a file that is built to fill memory. */
enum { MOST_USES_OF_ARCS = 64, SPARE_POINTS = 1000000 };
enum { NO_ROW = -1, NO_COLUMN = -1 };

/* ---- Rings ---- */

/* Without `point` it only counts. */
typedef struct ring_writer {
    vec2 *point;
    int32_t *size, *feature;
    uint8_t *hole;
    size_t count;
    uint64_t point_count;
} ring_writer;

/* An arc starts where the one before it ended, and that point is written once. */
static void write_arcs(ring_writer *w, const tpk_topology *topology, const int32_t *reference,
                       size_t count)
{
    const uint64_t start = w->point_count;
    for (const int32_t *r = reference; r < reference + count; r++) {
        const size_t arc = tpk_arc_of(*r), first = arc ? topology->arc_end[arc - 1] : 0;
        const size_t size = topology->arc_end[arc] - first;
        const size_t skipped = size && w->point_count > start;
        for (size_t k = skipped; w->point && k < size; k++)
            w->point[w->point_count + k - skipped] =
                topology->points.item[first + (*r < 0 ? size - 1 - k : k)];
        w->point_count += size - skipped;
    }
}

static void write_points(ring_writer *w, const vec2 *from, size_t count)
{
    if (w->point && w->point + w->point_count != from)
        memmove(w->point + w->point_count, from, count * sizeof *from);
    w->point_count += count;
}

static void end_ring(ring_writer *w, uint64_t start, int32_t row, bool is_hole)
{
    if (w->point_count == start)
        return;
    if (w->point) {
        w->size[w->count] = (int32_t)(w->point_count - start);
        w->feature[w->count] = row;
        w->hole[w->count] = is_hole && w->count && w->feature[w->count - 1] == row;
    }
    w->count++;
}

/* A feature is its polygons, or else its points. */
static void write_rings(ring_writer *w, const tpk_document *d, const int32_t *row_of)
{
    size_t point = 0, reference = 0;
    for (size_t k = 0; k < d->ring_count; k++) {
        const tpk_file_ring ring = d->ring[k];
        const bool is_of_arcs = d->is_topology && !ring.is_point;
        const bool is_kept = row_of[ring.feature] != NO_ROW &&
                             !(ring.is_point && d->feature[ring.feature].has_polygons);
        const uint64_t start = w->point_count;
        if (is_kept && is_of_arcs)
            write_arcs(w, &d->topology, d->topology.reference + reference, ring.size);
        else if (is_kept)
            write_points(w, d->points.item + point, ring.size);
        end_ring(w, start, row_of[ring.feature], ring.is_hole);
        *(is_of_arcs ? &reference : &point) += ring.size;
    }
}

static tpk_status build_rings(const tpk_document *d, const int32_t *row_of, tpk_arena *arena,
                              tpk_rings *rings, tpk_error *error)
{
    ring_writer counted = {0};
    write_rings(&counted, d, row_of);
    const uint64_t in_file = (uint64_t)d->points.count + d->topology.points.count;
    if (counted.point_count > MOST_USES_OF_ARCS * in_file + SPARE_POINTS)
        return TPK_FAIL(error, TPK_ERROR_LIMIT, "the polygons use each arc more than %d times",
                        MOST_USES_OF_ARCS);
    if (counted.point_count > INT32_MAX)
        return TPK_FAIL(error, TPK_ERROR_LIMIT, "there are more than %d points", INT32_MAX);
    ring_writer w = {.point = d->is_topology ? TPK_NEW(arena, vec2, (size_t)counted.point_count)
                                             : d->points.item,
                     .size = TPK_NEW(arena, int32_t, counted.count),
                     .feature = TPK_NEW(arena, int32_t, counted.count),
                     .hole = TPK_NEW(arena, uint8_t, counted.count)};
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    write_rings(&w, d, row_of);
    *rings = (tpk_rings){.coordinates =
                             tpk_guess_coordinates((const double *)w.point, (size_t)w.point_count),
                         .xy = (const double *)w.point,
                         .sizes = w.size,
                         .regions = w.feature,
                         .holes = w.hole,
                         .count = w.count};
    /* Maps in pixels are made for the web, as topologies. */
    if (rings->coordinates == TPK_COORDINATES_SCREEN && !d->is_topology)
        rings->coordinates = TPK_COORDINATES_PLANAR;
    return TPK_OK;
}

/* ---- Columns ---- */

static bool is_number_kind(tpk_column_kind kind)
{
    return kind == TPK_COLUMN_INTEGERS || kind == TPK_COLUMN_REALS;
}

static tpk_column_kind common_kind(tpk_column_kind a, tpk_column_kind b)
{
    if (a == b || b == TPK_NULL_KIND)
        return a;
    if (a == TPK_NULL_KIND)
        return b;
    return is_number_kind(a) && is_number_kind(b) ? TPK_COLUMN_REALS : TPK_COLUMN_TEXTS;
}

/* The name that gives the first column, or NO_COLUMN. A property "id" replaces the features' own.
 * A topology always has that column, and has it first. */
static int32_t name_of_ids(const tpk_document *d, const int32_t *row_of)
{
    int32_t property = NO_COLUMN;
    for (size_t k = TPK_OWN_ID + 1; k < d->name_count; k++)
        if (strcmp(tpk_document_text(d, d->name[k]), "id") == 0)
            property = (int32_t)k;
    bool has_own = d->is_topology, has_property = false;
    for (size_t k = 0; k < d->cell_count; k++)
        if (row_of[d->cell[k].feature] != NO_ROW) {
            has_own |= d->cell[k].name == TPK_OWN_ID && d->cell[k].kind != TPK_NULL_KIND;
            has_property |= d->cell[k].name == property;
        }
    if (has_own && !has_property)
        return TPK_OWN_ID;
    return d->is_topology ? property : NO_COLUMN;
}

/* Numbers the columns as they first appear. Returns their count. */
static size_t number_columns(const tpk_document *d, const int32_t *row_of, int32_t *column_of)
{
    const int32_t first = name_of_ids(d, row_of);
    int32_t count = 0;
    for (size_t k = 0; k < d->name_count; k++)
        column_of[k] = (int32_t)k == first ? count++ : NO_COLUMN;
    for (size_t k = 0; k < d->cell_count; k++) {
        const tpk_file_cell cell = d->cell[k];
        if (row_of[cell.feature] != NO_ROW && cell.name != TPK_OWN_ID &&
            column_of[cell.name] == NO_COLUMN)
            column_of[cell.name] = count++;
    }
    return (size_t)count;
}

static void finish_column(tpk_feature_column *c, size_t count, tpk_arena *arena)
{
    c->kind = c->kind == TPK_NULL_KIND ? TPK_COLUMN_TEXTS : c->kind;
    c->number = is_number_kind(c->kind) ? TPK_NEW(arena, double, count) : NULL;
    for (size_t row = 0; c->number && row < count; row++)
        if (!c->cell[row] || !tpk_scan_decimal(c->cell[row], NULL, &c->number[row]))
            c->number[row] = NAN;
}

static tpk_status build_columns(const tpk_document *d, const int32_t *row_of, tpk_arena *arena,
                                tpk_feature_layer *layer, tpk_error *error)
{
    int32_t *column_of = TPK_NEW(arena, int32_t, d->name_count);
    if (!column_of)
        return TPK_OUT_OF_MEMORY(error);
    layer->column_count = number_columns(d, row_of, column_of);
    if ((double)layer->column_count * (double)layer->count > TPK_MAX_FEATURE_CELLS)
        return TPK_FAIL(error, TPK_ERROR_LIMIT,
                        "%zu features with %zu properties make more than the limit of %d cells",
                        layer->count, layer->column_count, TPK_MAX_FEATURE_CELLS);
    layer->column = TPK_NEW(arena, tpk_feature_column, layer->column_count);
    for (size_t k = 0; k < d->name_count && !arena->failed; k++)
        if (column_of[k] != NO_COLUMN)
            layer->column[column_of[k]] =
                (tpk_feature_column){.name = tpk_document_text(d, d->name[k]),
                                     .kind = TPK_NULL_KIND,
                                     .cell = TPK_NEW(arena, const char *, layer->count)};
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    for (size_t k = 0; k < d->cell_count; k++) {
        const tpk_file_cell cell = d->cell[k];
        if (row_of[cell.feature] == NO_ROW || column_of[cell.name] == NO_COLUMN)
            continue;
        tpk_feature_column *c = &layer->column[column_of[cell.name]];
        c->kind = common_kind(c->kind, cell.kind);
        c->cell[row_of[cell.feature]] =
            cell.kind == TPK_NULL_KIND ? NULL : tpk_document_text(d, cell.text);
    }
    if (column_of[TPK_OWN_ID] != NO_COLUMN) {
        const bool are_serials = layer->column->kind == TPK_COLUMN_INTEGERS && !d->is_topology;
        layer->column->kind = are_serials ? TPK_COLUMN_NUMERIC_IDS : TPK_COLUMN_TEXTS;
    }
    for (size_t k = 0; k < layer->column_count; k++)
        finish_column(&layer->column[k], layer->count, arena);
    return arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}

tpk_status tpk_build_layer(const tpk_document *document, int32_t number, tpk_arena *arena,
                           tpk_feature_layer *layer, tpk_error *error)
{
    *layer = (tpk_feature_layer){0};
    int32_t *row_of = TPK_NEW(arena, int32_t, document->feature_count);
    if (!row_of)
        return TPK_OUT_OF_MEMORY(error);
    for (size_t k = 0; k < document->feature_count; k++)
        row_of[k] = document->feature[k].layer == number ? (int32_t)layer->count++ : NO_ROW;
    TPK_TRY(build_columns(document, row_of, arena, layer, error));
    return build_rings(document, row_of, arena, &layer->rings, error);
}
