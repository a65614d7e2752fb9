"""Tile maps and mosaics, measured without the library."""

import itertools
import json
import signal
import subprocess
import time
from collections import Counter
from xml.etree import ElementTree

import geopandas
import numpy as np
import pytest
import shapely
from helpers import FAULTS, ROOT, STATES, STATES_MAP, WORLD_MAP, interruptible, read_rows
from svg import picture, texts
from tiling import Tiling

VOTES = ROOT / "examples/data/election-2020.csv"
COLLEGE = (STATES_MAP, "--data", VOTES, "--join", "code", "--value", "Electoral votes")
FOUR = "id,x,y,seats,later\na,0,0,50,1\nb,1,0,29.6,2\nc,0,1,0.4,3\nd,1,1,0,4\n"


@pytest.fixture(scope="module")
def states():
    """The largest part of each state of the mainland."""
    table = geopandas.read_file(STATES_MAP).set_index("code").drop(["AK", "HI"]).to_crs(5070)
    return table.geometry.map(lambda shape: max(shapely.get_parts(shape), key=shapely.area))


def measure(topopack, states, grid, *arguments):
    rows = topopack.rows(*arguments, "--grid", grid, "--id", "code", "--write-edges", "edges.csv")
    tiles = Tiling(rows, "code", grid)
    edges = [(row["source"], row["target"]) for row in read_rows(topopack.folder / "edges.csv")]
    pairs, touching = set(map(frozenset, edges)), tiles.touching()
    land = tiles.pieces(tiles.owner)[0]
    assert {tiles.owner[cell] for cell in land} == set(states.index)
    assert (tiles.split(), tiles.lakes(land)) == (set(), 0)
    was = {code: complex(*shape.centroid.coords[0]) for code, shape in states.items()}
    now = np.array([tiles.place(a) - tiles.place(b) for a, b in edges])
    whole = shapely.union_all(states.buffer(100))
    rim = max(shapely.get_parts(whole), key=shapely.area).exterior.buffer(200)
    return {
        "contacts": len(pairs & touching) / len(pairs),
        "false": len(touching - pairs) / len(touching),
        "turn": abs(np.angle(now / [was[a] - was[b] for a, b in edges], deg=True)).mean(),
        "longest": abs(now).max(),
        "coast": len(tiles.on_rim() & set(states.index[~states.intersects(rim)])),
        "ragged": tiles.raggedness(land),
        "shape": np.mean([tiles.likeness(tiles.cells[k], shape) for k, shape in states.items()]),
        "outline": tiles.likeness(land, whole),
    }


@pytest.mark.parametrize(
    ("grid", "arguments", "least", "most"),
    [
        (
            "hexagon",
            (STATES_MAP,),
            {"contacts": 0.78, "outline": 0.6},
            {"turn": 25, "longest": 2.7, "coast": 3, "ragged": 2},
        ),
        (
            "square",
            (STATES_MAP,),
            {"contacts": 0.57, "outline": 0.58},
            {"turn": 24, "longest": 3, "coast": 2, "ragged": 1.9},
        ),
        (
            "hexagon",
            (*COLLEGE, "--per-tile", 1),
            {"contacts": 0.97, "shape": 0.59, "outline": 0.56},
            {"false": 0.04, "turn": 12},
        ),
    ],
)
def test_the_states_reach_their_floors(topopack, states, grid, arguments, least, most):
    runs = [measure(topopack, states, grid, *arguments, "--seed", seed) for seed in range(6)]
    mean = {key: np.mean([run[key] for run in runs]) for key in runs[0]}
    assert {key: mean[key] for key, floor in least.items() if not mean[key] >= floor} == {}
    assert {key: mean[key] for key, ceiling in most.items() if not mean[key] <= ceiling} == {}


@pytest.mark.parametrize("grid", ["hexagon", "hexagon-flat", "square"])
def test_each_state_is_one_piece_with_a_tile_for_each_vote(topopack, grid):
    tiles = Tiling(topopack.rows(*COLLEGE, "--grid", grid, "--per-tile", 1), "code", grid)
    votes = {row["code"]: int(row["Electoral votes"]) for row in read_rows(VOTES)}
    assert Counter(tiles.owner.values()) == votes
    assert tiles.split() == set()
    assert len(tiles.pieces(tiles.owner)) == 3


