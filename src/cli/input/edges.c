#include "edges.h"

#include <string.h>

#include "table/keys.h"

static const char ADVICE[] =
    "; if each has several rows, --time COLUMN makes frames of them, --where "
    "COLUMN=VALUE picks one and --dissolve COLUMN adds them up";

typedef struct finder {
    const places *places;
    const column *ids;
    categories read_ids; /* of all the rows that were read; none if no row has gone */
    size_t *circle_of;   /* each of those, or NOT_FOUND */
} finder;

static void index_read_rows(finder *f, const table *read, const members *all)
{
    const places *p = f->places;
    const column *ids = p->id ? find_column(read, p->id->name) : row_numbers(read);
    if (!ids)
        return;
    const categories kinds = categorise(ids, read->rows);
    f->read_ids = kinds;
    f->circle_of = NEW(size_t, kinds.count);
    for (size_t k = 0; k < kinds.count; k++)
        f->circle_of[k] = NOT_FOUND;
    for (size_t circle = 0; circle < p->count; circle++)
        for (size_t k = origin_of(&p->table, circle); k != NOT_FOUND; k = all->next[k])
            if (kinds.of[k] >= 0)
                f->circle_of[kinds.of[k]] = circle;
}

/* The circle of each id, or NOT_FOUND if its row has gone. `is_known` gets whether it has a row. A
 * loose spelling counts last. */
static size_t *find_ends(const finder *f, text_list ids, bool *is_known, bool exact)
{
    size_t *circle = NEW(size_t, ids.count);
    const char **rest = memcpy((void *)NEW(const char *, ids.count), (const void *)ids.item,
                               ids.count * sizeof *rest);
    const column read = {.cell = f->read_ids.name};
    for (int pass = 0; pass < (exact ? 2 : 3); pass++) {
        const bool is_as_read = pass == 1;
        if (is_as_read && !f->circle_of)
            continue;
        const int32_t *row = match_keys((text_list){ids.count, rest}, is_as_read ? &read : f->ids,
                                        is_as_read ? f->read_ids.count : f->places->count, pass < 2)
                                 .row;
        size_t left = 0;
        for (size_t k = 0; k < ids.count; k++) {
            if (row[k] >= 0) {
                circle[k] = is_as_read ? f->circle_of[row[k]] : (size_t)row[k];
                is_known[k] = true;
                rest[k] = NULL;
            }
            left += !is_known[k];
        }
        if (!left)
            break;
    }
    return circle;
}

static const size_t *require_ends(const finder *f, const column *c, size_t rows)
{
    bool *is_known = NEW(bool, rows);
    const size_t *circle = find_ends(f, (text_list){rows, c->cell}, is_known, false);
    for (size_t row = 0; row < rows; row++)
        if (!is_known[row])
            fail("%s: unknown id \"%.*s\"%s", place_of(c, row), bytes_within(c->cell[row], 60),
                 c->cell[row],
                 f->places->id
                     ? ""
                     : "; the circles go by their row's number from 0 unless --id names a column");
    return circle;
}

/* A list without a header must begin with two ids, or else its header may be what is wrong. */
static table read_edge_table(const finder *f, const char *path, const arguments *args)
{
    static const char *names[] = {"source", "target", "weight", "from", "to"};
    enum { MOST_FIELDS = 3 };
    table_options options = options_for_any(args);
    options.expected = (text_list){LENGTH_OF(names), names};
    options.may_lack_header = true;
    const table t = read_table(
        path, args->sheets.count ? args->sheets.item[args->sheets.count - 1] : NULL, &options);
    if (t.columns->source->header_rows)
        return t;
    examples first = {.text = "none"};
    for (size_t k = 0; k < t.width && t.rows; k++)
        add_example(&first, t.columns[k].cell[0], MOST_FIELDS);
    bool begins_with_id = false;
    find_ends(f, (text_list){t.rows > 0, t.columns->cell}, &begins_with_id, true);
    if (t.width < 2 || t.width > MOST_FIELDS || !begins_with_id)
        fail("%s has no column \"source\", and does not begin with two ids; its first row is %s",
             t.name, first.text);
    for (size_t k = 0; k < t.width; k++)
        t.columns[k].name = names[k];
    return t;
}

typedef struct edge_list {
    const int32_t *pairs;
    const double *weight;
    size_t count;
} edge_list;

static edge_list read_edge_list(const finder *f, const char *path, const arguments *args)
{
    const table t = read_edge_table(f, path, args);
    const bool from_to = !find_column(&t, "source") && find_column(&t, "from");
    const column *sources = require_column(&t, from_to ? "from" : "source");
    const column *targets = require_column(&t, from_to ? "to" : "target");
    const column *weights = find_column(&t, "weight");
    const double *given = weights ? read_numbers(&t, weights, GAPS_ALLOWED, NULL).value : NULL;
    int32_t *pairs = NEW(int32_t, 2 * t.rows);
    double *weight = NEW(double, t.rows);
    const size_t *from = require_ends(f, sources, t.rows), *to = require_ends(f, targets, t.rows);
    size_t count = 0;
    for (size_t row = 0; row < t.rows; row++) {
        const size_t a = from[row], b = to[row];
        weight[count] = given && *weights->cell[row] ? given[row] : 1;
        if (given && !(weight[count] >= 0))
            fail("%s: the weight \"%s\" is negative or not a number", place_of(weights, row),
                 weights->cell[row]);
        pairs[2 * count] = (int32_t)a;
        pairs[2 * count + 1] = (int32_t)b;
        count += a != NOT_FOUND && b != NOT_FOUND;
    }
    return (edge_list){pairs, weight, count};
}

void read_edges(const places *p, const table *read, const members *all, const arguments *args)
{
    if (p->id)
        require_distinct(p->id, p->count, "id", ADVICE);
    if (!args->edges && !args->cut_edges)
        return;
    finder f = {.places = p, .ids = ids_of(p)};
    if (read->rows != p->count)
        index_read_rows(&f, read, all);
    if (args->edges) {
        const edge_list added = read_edge_list(&f, args->edges, args);
        check_map(p->map, tpk_map_set_extra_edges(p->map, added.pairs, added.weight, added.count));
    }
    if (args->cut_edges) {
        const edge_list cut = read_edge_list(&f, args->cut_edges, args);
        check_map(p->map, tpk_map_set_cut_edges(p->map, cut.pairs, cut.count));
    }
}
