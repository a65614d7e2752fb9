"""cartogram(), against the command."""

import multiprocessing
import pickle
import sys
import warnings
from xml.etree import ElementTree

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
import topopack
from helpers import DATA, STATES_MAP, WORLD_MAP, columns, read_rows, run
from matplotlib.figure import Figure
from matplotlib.image import imread

STATES = geopandas.read_file(STATES_MAP)


def fills(made, **style):
    circles = ElementTree.fromstring(made.to_svg(**style)).findall(".//*[@id='circles']/*")
    return [circle.get("fill") for circle in circles]


@pytest.mark.parametrize(
    ("name", "source", "value"),
    [("states", STATES_MAP, "population"), ("world", WORLD_MAP, "pop_est")],
)
def test_the_neighbours_and_radii_are_the_commands(name, source, value):
    made = topopack.cartogram(geopandas.read_file(source).set_index("name"), value)
    edges = read_rows(DATA / f"format-1/{name}-edges.csv")
    assert set(made.edges) == {(edge["source"], edge["target"]) for edge in edges}
    radii = columns(read_rows(DATA / f"format-1/{name}.csv"), "r")[:, 0]
    assert made.to_geodataframe()["radius"].to_numpy() == pytest.approx(radii, rel=1e-5)
    assert made.measures["overlaps"] == 0


def test_the_result_keeps_the_index_and_columns():
    source = STATES.set_index("code").iloc[::-1].assign(radius="wide").rename_geometry("shape")
    result = topopack.cartogram(source, "population", crs="EPSG:5070").to_geodataframe()
    assert result.crs == "EPSG:5070"
    assert result.index.equals(source.index)
    assert list(result) == ["fips", "name", "population", "shape", "input_radius", "radius"]
    assert np.allclose(result.area, np.pi * result["radius"] ** 2, rtol=0.01)
    assert result.centroid.x["CA"] < result.centroid.x["KS"] < result.centroid.x["NY"]
    assert source.crs == "EPSG:4326"


def test_a_series_is_aligned_and_may_have_gaps():
    values = STATES["population"].astype("Int64").sample(frac=1, random_state=1).drop(3)
    values[5] = pd.NA
    with pytest.warns(topopack.TopopackWarning, match="Arkansas") as caught:
        result = topopack.cartogram(STATES, values).to_geodataframe("points")
    assert caught.pop(topopack.TopopackWarning).filename == __file__
    assert result.index[result["radius"] == 0].tolist() == [3, 5]
    assert np.ptp((result["radius"] ** 2 / result["population"]).drop([3, 5]) / 1e3) < 1e-3


def test_several_columns_are_frames():
    source = STATES.assign(**{"2000": STATES["population"], "2020": 4 * STATES["population"]})
    made = topopack.cartogram(source, ["2000", "2020"])
    assert made.to_geodataframe()["frame"].tolist() == ["2000"] * 51 + ["2020"] * 51
    first, last = (made.to_geodataframe(frame=year)["radius"] for year in (2000, 2020))
    assert np.allclose(last, 2 * first)
    assert "<animate" in made._repr_svg_()
    assert "<animate" not in made.to_svg(frame=2020)


def test_points_without_a_crs_and_rows_without_a_shape():
    shapes = [
        shapely.Point(500, 0),
        None,
        shapely.Point(900, 0),
        shapely.LineString([(0, 0), (1, 1)]),
    ]
    source = geopandas.GeoDataFrame({"v": [1, 2, 4, 8]}, geometry=shapes)
    with pytest.warns(topopack.TopopackWarning, match=r"\[1, 3\]"):
        result = topopack.cartogram(source, "v", max_radius=10, edges=[(0, 1)]).to_geodataframe(
            "points"
        )
    assert result.crs is None
    assert result.geometry.isna().tolist() == [False, True, False, True]
    assert result["radius"].dropna().tolist() == [5, 10]
    assert result.geometry[2].x == pytest.approx(900, abs=0.1)


