#include "mosaic.h"

#include <string.h>

enum { REGION, ROW, COLUMN, X, Y, TILE_FIELDS }; /* of TPK_FIELD_TILES */

static column_list only_frame(column_list series, size_t k)
{
    return series.count > 1 && k < series.count ? (column_list){.count = 1, .item = series.item + k}
                                                : series;
}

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
    p->sizes = only_frame(p->sizes, k);
    p->colors = only_frame(p->colors, k);
    p->frames += k;
    p->frame_count = 1;
}

/* A given mosaic of one frame stays through a series. */
size_t layout_of(const places *p, size_t frame_number)
{
    return frame_number < tpk_map_layout_count(p->map) ? frame_number : 0;
}

double *count_tiles(const places *p)
{
    double *count = NULL;
    for (size_t k = 0, size = 0; k < p->frame_count; k++) {
        const double *tiles = field_of(p->map, TPK_FIELD_TILES, layout_of(p, k), &size);
        if (!size)
            return NULL;
        count = count ? count : NEW(double, p->frame_count * p->count);
        for (size_t at = 0; at < size; at += TILE_FIELDS)
            count[k * p->count + (size_t)tiles[at + REGION]]++;
    }
    return count;
}

static const column *same_column(const column *c, const places *before, const places *after)
{
    return c ? after->table.columns + (c - before->table.columns) : NULL;
}

places row_for_each_tile(const places *p)
{
    const size_t layouts = tpk_map_layout_count(p->map);
    size_t count = 0;
    for (size_t k = 0; k < layouts * p->count; k++)
        count += (size_t)p->tile_count[k];
    size_t *region = NEW(size_t, count), *frame_of = NEW(size_t, count);
    double *cells = NEW(double, 2 * count), *radius = NEW(double, count);
    point *centre = NEW(point, count);
    frame *frames = NEW(frame, layouts);
    for (size_t k = 0, t = 0, size = 0; k < layouts; k++) {
        const double *tiles = field_of(p->map, TPK_FIELD_TILES, k, &size);
        for (const double *tile = tiles; tile < tiles + size; tile += TILE_FIELDS, t++) {
            region[t] = (size_t)tile[REGION];
            frame_of[t] = k;
            cells[2 * t] = tile[ROW];
            cells[2 * t + 1] = tile[COLUMN];
            centre[t] = (point){tile[X], tile[Y]};
            radius[t] = p->frames[k].radius[region[t]];
        }
        frames[k] = (frame){p->frames[k].name, radius, centre};
    }
    places each = {.map = p->map,
                   .table = select_rows(&p->table, region, count),
                   .count = count,
                   .crs = p->crs,
                   .from_map = p->from_map,
                   .frames = frames,
                   .frame_count = layouts,
                   .frame_of = frame_of,
                   .cells = cells};
    each.id = same_column(p->id, p, &each);
    each.x = same_column(p->x, p, &each);
    each.y = same_column(p->y, p, &each);
    each.r = same_column(p->r, p, &each);
    return each;
}
