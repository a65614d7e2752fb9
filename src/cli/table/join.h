/* --data and --join: columns from a second table. */
#ifndef CLI_JOIN_H
#define CLI_JOIN_H

#include "table.h"

/* Adds the columns of `data` to `t`, and warns of keys that did not match. Where both have a
 * column of one name, the data's takes the name. */
void join_tables(table *t, const char *key, const table *data, const char *data_key);

#endif
