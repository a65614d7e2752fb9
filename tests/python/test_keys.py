"""match_keys(), for joins that are made with pandas."""

import geopandas
import pandas as pd
import topopack
from helpers import WORLD_MAP


def test_a_table_finds_its_countries():
    names = geopandas.read_file(WORLD_MAP)["name"]
    keys = pd.Series(["USA", "Korea, Rep.", "USA", "World", "Congo (which)", None, "Mu", "Chad"])
    found = topopack.match_keys(keys, names)
    us = "United States of America"
    assert found.keys == [us, "South Korea", us, None, None, None, None, "Chad"]
    assert found.rules == [*["country"] * 3, "total", "ambiguous", "none", "none", "exact"]
    assert topopack.match_keys(keys, names, exact=True).keys == [*[None] * 7, "Chad"]
    assert topopack.match_keys([1001.0, pd.NA], ["01001"]).keys == ["01001", None]
