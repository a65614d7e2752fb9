#!/usr/bin/env python3
"""Chooses the constants of src/simulator/equilibrium/recipe.c, by a CMA-ES search.

    tune.py RECIPE CASE... [--check CASE...] [--minutes N] [--write]

A case is a folder with circles.csv and edges.csv. The search weighs quality against work on all of
them, and keeps the floors of docs/performance.md on those that have any. Cases after --check have
no say, and show whether the result holds elsewhere. Needs a C compiler, numpy and cma.
"""

import argparse
import ctypes
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from multiprocessing import Pool
from pathlib import Path

import cma
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/bench"))
import cases  # noqa: E402

SOURCE = ROOT / "src/simulator/equilibrium/recipe.c"
NUMBER = re.compile(r"(?<![\w.])\d[\d.]*(?:e-\d+)?F?")
Scores = dict[str, float]

# What a measure costs, and the change in it that counts as one step past a floor.
MEASURES = {
    "contacts": (-100, 0.01),
    "angle": (1.2, 0.4),
    "flipped": (300, 0.002),
    "shape_error": (25, 0.01),
    "bearing": (0.3, 1),
    "landmark": (0.8, 2),
    "lost": (0, 3),
    "strays": (0, 2),
    "moved": (0, 0.1),
    "stretch": (25, 0.01),
    "torn": (0, 10),
    "torn_in_groups": (0, 10),
}
FLOORS: dict[str, dict[str, Scores]] = {
    "CLOSING_GAPS": {
        "us-states": dict(
            torn=0, contacts=0.75, angle=16, flipped=0, shape_error=0.31, lost=0, strays=0
        ),
        "world": dict(torn=10, contacts=0.74, angle=15.5, shape_error=0.16, lost=0, strays=0),
        "us-counties": dict(
            torn=30, contacts=0.625, angle=18.3, shape_error=0.29, lost=15, strays=0
        ),
        "brazil": dict(torn=55, contacts=0.625, angle=18.3, shape_error=0.25, lost=35, strays=1),
        "france-communes": dict(
            torn=750, contacts=0.61, angle=18.3, shape_error=0.16, lost=145, strays=5
        ),
        "us-counties by group": dict(torn_in_groups=60, angle=20),
        "brazil by group": dict(torn_in_groups=120, angle=20.5),
    },
    "CLOSING_SQUARES": {
        "us-states": dict(torn=0, contacts=0.74, angle=16),
        "world": dict(torn=0, contacts=0.72, angle=15),
        "us-counties": dict(torn=0, contacts=0.58, angle=19),
    },
    "KEEPING_GAPS": {
        "us-counties": dict(angle=12, flipped=0.004, moved=3),
        "world-cities": dict(moved=7.5),
    },
}
MARGIN = 0.35  # of a step, so that a change of the last bit does not break a floor
SMALL = 500  # circles


def build(folder: Path) -> Path:
    listed = (ROOT / "src/sources.txt").read_text().split("# Only maps")[0]
    sources = [ROOT / "src" / name for name in re.findall(r"^\S+\.c$", listed, re.MULTILINE)]
    flags = "-O3 -shared -fPIC -pthread -ffp-contract=off -fno-math-errno -fno-trapping-math"
    paths = [f"-I{ROOT}/include", f"-I{ROOT}/src", "-o", str(folder / "tuning.so")]
    subprocess.run(["cc", "-DTPK_TUNING", *flags.split(), *paths, *sources, "-lm"], check=True)
    return folder / "tuning.so"


def block_of(recipe: str) -> re.Match[str]:
    found = re.search(rf"RECIPE {recipe} = {{\n(.*?)\n}};", SOURCE.read_text(), re.DOTALL)
    assert found
    return found


def variants(folder: Path, recipe: str) -> Iterator[tuple[str, cases.Case]]:
    """A case as the floors and the tests run it."""
    case, floors = cases.read(folder), FLOORS[recipe]
    yield folder.name, replace(case, groups=None)
    if f"{folder.name} by group" in floors:
        yield f"{folder.name} by group", case
    if folder.name in floors and case.count < SMALL:
        for factor in 0.1, 10:
            yield f"{folder.name}*{factor}", replace(case, radii=factor * case.radii, groups=None)


