"""The library's tpk_picture: a still as a list of items."""

from ctypes import byref, c_char_p, c_double, c_int32, c_size_t, c_void_p
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats
from ._library import function


class Kind(IntEnum):
    CIRCLE = 0
    PATH = 1
    TEXT = 2


class Item(NamedTuple):
    """The numbers come first, in the order of tpk_property."""

    kind: float
    region: float
    x: float
    y: float
    radius: float
    fill: float
    fill_opacity: float
    stroke: float
    stroke_opacity: float
    stroke_width: float
    dash: float
    dash_gap: float
    round_joins: float
    round_caps: float
    clip_left: float
    clip_top: float
    clip_right: float
    clip_bottom: float
    font_size: float
    bold: float
    anchor: float
    right_to_left: float
    halo: float
    halo_width: float
    layer: str
    text: str
    verbs: NDArray[np.int32]
    points: Floats


class Picture(NamedTuple):
    size: tuple[float, float]
    font: str
    origin: Floats  # of the map on the page
    scale: Floats
    items: list[Item]


_P = c_void_p
_PROPERTIES = Item._fields.index("layer")
_NO_PATH = np.empty(0, np.int32), np.empty((0, 2))
_get = function("picture_get", c_int32, _P, c_int32, c_size_t, c_size_t, _P)
_get_path = function("picture_get_path", c_int32, _P, c_size_t, _P, _P, c_size_t, _P)
_to_page = function("picture_to_page", c_int32, _P, c_size_t, _P, _P, c_size_t)
_FAR = 1e9  # so that a small scale survives rounding beside the origin


def _path_of(picture: c_void_p, item: int) -> tuple[NDArray[np.int32], Floats]:
    count = c_size_t()
    _get_path(picture, item, None, None, 0, byref(count))
    verbs, points = np.empty(count.value, np.int32), np.empty((count.value, 2))
    _get_path(picture, item, verbs.ctypes.data, points.ctypes.data, count, None)
    return verbs, points


def _items_of(picture: c_void_p) -> list[Item]:
    count = function("picture_item_count", c_size_t, _P)(picture)
    layer, text = (
        function(f"picture_{name}", c_char_p, _P, c_size_t) for name in ("layer", "text")
    )
    numbers = np.empty((_PROPERTIES, count))
    for key, row in enumerate(numbers):
        _get(picture, key, 0, count, row.ctypes.data)
    return [
        Item._make(
            [
                *own,
                layer(picture, k).decode(),
                (text(picture, k) or b"").decode(),
                *(_path_of(picture, k) if own[0] == Kind.PATH else _NO_PATH),
            ]
        )
        for k, own in enumerate(numbers.T.tolist())
    ]


def take_picture(picture: c_void_p) -> Picture:
    """Copies all of it, and frees it."""
    try:
        width, height = (
            function(f"picture_{name}", c_double, _P)(picture) for name in ("width", "height")
        )
        probes = np.array([[0, 0], [_FAR, _FAR]])
        _to_page(picture, 0, None, probes.ctypes.data, len(probes))
        font = function("picture_font", c_char_p, _P)(picture).decode()
        return Picture(
            (width, height), font, probes[0], (probes[1] - probes[0]) / _FAR, _items_of(picture)
        )
    finally:
        function("picture_free", None, _P)(picture)
