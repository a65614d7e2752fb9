"""Reading and writing maps. What is written is read back with GeoPandas."""

import json
import zipfile

import geopandas
import numpy as np
import pytest
from helpers import DATA, STATES_MAP, WORLD_MAP, columns, read_rows, run

BY_POPULATION = ("--value", "population", "--id", "name")
IN_PLACE = ("--max-radius", 1, "--preset", "geographic")


def pairs(path):
    return {frozenset((row["source"], row["target"])) for row in read_rows(path)}


def rectangles(topopack, **boxes):
    """A map in metres. A box of None has no geometry."""

    def feature(name, box):
        ring = box and [[box[x], box[y]] for x, y in [(0, 1), (2, 1), (2, 3), (0, 3), (0, 1)]]
        shape = ring and {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": {"id": name}, "geometry": shape}

    crs = {"type": "name", "properties": {"name": "EPSG:5070"}}
    features = [feature(name, box) for name, box in boxes.items()]
    return topopack.write(
        "a.geojson", json.dumps({"type": "FeatureCollection", "crs": crs, "features": features})
    )


def neighbours(topopack, *arguments):
    topopack(*arguments, "--write-edges", "e.csv")
    return {
        "".join(sorted(row["source"] + row["target"])): float(row.get("weight", 1))
        for row in read_rows(topopack.folder / "e.csv")
    }


@pytest.mark.parametrize("suffix", ["geojson", "shp", "zip", "gpkg", "fgb"])
def test_the_states_have_their_107_pairs_in_every_format(topopack, suffix):
    name = f"a.{suffix}"
    run(
        "ogr2ogr",
        "a.shp" if suffix == "zip" else name,
        STATES_MAP,
        "-nlt",
        "MULTIPOLYGON",
        cwd=topopack.folder,
    )
    if suffix == "zip":
        with zipfile.ZipFile(topopack.folder / name, "w") as archive:
            for part in ("shp", "shx", "dbf", "prj"):
                archive.write(topopack.folder / f"a.{part}", f"states/a.{part}")
    assert topopack.report(name, *BY_POPULATION, "--write-edges", "e.csv")["overlaps"] == 0
    assert pairs(topopack.folder / "e.csv") == pairs(DATA / "us-states/edges.csv")


def test_topojson_and_its_layers(topopack):
    arcs = [[[1, 0], [1, 1]], [[1, 1], [0, 1], [0, 0], [1, 0]], [[1, 0], [2, 0], [2, 1], [1, 1]]]
    a, b = (
        {"type": "Polygon", "id": name, "arcs": [ring]}
        for name, ring in [("a", [0, 1]), ("b", [2, -1])]
    )
    objects = {
        name: {"type": "GeometryCollection", "geometries": shapes}
        for name, shapes in [("both", [a, b]), ("west", [a])]
    }
    name = topopack.write(
        "a.topojson", json.dumps({"type": "Topology", "arcs": arcs, "objects": objects})
    )
    assert neighbours(topopack, name, "--layer", "both") == {"ab": 1}
    assert "west" in topopack.error(name)


def test_gaps_corners_and_added_edges(topopack):
    name = rectangles(
        topopack,
        a=(0, 0, 1000, 1000),
        b=(1001, 0, 2000, 1000),
        c=(-900, 1000, 0, 2000),
        d=(2030, 0, 3000, 1000),
    )
    assert neighbours(topopack, name).keys() == {"ab"}
    assert neighbours(topopack, name, "--corners").keys() == {"ab", "ac"}
    assert neighbours(topopack, name, "--snap", 40).keys() == {"ab", "bd"}
    more = topopack.write("more.csv", "source,target\nc,d\n")
    assert neighbours(topopack, name, "--edges", more).keys() == {"ab", "cd"}


def test_weights(topopack):
    name = rectangles(topopack, a=(0, 0, 100, 100), b=(100, 0, 300, 100), c=(0, 100, 50, 200))
    assert neighbours(topopack, name, "--weights", "border") == pytest.approx(
        {"ab": 1 / 4, "ac": 1 / 6}, rel=0.02
    )
    assert neighbours(topopack, name, "--weights", "area") == pytest.approx({"ab": 1, "ac": 1})


def test_a_feature_without_geometry_is_reported(topopack):
    name = rectangles(topopack, a=(0, 0, 1, 1), nowhere=None)
    assert "without geometry" in topopack(name).stderr


def test_regions_land_where_they_belong(topopack):
    topopack(WORLD_MAP, *IN_PLACE, "--geometry", "points", "-o", "a.geojson")
    found = geopandas.read_file(topopack.folder / "a.geojson").set_index("name").geometry
    places = {
        "Fiji": (178, -17.8),
        "Russia": (95, 61),
        "France": (2.4, 46.6),
        "United States of America": (-99, 39),
    }
    for name, place in places.items():
        assert (found[name].x, found[name].y) == pytest.approx(place, abs=4)
    assert found["Antarctica"].y < -70
    topopack(STATES_MAP, *IN_PLACE, "--geometry", "points", "-o", "b.geojson")
    alaska = geopandas.read_file(topopack.folder / "b.geojson").set_index("name").geometry["Alaska"]
    assert (alaska.x, alaska.y) == pytest.approx((-152, 64), abs=2)


def in_degrees(topopack, **rings):
    features = [
        {
            "type": "Feature",
            "properties": {"id": name},
            "geometry": {"type": "Polygon", "coordinates": [[*ring, ring[0]]]},
        }
        for name, ring in rings.items()
    ]
    return topopack.write(
        "a.geojson", json.dumps({"type": "FeatureCollection", "features": features})
    )


def homes(topopack, name):
    topopack(name, *IN_PLACE, "--geometry", "points", "-o", "homes.geojson")
    return geopandas.read_file(topopack.folder / "homes.geojson").get_coordinates().to_numpy()


def test_a_ring_may_cross_the_antimeridian(topopack):
    name = in_degrees(
        topopack,
        a=[(176, 0), (-178, 0), (-178, 2), (176, 2)],
        b=[(-178, 0), (-176, 0), (-176, 2), (-178, 2)],
    )
    assert np.allclose(homes(topopack, name), [(179, 1), (-177, 1)], atol=0.1)
    assert neighbours(topopack, name) == {"ab": 1}


def test_a_ring_may_go_round_a_pole(topopack):
    islands = {f"at{x}": [(x - 1, -70), (x + 1, -70), (x, -69)] for x in (-120, -40, 40, 120)}
    cap = [(x, -80) for x in range(-175, 180, 10)]
    found = homes(topopack, in_degrees(topopack, cap=cap, **islands))
    assert found[0, 1] < -89
    assert found[1:, 0] == pytest.approx([-120, -40, 40, 120], abs=0.1)


def test_a_region_across_the_edge_of_the_projection_stands_at_its_larger_side(topopack):
    name = in_degrees(topopack, a=[(170, 0), (-178, 0), (-178, 2), (170, 2)])
    xy = columns(topopack.rows(name, *IN_PLACE, "--crs", "EPSG:4087"), "x", "y")
    assert xy[0] / 111_319.5 == pytest.approx([175, 1], abs=0.1)


def test_circles_off_the_globe_keep_their_projection_or_are_refused(topopack):
    huge = ("--max-radius", 8e6, "-o", "a.geojson")
    assert ".gpkg" in topopack.error(STATES_MAP, *huge)
    assert "globe" in topopack(WORLD_MAP, *huge).stderr
    assert geopandas.read_file(topopack.folder / "a.geojson").crs == "EPSG:8857"


def test_a_table_becomes_a_map_with_typed_columns_and_frames(topopack):
    table = "x,y,code,radius,2000,2010\n0,0,007,wide,1,0.5\n9,0,12,,4,\n"
    series = ("--value", "2000,2010", "--max-radius", 2, "--geometry", "points")
    topopack(topopack.write("a.csv", table), *series, "--crs", "EPSG:5070", "-o", "a.gpkg")
    written = geopandas.read_file(topopack.folder / "a.gpkg")
    assert written.crs == "EPSG:5070"
    assert written["frame"].tolist() == ["2000", "2000", "2010", "2010"]
    assert written["radius"].tolist() == pytest.approx([1, 2, 0.5**0.5, 0])
    assert written["code"].tolist() == ["007", "12"] * 2
    assert (written["2000"].dtype, written["2010"].dtype) == (np.int64, np.float64)
    assert written["2010"].isna().tolist() == [False, True] * 2
    assert "wide" in written.iloc[0].tolist()


def test_the_key_of_a_geopackage_is_a_column(topopack):
    run("ogr2ogr", "a.gpkg", STATES_MAP, "-lco", "FID=key", cwd=topopack.folder)
    assert [row["key"] for row in topopack.rows("a.gpkg")] == [str(k + 1) for k in range(51)]


def test_longitude_and_latitude_in_a_table(topopack):
    name = topopack.write("a.csv", "Latitude,Lng\n52,10\n53,10\n")
    xy = columns(topopack.rows(name, *IN_PLACE, "--crs", "EPSG:3035"), "x", "y")
    assert xy[0] == pytest.approx([4321000, 3210000], abs=1)
    assert xy[1] - xy[0] == pytest.approx([0, 111_300], abs=200)
    assert "95" in topopack.error(topopack.write("b.csv", "lat,lon\n95,10\n"))


@pytest.mark.parametrize("suffix", ["geojson", "gpkg", "shp", "fgb"])
def test_a_written_map_lies_over_its_source(topopack, suffix):
    rows = topopack.rows(STATES_MAP, *BY_POPULATION, "--crs", "EPSG:5070", "-o", f"a.{suffix}")
    source = geopandas.read_file(STATES_MAP)
    written = geopandas.read_file(topopack.folder / f"a.{suffix}").to_crs("EPSG:5070")
    written = written.set_index("name").loc[source["name"]]
    assert written["fips"].tolist() == source["fips"].tolist()
    assert written["population"].tolist() == source["population"].tolist()
    assert np.allclose(written.centroid.get_coordinates(), columns(rows, "x", "y"), atol=50)
    assert np.allclose(written.area, np.pi * written["radius"] ** 2, rtol=0.01)


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_the_chosen_projection_is_written_too(topopack, suffix):
    topopack(STATES_MAP, *IN_PLACE, "--geometry", "points", "-o", f"a.{suffix}")
    points = geopandas.read_file(topopack.folder / f"a.{suffix}").to_crs("EPSG:4326")
    kansas = points.set_index("name").geometry["Kansas"]
    assert (kansas.x, kansas.y) == pytest.approx((-98.4, 38.5), abs=0.3)


def test_only_local_map_files_are_opened(topopack):
    for name in ("/vsimem/a.geojson", "absent.shp"):
        assert name in topopack.error(name)
    pointer = f'<OGRVRTDataSource><OGRVRTLayer name="us-states"><SrcDataSource>{STATES_MAP}'
    pointer += "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
    assert "a.geojson" in topopack.error(topopack.write("a.geojson", pointer))


def test_a_cut_off_map_is_refused(topopack):
    assert "a.geojson" in topopack.error(
        topopack.write("a.geojson", STATES_MAP.read_bytes()[:200_000])
    )
    run("ogr2ogr", "a.shp", STATES_MAP, cwd=topopack.folder)
    topopack.write("a.shp", (topopack.folder / "a.shp").read_bytes()[:100_000])
    assert "a.shp" in topopack.error("a.shp")


def test_no_part_of_a_shapefile_is_overwritten(topopack):
    run("ogr2ogr", "a.shp", STATES_MAP, cwd=topopack.folder)
    assert "input" in topopack.error("a.shp", "--report", "a.dbf")
