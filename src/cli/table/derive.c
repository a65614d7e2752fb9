#include "derive.h"

#include <math.h>
#include <string.h>

#include "encoding.h"
#include "join.h"
#include "keys.h"

enum { PERCENT = 100, MOST_NAMED = 10, LONGEST_PREFIX = 1000 };

static const char *text_between(const char *start, const char *end)
{
    return text_of("%.*s", (int)(end - start), start);
}

static bool is_in_any(const table *tables, size_t count, const char *name)
{
    for (size_t k = 0; k < count; k++)
        if (column_among_tables(tables, count, k, name))
            return true;
    return false;
}

static _Noreturn void refuse_column(const table *tables, size_t count, const char *flag,
                                    const char *name)
{
    const char *all = "";
    for (const table *t = tables; t < tables + count; t++)
        all = text_of("%s; %s has %s", all, t->name, list_columns(t));
    fail("%s: there is no column \"%s\"%s", flag, name, all);
}

/* It has its cells from `from`, and so stands for the same lines in messages. */
static column text_column(const column *from, const char *name, size_t rows)
{
    return (column){
        .name = name, .cell = NEW(const char *, rows), .source = from->source, .line = from->line};
}

static void add_column(table *t, column c, const char *flag)
{
    if (find_column(t, c.name))
        fail("%s: %s has a column \"%s\" already; give the new one another name", flag, t->name,
             c.name);
    APPEND(t->columns, t->width, c);
}

/* ---- The start of a code ---- */

static column prefix_of(const table *t, const column *codes, const char *name, size_t characters)
{
    column prefix = text_column(codes, name, t->rows);
    prefix.is_string = true;
    const char **padded = padded_codes(codes, t->rows);
    for (size_t row = 0; row < t->rows; row++) {
        const char *end = padded[row];
        for (size_t k = 0; k < characters && *end; k++)
            next_character(&end);
        prefix.cell[row] = text_between(padded[row], end);
    }
    return prefix;
}

void add_prefix(table *tables, size_t count, const char *operand)
{
    const char *equals = strchr(operand, '='), *colon = strrchr(operand, ':');
    const double characters = colon ? number_in(colon + 1) : NAN;
    if (!equals || equals == operand || colon < equals || !(characters >= 1) ||
        characters > LONGEST_PREFIX || characters != floor(characters))
        fail_usage("--prefix needs NAME=COLUMN:N, as in state=fips:2, not \"%s\"", operand);
    const char *name = text_between(equals + 1, colon);
    if (!is_in_any(tables, count, name))
        refuse_column(tables, count, "--prefix", name);
    for (size_t k = 0; k < count; k++) {
        const column *codes = column_among_tables(tables, count, k, name);
        if (codes)
            add_column(
                &tables[k],
                prefix_of(&tables[k], codes, text_between(operand, equals), (size_t)characters),
                "--prefix");
    }
}

/* ---- New names ---- */

typedef struct renaming {
    text_list from, to;
} renaming;

/* An old name may hold commas, and so may the last new one. */
static renaming parse_renaming(const char *pairs)
{
    renaming r = {0};
    for (const char *equals; (equals = strchr(pairs, '='));) {
        const char *end = equals + strcspn(equals, strchr(equals + 1, '=') ? "," : "");
        APPEND(r.from.item, r.from.count, text_between(pairs, equals));
        APPEND(r.to.item, r.to.count, text_between(equals + 1, end));
        pairs = end + (*end != '\0');
    }
    return r;
}

static void rename_in(const table *t, column *c, renaming r, bool *is_found)
{
    const categories kinds = categorise(c, t->rows);
    const int32_t *kind = match_keys(r.from, &(column){.cell = kinds.name}, kinds.count, false).row;
    const char *for_empty = NULL;
    for (size_t k = 0; k < r.from.count; k++) {
        is_found[k] |= kind[k] >= 0 || !*r.from.item[k];
        for_empty = *r.from.item[k] ? for_empty : r.to.item[k];
        if (kind[k] >= 0)
            kinds.name[kind[k]] = r.to.item[k];
    }
    column renamed = text_column(c, c->name, t->rows);
    renamed.headings = c->headings;
    renamed.position = c->position;
    for (size_t row = 0; row < t->rows; row++)
        if (kinds.of[row] >= 0)
            renamed.cell[row] = kinds.name[kinds.of[row]];
        else
            renamed.cell[row] = for_empty ? for_empty : c->cell[row];
    *c = renamed;
}

