"""GeoJSON and TopoJSON, which the command reads without GDAL."""

import json
import zipfile

import pytest
from helpers import FAULTS, STATES_MAP

MAPS = FAULTS / "maps"


def square(x, **properties):
    ring = [[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


@pytest.mark.parametrize("case", ["topojson-collection", "topojson-with-z"])
def test_every_geometry_of_a_topology_is_kept(topopack, case):
    rows = topopack.rows(MAPS / case / "map.topojson", "--value", "people")
    assert len(rows) == 6
    assert max(rows, key=lambda row: float(row["r"]))["name"] == "Elm"


def test_a_null_geometry_of_a_topology_is_named(topopack):
    assert '"Elm"' in topopack(MAPS / "topojson-null-geometry/map.topojson").stderr


def test_broken_json_has_its_line_and_column(topopack):
    path = topopack.write("a.geojson", '{"type": "FeatureCollection",\n "features": [}')
    assert "a.geojson as GeoJSON or TopoJSON: line 2, column 15" in topopack.error(path)


def test_a_map_is_the_same_however_it_is_saved(topopack):
    text = STATES_MAP.read_text()
    lines = "\n".join(map(json.dumps, json.loads(text)["features"]))
    with zipfile.ZipFile(topopack.folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("maps/a.geojson", text)
    expected = topopack.rows(STATES_MAP)
    for path in [
        "a.zip",
        topopack.write("a.geojsonl", lines),
        topopack.write("b.json", text.encode("utf-16")),
        topopack.write("c.json", json.dumps(json.loads(text), indent=1).encode("utf-8-sig")),
    ]:
        assert topopack.rows(path) == expected


def test_properties_keep_their_types_in_a_map_file(topopack):
    given = {"n": 1, "big": 2**53 + 1, "real": 0.1, "flag": True, "list": [1, {"a": None}]}
    given |= {"code": "01", "none": None}
    topopack(topopack.write("a.geojson", collection(square(0, **given))), "-o", "b.geojson")
    written = json.loads((topopack.folder / "b.geojson").read_text())["features"][0]["properties"]
    assert json.dumps({name: written[name] for name in given}) == json.dumps(given)


@pytest.mark.parametrize("is_piped", [False, True])
def test_work_that_turns_out_to_need_gdal_warns_once(topopack, is_piped):
    bare = {"type": "Feature", "properties": {"name": "Nowhere"}, "geometry": None}
    crs = {"type": "name", "properties": {"name": "EPSG:4269"}}
    parts = square(0, name="A"), square(1, name="A"), square(2, name="B")
    topopack.write("a.geojson", collection(*parts, bare, crs=crs))
    table = "name,v\nA,1\nB,2\n"
    data = "-" if is_piped else topopack.write("t.csv", table)
    done = topopack("a.geojson", "--data", data, "--join=name", "--value=v", input=table)
    assert done.stderr.count("Nowhere") == done.stderr.count("joined its region") == 1
    assert done.stdout.count("\n") == 3
