"""Every place is where a reader looks for it, and the command says so when one is not."""

import json
import re

import geopandas
import hard_maps
import numpy as np
import pytest
import shapely
from helpers import DATA, FAULTS, STATES_MAP, WORLD_MAP, columns, read_rows
from places import score_symbols
from svg import by_name, picture

PEOPLE = "--value", "people"


def saved(topopack, table):
    table.to_file(topopack.folder / "map.gpkg")
    return "map.gpkg"


def laid_out(topopack, *arguments):
    """Centres, radii, the report's measures and the warnings."""
    done = topopack(*arguments, "-o", "rows.csv", "--report", "report.json")
    rows = read_rows(topopack.folder / "rows.csv")
    report = json.loads((topopack.folder / "report.json").read_text())
    return columns(rows, "x", "y"), columns(rows, "r")[:, 0], report, done.stderr


def as_circles_and_edges(topopack, table):
    """The arguments for the same map without its polygons."""
    radii = columns(
        topopack.rows(saved(topopack, table), *PEOPLE, "--write-edges", "edges.csv"), "r"
    )[:, 0]
    lines = zip(table["id"], *hard_maps.centres(table.geometry.values).T, radii, strict=True)
    text = "id,x,y,r\n" + "".join(",".join(map(str, line)) + "\n" for line in lines)
    return topopack.write("circles.csv", text), "--edges", "edges.csv"


def boxes(**regions):
    """Each region is a list of rectangles, in units of 10 km."""
    shapes = [
        shapely.union_all([shapely.box(*(1e4 * np.array(part))) for part in parts])
        for parts in regions.values()
    ]
    return geopandas.GeoDataFrame({"id": list(regions)}, geometry=shapes, crs=3035)


def edges_of(topopack, *arguments):
    topopack(*arguments, "-o", "rows.csv", "--write-edges", "edges.csv")
    return {
        frozenset((row["source"], row["target"]))
        for row in read_rows(topopack.folder / "edges.csv")
    }


@pytest.mark.parametrize("way", ["circles", "squares", "groups", "no polygons"])
@pytest.mark.parametrize(
    ("kind", "landmark", "bridged"),
    [("capital", 30, 20), ("desert", 20, 2), ("archipelago", 16, 1), ("partial", 15, 2)],
)
def test_hard_maps_keep_their_places_without_a_warning(topopack, kind, landmark, bridged, way):
    for seed in range(100, 103):
        table = hard_maps.KINDS[kind](seed)
        flags = {"squares": ["--shape", "square"], "groups": ["--group", "group"]}.get(way, [])
        given = (
            as_circles_and_edges(topopack, table)
            if way == "no polygons"
            else (saved(topopack, table), *PEOPLE)
        )
        xy, radii, measures, said = laid_out(topopack, *given, *flags)
        found = score_symbols(table, xy, radii)
        assert found["landmark"] == pytest.approx(measures["landmark"])
        assert found["landmark"] <= landmark
        assert found["bridged"] <= bridged
        assert found["lost"] <= 0.025 * len(table)
        assert (measures["torn"], measures["overlaps"]) == (0, 0)
        assert "far from" not in said


@pytest.mark.parametrize("shape", ["circle", "square"])
def test_a_capital_stays_within_its_empty_ring(topopack, shape):
    xy, radii, _, said = laid_out(topopack, DATA / "capital.json", *PEOPLE, "--shape", shape)
    found = score_symbols(geopandas.read_file(DATA / "capital.json"), xy, radii)
    assert found["landmark"] <= 40
    assert found["lost"] <= 35
    assert found["bridged"] <= 110
    assert said == ""


def test_regions_without_a_value_change_nothing_and_lie_among_the_others(topopack):
    table = hard_maps.partial(7)
    has_value = table["people"].notna().to_numpy()
    flags = *PEOPLE, "--max-radius", 200_000
    missing, radii, _, _ = laid_out(topopack, saved(topopack, table), *flags)
    zero = laid_out(topopack, saved(topopack, table.fillna({"people": 0})), *flags)[0]
    left_out = laid_out(topopack, saved(topopack, table[has_value]), *flags)[0]
    assert (missing == zero).all()
    assert (missing[has_value] == left_out).all()
    apart = np.hypot(*(missing[~has_value, None] - missing[has_value]).T)
    assert (apart > radii[has_value, None]).all()
    assert score_symbols(table, missing, np.ones(len(table)))["landmark"] < 15


def test_a_border_on_an_islet_joins_no_lands(topopack):
    table = boxes(
        a=[(0, 0, 9, 9)],
        b=[(9, 0, 18, 9), (12, -2.5, 13, -2)],
        c=[(9, -14, 18, -5), (12, -3, 13, -2.5)],
        d=[(0, -14, 9, -5)],
    )
    assert frozenset("bc") in edges_of(topopack, saved(topopack, table))
    xy, radii, measures, _ = laid_out(topopack, "map.gpkg")
    gaps = np.hypot(*(xy[[0, 1, 2]] - xy[[1, 2, 3]]).T) / radii[0] - 2
    assert gaps[1] > 0.5 > 0.2 > max(gaps[0], gaps[2])
    assert measures["torn"] == 0


def test_a_border_along_a_parallel_needs_no_shared_point(topopack):
    found = edges_of(topopack, FAULTS / "maps/border-along-parallel.geojson")
    assert found == {frozenset(("big", "north")), frozenset(("big", "south"))}


def test_a_border_along_a_meridian_needs_none_in_a_named_projection(topopack):
    shapes = [
        shapely.box(30, 60, 31, 60.5),
        shapely.box(31, 60.24, 31.01, 60.245),
        shapely.box(29.99, 60.24, 30, 60.245),
    ]
    table = geopandas.GeoDataFrame({"id": list("abc")}, geometry=shapes, crs=4326)
    found = edges_of(topopack, saved(topopack, table), "--crs", "EPSG:8857")
    assert found == {frozenset("ab"), frozenset("ac")}