def test_edges_can_be_cut_and_levels_are_told():
    row = geopandas.GeoDataFrame(
        {"level": [2, 2, 1]},
        index=["a", "b", "both"],
        crs=3035,
        geometry=[
            shapely.box(0, 0, 1e4, 1e4),
            shapely.box(1e4, 0, 2e4, 1e4),
            shapely.box(0, 0, 2e4, 1e4),
        ],
    )
    assert topopack.cartogram(row[:2]).edges == [("a", "b")]
    assert topopack.cartogram(row[:2], cut_edges=[("b", "a")]).edges == []
    with pytest.warns(topopack.TopopackWarning, match='"level" tells the levels apart'):
        topopack.cartogram(row)


def test_colours_follow_the_kind_of_column():
    size = pd.cut(STATES["population"], [0, 2e6, 9e6, 1e9], labels=["small", "middle", "large"])
    made = topopack.cartogram(STATES, "population", color=size)
    at = dict(zip(size, fills(made), strict=True))
    assert int(at["small"][3:5], 16) > int(at["middle"][3:5], 16) > int(at["large"][3:5], 16)
    chosen = fills(made, colors={"small": "red", "middle": "#00f", "large": "black"})
    assert dict(zip(size, chosen, strict=True))["middle"] == "#0000ff"
    assert dict(zip(size, fills(made), strict=True)) == at


def test_squares_and_tiles():
    squares = topopack.cartogram(STATES, "population", shape="square").to_geodataframe()
    assert np.allclose(squares.area, 4 * squares["radius"] ** 2)
    tiles = topopack.cartogram(STATES, "population", grid="hexagon").to_geodataframe()
    assert not tiles.duplicated(["row", "column"]).any()
    assert tiles["radius"].nunique() == 1


def test_plot_draws_the_layout_and_both_legends():
    margin = pd.Series(np.linspace(-30, 10, 51), name="Margin")
    made = topopack.cartogram(STATES, "population", color=margin, insets="none", title="$a$ & <b>")
    ax = Figure().subplots()
    assert made.plot(ax=ax) is ax
    circles = next(part for part in ax.collections if part.get_gid() == "circles")
    centres = made.to_geodataframe("points").get_coordinates().to_numpy()
    assert np.allclose(circles.get_offsets(), centres, atol=200)
    assert {"Margin", "0", "population", "30M", "Texas", "$a$ & <b>"} <= {
        text.get_text() for text in ax.texts
    }


def test_save(tmp_path):
    made = topopack.cartogram(STATES, "population", outlines=True, links=True)
    for suffix, start in [
        ("svg", b"<svg"),
        ("html", b"<!doctype"),
        ("pdf", b"%PDF"),
        ("png", b"\x89PNG"),
    ]:
        made.save(tmp_path / f"a.{suffix}", width=500)
        assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)
    pixels = imread(tmp_path / "a.png")
    assert pixels.shape[1] == 1000
    assert (pixels[..., 0] < 0.3).mean() > 0.1
    assert len(list(tmp_path.iterdir())) == 4


@pytest.mark.parametrize(
    ("keywords", "error", "mention"),
    [
        ({"value": "people"}, ValueError, "population"),
        ({"value": "name"}, ValueError, "numbers"),
        ({"value": pd.Series([1], index=["x"])}, ValueError, "index"),
        ({"colours": "red"}, TypeError, "colours"),
        ({"colors": ["red", "bleu"]}, ValueError, "bleu"),
        ({"crs": "EPSG:4326"}, ValueError, "projection"),
        ({"shape": "square", "preset": "compact"}, ValueError, "circles alone"),
        ({"grid": "square", "bounds": (-1e9, -1e9, 1e9, 1e9)}, ValueError, "bounds"),
    ],
)
def test_bad_input_is_named(keywords, error, mention):
    with pytest.raises(error, match=mention):
        topopack.cartogram(STATES, **keywords)


