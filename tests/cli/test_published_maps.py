"""Maps as they are shipped, and every way of writing them."""

import json
import os
import sqlite3
import subprocess

import geopandas
import numpy as np
import pytest
from helpers import DATA, FAULTS, STATES, STATES_MAP, WORLD_MAP, columns, read_rows, run

MAPS, OUTPUT = FAULTS / "maps", FAULTS / "output"


def pairs(path):
    return {frozenset((row["source"], row["target"])) for row in read_rows(path)}


@pytest.mark.parametrize(
    ("name", "source", "value"),
    [("states", STATES_MAP, "population"), ("world", WORLD_MAP, "pop_est")],
)
def test_the_neighbours_and_radii_are_those_of_release_1_0(topopack, name, source, value):
    rows = topopack.rows(source, "--value", value, "--id", "name", "--write-edges", "e.csv")
    assert pairs(topopack.folder / "e.csv") == pairs(DATA / f"format-1/{name}-edges.csv")
    # That release repaired invalid polygons, which changed the area by a square kilometre.
    assert columns(rows, "r") == pytest.approx(
        columns(read_rows(DATA / f"format-1/{name}.csv"), "r"), rel=1e-8
    )


def test_features_that_share_a_joined_row_are_one_region(topopack):
    folder = MAPS / "split-region"
    arguments = (
        folder / "map.geojson",
        "--data",
        folder / "data.csv",
        "--join",
        "code",
        "--value",
        "v",
    )
    codes = [row["code"] for row in topopack.rows(*arguments, "--id", "code")]
    assert codes.count("A") == 1
    assert "--keep-parts" in topopack(*arguments).stderr
    assert len(topopack.rows(*arguments, "--keep-parts")) == len(codes) + 2


def test_dissolve_merges_shapes_and_adds_up_values(topopack):
    rows = topopack.rows(
        WORLD_MAP, "--dissolve", "continent", "--value", "pop_est", "--write-edges", "e.csv"
    )
    expected = geopandas.read_file(WORLD_MAP).groupby("continent")["pop_est"].sum()
    assert {row["id"]: float(row["pop_est"]) for row in rows} == pytest.approx(expected.to_dict())
    assert frozenset(("Asia", "Africa")) in pairs(topopack.folder / "e.csv")
    assert next(row for row in rows if row["id"] == "Africa")["name"] == ""


def test_overlapping_and_enclosed_regions_are_neighbours(topopack):
    topopack(MAPS / "overlap-neighbours/map.geojson", "--write-edges", "e.csv")
    assert pairs(topopack.folder / "e.csv") == {frozenset("AB"), frozenset("BC")}


@pytest.mark.parametrize(("encoding", "name"), [("cp932", "北町"), ("cp1251", "Север")])
def test_the_encoding_reaches_a_shapefile(topopack, encoding, name):
    path = MAPS / f"dbf-encoding/{encoding}.shp"
    assert topopack.rows(path, "--encoding", encoding)[0]["name"] == name
    assert topopack(MAPS / "dbf-encoding/cp1252.shp").stderr.count("--encoding") == 1


def test_geojson_ids_are_a_column(topopack):
    assert [
        row["id"] for row in topopack.rows(MAPS / "geojson-ids/ids0.geojson", "--id", "id")
    ] == ["0", "1", "2"]
    assert [row["id"] for row in topopack.rows(MAPS / "geojson-ids/idsmiss.geojson")][:2] == [
        "7",
        "",
    ]
    assert len(topopack.rows(MAPS / "feature-type-case/map.geojson")) == 2
    point = '"geometry": {"type": "Point", "coordinates": [0, 0]}'
    untyped = f'{{"type": "FeatureCollection", "features": [{{{point}, "properties": {{}}}}]}}'
    assert "feature 1: it lacks" in topopack.error(topopack.write("a.geojson", untyped))


def test_an_unknown_crs_leaves_the_coordinates_alone(topopack):
    path = MAPS / "unknown-crs/map.geojson"
    assert "--crs" in topopack(path).stderr
    assert columns(topopack.rows(path, "--max-radius", 1, "--preset", "geographic"), "x", "y")[
        0
    ] == pytest.approx([1250, 2250], abs=0.1)


