/* From a geography to the projected rings that the library takes. */
#include <math.h>

#include "geography.h"
#include "projection.h"

static void release(geography *g)
{
    for (size_t i = 0; i < g->count; i++)
        OGR_G_DestroyGeometry(g->shape[i]);
    if (g->crs)
        OSRRelease(g->crs);
    clear_progress();
}

typedef struct projector {
    OGRCoordinateTransformationH how; /* NULL to leave the coordinates alone */
    bool from_degrees;
    point centre;
} projector;

static projector projector_for(const geography *g, OGRSpatialReferenceH to)
{
    if (!g->crs || !to)
        return (projector){0};
    return (projector){transformation(g->crs, to), OSRIsGeographic(g->crs), centre_of(to)};
}

/* The shape has been unwrapped. False if it lies outside the projection. */
static bool project(shape *s, projector by)
{
    if (by.from_degrees)
        *s = densified(cut_at_seam(*s, by.centre.x));
    return !by.how || (OGR_G_Transform(*s, by.how) == OGRERR_NONE && has_finite_coordinates(*s));
}

/* The library knows where a region stands, in degrees as in any plane. */
static OGRSpatialReferenceH crs_for_regions(const geography *g, const members *all, const places *p)
{
    rings flat = {0};
    size_t count = 0;
    for (size_t row = 0; row < p->count; row++)
        for (size_t k = origin_of(&p->table, row); k != NOT_FOUND; k = all->next[k])
            add_rings(&flat, g->shape[k], count++);
    check_map(p->map, tpk_map_set_regions(p->map, (const double *)flat.xy, flat.size, flat.region,
                                          flat.hole, flat.count));
    return crs_to_suit((const point *)field_of(p->map, TPK_FIELD_ANCHORS, 0, NULL), count, p->map);
}

static shape take_region(geography *g, const members *all, size_t head, projector by)
{
    shape *parts = NULL;
    size_t count = 0;
    for (size_t k = head; k != NOT_FOUND; k = all->next[k]) {
        if (!project(&g->shape[k], by))
            fail("%s, feature %zu: it lies outside the projection; choose another with --crs",
                 g->path, g->number[k]);
        shape part = repaired(g->shape[k]);
        g->shape[k] = NULL;
        if (all->next[head] == NOT_FOUND)
            return part;
        APPEND(parts, count, part);
    }
    return united(parts, count);
}

rings project_regions(geography *g, const members *all, const char *crs, places *p)
{
    const bool angular = g->crs && OSRIsGeographic(g->crs);
    for (size_t i = 0; angular && i < g->count; i++)
        unwrap(g->shape[i]);
    OGRSpatialReferenceH to = crs ? projected_crs_named(crs) : NULL;
    to = !to && angular ? crs_for_regions(g, all, p) : to;
    p->crs = to || g->crs ? wkt_of(to ? to : g->crs) : NULL;
    const projector by = projector_for(g, to);
    rings regions = {0};
    for (size_t row = 0; row < p->count; row++) {
        if (progress_is_due())
            show_progress("projecting: %zu of %zu regions", row, p->count);
        shape s = take_region(g, all, origin_of(&p->table, row), by);
        add_rings(&regions, s, row);
        OGR_G_DestroyGeometry(s);
    }
    OCTDestroyCoordinateTransformation(by.how);
    if (to)
        OSRRelease(to);
    release(g);
    return regions;
}

/* Round the far side of the Earth, an azimuthal projection turns a polygon inside out. */
static bool holds_antipode(shape s, point centre)
{
    OGREnvelope e;
    OGR_G_GetEnvelope(s, &e);
    const double east = e.MinX + fmod(fmod(centre.x + 180 - e.MinX, 360) + 360, 360);
    return centre.y != 0 && east <= e.MaxX && -centre.y >= e.MinY && -centre.y <= e.MaxY;
}

rings project_base_map(geography *g, const char *wkt)
{
    if (!g->crs != !wkt)
        warn("only one of the input and %s has a CRS, so they may not line up; --crs names the "
             "input's",
             g->path);
    OGRSpatialReferenceH to = wkt ? crs_named(wkt) : NULL;
    const projector by = projector_for(g, to);
    rings land = {0};
    size_t count = 0;
    for (size_t i = 0; i < g->count; i++) {
        if (by.from_degrees)
            unwrap(g->shape[i]);
        if (is_polygonal(g->shape[i]) &&
            !(by.from_degrees && holds_antipode(g->shape[i], by.centre)) &&
            project(&g->shape[i], by))
            add_rings(&land, g->shape[i], count++);
    }
    if (!count)
        fail("%s has no polygons to draw behind the circles", g->path);
    OCTDestroyCoordinateTransformation(by.how);
    if (to)
        OSRRelease(to);
    release(g);
    return land;
}
