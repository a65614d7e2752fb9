"""All that the library is told of a cartogram, as plain data that can be pickled."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, vector
from ._library import Value
from ._map import Column, Coordinates, MapHandle, Rings, Role, Setting, TableRows

# The library reads the cells of other columns in the light of these.
_FIRST_ROLES = (Role.ATTRIBUTE, Role.GROUP)


@dataclass
class Blueprint:
    regions: Rings | int  # a number of regions that have no geometry
    rows: TableRows
    base_map: Rings | None = None
    edges: tuple[NDArray[np.int32], Floats] | None = None
    cut_edges: NDArray[np.int32] | None = None
    columns: dict[Role, Sequence[Column]] = field(default_factory=dict)
    settings: dict[str, Setting] = field(default_factory=dict)
    preset: str | None = None
    options: dict[str, Value] = field(default_factory=dict)
    pins: NDArray[np.bool_] | None = None
    bounds: ArrayLike | None = None
    animate: bool = False
    layout: bytes | None = None

    @property
    def asks_for_mosaic(self) -> bool:
        return any(self.settings.get(name) is not None for name in ("per_tile", "tiles"))

    def new_map(self) -> MapHandle:
        handle = MapHandle()
        if isinstance(self.regions, int):
            handle.call("set_wkb", Coordinates.PLANAR, None, None, self.regions)
        else:
            handle.set_rings("set_rings", self.regions)
        handle.set_table_rows(self.rows)
        return handle

    def describe(self, handle: MapHandle) -> None:
        """Gives a new map all the rest."""
        if self.base_map is not None:
            handle.set_rings("set_base_rings", self.base_map)
        if self.edges is not None:
            handle.call("set_extra_edges", *self.edges, len(self.edges[1]))
        if self.cut_edges is not None:
            handle.call("set_cut_edges", self.cut_edges, len(self.cut_edges))
        for name, setting in self.settings.items():
            handle.set(name, setting)
        for role in sorted(self.columns, key=lambda role: role not in _FIRST_ROLES):
            handle.set_columns(role, self.columns[role])
        if self.layout is not None:
            handle.call("read_layout", self.layout, len(self.layout))
        handle.call("set_preset", str(self.preset).encode() if self.preset else None)
        for name, value in {"threads": 0, **self.options}.items():
            handle.set_option(name, value)
        if self.pins is not None:
            handle.call("set_pins", self.pins, len(self.pins))
        if self.bounds is not None:
            handle.call("set_bounds", *vector("bounds", self.bounds, 4))
        handle.call("set_recording", self.animate)
