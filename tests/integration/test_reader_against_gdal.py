"""The library reads GeoJSON and TopoJSON as GDAL does, to the bit.

TOPOPACK_MAPS may name a folder, whose maps are then checked too.
"""

import ctypes
import itertools
import os
from pathlib import Path

import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely
from helpers import BUILD, STATES_MAP, WORLD_MAP, npm_file

ATLASES = [
    "us-atlas/counties-10m.json",
    "us-atlas/states-albers-10m.json",
    "world-atlas/countries-50m.json",
]
MORE = sorted(Path(os.environ.get("TOPOPACK_MAPS", "none")).glob("**/*json"))
LEAST_RING = 4  # GDAL drops a topology's shorter rings
POINTER = ctypes.c_void_p


class Features:
    def __init__(self, path):
        self.library = ctypes.CDLL(str(BUILD / "src/libtopopack.so"))
        self.handle = None
        self.handle = POINTER(self.call("new", POINTER))
        content = path.read_bytes()
        status = self.call("read", ctypes.c_int32, content, ctypes.c_size_t(len(content)))
        assert status == 0, self.call("error", ctypes.c_char_p)

    def call(self, name, returns, *arguments):
        function = self.library[f"tpk_features_{name}"]
        function.restype = returns
        return function(self.handle, *arguments)

    def names(self, function):
        each = (self.call(function, ctypes.c_char_p, ctypes.c_size_t(k)) for k in itertools.count())
        return [name.decode() for name in itertools.takewhile(lambda name: name is not None, each)]

    def rings(self):
        """A list for each feature."""
        kinds = ctypes.c_double, ctypes.c_int32, ctypes.c_int32, ctypes.c_uint8
        outputs = [*(ctypes.POINTER(kind)() for kind in kinds), ctypes.c_size_t()]
        assert self.call("get_rings", ctypes.c_int32, *map(ctypes.byref, outputs)) == 0
        xy, sizes, owners, holes, count = outputs
        ends = np.cumsum(sizes[: count.value])
        points = np.ctypeslib.as_array(xy, (ends[-1], 2))
        found = [[] for _ in range(self.call("count", ctypes.c_size_t))]
        for k, ring in enumerate(np.split(points, ends[:-1])):
            found[owners[k]].append((bool(holes[k]), ring))
        return found

    def column(self, k, count):
        numbers = self.call("numbers", ctypes.POINTER(ctypes.c_double), k)
        if numbers:
            return [None if np.isnan(number) else number for number in numbers[:count]]
        texts = self.call("texts", ctypes.POINTER(ctypes.c_char_p), k)[:count]
        return [None if text is None else text.decode() for text in texts]


def rings_by_gdal(geometry):
    parts = [part for part in shapely.get_parts(shapely.get_parts(geometry)) if not part.is_empty]
    rings = [(k > 0, ring) for part in parts for k, ring in enumerate(shapely.get_rings(part))]
    rings = rings or [(False, part) for part in parts if part.geom_type == "Point"]
    return [(is_hole, shapely.get_coordinates(ring)) for is_hole, ring in rings]


def check_layer(features, path, layer, is_topology):
    theirs = pyogrio.read_dataframe(
        path, layer=layer, fid_as_index=False, on_invalid="fix", datetime_as_string=True
    )
    ours = features.rings()
    assert len(ours) == len(theirs)
    for own, geometry in zip(ours, theirs.geometry, strict=True):
        whole = [ring for ring in own if not is_topology or not 1 < len(ring[1]) < LEAST_RING]
        expected = rings_by_gdal(geometry)
        assert len(whole) == len(expected)
        for (is_hole, xy), (is_their_hole, their_xy) in zip(whole, expected, strict=True):
            assert is_hole == is_their_hole or len(whole) < len(own)
            assert np.array_equal(xy, their_xy[: len(xy)])
            assert len(their_xy) <= len(xy) + 1  # GDAL closes a ring
    names = features.names("column_name")
    assert set(theirs.columns) - {"geometry"} <= set(names)
    for name in set(theirs.columns) - {"geometry"}:
        cells = features.column(names.index(name), len(ours))
        for cell, their_cell in zip(cells, theirs[name], strict=True):
            if isinstance(their_cell, str | float | int) and not isinstance(their_cell, bool):
                assert cell is None if pd.isna(their_cell) else type(their_cell)(cell) == their_cell


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    "file", [STATES_MAP, WORLD_MAP, *ATLASES, *MORE], ids=lambda file: Path(file).name
)
def test_shapes_and_properties_are_those_of_gdal(file):
    path = npm_file(file) if file in ATLASES else file
    features = Features(path)
    is_topology = features.call("is_topology", ctypes.c_int32)
    for number, layer in enumerate(features.names("layer_name")):
        assert features.call("select_layer", ctypes.c_int32, ctypes.c_size_t(number)) == 0
        check_layer(features, path, layer if is_topology else None, is_topology)
    features.call("free", None)
