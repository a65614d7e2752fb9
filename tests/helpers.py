"""What the Python tests share."""

import contextlib
import csv
import fcntl
import itertools
import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests/data"
RELEASES = {"1.0": "d4c0c08", "1.1": "d6720aa", "1.2": "1d12eb4"}
FAULTS = DATA / "faults"
BUILD = Path(os.environ.get("TOPOPACK_BUILD", ROOT / "build")).resolve()


def read_rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def columns(rows, *names):
    return np.array([[float(row[name]) for name in names] for row in rows])


def read_case(name):
    rows = read_rows(DATA / name / "circles.csv")
    index = {row["id"]: k for k, row in enumerate(rows)}
    edges = [(index[e["source"]], index[e["target"]]) for e in read_rows(DATA / name / "edges.csv")]
    return columns(rows, "x", "y"), columns(rows, "r")[:, 0], np.array(edges)


def worst_overlap(xy, radii, spacing=0.05):
    """Over all pairs, in mean radii."""
    i, j = np.triu_indices(len(radii), 1)
    return ((radii[i] + radii[j] - np.hypot(*(xy[i] - xy[j]).T)) / radii.mean()).max() + spacing


def run(*command, env=None, **options):
    """Returns the standard output of a command that must succeed."""
    environment = os.environ | {name: str(value) for name, value in (env or {}).items()}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


STATES = (DATA / "us-states/circles.csv", "--edges", DATA / "us-states/edges.csv")
STATES_MAP = ROOT / "examples/data/us-states.geojson"
WORLD_MAP = DATA / "world-countries.geojson"


def need(*programs):
    """Skips a test for want of a program, except in CI."""
    for program in programs:
        if not shutil.which(program):
            give_up = pytest.fail if os.environ.get("TOPOPACK_SKIP_NOTHING") else pytest.skip
            give_up(f"{program} is not installed")


def as_gdal_reads(path, layer, folder):
    """A copy of a TopoJSON map without the regions of no area, which GDAL leaves empty."""
    import geopandas

    topology = json.loads(path.read_text())
    regions = topology["objects"][layer]
    is_empty = geopandas.read_file(path, layer=layer).is_empty
    regions["geometries"] = list(itertools.compress(regions["geometries"], ~is_empty))
    (folder / path.name).write_text(json.dumps(topology))
    return folder / path.name


def npm_file(path):
    """A file of one of the packages that tests/package.json lists."""
    need("npm")
    with open(ROOT / "tests/package.json") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (ROOT / "tests/node_modules" / path).exists():
            run("npm", "install", "--ignore-scripts", cwd=ROOT / "tests")
    return ROOT / "tests/node_modules" / path


def headers(root=ROOT):
    return "".join(path.read_text() for path in (root / "include").glob("*.h"))


def header_functions(root=ROOT):
    return set(re.findall(r"^TPK_API [^(]*\b(tpk_\w+)\(", headers(root), re.MULTILINE))


@contextlib.contextmanager
def interruptible(command, **options):
    """A process that hears Ctrl-C even in a background job, and cannot outlive its test."""

    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, preexec_fn=hear_ctrl_c, **options) as process:
        try:
            yield process
        finally:
            process.kill()
