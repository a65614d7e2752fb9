/* --data and --join: columns from another table. */
#ifndef CLI_JOIN_H
#define CLI_JOIN_H

#include "table.h"

typedef struct join_keys {
    const char *own, *data;
    bool exact; /* nothing but leading zeros may differ */
} join_keys;

/* From KEY or KEY=KEY. */
join_keys parse_join(const char *operand, bool exact);

/* Adds the columns of `data` to `t`, and warns of keys that did not match. Where both have a
 * column of one name, the data's takes the name. */
void join_tables(table *t, const table *data, join_keys keys);

#endif
