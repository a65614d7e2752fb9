"""A series of mosaics: one worth of a tile, one page, and few tiles that change hands."""

from collections import Counter
from xml.etree import ElementTree

import geopandas
import numpy as np
import pytest
from helpers import STATES_MAP, read_rows
from tiling import Tiling

YEARS = "1990", "2020"


@pytest.fixture
def seats():
    table = geopandas.read_file(STATES_MAP)
    table["2020"] = (table["population"] / 8e5).round().clip(lower=1).astype(int)
    change = np.random.default_rng(1).uniform(0.7, 1.1, len(table))
    table["1990"] = (table["2020"] * change).round().clip(lower=1).astype(int)
    return table


@pytest.fixture
def series(topopack, seats):
    seats.to_file(topopack.folder / "seats.gpkg")
    return "seats.gpkg", "--id=code", "--value=1990,2020", "--grid=hexagon", "--per-tile=1"


def frames_of(rows):
    return [Tiling([row for row in rows if row["frame"] == year], "code") for year in YEARS]


def test_counts_are_exact_and_few_tiles_change_hands(topopack, seats, series):
    frames = frames_of(topopack.rows(*series))
    for year, tiles in zip(YEARS, frames, strict=True):
        assert Counter(tiles.owner.values()) == dict(zip(seats["code"], seats[year], strict=True))
        assert tiles.split() == set()
    before, after = frames
    handed_on = sum(after.owner.get(cell) != owner for cell, owner in before.owner.items())
    assert handed_on < len(before.owner) / 4


def test_a_frame_is_the_same_alone_and_shares_the_page(topopack, series):
    frames, pages = frames_of(topopack.rows(*series)), []
    for year, tiles in zip(YEARS, frames, strict=True):
        topopack(*series, "--frame", year, "-o", "a.csv", "-o", "a.svg")
        assert Tiling(read_rows(topopack.folder / "a.csv"), "code").owner == tiles.owner
        svg = ElementTree.parse(topopack.folder / "a.svg").getroot()
        pages.append([svg.get(key) for key in ("width", "height", "data-scale")])
    assert pages[0] == pages[1]


def test_a_saved_series_opens_unchanged(topopack, series):
    topopack(*series, "-o", "saved.csv")
    for flags in (series, series[:3]):
        again = frames_of(topopack.rows(*flags, "--layout", "saved.csv"))
        saved = frames_of(read_rows(topopack.folder / "saved.csv"))
        assert [tiles.owner for tiles in again] == [tiles.owner for tiles in saved]


def test_map_files_have_each_frame(topopack, seats, series):
    topopack(*series, "-o", "regions.gpkg")
    topopack(*series, "--geometry=tiles", "-o", "tiles.gpkg")
    regions, tiles = (
        geopandas.read_file(topopack.folder / f"{n}.gpkg") for n in ("regions", "tiles")
    )
    wanted = [*seats["1990"], *seats["2020"]]
    assert list(regions["tile_count"]) == wanted
    np.testing.assert_allclose(regions.area / tiles.area[0], wanted, rtol=1e-6)
    assert Counter(tiles["frame"]) == {year: seats[year].sum() for year in YEARS}


def test_it_plays_one_frame_after_another(topopack, page, series):
    topopack(*series, "-o", "a.svg")
    page.goto((topopack.folder / "a.svg").as_uri())
    shown = page.evaluate(
        """() => {
        const svg = document.documentElement, frames = [...svg.querySelectorAll("g.frame")];
        svg.pauseAnimations();
        return Array.from({ length: 40 }, (_, k) => {
            svg.setCurrentTime(k / 8);
            return frames.map((g) => +(getComputedStyle(g).display !== "none")).join("");
        });
    }"""
    )
    assert set(shown) == {"10", "01"}


def test_small_multiples(topopack, series):
    topopack(*series, "--frame=1990,2020", "-o", "a.svg")
    svg = ElementTree.parse(topopack.folder / "a.svg").getroot()
    first, second = (svg.find(f".//*[@id='region-borders{end}']") for end in ("", "-2"))
    assert first.get("d") != second.get("d")
