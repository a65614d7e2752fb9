"""Times topopack beside carto-flow and d3-force, and prints Markdown tables."""

import argparse
import functools
import json
import math
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import cases
from cases import Case
from contestants import BUILD, Outcome, carto_flow, d3_force, ours, supports

# A generated map of this size stands in for a case that is not given.
SIZES = {
    "us-states": 51,
    "world": 176,
    "us-counties": 3142,
    "france-communes": 34733,
    "world-cities": 122445,
}
STEP_TARGETS = {"us-states": 200, "world": 300, "us-counties": 4000}
RUN_TARGETS = [
    ("us-states", "touching", 40),
    ("world", "touching", None),
    ("us-counties", "touching", 40),
    ("france-communes", "touching", 30),
    ("us-counties", "geographic", None),
    ("world-cities", "geographic", 30),
]
MEASURES = {
    "overlaps": ",",
    "contacts": ".2f",
    "angle": ".1f",
    "flipped": ".4f",
    "strays": ",",
    "shape_error": ".3f",
    "moved": ".1f",
}


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n{title}\n")
    row(*headings)
    row(*["---"] * len(headings))


def duration(seconds: float) -> str:
    unit, factor = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * factor:.3g} {unit}"


def ratio(value: float, target: float | None = None, *, at_most: bool = False) -> str:
    text = f"{value:,.0f}\u00d7" if value >= 10 else f"{value:.2f}\u00d7"
    if target is None:
        return text
    met = value <= target if at_most else value >= target
    return f"{text} ({'met' if met else 'missed'}: {target:,})"


def figures(outcome: Outcome) -> list[str]:
    values = [outcome.measures.get(name, math.nan) for name in MEASURES]
    shown = [
        "" if math.isnan(v) else format(v, f)
        for v, f in zip(values, MEASURES.values(), strict=True)
    ]
    return [f"{outcome.megabytes:.0f}", *shown]