def test_mypy_accepts_a_users_script_and_sees_a_mistake(tmp_path):
    script = (
        "import topopack\nmade = topopack.cartogram(None, 'v', title='T')\nmade.save('a.svg')\n"
    )
    script += "share: float = made.measures['contacts']\nmade.save(5)  # type: ignore[arg-type]\n"
    (tmp_path / "user.py").write_text(script)
    assert "Success" in run(sys.executable, "-m", "mypy", "--strict", "user.py", cwd=tmp_path)


def test_a_forked_child_can_use_and_drop_a_simulator_with_threads():
    xy = np.random.default_rng(1).uniform(0, 200, (4000, 2))
    held = [topopack.Simulator(xy, np.ones(4000), threads=2)]
    held[0].step()
    child = multiprocessing.get_context("fork").Process(target=lambda: held.pop().run())
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        child.start()
    child.join(120)
    child.kill()
    assert child.exitcode == 0


def test_groups_are_drawn_and_have_outlines():
    world = geopandas.read_file(WORLD_MAP)
    world.loc[world.continent == "Antarctica", "continent"] = None
    made = topopack.cartogram(world, "pop_est", group="continent")
    assert made.measures["torn_in_groups"] <= 3  # Scandinavia lies across the Baltic
    outlines = made.group_outlines().set_index("continent")
    assert set(outlines.index) == set(world.continent.dropna())
    assert outlines.crs == made.crs
    chad = made.to_geodataframe().set_index("name").geometry["Chad"]
    assert outlines.geometry["Africa"].contains(chad.centroid)
    assert "Africa" in [text.get_text() for text in made.plot().texts]
    assert "group-labels" not in made.to_svg(group_labels=False)
    with pytest.raises(ValueError, match="no groups"):
        topopack.cartogram(world, "pop_est").group_outlines()


def long_table():
    years = pd.DataFrame(
        [
            (code, year, k + year - 1989)
            for year in (2010, 1990)
            for k, code in enumerate(STATES.code)
        ],
        columns=["code", "year", "v"],
    )
    return STATES.merge(years, on="code").iloc[1:]


def test_a_long_table_is_a_series_or_gets_a_warning():
    long = long_table()
    with pytest.warns(topopack.TopopackWarning, match="time="):
        topopack.cartogram(long, "v")
    with pytest.warns(topopack.TopopackWarning, match="1 missing"):
        made = topopack.cartogram(long, "v", time="year", color="v")
    assert (made.frames, len(made.edges)) == (["1990", "2010"], 107)
    result = made.to_geodataframe()
    assert sorted(result.index) == list(long.index)
    assert (result.frame == result.year.astype(str)).all()
    assert np.ptp(result.radius**2 / result.v) < 1e-6 * (result.radius**2 / result.v).mean()
    with pytest.raises(ValueError, match="earlier one"):
        topopack.cartogram(pd.concat([long, long]), "v", time="year")


def test_a_list_of_arrays_is_a_series():
    made = topopack.cartogram(STATES, [np.ones(51), np.full(51, 4)])
    first, second = (made.to_geodataframe(frame=name).radius for name in made.frames)
    assert list(second) == list(2 * first)


def test_a_new_colour_needs_no_new_layout():
    made = topopack.cartogram(STATES, "population")
    plain = made.to_svg()
    coloured = topopack.cartogram(STATES, "population", color="population", label="code")
    assert made.to_svg(color="population", label="code") == coloured.to_svg() != plain
    assert made.to_svg() == plain


@pytest.mark.parametrize("kind", [{}, {"grid": "hexagon"}, {"animate": True}, {"group": "half"}])
def test_it_can_be_pickled(kind):
    made = topopack.cartogram(
        STATES.assign(half=STATES.name < "M"), "population", title="T", **kind
    )
    back = pickle.loads(pickle.dumps(made))
    assert back.to_svg() == made.to_svg()
    assert back.to_geodataframe().equals(made.to_geodataframe())


