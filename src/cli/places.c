#include "places.h"

#include <math.h>
#include <string.h>

#include "gis.h"
#include "sizing.h"
#include "table/csv_reader.h"
#include "table/join.h"
#include "table/keys.h"
#include "table/numbers.h"

static const char *const longitudes[] = {"lon", "lng", "long", "longitude", NULL};
static const char *const latitudes[] = {"lat", "latitude", NULL};

const char *id_of(const places *p, size_t circle)
{
    return p->id ? p->id->cell[circle] : text_of("%zu", circle);
}

static csv_dialect dialect_of(const arguments *args)
{
    static const unsigned marks[] = {
        [MARK_AUTO] = DECIMAL_EITHER, [MARK_POINT] = DECIMAL_POINT, [MARK_COMMA] = DECIMAL_COMMA};
    return (csv_dialect){args->encoding, marks[args->decimal]};
}

static bool is_map_file(const char *path)
{
    static const char *const extensions[] = {".geojson", ".json", ".topojson", ".shp", ".dbf",
                                             ".zip",     ".shz",  ".gpkg",     ".fgb"};
    for (size_t k = 0; k < LENGTH_OF(extensions); k++)
        if (has_extension(path, extensions[k]))
            return true;
    return false;
}

/* Spreadsheets often end with one, and it would pass for the largest circle. */
static void warn_of_total_row(const table *t)
{
    for (size_t k = 0; t->rows > 1 && k < t->width; k++) {
        const char *cell = t->columns[k].cell[t->rows - 1];
        if (same_name(cell, "total") || same_name(cell, "sum"))
            warn("%s: \"%s\" looks like a row of totals, but is laid out like the others",
                 place_of(&t->columns[k], t->rows - 1), cell);
    }
}

static table read_circles(const arguments *args)
{
    const char *expected[] = {"id",
                              "x",
                              "y",
                              "r",
                              "radius",
                              "lon",
                              "lng",
                              "long",
                              "longitude",
                              "lat",
                              "latitude",
                              args->x ? args->x : "x",
                              args->y ? args->y : "y",
                              NULL};
    const table t = read_csv(args->input, dialect_of(args), expected);
    warn_of_total_row(&t);
    return t;
}

static void join_data(places *p, const arguments *args)
{
    char *key = text_of("%s", args->join), *data_key = key;
    char *equals = strchr(key, '=');
    if (equals) {
        *equals = '\0';
        data_key = equals + 1;
    }
    const char *expected[] = {data_key, args->values.count ? args->values.item[0] : NULL, NULL};
    const table data = read_csv(args->data, dialect_of(args), expected);
    join_tables(&p->table, key, &data, data_key);
}

/* ---- Coordinates of a table ---- */

static bool is_among(const char *name, const char *const *names)
{
    while (*names && !same_name(name, *names))
        names++;
    return *names != NULL;
}

static const column *coordinate_column(const table *t, const char *given, const char *plain,
                                       const char *const *angular)
{
    if (given)
        return require_column(t, given);
    const column *found = find_column(t, plain);
    found = found ? found : find_any_column(t, angular);
    if (!found)
        fail("%s has no column \"%s\" or \"%s\"; name one with --%s. Its columns are %s", t->name,
             plain, angular[0], plain, list_columns(t));
    return found;
}

static void check_degrees(const column *c, size_t row, double degrees, double limit)
{
    if (fabs(degrees) > limit)
        fail("%s: %s in column \"%s\" is beyond %g degrees", place_of(c, row), c->cell[row],
             c->name, limit);
}

