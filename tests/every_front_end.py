"""The same jobs for the command, C, Python, R and JavaScript.

A job is a map file and options by their Python names. A front end saves each job's picture and
layout as NAME.svg, NAME.csv and so on, and its warnings as NAME.said. The packages also give their
own table of the layout back to themselves, and save that picture as NAME.again.svg.
"""

import json
import subprocess
import warnings
from dataclasses import dataclass, field
from pathlib import Path

import geopandas
import pandas as pd
import pytest
import topopack
from helpers import BUILD, run

ROLES = {"value": 0, "color": 2, "group": 5}
ATTRIBUTE, KEY = 4, 8
FORMATS = {"svg": 0, "hexjson": 3, "topojson": 4, "csv": 5}


@dataclass
class Job:
    name: str
    map: Path
    options: dict = field(default_factory=dict)

    @property
    def formats(self):
        has_hexagons = "hexagon" in self.options.get("grid", "")
        return ["svg", "csv", "topojson", *["hexjson"] * has_hexagons]


def listed(value):
    return value if isinstance(value, list) else [value]


def in_command(jobs, folder, _):
    for job in jobs:
        flags = [f"--{key}={one}" for key, value in job.options.items() for one in listed(value)]
        if "time" in job.options:
            flags.append("--id=code" if '"code"' in job.map.read_text() else "--id=name")
        outputs = [f"--output={job.name}.{ending}" for ending in job.formats]
        command = [BUILD / "src/cli/topopack", job.map, *flags, *outputs]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0, (job, done.stderr)
        (folder / f"{job.name}.said").write_text(done.stderr)


def in_c(jobs, folder, _):
    for job in jobs:
        table, options = geopandas.read_file(job.map), dict(job.options)
        regions, shapes = pd.factorize(table.geometry.to_wkb(hex=True))
        words = ["wkb", len(shapes), *shapes]
        if "time" in options:
            words += ["rows", len(table), *table[options.pop("time")], *regions]
        columns = [(KEY if table[n].dtype.kind in "if" else ATTRIBUTE, n) for n in table][:-1]
        columns += [(ROLES[key], n) for key in ROLES for n in listed(options.pop(key, []))]
        layout = options.pop("layout", None)
        words += [word for option in options.items() for word in option]
        for role, name in columns:
            kind, blank = ("numbers", "nan") if table[name].dtype.kind in "if" else ("cells", "")
            cells = [blank if pd.isna(cell) else cell for cell in table[name]]
            words += [kind, role, name, len(table), *cells]
        words += ["layout", Path(layout).read_bytes().decode()] if layout else []
        words.append("lay out")
        for ending in job.formats:
            words += ["save", FORMATS[ending], f"{job.name}.{ending}"]
        said = run(BUILD / "tests/front_end", input="".join(f"{w}\0" for w in words), cwd=folder)
        (folder / f"{job.name}.said").write_text(said)


def in_python(jobs, folder, _):
    for job in jobs:
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always", topopack.TopopackWarning)
            table = geopandas.read_file(job.map)
            made = topopack.cartogram(table, **job.options)
            for ending in job.formats:
                made.save(folder / f"{job.name}.{ending}")
            again = topopack.cartogram(
                table, **job.options | {"layout": made.layout(), "layout_join": None}
            )
            again.save(folder / f"{job.name}.again.svg")
        ours = [str(one.message) for one in heard if one.category is topopack.TopopackWarning]
        (folder / f"{job.name}.said").write_text("\n".join(ours))


IN_R = """
library(topopack)
for (job in jsonlite::fromJSON("jobs.json", simplifyDataFrame = FALSE)) {
  said <- character()
  withCallingHandlers({
    table <- sf::st_read(job$map, quiet = TRUE, optional = TRUE)
    made <- do.call(cartogram, c(list(table), job$options))
    for (ending in job$formats) save_picture(made, paste0(job$name, ".", ending))
    job$options$layout <- as_layout(made)
    job$options$layout_join <- NULL
    again <- do.call(cartogram, c(list(table), job$options))
    save_picture(again, paste0(job$name, ".again.svg"))
  }, topopack_warning = function(heard) {
    said <<- c(said, conditionMessage(heard))
    invokeRestart("muffleWarning")
  })
  writeLines(said, paste0(job$name, ".said"))
}
"""
IN_NODE = """
import { readFileSync, writeFileSync } from "node:fs";
import { cartogram } from "topopack";
process.chdir(process.argv[1]);
for (const { name, map, options, formats } of JSON.parse(readFileSync("jobs.json"))) {
  const features = JSON.parse(readFileSync(map));
  const layout = options.layout && readFileSync(options.layout);
  const made = cartogram(features, { ...options, layout, units: "metres" });
  for (const ending of formats) {
    const output = made[ending]();
    writeFileSync(`${name}.${ending}`, ending.endsWith("json") ? JSON.stringify(output) : output);
  }
  const own = { ...options, layout: made.layout(), layout_join: undefined, units: "metres" };
  writeFileSync(`${name}.again.svg`, cartogram(features, own).svg());
  writeFileSync(`${name}.said`, made.warnings.join("\\n"));
}
"""


def write_jobs(jobs, folder):
    plain = [vars(job) | {"formats": job.formats} for job in jobs]
    (folder / "jobs.json").write_text(json.dumps(plain, default=str))


def in_r(jobs, folder, request):
    write_jobs(jobs, folder)
    (folder / "jobs.R").write_text(IN_R)
    environment = {"R_LIBS": request.getfixturevalue("checked"), "LC_ALL": "C.UTF-8"}
    run("Rscript", "jobs.R", cwd=folder, env=environment)


def in_javascript(jobs, folder, request):
    write_jobs(jobs, folder)
    project = request.getfixturevalue("project")
    run("node", "--input-type=module", "-e", IN_NODE, folder, cwd=project)


# R and JavaScript share their costly builds with their own tests.
FRONT_ENDS = [
    in_command,
    in_c,
    in_python,
    pytest.param(in_r, marks=[pytest.mark.slow, pytest.mark.xdist_group("r")]),
    pytest.param(in_javascript, marks=[pytest.mark.slow, pytest.mark.xdist_group("js")]),
]


@pytest.fixture(params=FRONT_ENDS)
def front_end(request, tmp_path):
    """Does some jobs and returns their folder."""

    def do(jobs, runner=request.param):
        folder = tmp_path / runner.__name__
        folder.mkdir(exist_ok=True)
        runner(jobs, folder, request)
        return folder

    return do
