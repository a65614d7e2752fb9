"""Neighbours in any of their usual forms."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import floats, indices, vector
from ._library import Handle


def _set_pairs(handle: Handle, pairs: ArrayLike, weights: ArrayLike | None, count: int) -> None:
    checked = indices("edges", pairs, count)
    size = len(checked)
    handle.call(
        "set_edges", checked, None if weights is None else vector("weights", weights, size), size
    )


def _set_sparse(handle: Handle, matrix: Any, count: int) -> None:
    if matrix.shape != (count, count):
        raise ValueError(f"adjacency must have shape ({count}, {count}), not {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    _set_pairs(handle, np.column_stack([entries.row, entries.col]), entries.data, count)


def set_edges(handle: Handle, edges: Any, weights: ArrayLike | None, count: int) -> None:
    if edges is None:
        edges = ()
    if hasattr(getattr(edges, "sparse", None), "tocoo"):  # libpysal's W and Graph
        edges = edges.sparse
    sparse = hasattr(edges, "tocoo")
    array = edges if sparse else floats("edges", edges)
    if array.shape == (0,):
        array = array.reshape(0, 2)
    # With two circles, a 2 x 2 array without weights is read as a matrix.
    if (
        not sparse
        and array.shape[1:] == (2,)
        and (array.shape != (count, count) or weights is not None)
    ):
        _set_pairs(handle, array, weights, count)
    elif weights is not None:
        raise ValueError("weights go with an (m, 2) array of pairs; a matrix holds its own")
    elif sparse:
        _set_sparse(handle, array, count)
    elif array.shape == (count, count):
        handle.call("set_adjacency", array, count)
    else:
        raise ValueError(f"edges must have shape (m, 2) or ({count}, {count}), not {array.shape}")
