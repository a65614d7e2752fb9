/* TopoJSON with one object, `regions`. Each straight stretch of a border between tiles is one arc,
 * which both regions use. The shapes are put within a degree of 0, 0, where every projection of
 * the tools that take this format leaves them as they are. Outer rings wind clockwise, as d3 needs.
 */
#include "base/order.h"
#include "exports.h"

static const double SPAN = 2;           /* in degrees */
static const double SYMBOL_STEPS = 1e7; /* across the map */

static const char *const RESERVED[] = {"id", "x", "y", "r", "row", "column", "cells", "grid", NULL};

typedef struct topology {
    const tpk_export *layout;
    tpk_text *out;
    tpk_outlines rings; /* in whole steps */
    vec2 step;
    /* Of the side that starts at each point: its arc, or for one that runs backwards ~ of that. */
    int32_t *arc;
} topology;

static tpk_outlines outline_symbols(const tpk_scene *scene)
{
    vec2 corner[TPK_MOST_CORNERS];
    const size_t corners = tpk_corners_of(scene->symbol, corner);
    tpk_outlines all = {.points = TPK_NEW(scene->arena, vec2, (corners + 1) * scene->count),
                        .rings = TPK_NEW(scene->arena, tpk_ring, scene->count)};
    for (size_t i = 0; i < scene->count && !scene->arena->failed; i++) {
        if (scene->keyframes->radius[i] == 0)
            continue;
        all.rings[all.ring_count++] =
            (tpk_ring){.region = i, .first = all.point_count, .count = corners + 1};
        for (size_t k = 0; k <= corners; k++)
            all.points[all.point_count++] =
                add(scene->keyframes->position[i],
                    scale(corner[k % corners], scene->keyframes->radius[i]));
    }
    return all;
}

/* Turns the rings clockwise on the page, and into whole steps. Returns their extent. */
static vec2 quantise(topology *t)
{
    const tpk_scene *scene = t->layout->scene;
    const tpk_outlines *o = &t->rings;
    const box bounds =
        o->point_count ? bounding_box(o->points, NULL, o->point_count) : (box){.high = {1, 1}};
    const double fine = longer_side(bounds) / SYMBOL_STEPS;
    t->step = scene->tiles.shape ? scale(tpk_lattice_step(scene->tiles.shape), scene->tiles.radius)
                                 : (vec2){fine, fine};
    for (size_t k = 0; k < o->point_count; k++) {
        const vec2 p = o->points[k];
        const double up = scene->style->flip_y ? bounds.high.y - p.y : p.y - bounds.low.y;
        o->points[k] = (vec2){round((p.x - bounds.low.x) / t->step.x), round(up / t->step.y)};
    }
    for (size_t r = 0; r < o->ring_count && !scene->style->flip_y; r++) {
        vec2 *point = o->points + o->rings[r].first;
        for (size_t k = 0; 2 * k < o->rings[r].count; k++) {
            const vec2 swapped = point[k];
            point[k] = point[o->rings[r].count - 1 - k];
            point[o->rings[r].count - 1 - k] = swapped;
        }
    }
    return box_size(bounds);
}

static void put_arc(const topology *t, size_t number, const vec2 *point, size_t count)
{
    tpk_put(t->out, "%s\n[", number ? "," : "");
    for (size_t k = 0; k < count; k++) {
        const vec2 move = k ? subtract(point[k], point[k - 1]) : point[0];
        tpk_put(t->out, "%s[%.*f,%.*f]", k ? "," : "", 0, move.x, 0, move.y);
    }
    tpk_put(t->out, "]");
}

/* Two sides with the same middle are one. */
static void put_shared_arcs(const topology *t)
{
    const tpk_outlines *o = &t->rings;
    tpk_site *side = TPK_NEW(t->layout->scene->arena, tpk_site, o->point_count);
    size_t count = 0, arcs = 0;
    for (size_t r = 0; side && r < o->ring_count; r++)
        for (size_t k = o->rings[r].first; k + 1 < o->rings[r].first + o->rings[r].count; k++)
            side[count++] = site_at(add(o->points[k], o->points[k + 1]), k);
    tpk_sort(side, count, 0);
    for (size_t k = 0; k < count; k++) {
        const bool is_twin = k > 0 && same_point(site_point(side[k]), site_point(side[k - 1]));
        t->arc[side[k].index] = is_twin ? -(int32_t)arcs : (int32_t)arcs;
        if (!is_twin)
            put_arc(t, arcs++, o->points + side[k].index, 2);
    }
}

