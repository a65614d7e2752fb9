"""Times topopack beside its release 1.2, carto-flow and d3-force, and prints Markdown tables."""

import argparse
import functools
import statistics
import tempfile
from pathlib import Path

import cases
import contestants
from cases import Case
from contestants import BUILD, RELEASE, ROOT, Outcome, by_turns, d3_force, ours
from tables import MEASURES, duration, figures, ratio, row, table

# A generated map of this size stands in for a case that is not given.
SIZES = {
    "us-states": 51,
    "world": 176,
    "us-counties": 3142,
    "france-communes": 34733,
    "world-cities": 122445,
}
RUNS = {
    "us-states": ["touching"],
    "world": ["touching"],
    "us-counties": ["touching", "geographic"],
    "france-communes": ["touching"],
    "world-cities": ["geographic"],
}
KINDS = ["--shape=square", "--grid=hexagon", "--grid=square"]
FILES = [
    ("tests/data/us-states/circles.csv",),
    ("examples/data/us-states.geojson", "--value=population", "--label=name"),
    ("tests/data/world-countries.geojson", "--value=pop_est", "--label=name"),
]
COMPARISON = ("case", "tool", "time", "over the peer", "over 1.2", "MB", *MEASURES)


def peer_row(label: str, tool: str, peer: Outcome) -> None:
    cells = duration(peer.seconds), "", "", f"{peer.megabytes:.0f}"
    row(label, tool, *cells, *figures(peer.measures))


def own_row(preset: str, own: Outcome, peer: Outcome, released: Outcome) -> None:
    gains = [ratio(other.seconds / own.seconds) for other in (peer, released)]
    cells = duration(own.seconds), *gains, f"{own.megabytes:.0f}"
    row("", f"`{preset}`", *cells, *figures(own.measures))


