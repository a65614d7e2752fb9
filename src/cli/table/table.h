/* Rows of text under named columns: a CSV file, a sheet of a workbook, or the attributes of a map.
 */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include "base.h"
#include "topopack_map.h"

#define SEE_INSPECT "; --inspect shows what was read"

/* Where some columns came from. */
typedef struct source {
    const char *name, *sheet; /* the second may be NULL */
    const char *unit;         /* "line", "row", "column" or "feature" */
    char delimiter;           /* 0 for a workbook */
    tpk_decimal decimal;      /* 0 unless it is known without looking at the numbers */
    const char *missing;      /* the user's own marks for no data, or NULL */
    size_t header_line, header_rows;
    bool has_uncalculated;
} source;

typedef enum type_origin { UNTYPED, TYPED_BY_GDAL, TYPED_BY_JSON } type_origin;

typedef struct column {
    const char *name;
    text_list headings; /* one from each row of its header that has any */
    size_t position;    /* in its file, from 1; 0 for a map's column */
    const char **cell;  /* never NULL; a map's null is NULL_CELL */
    const source *source;
    const size_t *line;   /* of each cell in its source */
    const bool *is_typed; /* a workbook holds the cell as a number; may be NULL */
    const double *number; /* NULL unless the source had numbers alone. NaN for null */
    type_origin typed_by;
    int type, subtype;              /* OGR's, or a tpk_column_kind */
    bool is_string;                 /* that type is text, whatever the cells look like */
    bool lost_cells;                /* --dissolve emptied some, whose rows disagreed */
    const char *description, *unit; /* may be NULL */
    /* With --time, the column at each time if it varies. Its own cells are the first filled ones.
     */
    struct column *by_time;
} column;

typedef struct table {
    const char *name;
    size_t rows, width;
    column *columns;
    const size_t *origin; /* of each row, its number from 0 as it was read; NULL if the same */
    text_list times;
} table;

/* Its `columns` are not NULL, so that a loop may compute their end. */
static inline table table_without_columns(const char *name, size_t rows)
{
    return (table){.name = name, .rows = rows, .columns = reserve(NULL, 1, sizeof(column))};
}

static inline size_t origin_of(const table *t, size_t row)
{
    return t->origin ? t->origin[row] : row;
}
static inline const column *column_at(const column *c, size_t time)
{
    return c->by_time ? &c->by_time[time] : c;
}

/* These rows, in this order. A row that is NOT_FOUND is empty. */
column select_cells(const column *c, size_t times, const size_t *rows, size_t count);
table select_rows(const table *t, const size_t *rows, size_t count);

/* Of the rows as they were read, from 0. */
const column *row_numbers(const table *t);

extern const char NULL_CELL[];

/* A formula whose result the workbook does not hold. It is an error once its column is used. */
extern const char UNCALCULATED_CELL[];
void refuse_uncalculated(const table *t, const column *c);

bool is_blank(const table *t, const column *c);

/* "file, line 7" or "file, cell B7", for a message. A position of 0 is none. */
const char *place_in(const source *from, size_t line, size_t position);
const char *place_of(const column *c, size_t row);

/* What to call a row in a warning: its name or id, or else its place. */
const char *name_of_row(const table *t, size_t row);

/* A name that no column has: this one, or with "input_" before it. */
const char *unused_name(const table *t, const char *name);

/* ---- column_lookup.c ---- */

/* Case, spaces and underscores do not count. */
bool same_name(const char *a, const char *b);

/* The same for a list that ends with NULL. */
bool is_among(const char *name, const char *const *names);

/* The column of that name, or NULL. An exact match wins; two that match equally are an error. */
const column *find_column(const table *t, const char *name);

/* The first of a list that ends with NULL. */
const column *find_any_column(const table *t, const char *const *names);

/* For a name that the user typed, which may also be a position, or some of a column's headings. */
const column *find_named_column(const table *t, const char *name);

/* The same in the k-th of some tables, where a position means the last of them. */
const column *column_among_tables(const table *tables, size_t count, size_t k, const char *name);

/* All its headings, on one line. */
const char *full_name_of(const column *c);

/* 3 for "#3", and 0 for a name. */
size_t position_in(const char *name);

/* The same as find_named_column(), but it fails with the list of columns if there is none. */
const column *require_column(const table *t, const char *name);
const char *list_columns(const table *t);

#endif
