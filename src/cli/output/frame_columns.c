#include "frame_columns.h"

static const double MANY_CELLS = 1e7;

/* A single column keeps its name. */
static void add_series(table *t, column_list series, const char *name, size_t frame_count)
{
    if (!series.count)
        return;
    column c = *series.item[0];
    if (series.count > 1) {
        c.name = name;
        c.typed_by = UNTYPED;
        c.by_time = NEW(column, frame_count);
        for (size_t k = 0; k < frame_count; k++) {
            c.by_time[k] = *series.item[k < series.count ? k : series.count - 1];
            c.by_time[k].typed_by = UNTYPED;
        }
    }
    if (!find_column(t, c.name))
        APPEND(t->columns, t->width, c);
}

places with_own_frame_alone(const places *p)
{
    places slim = *p;
    table *t = &slim.table;
    *t = table_without_columns(p->table.name, p->table.rows);
    t->origin = p->table.origin;
    t->times = p->table.times;
    column key = *ids_of(p);
    key.name = "id";
    APPEND(t->columns, t->width, key);
    add_series(t, p->sizes, "value", p->frame_count);
    add_series(t, p->colors, "color", p->frame_count);
    slim.id = t->columns;
    slim.x = slim.y = slim.r = NULL;
    return slim;
}

void warn_if_series_is_large(const places *p)
{
    const double cells = (double)p->count * (double)p->frame_count * (double)p->table.width;
    if (p->frame_count > 1 && p->table.width >= p->frame_count && cells > MANY_CELLS)
        warn("each line repeats the columns of all %zu frames, which makes %.0f million cells; "
             "--own-frame keeps the key and the line's own values alone",
             p->frame_count, cells / 1e6);
}