def beside_release(*flags: object) -> tuple[dict[str, float], str]:
    """The report of the median run, and how many times as fast as the release's that is."""
    turns = [[contestants.command(each, *flags)[1] for each in (BUILD, RELEASE)] for _ in range(3)]
    own, released = (
        sorted(reports, key=lambda report: report["seconds"])[1]
        for reports in zip(*turns, strict=True)
    )
    return own, ratio(released["seconds"] / own["seconds"])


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
        table("One step of the force engine; the measures are those of a whole run", *COMPARISON)
        for name in list(SIZES)[:3]:
            peer = contestants.carto_flow(self.case(name), self.options.peer_seconds)
            own, released = by_turns(self.case(name), "balanced", timed="step")
            peer_row(self.label(name), "carto-flow", peer)
            own_row("balanced", own, peer, released)

    def runs(self) -> None:
        table("A whole run", *COMPARISON)
        for name, presets in RUNS.items():
            peer = d3_force(self.case(name), self.options.peer_seconds)
            tool = "d3-force" + ("" if peer.measures else f", from {peer.steps} ticks")
            peer_row(self.label(name), tool, peer)
            for preset in presets:
                own, released = by_turns(self.case(name), preset)
                own_row(preset, own, peer, released)

    def live(self) -> None:
        title = "A frame of four live steps on one thread, and its share of a cold run"
        table(title, "case", "cold run", "all radii change", "dragging", "at rest")
        for label, case in [
            (self.label("us-counties"), self.case("us-counties")),
            *((f"generated, {count:,}", cases.generate(count)) for count in (10_000, 100_000)),
        ]:
            cold, *frames, rest = contestants.live_frames(case)
            shares = [f"{duration(each)} (1/{cold / each:,.0f})" for each in frames]
            row(label, duration(cold), *shares, duration(rest))

    def kinds(self) -> None:
        table(
            "Squares and tiles",
            "case",
            "flag",
            "time",
            "over 1.2",
            "contacts",
            "angle",
            "shape_error",
        )
        for name in list(SIZES)[:4]:
            with tempfile.TemporaryDirectory() as scratch:
                self.case(name).write_csv(Path(scratch))
                given = (f"{scratch}/circles.csv", f"--edges={scratch}/edges.csv")
                for flag in KINDS:
                    report, gain = beside_release(*given, flag)
                    shown = [format(report[m], MEASURES[m]) for m in ("contacts", "angle")]
                    cells = (
                        duration(report["seconds"]),
                        gain,
                        *shown,
                        f"{report['shape_error']:.3f}",
                    )
                    row(self.label(name) if flag == KINDS[0] else "", f"`{flag}`", *cells)

    def mosaics(self) -> None:
        table("Mosaics", "map", "topopack", "over 1.2", "carto-flow", "gain", "contacts", "angle")
        with tempfile.TemporaryDirectory() as scratch:
            for path in cases.write_mosaic_maps(ROOT, Path(scratch)):
                flags = path, "--value=tiles", "--grid=hexagon", "--per-tile=1"
                report, gain = beside_release(*flags)
                own, peer = report["seconds"], contestants.carto_flow_mosaic(path)
                shown = [format(report[m], MEASURES[m]) for m in ("contacts", "angle")]
                row(path.stem, duration(own), gain, duration(peer), ratio(peer / own), *shown)

    def tiles(self) -> None:
        table("Time for each tile", "kind", "at 10,000", "at 100,000", "ratio")
        states = ROOT / "examples/data/us-states.geojson", "--value=population"

        def mosaic(count: int) -> float:
            flags = "--grid=hexagon", f"--tiles={count}"
            return contestants.command(BUILD, *states, *flags)[1]["seconds"]

        def mended(count: int) -> float:
            with tempfile.TemporaryDirectory() as scratch:
                saved, flags = f"{scratch}/saved.csv", (*states, "--grid=hexagon")
                contestants.command(BUILD, *flags, f"--tiles={count * 5 // 6}", "-o", saved)
                given = f"--tiles={count}", f"--layout={saved}"
                return contestants.command(BUILD, *flags, *given)[1]["seconds"]

        def tile_map(count: int, *flags: str) -> float:
            with tempfile.TemporaryDirectory() as scratch:
                cases.generate(count).write_csv(Path(scratch))
                given = (f"{scratch}/circles.csv", f"--edges={scratch}/edges.csv")
                return contestants.command(BUILD, *given, "--grid=hexagon", *flags)[1]["seconds"]

        for kind, seconds in {
            "mosaic of the states": mosaic,
            "that, mended from a sixth fewer": mended,
            "generated tile map": tile_map,
            "generated mosaic, three tiles a region": lambda count: tile_map(
                count // 3, "--value=r", f"--tiles={count}"
            ),
        }.items():
            small, large = (seconds(count) / count for count in (10_000, 100_000))
            row(kind, duration(small), duration(large), ratio(large / small))

    def files(self) -> None:
        table(
            "The command, from a file to a picture",
            "file",
            "SVG",
            "with 1.2",
            "PNG",
            "SVG over 1.2",
        )
        entrants = [(BUILD, "map.svg"), (RELEASE, "map.svg"), (BUILD, "map.png")]
        for path, *given in FILES:
            flags = ROOT / path, *given, "-o"
            turns = [
                [contestants.command(build, *flags, picture)[0] for build, picture in entrants]
                for _ in range(5)
            ]
            medians = [statistics.median(seconds) for seconds in zip(*turns, strict=True)]
            row(Path(path).name, *map(duration, medians), ratio(medians[0] / medians[1]))

    def page(self) -> None:
        table("Dragging a circle on the page, in Chromium", "map", "frames a second")
        row("US counties", f"{contestants.page_frame_rate():.0f}")

    def labels(self) -> None:
        table("Labels, from the counties' file to an SVG", "flags", "with", "without", "share")
        counties = BUILD / "node_modules/us-atlas/counties-10m.json", "--layer=counties"
        data = f"--data={ROOT}/examples/data/county-unemployment.csv", "--join=id"
        bare = "--no-labels", "--group-labels=false"
        for flags in [("--value=Workers",), ("--value=Workers", "--group=State")]:
            given = *counties, *data, *flags, "-o", "map.svg"
            turns = [
                [contestants.command(BUILD, *given, *more)[0] for more in ((), bare)]
                for _ in range(9)
            ]
            labelled, unlabelled = (min(seconds) for seconds in zip(*turns, strict=True))
            share = f"{1 - unlabelled / labelled:.0%}"
            row(f"`{' '.join(flags)}`", duration(labelled), duration(unlabelled), share)

    def detail(self) -> None:
        table("From a detailed map to a picture", "map", "topopack", "mapshaper", "ratio")
        atlas = BUILD / "node_modules/world-atlas/countries-10m.json"
        for path, *flags in [(atlas, "--layer=countries"), *((path,) for path in self.options.map)]:
            turns = [
                (
                    contestants.command(BUILD, path, *flags, "-o", "map.svg")[0],
                    contestants.mapshaper(path),
                )
                for _ in range(3)
            ]
            own, peer = (statistics.median(seconds) for seconds in zip(*turns, strict=True))
            row(path.name, duration(own), duration(peer), ratio(own / peer))

    def memory(self) -> None:
        table("Peak memory for a large GeoJSON file", "file", "time", "peak", "ratio")
        with tempfile.TemporaryDirectory() as scratch:
            path = Path(scratch, "large.geojson")
            cases.write_large_geojson(path)
            seconds, peak = contestants.time_and_peak(path, "-o", Path(scratch, "map.svg"))
            size = path.stat().st_size / 1e6
            row(f"{size:.0f} MB", duration(seconds), f"{peak:.0f} MB", ratio(peak / size))

    def wasm(self) -> None:
        table("The npm package, in one process with d3-force", "case", "`pack`", "d3-force", "gain")
        own, peer = contestants.wasm_and_d3_force(self.case("us-counties"))
        row(self.label("us-counties"), duration(own), duration(peer), ratio(peer / own))

    def paths(self) -> None:
        wide = [isa for isa in ("avx2", "avx512") if contestants.supports(isa)]
        title = "Each vector path over the baseline on one thread, and two threads over one"
        table(title, "case", "preset", "baseline", *wide, "two threads")
        for name, preset in [
            ("us-counties", "balanced"),
            ("us-counties", "touching"),
            ("france-communes", "touching"),
        ]:
            outcomes = contestants.vector_paths(self.case(name), preset, ["baseline", *wide])
            *single, double = (outcome.seconds for outcome in outcomes)
            gains = [*(single[0] / seconds for seconds in single[1:]), single[-1] / double]
            row(self.label(name), f"`{preset}`", duration(single[0]), *map(ratio, gains))

    def sizes(self) -> None:
        headings = "circles", "time", "per circle", "bytes a circle"
        table("`touching` on generated maps", *headings, *MEASURES)
        seconds: dict[int, float] = {}
        for count in [10**power for power in range(2, 8 if self.options.ten_million else 7)]:
            own = ours(cases.generate(count), "touching")
            seconds[count] = own.seconds
            memory = f"{own.megabytes * 1e6 / count:.0f}" if count >= 100_000 else ""
            times = duration(own.seconds), duration(own.seconds / count)
            row(f"{count:,}", *times, memory, *figures(own.measures))
        if self.options.plot:
            peer = {n: d3_force(cases.generate(n), 5).seconds for n in list(seconds)[:4]}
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
    parts = [
        "steps",
        "runs",
        "live",
        "kinds",
        "mosaics",
        "tiles",
        "files",
        "labels",
        "detail",
        "memory",
        "wasm",
        "page",
        "paths",
        "sizes",
    ]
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
        "--peer-seconds", type=float, default=10, help="cut a peer's run short after this"
    )
    parser.add_argument(
        "--ten-million", action="store_true", help="go on to 10,000,000 circles; needs 8 GB"
    )
    parser.add_argument(
        "--map",
        type=lambda name: Path(name).resolve(),
        action="append",
        default=[],
        help="time this map file against mapshaper too",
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