static void locate_rows(places *p, const arguments *args)
{
    const column *x = coordinate_column(&p->table, args->x, "x", longitudes);
    const column *y = coordinate_column(&p->table, args->y, "y", latitudes);
    const bool angular = is_among(x->name, longitudes);
    if (angular != is_among(y->name, latitudes))
        fail("%s: the columns \"%s\" and \"%s\" are not a pair; name two with --x and --y",
             p->table.name, x->name, y->name);
    const double *east = read_numbers(&p->table, x, NO_GAPS),
                 *north = read_numbers(&p->table, y, NO_GAPS);
    p->x = same_name(x->name, "x") ? x : NULL;
    p->y = same_name(y->name, "y") ? y : NULL;
    p->home = NEW(point, p->count);
    for (size_t row = 0; row < p->count; row++) {
        p->home[row] = (point){east[row], north[row]};
        check_degrees(x, row, east[row], angular ? 360 : HUGE_VAL);
        check_degrees(y, row, north[row], angular ? 90 : HUGE_VAL);
    }
    if (angular)
        project_points(p, args->crs);
    else if (args->crs)
        p->crs = describe_crs(args->crs);
}

/* ---- Edges ---- */

static key_index index_ids(const places *p)
{
    if (p->id)
        return index_keys(p->id, p->count, "id");
    column numbers = {.cell = NEW(const char *, p->count)};
    for (size_t row = 0; row < p->count; row++)
        numbers.cell[row] = id_of(p, row);
    return index_keys(&numbers, p->count, "id");
}

static int32_t end_of_edge(const places *p, const key_index *ids, const column *c, size_t row)
{
    const size_t circle = find_key(ids, c->cell[row]);
    if (circle == NOT_FOUND)
        fail("%s: unknown id \"%.60s\"%s", place_of(c, row), c->cell[row],
             p->id ? ""
                   : "; the circles go by their row's number from 0 unless --id names a column");
    return (int32_t)circle;
}

static void read_edges(places *p, const arguments *args, const key_index *ids)
{
    static const char *const expected[] = {"source", "target", "weight", "from", "to", NULL};
    const table t = read_csv(args->edges, dialect_of(args), expected);
    const bool from_to = !find_column(&t, "source") && find_column(&t, "from");
    const column *sources = require_column(&t, from_to ? "from" : "source");
    const column *targets = require_column(&t, from_to ? "to" : "target");
    const column *weights = find_column(&t, "weight");
    const double *weight = weights ? read_numbers(&t, weights, GAPS_ALLOWED) : NULL;
    for (size_t row = 0; row < t.rows; row++) {
        edge e = {end_of_edge(p, ids, sources, row), end_of_edge(p, ids, targets, row), 1};
        if (weight && *weights->cell[row])
            e.weight = weight[row];
        if (weight && !(e.weight >= 0))
            fail("%s: the weight \"%s\" is negative or not a number", place_of(weights, row),
                 weights->cell[row]);
        APPEND(p->edges, p->edge_count, e);
    }
}

/* ---- The whole ---- */

static uint8_t *read_pins(const table *t, const column *c)
{
    static const char *const yes[] = {"1", "1.0", "true", "t", "yes", "y", "x", NULL};
    static const char *const no[] = {"0", "0.0", "false", "f", "no", "n", NULL};
    uint8_t *pinned = NEW(uint8_t, t->rows);
    for (size_t row = 0; row < t->rows; row++) {
        const char *word = c->cell[row];
        pinned[row] = is_among(word, yes);
        if (!pinned[row] && !is_among(word, no) && !is_missing(word))
            fail("%s: \"%.60s\" in column \"%s\" is not 1, 0, true, false, yes or no",
                 place_of(c, row), word, c->name);
    }
    return pinned;
}

places read_places(const arguments *args)
{
    places p = {.from_map = is_map_file(args->input)};
    if (p.from_map)
        read_map(&p, args);
    else
        p.table = read_circles(args);
    p.count = p.table.rows;
    if (args->data)
        join_data(&p, args);
    if (!p.from_map)
        locate_rows(&p, args);

    p.id = args->id ? require_column(&p.table, args->id) : find_column(&p.table, "id");
    /* A map's own "id" need not be unique unless something refers to it. */
    if (!p.from_map || args->id || args->edges || args->write_edges) {
        const key_index ids = index_ids(&p);
        if (args->edges)
            read_edges(&p, args, &ids);
    }
    size_circles(&p, args);
    if (args->pin)
        p.pinned = read_pins(&p.table, require_column(&p.table, args->pin));
    if (args->group)
        p.group = categorise(require_column(&p.table, args->group), p.count).of;
    return p;
}
