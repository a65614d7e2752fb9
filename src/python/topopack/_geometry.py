"""From the shapes of GeoPandas to projected rings."""

from typing import Any

import numpy as np
import pyproj
import shapely
from geopandas import GeoSeries
from numpy.typing import NDArray

from ._arrays import Floats
from ._library import warn
from ._map import Field, MapHandle, Rings

Shapes = NDArray[np.object_]
Owners = NDArray[np.intp]

_POINT, _POLYGON, _FIRST_COLLECTION = 0, 3, 4
_POLAR = 89  # a step beyond this latitude runs along the map's edge
_LONGEST_SIDE = 0.5  # in degrees, so that a side bends with the projection
_SEAM = 180 - 1e-8  # exactly on it, a point could land on either side


def parts_of(shapes: Shapes, owners: Owners) -> tuple[Shapes, Owners]:
    """The polygons of each shape, or else its points, and the owner of each."""
    while (shapely.get_type_id(shapes) >= _FIRST_COLLECTION).any():
        shapes, index = shapely.get_parts(shapes, return_index=True)
        owners = owners[index]
    kinds = np.where(shapely.is_empty(shapes), -1, shapely.get_type_id(shapes))
    kept = (kinds == _POLYGON) | ((kinds == _POINT) & ~np.isin(owners, owners[kinds == _POLYGON]))
    return shapes[kept], owners[kept]


def rings_of(parts: Shapes, owners: Owners) -> Rings:
    rings, part = shapely.get_rings(parts, return_index=True)
    holes = np.diff(part, prepend=-1) == 0
    points = np.flatnonzero(shapely.get_type_id(parts) == _POINT)
    part = np.concatenate([part, points])
    order = np.argsort(part, kind="stable")
    rings = np.concatenate([rings, parts[points]])[order]
    return Rings(
        np.ascontiguousarray(shapely.get_coordinates(rings)),
        shapely.get_num_coordinates(rings).astype(np.int32),
        np.unique(owners[part[order]], return_inverse=True)[1].astype(np.int32),
        np.concatenate([holes, np.zeros(len(points), bool)])[order].astype(np.uint8),
    )


def _repaired(parts: Shapes, owners: Owners) -> tuple[Shapes, Owners]:
    """A region that would collapse to nothing is left as it is."""
    shapes, index = np.unique(owners, return_inverse=True)
    regions = np.array([shapely.GeometryCollection()] * len(shapes), object)
    is_polygon = shapely.get_type_id(parts) == _POLYGON
    shapely.multipolygons(parts[is_polygon], indices=index[is_polygon], out=regions)
    shapely.multipoints(parts[~is_polygon], indices=index[~is_polygon], out=regions)
    for k in np.flatnonzero(~shapely.is_valid(regions)):
        try:
            valid = shapely.make_valid(regions[k])
        except shapely.errors.GEOSException:
            continue
        if valid.area > 0:
            regions[k] = valid
    return parts_of(regions, shapes)


# ---- Longitude and latitude ----


def _unwrapped_ring(ring: Any) -> Floats:
    """Continuous across the antimeridian. One that circles a pole is closed over it."""
    xy: Floats = shapely.get_coordinates(ring)
    steps = np.diff(xy[:, 0])
    jumps = (abs(steps) > 180) & (np.minimum(abs(xy[1:, 1]), abs(xy[:-1, 1])) < _POLAR)
    xy[1:, 0] -= np.cumsum(360 * np.round(steps / 360) * jumps)
    if abs(xy[-1, 0] - xy[0, 0]) > 180:
        pole = np.copysign(90, xy[:, 1].sum())
        xy = np.vstack([xy, [xy[-1, 0], pole], [xy[0, 0], pole]])
    return xy


def _turned_towards(xy: Floats, longitude: float) -> Floats:
    away = longitude - (xy[:, 0].min() + xy[:, 0].max()) / 2
    turned: Floats = xy + np.array([360 * round(away / 360) if abs(away) > 180 else 0, 0])
    return turned


def _unwrapped(parts: Shapes) -> Shapes:
    parts = parts.copy()
    west, _, east, _ = shapely.bounds(parts).T
    for k in np.flatnonzero(east - west > 180):
        outer, *holes = map(_unwrapped_ring, shapely.get_rings(parts[k]))
        middle = (outer[:, 0].min() + outer[:, 0].max()) / 2
        parts[k] = shapely.Polygon(outer, [_turned_towards(hole, middle) for hole in holes])
    return parts


