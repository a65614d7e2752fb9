/* Rows by the text of a column. The library matches the keys. */
#ifndef CLI_KEYS_H
#define CLI_KEYS_H

#include "table.h"

/* The cells numbered by first appearance. An empty cell is -1. */
typedef struct categories {
    size_t count;
    int32_t *of;
    const char **name;
} categories;

categories categorise(const column *c, size_t rows);

/* Fails if a key occurs twice; `what` and `advice` go into the message. Empty keys may repeat. */
void require_distinct(const column *c, size_t rows, const char *what, const char *advice);
_Noreturn void refuse_duplicate(const column *c, size_t row, size_t first, const char *what,
                                const char *advice);

/* A map of so many regions without geometry, for the library's rules about tables. */
tpk_map *blank_map(size_t regions);

/* Fails unless a call on such a map has succeeded. */
void require_success(const tpk_map *map, tpk_status status);

/* For each key, as tpk_map_match_keys() gives them. */
typedef struct matches {
    int32_t *row;
    uint8_t *rule, *other_rule; /* the second only from explain_matches() */
} matches;

matches match_keys(text_list keys, const column *others, size_t rows, bool exact);
matches explain_matches(text_list keys, const column *others, size_t rows, bool exact);

/* Such as "Total" or "World". */
bool names_a_total(const char *key);

#endif
