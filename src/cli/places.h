/* Everything that the command knows about the circles. The readers fill it in, the layout adds
 * positions to its frames, and the writers read it. */
#ifndef CLI_PLACES_H
#define CLI_PLACES_H

#include "arguments.h"
#include "table/table.h"

typedef struct point {
    double x, y;
} point;

/* The regions' borders, projected. Each ring ends on its first point. */
typedef struct ring {
    size_t region, first, count;
} ring;

typedef struct outlines {
    point *points;
    ring *rings;
    size_t point_count, ring_count;
} outlines;

typedef struct edge {
    int32_t source, target;
    double weight;
} edge;

/* One column of sizes, and its layout. */
typedef struct frame {
    const char *name;
    double *value; /* NULL unless sized by value; NaN where missing */
    double *radius;
    point *position;
} frame;

/* From the magnitude of a value to a radius. */
typedef struct size_scale {
    int kind;
    double largest, smallest; /* of the magnitudes above 0 */
    double factor;
} size_scale;

typedef struct places {
    table table;
    size_t count;
    const column *id; /* NULL if circles go by their row's number */
    /* The input's own columns, if the output's x, y and r replace them. */
    const column *x, *y, *r;

    point *home;
    const char *crs; /* WKT, or NULL if unknown */
    bool from_map;
    double *area; /* of each region; NULL for points */
    outlines outlines;

    edge *edges;
    size_t edge_count;
    uint8_t *pinned;
    int32_t *group;

    frame *frames;
    size_t frame_count;
    size_scale scale;
} places;

/* Reads and checks all the input that the arguments name. */
places read_places(const arguments *args);

const char *id_of(const places *p, size_t circle);

#endif