def test_an_edge_can_be_cut(topopack):
    given = STATES_MAP, "--id", "code", "--value", "population"
    cut = "--cut-edges", topopack.write("cut.csv", "source,target\nME,NH\nTX,FL\n")
    assert edges_of(topopack, *given) - edges_of(topopack, *given, *cut) == {
        frozenset(("ME", "NH"))
    }
    xy, radii, _, said = laid_out(topopack, *given, *cut)
    maine, other = (
        [row["code"] for row in read_rows(topopack.folder / "rows.csv")].index(code)
        for code in ("ME", "NH")
    )
    assert np.hypot(*(xy[maine] - xy[other])) - radii[maine] - radii[other] > 0.4 * radii.mean()
    assert 'found no edge to cut between "Florida and Texas"' in said
    assert 'unknown id "XX"' in topopack.error(
        *given, "--cut-edges", topopack.write("bad.csv", "source,target\nME,XX\n")
    )


def test_groups_that_face_each_other_over_water_share_no_border(topopack):
    north = {f"n{k}": [(2 * k, 2.3, 2 * k + 2, 4.3)] for k in range(6)}
    south = {f"s{k}": [(2 * k, 0, 2 * k + 2, 2)] for k in range(6)}
    table = boxes(**north, **south, west=[(-2, 0, 0, 4.3)]).assign(group=[*"nnnnnnssssssw"])
    topopack(
        saved(topopack, table), "--group", "group", "-o", "a.csv", "--write-groups", "groups.gpkg"
    )
    ground = geopandas.read_file(topopack.folder / "groups.gpkg").set_index("group").geometry
    assert ground["n"].distance(ground["s"]) > 0
    assert ground["n"].intersects(ground["w"])


@pytest.mark.parametrize("degrees", [0, 75, 160, 200, 250, 300])
def test_an_inset_stands_on_the_side_where_it_lies(topopack, degrees):
    """The mainland is a diagonal, so the corners of its page are empty and tempting."""
    direction = np.exp(1j * np.radians(degrees))
    end = 19 if (direction * (1 - 1j)).real > 0 else 0
    x, y = 3 * end + 90 * direction.real, 3 * end + 90 * direction.imag
    chain = {f"r{k}": [(3 * k, 3 * k, 3 * k + 3, 3 * k + 5)] for k in range(20)}
    table = boxes(**chain, far=[(x, y, x + 3, y + 5)]).rename(columns={"id": "name"})
    drawn = by_name(picture(topopack, saved(topopack, table)))
    far, near, next_ = (
        float(drawn[name].get("cx")) - 1j * float(drawn[name].get("cy"))
        for name in ("far", f"r{end}", "r10")
    )
    assert abs(np.angle((far - near) / direction, deg=True)) < 25
    assert abs(far - near) < abs(next_ - near)


def test_marks_that_lead_to_a_far_region_keep_it_out_of_an_inset(topopack):
    values = "name,v\n" + "".join(
        f"{name},1\n" for name in ("France", "Spain", "Italy", "Germany", "Poland", "Australia")
    )
    given = WORLD_MAP, "--data", topopack.write("v.csv", values), "--join", "name", "--value", "v"
    auto, none = (
        by_name(picture(topopack, *given, "--insets", way))["Australia"].attrib
        for way in ("pictures", "none")
    )
    assert auto == none


def test_a_large_symbol_far_from_its_place_is_named(topopack):
    given = STATES_MAP, "--value", "population"
    assert topopack(*given, "-o", "good.csv").stderr == ""
    rows = read_rows(topopack.folder / "good.csv")
    for row in rows:
        row["y"] = float(row["y"]) + 4e6 * (row["name"] == "Texas")
    lines = "code,x,y,r\n" + "".join(f"{r['code']},{r['x']},{r['y']},{r['r']}\n" for r in rows)
    said = topopack(*given, "--layout", topopack.write("bad.csv", lines), "-o", "a.csv").stderr
    assert re.search('1 of the largest symbols stands far from its place on the map: "Texas"', said)


def test_a_split_group_is_named_with_what_to_try(topopack):
    table = hard_maps.desert(3, 300)
    table["group"] = (table.centroid.y // 1.2e5).astype(int).astype(str)
    given = saved(topopack, table), *PEOPLE, "--group", "group"
    _, _, measures, said = laid_out(topopack, *given, "--group-weight", 0)
    assert measures["torn_in_groups"] > 0
    assert re.search(r"split where the map has no water: .*; try a larger --group-weight", said)


def levels():
    fine = {f"f{k}": [(k, 0, k + 1, 2)] for k in range(8)}
    coarse = {f"c{k}": [(4 * k, 0, 4 * k + 4, 2)] for k in range(2)}
    return boxes(**fine, **coarse).assign(coastal=[0, 1] * 5, LEVL_CODE=[2] * 8 + [1] * 2)


def test_levels_in_one_file_are_told_with_their_column(topopack):
    said = topopack(saved(topopack, levels()), "-o", "a.csv").stderr
    assert "8 regions lie within others" in said
    assert 'the column "LEVL_CODE" tells the levels apart' in said
    assert topopack("map.gpkg", "--where", "LEVL_CODE=2", "-o", "a.csv").stderr == ""


def test_an_enclave_without_a_hole_is_no_level(topopack):
    table = boxes(state=[(0, 0, 9, 9)], city=[(4, 4, 5, 5)], next=[(9, 0, 18, 9)])
    assert topopack(saved(topopack, table), "-o", "a.csv").stderr == ""
