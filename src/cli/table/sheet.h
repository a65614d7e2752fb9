/* The cells of a CSV file or of a sheet of a workbook, before any table is found in them. */
#ifndef CLI_SHEET_H
#define CLI_SHEET_H

#include "table.h"

enum { MOST_COLUMNS = 16384 };

/* A row that holds something. */
typedef struct record {
    size_t first;      /* of its cells in the sheet */
    size_t line;       /* from 1 */
    const char *fault; /* why it is malformed, or NULL */
    uint32_t fields;   /* a line of CSV may end with empty ones */
    bool after_gap;
} record;

/* Merged cells. Lines count from 1 and columns from 0, and the last of each is included. */
typedef struct merge {
    size_t top, left, bottom, right;
} merge;

typedef struct sheet {
    source *from;
    record *record;
    size_t count;
    const char **text;
    bool *is_typed; /* the cell is a number, which its text gives with a point; NULL for CSV */
    size_t cell_count;
    merge *merges;
    size_t merge_count;
} sheet;

static inline const char *text_at(const sheet *s, size_t row, size_t k)
{
    return k < s->record[row].fields ? s->text[s->record[row].first + k] : "";
}

static inline bool is_typed_at(const sheet *s, size_t row, size_t k)
{
    return s->is_typed && k < s->record[row].fields && s->is_typed[s->record[row].first + k];
}

/* The cells up to the last that holds something. */
size_t reach_of(const sheet *s, size_t row);

/* How many of the first `width` cells hold something. */
size_t filled_in(const sheet *s, size_t row, size_t width);

size_t first_filled(const sheet *s, size_t row);

/* What the user says about a table. Zeroed, it leaves all to be detected. */
typedef struct table_options {
    const char *encoding; /* of CSV */
    tpk_decimal decimal;
    const char *missing;
    text_list expected; /* likely names of columns */
    size_t header_rows, footer_rows;
    bool knows_footer;
    bool may_lack_header; /* it has none, unless a row has an expected name */
} table_options;

/* Uses the sheet up. */
table find_table(sheet *s, const table_options *options);

#endif