def places_of_fields() -> dict[str, range]:
    """Of the floats of tpk_recipe."""
    widths = {"float": 1, "tpk_ramp": 2, "tpk_turn_shape": 4}
    body = SOURCE.with_suffix(".h").read_text().split("struct tpk_recipe {")[1].split("}")[0]
    places, end = {}, 0
    for kind, names in re.findall(r"^    (\w+) ([\w, ]+);", body, re.MULTILINE):
        for name in names.split(", "):
            places[name] = range(end, end + widths[kind])
            end += widths[kind]
    return places


class Trial:
    """Runs the library with other values for the constants that stand in a recipe's own block."""

    def __init__(self, library: Path, recipe: str, folders: list[Path]) -> None:
        self.library, self.recipe = ctypes.CDLL(str(library)), recipe
        self.library.tpk_sim_new.restype = ctypes.c_void_p
        self.library.tpk_measure_name.restype = ctypes.c_char_p
        self.cases = dict(variant for folder in folders for variant in variants(folder, recipe))
        self.fields = places_of_fields()
        floats = ctypes.c_float * max(places.stop for places in self.fields.values())
        self.memory = np.ctypeslib.as_array(floats.in_dll(self.library, recipe))
        names = re.findall(r"\.(\w+) = ", block_of(recipe)[1])
        self.searched = [place for name in names for place in self.fields[name]]

    def run(self, case: cases.Case) -> Scores:
        lib, size = self.library, ctypes.c_size_t
        sim, value = ctypes.c_void_p(lib.tpk_sim_new()), ctypes.c_double()
        xy, radii, edges = case.xy.copy(), case.radii.copy(), case.edges.astype(np.int32)
        began = time.thread_time()
        lib.tpk_sim_set_preset(sim, b"geographic" if self.recipe == "KEEPING_GAPS" else b"touching")
        lib.tpk_sim_set_choice(
            sim, lib.tpk_option_find(b"shape"), b"square" if "SQUARES" in self.recipe else b"circle"
        )
        lib.tpk_sim_set_circles(sim, xy.ctypes, radii.ctypes, size(case.count))
        lib.tpk_sim_set_edges(sim, edges.ctypes, None, size(len(edges)))
        if case.groups is not None:
            lib.tpk_sim_set_groups(sim, case.groups.astype(np.int32).ctypes, size(case.count))
            lib.tpk_sim_set_option(sim, lib.tpk_option_find(b"group_weight"), ctypes.c_double(0.5))
        lib.tpk_sim_run(sim)
        scores = {"seconds": time.thread_time() - began}
        for key in range(lib.tpk_measure_count()):
            lib.tpk_sim_get_measure(sim, key, ctypes.byref(value))
            scores[lib.tpk_measure_name(key).decode()] = float(np.nan_to_num(value.value))
        for key, name in (0, "unfolding"), (2, "steps"), (10, "passes"):
            lib.tpk_sim_get_result(sim, key, ctypes.byref(value))
            scores[name] = value.value
        lib.tpk_sim_free(sim)
        return scores

    def constant(self, name: str) -> np.ndarray:
        """Both ends, if it is a ramp."""
        return np.array(self.memory[self.fields[name]])

    def work(self, found: Scores) -> float:
        """In steps, by the shares of a profile. Times vary too much to steer the search."""
        lists = (
            0.15 * self.constant("list_margin").mean() + (2.5 / self.constant("list_life")).mean()
        )
        preconditioners = 6 * round(self.constant("phases")[0])
        others = 25 + 0.7 * found["unfolding"] + 0.2 * found["passes"]
        return float(found["steps"] * (0.9 + lists) + preconditioners + others)

    def scores(self, constants: np.ndarray) -> dict[str, Scores]:
        self.memory[self.searched] = constants
        return {name: self.run(case) for name, case in self.cases.items()}

    def cost(self, constants: np.ndarray, haste: float) -> float:
        total = weights = breach = 0.0
        for name, found in self.scores(constants).items():
            weight = self.cases[name].count ** 0.4
            if self.recipe == "KEEPING_GAPS":
                quality = (
                    30 * np.log(found["moved"] + 0.3) + found["angle"] + 0.3 * found["bearing"]
                )
            else:
                quality = sum(price * found[key] for key, (price, _) in MEASURES.items())
                astray = found["lost"] + 3 * found["strays"]
                astray += found["torn"] + found["torn_in_groups"]
                quality += 150 * astray / self.cases[name].count
            total += weight * (quality + haste * np.log(self.work(found)))
            weights += weight
            total += 1e3 * weight * (found["overlaps"] > 0)
            breach += self.shortfall(name, found)
        return total / weights + breach

    def shortfall(self, name: str, found: Scores) -> float:
        steps = 0.0
        for key, floor in FLOORS[self.recipe].get(name.split("*")[0], {}).items():
            past = (found[key] - floor) / MEASURES[key][1] * (-1 if key == "contacts" else 1)
            steps += max(past + (MARGIN if floor else 0), 0)
        return steps


