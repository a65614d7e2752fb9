"""The library's topopack_map.h."""

import math
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from ctypes import POINTER, byref, c_char_p, c_double, c_int32, c_size_t, c_void_p
from enum import IntEnum
from pathlib import Path, PurePath
from typing import NamedTuple, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats
from ._library import NativeHandle, function, names_of, warn, watch_layout
from ._picture import Picture, take_picture
from ._progress import ProgressBar


class Role(IntEnum):
    VALUE = 0
    RADIUS = 1
    COLOR = 2
    LABEL = 3
    ATTRIBUTE = 4
    GROUP = 5
    PART = 6
    NOTE = 7
    KEY = 8


class Field(IntEnum):
    ANCHORS = 0
    AREAS = 1
    EDGES = 2
    RADII = 3
    POSITIONS = 4
    CELLS = 5
    SYMBOL = 6
    GROUP_OUTLINES = 7
    TILES = 8
    TILE_OUTLINES = 9
    TILES_DUE = 10
    ROW_FRAMES = 12


class Format(IntEnum):
    SVG = 0
    STILL = 1
    HTML = 2
    HEXJSON = 3
    TOPOJSON = 4
    CSV = 5


class Coordinates(IntEnum):
    PLANAR = 0
    LONLAT = 1
    SCREEN = 2


class Rings(NamedTuple):
    """The arguments of tpk_map_set_rings()."""

    coordinates: Coordinates
    xy: Floats
    sizes: NDArray[np.int32]
    regions: NDArray[np.int32]
    holes: NDArray[np.uint8]


class Column(NamedTuple):
    name: str
    cells: Floats | list[str]
    may_be_numbers: bool = False  # for texts; the library decides


class TableRows(NamedTuple):
    """The arguments of tpk_map_set_table_rows()."""

    regions: NDArray[np.int32]
    times: list[str] | None
    instants: Floats | None


Setting = float | bool | str | PurePath | Iterable[object] | Mapping[object, object] | None

_P = c_void_p
_METHODS: dict[str, tuple[type, ...]] = {
    "set_rings": (c_int32, _P, _P, _P, _P, c_size_t),
    "set_base_rings": (c_int32, _P, _P, _P, _P, c_size_t),
    "cut_rings": (c_double, c_double, _P, _P, _P, _P, c_size_t, _P, _P),
    "remove_columns": (c_int32,),
    "set_extra_edges": (_P, _P, c_size_t),
    "set_cut_edges": (_P, c_size_t),
    "add_numbers": (c_int32, c_char_p, c_char_p, _P, c_size_t),
    "add_texts": (c_int32, c_char_p, _P, c_size_t),
    "match_keys": (_P, c_size_t, c_char_p, _P, c_size_t, _P, _P, _P),
    "set_number": (c_int32, c_double),
    "set_text": (c_int32, c_char_p),
    "add_cells": (c_int32, _P, _P, c_size_t, c_size_t),
    "set_table_rows": (_P, _P, _P, c_size_t),
    "set_wkb": (c_int32, _P, _P, c_size_t),
    "read_layout": (c_char_p, c_size_t),
    "set_preset": (c_char_p,),
    "set_option": (c_int32, c_double),
    "set_choice": (c_int32, c_char_p),
    "set_pins": (_P, c_size_t),
    "set_bounds": (c_double,) * 4,
    "set_recording": (c_int32,),
    "set_observer": (_P, _P),
    "lay_out": (),
    "get_result": (c_int32, c_size_t, _P),
    "get_measure": (c_int32, c_size_t, _P),
    "get_keys": (_P,),
    "get": (c_int32, c_size_t, _P, c_size_t, _P),
    "draw": (c_int32, _P),
    "get_picture": (_P,),
}
_warning = function("map_warning", c_char_p, c_void_p, c_size_t)
_layout_count = function("map_layout_count", c_size_t, c_void_p)
_projection = function("map_projection", c_char_p, c_void_p)
_guess_coordinates = function("guess_coordinates", c_int32, c_void_p, c_size_t)
_kind = function("setting_kind", c_int32, c_int32)
_is_style = function("setting_is_style", c_int32, c_int32)
_TEXT_KINDS = (3, 4)
_RING_HEAD = 3
_SECONDS_BETWEEN_LOOKS = 0.1

SETTINGS = {name: key for key, name in enumerate(names_of("setting"))}
STYLES = {name for name, key in SETTINGS.items() if _is_style(key)}


def _encoded(text: object) -> bytes:
    return str(text).replace("\0", "\ufffd").encode(errors="replace")


def _c_texts(texts: list[str]) -> object:
    return (c_char_p * len(texts))(*map(_encoded, texts))


def _as_text(value: object) -> str:
    """Lists, dictionaries and tables in the form that the library reads."""
    if hasattr(value, "columns") and hasattr(value, "to_csv"):
        return str(value.to_csv(index=False))
    if isinstance(value, PurePath):
        return Path(value).read_text(encoding="utf-8-sig")
    if isinstance(value, Mapping):
        return ",".join(f"{key}={item}" for key, item in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)


def guess_coordinates(xy: Floats) -> Coordinates:
    return Coordinates(_guess_coordinates(xy.ctypes.data, len(xy)))


