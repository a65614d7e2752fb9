"""From the columns of pandas to those of a map."""

from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from ._arrays import Floats


def series_of(frame: pd.DataFrame, given: Any, keyword: str) -> list["pd.Series[Any]"]:
    """A column's name, a Series, an array, a DataFrame, or a list of names or Series."""
    if given is None:
        return []
    if isinstance(given, pd.DataFrame):
        return [one for _, column in given.items() for one in series_of(frame, column, keyword)]
    if isinstance(given, pd.Series):
        return [_aligned(frame, given, keyword)]
    if _is_column(frame, given):
        column = frame[given]
        if isinstance(column, pd.DataFrame):
            raise ValueError(f"{keyword}: there are two columns named {given!r}")
        return [column]
    if not types.is_list_like(given):
        raise ValueError(f"{keyword}: there is no column {given!r} among {list(frame.columns)}")
    items = list(given)
    names = all(isinstance(item, pd.Series) or _is_column(frame, item) for item in items)
    if len(items) == len(frame) and (isinstance(given, np.ndarray) or not names):
        return [pd.Series(given, index=frame.index, name="")]
    if not names and not any(isinstance(item, str) for item in items):
        raise ValueError(
            f"{keyword} has {len(items)} items for {len(frame)} rows, and they are not all columns"
        )
    return [one for item in items for one in series_of(frame, item, keyword)]


def _is_column(frame: pd.DataFrame, name: Any) -> bool:
    return isinstance(name, Hashable) and name in frame.columns


def _aligned(frame: pd.DataFrame, series: "pd.Series[Any]", keyword: str) -> "pd.Series[Any]":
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


def is_quantity(series: "pd.Series[Any]") -> bool:
    kind = types.infer_dtype(series, skipna=True)
    return kind in ("integer", "floating", "mixed-integer-float", "decimal", "integer-na")


def numbers_of(series: "pd.Series[Any]", keyword: str) -> Floats:
    try:
        numbers = pd.to_numeric(series.astype(object).where(series.notna(), np.nan))
        return np.array(numbers, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"{keyword}: the column {series.name!r} must hold numbers: {error}"
        ) from None


def texts_of(series: "pd.Series[Any]") -> list[str]:
    def text(cell: object) -> str:
        return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)

    return [
        "" if missing else text(cell) for cell, missing in zip(series, series.isna(), strict=True)
    ]


def order_of(series: "pd.Series[Any]") -> list[str] | None:
    """The categories that an ordered categorical uses."""
    if isinstance(series.dtype, pd.CategoricalDtype) and series.dtype.ordered:
        return texts_of(pd.Series(series.cat.remove_unused_categories().cat.categories))
    return None