@pytest.mark.parametrize("suffix", ["kml", "gml"])
def test_kml_and_gml_are_read_like_geojson(topopack, suffix):
    source = MAPS / "other-formats/map.geojson"
    run(
        "ogr2ogr",
        "-f",
        "LIBKML" if suffix == "kml" else "GML",
        f"a.{suffix}",
        source,
        cwd=topopack.folder,
    )
    expected, found = (topopack.rows(name, "--value", "v") for name in (source, f"a.{suffix}"))
    assert columns(found, "x", "y", "r") == pytest.approx(columns(expected, "x", "y", "r"), abs=1)
    assert not list(topopack.folder.glob("*.gfs"))


def test_a_format_that_gdal_lacks_is_named(topopack):
    assert "not supported" in topopack.error(topopack.write("a.dxf", "0"))
    if "Parquet" not in run("ogrinfo", "--formats"):
        assert "no Parquet driver" in topopack.error(MAPS / "other-formats/map.parquet")


PLACES = {
    "world": [(-150, 60), (-60, -30), (20, 5), (140, -25)],
    "pacific": [(100, 50), (170, -50), (-90, 40), (-80, -55)],
    "wide": [(-120, 47), (-117, 33), (-81, 27), (-70, 44)],
    "small": [(5, 45), (7, 46), (6, 48)],
    "polar": [(-150, 70), (-50, 72), (20, 78), (120, 70)],
}


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "fgb", "geojson"])
@pytest.mark.parametrize("extent", PLACES)
def test_every_format_holds_every_projection(topopack, extent, suffix):
    name = topopack.write("a.csv", "lon,lat\n" + "".join(f"{x},{y}\n" for x, y in PLACES[extent]))
    topopack(name, "--max-radius", 1000, "-o", f"a.{suffix}")
    written = geopandas.read_file(topopack.folder / f"a.{suffix}").to_crs("EPSG:4326")
    centres = [(shape.centroid.x, shape.centroid.y) for shape in written.geometry]
    assert np.array(centres) == pytest.approx(np.array(PLACES[extent]), abs=0.01)


def test_a_circle_on_the_antimeridian_is_cut(topopack):
    topopack(OUTPUT / "antimeridian/fiji.csv", "--value", "v", "-o", "a.geojson")
    shapes = geopandas.read_file(topopack.folder / "a.geojson").geometry
    assert shapes.is_valid.all()
    assert len(shapes[0].geoms) == 2
    assert all(part.bounds[2] - part.bounds[0] < 10 for part in shapes[0].geoms)


def test_names_and_numbers_are_fitted_to_the_format(topopack):
    topopack(OUTPUT / "shp-fields/jpname.geojson", "-o", "a.shp")
    assert "人口密" in topopack.rows("a.shp")[0]
    source = OUTPUT / "shp-fields/real.geojson"
    assert topopack(source, "-o", "b.shp").stderr == ""
    written = geopandas.read_file(topopack.folder / "b.shp")
    for feature, (_, row) in zip(
        json.loads(source.read_text())["features"], written.iterrows(), strict=True
    ):
        assert all(row[name] == value for name, value in feature["properties"].items())
    topopack(OUTPUT / "gpkg-case/case.geojson", "-o", "a.gpkg")
    assert {"name", "NAME_1"} <= set(geopandas.read_file(topopack.folder / "a.gpkg"))


@pytest.mark.parametrize(
    ("shape", "corners"),
    [(("--shape", "square"), 4), (("--grid", "hexagon"), 6), (("--grid", "square"), 4)],
)
def test_squares_and_tiles_are_polygons_that_do_not_overlap(topopack, shape, corners):
    topopack(STATES_MAP, "--value", "population", *shape, "-o", "a.gpkg")
    written = geopandas.read_file(topopack.folder / "a.gpkg")
    assert {len(polygon.exterior.coords) for polygon in written.geometry} == {corners + 1}
    assert written.union_all().area == pytest.approx(written.area.sum(), rel=1e-6)
    if shape[0] == "--grid":
        assert len(set(zip(written["row"], written["column"], strict=True))) == 51
    else:
        assert np.ptp(written.area / written["population"] / written.area.mean()) < 1e-9


