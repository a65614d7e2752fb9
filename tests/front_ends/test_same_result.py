"""The command, C, Python, R and JavaScript give the same bytes for the same job."""

import json
import random

import pytest
from every_front_end import Job, in_command
from helpers import DATA, FAULTS, STATES_MAP, WORLD_MAP, read_rows

PLACES = ("x", "y", "r", "row", "column")
MONTHS = ("Feb 2020", "Dec 2019", "Jan 2020")
PEOPLE = {"value": "population"}


def write_map(path, features):
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def changed(feature, **properties):
    return feature | {"properties": feature["properties"] | properties}


@pytest.fixture(scope="module")
def jobs(tmp_path_factory):
    folder, chance = tmp_path_factory.mktemp("maps"), random.Random(1)
    states = []
    for k, state in enumerate(json.loads(STATES_MAP.read_text())["features"]):
        people = state["properties"]["population"]
        more = {"later": round(people * chance.uniform(0.8, 1.3)), "half": "NS"[k % 2]}
        more["gaps"] = {3: None, 7: 0, 9: -666666666}.get(k, people)
        more["written"] = {3: "n/a", 7: "(D)"}.get(k, f"{people:,}".replace(",", "."))
        states.append(changed(state, **more))
    wide = write_map(folder / "wide.geojson", states)
    rows = [changed(s, month=m, then=chance.randint(50, 99)) for m in MONTHS for s in states]
    long = write_map(folder / "long.geojson", rows[:-1])
    world = {"value": "pop_est", "group": "continent"}
    cases = {
        "plain": (wide, PEOPLE | {"color": "half"}),
        "forces": (wide, PEOPLE | {"solver": "forces"}),
        "compact": (wide, PEOPLE | {"preset": "compact", "group": "half"}),
        "squares": (wide, PEOPLE | {"shape": "square", "preset": "geographic", "spacing": 0.2}),
        "series": (wide, {"value": ["population", "later"], "color": "later"}),
        "long": (long, {"value": "then", "color": "then", "time": "month"}),
        "gaps": (wide, {"value": "gaps", "color": "gaps"}),
        "written": (wide, {"value": "written", "color": "written"}),
        "tiles": (wide, {"value": "gaps", "grid": "hexagon"}),
        "mosaic": (wide, PEOPLE | {"grid": "hexagon-flat", "tiles": 200}),
        "mended": (wide, {"value": "later", "layout": DATA / "format-1/states.csv"}),
        "hexes": (wide, {"grid": "hexagon", "layout": DATA / "format-3/mosaic.hexjson"}),
        "world": (WORLD_MAP, world | {"color": "continent"}),
        "world-squares": (WORLD_MAP, world | {"shape": "square", "scale": "log"}),
    }
    return [Job(name, *case) for name, case in cases.items()]


def outputs_of(job, folder):
    """The command's CSV also has the input's columns, and JavaScript gives JSON as objects."""
    rows = read_rows(folder / f"{job.name}.csv")
    return {
        "svg": (folder / f"{job.name}.svg").read_bytes(),
        "csv": [[row.get(name) for name in (*PLACES, "frame")] for row in rows],
        **{end: json.loads((folder / f"{job.name}.{end}").read_text()) for end in job.formats[2:]},
    }


def test_pictures_and_layouts_are_those_of_the_command(front_end, jobs):
    wanted = [outputs_of(job, front_end([job], in_command)) for job in jobs]
    folder = front_end(jobs)
    for job, outputs in zip(jobs, wanted, strict=True):
        found = outputs_of(job, folder)
        assert (job.name, [end for end in outputs if found[end] != outputs[end]]) == (job.name, [])


def fault(name, **options):
    return Job(name, FAULTS / "packages" / name / "map.geojson", {"value": "people"} | options)


def test_numbers_are_read_alike_and_with_a_word(front_end):
    folder = front_end([fault("dot-thousands-text"), fault("census-no-data-code")])
    areas = [float(row["r"]) ** 2 for row in read_rows(folder / "dot-thousands-text.csv")]
    people = [1200 * area / areas[0] for area in areas]
    assert people == pytest.approx([1200, 3400, 560, 7800, 910, 2300])
    assert "group thousands" in (folder / "dot-thousands-text.said").read_text()
    radii = [float(row["r"]) for row in read_rows(folder / "census-no-data-code.csv")]
    assert [r > 0 for r in radii] == [True, True, False, True, True, True]
    assert "read as no data" in (folder / "census-no-data-code.said").read_text()


@pytest.mark.parametrize(
    ("name", "order"),
    [
        ("times-month-names", ["Jan 2020", "Feb 2020", "Mar 2020"]),
        ("times-numbers-as-text", ["9", "10", "11"]),
        ("times-year-month", ["2020 M9", "2020 M10", "2020 M11"]),
    ],
)
def test_times_are_in_the_order_of_the_calendar(front_end, name, order):
    rows = read_rows(front_end([fault(name, time="month")]) / f"{name}.csv")
    assert list(dict.fromkeys(row["frame"] for row in rows)) == order


def test_colours_and_breaks_as_r_writes_them(front_end):
    pairs = [
        ({"colors": "#440154FF,#21908Cff"}, {"colors": "#440154,#21908C"}),
        ({"colors": "low=white,high=red"}, {"colors": "white,red"}),
        (
            {"colors": "one=orange,two=teal", "color": "side"},
            {"colors": "orange,teal", "color": "side"},
        ),
        ({"breaks": "-Inf,1000,3000,Inf"}, {"breaks": "1000,3000"}),
        ({"size_unit": "1/km²"}, {"size_unit": "{}/km²"}),
    ]
    path, plain = (
        FAULTS / "packages/r-named-colours/map.geojson",
        {"value": "people", "color": "people"},
    )
    folder = front_end([Job(str(k), path, plain | one) for k, one in enumerate(sum(pairs, ()))])
    for k, pair in enumerate(pairs):
        given, meant = ((folder / f"{2 * k + side}.svg").read_text() for side in (0, 1))
        assert (pair, given == meant, (folder / f"{2 * k}.said").read_text()) == (pair, True, "")