def test_the_world_by_population(topopack):
    flags = ("--value", "pop_est", "--grid", "hexagon", "--tiles", 1500, "--report", "a.json")
    tiles = Tiling(topopack.rows(WORLD_MAP, *flags), "name")
    people = geopandas.read_file(WORLD_MAP).set_index("name").pop_est
    quota = 1500 * people / people.sum()
    assert len(tiles.owner) == 1500
    assert all(abs(len(tiles.cells.get(name, ())) - share) < 1 for name, share in quota.items())
    assert tiles.split() == {"Indonesia", "Japan", "Malaysia", "Philippines"}
    assert len(tiles.pieces(tiles.cells["Indonesia"])) >= 4
    assert tiles.swallowed() <= {"Lesotho"}
    assert {"Malaysia", "Thailand"} in tiles.touching()
    assert json.loads((topopack.folder / "a.json").read_text())["contacts"] >= 0.86
    for island, other in [
        ("Japan", "China"),
        ("Madagascar", "Mozambique"),
        ("Ireland", "United Kingdom"),
    ]:
        assert tiles.gap(tiles.cells[island], tiles.cells[other]) > 1.5
    old_world, americas = tiles.pieces(tiles.owner)[:2]
    assert tiles.gap(old_world, americas) > 4


def test_the_world_as_a_tile_map_keeps_its_seas(topopack):
    tiles = Tiling(topopack.rows(WORLD_MAP, "--grid", "hexagon"), "name")
    for north in ("Portugal", "Spain", "France", "Italy"):
        for south in ("Morocco", "Algeria", "Tunisia", "Libya"):
            assert {north, south} not in tiles.touching()
    for island in ("Cuba", "Bahamas", "Haiti"):
        assert tiles.place("Guatemala").real < tiles.place(island).real < tiles.place("Spain").real
    assert tiles.place("Iceland").imag > tiles.place("Ireland").imag


@pytest.mark.parametrize("grid", ["hexagon", "square"])
def test_islands_of_the_world_stay_in_their_own_seas(topopack, grid):
    for seed in range(3):
        rows = topopack.rows(WORLD_MAP, "--grid", grid, "--seed", seed)
        place = Tiling(rows, "name", grid).place
        assert abs(place("Cyprus") - place("Lebanon")) < 3
        assert place("Jamaica").real > place("Nicaragua").real


@pytest.mark.parametrize("count", [300, 800, 1000, 1200])
def test_the_longest_borders_hold_a_mosaic_together(topopack, count):
    rows = topopack.rows(WORLD_MAP, "--value", "pop_est", "--grid", "hexagon", "--tiles", count)
    touching = Tiling(rows, "name").touching()
    assert {"Spain", "France"} in touching
    assert {"Russia", "Ukraine"} in touching


def test_hawaii_is_drawn_in_to_the_southwest(topopack):
    for grid in ("hexagon", "square"):
        rows = topopack.rows(STATES_MAP, "--grid", grid, "--insets", "all")
        place = Tiling(rows, "code", grid).place
        assert place("HI").imag < place("CA").imag
        assert max(place("HI").real, place("AK").real) < place("MT").real


def write_regions(topopack, regions):
    """Each is a name, a number of seats and some boxes."""
    names, seats, boxes = zip(*regions, strict=True)
    shapes = [shapely.MultiPolygon([shapely.box(*box) for box in own]) for own in boxes]
    table = geopandas.GeoDataFrame({"name": names, "seats": seats}, geometry=shapes, crs=3857)
    table.to_file(topopack.folder / "regions.gpkg")
    return "regions.gpkg"


SEATS = ("--value", "seats", "--per-tile", 1)


@pytest.mark.parametrize(
    ("other", "pieces"),
    [
        pytest.param((101, 0, 151, 100), [60], id="across a river"),
        pytest.param((115, 0, 165, 100), [40, 20], id="across a strait"),
        pytest.param((300, 0, 350, 100), [40, 20], id="a far third"),
        pytest.param((300, 0, 315, 100), [60], id="a far eighth"),
        pytest.param((110, 0, 120, 10), [60], id="an islet"),
    ],
)
def test_a_region_is_one_piece_unless_its_land_is_several(topopack, other, pieces):
    path = write_regions(
        topopack, [("isles", 60, [(0, 0, 100, 100), other]), ("west", 30, [(-80, 0, 0, 100)])]
    )
    tiles = Tiling(topopack.rows(path, "--grid", "hexagon", *SEATS), "name")
    found = tiles.pieces(tiles.cells["isles"])
    assert list(map(len, found)) == pieces
    assert tiles.gap(found[0], tiles.cells["west"]) < 1.1
    assert len(tiles.pieces(tiles.owner)) == len(pieces)


@pytest.mark.parametrize("flags", [(), SEATS], ids=["tile map", "mosaic"])
@pytest.mark.parametrize("islets", [0, 40])
def test_a_foothold_joins_no_lands(topopack, flags, islets):
    rocks = [(5 * k, 260, 5 * k + 3, 263) for k in range(islets)]
    regions = [
        ("Britain", 20, [(0, 150, 100, 250), (50, 100, 51, 101), *rocks]),
        ("Spain", 20, [(0, 0, 100, 100)]),
        ("France", 20, [(100, 0, 200, 100)]),
    ]
    rows = topopack.rows(write_regions(topopack, regions), "--grid", "hexagon", *flags)
    assert Tiling(rows, "name").touching() == {frozenset({"Spain", "France"})}


