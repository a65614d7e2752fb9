"""Whole lands, and groups with borders and names."""

import itertools
from xml.etree import ElementTree

import geopandas
import numpy as np
import pytest
import shapely
from helpers import FAULTS, ROOT, WORLD_MAP, npm_file

CONTINENTS = (WORLD_MAP, "--where", "continent!=Antarctica,Seven seas (open ocean)")
CONTINENTS += ("--value", "pop_est", "--group", "continent")
NAMES = {"Africa", "Asia", "Europe", "North America", "Oceania", "South America"}
KINDS = [(), ("--shape", "square"), ("--grid", "hexagon"), ("--grid", "square")]


def counties():
    table = ROOT / "examples/data/county-unemployment.csv"
    source = (npm_file("us-atlas/counties-10m.json"), "--layer", "counties", "--data", table)
    return (*source, "--join", "id", "--where", "State!=Puerto Rico", "--value", "Workers")


def picture(topopack, *arguments):
    topopack(*arguments, "-o", "a.svg")
    return ElementTree.parse(topopack.folder / "a.svg").getroot()


def names_in(group):
    texts = [text for text in group.iterfind(".//{*}text") if not text.get("aria-hidden")]
    return [" ".join(text.itertext()) for text in texts]


def test_a_plain_chain_stays_a_chain(topopack):
    report = topopack.report(FAULTS / "layouts/thin-country-torn/in.geojson", "--value", "v")
    assert report["torn"] == 0
    assert report["torn_in_groups"] is None


@pytest.mark.parametrize("shape", ["circle", "square"])
def test_the_counties_and_their_states_are_whole(topopack, shape):
    assert topopack.report(*counties(), "--shape", shape)["torn"] <= 30
    grouped = topopack.report(*counties(), "--shape", shape, "--group", "State")
    assert grouped["torn_in_groups"] <= 60
    assert shape == "square" or grouped["angle"] <= 19


@pytest.mark.parametrize("kind", KINDS)
def test_groups_have_borders_and_names_that_can_be_turned_off(topopack, kind):
    svg = picture(topopack, *CONTINENTS, *kind)
    assert set(names_in(svg.find("*[@id='group-labels']"))) == NAMES
    assert svg.find("*[@id='borders']/*[@class='border']").get("d").count("M") > 2
    for gone, kept in itertools.permutations(["borders", "group-labels"]):
        svg = picture(topopack, *CONTINENTS, *kind, f"--{gone}", "false")
        assert svg.find(f"*[@id='{gone}']") is None
        assert svg.find(f"*[@id='{kept}']") is not None


@pytest.mark.parametrize("kind", KINDS)
def test_outlines_are_valid_and_hold_their_own_symbols(topopack, kind):
    topopack(*CONTINENTS, *kind, "-o", "a.gpkg", "--write-groups", "groups.gpkg")
    symbols = geopandas.read_file(topopack.folder / "a.gpkg")
    groups = geopandas.read_file(topopack.folder / "groups.gpkg").set_index("continent")
    assert set(groups.index) == NAMES
    assert groups.is_valid.all()
    assert groups.crs == symbols.crs
    assert groups.area.sum() == pytest.approx(shapely.union_all(groups.geometry).area)
    symbols = symbols[symbols.radius > 0.2 * symbols.radius.mean()]
    own = groups.geometry[symbols.continent].to_numpy()
    assert (shapely.area(shapely.intersection(own, symbols.geometry)) > 0.97 * symbols.area).all()


@pytest.mark.parametrize("extension", ["geojson", "shp", "fgb"])
def test_outlines_go_to_every_kind_of_map_file(topopack, extension):
    topopack(*counties(), "--group", "State", "-o", "a.csv", "--write-groups", f"a.{extension}")
    groups = geopandas.read_file(topopack.folder / f"a.{extension}")
    assert len(groups) == 51
    assert "Ohio" in set(groups.State)


def test_outlines_need_groups_and_a_map_file(topopack):
    assert "--group" in topopack.error(WORLD_MAP, "--write-groups", "a.gpkg", status=2)
    assert ".gpkg" in topopack.error(*CONTINENTS, "--write-groups", "a.csv", status=2)


def test_each_state_is_named_within_it_or_pointed_to_and_no_names_collide(topopack, page):
    arguments = (*counties(), "--group", "State", "--insets", "all")
    svg = picture(topopack, *arguments, "--write-groups", "a.gpkg")
    states = geopandas.read_file(topopack.folder / "a.gpkg").set_index("State").geometry
    origin, scale = (np.array(svg.get(key).split(), float) for key in ("data-origin", "data-scale"))
    page.goto((topopack.folder / "a.svg").as_uri())
    found = page.evaluate("""() => [...document.querySelectorAll(
        '#group-labels text:not([aria-hidden]), #labels text')].map(text => {
      const {x, y, width, height} = text.getBBox();
      const before = text.parentNode.id === 'labels' ? null
        : text.previousElementSibling.previousElementSibling;
      const end = before?.getPointAtLength?.(before.getTotalLength());
      return {name: [...text.children].map(line => line.textContent).join(' '),
              isGroup: text.parentNode.id !== 'labels', end: end && [end.x, end.y],
              box: [x, y + 2.5, x + width, y + height - 2.5]};
    })""")
    names = [text for text in found if text["isGroup"]]
    assert sorted(text["name"] for text in names) == sorted(states.index)
    for text in names:
        at = text.get("end") or np.reshape(text["box"], (2, 2)).mean(axis=0)
        away = states[text["name"]].distance(shapely.Point((at - origin) / scale)) * scale[0]
        assert away < 2, text["name"]
        others = [shapely.box(*other["box"]) for other in found if other is not text]
        assert not shapely.intersects(shapely.box(*text["box"]), others).any(), text["name"]


def test_each_frame_of_a_series_has_its_own_borders_and_names(topopack, page):
    table = ("--data", ROOT / "examples/data/world-population.csv", "--join", "name")
    series = (*CONTINENTS[:3], *table, "--value", "1965,2010", "--group", "continent")
    topopack(*series, "-o", "a.html", "--write-groups", "a.gpkg")
    groups = geopandas.read_file(topopack.folder / "a.gpkg").set_index(["frame", "continent"])
    assert groups.area["2010", "Africa"] > 2 * groups.area["1965", "Africa"]
    page.goto((topopack.folder / "a.html").as_uri())
    widths = []
    for frame in "0", "1":
        page.locator("#slider").fill(frame)
        page.evaluate("() => new Promise(requestAnimationFrame)")
        assert page.locator("#group-labels text:not([aria-hidden]):visible").count() == len(NAMES)
        assert page.locator("#borders").evaluate("g => getComputedStyle(g).opacity") == "1"
        widths.append(page.locator(".coast").evaluate("path => path.getTotalLength()"))
    assert widths[1] > 1.1 * widths[0]


def test_names_without_room_are_reported(topopack):
    stderr = topopack(*counties(), "--group", "State", "--width", 240, "-o", "a.svg").stderr
    assert "no room for the name of" in stderr
    assert "--width" in stderr
