"""Turns what people have into the arrays that the library takes."""

from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import warn

Floats = NDArray[np.float64]


def floats(name: str, values: ArrayLike) -> Floats:
    """A masked value becomes NaN, which the library then names."""
    try:
        if np.ma.isMaskedArray(values):
            values = np.ma.asarray(values, dtype=np.float64).filled(np.nan)
        return np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be an array of numbers: {error}") from None


def vector(name: str, values: ArrayLike, count: int) -> Floats:
    array = floats(name, values)
    if array.shape != (count,):
        raise ValueError(f"{name} must have shape ({count},), not {array.shape}")
    return array


def index_of(*columns: Any) -> Any:
    """The pandas index of the first that has one, or None."""
    indexes = [getattr(column, "index", None) for column in columns]
    return next((index for index in indexes if hasattr(index, "get_indexer")), None)


def in_order(column: Any, index: Any) -> Any:
    """A Series that has these labels in another order is put in theirs."""
    own = index_of(column)
    if own is None or index is None or not (own.is_unique and index.is_unique):
        return column
    return column.loc[index] if len(own) == len(index) and own.isin(index).all() else column


def _coordinates(name: str, shapes: Any) -> Any:
    if not (shapes.geom_type == "Point").all():
        raise ValueError(f"{name} must be points, such as gdf.centroid; cartogram() takes polygons")
    if shapes.crs is not None and shapes.crs.is_geographic:
        warn(f"{name} are in degrees, which the radii must be too; to_crs() projects them")
    return np.column_stack([shapes.geometry.x, shapes.geometry.y])


def points(name: str, values: ArrayLike) -> Floats:
    if hasattr(values, "geom_type") and hasattr(values, "crs"):
        values = _coordinates(name, values)
    array = floats(name, values)
    if array.shape == (0,):
        return array.reshape(0, 2)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"{name} must have shape (n, 2), not {array.shape}")
    return array


def indices(name: str, values: ArrayLike, count: int) -> NDArray[np.int32]:
    array = floats(name, values)
    wrong = (array != np.floor(array)) | (array < 0) | (array >= count)
    if wrong.any():
        at = tuple(np.argwhere(wrong)[0])
        raise ValueError(
            f"{name}[{at[0]}] names circle {array[at]:g}, but there are {count} circles"
        )
    return array.astype(np.int32)


def index_pairs(values: ArrayLike, count: int) -> NDArray[np.int32]:
    array = indices("edges", values, count)
    if array.size and (array.ndim != 2 or array.shape[1] != 2):
        raise ValueError(f"edges must have shape (m, 2), not {array.shape}")
    return array.reshape(-1, 2)


def pin_flags(pins: ArrayLike, count: int) -> NDArray[np.uint8]:
    """From a flag for each circle, or from indices."""
    array = np.asarray(pins)
    if array.dtype == bool or (
        count > 2 and array.shape == (count,) and np.isin(array, (0, 1)).all()
    ):
        return vector("pins", array, count).astype(np.uint8)
    flags = np.zeros(count, np.uint8)
    flags[indices("pins", np.atleast_1d(array), count)] = 1
    return flags


def _is_no_group(label: Any) -> bool:
    try:
        return (
            label is None or bool(label != label) or (isinstance(label, Real) and float(label) < 0)
        )
    except TypeError:  # pandas.NA has no truth value
        return True


def group_numbers(groups: ArrayLike, count: int, numbers: dict[Any, int]) -> NDArray[np.int32]:
    """`numbers` has those of the labels that are known, and gains the others."""
    labels = np.asarray(groups, dtype=object)
    if labels.shape != (count,):
        raise ValueError(f"groups must have shape ({count},), not {labels.shape}")
    found = [-1 if _is_no_group(g) else numbers.setdefault(g, len(numbers)) for g in labels]
    return np.array(found, np.int32)
