/* The command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "base.h"
#include "topopack.h"

typedef struct text_list {
    size_t count;
    const char **item;
} text_list;

/* The choices of flags, in the order in which their help lists them. */
enum { WEIGHTS_BINARY, WEIGHTS_BORDER, WEIGHTS_AREA };
enum { SCALE_SQRT, SCALE_LINEAR, SCALE_LOG };
enum { PALETTE_AUTO, PALETTE_SEQUENTIAL, PALETTE_CATEGORICAL };
enum { GEOMETRY_CIRCLES, GEOMETRY_POINTS };
enum { MARK_AUTO, MARK_POINT, MARK_COMMA };

typedef struct setting {
    tpk_option option;
    double value;
} setting;

/* What was not given is NULL, 0 or false; a number is NaN. */
typedef struct arguments {
    const char *input, *edges, *data, *join, *layer, *crs, *encoding;
    const char *id, *x, *y, *pin, *group, *label, *color;
    text_list values, radii, outputs;
    const char *report, *write_edges, *preset, *title;
    double fill, max_radius, snap, bounds[4];
    int weights, scale, palette, geometry, decimal;
    bool corners, no_labels, outlines, links, animate, quiet, help, version;
    setting *settings; /* the library's options */
    size_t setting_count;
} arguments;

/* `sim` is used to check the options, and is left with some of them set. */
arguments parse_arguments(int count, char **words, tpk_sim *sim);

/* The value that the command line gives an option, or NaN. */
double setting_of(const arguments *args, tpk_option option);

/* "--topology-weight" */
const char *flag_of(tpk_option option);

typedef enum flag_kind { SWITCH, TEXT, LIST, POSITIVE, NONNEGATIVE, CHOICE, RECTANGLE } flag_kind;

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
