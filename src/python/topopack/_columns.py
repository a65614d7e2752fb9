"""From the columns of pandas to those of a map."""

from collections.abc import Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeAlias, cast

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from pandas.api import types

from ._arrays import Floats

if TYPE_CHECKING:
    Series: TypeAlias = pd.Series[Any]
else:
    Series = pd.Series

# A column's name, a Series, an array, a DataFrame, or a list of several.
Given: TypeAlias = "Hashable | Series | ArrayLike | pd.DataFrame | Iterable[Given] | None"


def series_of(frame: pd.DataFrame, given: Given, keyword: str) -> list[Series]:
    if given is None:
        return []
    if isinstance(given, pd.DataFrame):
        return [one for _, column in given.items() for one in series_of(frame, column, keyword)]
    if isinstance(given, pd.Series):
        return [_aligned(frame, given, keyword)]
    if _is_column(frame, given):
        column = frame[cast("str", given)]
        if isinstance(column, pd.DataFrame):
            raise ValueError(f"{keyword}: there are two columns named {given!r}")
        return [column]
    if not isinstance(given, Iterable) or not types.is_list_like(given):
        raise ValueError(f"{keyword}: there is no column {given!r} among {list(frame.columns)}")
    items = list(given)
    if items and all(_is_array(frame, item) for item in items):
        numbered = enumerate(items, 1)
        return [
            pd.Series(item, index=frame.index, name=str(k) if len(items) > 1 else "")
            for k, item in numbered
        ]
    names = all(isinstance(item, pd.Series) or _is_column(frame, item) for item in items)
    if len(items) == len(frame) and (isinstance(given, np.ndarray) or not names):
        return [
            pd.Series(items if isinstance(given, Iterator) else given, index=frame.index, name="")
        ]
    if not names and not any(isinstance(item, str) for item in items):
        raise ValueError(
            f"{keyword} has {len(items)} items for {len(frame)} rows, and they are not all columns"
        )
    return [one for item in items for one in series_of(frame, item, keyword)]


def _is_array(frame: pd.DataFrame, item: object) -> bool:
    return isinstance(item, np.ndarray | list) and len(item) == len(frame)


def _is_column(frame: pd.DataFrame, name: object) -> bool:
    return isinstance(name, Hashable) and name in frame.columns


def _aligned(frame: pd.DataFrame, series: Series, keyword: str) -> Series:
    if series.name is None:
        series = series.rename("")
    if series.index.equals(frame.index):
        return series
    if not series.index.is_unique:
        raise ValueError(
            f"{keyword}: the index of the Series has duplicates, so it cannot be aligned"
        )
    if not frame.index.isin(series.index).any():
        raise ValueError(f"{keyword}: the Series shares no index label with the frame")
    return series.reindex(frame.index)


def is_quantity(series: Series) -> bool:
    kind = types.infer_dtype(series, skipna=True)
    return kind in ("integer", "floating", "mixed-integer-float", "decimal", "integer-na")


def numbers_of(series: Series) -> Floats:
    return np.array(series.astype(object).where(series.notna(), np.nan), dtype=np.float64)


def texts_of(series: Series) -> list[str]:
    def text(cell: object) -> str:
        return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)

    cells = zip(series.astype(object).tolist(), series.isna().tolist(), strict=True)
    return ["" if missing else text(cell) for cell, missing in cells]


def order_of(series: Series) -> list[str] | None:
    """The categories that an ordered categorical uses."""
    if isinstance(series.dtype, pd.CategoricalDtype) and series.dtype.ordered:
        return texts_of(pd.Series(series.cat.remove_unused_categories().cat.categories))
    return None
