/* --edges and --cut-edges: neighbours by id. */
#ifndef CLI_EDGES_H
#define CLI_EDGES_H

#include "tables.h"

/* Checks that the ids are unique, and gives the map the edges if there are files of them. `read`
 * is the input as it was read: an edge to a row that was left out is left out too. */
void read_edges(const places *p, const table *read, const members *all, const arguments *args);

#endif