def test_a_far_island_is_drawn_in(topopack):
    land = [(f"{x} {y}", 1, [(x, y, x + 1, y + 1)]) for x in range(10) for y in range(10)]
    path = write_regions(topopack, [*land, ("isle", 1, [(5, 17, 6, 18)])])
    tiles = Tiling(topopack.rows(path, "--grid", "hexagon", "--insets", "none"), "name")
    assert 2.5 < tiles.gap(*tiles.pieces(tiles.owner)) < 4.6


@pytest.mark.parametrize("grid", ["hexagon", "square"])
def test_a_great_city_stays_inland_and_swallows_no_neighbour(topopack, grid):
    cuts = [0, 30, 50, 54, 74, 104]
    regions = [
        (f"{i} {k}", 80 if i == k == 2 else 4, [(cuts[i], cuts[k], cuts[i + 1], cuts[k + 1])])
        for i in range(5)
        for k in range(5)
    ]
    rows = topopack.rows(write_regions(topopack, regions), "--grid", grid, *SEATS)
    tiles = Tiling(rows, "name", grid)
    assert ("2 2" in tiles.on_rim(), tiles.swallowed()) == (False, set())


def test_a_label_stands_in_the_largest_piece(topopack):
    boxes = [(0, 0, 100, 100), (300, 10, 380, 90), (500, 5, 590, 95)]
    path = write_regions(topopack, [("Isles", 90, boxes)])
    topopack(path, "--grid", "square", *SEATS, "-o", "a.svg")
    svg = ElementTree.parse(topopack.folder / "a.svg").getroot()
    label = svg.find(".//*[@id='labels']//{*}tspan")
    assert (label.text, float(label.get("x")) < float(svg.get("width")) / 3) == ("Isles", True)


def test_a_label_that_overhangs_has_a_halo_of_its_region(topopack):
    flags = ("--value", "pop_est", "--grid", "hexagon", "--tiles", 400, "--colors", "#102060")
    topopack(WORLD_MAP, *flags, "-o", "a.svg")
    labels = ElementTree.parse(topopack.folder / "a.svg").findall(".//*[@id='labels']//{*}text")
    halos = {"".join(text.itertext()): text.get("stroke") for text in labels if text.get("stroke")}
    assert set(halos.values()) == {"#102060"}
    assert "China" in {"".join(text.itertext()) for text in labels} - set(halos)


@pytest.mark.parametrize("grid", ["hexagon", "square"])
def test_the_labels_of_a_mosaic_do_not_run_together(topopack, page, grid):
    topopack(WORLD_MAP, "--value", "pop_est", "--grid", grid, "--tiles", 800, "-o", "a.svg")
    page.goto((topopack.folder / "a.svg").as_uri())
    lines = page.eval_on_selector_all(
        "#labels text:not([aria-hidden]) tspan",
        "all => all.map(t => t.getBBox()).map(b => [b.x, b.y, b.width, b.height])",
    )
    # Capitals take the middle half of a line.
    boxes = [shapely.box(x, y + h / 4, x + w, y + 3 * h / 4) for x, y, w, h in lines]
    assert len(boxes) > 80
    assert not any(a.intersects(b) for a, b in itertools.combinations(boxes, 2))


def test_a_placeholder_for_a_code_is_no_label(topopack):
    labels = texts(picture(topopack, WORLD_MAP, "--grid", "hexagon"), "labels")
    assert [label[:3] for label in labels if not label.isupper()] == ["Kos"]


def test_rounding_is_exact_and_told(topopack):
    source = (topopack.write("a.csv", FOUR), "--value", "seats", "--grid", "square")
    for flags, counts, said in [
        (("--per-tile", 10), {"a": 5, "b": 3, "c": 1}, "from less than half of one: c"),
        (("--tiles", 13), {"a": 8, "b": 5}, "rounded to no tile: c"),
    ]:
        messages = topopack(*source, *flags, "-o", "b.csv").stderr.replace('"', "")
        assert Counter(row["id"] for row in read_rows(topopack.folder / "b.csv")) == counts
        assert said in messages
        assert "zero or missing: d" in messages


def test_the_report_leaves_out_a_region_without_tiles(topopack):
    regions = [("west", 9, [(0, 0, 9, 9)]), ("east", 9, [(9, 0, 18, 9)])]
    path = write_regions(topopack, [*regions, ("desert", 0, [(0, 9, 18, 12)])])
    topopack(path, "--grid", "square", *SEATS, "-o", "a.csv", "--report", "a.json")
    report = json.loads((topopack.folder / "a.json").read_text())
    assert (report["contacts"], report["angle"], report["bearing"], report["lost"]) == (1, 0, 0, 0)
    assert report["shape_error"] == pytest.approx(0, abs=1e-6)


