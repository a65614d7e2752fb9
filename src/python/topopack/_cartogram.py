"""From a GeoDataFrame to a cartogram. GeoPandas is imported only when that is asked for."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats
from ._blueprint import Blueprint
from ._library import MEASURES, OPTIONS, RESULTS, Value, warn
from ._map import SETTINGS, Field, Format, Role, Setting
from ._result import Cartogram

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries
    from pandas import DataFrame
    from pyproj import CRS

    from ._columns import Given
    from ._roles import Saved
    from ._rows import Rows

    Pairs = Iterable[Sequence[Hashable]] | DataFrame


def _pairs(rows: Rows, edges: Pairs, name: str) -> tuple[NDArray[np.int32], Floats]:
    import pandas as pd

    items = list(edges.itertuples(index=False) if isinstance(edges, pd.DataFrame) else edges)
    is_long = rows.time is not None
    index = rows.table.index[rows.first] if is_long else rows.table.index
    if not index.is_unique:
        raise ValueError(f"{name} go by the index, which has duplicates")
    labels = [end for item in items for end in item[:2]]
    ends = index.get_indexer(labels)
    if (ends < 0).any():
        raise ValueError(f"{name}: {labels[int(np.argmin(ends))]!r} is not in the index")
    pairs = (ends if is_long else rows.region[ends]).reshape(-1, 2)
    kept = (pairs >= 0).all(axis=1)
    weights = np.array([item[2] if len(item) > 2 else 1 for item in items], float)
    return pairs[kept].astype(np.int32), weights[kept]


def _as_table(gdf: DataFrame | GeoSeries, has_layout: bool) -> GeoDataFrame:
    try:
        import geopandas
        import pandas as pd
    except ImportError as error:
        raise ImportError("cartogram() needs GeoPandas: pip install 'topopack[maps]'") from error
    if isinstance(gdf, geopandas.GeoSeries):
        return geopandas.GeoDataFrame(geometry=gdf.copy())
    if isinstance(gdf, geopandas.GeoDataFrame):
        return gdf.copy()
    if has_layout and isinstance(gdf, pd.DataFrame):
        return geopandas.GeoDataFrame(gdf.copy(), geometry=[None] * len(gdf))
    raise TypeError(f"cartogram() takes a GeoDataFrame, not a {type(gdf).__name__}")


def _begin_without_map(rows: Rows, layout: bytes, settings: dict[str, Setting]) -> Cartogram:
    """Rows that the layout lacks are left out, since nothing says where they belong."""
    from ._roles import columns_of_keys

    blueprint = Blueprint(len(rows.first), rows.for_library(), settings=settings, layout=layout)
    blueprint.columns = columns_of_keys(rows.table)
    probe = blueprint.new_map()
    blueprint.describe(probe)
    kept = np.flatnonzero(np.isfinite(probe.get(Field.ANCHORS)[::2]))
    if len(bare := rows.table.index[np.delete(rows.first, kept)]):
        warn(f"left out {len(bare)} of the rows, which the layout lacks: {list(bare[:5])}")
    rows.keep(kept)
    blueprint = Blueprint(len(kept), rows.for_library())
    return Cartogram(rows, blueprint, blueprint.new_map())


def _begin(rows: Rows, crs: object, base_map: GeoDataFrame | GeoSeries | None) -> Cartogram:
    """With its geometry alone. Rows that have none are left out."""
    import pyproj

    from ._geometry import WGS_84, Geography, projected_crs

    geography = Geography(rows.table.geometry.iloc[rows.first])
    if len(bare := rows.table.index[np.delete(rows.first, geography.rows)]):
        warn(f"left out {len(bare)} of the rows, for want of a polygon or point: {list(bare[:5])}")
    rows.keep(geography.rows)
    wanted = None if crs is None else projected_crs(crs)
    blueprint = Blueprint(geography.regions(wanted), rows.for_library())
    made = Cartogram(rows, blueprint, blueprint.new_map())
    chosen = made._map.projection()
    made.crs = pyproj.CRS(chosen) if chosen else wanted or geography.crs
    if base_map is not None:
        land = Geography(base_map.geometry)
        blueprint.base_map = land.backdrop(WGS_84 if chosen and land.is_angular else made.crs)
    return made


def cartogram(
    gdf: DataFrame | GeoSeries,
    value: Given = None,
    *,
    color: Given = None,
    label: Given = None,
    radius: Given = None,
    parts: Given = None,
    notes: Given = None,
    time: Given = None,
    crs: CRS | str | int | None = None,
    edges: Pairs | None = None,
    cut_edges: Pairs | None = None,
    preset: str | None = None,
    pin: Given = None,
    group: Given = None,
    bounds: ArrayLike | None = None,
    base_map: GeoDataFrame | GeoSeries | None = None,
    layout: Saved | Cartogram | None = None,
    animate: bool = False,
    progress: bool = False,
    **keywords: Setting,
) -> Cartogram:
    """Projects, finds neighbours, sizes and lays out the polygons or points of a GeoDataFrame.

    Args:
        value: sizes the circles. A column's name, a Series (aligned by index) or an array, or a
            list of several for a time series. `radius` gives radii instead.
        color: the same, with one for all frames or one for each.
        label: the same; a circle shows the first that fits.
        parts: columns that add up to the size. Circles become pies, and squares bars.
        notes: a column; each text in it is written near its region, with a line to it.
        time: makes a frame of each value of this column of a long table. Rows with the same
            geometry are then one region.
        crs: the projection to lay out in. By default an equal-area one, or the frame's own.
        edges: more neighbours, as pairs of index labels, each with a weight if wished.
        cut_edges: such pairs that are no neighbours, though they share a border.
        pin: a column that is 1, true or yes for the circles that must not move.
        group: a column; regions that agree in it stay together, and get a border and its name.
        bounds: (xmin, ymin, xmax, ymax), in projected units.
        base_map: a GeoDataFrame to draw behind the circles.
        layout: takes the places from a path, a table, HexJSON or another cartogram, and runs no
            solver. A plain DataFrame will then do for `gdf`.
        animate: makes the SVG play the run.
        keywords: any setting or option of the library, such as `title`, `grid` or `shape`.
    """
    for name in keywords.keys() - SETTINGS.keys() - OPTIONS.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    table = _as_table(gdf, layout is not None)

    from . import _roles
    from ._columns import series_of
    from ._rows import Rows

    given = None
    if isinstance(layout, Cartogram):
        given = layout._map.draw(Format.CSV).encode()
    elif layout is not None:
        given = _roles.as_layout(layout)
    has_map = given is None or table.geometry.notna().any()
    if not has_map and time is not None:
        raise ValueError("time needs geometry; without any, give a column of values for each time")
    rows = Rows(table, time)
    settings = {name: one for name, one in keywords.items() if name in SETTINGS}
    made = (
        _begin(rows, crs, base_map) if has_map else _begin_without_map(rows, given or b"", settings)
    )
    rows.frame = made._map.get(Field.ROW_FRAMES).astype(np.intp)
    plan = made._blueprint
    plan.columns, plan.settings = _roles.columns_of_style(table, color, label)
    plan.columns |= _roles.columns_of_keys(table)
    plan.columns[Role.VALUE] = _roles.as_numbers(series_of(table, value, "value"))
    plan.columns[Role.RADIUS] = _roles.as_numbers(series_of(table, radius, "radius"))
    plan.columns[Role.PART] = _roles.as_numbers(series_of(table, parts, "parts"))
    plan.columns[Role.NOTE] = _roles.as_texts(series_of(table, notes, "notes"))
    for groups in series_of(table, group, "group")[:1]:
        plan.columns[Role.GROUP] = _roles.as_groups(groups)
        made._groups = groups.iloc[rows.first]
    for pins in series_of(table, pin, "pin")[:1]:
        plan.pins = _roles.as_pins(pins.iloc[rows.first])
    plan.settings |= settings
    plan.options = {name: cast("Value", keywords[name]) for name in keywords if name in OPTIONS}
    plan.edges = None if edges is None else _pairs(rows, edges, "edges")
    plan.cut_edges = None if cut_edges is None else _pairs(rows, cut_edges, "cut_edges")[0]
    plan.preset, plan.bounds, plan.animate, plan.layout = preset, bounds, animate, given
    sizes = plan.columns[Role.VALUE] or plan.columns[Role.RADIUS]
    made.frames = rows.times() or ([one.name for one in sizes] if len(sizes) > 1 else [])

    plan.describe(made._map)
    made._map.lay_out(progress)
    made._map.raise_warnings()
    last = made._map.layout_count() - 1
    made.measures = {name: made._map.measure(name, last) for name in MEASURES}
    made.results = {name: made._map.result(name, last) for name in RESULTS}
    return made
