/* The command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "base.h"
#include "topopack_map.h"

/* The choices of flags, in the order in which their help lists them. */
enum { GEOMETRY_CIRCLES, GEOMETRY_POINTS, GEOMETRY_TILES };

/* What was not given is NULL, 0 or false; a number is NaN. */
typedef struct arguments {
    const char *input, *edges, *cut_edges, *base_map, *layout, *layout_join, *layer, *crs,
        *encoding, *missing;
    const char *id, *x, *y, *pin, *group, *time, *dissolve, *notes;
    text_list data, joins, sheets, conditions, prefixes, renamings, quotients;
    const char *matches, *write_matches, *label_edits;
    text_list values, radii, colors, labels, parts, outputs;
    const char *report, *write_edges, *write_groups, *preset, *frame;
    double header_rows, footer_rows, bounds[4];
    int geometry, decimal;
    bool adds_up, only_matched, has_own_frame_alone;
    bool colors_are_categories, exact_keys, keep_parts, no_labels, animate, inspect, quiet, help,
        version;
    bool *has_setting; /* by key */
    double *option;    /* by key; NaN if it was not given */
} arguments;

/* The settings and options go straight into the map. */
arguments parse_arguments(int count, char **words, tpk_map *map);

static inline bool asks_for_mosaic(const arguments *args)
{
    return args->has_setting[TPK_SETTING_PER_TILE] || args->has_setting[TPK_SETTING_TILES];
}

/* "--topology-weight" for "topology_weight". */
const char *flag_for(const char *name);

/* A text of the library's, with flags in place of its `names`. */
const char *with_flags(const char *text);

typedef enum flag_kind { SWITCH, TEXT, LIST, COUNT, CHOICE, RECTANGLE } flag_kind;

/* The command's own flags. The others come from the library's tables. */
typedef struct flag {
    const char *heading; /* of the section of the help that begins here, or NULL */
    const char *name;
    const char *operand; /* for a choice: its values, parted by | */
    flag_kind kind;
    size_t offset;
    const char *help;
} flag;

/* Ends with a flag that has no name. */
extern const flag flags[];

void print_help(void);

#endif