def test_small_polygons_that_edges_join_across_great_distances(topopack):
    places = {"a": (0, 0), "b": (1e6, 0), "c": (0, 1e6)}
    path = write_regions(topopack, [(k, 9, [(x, y, x + 1, y + 1)]) for k, (x, y) in places.items()])
    edges = topopack.write("edges.csv", "source,target\na,b\nb,c\na,c\n")
    rows = topopack.rows(path, "--id", "name", "--edges", edges, "--grid", "hexagon", *SEATS)
    assert (len(rows), len(Tiling(rows, "name").touching())) == (27, 3)


def test_a_table_of_circles_makes_a_mosaic(topopack):
    tiles = Tiling(topopack.rows(*STATES, "--value", "r", "--grid=hexagon", "--tiles=400"), "id")
    assert (len(tiles.owner), tiles.split()) == (400, set())


def test_a_mosaic_does_not_depend_on_the_order_of_rows(topopack):
    geopandas.read_file(STATES_MAP).iloc[::-1].to_file(topopack.folder / "reversed.gpkg")
    flags = ("--value", "population", "--grid", "hexagon", "--tiles", 300)
    a, b = (Tiling(topopack.rows(path, *flags), "code") for path in (STATES_MAP, "reversed.gpkg"))
    assert a.owner == b.owner


@pytest.mark.parametrize(
    ("flags", "status", "mention"),
    [
        ("--value seats --tiles 9", 2, "needs --grid"),
        ("--grid square --tiles 9", 2, "and --value"),
        ("--grid square --value seats --tiles 9 --per-tile 2", 2, "not both"),
        ("--grid square --value seats --per-tile 1e-6", 1, "the limit is 1000000"),
    ],
)
def test_a_mosaic_that_cannot_be_made_is_refused(topopack, flags, status, mention):
    assert mention in topopack.error(topopack.write("a.csv", FOUR), *flags.split(), status=status)


def test_a_frame_of_a_series_makes_a_mosaic(topopack):
    flags = ("--value", "seats,later", "--frame", "later", "--grid", "square", "--per-tile", 1)
    rows = topopack.rows(topopack.write("a.csv", FOUR), *flags)
    assert Counter(row["id"] for row in rows) == {"a": 1, "b": 2, "c": 3, "d": 4}


def test_the_picture_and_the_map_files_of_a_mosaic(topopack):
    mosaic = (*COLLEGE, "--grid", "hexagon", "--per-tile", 1)
    topopack(*mosaic, "-o", "a.svg", "-o", "regions.gpkg")
    topopack(*mosaic, "--geometry", "tiles", "-o", "tiles.gpkg")
    regions, tiles = (
        geopandas.read_file(topopack.folder / f"{n}.gpkg") for n in ("regions", "tiles")
    )
    assert (len(regions), len(tiles), regions.is_valid.all()) == (51, 538, True)
    np.testing.assert_allclose(regions.area / tiles.area[0], regions["Electoral votes"], rtol=1e-6)
    svg = ElementTree.parse(topopack.folder / "a.svg").getroot()
    assert len(svg.find(".//*[@id='labels']").findall(".//{*}text")) >= 51
    assert svg.find(".//*[@id='region-borders']") is not None
    assert "One tile is 1 Electoral vote" in "".join(svg.itertext())


@pytest.mark.parametrize(
    ("path", "group"),
    [("groups-split/map.geojson", "county"), ("tiles-split-group/in.geojson", "region")],
)
@pytest.mark.parametrize("grid", ["hexagon", "square"])
def test_groups_are_whole(topopack, path, group, grid):
    rows = topopack.rows(FAULTS / "tiles" / path, "--grid", grid, "--group", group)
    tiles = Tiling(rows, group, grid)
    assert (tiles.split(), tiles.lakes(set(tiles.owner))) == (set(), 0)


@pytest.mark.parametrize("path", ["island-adrift/in.geojson", "island-left-behind/map.geojson"])
def test_a_near_island_lies_one_cell_off_its_coast(topopack, path):
    tiles = Tiling(topopack.rows(FAULTS / "tiles" / path, "--grid", "hexagon"), "row")
    mainland, island = tiles.pieces(tiles.owner)
    assert 1.5 < tiles.gap(mainland, island) < 2.1
    assert min(tiles.owner) in island


def test_a_long_run_can_be_interrupted(topopack):
    flags = ("--value", "population", "--grid", "hexagon", "--tiles", "1000000", "-o", "a.csv")
    command = [topopack.path, STATES_MAP, *flags]
    with interruptible(command, cwd=topopack.folder, stderr=subprocess.PIPE) as process:
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == -signal.SIGINT
    assert not list(topopack.folder.iterdir())
