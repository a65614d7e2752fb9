"""A cartogram that has been laid out, and what can be had from it."""

from __future__ import annotations

import contextlib
import dataclasses
import os
from collections.abc import Hashable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Literal, cast

import numpy as np

from ._arrays import Floats
from ._blueprint import Blueprint
from ._library import Value
from ._map import STYLES, Field, Format, MapHandle, Role, Setting
from ._picture import Picture

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes
    from pandas import DataFrame
    from pyproj import CRS

    from ._columns import Given, Series
    from ._geometry import Shapes
    from ._rows import Rows

    Style = Setting | Given

_TEXT_FORMATS = {
    ".svg": Format.SVG,
    ".html": Format.HTML,
    ".hexjson": Format.HEXJSON,
    ".topojson": Format.TOPOJSON,
    ".csv": Format.CSV,
}


class Cartogram:
    """What `cartogram` returns. It can be pickled.

    Its methods that draw take `color`, `label` and any keyword of style, for that picture alone.

    Attributes:
        crs: that of the layout, or None.
        frames: the names of the frames of a series; empty without one.
        measures: the quality of the layout, or of the last one of a series.
        results: what its run reports.
    """

    def __init__(self, rows: Rows, blueprint: Blueprint, handle: MapHandle) -> None:
        self._rows, self._blueprint, self._map = rows, blueprint, handle
        self._groups: Series | None = None
        self.crs: CRS | None = None
        self.frames: list[str] = []
        self.measures: dict[str, float] = {}
        self.results: dict[str, Value] = {}

    def __getstate__(self) -> dict[str, object]:
        """With the layout as a saved one. Only a film needs the run again."""
        plan = self._blueprint
        if not plan.animate:
            settings = plan.settings | {"mend": False, "layout_join": None}
            layout = self._draw(Format.CSV, {"frame": None}).encode()
            plan = dataclasses.replace(plan, layout=layout, settings=settings)
        state = {name: value for name, value in vars(self).items() if name != "_map"}
        return state | {"_blueprint": plan}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        self._map = self._blueprint.new_map()
        self._blueprint.describe(self._map)
        self._map.lay_out(progress=False)
        self._map.new_warnings()

    def __repr__(self) -> str:
        series = f" in {len(self.frames)} frames" if self.frames else ""
        return f"<Cartogram of {len(self._rows.first)} regions{series}>"

    def _repr_svg_(self) -> str:
        return self.to_svg()

    @property
    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """The pairs of neighbours, as labels of the index."""
        ends = self._rows.first[self._map.get(Field.EDGES).reshape(-1, 3)[:, :2].astype(int)]
        index = self._rows.table.index
        return list(zip(index[ends[:, 0]], index[ends[:, 1]], strict=True))

    def to_geodataframe(
        self,
        geometry: Literal["shapes", "circles", "points", "tiles"] = "shapes",
        frame: object = None,
    ) -> GeoDataFrame:
        """The input's index and columns, with `radius` and the new shapes, or with "points".

        A series gives the rows of one frame after another and a column `frame`, unless `frame`
        names one. Tiles have `row` and `column`. A mosaic has `tile_count`, or with "tiles" a row
        for each tile.
        """
        import pandas as pd

        if geometry not in ("shapes", "circles", "points", "tiles"):
            raise ValueError(f"geometry must be 'shapes', 'points' or 'tiles', not {geometry!r}")
        with self._styled({"frame": None}):
            return pd.concat([self._table_of(k, geometry) for k in self._wanted(frame)])

    def group_outlines(self, frame: object = None) -> GeoDataFrame:
        """The outline of each group, and in a series of each frame."""
        import geopandas

        from ._geometry import polygons_of

        if self._groups is None:
            raise ValueError("there are no groups; give cartogram() a `group`")
        with self._styled({"frame": None}):
            rows = [
                [self._groups.iloc[region], *self.frames[k : k + 1], outline]
                for k in self._wanted(frame)
                for region, outline in polygons_of(
                    self._map.get_rings(Field.GROUP_OUTLINES, self._layout_of(k))
                ).items()
            ]
        names = [self._groups.name or "group", *["frame"][: len(self.frames)], "geometry"]
        return geopandas.GeoDataFrame(rows, columns=names, crs=self.crs)

    def layout(self) -> DataFrame:
        """What `layout=` takes back: id, x, y and r of each tile or circle of each frame."""
        import pandas as pd

        ids = np.array(self._map.region_keys(len(self._rows.first)), object)
        tables, count = [], self._map.layout_count()
        for k in range(count):
            x, y = self._map.get(Field.POSITIONS, k).reshape(-1, 2).T
            table = pd.DataFrame({"id": ids, "x": x, "y": y, "r": self._map.get(Field.RADII, k)})
            if len(tiles := self._map.get(Field.TILES, k).reshape(-1, 5)):
                owners, rows, columns = tiles[:, :3].astype(int).T
                x, y = tiles[:, 3:].T
                table = table.take(owners).assign(x=x, y=y, row=rows, column=columns)
            tables.append(table.assign(frame=self.frames[k]) if count > 1 else table)
        return pd.concat(tables, ignore_index=True)

    @property
    def _is_mosaic(self) -> bool:
        return len(self._map.get(Field.TILES)) > 0 and len(self._map.get(Field.CELLS)) == 0

    def _wanted(self, frame: object) -> list[int]:
        if frame is None:
            frame = (
                self._blueprint.settings.get("frame") if self._blueprint.asks_for_mosaic else None
            )
        if frame is None or (self._blueprint.asks_for_mosaic and not self.frames):
            return list(range(len(self.frames) or 1))
        if str(frame) not in self.frames:
            raise ValueError(f"there is no frame {frame!r} among {self.frames}")
        return [self.frames.index(str(frame))]

    def _layout_of(self, frame: int) -> int:
        return min(frame, self._map.layout_count() - 1)

    def _symbols(self, centres: Floats, radii: Floats) -> Shapes:
        import shapely

        corners = self._map.get(Field.SYMBOL).reshape(-1, 2)
        polygons = shapely.polygons(centres[:, None] + radii[:, None, None] * corners)
        return np.asarray(np.where(radii > 0, polygons, shapely.Polygon()), object)

    def _of_regions(self, layout: int, as_points: bool) -> tuple[Shapes, DataFrame]:
        import pandas as pd
        import shapely

        from ._geometry import polygons_of

        centres = self._map.get(Field.POSITIONS, layout).reshape(-1, 2)
        radii = self._map.get(Field.RADII, layout)
        shapes = shapely.points(centres) if as_points else self._symbols(centres, radii)
        ours = pd.DataFrame({"radius": radii})
        if len(cells := self._map.get(Field.CELLS).reshape(-1, 2)):
            ours[["row", "column"]] = pd.DataFrame(cells).astype("Int64")
        if self._is_mosaic:
            owners = self._map.get(Field.TILES, layout)[::5].astype(int)
            ours["tile_count"] = pd.array(np.bincount(owners, minlength=len(radii)), "Int64")
        if self._is_mosaic and not as_points:
            rings = self._map.get_rings(Field.TILE_OUTLINES, layout)
            for region, outline in polygons_of(rings).items():
                shapes[region] = outline
        return shapes, ours

    def _table_of(self, frame: int, geometry: str) -> GeoDataFrame:
        import geopandas
        import pandas as pd

        places, regions = self._rows.of_frame(frame)
        layout = self._layout_of(frame)
        if geometry == "tiles" and self._is_mosaic:
            tiles = self._map.get(Field.TILES, layout).reshape(-1, 5)
            owners = tiles[:, 0].astype(int)
            ours = pd.DataFrame({"radius": self._map.get(Field.RADII, layout)[owners]})
            ours[["row", "column"]] = pd.DataFrame(tiles[:, 1:3]).astype("Int64")
            shapes = self._symbols(tiles[:, 3:], ours["radius"].to_numpy())
            places = places[regions >= 0][np.searchsorted(regions[regions >= 0], owners)]
            regions = np.arange(len(tiles))
        else:
            shapes, ours = self._of_regions(layout, geometry == "points")
        ours = ours.reindex(regions)
        if self.frames:
            ours.insert(1, "frame", self.frames[frame])
        table = self._rows.table.iloc[places]
        table = table.rename(columns={name: f"input_{name}" for name in ours})
        table[table.geometry.name] = geopandas.GeoSeries(
            np.append(shapes, np.array([None]))[regions], index=table.index, crs=self.crs
        )
        table = table.assign(**{str(name): column.array for name, column in ours.items()})
        return table.set_crs(self.crs, allow_override=True) if self.crs else table

    @contextlib.contextmanager
    def _styled(self, style: dict[str, Style]) -> Iterator[None]:
        from ._roles import columns_of_style

        for name in style.keys() - STYLES - {"color", "label"}:
            raise TypeError(
                f"unexpected keyword argument {name!r}; those of style are {sorted(STYLES)}"
            )
        columns, settings = columns_of_style(
            self._rows.table, style.get("color"), style.get("label")
        )
        if Role.COLOR in columns:
            settings = {"categories": None, "color_title": None} | settings
        settings |= {name: cast("Setting", style[name]) for name in style if name in STYLES}
        with self._map.lock:
            try:
                for name, value in settings.items():
                    self._map.set(name, value)
                for role, each in columns.items():
                    self._map.set_columns(role, each)
                yield
            finally:
                for name in settings:
                    self._map.set(name, self._blueprint.settings.get(name))
                for role in columns:
                    self._map.set_columns(role, self._blueprint.columns.get(role, ()))

    def _picture(self, style: dict[str, Style]) -> Picture:
        with self._styled(style):
            picture = self._map.picture()
        self._map.raise_warnings()
        return picture

    def _draw(self, picture_format: Format, style: dict[str, Style]) -> str:
        with self._styled(style):
            text = self._map.draw(picture_format)
        self._map.raise_warnings()
        return text

    def to_svg(self, **style: Style) -> str:
        return self._draw(Format.SVG, style)

    def to_html(self, **style: Style) -> str:
        return self._draw(Format.HTML, style)

    def plot(self, ax: Axes | None = None, **style: Style) -> Axes:
        """Draws the picture on matplotlib axes, in the layout's coordinates, and returns them."""
        from ._replay import replay

        return replay(self._picture(style), ax)

    def picture_shapes(self, **style: Style) -> GeoDataFrame:
        """All that the picture shows, in the layout's coordinates and in the order of drawing.

        A row is a circle, a path or a line of text, as `kind` says. `layer` is such as "circles",
        "borders", "insets", "labels" or "sizes", and `region` is a label of the index. `radius` is
        in the units of the CRS. Widths and sizes of type are in pixels, each `attrs["pixel"]` long.
        """
        from ._picture_shapes import picture_shapes

        regions = self._rows.table.index[self._rows.first]
        return picture_shapes(self._picture(style), regions, self.crs)

    def save(self, path: str | os.PathLike[str], **style: Style) -> None:
        """Writes a picture or a map file: whole, or not at all.

        Pictures are .svg and .html, and .png and .pdf through matplotlib. Map files are .gpkg, .shp
        and .fgb in the layout's CRS, and .geojson in longitude and latitude. .hexjson and .topojson
        are for other tools to draw; `layout=` takes them back, and .csv too.
        """
        from ._files import DRIVERS, replacing, write_map

        suffix = Path(path).suffix.lower()
        if suffix in DRIVERS:
            for name in style:
                raise TypeError(f"{name!r} cannot apply to a map file")
            write_map(self.to_geodataframe(), Path(path))
            return
        if suffix in (".png", ".pdf"):
            from ._replay import render

            content = render(self._picture(style), suffix[1:])
        elif suffix in _TEXT_FORMATS:
            content = self._draw(_TEXT_FORMATS[suffix], style).encode()
        else:
            raise ValueError(
                f"cannot tell what to write to {path}; end it with "
                + ", ".join([*_TEXT_FORMATS, ".png", ".pdf", *DRIVERS])
            )
        with replacing(Path(path)) as new:
            new.write_bytes(content)
