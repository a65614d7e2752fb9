/* A table whose rows are points. */
#ifndef CLI_POINTS_H
#define CLI_POINTS_H

#include "tables.h"

table read_points(const arguments *args);

bool has_coordinates(const table *t, const arguments *args);

/* Whether a text starts as well-known text of polygons or points does. */
bool is_wkt(const char *text);

/* The column of such texts in a table without coordinates, or NULL. */
const column *find_wkt(const table *t, const arguments *args);

/* For combine_tables(): the column of ids, or else the coordinates. */
const column *identity_of_rows(const table *t, const arguments *args);

/* Leaves out the rows without coordinates. Returns the place of each row that is left, by its
 * origin, and sets the CRS. `read` is the number of rows that were read. */
rings locate_rows(places *p, size_t read, const arguments *args);

/* Points that were merged stand at their mean. */
rings rings_of_points(const table *t, rings sites, const members *all);

/* Notes the columns x and y, which the output replaces. */
void find_plain_coordinates(places *p, const arguments *args);

#endif
