"""The command, Python and JavaScript make the same map of the same file."""

import json

import geopandas
import pytest
import topopack
from helpers import BUILD, STATES_MAP, WORLD_MAP, as_gdal_reads, columns, npm_file, read_rows, run

IN_NODE = """
import { readFileSync } from "node:fs";
import { cartogram } from "topopack";
const made = cartogram(JSON.parse(readFileSync(process.argv[1])), JSON.parse(process.argv[2]));
const edges = made.links.map(({ source, target }) => [source, target]);
console.log(JSON.stringify({ edges, radii: made.nodes.map(({ r }) => r), svg: made.svg() }));
"""
FILES = {
    "states": (STATES_MAP, {"value": "population", "color": "population"}),
    "world": (WORLD_MAP, {"value": "pop_est", "group": "continent", "scale": "log"}),
    "50m": ("world-atlas/countries-50m.json", {"layer": "countries"}),
    "pixels": ("us-atlas/states-albers-10m.json", {"layer": "states"}),
    "counties": ("us-atlas/counties-10m.json", {"layer": "counties"}),
}


@pytest.mark.filterwarnings("ignore::topopack.TopopackWarning")
@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *((name, {"outlines": True}) for name in FILES),
        ("states", {"shape": "square"}),
        ("states", {"grid": "hexagon"}),
        ("states", {"grid": "hexagon-flat", "tiles": 435}),
        ("states", {"locale": "hi", "theme": "dark", "highlight": "DC", "height": 500}),
        ("pixels", {"grid": "square"}),
    ],
)
def test_the_same_edges_radii_and_picture(project, tmp_path, name, kind):
    path, options = FILES[name]
    options = options | kind
    if "layer" in options:
        path = as_gdal_reads(npm_file(path), options["layer"], tmp_path)
    flags = [f"--{key}={value}" for key, value in options.items()]
    outputs = ("-o", "a.svg", "-o", "a.csv", "--report", "a.json")
    run(BUILD / "src/cli/topopack", path, *flags, *outputs, cwd=tmp_path)
    svg = (tmp_path / "a.svg").read_text()
    rows = read_rows(tmp_path / "a.csv")
    regions = {row["code"]: row for row in rows}.values() if "tiles" in kind else rows
    radii = list(columns(regions, "r")[:, 0])

    given = json.dumps(options | {"units": "metres"})
    js = json.loads(run("node", "--input-type=module", "-e", IN_NODE, path, given, cwd=project))
    table = geopandas.read_file(path, layer=options.pop("layer", None))
    made = topopack.cartogram(table, **options)

    assert js["radii"] == list(made.to_geodataframe().radius) == radii
    assert js["edges"] == [list(edge) for edge in made.edges]
    assert len(made.edges) == json.loads((tmp_path / "a.json").read_text())["edges"]
    assert (js["svg"] == svg, made.to_svg() == svg) == (True, True)
