"""The live simulator, and the one-call way to use it."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._adjacency import Edges, aligned, set_edges
from ._arrays import (
    Floats,
    group_numbers,
    in_order,
    index_of,
    index_pairs,
    indices,
    pin_flags,
    points,
    vector,
)
from ._layout import Layout
from ._library import MEASURES, OPTIONS, RESULTS, Handle, Stage, Value, warn
from ._progress import ProgressBar

_COUNTERS = {1: "stage1_iterations", 2: "stage2_iterations", 3: "settle_iterations"}


class Step(NamedTuple):
    """What a callback is told after each iteration."""

    stage: str  # "resolve", "pack" or "settle"
    iteration: int
    drift: float
    jitter: float


Callback = Callable[[Step], object]


class Simulator:
    """A layout that can be changed and run again. The arguments are those of `pack`."""

    def __init__(
        self,
        positions: ArrayLike,
        radii: ArrayLike,
        edges: Edges = None,
        preset: str | None = None,
        *,
        weights: ArrayLike | None = None,
        original_positions: ArrayLike | None = None,
        pins: ArrayLike | None = None,
        groups: ArrayLike | None = None,
        bounds: ArrayLike | None = None,
        **options: Value,
    ) -> None:
        start = points("positions", positions)
        self._index = index_of(positions, radii)
        self._handle = Handle()
        sizes = vector("radii", in_order(radii, self._index), len(start))
        self._handle.call("set_circles", start, sizes, len(start))
        if original_positions is not None:
            homes = points("original_positions", original_positions)
            self._handle.call("set_original_positions", homes, len(homes))
        self._group_numbers: dict[Any, int] = {}
        self.set_edges(edges, weights)
        self._has_group_weight = False
        self.set_options(**{"threads": 0, **options})
        self._handle.call("complete_options", str(preset).encode() if preset else None)
        self.set_pins(pins)
        self.set_groups(groups)
        self.set_bounds(bounds)

    def set_options(self, **options: Value) -> None:
        """Sets all of the options, or none if one is refused."""
        trial = Handle()
        for name, value in options.items():
            if name not in OPTIONS:
                raise TypeError(f"unexpected keyword argument {name!r}")
            trial.set_option(name, value)
        for name, value in options.items():
            self._handle.set_option(name, value)
        self._has_group_weight |= "group_weight" in options

    def set_edges(self, edges: Edges, weights: ArrayLike | None = None) -> None:
        set_edges(
            self._handle, aligned(edges, self._index, self.original_positions), weights, self._count
        )

    def set_radii(self, radii: ArrayLike) -> None:
        checked = vector("radii", in_order(radii, self._index), self._count)
        self._handle.call("set_radii", checked, self._count)

    def set_positions(self, positions: ArrayLike) -> None:
        """Replaces the layout, for example with a saved one. The next run goes on from it."""
        checked = points("positions", positions)
        self._handle.call("set_positions", checked, len(checked))

    def _circle(self, index: int) -> int:
        if not 0 <= operator.index(index) < self._count:
            raise ValueError(f"there is no circle {index} among {self._count}")
        return operator.index(index)

    def move_circle(self, index: int, x: float, y: float) -> None:
        self._handle.call("move_circle", self._circle(index), float(x), float(y))

    def set_radius(self, index: int, radius: float) -> None:
        self._handle.call("set_radius", self._circle(index), float(radius))

    def set_pin(self, index: int, pinned: bool = True) -> None:
        self._handle.call("set_pin", self._circle(index), bool(pinned))

    def add_circles(
        self, positions: ArrayLike, radii: ArrayLike, groups: ArrayLike | None = None
    ) -> range:
        """Takes their places on the map, and returns their indices."""
        places, first = points("positions", positions), self._count
        count, numbers = len(places), dict(self._group_numbers)
        added = None if groups is None else group_numbers(groups, count, numbers)
        self._handle.call("add_circles", places, vector("radii", radii, count), added, count)
        self._group_numbers = numbers
        if count and self._index is not None:
            labels = index_of(positions, radii)
            self._index = None if labels is None else self._index.append(labels)
        return range(first, first + count)

    def remove_circles(self, which: ArrayLike) -> None:
        """Takes indices. The other circles keep their order."""
        checked = indices("indices", np.ravel(which), self._count)
        self._handle.call("remove_circles", checked, len(checked))
        if self._index is not None:
            self._index = self._index.delete(checked)

    def add_edges(self, pairs: ArrayLike, weights: ArrayLike | None = None) -> None:
        checked = index_pairs(pairs, self._count)
        each = None if weights is None else vector("weights", weights, len(checked))
        self._handle.call("add_edges", checked, each, len(checked))

    def remove_edges(self, pairs: ArrayLike) -> None:
        checked = index_pairs(pairs, self._count)
        self._handle.call("remove_edges", checked, len(checked))

    def set_pins(self, pins: ArrayLike | None) -> None:
        flags = pin_flags(() if pins is None else in_order(pins, self._index), self._count)
        self._handle.call("set_pins", flags, self._count)

    def set_groups(self, groups: ArrayLike | None) -> None:
        """`group_weight` becomes 0.5, unless it has been given."""
        numbers: dict[Any, int] = {}
        if groups is None:
            self._handle.call("set_groups", None, 0)
        else:
            each = group_numbers(in_order(groups, self._index), self._count, numbers)
            self._handle.call("set_groups", each, self._count)
            if not self._has_group_weight:
                self._handle.set_option("group_weight", self._handle.suggest_group_weight())
        self._group_numbers = numbers

    def set_bounds(self, bounds: ArrayLike | None) -> None:
        if bounds is None:
            self._handle.call("clear_bounds")
        else:
            self._handle.call("set_bounds", *vector("bounds", bounds, 4))

    def reset(self) -> None:
        """Returns to the first positions, so that the next run is a cold one."""
        self._handle.call("reset")

    def clone(self) -> "Simulator":
        """A copy that goes on with the same bits."""
        twin = object.__new__(type(self))
        twin.__dict__ = {**self.__dict__, "_handle": Handle(self._handle)}
        return twin

    @property
    def _count(self) -> int:
        return self._handle.circle_count()

    def _read(self, what: str, kind: DTypeLike, *width: int) -> NDArray[Any]:
        array = np.empty((self._count, *width), kind)
        self._handle.call(f"get_{what}", array, len(array))
        return array

    @property
    def positions(self) -> Floats:
        """A copy of the current layout."""
        return self._read("positions", np.float64, 2)

    @property
    def original_positions(self) -> Floats:
        return self._read("original_positions", np.float64, 2)

    @property
    def radii(self) -> Floats:
        return self._read("radii", np.float64)

    @property
    def pins(self) -> NDArray[np.bool_]:
        return self._read("pins", np.bool_)

    @property
    def groups(self) -> list[Any]:
        """Each circle's label, or None."""
        labels = list(self._group_numbers)
        return [labels[k] if k >= 0 else None for k in self._read("groups", np.int32)]

    def _edges(self) -> tuple[NDArray[np.int32], Floats]:
        count = self._handle.edge_count()
        pairs, weights = np.empty((count, 2), np.int32), np.empty(count)
        self._handle.call("get_edges", pairs, weights, count)
        return pairs, weights

    @property
    def edges(self) -> NDArray[np.int32]:
        return self._edges()[0]

    @property
    def weights(self) -> Floats:
        return self._edges()[1]

    @property
    def bounds(self) -> tuple[float, ...] | None:
        sides = np.empty(4)
        self._handle.call("get_bounds", sides)
        return tuple(sides.tolist()) if np.isfinite(sides).all() else None

    @property
    def is_at_rest(self) -> bool:
        """Whether `step` has nothing left to move."""
        return self._handle.is_at_rest()

    def circle_at(self, x: float, y: float) -> int | None:
        index = self._handle.circle_at(float(x), float(y))
        return index if index >= 0 else None

    @property
    def results(self) -> dict[str, Value]:
        return {name: self._handle.result(name) for name in RESULTS}

    @property
    def measures(self) -> dict[str, float]:
        return {name: self._handle.measure(name) for name in MEASURES}

    def step(self) -> tuple[float, float]:
        """One step of stage 2, for an animation loop. Returns drift and jitter."""
        self._handle.call("step_packing")
        return self._motion()

    def run(self, *, callback: Callback | None = None, progress: bool = False) -> Layout:
        """Runs to the end, from the current layout. A callback that returns True stops it early."""
        finished = self._drive(None, Stage.DONE, callback, progress)
        results = self.results
        if finished:
            self._warn_of_strays()
        else:
            results |= {"stop_reason": "cancelled", "converged": False}
        shape = "square" if self._handle.option("shape") else "circle"
        return Layout(self.positions, self.radii, results, self.measures, self._history(), shape)

    def _warn_of_strays(self) -> None:
        if not self._handle.option("solver") and (strays := self._handle.measure("strays")) > 0:
            warn(f"{strays} of the circles strayed far from all neighbours; try preset='touching'")

    def _motion(self) -> tuple[float, float]:
        return self._handle.number("final_drift"), self._handle.number("final_jitter")

    def _history(self) -> list[Floats] | None:
        if not self._handle.option("save_history"):
            return None
        history = [np.empty((self._count, 2)) for _ in range(self._handle.history_length())]
        for index, xy in enumerate(history):
            self._handle.call("get_history", index, xy, self._count, None, None, None)
        return history

    def _drive(
        self, first: Stage | None, until: Stage, callback: Callback | None, progress: bool
    ) -> bool:
        """One iteration at a time, so that Ctrl-C is heard. False if the callback stopped it."""
        handle = self._handle
        bar = ProgressBar(int(handle.option("max_iterations"))) if progress else None
        stage = first or handle.stage() or Stage.PACK
        try:
            if first is None:
                handle.begin("run")
            else:
                handle.begin("run_stage", first)
            while True:
                stop = callback is not None and self._tell(callback, stage)
                stage = handle.stage()
                if stage in (until, Stage.DONE):
                    return True
                if stop:
                    return False
                if bar:
                    bar.update(Stage(stage).name.lower(), int(handle.number("stage2_iterations")))
                handle.call("step")
        finally:
            if bar:
                bar.close(int(handle.number("stage2_iterations")), handle.stage() == until)

    def _tell(self, callback: Callback, stage: int) -> bool:
        iteration = int(self._handle.number(_COUNTERS[stage]))
        if not iteration:
            return False
        answer = callback(Step(Stage(stage).name.lower(), iteration, *self._motion()))
        return answer is True or answer is np.True_


