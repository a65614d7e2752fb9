#include "mosaic.h"

#include <string.h>

enum { REGION, ROW, COLUMN, X, Y, TILE_FIELDS }; /* of TPK_FIELD_TILES */

void keep_one_frame(places *p, const char *name)
{
    size_t k = 0;
    while (k + 1 < p->frame_count && !(name && strcmp(p->frames[k].name, name) == 0))
        k++;
    for (column *c = p->table.columns; c < p->table.columns + p->table.width; c++)
        if (c->by_time) {
            const char *own_name = c->name;
            *c = c->by_time[k];
            c->name = own_name;
        }
    p->frames += k;
    p->frame_count = 1;
}

double *count_tiles(const places *p)
{
    size_t size = 0;
    const double *tiles = field_of(p->map, TPK_FIELD_TILES, 0, &size);
    double *count = size ? NEW(double, p->count) : NULL;
    for (size_t at = 0; at < size; at += TILE_FIELDS)
        count[(size_t)tiles[at + REGION]]++;
    return count;
}

static const column *same_column(const column *c, const places *before, const places *after)
{
    return c ? after->table.columns + (c - before->table.columns) : NULL;
}

places row_for_each_tile(const places *p)
{
    size_t size = 0;
    const double *tiles = field_of(p->map, TPK_FIELD_TILES, 0, &size);
    const size_t count = size / TILE_FIELDS;
    size_t *region = NEW(size_t, count);
    double *cells = NEW(double, 2 * count), *radius = NEW(double, count);
    point *centre = NEW(point, count);
    for (size_t t = 0; t < count; t++) {
        const double *tile = tiles + TILE_FIELDS * t;
        region[t] = (size_t)tile[REGION];
        cells[2 * t] = tile[ROW];
        cells[2 * t + 1] = tile[COLUMN];
        centre[t] = (point){tile[X], tile[Y]};
        radius[t] = p->frames->radius[region[t]];
    }
    places each = {.map = p->map,
                   .table = select_rows(&p->table, region, count),
                   .count = count,
                   .crs = p->crs,
                   .from_map = p->from_map,
                   .frames = NEW(frame, 1),
                   .frame_count = 1,
                   .cells = cells};
    *each.frames = (frame){p->frames->name, radius, centre};
    each.id = same_column(p->id, p, &each);
    each.x = same_column(p->x, p, &each);
    each.y = same_column(p->y, p, &each);
    each.r = same_column(p->r, p, &each);
    return each;
}
