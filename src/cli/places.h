/* What the command knows of the regions beside what it has told the library's map. The readers fill
 * it in, the layout adds positions to its frames, and the writers read it. */
#ifndef CLI_PLACES_H
#define CLI_PLACES_H

#include "arguments.h"
#include "rings.h"
#include "table/series.h"

typedef struct frame {
    const char *name;
    const double *radius;
    const point *position;
} frame;

typedef struct places {
    tpk_map *map;
    table table;
    size_t count;
    const column *id; /* NULL if circles go by their row's number */
    /* The input's own columns, if the output's x, y and r replace them. */
    const column *x, *y, *r;
    const char *crs; /* in any form that PROJ takes, or NULL if unknown */
    bool from_map;

    column_list sizes, colors; /* one of each, or one for each frame, or none */
    const column *group;       /* may be NULL */
    byte_list matches;         /* the text for --write-matches */

    frame *frames;
    size_t frame_count;
    const double *cells;      /* row and column of each tile, or NULL */
    const double *tile_count; /* of each region of a mosaic, frame after frame; or NULL */
    const size_t *frame_of;   /* of each row; NULL if every row is in every frame */
} places;

/* Reads and checks all the input that the arguments name, and gives it to the map. */
places read_places(const arguments *args, tpk_map *map);

static inline const char *id_of(const places *p, size_t circle)
{
    return p->id ? p->id->cell[circle] : text_of("%zu", origin_of(&p->table, circle));
}

static inline const column *ids_of(const places *p)
{
    return p->id ? p->id : row_numbers(&p->table);
}

/* A field of the map. `count` may be NULL. */
const double *field_of(tpk_map *map, tpk_field field, size_t layout, size_t *count);

#endif