def pack(
    positions: ArrayLike,
    radii: ArrayLike,
    edges: Edges = None,
    preset: str | None = None,
    *,
    weights: ArrayLike | None = None,
    original_positions: ArrayLike | None = None,
    pins: ArrayLike | None = None,
    groups: ArrayLike | None = None,
    bounds: ArrayLike | None = None,
    start: ArrayLike | None = None,
    callback: Callback | None = None,
    progress: bool = False,
    **options: Value,
) -> Layout:
    """Lays out circles so that none overlap.

    Args:
        positions: (n, 2) centres on the map, in the unit of the radii, or a GeoSeries of points.
        edges: an (m, 2) array of pairs, a dense or sparse matrix, or libpysal weights.
            Weights and a Series of radii are aligned with the index of `positions`, if it has one.
        preset: "touching" with edges and "geographic" without, unless given.
        weights: one for each pair of `edges`.
        original_positions: where the circles belong, if not at `positions`.
        pins: a flag for each circle, or the indices of those that must not move.
        groups: a label for each circle; None, NaN or a negative number for no group.
        bounds: (xmin, ymin, xmax, ymax) that every circle must lie within.
        start: an earlier layout to go on from.
        callback: gets a `Step` after each iteration, and may return True to stop.
        progress: shows a bar on standard error.
        options: any of the library's, such as `spacing` or `topology_weight`.
    """
    simulator = Simulator(
        positions,
        radii,
        edges,
        preset,
        weights=weights,
        original_positions=original_positions,
        pins=pins,
        groups=groups,
        bounds=bounds,
        **options,
    )
    if start is not None:
        simulator.set_positions(start)
    return simulator.run(callback=callback, progress=progress)
