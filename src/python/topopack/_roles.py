"""The columns that each keyword of `cartogram` gives the library."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from geopandas import GeoDataFrame
from numpy.typing import NDArray
from pandas import DataFrame, RangeIndex

from ._arrays import group_numbers
from ._columns import Given, Series, is_quantity, numbers_of, order_of, series_of, texts_of
from ._map import Column, Role, Setting

Columns = dict[Role, Sequence[Column]]
Saved = str | os.PathLike[str] | Mapping[str, Any] | DataFrame

_YES = {"1", "true", "t", "yes", "y", "x"}
_NO = {"0", "false", "f", "no", "n", ""}


def as_numbers(columns: list[Series]) -> list[Column]:
    """Unless pandas holds them all as numbers or flags, the library reads their texts."""
    if all(is_quantity(one) or one.dtype.kind == "b" or one.isna().all() for one in columns):
        return [Column(str(one.name), numbers_of(one)) for one in columns]
    return [Column(str(one.name), texts_of(one), may_be_numbers=True) for one in columns]


def as_texts(columns: list[Series]) -> list[Column]:
    return [Column(str(one.name), texts_of(one)) for one in columns]


def _holds_labels(column: Series) -> bool:
    """A few whole numbers that were turned into text, as by astype(str), are labels too."""
    if column.dtype.name in ("category", "bool", "boolean"):
        return True
    distinct = column.dropna().unique()
    are_digits = all(isinstance(cell, str) and cell.isdigit() for cell in distinct)
    return are_digits and 0 < 2 * len(distinct) <= len(column)


def columns_of_style(
    table: DataFrame, color: Given, label: Given
) -> tuple[Columns, dict[str, Setting]]:
    """Only of those that are given, with the settings that follow from them."""
    columns: Columns = {}
    settings: dict[str, Setting] = {}
    if color is not None:
        colours = series_of(table, color, "color")
        are_categories = any(map(_holds_labels, colours))
        columns[Role.COLOR] = as_texts(colours) if are_categories else as_numbers(colours)
        settings["categories"] = next(map(order_of, colours), None)
    if label is not None:
        columns[Role.LABEL] = as_texts(series_of(table, label, "label"))
    return columns, settings


def columns_of_keys(frame: GeoDataFrame) -> Columns:
    """The ids and the columns of text; and as keys, those of numbers and a plain index."""
    table = frame.drop(columns=frame.geometry.name)
    index = table.index.to_flat_index().to_series()
    named = [one.rename(str(name)) for name, one in table.items()]
    if table.index.name is not None:
        named.append(index.rename(str(table.index.name)))
    ids = next((one for one in named if str(one.name).lower() == "id"), index).rename("id")
    counts_rows = not any(str(one.name).lower() == "id" for one in named) and is_quantity(ids)
    texts = [one for one in named if one.dtype.kind == "O" and not is_quantity(one)]
    numbers = [one for one in [*named, *[ids][:counts_rows]] if is_quantity(one)]
    return {Role.ATTRIBUTE: as_texts([ids, *texts][counts_rows:]), Role.KEY: as_numbers(numbers)}


def as_layout(layout: Saved) -> bytes:
    """A file's bytes, or JSON with a line for each row of a table."""
    if isinstance(layout, DataFrame):
        is_labelled = layout.index.name is not None or not isinstance(layout.index, RangeIndex)
        table = layout.reset_index(allow_duplicates=True) if is_labelled else layout
        cells = {str(name): texts_of(one) for name, one in table.items() if name != "geometry"}
        rows = (dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True))
        return ("[" + ",\n".join(map(json.dumps, rows)) + "]").encode()
    if isinstance(layout, Mapping):
        return json.dumps(dict(layout), default=str).encode()
    if not isinstance(layout, str | os.PathLike):
        raise TypeError(f"layout takes a path, a table or HexJSON, not a {type(layout).__name__}")
    return Path(layout).read_bytes()


def as_groups(labels: Series) -> list[Column]:
    grouped = group_numbers(labels, len(labels), {}) >= 0
    return as_texts([labels.astype(object).where(grouped)])


def as_pins(column: Series) -> NDArray[np.bool_]:
    words = [text.strip().lower() for text in texts_of(column)]
    for word in set(words) - _YES - _NO:
        raise ValueError(f"pin: {word!r} is not 1, 0, true, false, yes or no")
    return np.array([word in _YES for word in words], bool)