class Benchmark:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.case = functools.cache(self._case)

    def _case(self, name: str) -> Case:
        if self.options.cases:
            return cases.read(self.options.cases / name)
        case = cases.generate(SIZES[name])
        return Case(case.xy, case.radii, case.edges[:0]) if name == "world-cities" else case

    def label(self, name: str) -> str:
        return name if self.options.cases else f"generated, {SIZES[name]:,}"

    def steps(self) -> None:
        table(
            "One step of stage 2; the measures are those of a whole run",
            "case",
            "tool",
            "time",
            "speed-up (target)",
            "MB",
            *MEASURES,
        )
        for name, target in STEP_TARGETS.items():
            peer = carto_flow(self.case(name), self.options.peer_seconds)
            own = ours(self.case(name), "balanced", timed="step")
            row(
                self.label(name),
                f"carto-flow, {peer.steps} steps",
                duration(peer.seconds),
                "",
                *figures(peer),
            )
            row(
                "",
                "`balanced`",
                duration(own.seconds),
                ratio(peer.seconds / own.seconds, target),
                *figures(own),
            )

    def runs(self) -> None:
        table("A whole run", "case", "tool", "time", "speed-up (target)", "MB", *MEASURES)
        peer, last = None, None
        for name, preset, target in sorted(RUN_TARGETS, key=lambda entry: SIZES[entry[0]]):
            if name != last:
                peer, last = d3_force(self.case(name), self.options.peer_seconds), name
                tool = "d3-force" + ("" if peer.measures else f", scaled from {peer.steps} ticks")
                row(self.label(name), tool, duration(peer.seconds), "", *figures(peer))
            own = ours(self.case(name), preset)
            row(
                "",
                f"`{preset}`",
                duration(own.seconds),
                ratio(peer.seconds / own.seconds, target),
                *figures(own),
            )

    def paths(self) -> None:
        wide = [isa for isa in ("avx2", "avx512") if supports(isa)]
        table(
            "Each vector path over the baseline on one thread, and two threads over one",
            "case",
            "preset",
            "baseline",
            *wide,
            "two threads (target)",
        )
        for name, preset, target in [
            ("us-states", "touching", None),
            ("us-counties", "balanced", None),
            ("us-counties", "touching", None),
            ("france-communes", "touching", 1.6),
        ]:
            single = [
                ours(self.case(name), preset, threads=1, isa=isa).seconds
                for isa in ("baseline", *wide)
            ]
            double = ours(self.case(name), preset).seconds
            gains = [ratio(single[0] / seconds) for seconds in single[1:]]
            row(
                self.label(name),
                f"`{preset}`",
                duration(single[0]),
                *gains,
                ratio(single[-1] / double, target),
            )

    def files(self) -> None:
        table(
            "The command's time outside the layout, with CSV in and out",
            "case",
            "layout",
            "the rest",
            "share (target)",
        )
        name, layouts, rests = "france-communes", [], []
        with tempfile.TemporaryDirectory() as scratch:
            source = self.options.cases.resolve() / name if self.options.cases else Path(scratch)
            if not self.options.cases:
                self.case(name).write_csv(source)
            command = [
                BUILD / "src/cli/topopack",
                source / "circles.csv",
                "--edges",
                source / "edges.csv",
                "--threads=2",
                "-o",
                Path(scratch, "layout.csv"),
                "--report",
                "-",
            ]
            for _ in range(5):
                began = time.perf_counter()
                layouts.append(json.loads(subprocess.check_output(command))["seconds"])
                rests.append(time.perf_counter() - began - layouts[-1])
        layout, rest = statistics.median(layouts), statistics.median(rests)
        row(
            self.label(name),
            duration(layout),
            duration(rest),
            ratio(rest / layout, 0.25, at_most=True),
        )

    def sizes(self) -> None:
        table(
            "`touching` on generated maps",
            "circles",
            "time",
            "per circle",
            "over the row above (target)",
            "MB",
            *MEASURES,
        )
        seconds: dict[int, float] = {}
        for count in (100, 1000, 10_000, 100_000, 1_000_000):
            own = ours(cases.generate(count), "touching")
            seconds[count] = own.seconds
            target = 2 if count == 1_000_000 else None
            growth = (
                ratio(own.seconds / seconds[count // 10] / 10, target, at_most=True)
                if count > 100
                else ""
            )
            row(
                f"{count:,}",
                duration(own.seconds),
                duration(own.seconds / count),
                growth,
                *figures(own),
            )
        share = ratio(own.megabytes / 1000, 1, at_most=True)
        print(f"\nPeak memory at 1,000,000 circles, over 1 GB: {share}")
        if self.options.plot:
            peer = {n: d3_force(cases.generate(n), 15).seconds for n in list(seconds)[:-1]}
            plot({"topopack, touching": seconds, "d3-force": peer}, self.options.plot)


def plot(series: dict[str, dict[int, float]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.subplots()
    for name, seconds in series.items():
        axes.loglog(list(seconds), list(seconds.values()), "o-", label=name)
    axes.set(xlabel="circles", ylabel="seconds for a layout")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=130)


def main() -> None:
    parts = ["steps", "runs", "paths", "files", "sizes"]
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    parser.add_argument(
        "cases",
        nargs="?",
        type=Path,
        help=f"a folder of {', '.join(SIZES)}, each with circles.csv and edges.csv",
    )
    parser.add_argument(
        "--only", choices=parts, action="append", help="run this part; may be repeated"
    )
    parser.add_argument(
        "--peer-seconds", type=float, default=60, help="cut a peer's run short after this"
    )
    parser.add_argument("--plot", type=Path, help="draw time against size to this PNG file")
    options = parser.parse_args()
    for name in SIZES if options.cases else ():
        if not (options.cases / name).is_dir():
            parser.error(f"{options.cases} has no folder {name}")
    benchmark = Benchmark(options)
    for part in options.only or parts:
        getattr(benchmark, part)()


if __name__ == "__main__":
    main()