static void put_ring(const topology *t, size_t ring)
{
    const tpk_ring *r = &t->rings.rings[ring];
    if (!t->layout->scene->tiles.shape) {
        tpk_put(t->out, "[%zu]", ring);
        return;
    }
    for (size_t k = 0; k + 1 < r->count; k++)
        tpk_put(t->out, "%s%d", k ? "," : "[", (int)t->arc[r->first + k]);
    tpk_put(t->out, "]");
}

static void put_polygons(const topology *t, size_t first, size_t end)
{
    size_t parts = 0;
    for (size_t r = first; r < end; r++)
        parts += !t->rings.rings[r].is_hole;
    if (!parts) {
        tpk_put(t->out, "\"type\":null");
        return;
    }
    tpk_put(t->out, "\"type\":\"%sPolygon\",\"arcs\":%s", parts > 1 ? "Multi" : "",
            parts > 1 ? "[[" : "[");
    for (size_t r = first; r < end; r++) {
        if (r > first)
            tpk_put(t->out, "%s", t->rings.rings[r].is_hole ? "," : "],[");
        put_ring(t, r);
    }
    tpk_put(t->out, "%s", parts > 1 ? "]]" : "]");
}

/* What it takes to read the layout back. */
static void put_place(const topology *t, size_t region)
{
    const tpk_scene *scene = t->layout->scene;
    if (!scene->tiles.shape) {
        const vec2 centre = t->layout->position[region];
        const double numbers[] = {centre.x, centre.y, scene->keyframes->radius[region]};
        for (size_t k = 0; k < TPK_LENGTH_OF(numbers); k++) {
            tpk_put(t->out, ",\"%c\":", "xyr"[k]);
            tpk_put_json_number(t->out, numbers[k]);
        }
        return;
    }
    tpk_put(t->out, ",\"grid\":\"%s\",\"cells\":\"", tpk_grid_name(scene->tiles.shape));
    for (size_t k = scene->tiles.first[region]; k < scene->tiles.first[region + 1]; k++)
        tpk_put(t->out, "%s%d,%d", k > scene->tiles.first[region] ? " " : "",
                (int)t->layout->cell[k].row, (int)t->layout->cell[k].column);
    tpk_put(t->out, "\"");
}

static void put_regions(const topology *t)
{
    const tpk_scene *scene = t->layout->scene;
    const tpk_columns properties =
        tpk_distinct_properties(t->layout->properties, RESERVED, scene->arena);
    for (size_t i = 0, end = 0; i < scene->count; i++) {
        const size_t first = end;
        while (end < t->rings.ring_count && t->rings.rings[end].region == i)
            end++;
        const char *key = t->layout->keys.text[i];
        tpk_put(t->out, "%s\n{", i ? "," : "");
        put_polygons(t, first, end);
        tpk_put(t->out, ",\"id\":");
        tpk_put_json_text(t->out, key);
        tpk_put(t->out, ",\"properties\":{\"id\":");
        tpk_put_json_text(t->out, key);
        tpk_put_properties(t->out, properties, i);
        put_place(t, i);
        tpk_put(t->out, "}}");
    }
}

static void put_pair(tpk_text *out, const char *name, vec2 pair)
{
    tpk_put(out, "\"%s\":[", name);
    tpk_put_json_number(out, pair.x);
    tpk_put(out, ",");
    tpk_put_json_number(out, pair.y);
    tpk_put(out, "]");
}

void tpk_put_topojson(tpk_text *out, const tpk_export *layout)
{
    const tpk_scene *scene = layout->scene;
    topology t = {.layout = layout, .out = out};
    t.rings =
        scene->tiles.shape ? tpk_territories_of_regions(scene).outlines : outline_symbols(scene);
    t.arc = TPK_NEW(scene->arena, int32_t, t.rings.point_count);
    if (scene->arena->failed)
        return;
    const vec2 size = quantise(&t);
    const double degrees = SPAN / greater(size.x, size.y);
    tpk_put(out, "{\"type\":\"Topology\",\"transform\":{");
    put_pair(out, "scale", scale(t.step, degrees));
    tpk_put(out, ",");
    put_pair(out, "translate", scale(size, -degrees / 2));
    tpk_put(out, "},\"arcs\":[");
    if (scene->tiles.shape)
        put_shared_arcs(&t);
    for (size_t r = 0; r < t.rings.ring_count && !scene->tiles.shape; r++)
        put_arc(&t, r, t.rings.points + t.rings.rings[r].first, t.rings.rings[r].count);
    tpk_put(out, "\n],\"objects\":{\"regions\":{\"type\":\"GeometryCollection\",\"geometries\":[");
    put_regions(&t);
    tpk_put(out, "\n]}}}\n");
}
