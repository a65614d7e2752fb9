/* --layout and --label-edits: reading the files and giving them to the map. */
#ifndef CLI_LAYOUTS_H
#define CLI_LAYOUTS_H

#include "places.h"
#include "table/join.h"

/* In UTF-8, and in a format that the library reads. */
typedef struct saved_layout {
    const char *name, *text;
} saved_layout;

saved_layout read_layout(const arguments *args);

/* The layout's own regions, for want of a map, and where they stand. */
table regions_of_layout(saved_layout layout, rings *sites);

/* For joining a table of values to those: the keys of --layout-join, or else the likeliest. */
join_keys keys_for_layout(const table *values, const table *regions, const arguments *args);

/* To a map whose regions are some of the layout's own, and that has no columns yet. */
void give_own_layout(const places *p, saved_layout layout, const table *regions);

/* To a map that has its attributes. */
void give_layout(const places *p, saved_layout layout);

void give_label_edits(const char *path, tpk_map *map);

#endif
