"""The C library, through ctypes, which releases the GIL for each call."""

import ctypes
import inspect
import threading
import warnings
import weakref
from ctypes import byref, c_char_p, c_double, c_int32, c_size_t, c_void_p
from enum import IntEnum
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

Value = float | int | bool | str


class NoFitError(ValueError):
    """The circles could not be fitted within the bounds or among the pins."""


class PinsOverlapError(ValueError):
    """Two pinned circles overlap. The message gives their indices."""


class TopopackWarning(UserWarning):
    """Something was guessed, left out or is likely to look wrong."""


class Stage(IntEnum):
    DONE = 0
    RESOLVE = 1
    PACK = 2
    SETTLE = 3


_ERRORS: dict[bytes, type[Exception]] = {
    b"no_memory": MemoryError,
    b"thread": RuntimeError,
    b"pins_overlap": PinsOverlapError,
    b"no_fit": NoFitError,
}
_COUNTS = ("overlaps", "strays", "lost", "torn", "torn_in_groups")
_TYPE_OF_KIND = (float, int, bool, int)

_ARRAY = (c_void_p, c_size_t)
_METHODS: dict[str, tuple[type, ...]] = {
    "set_circles": (c_void_p, *_ARRAY),
    "set_original_positions": _ARRAY,
    "set_edges": (c_void_p, *_ARRAY),
    "set_adjacency": _ARRAY,
    "set_pins": _ARRAY,
    "set_groups": _ARRAY,
    "set_bounds": (c_double,) * 4,
    "clear_bounds": (),
    "set_radii": _ARRAY,
    "set_positions": _ARRAY,
    "move_circle": (c_size_t, c_double, c_double),
    "set_radius": (c_size_t, c_double),
    "set_pin": (c_size_t, c_int32),
    "add_circles": (c_void_p, c_void_p, *_ARRAY),
    "remove_circles": _ARRAY,
    "add_edges": (c_void_p, *_ARRAY),
    "remove_edges": _ARRAY,
    "reset": (),
    "set_option": (c_int32, c_double),
    "set_choice": (c_int32, c_char_p),
    "get_option": (c_int32, c_void_p),
    "complete_options": (c_char_p,),
    "run": (),
    "run_stage": (c_int32,),
    "step": (),
    "step_packing": (),
    "set_observer": (c_void_p, c_void_p),
    "get_positions": _ARRAY,
    "get_original_positions": _ARRAY,
    "get_radii": _ARRAY,
    "get_pins": _ARRAY,
    "get_groups": _ARRAY,
    "get_edges": (c_void_p, *_ARRAY),
    "get_bounds": (c_void_p,),
    "get_result": (c_int32, c_void_p),
    "get_measure": (c_int32, c_void_p),
    "get_history": (c_size_t, *_ARRAY, c_void_p, c_void_p, c_void_p),
}

_c = ctypes.CDLL(str(files("topopack") / "libtopopack.so"))

watch_layout = _c.tpk_python_watch


@cache
def function(name: str, result: type | None, *arguments: type) -> Any:
    return ctypes.CFUNCTYPE(result, *arguments)((f"tpk_{name}", _c))


def names_of(table: str) -> list[str]:
    name = function(f"{table}_name", c_char_p, c_int32)
    return [name(key).decode() for key in range(function(f"{table}_count", c_int32)())]


_suggest_group_weight = function("sim_suggest_group_weight", c_double, c_void_p)
_status_name = function("status_name", c_char_p, c_int32)
_stop_reason_name = function("stop_reason_name", c_char_p, c_int32)
_result_kind = function("result_kind", c_int32, c_int32)

OPTIONS = {name: key for key, name in enumerate(names_of("option"))}
RESULTS = {name: key for key, name in enumerate(names_of("result"))}
MEASURES = {name: key for key, name in enumerate(names_of("measure"))}


def version() -> str:
    return str(function("version_string", c_char_p)().decode())


def warn(message: str) -> None:
    """As from the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, TopopackWarning, stacklevel=level)


class NativeHandle:
    """The lock keeps two threads from being in the library with one handle at once."""

    def __init__(
        self, kind: str, methods: dict[str, tuple[type, ...]], pointer: int | None
    ) -> None:
        self._kind, self._methods = kind, methods
        self.pointer = pointer
        if not self.pointer:
            raise MemoryError
        self.lock = threading.RLock()
        # Not at exit, when a daemon thread may still be running it.
        weakref.finalize(
            self, function(f"{kind}_free", None, c_void_p), self.pointer
        ).atexit = False

    def __reduce__(self) -> str:
        raise TypeError("this cannot be copied or pickled; a Layout or a Cartogram can")

    def call(self, method: str, *arguments: object) -> None:
        passed = [a.ctypes.data if isinstance(a, np.ndarray) else a for a in arguments]
        native = function(f"{self._kind}_{method}", c_int32, c_void_p, *self._methods[method])
        with self.lock:
            if status := native(self.pointer, *passed):
                message = function(f"{self._kind}_error", c_char_p, c_void_p)(self.pointer)
                error = _ERRORS.get(_status_name(status), ValueError)
                raise error(message.decode(errors="replace"))

    def set_option(self, name: str, value: Value) -> None:
        if isinstance(value, str):
            self.call("set_choice", OPTIONS[name], value.encode())
        else:
            self.call("set_option", OPTIONS[name], float(value))

    def _get(self, method: str, *keys: int) -> float:
        value = c_double()
        self.call(method, *keys, byref(value))
        return value.value

    def option(self, name: str) -> float:
        return self._get("get_option", OPTIONS[name])

    def measure(self, name: str, *frame: int) -> float:
        value = self._get("get_measure", MEASURES[name], *frame)
        return int(value) if name in _COUNTS and value.is_integer() else value

    def number(self, result: str, *frame: int) -> float:
        return self._get("get_result", RESULTS[result], *frame)

    def result(self, name: str, *frame: int) -> Value:
        value: Value = _TYPE_OF_KIND[_result_kind(RESULTS[name])](self.number(name, *frame))
        return _stop_reason_name(value).decode() if name == "stop_reason" else value


class Handle(NativeHandle):
    """A tpk_sim."""

    def __init__(self, original: "Handle | None" = None) -> None:
        pointer = original.ask("clone", c_void_p) if original else function("sim_new", c_void_p)()
        super().__init__("sim", _METHODS, pointer)

    def ask(self, question: str, answer: type, *numbers: float) -> int:
        """Calls a function that cannot fail."""
        native = function(f"sim_{question}", answer, c_void_p, *[c_double] * len(numbers))
        with self.lock:
            return int(native(self.pointer, *numbers) or 0)

    def suggest_group_weight(self) -> float:
        with self.lock:
            return float(_suggest_group_weight(self.pointer))

    def begin(self, method: str, *arguments: object) -> None:
        """Calls `run` or `run_stage`, but for one iteration only."""
        with self.lock:
            try:
                self.call("set_observer", _c.tpk_python_pause, None)
                self.call(method, *arguments)
            finally:
                self.call("set_observer", None, None)

    def stage(self) -> int:
        return self.ask("stage", c_int32)

    def history_length(self) -> int:
        return self.ask("history_length", c_size_t)

    def circle_count(self) -> int:
        return self.ask("circle_count", c_size_t)

    def edge_count(self) -> int:
        return self.ask("edge_count", c_size_t)

    def is_at_rest(self) -> bool:
        return bool(self.ask("is_at_rest", c_int32))

    def circle_at(self, x: float, y: float) -> int:
        return self.ask("circle_at", c_int32, x, y)
