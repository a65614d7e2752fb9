#include "group_outlines.h"

#include "shapes.h"

typedef struct collector {
    OGRGeometryH *outline;
    size_t *region;
    const char **frame_name;
    size_t count;
} collector;

static void add_group(collector *c, size_t region, const char *frame_name, shape outline)
{
    c->region = reserve(c->region, c->count + 1, sizeof *c->region);
    c->frame_name = reserve((void *)c->frame_name, c->count + 1, sizeof *c->frame_name);
    c->region[c->count] = region;
    c->frame_name[c->count] = frame_name;
    APPEND(c->outline, c->count, outline);
}

static void collect_layout(collector *c, const places *p, size_t layout)
{
    size_t size = 0;
    const double *field = field_of(p->map, TPK_FIELD_GROUP_OUTLINES, layout, &size);
    const rings all = listed_rings(field, size);
    const shape *outline = polygons_of(all, &size);
    for (size_t k = 0; k < all.count; k++)
        if (k == 0 || all.region[k] != all.region[k - 1])
            add_group(c, (size_t)all.region[k], p->frames[layout].name, *outline++);
}

group_outlines outline_groups(const places *p)
{
    const size_t layouts = tpk_map_layout_count(p->map);
    collector c = {.outline = reserve(NULL, 1, sizeof(OGRGeometryH))};
    for (size_t layout = 0; layout < layouts; layout++)
        collect_layout(&c, p, layout);
    table t = table_without_columns(p->table.name, c.count);
    column names = *p->group;
    names.by_time = NULL;
    APPEND(t.columns, t.width, select_cells(&names, 0, c.region, c.count));
    const column frames = {.name = unused_name(&t, "frame"),
                           .cell = c.frame_name,
                           .typed_by = TYPED_BY_GDAL,
                           .type = OFTString};
    if (layouts > 1)
        APPEND(t.columns, t.width, frames);
    return (group_outlines){.rows = {.map = p->map,
                                     .table = t,
                                     .count = c.count,
                                     .id = t.columns,
                                     .crs = p->crs,
                                     .frames = NEW(frame, 1),
                                     .frame_count = 1},
                            .outline = c.outline};
}
