/* Giving the map the columns that size, colour and name its regions. */
#ifndef CLI_COLUMNS_H
#define CLI_COLUMNS_H

#include "table/merge.h"
#include "topopack_map.h"

typedef struct column_roles {
    column_list values, radii, colors, labels, parts;
    const column *id, *group, *notes; /* may be NULL */
    bool may_be_categories; /* the user asked for them, so the colours need not be numbers */
    bool has_size_title, has_color_title;
} column_roles;

void give_columns(tpk_map *map, const table *t, const column_roles *roles, remarks *noted);

/* The columns of numbers, which may match a layout's rows or tell a map's levels apart. */
void give_keys(tpk_map *map, const table *t);

#endif
