"""Draws the library's picture with matplotlib, so that it shows the same as the SVG."""

import io
import itertools
import math
import re
from typing import Any, Literal

import numpy as np

try:
    from matplotlib import font_manager, rcParams
    from matplotlib.axes import Axes
    from matplotlib.collections import EllipseCollection, PathCollection
    from matplotlib.figure import Figure
    from matplotlib.patches import Rectangle
    from matplotlib.path import Path
    from matplotlib.patheffects import Normal, Stroke
    from matplotlib.text import Text
except ImportError as error:
    raise ImportError("this needs matplotlib: pip install 'topopack[plot]'") from error

from ._arrays import Floats
from ._picture import Item, Kind, Picture

_PIXELS_PER_INCH = 96
_WHITE = 0xFFFFFF
_ALIGNMENTS: dict[float, Literal["left", "center", "right"]] = {
    0: "left",
    0.5: "center",
    1: "right",
}
_CODES = np.array([Path.MOVETO, Path.LINETO, Path.CLOSEPOLY])  # by tpk_verb


def _fonts(wanted: str) -> tuple[list[str], float]:
    """Families to try for each letter, and how much to shrink them to the library's widths."""
    known = {font.name for font in font_manager.fontManager.ttflist}
    names = [name.strip(" '") for name in wanted.split(",")]
    usual = [name for name in (*names, "Arimo") if name in known or name in ("serif", "monospace")]
    wide = sorted(name for name in known if re.match(r"Noto Sans( CJK \w+|( [A-Z][a-z]+)?)$", name))
    return [*usual[:1], *rcParams["font.family"], "DejaVu Sans", *wide], 1 if usual else 0.88


def _points_per_unit(ax: Any) -> float:
    return float(abs(ax.transData.get_matrix()[0, 0]) * 72 / ax.figure.dpi)


class _ScaledText(Text):
    """Keeps its size in the map's units, as the circles do."""

    units = 1.0

    def draw(self, renderer: Any) -> None:
        size = self.units * _points_per_unit(self.axes)
        self.get_fontproperties().set_size(size)
        if size >= 1:
            super().draw(renderer)


def _colour(rgb: float, opacity: float = 1) -> str:
    return f"#{int(rgb):06x}{round(255 * opacity):02x}" if rgb >= 0 else "none"


def _window(item: Item) -> tuple[float, ...]:
    edges = item.clip_left, item.clip_top, item.clip_right, item.clip_bottom
    return () if math.isnan(item.clip_left) else edges


class _Painter:
    def __init__(self, picture: Picture, ax: Any) -> None:
        self.ax, self.picture = ax, picture
        self.order = 1.0
        self.fonts = _fonts(picture.font)
        (left, top), (right, bottom) = self.on_map([(0, 0), picture.size])
        ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
        ax.set_axis_off()
        ax.apply_aspect()
        self.points_per_pixel = _points_per_unit(ax) / picture.scale[0]

    def on_map(self, xy: Any) -> Floats:
        mapped: Floats = (np.reshape(xy, (-1, 2)) - self.picture.origin) / self.picture.scale
        return mapped

    def paint(self) -> None:
        """Neighbouring shapes of one kind become one collection, whose gid is their layer."""
        # White paper is left out, so that the axes may lie over others.
        items = [i for i in self.picture.items if (i.layer, i.fill) != ("background", _WHITE)]
        for (kind, *_), run in itertools.groupby(
            items, lambda i: (i.kind, i.layer, i.round_caps, _window(i))
        ):
            if kind == Kind.TEXT:
                for item in run:
                    self.paint_text(item)
            else:
                self.paint_shapes(list(run))

    def paint_shapes(self, run: list[Item]) -> None:
        self.order += 0.001
        looks: dict[str, Any] = {
            "facecolors": [_colour(item.fill, item.fill_opacity) for item in run],
            "edgecolors": [_colour(item.stroke, item.stroke_opacity) for item in run],
            "linewidths": [self.points_per_pixel * item.stroke_width for item in run],
            "linestyles": ["--" if item.dash and item.stroke_width else "-" for item in run],
            "capstyle": "round" if run[0].round_caps else "butt",
            "zorder": self.order,
            "gid": run[0].layer,
        }
        collection: Any
        if run[0].kind == Kind.CIRCLE:
            size = [2 * item.radius / self.picture.scale[0] for item in run]
            collection = EllipseCollection(
                size,
                size,
                0,
                units="xy",
                offsets=self.on_map([(item.x, item.y) for item in run]),
                offset_transform=self.ax.transData,
                **looks,
            )
        else:
            paths = [Path(self.on_map(item.points), _CODES[item.verbs]) for item in run]
            collection = PathCollection(paths, **looks)
        self.ax.add_collection(collection, autolim=False)
        if window := _window(run[0]):
            corner, opposite = self.on_map(window)
            collection.set_clip_path(
                Rectangle(corner, *(opposite - corner), transform=self.ax.transData)
            )

    def paint_text(self, item: Item) -> None:
        family, shrink = self.fonts
        ((x, y),) = self.on_map((item.x, item.y))
        text = _ScaledText(
            x,
            y,
            item.text.strip(),
            color=_colour(item.fill, item.fill_opacity),
            family=family,
            weight="bold" if item.bold else "normal",
            horizontalalignment=_ALIGNMENTS[item.anchor],
            parse_math=False,
            zorder=3,
        )
        if item.halo >= 0:
            width = self.points_per_pixel * item.halo_width
            text.set_path_effects(
                [Stroke(linewidth=width, foreground=_colour(item.halo)), Normal()]
            )
        text.units = shrink * item.font_size / self.picture.scale[0]
        text.set_fontsize(text.units * _points_per_unit(self.ax))
        self.ax.add_artist(text)


def _inches(picture: Picture) -> tuple[float, float]:
    return picture.size[0] / _PIXELS_PER_INCH, picture.size[1] / _PIXELS_PER_INCH


def replay(picture: Picture, ax: Axes | None = None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=_inches(picture)).add_axes((0, 0, 1, 1))
    _Painter(picture, ax).paint()
    return ax


def render(picture: Picture, file_format: str) -> bytes:
    is_transparent = not any(item.layer == "background" for item in picture.items[:1])
    figure, content = Figure(figsize=_inches(picture)), io.BytesIO()
    _Painter(picture, figure.add_axes((0, 0, 1, 1))).paint()
    figure.savefig(
        content, format=file_format, dpi=2 * _PIXELS_PER_INCH, transparent=is_transparent
    )
    return content.getvalue()
