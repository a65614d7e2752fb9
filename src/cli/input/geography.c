/* Degrees stay degrees, unless the user names a projection. */
#include "geography.h"

#include <math.h>
#include <string.h>

#include "gis.h"

const char WGS_84[] = "EPSG:4326";

void warn_of_bare_features(const geography *g, examples bare)
{
    if (!g->count)
        fail("%s has no polygons or points", g->path);
    if (bare.count)
        warn("left out %zu feature%s without geometry (a polygon or point): %s", bare.count,
             plural(bare.count), bare.text);
}

void warn_of_false_degrees(const geography *g)
{
    warn("the coordinates of %s cannot be longitude and latitude, and are taken as projected; "
         "--crs can name their CRS",
         g->path);
}

void release_geography(geography *g)
{
    if (g->owner)
        release(g->shapes.region);
    else
        release_rings(g->shapes);
    tpk_features_free(g->owner);
    g->owner = NULL;
    g->shapes = (rings){.coordinates = g->shapes.coordinates};
    clear_progress();
}

static void replace_shapes(geography *g, rings shapes)
{
    release_geography(g);
    g->shapes = shapes;
}

static double area_of_ring(const point *xy, size_t size)
{
    double twice = 0;
    for (size_t k = 1; k + 1 < size; k++)
        twice +=
            (xy[k].x - xy->x) * (xy[k + 1].y - xy->y) - (xy[k].y - xy->y) * (xy[k + 1].x - xy->x);
    return fabs(twice) / 2;
}

double *sizes_of(const geography *g)
{
    const rings all = g->shapes;
    double *size = NEW(double, g->count);
    const point *xy = all.xy;
    for (size_t k = 0; k < all.count; xy += all.size[k++])
        size[all.region[k]] += (all.hole[k] ? -1 : 1) * area_of_ring(xy, (size_t)all.size[k]);
    return size;
}

/* ---- Regions ---- */

/* The rings of each feature, which point into the geography. */
static rings *rings_by_feature(const geography *g)
{
    const rings all = g->shapes;
    rings *each = NEW(rings, g->count);
    point *xy = all.xy;
    for (size_t k = 0; k < all.count; xy += all.size[k++]) {
        rings *own = &each[all.region[k]];
        if (!own->count)
            *own = (rings){all.coordinates, xy, all.size + k, all.region + k, all.hole + k, 0, 0};
        own->count++;
        own->point_count += (size_t)all.size[k];
    }
    return each;
}

static void append_rings(rings *all, rings more, size_t region)
{
    const point *xy = more.xy;
    for (size_t k = 0; k < more.count; xy += more.size[k++])
        memcpy(add_ring(all, (size_t)more.size[k], region, more.hole[k]), xy,
               (size_t)more.size[k] * sizeof *xy);
}

static bool has_a_row_for_each_feature(const geography *g, const places *p)
{
    for (size_t row = 0; row < p->count; row++)
        if (origin_of(&p->table, row) != row)
            return false;
    return p->count == g->count;
}

static void gather_regions(geography *g, const members *all, const places *p)
{
    rings *feature = rings_by_feature(g), *parts = NULL;
    rings regions = {.coordinates = g->shapes.coordinates,
                     .xy = reserve(NULL, g->shapes.point_count, sizeof(point))};
    for (size_t row = 0; row < p->count; row++) {
        if (progress_is_due())
            show_progress("merging: %zu of %zu regions", row, p->count);
        size_t count = 0;
        for (size_t k = origin_of(&p->table, row); k != NOT_FOUND; k = all->next[k])
            APPEND(parts, count, feature[k]);
        if (count == 1)
            append_rings(&regions, parts[0], row);
        else
            add_union(&regions, parts, count, row, p->map);
    }
    release(feature);
    replace_shapes(g, regions);
}

static bool has_image(const point *xy, int32_t size)
{
    for (int32_t k = 0; k < size; k++)
        if (isnan(xy[k].x))
            return false;
    return true;
}

static void convert_regions(geography *g, const char *crs, const places *p)
{
    g->shapes = converted(p->map, g->shapes, g->crs, crs, false);
    const rings all = g->shapes;
    const point *xy = all.xy;
    for (size_t k = 0; k < all.count; xy += all.size[k++])
        if (!has_image(xy, all.size[k]))
            fail("%s, feature %zu: it lies outside the projection; choose another with --crs",
                 g->path, g->number[origin_of(&p->table, (size_t)all.region[k])]);
}

rings take_regions(geography *g, const members *all, const char *crs, places *p)
{
    if (g->named_crs)
        look_up_crs(g);
    const bool is_lonlat = g->shapes.coordinates == TPK_COORDINATES_LONLAT;
    const bool is_converted = g->crs && (crs || (is_lonlat && g->crs != WGS_84));
    if (!has_a_row_for_each_feature(g, p) || (is_converted && g->owner))
        gather_regions(g, all, p);
    if (crs || !is_lonlat)
        p->crs = crs ? describe_crs(crs) : g->crs;
    if (is_converted)
        convert_regions(g, crs ? p->crs : WGS_84, p);
    if (crs)
        g->shapes.coordinates = TPK_COORDINATES_PLANAR;
    return g->shapes;
}

/* ---- The base map ---- */

/* Without points, and without the polygons that lie outside the projection. */
static rings shown_polygons(rings all)
{
    rings shown = {.coordinates = all.coordinates};
    size_t polygons = 0;
    bool is_shown = false;
    const point *xy = all.xy;
    for (size_t k = 0; k < all.count; xy += all.size[k++]) {
        const bool is_whole = all.size[k] > 1 && has_image(xy, all.size[k]);
        is_shown = all.hole[k] ? is_shown : is_whole;
        if (!is_shown || !is_whole)
            continue;
        polygons += !all.hole[k];
        memcpy(add_ring(&shown, (size_t)all.size[k], polygons - 1, all.hole[k]), xy,
               (size_t)all.size[k] * sizeof *xy);
    }
    return shown;
}

rings take_base_map(geography *g, const places *p)
{
    if (g->named_crs)
        look_up_crs(g);
    if (!g->crs != !p->crs)
        warn("only one of the input and %s has a CRS, so they may not line up; --crs names the "
             "input's",
             g->path);
    replace_shapes(g, shown_polygons(g->shapes));
    const bool stays_in_degrees =
        g->shapes.coordinates == TPK_COORDINATES_LONLAT && tpk_map_projection(p->map);
    const char *target = stays_in_degrees ? WGS_84 : p->crs;
    if (g->crs && target && g->crs != target)
        g->shapes = shown_polygons(converted(p->map, g->shapes, g->crs, target, true));
    g->shapes.coordinates = stays_in_degrees ? TPK_COORDINATES_LONLAT : TPK_COORDINATES_PLANAR;
    if (!g->shapes.count)
        fail("%s has no polygons to draw behind the circles", g->path);
    return g->shapes;
}
