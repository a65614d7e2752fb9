"""Whatever a front end saves opens again whole, and a layout is matched by the right column."""

import json
import random

import pytest
from every_front_end import Job, in_command
from helpers import FAULTS, read_rows

SEEDS = 24
HEADINGS = (
    "x y r radius frame row col column grid cells q n key tile_of region_key rank Frame input_x"
)
WORDS = [
    "",
    "-99",
    "Elm",
    "elm",
    "Élm",
    "7",
    "007",
    "a\x01z",
    "=1+1",
    'a,"b"',
    " c ",
    "d\ne",
    "Elm#2",
]
KINDS = [
    {"value": "people"},
    {"value": ["people", "later"], "shape": "square"},
    {"grid": "hexagon"},
    {"grid": "square", "value": "people"},
    {"grid": "hexagon-flat", "value": "people", "tiles": 40},
    {"grid": "square", "value": "people", "tiles": 25},
]


def hostile_column(chance, count):
    ranks = chance.sample(range(1, count + 1), count)
    return chance.choice(
        [
            ranks,
            [f"Place {rank}" for rank in ranks],
            [chance.choice([f"P{rank}"] * 3 + ["", "-99"]) for rank in ranks],
            [chance.choice(WORDS) for _ in ranks],
            [chance.choice(["square", "north"]) for _ in ranks],
        ]
    )


def hostile_job(seed, folder):
    """Boxes whose ids and names may be empty or repeated, with columns that layouts use too."""
    chance = random.Random(seed)
    count = chance.randint(5, 11)
    names = [name for name in ("id", "name", "code") if chance.random() < 0.6]
    names += {name.lower(): name for name in chance.sample(HEADINGS.split(), 3)}.values()
    table = {name: hostile_column(chance, count) for name in names}
    table |= {name: [chance.randint(3, 9) for _ in range(count)] for name in ("people", "later")}
    features = []
    for k in range(count):
        x, y = 10 + k % 3, 50 + k // 3
        ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        properties = {name: cells[k] for name, cells in table.items()}
        features.append({"type": "Feature", "geometry": geometry, "properties": properties})
    path = folder / f"{seed}.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return Job(str(seed), path, KINDS[seed % len(KINDS)])


def places_in(path):
    return [[row.get(name) for name in ("x", "y", "r", "row", "column")] for row in read_rows(path)]


def test_what_is_saved_opens_again_whole(front_end, tmp_path):
    jobs = [hostile_job(seed, tmp_path) for seed in range(SEEDS)]
    own, commands = front_end(jobs), front_end(jobs, in_command)
    reopenings = {}
    for job in jobs:
        again = own / f"{job.name}.again.svg"
        is_same = not again.exists() or again.read_text() == (own / f"{job.name}.svg").read_text()
        assert is_same, job
        # TopoJSON holds one frame of a series.
        endings = job.formats[1 : 2 if isinstance(job.options.get("value"), list) else None]
        for path in {own / f"{job.name}.{end}" for end in endings} | {commands / f"{job.name}.csv"}:
            name = f"{path.parent.name}-{path.name}"
            reopenings[name] = job, Job(name, job.map, job.options | {"layout": path, "seed": 99})
    front_end([again for _, again in reopenings.values()])
    for name, (job, again) in reopenings.items():
        assert places_in(own / f"{name}.csv") == places_in(own / f"{job.name}.csv"), again
        assert "layout lacks" not in (own / f"{name}.said").read_text(), again


def cells_in(path):
    rows = read_rows(path)
    return [(row.get("name", row.get("id")), int(row["row"]), int(row["column"])) for row in rows]


def test_a_layout_is_matched_by_the_column_that_tells_its_rows_apart(front_end):
    names = ("numeric-key-column", "repeated-code", "mosaic-layout-join")
    jobs = [
        Job(
            name,
            FAULTS / f"layouts/{name}/map.geojson",
            {"layout": FAULTS / f"layouts/{name}/layout.csv"},
        )
        for name in names
    ]
    jobs.append(Job("named", jobs[-1].map, jobs[-1].options | {"layout_join": "name=district"}))
    folder = front_end(jobs)
    trees = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Oak"]
    tiles = [(name, 1 - k // 3, k % 3) for k, name in enumerate(trees)]
    assert (
        cells_in(folder / "numeric-key-column.csv")
        == tiles
        == cells_in(folder / "repeated-code.csv")
    )
    mosaic = [("Alder", 1, 0), *((name, row, column + 1) for name, row, column in tiles)]
    assert cells_in(folder / "mosaic-layout-join.csv") == mosaic == cells_in(folder / "named.csv")


@pytest.mark.parametrize("name", ["tile-layout-empty-id", "tile-layout-repeated-id"])
def test_tiles_with_an_empty_or_repeated_id_come_back(front_end, name):
    job = Job("saved", FAULTS / f"layouts/{name}/in.geojson", {"grid": "hexagon"})
    saved = front_end([job], in_command) / "saved.csv"
    folder = front_end([Job("again", job.map, {"layout": saved})])
    assert places_in(folder / "again.csv") == places_in(saved)
    # They stand in one row, which squares could do too.
    assert {row["grid"] for row in read_rows(folder / "again.csv")} == {"hexagon"}


def test_saved_keys_are_not_taken_for_another_column_with_the_same_texts(front_end, tmp_path):
    """Each place has a twin town, so the twins are the names in another order."""
    content = json.loads((FAULTS / "layouts/repeated-code/map.geojson").read_text())
    names = [feature["properties"]["name"] for feature in content["features"]]
    for k, feature in enumerate(content["features"]):
        feature["properties"] = {"twin": names[k - 1], "name": names[k], "people": 10 + k}
    path = tmp_path / "twins.geojson"
    path.write_text(json.dumps(content))
    folder = front_end([Job("saved", path, {"grid": "hexagon"})])
    endings = ("csv", "hexjson", "topojson")
    front_end([Job(end, path, {"layout": folder / f"saved.{end}"}) for end in endings])
    for end in endings:
        assert places_in(folder / f"{end}.csv") == places_in(folder / "saved.csv"), end
