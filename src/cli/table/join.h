/* --data and --join: columns from another table. */
#ifndef CLI_JOIN_H
#define CLI_JOIN_H

#include "table.h"

typedef struct join_keys {
    const char *own, *data;
    bool exact; /* nothing but leading zeros may differ */
} join_keys;

/* All but the keys may be left zeroed. */
typedef struct join_request {
    join_keys keys;
    const column *size;                    /* of the data, by which losses are weighed */
    const double *area;                    /* of each region as it was read */
    text_list filtered_own, filtered_data; /* the keys that --where has taken away */
    bool needs_row;                        /* a region without one is left out */
    const table *given;                    /* the file of --matches */
    bool is_only_join;  /* so all of that file applies, whatever table it names */
    byte_list *written; /* gets the lines for --write-matches */
} join_request;

/* Adds the columns of `data` to `t`, and warns of keys that did not match. Where both have a
 * column of one name, the data's takes the name. */
void join_tables(table *t, const table *data, join_request request);

typedef struct key_columns {
    const column *own, *data;
} key_columns;

/* Neither is set if nothing matches. */
key_columns likeliest_keys(const table *own, const table *data);

/* A join that is under way. */
typedef struct join {
    join_request request;
    const table *own, *data;
    key_columns keys;
    size_t *row;       /* of the data, for each region; or NOT_FOUND */
    bool *is_filtered; /* of each region: --where has taken its row */
    bool *is_used;     /* of each row of the data */
    uint8_t *rule, *row_rule;
} join;

/* Beside the library's rules. */
enum { MATCH_BY_HAND = UINT8_MAX };

static inline bool is_match(uint8_t rule)
{
    return rule != TPK_MATCH_NONE && rule != TPK_MATCH_AMBIGUOUS && rule != TPK_MATCH_TOTAL;
}

/* ---- join_report.c ---- */

/* Fails if nothing has matched. Marks the rows whose size shows them to be totals. */
void report_join(const join *j);

/* ---- match_file.c ---- */

void apply_given_matches(join *j);
void list_matches(const join *j, byte_list *lines);

/* ---- join_keys.c ---- */

/* From KEY or KEY=KEY. A key is a column, or several that are joined by +. */
join_keys parse_join(const char *operand, bool exact);

const column *key_of_table(const table *t, const char *key);
bool has_key(const table *t, const char *key);

/* Digits are padded to the longest of their column, since spreadsheets drop leading zeros. */
const char **padded_codes(const column *c, size_t rows);

/* Several columns match as many, or one that holds their cells in a row. */
key_columns columns_of_join(const table *own, const table *data, join_keys keys);

/* If `data` lacks its key column and its headings are the keys of `own`, swaps its rows and
 * columns. */
void turn_if_regions_are_columns(const table *own, table *data, join_keys keys);

#endif
