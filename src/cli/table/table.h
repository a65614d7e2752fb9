/* Rows of text under named columns: a CSV file, or the attributes of a map. */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include "base.h"

/* The decimal marks that are possible, as bits. */
enum { DECIMAL_POINT = 1, DECIMAL_COMMA = 2, DECIMAL_EITHER = 3 };

/* Where some columns came from. */
typedef struct source {
    const char *name;
    const char *unit; /* "line" or "feature" */
    char delimiter;
    unsigned decimal; /* what is known without looking at the numbers */
} source;

typedef struct column {
    const char *name;
    const char **cell; /* never NULL; a map's null is NULL_CELL */
    const source *source;
    const size_t *line; /* of each cell in its source */
    bool typed;         /* a map gave it the OGR type and subtype below */
    int type, subtype;
} column;

typedef struct table {
    const char *name;
    size_t rows, width;
    column *columns;
} table;

extern const char NULL_CELL[];

/* Case, spaces and underscores do not count. */
bool same_name(const char *a, const char *b);

/* The column of that name, or NULL. An exact match wins; two that match equally are an error. */
const column *find_column(const table *t, const char *name);

/* The first of a list that ends with NULL. */
const column *find_any_column(const table *t, const char *const *names);

/* Fails with the list of columns if there is none. */
const column *require_column(const table *t, const char *name);
const char *list_columns(const table *t);

/* "file, line 7", for a message. */
const char *place_of(const column *c, size_t row);

/* A name that no column has: this one, or with "input_" before it. */
const char *unused_name(const table *t, const char *name);

#endif