@pytest.mark.parametrize(
    "flags", [("--pin", "id"), ("--bounds", "0,0,1,1"), ("--shape", "square"), ("--radius", "r")]
)
def test_what_cannot_apply_to_tiles_is_refused_by_name(topopack, flags):
    assert flags[0] in topopack.error(*STATES, "--grid", "hexagon", *flags, status=2)
    assert "force engine" in topopack.error(
        *STATES, "--shape", "square", "--preset", "compact", status=2
    )


def test_an_open_descriptor_is_appended_to(topopack):
    log = topopack.folder / topopack.write("log", "before\n")
    with log.open("a") as file:
        subprocess.run(
            [topopack.path, *STATES, "-o", os.devnull, "--report", "/dev/stderr"],
            stderr=file,
            check=True,
        )
        file.write("after\n")
    assert log.read_text().startswith("before\n{")
    assert log.read_text().endswith("}\nafter\n")


def test_a_geopackage_is_replaced_with_its_journal(topopack):
    topopack(STATES_MAP, "-o", "a.gpkg")
    connection = sqlite3.connect(topopack.folder / "a.gpkg")
    connection.executescript(
        "pragma journal_mode=wal; create table more(x); insert into more values (1)"
    )
    journal = (topopack.folder / "a.gpkg-wal").read_bytes()
    connection.close()
    topopack.write("a.gpkg-wal", journal)
    topopack(WORLD_MAP, "-o", "a.gpkg")
    assert os.listdir(topopack.folder) == ["a.gpkg"]
    assert len(geopandas.read_file(topopack.folder / "a.gpkg")) == 177


@pytest.mark.parametrize(
    ("mishap", "count"), [("kill(getpid(), SIGTERM);", 177), ("return -1;", 51)]
)
def test_a_shapefile_is_all_old_or_all_new(topopack, mishap, count):
    source = f"""#include <fcntl.h>
        #include <signal.h>
        #include <stdio.h>
        #include <unistd.h>
        int rename(const char *from, const char *to) {{
            static int calls;
            if (++calls == 3) {mishap}
            return renameat(AT_FDCWD, from, AT_FDCWD, to);
        }}"""
    run(
        "cc",
        "-shared",
        "-fPIC",
        "-x",
        "c",
        "-",
        "-o",
        "mishap.so",
        input=source,
        cwd=topopack.folder,
    )
    topopack(STATES_MAP, "-o", "a.shp")
    files = sorted(os.listdir(topopack.folder))
    preload = {
        "LD_PRELOAD": "./mishap.so",
        "ASAN_OPTIONS": "verify_asan_link_order=0:detect_leaks=0",
    }
    topopack(WORLD_MAP, "-o", "a.shp", env=os.environ | preload, status=1 if count == 51 else -15)
    assert sorted(os.listdir(topopack.folder)) == files
    assert len(topopack.rows("a.shp")) == count


def test_islands_stay_near_home_and_points_keep_their_shape(topopack):
    rows = topopack.rows(FAULTS / "layouts/islands-blow-up/map.geojson", "--value", "v")
    assert np.ptp(columns(rows, "x")) < 1.5e6
    assert topopack.report(FAULTS / "layouts/points-blob/points.csv")["moved"] < 0.5


def test_scandinavia_stays_above_denmark(topopack):
    at = {row["name"]: row for row in topopack.rows(WORLD_MAP, "--value", "pop_est")}
    (dx, dy), (kx, _) = columns([at["Denmark"], at["Kazakhstan"]], "x", "y")
    for x, y in columns([at["Norway"], at["Sweden"], at["Finland"]], "x", "y"):
        assert y > dy
        assert abs(x - dx) < abs(x - kx) / 2


def test_a_circle_that_the_force_engine_flings_out_is_reported(topopack):
    folder = FAULTS / "layouts/giant-flung"
    arguments = (folder / "circles.csv", "--edges", folder / "edges.csv")
    assert "--preset touching" in topopack(*arguments, "--preset", "balanced").stderr
    assert topopack(*arguments).stderr == ""