def test_pins_are_aligned_and_read_as_the_command_reads_them():
    points = geopandas.GeoSeries(shapely.points([[0, 0], [1, 0], [2, 0]]), index=list("abc"))
    pins = pd.Series([True, False, False], index=list("cba"))
    assert topopack.pack(points, [2, 2, 2], pins=pins).positions[2, 0] == 2
    table = geopandas.GeoDataFrame({"pin": ["no", "Yes", None]}, geometry=points.values, crs=3857)
    assert (
        topopack.cartogram(table, radius=[2.0] * 3, pin="pin")
        .to_geodataframe("points")
        .geometry.x[1]
        == 1
    )
    with pytest.raises(ValueError, match="maybe"):
        topopack.cartogram(table.assign(pin="maybe"), pin="pin")


@pytest.mark.filterwarnings("error")
def test_a_png_falls_back_on_other_fonts(tmp_path):
    shapes = [shapely.box(0, 0, 1, 1), shapely.box(1, 0, 2, 1)]
    table = geopandas.GeoDataFrame({"name": ["თბილისი", "Երևան"]}, geometry=shapes, crs=3857)
    topopack.cartogram(table, label="name").save(tmp_path / "a.png")
    assert imread(tmp_path / "a.png").std() > 0


def test_a_mosaic_has_rows_for_regions_or_for_tiles():
    states = geopandas.read_file(STATES_MAP)
    made = topopack.cartogram(states, "population", grid="hexagon", tiles=435)
    regions, tiles = made.to_geodataframe(), made.to_geodataframe("tiles")
    assert (len(tiles), len(tiles.groupby(["row", "column"]))) == (435, 435)
    assert list(regions.tile_count) == list(tiles.groupby(level=0).size())
    assert list(regions.area / tiles.area.iloc[0]) == pytest.approx(list(regions.tile_count))
    with pytest.raises(ValueError, match="needs a `grid`"):
        topopack.cartogram(states, "population", tiles=435)


def test_parts_notes_and_a_dark_page_reach_the_picture(tmp_path):
    points = geopandas.points_from_xy([0, 9], [0, 0], crs=4326)
    table = geopandas.GeoDataFrame(
        {"a": [30, 0], "b": [10, 10], "n": ["Here", None]}, geometry=points
    )
    made = topopack.cartogram(table, parts=["a", "b"], notes="n", colors="red,blue", theme="dark")
    assert ">Here<" in made.to_svg()
    made.save(tmp_path / "a.png", legend="none")
    pixels = imread(tmp_path / "a.png")[..., :3]
    red, blue = ((pixels == colour).all(axis=2).sum() for colour in ([1, 0, 0], [0, 0, 1]))
    assert red / blue == pytest.approx(1.5, rel=0.03)
    assert pixels[5, 5].max() < 0.2


def test_a_few_numbers_as_text_are_categories():
    clusters = pd.Series(np.arange(len(STATES)) % 3, name="cluster").astype(str)
    made = topopack.cartogram(STATES, "population")
    is_same = made.to_svg(color=clusters) == made.to_svg(color=clusters.astype("category"))
    assert is_same


def test_a_series_of_mosaics():
    states = STATES.assign(early=STATES["population"] * 0.7)
    options = {"grid": "hexagon", "per_tile": 2e6}
    made = topopack.cartogram(states, ["early", "population"], **options)
    regions, tiles = made.to_geodataframe(), made.to_geodataframe("tiles")
    counts = regions.groupby("frame")["tile_count"].sum()
    assert counts["early"] < counts["population"]
    assert dict(counts) == dict(tiles["frame"].value_counts())
    again = topopack.cartogram(states, ["early", "population"], layout=made.layout(), **options)
    assert again.layout()[["id", "row", "column"]].equals(made.layout()[["id", "row", "column"]])
    last = topopack.cartogram(states, ["early", "population"], frame="population", **options)
    assert last.to_geodataframe(frame="early")["tile_count"].sum() == counts["early"]
