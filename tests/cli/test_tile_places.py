"""Tiles stand where a reader looks for them, on maps with seas and in groups."""

import itertools

import geopandas
import hard_maps
import numpy as np
import pytest
import shapely
from helpers import WORLD_MAP
from places import score
from tiling import Tiling


def scored(topopack, table, grid, *flags):
    table.to_file(topopack.folder / "map.gpkg")
    tiles = Tiling(topopack.rows("map.gpkg", "--grid", grid, "--id", "id", *flags), "id", grid)
    index = {str(name): k for k, name in enumerate(table["id"])}
    sizes = np.array([len(tiles.cells.get(name, ())) for name in index])
    places = np.array([tiles.place(name) if name in tiles.cells else 0 for name in index])
    pairs = [[index[name] for name in pair] for pair in tiles.touching()]
    return tiles, score(table, places, sizes, pairs)


@pytest.fixture(scope="module")
def world():
    table = geopandas.read_file(WORLD_MAP).query("name != 'Antarctica'")
    return table.to_crs("+proj=eqearth").assign(id=table["name"]).reset_index(drop=True)


@pytest.mark.parametrize(("grid", "lost", "turned"), [("square", 5, 1.5), ("hexagon", 4, 1)])
def test_the_world_keeps_its_places_and_seas(topopack, world, grid, lost, turned):
    runs = [scored(topopack, world, grid, "--seed", seed) for seed in range(3)]
    for key, most in {"lost": lost, "reversed": turned, "bridged": 12, "adrift": 2}.items():
        assert np.mean([found[key] for _, found in runs]) <= most, key
    for tiles, _ in runs:
        assert tiles.place("Bahamas").imag < tiles.place("Greenland").imag
        assert tiles.place("Estonia").imag <= tiles.place("Finland").imag
        shores = [("Italy", "Libya"), ("Spain", "Algeria"), ("United Kingdom", "France")]
        assert not tiles.touching() & set(map(frozenset, shores))


@pytest.mark.parametrize("seed", range(3))
def test_the_islands_of_a_mosaic_stay_off_their_coasts(topopack, seed):
    flags = "--value", "people", "--tiles", 600
    _, found = scored(topopack, hard_maps.archipelago(seed), "hexagon", *flags)
    assert found["landmark"] <= 20, found
    assert found["bridged"] == 0, found


@pytest.mark.parametrize("grid", ["hexagon", "square"])
def test_each_group_of_a_mosaic_is_one_piece_with_its_members_in_order(topopack, grid):
    table = hard_maps.desert(0)
    xy = hard_maps.centres(table.geometry.values)
    column, row = (np.searchsorted(np.quantile(axis, [1 / 3, 2 / 3]), axis) for axis in xy.T)
    table["county"] = 3 * row + column
    flags = "--value=people", "--per-tile", table["people"].sum() / 700, "--group=county"
    tiles, _ = scored(topopack, table, grid, *flags)
    was = dict(zip(map(str, table["id"]), xy @ [1, 1j], strict=True))
    turns = []
    for _, members in table.groupby("county"):
        pairs = itertools.combinations(map(str, members["id"]), 2)
        turns += [(tiles.place(a) - tiles.place(b)) / (was[a] - was[b]) for a, b in pairs]
        lands = shapely.get_parts(shapely.union_all(members.buffer(1)))
        cells = set().union(*(tiles.cells[str(name)] for name in members["id"]))
        assert len(tiles.pieces(cells)) <= len(lands)
    assert np.abs(np.angle(turns, deg=True)).mean() < 30


@pytest.mark.parametrize("seed", range(3))
def test_an_empty_interior_is_no_lake(topopack, seed):
    tiles, _ = scored(topopack, hard_maps.desert(seed), "hexagon", "--value=people", "--tiles=700")
    assert tiles.enclosed(set(tiles.owner)) < len(tiles.owner) / 100


def test_tiles_that_are_shared_among_islands_are_told_of(topopack):
    flags = "--value", "pop_est", "--grid", "hexagon", "--tiles", 600, "-o", "a.csv"
    (said,) = (line for line in topopack(WORLD_MAP, *flags).stderr.split("\n") if "by area" in line)
    assert "Indonesia" in said
    assert "--group" in said


def test_a_region_that_cannot_stand_in_its_place_is_named(topopack):
    """Edges all over a row of points cannot be kept. Those between its neighbours can."""
    row = topopack.write("a.csv", "id,x,y\n" + "".join(f"s{k},{k},0\n" for k in range(40)))

    def warnings(pairs):
        edges = "source,target\n" + "".join(f"s{a},s{b}\n" for a, b in pairs)
        flags = "--edges", topopack.write("b.csv", edges), "--grid=square", "-o", "c.csv"
        return topopack(row, *flags).stderr

    assert "far from" not in warnings((k, k + 1) for k in range(39))
    assert "far from" in warnings(
        (k, (k * a + b) % 40) for k in range(40) for a, b in [(7, 3), (11, 5)]
    )


@pytest.mark.parametrize("flags", [(), ("--value=pop_est", "--tiles=500")], ids=["tiles", "mosaic"])
def test_threads_and_vectors_change_no_tile(topopack, flags):
    one, several = (
        topopack.rows(WORLD_MAP, "--grid=hexagon", *flags, *way)
        for way in (("--threads=1", "--instruction-set=baseline"), ("--threads=3",))
    )
    assert one == several