def _cut_at_seam(parts: Shapes, owners: Owners, meridian: float) -> tuple[Shapes, Owners]:
    parts = parts.copy()
    west, _, east, _ = shapely.bounds(parts).T
    for k in np.flatnonzero(np.maximum(meridian - west, east - meridian) > 180.001):
        whole = shapely.transform(parts[k], lambda xy: _turned_towards(xy, meridian))
        zone = shapely.box(meridian - 180, -91, meridian + 180, 91)
        turns = (shapely.affinity.translate(shapely.make_valid(whole), by) for by in (-360, 0, 360))
        pieces = shapely.GeometryCollection([zone.intersection(turn) for turn in turns])
        parts[k] = pieces if pieces.area > 0 else whole
    low, high = [meridian - _SEAM, -90], [meridian + _SEAM, 90]
    parts, owners = parts_of(parts, owners)
    parts = shapely.transform(parts, lambda xy: np.clip(xy, low, high))
    # GEOS may turn an invalid polygon inside out when it adds points to its sides.
    parts, owners = _repaired(parts, owners)
    return shapely.segmentize(parts, _LONGEST_SIDE), owners


def _central_meridian(crs: pyproj.CRS) -> float:
    parameters = crs.coordinate_operation.params if crs.coordinate_operation else []
    found = [p for p in parameters if p.name.startswith("Longitude of")]
    return (
        float(np.degrees(float(found[0].value) * found[0].unit_conversion_factor)) if found else 0.0
    )


# ---- The whole ----


class Regions:
    """The polygons and points of some rows. `rows` lists those that have any."""

    def __init__(self, geometry: GeoSeries) -> None:
        shapes = shapely.force_2d(np.asarray(geometry.array, object))
        self.parts, self.owners = parts_of(shapes, np.arange(len(shapes)))
        self.rows: Owners = np.unique(self.owners)
        if not len(self.rows):
            raise ValueError("there are no polygons or points")
        xy = shapely.get_coordinates(self.parts)
        if not np.isfinite(xy).all():
            raise ValueError("a coordinate is not a finite number")
        self.crs: pyproj.CRS | None = geometry.crs
        are_degrees = bool((abs(xy) <= [361, 90.01]).all())
        if self.crs is None and are_degrees:
            warn("the coordinates are taken as longitude and latitude; set_crs() names their CRS")
            self.crs = pyproj.CRS("EPSG:4326")
        elif self.crs is not None and self.crs.is_geographic and not are_degrees:
            warn("the coordinates cannot be longitude and latitude, and are taken as projected")
            self.crs = None
        self.is_angular = self.crs is not None and self.crs.is_geographic
        if self.is_angular:
            self.parts = _unwrapped(self.parts)

    def suitable_crs(self, wanted: Any) -> pyproj.CRS | None:
        if wanted is not None:
            crs = pyproj.CRS.from_user_input(wanted)
            if not crs.is_projected:
                raise ValueError(
                    f"crs={wanted!r} is not a projection, and circles in degrees would not be round"
                )
            return crs
        if not self.is_angular:
            return self.crs
        flat = MapHandle()
        flat.set_regions(rings_of(self.parts, self.owners))
        return pyproj.CRS(flat.suggest_projection(flat.get(Field.ANCHORS).reshape(-1, 2)))

    def projected(self, crs: pyproj.CRS | None, *, may_drop: bool = False) -> Rings:
        parts, owners = self.parts, self.owners
        if crs is not None and self.crs is not None and crs != self.crs:
            if self.is_angular:
                parts, owners = _cut_at_seam(parts, owners, _central_meridian(crs))
            parts = np.asarray(GeoSeries(parts, crs=self.crs).to_crs(crs).array, object)
        shown = np.isfinite(shapely.bounds(parts)).all(axis=1)
        if not shown.all() and not may_drop:
            raise ValueError(
                f"row {owners[~shown][0]} lies outside the projection; choose another with crs="
            )
        return rings_of(*_repaired(parts[shown], owners[shown]))