def _listed_rings(numbers: Floats) -> Rings:
    """From the form of TPK_FIELD_GROUP_OUTLINES."""
    starts, at = [], 0
    while at < len(numbers):
        starts.append(at)
        at += _RING_HEAD + 2 * int(numbers[at + 2])
    heads = np.array(starts, np.intp)[:, None] + np.arange(_RING_HEAD)
    regions, holes, sizes = numbers[heads].T
    return Rings(
        Coordinates.PLANAR,
        np.delete(numbers, heads.ravel()).reshape(-1, 2),
        sizes.astype(np.int32),
        regions.astype(np.int32),
        holes.astype(np.uint8),
    )


class MapHandle(NativeHandle):
    """A tpk_map."""

    def __init__(self) -> None:
        super().__init__("map", _METHODS, function("map_new", c_void_p)())
        self._warned = 0

    def set(self, name: str, value: Setting) -> None:
        """None restores the default."""
        key = SETTINGS[name]
        if _kind(key) in _TEXT_KINDS or isinstance(value, str):
            self.call("set_text", key, None if value is None else _encoded(_as_text(value)))
        elif value is None or isinstance(value, SupportsFloat):
            self.call("set_number", key, math.nan if value is None else float(value))
        else:
            raise TypeError(f"{name} takes a number, not a {type(value).__name__}")

    def match_keys(
        self, keys: list[str], heading: str, others: list[str]
    ) -> tuple[list[int], list[int]]:
        """For each key the index of its match, and for each of the others its rule."""
        rows, rules = np.empty(len(keys), np.int32), np.empty(len(others), np.uint8)
        lists = _c_texts(keys), len(keys), _encoded(heading), _c_texts(others), len(others)
        self.call("match_keys", *lists, rows, None, rules)
        return list(map(int, rows)), list(map(int, rules))

    def set_rings(self, method: str, rings: Rings) -> None:
        self.call(method, *rings, len(rings.sizes))

    def projection(self) -> str | None:
        with self.lock:
            return (_projection(self.pointer) or b"").decode() or None

    def cut(self, rings: Rings, longitude: float, latitude: float) -> Rings:
        listed, count = POINTER(c_double)(), c_size_t()
        outputs = byref(listed), byref(count)
        with self.lock:
            self.call("cut_rings", longitude, latitude, *rings[1:], len(rings.sizes), *outputs)
            return _listed_rings(np.ctypeslib.as_array(listed, (count.value,)))

    def set_columns(self, role: Role, columns: Sequence[Column]) -> None:
        self.call("remove_columns", role)
        if any(one.may_be_numbers for one in columns):
            names = _c_texts([one.name for one in columns])
            texts = _c_texts([str(cell) for one in columns for cell in one.cells])
            self.call("add_cells", role, names, texts, len(columns), len(columns[0].cells))
            return
        for name, cells, _ in columns:
            if isinstance(cells, list):
                self.call("add_texts", role, _encoded(name), _c_texts(cells), len(cells))
            else:
                self.call("add_numbers", role, _encoded(name), None, cells, len(cells))

    def set_table_rows(self, rows: TableRows) -> None:
        times = None if rows.times is None else _c_texts(rows.times)
        self.call("set_table_rows", rows.regions, times, rows.instants, len(rows.regions))

    def region_keys(self, count: int) -> list[str]:
        keys = POINTER(c_char_p)()
        with self.lock:
            self.call("get_keys", byref(keys))
            return [key.decode(errors="replace") for key in keys[:count]]

    def lay_out(self, progress: bool) -> None:
        """In another thread, so that this one hears Ctrl-C."""
        shared = (c_double * 2)()
        bar = ProgressBar(100) if progress else None
        self.call("set_observer", watch_layout, shared)
        try:
            with ThreadPoolExecutor(1) as pool:
                try:
                    work = pool.submit(self.call, "lay_out")
                    while wait([work], _SECONDS_BETWEEN_LOOKS).not_done:
                        if bar:
                            bar.update("laying out", round(100 * shared[0]))
                    work.result()
                finally:
                    shared[1] = 1
        finally:
            self.call("set_observer", None, None)
        if bar:
            bar.close(int(self.number("stage2_iterations", self.layout_count() - 1)), finished=True)

    def layout_count(self) -> int:
        with self.lock:
            return int(_layout_count(self.pointer))

    def get(self, field: Field, frame: int = 0) -> Floats:
        count = c_size_t()
        with self.lock:
            self.call("get", field, frame, None, 0, byref(count))
            values = np.empty(count.value)
            self.call("get", field, frame, values, len(values), None)
        return values

    def get_rings(self, field: Field, frame: int = 0) -> Rings:
        return _listed_rings(self.get(field, frame))

    def draw(self, picture_format: Format) -> str:
        text = c_char_p()
        with self.lock:
            self.call("draw", picture_format, byref(text))
            return (text.value or b"").decode()

    def picture(self) -> Picture:
        picture = c_void_p()
        self.call("get_picture", byref(picture))
        return take_picture(picture)

    def new_warnings(self) -> list[str]:
        """Those since the last call."""
        messages = []
        with self.lock:
            while message := _warning(self.pointer, self._warned):
                self._warned += 1
                messages.append(message.decode())
        return messages

    def raise_warnings(self) -> None:
        for message in self.new_warnings():
            warn(message)
