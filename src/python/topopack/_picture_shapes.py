"""The items of a picture as a GeoDataFrame, for drawing with other tools."""

from typing import Any

import geopandas
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS

from ._arrays import Floats
from ._picture import Item, Kind, Picture

_MOVE = 0  # of tpk_verb
_CORNERS = 64
_TURNS = np.linspace(0, 2 * np.pi, _CORNERS, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_LEAST_RING = 4
_AS_THEY_ARE = ("fill_opacity", "stroke_opacity", "stroke_width", "dash", "font_size", "anchor")


def _colour(rgb: float) -> str | None:
    return f"#{int(rgb):06x}" if rgb >= 0 else None


def _path_on_page(item: Item) -> shapely.Geometry:
    runs = np.split(item.points, np.flatnonzero(item.verbs == _MOVE)[1:])
    if item.fill >= 0:
        shape = shapely.MultiPolygon([(run, []) for run in runs if len(run) >= _LEAST_RING])
    else:
        shape = shapely.MultiLineString([run for run in runs if len(run) > 1])
    if np.isnan(item.clip_left):
        return shape
    window = shapely.box(item.clip_left, item.clip_top, item.clip_right, item.clip_bottom)
    return shapely.intersection(shapely.make_valid(shape), window)


def _shape_on_page(item: Item) -> shapely.Geometry:
    if item.kind == Kind.CIRCLE:
        return shapely.Polygon(np.array([item.x, item.y]) + item.radius * _CIRCLE)
    return shapely.Point(item.x, item.y) if item.kind == Kind.TEXT else _path_on_page(item)


def picture_shapes(
    picture: Picture, regions: "pd.Index[Any]", crs: CRS | None
) -> geopandas.GeoDataFrame:
    """`regions` has the label of each."""

    def on_map(points: Floats) -> Floats:
        return (points - picture.origin) / picture.scale

    items, pixel = picture.items, 1 / abs(float(picture.scale[0]))
    columns = {
        "layer": [item.layer for item in items],
        "kind": [Kind(int(item.kind)).name.lower() for item in items],
        "region": pd.Series(
            [regions[int(item.region)] if item.region >= 0 else None for item in items],
            dtype=object,
        ),
        "text": [item.text if item.kind == Kind.TEXT else None for item in items],
        "radius": [item.radius * pixel if item.kind == Kind.CIRCLE else np.nan for item in items],
        **{
            name: [_colour(getattr(item, name)) for item in items]
            for name in ("fill", "stroke", "halo")
        },
        **{name: [getattr(item, name) for item in items] for name in _AS_THEY_ARE},
        "bold": [item.bold == 1 for item in items],
    }
    shapes = shapely.transform(np.array([_shape_on_page(item) for item in items], object), on_map)
    table = geopandas.GeoDataFrame(columns, geometry=shapes, crs=crs)
    table.attrs["pixel"] = pixel
    return table
