#include "shapes.h"

#include <math.h>

static const double POLAR = 89;         /* a step beyond this latitude runs along the map's edge */
static const double LONGEST_SIDE = 0.5; /* in degrees, so that a side bends with the projection */
static const double SEAM = 180 - 1e-8;  /* exactly on it, a point could land on either side */

static OGRwkbGeometryType type_of(OGRGeometryH g) { return wkbFlatten(OGR_G_GetGeometryType(g)); }
static int parts_of(OGRGeometryH g) { return OGR_G_GetGeometryCount(g); }
static OGRGeometryH part(OGRGeometryH g, int k) { return OGR_G_GetGeometryRef(g, k); }
static point vertex(OGRGeometryH g, int k) { return (point){OGR_G_GetX(g, k), OGR_G_GetY(g, k)}; }

static OGREnvelope envelope_of(OGRGeometryH g)
{
    OGREnvelope envelope;
    OGR_G_GetEnvelope(g, &envelope);
    return envelope;
}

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

bool is_polygonal(shape s) { return type_of(s) == wkbMultiPolygon; }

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

/* Moves the geometry east, but keeps it between two longitudes. */
static void shift(OGRGeometryH g, double by, double west, double east)
{
    for (int k = 0; is_leaf(g) && k < OGR_G_GetPointCount(g); k++)
        OGR_G_SetPoint_2D(g, k, fmin(fmax(OGR_G_GetX(g, k) + by, west), east),
                          fmin(fmax(OGR_G_GetY(g, k), -90), 90));
    for (int k = 0; k < parts_of(g); k++)
        shift(part(g, k), by, west, east);
}

static double middle_of(OGRGeometryH g)
{
    const OGREnvelope bounds = envelope_of(g);
    return (bounds.MinX + bounds.MaxX) / 2;
}

/* The multiple of 360 that takes a longitude nearest to another. */
static double turns_towards(double longitude, double other)
{
    return 360 * round((other - longitude) / 360);
}

static void unwrap_ring(OGRGeometryH loop)
{
    const int count = OGR_G_GetPointCount(loop);
    if (count == 0)
        return;
    const point first = vertex(loop, 0);
    point last = first;
    double offset = 0, latitudes = 0;
    for (int k = 0; k < count; k++) {
        const point p = vertex(loop, k);
        if (fabs(p.x - last.x) > 180 && fmin(fabs(p.y), fabs(last.y)) < POLAR)
            offset += turns_towards(p.x, last.x);
        OGR_G_SetPoint_2D(loop, k, p.x + offset, p.y);
        latitudes += p.y;
        last = p;
    }
    if (offset == 0)
        return;
    OGR_G_AddPoint_2D(loop, first.x + offset, copysign(90, latitudes));
    OGR_G_AddPoint_2D(loop, first.x, copysign(90, latitudes));
    OGR_G_AddPoint_2D(loop, first.x, first.y);
}

void unwrap(shape s)
{
    for (int k = 0; k < parts_of(s); k++)
        for (int r = 0; r < parts_of(part(s, k)); r++) {
            OGRGeometryH loop = part(part(s, k), r), outer = part(part(s, k), 0);
            unwrap_ring(loop);
            shift(loop, turns_towards(middle_of(loop), middle_of(outer)), -HUGE_VAL, HUGE_VAL);
        }
}

static OGRGeometryH zone(double meridian)
{
    OGRGeometryH loop = OGR_G_CreateGeometry(wkbLinearRing),
                 area = OGR_G_CreateGeometry(wkbPolygon);
    for (int k = 0; k < 5; k++)
        OGR_G_AddPoint_2D(loop, meridian + (k % 4 < 2 ? -180 : 180), (k + 1) % 4 < 2 ? -91 : 91);
    OGR_G_AddGeometryDirectly(area, loop);
    return area;
}

static void add_pieces(OGRGeometryH polygon, double meridian, shape into)
{
    shape whole = repaired(gathered(polygon, wkbPolygon));
    for (int turn = -1; turn <= 1; turn++) {
        OGRGeometryH area = zone(meridian + 360 * turn), piece = OGR_G_Intersection(whole, area);
        if (piece)
            shift(piece, -360 * turn, -HUGE_VAL, HUGE_VAL);
        collect(piece, wkbPolygon, into);
        OGR_G_DestroyGeometry(piece);
        OGR_G_DestroyGeometry(area);
    }
    OGR_G_DestroyGeometry(whole);
}

shape cut_at_seam(shape s, double meridian)
{
    shape cut = OGR_G_CreateGeometry(type_of(s));
    for (int k = 0; k < parts_of(s); k++) {
        OGRGeometryH piece = part(s, k);
        if (fabs(middle_of(piece) - meridian) > 180)
            shift(piece, turns_towards(middle_of(piece), meridian), -HUGE_VAL, HUGE_VAL);
        const int before = parts_of(cut);
        const OGREnvelope bounds = envelope_of(piece);
        if (fmax(meridian - bounds.MinX, bounds.MaxX - meridian) > 180.001)
            add_pieces(piece, meridian, cut);
        if (parts_of(cut) == before)
            OGR_G_AddGeometry(cut, piece);
    }
    OGR_G_DestroyGeometry(s);
    shift(cut, 0, meridian - SEAM, meridian + SEAM);
    return cut;
}

shape densified(shape s)
{
    OGR_G_Segmentize(s, LONGEST_SIDE);
    return s;
}

shape repaired(shape s)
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

shape united(shape *parts, size_t count)
{
    OGRGeometryH all = OGR_G_CreateGeometry(wkbGeometryCollection);
    for (size_t k = 0; k < count; k++)
        OGR_G_AddGeometryDirectly(all, parts[k]);
    shape apart = shape_of(all);
    OGRGeometryH joined = is_polygonal(apart) ? OGR_G_UnionCascaded(apart) : NULL;
    shape whole = is_polygonal(apart) ? gathered(joined, wkbPolygon) : mean_of_points(apart);
    OGR_G_DestroyGeometry(joined);
    OGR_G_DestroyGeometry(whole ? apart : NULL);
    return whole ? whole : apart;
}

static void add_ring(rings *all, OGRGeometryH line, size_t region, bool is_hole)
{
    const int count = OGR_G_GetPointCount(line);
    if (count == 0)
        return;
    all->xy = reserve(all->xy, all->point_count + (size_t)count, sizeof(point));
    point *to = all->xy + all->point_count;
    OGR_G_GetPoints(line, &to->x, sizeof *to, &to->y, sizeof *to, NULL, 0);
    all->point_count += (size_t)count;
    all->region = reserve(all->region, all->count + 1, sizeof *all->region);
    all->hole = reserve(all->hole, all->count + 1, sizeof *all->hole);
    all->region[all->count] = (int32_t)region;
    all->hole[all->count] = is_hole && all->count && all->region[all->count - 1] == (int32_t)region;
    APPEND(all->size, all->count, count);
}

void add_rings(rings *all, shape s, size_t region)
{
    for (int k = 0; k < parts_of(s); k++) {
        if (!is_polygonal(s))
            add_ring(all, part(s, k), region, false);
        for (int r = 0; is_polygonal(s) && r < parts_of(part(s, k)); r++)
            add_ring(all, part(part(s, k), r), region, r > 0);
    }
}