trial: Trial


def cost(job: tuple[np.ndarray, float]) -> float:
    return trial.cost(*job)


def rounded(constants: np.ndarray) -> np.ndarray:
    return np.array([float(f"{value:.3g}") for value in constants])


def search(start: np.ndarray, arguments: argparse.Namespace) -> np.ndarray:
    """Over the logarithms of the constants. Those that are 0 stay so."""
    free = start > 0

    def constants(x: np.ndarray) -> np.ndarray:
        factors = np.ones(len(start))
        factors[free] = np.exp(x)
        return rounded(start * factors)

    options = {"verbose": -9, "CMA_diagonal": True, "bounds": [-3, 3], "seed": 1}
    strategy = cma.CMAEvolutionStrategy(np.zeros(free.sum()), arguments.spread, options)
    end = time.monotonic() + 60 * arguments.minutes
    best, least = start, trial.cost(start, arguments.haste)
    with Pool(arguments.jobs) as pool:
        while time.monotonic() < end:
            points = strategy.ask()
            costs = pool.map(cost, [(constants(x), arguments.haste) for x in points], 1)
            strategy.tell(points, costs)
            if min(costs) < least:
                best, least = constants(points[int(np.argmin(costs))]), min(costs)
            print(f"median {np.median(costs):.2f}, best {least:.2f}", file=sys.stderr, flush=True)
    return best


def show(scores: dict[str, Scores]) -> None:
    keys = ["seconds", "steps", "passes", *MEASURES]
    print(f"{'':20}", *(f"{key[:8]:>8}" for key in keys))
    for name, found in scores.items():
        print(f"{name:20}", *(f"{found[key]:8.4g}" for key in keys))


def write(recipe: str, constants: np.ndarray) -> None:
    block, values = block_of(recipe), iter(constants)
    numbers = NUMBER.sub(lambda _: re.sub(r"^(\d+)F", r"\1", f"{next(values):g}F"), block[1])
    SOURCE.write_text(block.string[: block.start(1)] + numbers + block.string[block.end(1) :])


def main() -> None:
    global trial
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recipe", choices=FLOORS)
    parser.add_argument("cases", type=Path, nargs="+")
    parser.add_argument("--check", type=Path, nargs="*", default=[])
    parser.add_argument("--minutes", type=float, default=30)
    parser.add_argument(
        "--haste", type=float, default=4, help="points of contacts for a factor e in work"
    )
    parser.add_argument("--spread", type=float, default=0.2, help="of the first trials")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        library = build(Path(folder))
        trial = Trial(library, arguments.recipe, arguments.cases)
        best = search(rounded(trial.memory[trial.searched]), arguments)
        show(Trial(library, arguments.recipe, arguments.cases + arguments.check).scores(best))
    if arguments.write:
        write(arguments.recipe, best)


if __name__ == "__main__":
    main()
