#include "points.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char *const longitudes[] = {"lon", "lng", "long", "longitude", NULL};
static const char *const latitudes[] = {"lat", "latitude", NULL};

/* Spreadsheets often end with one, and it would pass for the largest circle. */
static void warn_of_total_row(const table *t)
{
    for (size_t k = 0; t->rows > 1 && k < t->width; k++) {
        const char *cell = t->columns[k].cell[t->rows - 1];
        if (same_name(cell, "total") || same_name(cell, "sum"))
            warn("%s: \"%s\" looks like a row of totals; --footer-rows 1 leaves it out",
                 place_of(&t->columns[k], t->rows - 1), cell);
    }
}

table read_points(const arguments *args)
{
    const table_options options = options_for_input(args);
    const table t = read_table(args->input, sheet_of_input(args), &options);
    warn_of_total_row(&t);
    return t;
}

bool has_coordinates(const table *t, const arguments *args)
{
    return args->x || find_column(t, "x") || find_any_column(t, longitudes);
}

static const char *after_word(const char *text, const char *word)
{
    const size_t length = strncasecmp(text, word, strlen(word)) == 0 ? strlen(word) : 0;
    return text + length + strspn(text + length, " ");
}

bool is_wkt(const char *text)
{
    text = after_word(text, "SRID=") > text && strchr(text, ';') ? strchr(text, ';') + 1 : text;
    const char *kind = after_word(text, "MULTI");
    const char *rest = after_word(after_word(kind, "POLYGON"), "POINT");
    return rest > kind && *after_word(after_word(rest, "Z"), "M") == '(';
}

const column *find_wkt(const table *t, const arguments *args)
{
    enum { SAMPLE = 20 };
    for (size_t k = 0; k < t->width && !has_coordinates(t, args); k++)
        for (size_t row = 0; row < t->rows && row < SAMPLE; row++)
            if (is_wkt(t->columns[k].cell[row]))
                return &t->columns[k];
    return NULL;
}

static const column *coordinate_column(const table *t, const char *given, const char *plain,
                                       const char *const *angular)
{
    if (given)
        return require_column(t, given);
    const column *found = find_column(t, plain);
    found = found ? found : find_any_column(t, angular);
    if (!found)
        fail("%s has no column \"%s\" or \"%s\"; name one with --%s" SEE_INSPECT
             ". Its columns are %s",
             t->name, plain, angular[0], plain, list_columns(t));
    return found;
}

static const column *x_of(const table *t, const arguments *args)
{
    return coordinate_column(t, args->x, "x", longitudes);
}
static const column *y_of(const table *t, const arguments *args)
{
    return coordinate_column(t, args->y, "y", latitudes);
}

const column *identity_of_rows(const table *t, const arguments *args)
{
    const column *id = args->id ? require_column(t, args->id) : find_column(t, "id");
    if (id)
        return id;
    if (!args->input || is_map_file(args->input) || !has_coordinates(t, args))
        fail("--time needs --id, to tell which features of %s are one region", t->name);
    const column *x = x_of(t, args), *y = y_of(t, args);
    column *both = NEW(column, 1);
    both->cell = NEW(const char *, t->rows);
    for (size_t row = 0; row < t->rows; row++)
        both->cell[row] = text_of("%s %s", x->cell[row], y->cell[row]);
    return both;
}

void find_plain_coordinates(places *p, const arguments *args)
{
    const column *x = x_of(&p->table, args), *y = y_of(&p->table, args);
    p->x = same_name(x->name, "x") ? x : NULL;
    p->y = same_name(y->name, "y") ? y : NULL;
}

static bool is_absent(const column *c, size_t row)
{
    const tpk_cell_kind kind = read_cell(c->cell[row], TPK_DECIMAL_POINT, c->source).kind;
    return kind == TPK_CELL_EMPTY || kind == TPK_CELL_MARKED;
}

/* A word such as "nan" beside a good coordinate is a fault, and not a gap. */
static void drop_unplaced(table *t, const column *x, const column *y)
{
    size_t *rows = NEW(size_t, t->rows), kept = 0;
    examples unplaced = {0};
    for (size_t row = 0; row < t->rows; row++)
        if (!*x->cell[row] || !*y->cell[row] || (is_absent(x, row) && is_absent(y, row)))
            add_example(&unplaced, name_of_row(t, row), 10);
        else
            rows[kept++] = row;
    if (!unplaced.count)
        return;
    if (!kept)
        fail("no row of %s has coordinates", t->name);
    warn("left out %zu row%s without coordinates: %s", unplaced.count, plural(unplaced.count),
         unplaced.text);
    *t = select_rows(t, rows, kept);
}

static void check_degrees(const column *c, size_t row, double degrees, double limit)
{
    if (fabs(degrees) > limit)
        fail("%s: %s in column \"%s\" is beyond %g degrees", place_of(c, row), c->cell[row],
             c->name, limit);
}

rings locate_rows(places *p, size_t read, const arguments *args)
{
    table *t = &p->table;
    drop_unplaced(t, x_of(t, args), y_of(t, args));
    const column *x = x_of(t, args), *y = y_of(t, args);
    const bool angular = is_among(x->name, longitudes);
    if (angular != is_among(y->name, latitudes))
        fail("%s: the columns \"%s\" and \"%s\" are not a pair; name two with --x and --y", t->name,
             x->name, y->name);
    remarks noted = {0};
    const double *east = read_numbers(t, x, NO_GAPS, &noted).value,
                 *north = read_numbers(t, y, NO_GAPS, &noted).value;
    warn_of_remarks(&noted);
    point *site = NEW(point, t->rows), *by_origin = NEW(point, read);
    for (size_t row = 0; row < t->rows; row++) {
        site[row] = (point){east[row], north[row]};
        check_degrees(x, row, east[row], angular ? 360 : HUGE_VAL);
        check_degrees(y, row, north[row], angular ? 90 : HUGE_VAL);
    }
    if (args->crs)
        p->crs = describe_crs(args->crs);
    if (angular && args->crs)
        project_points(site, t, p->crs);
    for (size_t row = 0; row < t->rows; row++)
        by_origin[origin_of(t, row)] = site[row];
    return (rings){.coordinates =
                       angular && !args->crs ? TPK_COORDINATES_LONLAT : TPK_COORDINATES_PLANAR,
                   .xy = by_origin,
                   .count = read};
}

rings rings_of_points(const table *t, rings sites, const members *all)
{
    const point *site = sites.xy;
    const bool are_degrees = sites.coordinates == TPK_COORDINATES_LONLAT;
    const rings points = {
        .coordinates = sites.coordinates, .xy = NEW(point, t->rows), .count = t->rows};
    for (size_t row = 0; row < t->rows; row++) {
        point *mean = &points.xy[row];
        *mean = site[origin_of(t, row)];
        double count = 1;
        for (size_t k = all->next[origin_of(t, row)]; k != NOT_FOUND; k = all->next[k]) {
            count++;
            const double east = site[k].x - mean->x;
            mean->x = are_degrees ? remainder(mean->x + remainder(east, 360) / count, 360)
                                  : mean->x + east / count;
            mean->y += (site[k].y - mean->y) / count;
        }
    }
    return points;
}
