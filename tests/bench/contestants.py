"""Runs each tool in a process of its own, and measures what it made."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import topopack
from cases import Case

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["TOPOPACK_BUILD"])
RELEASE = BUILD / "release-1.2"
WORKER = "tests/bench_worker"
TURNS = 11


@dataclass
class Outcome:
    seconds: float
    steps: int | None  # that a peer was timed over
    megabytes: float  # the peak of the whole process
    measures: dict[str, float]  # none if the run was cut short


def _peak_megabytes(pid: int) -> float:
    """Polled, since the figure of getrusage would include this process's own memory."""
    for line in Path(f"/proc/{pid}/status").read_text().splitlines():
        if line.startswith("VmHWM"):
            return int(line.split()[1]) * 1024 / 1e6
    return 0


def _run(case: Case, program: list[object], *settings: object) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "case"), Path(folder, "layout")
        case.save(given)
        command = [str(word) for word in (*program, given, made, *settings)]
        megabytes = 0.0
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            while process.poll() is None:
                megabytes = max(megabytes, _peak_megabytes(process.pid))
                time.sleep(0.02)
            if process.returncode:
                raise subprocess.CalledProcessError(process.returncode, command)
            seconds, *steps = process.stdout.read().split()
        measures = {}
        if made.exists():
            judge = topopack.Simulator(case.xy, case.radii, case.edges)
            judge.set_positions(np.fromfile(made).reshape(-1, 2))
            measures = judge.measures
    return Outcome(float(seconds), int(steps[0]) if steps else None, megabytes, measures)


def live_frames(case: Case) -> list[float]:
    """The seconds of a cold run, and of a frame of a slider, of dragging and at rest."""
    with tempfile.TemporaryDirectory() as folder:
        case.save(Path(folder, "case"))
        printed = subprocess.check_output([BUILD / "tests/bench_live", Path(folder, "case")])
    return [float(word) for word in printed.split()]


def ours(case: Case, preset: str) -> Outcome:
    return _run(case, [BUILD / WORKER], "run", preset, 2, "auto")


def _medians(case: Case, entrants: list[tuple[object, ...]]) -> list[Outcome]:
    """The entrants take turns, so that a slow spell of the machine falls on all of them."""
    turns = [[_run(case, [worker], *given) for worker, *given in entrants] for _ in range(TURNS)]
    ranked = [sorted(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True)]
    return [runs[TURNS // 2] for runs in ranked]


def by_turns(case: Case, preset: str, *, timed: str = "run") -> list[Outcome]:
    """This build, and release 1.2."""
    return _medians(case, [(each / WORKER, timed, preset, 2, "auto") for each in (BUILD, RELEASE)])


def vector_paths(case: Case, preset: str, isas: list[str]) -> list[Outcome]:
    """Each of `isas` on one thread, and then the last of them on two."""
    settings = [*((1, isa) for isa in isas), (2, isas[-1])]
    return _medians(case, [(BUILD / WORKER, "run", preset, *each) for each in settings])


def command(build: Path, *arguments: object) -> tuple[float, dict[str, float]]:
    """The seconds of the whole process, and its report."""
    words = [build / "src/cli/topopack", *arguments, "--threads=2", "--quiet", "--report=-"]
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        report = subprocess.check_output(list(map(str, words)), cwd=folder)
        return time.perf_counter() - began, json.loads(report)


def time_and_peak(*arguments: object) -> tuple[float, float]:
    """The seconds and megabytes of the command's whole process."""
    megabytes, began = 0.0, time.perf_counter()
    with subprocess.Popen([BUILD / "src/cli/topopack", *map(str, arguments), "-q"]) as process:
        while process.poll() is None:
            megabytes = max(megabytes, _peak_megabytes(process.pid))
            time.sleep(0.02)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, "topopack")
    return time.perf_counter() - began, megabytes


def page_frame_rate() -> float:
    web = ROOT / "examples/web"
    subprocess.run([web / "start", "--no-serve"], check=True)
    with subprocess.Popen(
        ["node", web / "serve.js", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().split()[-1]
            browser = shutil.which("chromium") or "chromium"
            return float(subprocess.check_output(["node", BUILD / "page.js", browser, address]))
        finally:
            server.kill()


def mapshaper(path: Path) -> float:
    """The seconds of the whole process, which projects the map and draws its centres."""
    program = BUILD / "node_modules/.bin/mapshaper"
    words = [program, path, "-quiet", "-proj", "+proj=eqearth", "-points", "-o", "out.svg"]
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        subprocess.check_call(list(map(str, words)), cwd=folder)
        return time.perf_counter() - began


def carto_flow_mosaic(path: Path) -> float:
    script = Path(__file__).with_name("carto_mosaic.py")
    return float(subprocess.check_output([sys.executable, script, path]).split()[-1])


def wasm_and_d3_force(case: Case) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        case.save(Path(folder, "case"))
        said = subprocess.check_output(["node", BUILD / "wasm.js", "case"], cwd=folder)
    return list(map(float, said.split()))


def carto_flow(case: Case, most_seconds: float) -> Outcome:
    return _run(case, [sys.executable, Path(__file__).with_name("carto.py")], most_seconds)


def d3_force(case: Case, most_seconds: float) -> Outcome:
    outcome = _run(case, ["node", BUILD / "d3.js"], most_seconds)
    if outcome.steps != 300:
        outcome.measures = {}
    return outcome


def supports(isa: str) -> bool:
    try:
        topopack.pack([[0, 0]], [1], instruction_set=isa)
    except ValueError:
        return False
    return True
