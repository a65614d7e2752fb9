#include "shapes.h"

#include <math.h>

static OGRwkbGeometryType type_of(OGRGeometryH g) { return wkbFlatten(OGR_G_GetGeometryType(g)); }
static int parts_of(OGRGeometryH g) { return OGR_G_GetGeometryCount(g); }
static OGRGeometryH part(OGRGeometryH g, int k) { return OGR_G_GetGeometryRef(g, k); }

/* Copies what has this type, however deeply it is nested. */
static void collect(OGRGeometryH from, OGRwkbGeometryType type, shape into)
{
    if (!from || OGR_G_IsEmpty(from))
        return;
    if (type_of(from) == type)
        OGR_G_AddGeometry(into, from);
    else if (OGR_GT_IsSubClassOf(type_of(from), wkbGeometryCollection))
        for (int k = 0; k < parts_of(from); k++)
            collect(part(from, k), type, into);
}

static shape gathered(OGRGeometryH from, OGRwkbGeometryType type)
{
    shape s = OGR_G_CreateGeometry(OGR_GT_GetCollection(type));
    collect(from, type, s);
    if (parts_of(s))
        return s;
    OGR_G_DestroyGeometry(s);
    return NULL;
}

shape shape_of(OGRGeometryH geometry)
{
    OGRGeometryH straight = OGR_G_GetLinearGeometry(geometry, 0, NULL);
    OGR_G_DestroyGeometry(geometry);
    if (!straight)
        return NULL;
    OGR_G_FlattenTo2D(straight);
    OGR_G_CloseRings(straight);
    shape s = gathered(straight, wkbPolygon);
    s = s ? s : gathered(straight, wkbPoint);
    OGR_G_DestroyGeometry(straight);
    return s;
}

static bool is_polygonal(shape s) { return type_of(s) == wkbMultiPolygon; }

static bool is_leaf(OGRGeometryH g)
{
    return type_of(g) == wkbPoint || type_of(g) == wkbLineString;
}

bool has_finite_coordinates(shape s)
{
    bool finite = true;
    for (int k = 0; is_leaf(s) && k < OGR_G_GetPointCount(s); k++)
        finite &= isfinite(OGR_G_GetX(s, k)) && isfinite(OGR_G_GetY(s, k));
    for (int k = 0; k < parts_of(s); k++)
        finite &= has_finite_coordinates(part(s, k));
    return finite;
}

/* GEOS unites valid polygons only. Those that collapse to nothing are left as they are. */
static shape repaired(shape s)
{
    OGRGeometryH valid = is_polygonal(s) && !OGR_G_IsValid(s) ? OGR_G_MakeValid(s) : NULL;
    shape polygons = valid ? gathered(valid, wkbPolygon) : NULL;
    OGR_G_DestroyGeometry(valid);
    OGR_G_DestroyGeometry(polygons ? s : NULL);
    return polygons ? polygons : s;
}

static shape mean_of_points(shape points)
{
    OGRGeometryH mean = OGR_G_CreateGeometry(wkbPoint);
    shape s = OGR_G_Centroid(points, mean) == OGRERR_NONE ? gathered(mean, wkbPoint) : NULL;
    OGR_G_DestroyGeometry(mean);
    return s;
}

/* One shape without the borders between these; for points, their mean. */
static shape united(shape *parts, size_t count)
{
    OGRGeometryH all = OGR_G_CreateGeometry(wkbGeometryCollection);
    for (size_t k = 0; k < count; k++)
        OGR_G_AddGeometryDirectly(all, repaired(parts[k]));
    shape apart = shape_of(all);
    OGRGeometryH joined = is_polygonal(apart) ? OGR_G_UnionCascaded(apart) : NULL;
    shape whole = is_polygonal(apart) ? gathered(joined, wkbPolygon) : mean_of_points(apart);
    OGR_G_DestroyGeometry(joined);
    OGR_G_DestroyGeometry(whole ? apart : NULL);
    return whole ? whole : apart;
}

static void add_line(rings *all, OGRGeometryH line, size_t region, bool is_hole)
{
    if (OGR_G_GetPointCount(line) == 0)
        return;
    point *to = add_ring(all, (size_t)OGR_G_GetPointCount(line), region, is_hole);
    OGR_G_GetPoints(line, &to->x, sizeof *to, &to->y, sizeof *to, NULL, 0);
}

void add_rings(rings *all, shape s, size_t region)
{
    for (int k = 0; k < parts_of(s); k++) {
        if (!is_polygonal(s))
            add_line(all, part(s, k), region, false);
        for (int r = 0; is_polygonal(s) && r < parts_of(part(s, k)); r++)
            add_line(all, part(part(s, k), r), region, r > 0);
    }
}

shape *polygons_of(rings all, size_t *count)
{
    shape *each = NEW(shape, all.count);
    *count = 0;
    const point *xy = all.xy;
    for (size_t k = 0; k < all.count; xy += all.size[k++]) {
        if (k == 0 || all.region[k] != all.region[k - 1])
            each[(*count)++] = OGR_G_CreateGeometry(wkbMultiPolygon);
        shape s = each[*count - 1];
        if (!all.hole[k])
            OGR_G_AddGeometryDirectly(s, OGR_G_CreateGeometry(wkbPolygon));
        OGRGeometryH line = OGR_G_CreateGeometry(wkbLinearRing);
        OGR_G_SetPoints(line, all.size[k], &xy->x, sizeof *xy, &xy->y, sizeof *xy, NULL, 0);
        OGR_G_AddGeometryDirectly(part(s, parts_of(s) - 1), line);
    }
    return each;
}

shape cut_at_antimeridian(shape s, tpk_map *map)
{
    rings whole = {0};
    add_rings(&whole, s, 0);
    OGR_G_DestroyGeometry(s);
    return *polygons_of(cut_rings(map, whole, (point){0, 0}), &(size_t){0});
}

/* Of one feature. GEOS knows nothing of the antimeridian, so polygons are cut there. */
static shape shape_to_unite(rings feature, tpk_map *map)
{
    if (feature.point_count == feature.count) {
        shape points = OGR_G_CreateGeometry(wkbMultiPoint);
        for (size_t k = 0; k < feature.count; k++) {
            OGR_G_AddGeometryDirectly(points, OGR_G_CreateGeometry(wkbPoint));
            OGR_G_SetPoint_2D(part(points, (int)k), 0, feature.xy[k].x, feature.xy[k].y);
        }
        return points;
    }
    feature.region = NEW(int32_t, feature.count);
    shape s = *polygons_of(feature, &(size_t){0});
    OGR_G_CloseRings(s);
    return feature.coordinates == TPK_COORDINATES_LONLAT ? cut_at_antimeridian(s, map) : s;
}

void add_union(rings *all, const rings *features, size_t count, size_t region, tpk_map *map)
{
    start_gdal();
    shape *parts = NEW(shape, count);
    for (size_t k = 0; k < count; k++)
        parts[k] = shape_to_unite(features[k], map);
    shape whole = united(parts, count);
    add_rings(all, whole, region);
    OGR_G_DestroyGeometry(whole);
}
