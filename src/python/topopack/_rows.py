"""Which row of a table speaks for which region, and at which time."""

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame
from numpy.typing import NDArray

from ._arrays import Floats
from ._columns import Given, Series, series_of, texts_of
from ._library import warn
from ._map import TableRows

Places = NDArray[np.intp]
_ABSENT = -1


def _geometry_numbers(table: GeoDataFrame) -> Places:
    """The same for rows whose geometry is, in the order of first appearance."""
    return np.asarray(pd.factorize(shapely.to_wkb(np.asarray(table.geometry.array, object)))[0])


def _names_of(times: Series) -> list[str]:
    if times.dtype.kind != "M" or (times != times.dt.normalize()).any():
        return texts_of(times)
    if times.dt.is_year_start.all():
        return list(times.dt.strftime("%Y"))
    return list(times.dt.strftime("%Y-%m" if times.dt.is_month_start.all() else "%Y-%m-%d"))


def _instants_of(times: Series) -> Floats | None:
    """The order that pandas knows. The library orders texts."""
    if times.dtype.kind == "O" and not isinstance(times.dtype, pd.CategoricalDtype):
        return None
    return np.asarray(pd.factorize(times, sort=True)[0], float)


class Rows:
    """Of a table that has a row for each region, or with `time` one for each region and time.

    Attributes:
        region: of each row, or -1.
        first: the place of each region's first row.
        frame: of each row, once the library has put the times in order.
    """

    def __init__(self, table: GeoDataFrame, time: Given) -> None:
        self.table = table
        self.time = next(iter(series_of(table, time, "time")), None)
        self.region: Places = np.arange(len(table))
        self.frame: Places = np.zeros(len(table), np.intp)
        shape = _geometry_numbers(table)
        is_polygon = shapely.area(np.asarray(table.geometry.array, object)) > 0
        if self.time is not None:
            if self.time.isna().any():
                raise ValueError(f"time: the column {self.time.name!r} has rows without a time")
            self.region = shape
        elif repeats := int(pd.Series(shape[is_polygon]).duplicated().sum()):
            warn(
                f"{repeats} of the rows repeat another's polygon; "
                "if the table is long, time= names its column of times"
            )
        numbers, first = np.unique(self.region, return_index=True)
        self.first: Places = first[numbers != _ABSENT]

    def keep(self, regions: Places) -> None:
        self.first = self.first[regions]
        self.region = pd.Index(regions).get_indexer(pd.Index(self.region))

    def for_library(self) -> TableRows:
        regions = self.region.astype(np.int32)
        if self.time is None:
            return TableRows(regions, None, None)
        return TableRows(regions, _names_of(self.time), _instants_of(self.time))

    def times(self) -> list[str]:
        """The names of the frames; none without `time`."""
        first = np.unique(self.frame, return_index=True)[1]
        return [] if self.time is None else _names_of(self.time.iloc[first])

    def of_frame(self, frame: int) -> tuple[Places, Places]:
        """The places of the rows that a frame has, and the region of each, or -1."""
        if self.time is None:
            return np.arange(len(self.table)), self.region
        places = np.flatnonzero((self.frame == frame) & (self.region != _ABSENT))
        places = places[np.argsort(self.region[places])]
        return places, self.region[places]