void rename_cells(table *tables, size_t count, const char *operand)
{
    const char *first = strchr(operand, ':'), *colon = first;
    if (!first || !strchr(first, '='))
        fail_usage(
            "--rename needs COLUMN:OLD=NEW, as in party:D=Democrats,R=Republicans, not \"%s\"",
            operand);
    while (colon && !is_in_any(tables, count, text_between(operand, colon)))
        colon = strchr(colon + 1, ':');
    if (!colon)
        refuse_column(tables, count, "--rename", text_between(operand, first));
    const char *name = text_between(operand, colon);
    const renaming r = parse_renaming(colon + 1);
    bool *is_found = NEW(bool, r.from.count);
    for (size_t k = 0; k < count; k++) {
        const column *c = column_among_tables(tables, count, k, name);
        if (c)
            rename_in(&tables[k], (column *)c, r, is_found);
    }
    for (size_t k = 0; k < r.from.count; k++)
        if (!is_found[k])
            warn("--rename: the column \"%s\" has no \"%s\"", name, r.from.item[k]);
}

/* ---- One column over another ---- */

quotient parse_quotient(const table *tables, size_t count, const char *operand)
{
    const char *equals = strchr(operand, '='), *star = strrchr(operand, '*');
    const char *first = equals ? strchr(equals, '/') : NULL;
    const double factor = star && star > first ? number_in(star + 1) : NAN;
    if (!first || equals == operand || factor <= 0)
        fail_usage(
            "--divide needs NAME=A/B or NAME=A/B*N, as in rate=deaths/people*100000, not \"%s\"",
            operand);
    const char *end = isnan(factor) ? strchr(operand, '\0') : star;
    const char *lacking = text_between(equals + 1, first);
    for (const char *slash = first; slash && slash < end; slash = strchr(slash + 1, '/')) {
        const quotient q = {.name = text_between(operand, equals),
                            .dividend = text_between(equals + 1, slash),
                            .divisor = text_between(slash + 1, end),
                            .factor = isnan(factor) ? 1 : factor};
        if (!is_in_any(tables, count, q.dividend))
            continue;
        if (is_in_any(tables, count, q.divisor))
            return q;
        lacking = q.divisor;
    }
    refuse_column(tables, count, "--divide", lacking);
}

static column divided(const table *t, quotient q, size_t time, examples *by_zero, remarks *noted)
{
    const column *dividend = column_at(require_column(t, q.dividend), time),
                 *divisor = column_at(require_column(t, q.divisor), time);
    const numbers top = read_numbers(t, dividend, GAPS_ALLOWED, noted),
                  bottom = read_numbers(t, divisor, GAPS_ALLOWED, noted);
    double *number = NEW(double, t->rows);
    column c = text_column(dividend, q.name, t->rows);
    c.number = number;
    c.unit = bottom.unit ? NULL : top.unit;
    c.unit = !c.unit && q.factor == PERCENT ? "%" : c.unit;
    for (size_t row = 0; row < t->rows; row++) {
        number[row] = top.value[row] * q.factor / bottom.value[row];
        if (bottom.value[row] == 0 && !isnan(top.value[row]))
            add_example(by_zero, name_of_row(t, row), MOST_NAMED);
        number[row] = isfinite(number[row]) ? number[row] : NAN;
        c.cell[row] =
            isnan(number[row]) ? NULL_CELL : text_of("%s", exact_numeral(number[row]).text);
    }
    return c;
}

void add_quotient(table *t, quotient q, remarks *noted)
{
    examples by_zero = {0};
    column c = divided(t, q, 0, &by_zero, noted);
    if (require_column(t, q.dividend)->by_time || require_column(t, q.divisor)->by_time) {
        column *by_time = NEW(column, t->times.count);
        for (size_t time = 0; time < t->times.count; time++) {
            by_time[time] = time ? divided(t, q, time, &by_zero, noted) : c;
            by_time[time].name = t->times.item[time];
            by_time[time].description = q.name;
        }
        c.by_time = by_time;
    }
    if (by_zero.count)
        warn("--divide: \"%s\" is 0 for %s, so \"%s\" has no data there", q.divisor, by_zero.text,
             q.name);
    add_column(t, c, "--divide");
}
