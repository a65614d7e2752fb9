"""Keeping a layout: --layout, and the files that other tools draw from."""

import csv
import json
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from helpers import (
    DATA,
    FAULTS,
    ROOT,
    STATES_MAP,
    WORLD_MAP,
    columns,
    npm_file,
    read_rows,
    run,
    worst_overlap,
)
from tiling import Tiling

VOTES = ROOT / "examples/data/election-2020.csv"
PEOPLE = (STATES_MAP, "--value", "population")
CIRCLES, HEXAGONS = DATA / "format-2/circles.csv", DATA / "format-2/hexagon.csv"
MOSAIC = DATA / "format-3/mosaic.csv"
SERIES = (WORLD_MAP, "--data", ROOT / "examples/data/world-population.csv", "--join", "name")


def save(topopack, rows):
    with open(topopack.folder / "saved.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    return "--layout", "saved.csv"


def laid_out(topopack, *arguments):
    said = topopack(*arguments, "-o", "a.csv").stderr
    return read_rows(topopack.folder / "a.csv"), said


def cells_of(rows, key="code"):
    return {(row[key], int(row["row"]), int(row["column"])) for row in rows}


@pytest.mark.parametrize(
    ("flags", "formats"),
    [
        (PEOPLE, "csv topojson"),
        ((*PEOPLE, "--shape", "square"), "csv"),
        ((*PEOPLE, "--insets", "all"), "csv"),
        ((*PEOPLE, "--shape", "square", "--insets", "all"), "csv"),
        ((*SERIES, "--value", "1965:1980"), "csv"),
        ((STATES_MAP, "--grid", "square"), "csv topojson"),
        ((STATES_MAP, "--grid", "hexagon-flat"), "csv hexjson"),
        ((WORLD_MAP, "--grid", "hexagon", "--group", "continent"), "csv hexjson"),
        ((*PEOPLE, "--grid", "hexagon", "--tiles", 435), "csv hexjson topojson"),
    ],
)
def test_a_layout_that_is_read_back_gives_the_same_picture(topopack, flags, formats):
    first = topopack(*flags, "-o", "a.svg", *(f"--output=a.{name}" for name in formats.split()))
    for name in formats.split():
        again = topopack(*flags, "--seed", 7, "--layout", f"a.{name}", "-o", "b.svg")
        is_same = (topopack.folder / "a.svg").read_text() == (topopack.folder / "b.svg").read_text()
        assert (name, is_same, again.stderr) == (name, True, first.stderr)


@pytest.mark.parametrize("path", ["format-1/states.csv", "format-2/circles.csv"])
def test_circles_of_every_release_keep_their_places(topopack, path):
    rows, said = laid_out(topopack, *PEOPLE, "--layout", DATA / path)
    saved = read_rows(DATA / path)
    assert (said, columns(rows, "x", "y").tolist()) == ("", columns(saved, "x", "y").tolist())
    np.testing.assert_allclose(columns(rows, "r"), columns(saved, "r"), rtol=1e-6)


@pytest.mark.parametrize(
    ("path", "cells", "grid"),
    [
        ("format-2/hexagon.csv", "format-2/hexagon.csv", "hexagon"),
        ("format-2/square.csv", "format-2/square.csv", "square"),
        ("format-3/grid.csv", "format-2/square.csv", "square"),
        ("format-3/flat.csv", "format-3/flat.csv", "hexagon-flat"),
        ("format-3/flat.hexjson", "format-3/flat.csv", "hexagon-flat"),
        *(
            (f"format-3/mosaic.{end}", "format-3/mosaic.csv", "hexagon")
            for end in ("csv", "hexjson", "topojson")
        ),
    ],
)
def test_tiles_of_every_format_keep_their_cells(topopack, path, cells, grid):
    rows = topopack.rows(STATES_MAP, "--layout", DATA / path, "-o", "a.topojson")
    assert cells_of(rows) == cells_of(read_rows(DATA / cells))
    assert f'"grid":"{grid}"' in (topopack.folder / "a.topojson").read_text()


@pytest.mark.parametrize("layout", ["odd-r", "even-r", "odd-q", "even-q"])
def test_hexjson_shifts_right_or_up_by_the_rows_own_numbers(topopack, layout):
    hexes = {f"at {q} {r}": {"q": q, "r": r} for q in (-3, -2, 0) for r in (-1, 0, 2, 5)}
    topopack.write("a.hexjson", json.dumps({"layout": layout, "hexes": hexes}))
    rows = topopack.rows("a.hexjson")
    q, r = np.array([row["id"].split()[1:] for row in rows], float).T
    shift = ((r if layout[-1] == "r" else q) % 2 == layout.startswith("odd")) / 2
    wanted = (
        np.c_[q + shift, r * 0.75**0.5] if layout[-1] == "r" else np.c_[q * 0.75**0.5, r + shift]
    )
    found = columns(rows, "x", "y") / (2 * float(rows[0]["r"]))
    np.testing.assert_allclose(found - found[0], wanted - wanted[0], atol=1e-9)


def in_node(topopack, module, code, name):
    script = f"const it = require({str(npm_file(module))!r});"
    script += f"const file = JSON.parse(fs.readFileSync('{name}'));"
    return json.loads(run("node", "-p", f"{script} JSON.stringify({code})", cwd=topopack.folder))


@pytest.mark.parametrize(
    "path", ["format-2/hexagon.csv", "format-3/flat.csv", "format-3/mosaic.csv"]
)
def test_d3_hexjson_draws_as_we_do(topopack, path):
    ours = columns(topopack.rows(STATES_MAP, "--layout", DATA / path, "-o", "a.hexjson"), "x", "y")
    code = "it.renderHexJSON(file, 500, 500).map(({ x, y }) => [x, -y])"
    theirs = np.array(in_node(topopack, "d3-hexjson", code, "a.hexjson"))
    a, b = ((xy - xy[0]) / np.ptp(xy[:, 0]) for xy in (ours, theirs))
    np.testing.assert_allclose(a, b, atol=1e-9)


@pytest.mark.parametrize(
    "path", ["format-2/square.csv", "format-3/flat.csv", "format-3/mosaic.csv"]
)
def test_topojson_shares_the_arcs_between_tiles(topopack, path):
    rows = topopack.rows(STATES_MAP, "--layout", DATA / path, "-o", "a.topojson")
    code = "[it.feature(file, 'regions').features, it.neighbors(file.objects.regions.geometries)]"
    features, neighbours = in_node(topopack, "topojson-client", code, "a.topojson")
    ids = [feature["properties"]["code"] for feature in features]
    tiles = Tiling(rows, "code", features[0]["properties"]["grid"])
    assert {
        frozenset((ids[a], ids[b])) for a, each in enumerate(neighbours) for b in each
    } == tiles.touching()
    shapes = {
        f["properties"]["code"]: shapely.geometry.shape(f["geometry"])
        for f in features
        if f["geometry"]
    }
    assert all(shape.is_valid and not shape.exterior.is_ccw for shape in shapes.values())
    assert np.ptp([shape.area / len(tiles.cells[code]) for code, shape in shapes.items()]) < 1e-12
    assert shapes["ME"].centroid.y > shapes["FL"].centroid.y


@pytest.mark.parametrize(
    "values", [(VOTES,), (VOTES, "--join", "code"), ("--data", VOTES, "--join", "code")]
)
def test_a_layout_and_a_table_are_enough(topopack, values):
    flags = ("--layout", DATA / "format-3/grid.csv", "--color", "Winner", "-o", "a.svg")
    rows, said = laid_out(topopack, *values, *flags)
    assert Counter(row["Winner"] for row in rows) == Counter(
        row["Winner"] for row in read_rows(VOTES)
    )
    assert cells_of(rows) == cells_of(read_rows(DATA / "format-2/square.csv"))
    assert "they are squares" in said
    assert ">OH<" in (topopack.folder / "a.svg").read_text()


def test_keys_match_in_other_spellings_and_orders(topopack):
    rows = [
        {"state": row["name"].upper(), "row": row["row"], "column": row["column"]}
        for row in read_rows(HEXAGONS)
    ]
    layout = save(topopack, [*rows[::-1], {"state": "Atlantis", "row": 30, "column": 0}])
    found, said = laid_out(topopack, STATES_MAP, *layout, "--grid", "hexagon")
    assert cells_of(found) == cells_of(read_rows(HEXAGONS))
    assert "another spelling" in said
    assert '"Atlantis"' in said


@pytest.mark.parametrize("shape", ["circle", "square"])
def test_a_circle_that_is_lacking_is_fitted_in_and_the_rest_stay(topopack, shape):
    before = topopack.rows(*PEOPLE, "--shape", shape)
    is_kept = np.array([row["code"] not in ("OH", "ME", "KS", "NE") for row in before])
    layout = save(topopack, [row for row, kept in zip(before, is_kept, strict=True) if kept])
    after, said = laid_out(topopack, *PEOPLE, "--shape", shape, *layout)
    xy, radii = columns(after, "x", "y"), columns(after, "r")[:, 0]
    moved = np.hypot(*(xy - columns(before, "x", "y")).T) / radii.mean()
    assert (moved[is_kept].max(), "fitted in 4 regions" in said) == (0, True)
    assert moved.max() < 1.5
    assert worst_overlap(xy, radii, spacing=0) < 0.001


def test_a_tile_that_is_lacking_goes_beside_its_neighbours(topopack):
    before = read_rows(HEXAGONS)
    layout = save(topopack, [row for row in before if row["code"] not in ("KS", "UT")])
    after, said = laid_out(topopack, STATES_MAP, *layout)
    assert cells_of(after) == cells_of(before)
    assert '"Kansas", "Utah"' in said


def test_circles_that_were_moved_onto_each_other_are_parted(topopack):
    rows = read_rows(CIRCLES)
    place = {row["code"]: row for row in rows}
    place["ME"] |= {"x": place["NH"]["x"], "y": place["NH"]["y"]}
    after, said = laid_out(topopack, *PEOPLE, *save(topopack, rows))
    xy, radii = columns(after, "x", "y"), columns(after, "r")[:, 0]
    assert "1 pair overlaps" in said
    assert worst_overlap(xy, radii) < 0.001
    assert (np.hypot(*(xy - columns(rows, "x", "y")).T) > 0.01 * radii.mean()).sum() < 15


def test_new_sizes_move_the_circles_less_than_a_new_layout_does(topopack):
    votes = (STATES_MAP, "--data", VOTES, "--join", "code", "--value", "Electoral votes")
    before = columns(read_rows(CIRCLES), "x", "y")
    mended, said = laid_out(topopack, *votes, "--layout", CIRCLES)
    moved = [
        np.hypot(*(columns(r, "x", "y") - before).T).mean() for r in (mended, topopack.rows(*votes))
    ]
    assert "sizes differ" in said
    assert moved[0] < moved[1] / 3
    assert worst_overlap(columns(mended, "x", "y"), columns(mended, "r")[:, 0]) < 0.001


def test_new_counts_change_few_tiles(topopack):
    mosaic = (*PEOPLE, "--grid", "hexagon", "--tiles", 212)
    rows, said = laid_out(topopack, *mosaic, "--layout", MOSAIC)
    before, after = Tiling(read_rows(MOSAIC), "code"), Tiling(rows, "code")
    assert Counter(after.owner.values()) == Counter(row["code"] for row in topopack.rows(*mosaic))
    assert (after.split(), "mended" in said) == (set(), True)
    old = {(before.centre(cell), owner) for cell, owner in before.owner.items()}
    shifts = Counter(
        np.round(after.centre(cell) - centre, 6)
        for centre, owner in old
        for cell in after.cells[owner]
    )
    assert shifts.most_common(1)[0][1] > 170
    kept, said = laid_out(topopack, *mosaic, "--layout", MOSAIC, "--mend", "false")
    assert cells_of(kept) == cells_of(read_rows(MOSAIC))
    assert "too many tiles or too few" in said


def test_two_regions_on_one_cell_are_named(topopack):
    rows = read_rows(HEXAGONS)
    rows[3] |= {"row": rows[0]["row"], "column": rows[0]["column"]}
    said = topopack.error(STATES_MAP, *save(topopack, rows), "-o", "a.svg")
    assert all(word in said for word in (rows[0]["name"], rows[3]["name"], "one cell"))


@pytest.mark.parametrize(
    ("content", "flags", "mention"),
    [
        ("code,a\nTX,1\n", (), "needs the columns"),
        ("code,row,column\nTX,1.5,0\n", (), "whole numbers"),
        ("code,row,column\nTX,north,0\n", (), "line 2"),
        ("code,row,column\nZZ,1,0\n", (), "no key matches"),
        ("code,row,column\nTX,1,0\n", (), "lacks 50 of the 51"),
        ('{"layout": "odd-r", "hexes": {"TX": {"q": 1}}}', (), '"r" is missing'),
        ('{"layout": "odd", "hexes": {"TX": {"q": 1, "r": 1}}}', (), "even-q"),
        ('{"layout": "odd-r",\n"hexes": {"TX" {', (), "line 2"),
        ('{"type": "FeatureCollection"}', (), "neither HexJSON"),
        (CIRCLES, ("--grid", "square"), "no rows and columns"),
        (HEXAGONS, ("--grid", "square"), "is hexagon, and not square"),
        (MOSAIC, ("--value", "population", "--tiles", 5000), "too unlike"),
    ],
)
def test_a_bad_layout_is_refused(topopack, content, flags, mention):
    path = topopack.write("bad", content) if isinstance(content, str) else content
    assert mention in topopack.error(STATES_MAP, "--layout", path, *flags, "-o", "a.svg")


def test_hexjson_needs_hexagons(topopack):
    assert "needs --grid hexagon" in topopack.error(*PEOPLE, "-o", "a.hexjson", status=2)


@pytest.mark.parametrize("grid", ["none", "hexagon"])
@pytest.mark.parametrize(
    "path",
    [
        "column-named-frame/frame.csv",
        "column-named-grid/grid.csv",
        "columns-row-and-col/in.csv",
        "control-character-key/in.csv",
    ],
)
def test_a_table_of_points_comes_back_whatever_it_holds(topopack, path, grid):
    flags = (FAULTS / "layouts" / path, "--value", "v")
    topopack(*flags, "--grid", grid, "-o", "saved.csv")
    rows, said = laid_out(topopack, *flags, "--layout", "saved.csv")
    assert (rows, said) == (read_rows(topopack.folder / "saved.csv"), "")
    assert not {"frame", "grid", "col"} & rows[0].keys()


def test_names_win_over_last_years_ranks(topopack):
    folder = FAULTS / "layouts/rank-as-key"
    rows = topopack.rows(folder / "data.csv", "--layout", folder / "layout.csv")
    found = {row["name"]: (row["people"], row["row"], row["column"]) for row in rows}
    assert (found["Alder"], found["Elm"]) == (("1200", "1", "0"), ("7800", "0", "0"))


def test_a_layout_of_another_map_is_not_joined_by_row_number(topopack):
    rows = [row | {"id": k} for k, row in enumerate(read_rows(CIRCLES))]
    rows = [{"id": r["id"], "name": f"Shire {r['id']}", "x": r["x"], "y": r["y"]} for r in rows]
    assert "no key matches" in topopack.error(*PEOPLE, *save(topopack, rows), "-o", "a.svg")


def test_the_last_digits_of_a_layout_do_not_change_the_height_of_its_page(topopack):
    heights = set()
    for k in range(1, 21):
        rows = [{"id": f"at {y}", "v": 1, "x": 0, "y": y, "r": f"0.{k}"} for y in (0, f"{k}.7")]
        topopack(*save(topopack, rows), "--value", "v", "-o", "tall.svg")
        heights.add(ElementTree.parse(topopack.folder / "tall.svg").getroot().get("height"))
    assert len(heights) == 1
