/* The library writes the CSV. This gives it the input's columns, in their order. */
#include "writers.h"

static int32_t write_piece(void *out, const char *bytes, size_t size)
{
    (void)fwrite(bytes, 1, size, out);
    return 0;
}

void write_layout_csv(FILE *out, const places *p)
{
    const table *t = &p->table;
    bool has_id = false;
    for (size_t k = 0; k < t->width; k++)
        has_id |= same_name(t->columns[k].name, "id");
    const size_t added = !has_id && (p->id || p->from_map || p->tile_count),
                 width = added + t->width;
    const char **names = NEW(const char *, width), **frames = NEW(const char *, p->frame_count);
    const char *const **cells = NEW(const char *const *, width * p->frame_count);
    for (size_t k = 0; k < width; k++) {
        const column *c = k < added ? ids_of(p) : &t->columns[k - added];
        names[k] = k < added || (c == p->id && same_name(c->name, "id")) ? "id" : c->name;
        /* The layout's own x, y and r replace those that they came from. */
        for (size_t f = 0; f < p->frame_count && c != p->x && c != p->y && c != p->r; f++)
            cells[k * p->frame_count + f] = k < added ? c->cell : column_at(c, f)->cell;
    }
    for (size_t f = 0; f < p->frame_count; f++)
        frames[f] = p->frames[f].name;
    check_map(p->map, tpk_map_stream_layout(p->map, names, cells, width, frames, p->frame_count,
                                            write_piece, out));
}

void write_edges_csv(FILE *out, const places *p)
{
    const char *text = NULL;
    check_map(p->map, tpk_map_write_edges(p->map, ids_of(p)->cell, &text));
    fputs(text, out);
}
