"""Flags, reports, exit codes, and files written whole or not at all."""

import contextlib
import os
import pty
import re
import resource
import shutil
import signal
import subprocess

import numpy as np
import pytest
from helpers import BUILD, STATES, STATES_MAP, columns, interruptible, read_rows, run, worst_overlap

FOREVER = ("--preset", "compact", "--max-iterations", "1e9", "--tolerance", "1e-30")


def grid(side):
    return "x,y,r\n" + "".join(f"{k % side},{k // side},{1 + k % 7 / 9}\n" for k in range(side**2))


@pytest.mark.parametrize("preset", ["compact", "balanced", "touching", "geographic"])
def test_a_layout_keeps_its_rows_and_has_no_overlap(topopack, preset):
    rows, source = topopack.rows(*STATES, "--preset", preset), read_rows(STATES[0])
    assert [(row["id"], row["r"]) for row in rows] == [(row["id"], row["r"]) for row in source]
    assert worst_overlap(columns(rows, "x", "y"), columns(rows, "r")[:, 0]) <= 1e-4


def test_standard_input_and_output_keep_other_columns_and_every_digit(topopack):
    table = 'note,x,y,r\n"a, ""b""",0.30000000000000004,-1e-7,2\n'
    assert topopack("-", input=table).stdout.replace("e-07", "e-7") == table


def test_numbers_of_every_size_come_back_exactly_and_short_ones_stay_short(topopack):
    random, powers = np.random.default_rng(1), 10.0 ** np.arange(-7, 18)
    sample = random.choice([-1, 1], 5000) * 10 ** random.uniform(-7, 18, 5000)
    values = [*sample, *powers, *np.nextafter(powers, 0), *np.nextafter(powers, np.inf), 0]
    short = [f"{float(f'{value:.{1 + k % 15}g}'):.15g}" for k, value in enumerate(values)]
    table = "".join(f"{x:.17e},{y},0\n" for x, y in zip(values, short, strict=True))
    rows = topopack.rows(topopack.write("points.csv", "x,y,r\n" + table))
    assert [float(row["x"]) for row in rows] == values
    assert [row["y"] for row in rows] == short


def test_the_report_is_flat_and_names_the_default_preset(topopack):
    report = topopack.report(*STATES)
    assert (report["preset"], report["edges"], report["overlaps"]) == ("touching", 107, 0)
    assert report["seconds"] > 0
    assert not any(isinstance(value, dict | list) for value in report.values())
    alone = topopack.report(STATES[0])
    assert (alone["preset"], alone.get("contacts")) == ("geographic", None)


def test_a_flag_overrides_the_preset_wherever_it_stands(topopack):
    flags, preset = ("--force-mode", "linear", "--settle", "false"), ("--preset", "balanced")
    before = topopack(*STATES, *flags, *preset).stdout
    assert before == topopack(*STATES, *preset, *flags, "--threads=1").stdout
    assert before != topopack(*STATES, *preset).stdout


@pytest.mark.parametrize(
    ("arguments", "mention"),
    [
        ((), "input"),
        ((*STATES, "--speling"), "--speling"),
        ((*STATES, "--spacing"), "--spacing"),
        ((*STATES, "--spacing", "-1"), "spacing"),
        ((*STATES, "--max-step", "fast"), "fast"),
        ((*STATES, "--preset", "tidy"), "touching"),
        ((*STATES, "-o", "a.doc"), "a.doc"),
        ((*STATES, "--bounds", "1,2,3"), "--bounds"),
        ((*STATES, "--data", "a.csv"), "--join"),
        ((*STATES, "--bounds", "3,0,1,1"), "xmin"),
        ((*STATES, "--settle", "maybe"), "maybe"),
        ((*STATES, "--scale", "cubic"), "sqrt"),
        ((*STATES, "--fill", "0"), "above 0"),
        ((*STATES, "--value", "r", "--radius", "r"), "not both"),
        ((*STATES, "--animate"), ".svg"),
        ((*STATES, "-o", "-", "--report", "-"), "standard output"),
        ((*STATES, "more.csv"), "two input files"),
    ],
)
def test_wrong_usage_exits_with_2(topopack, arguments, mention):
    assert mention in topopack.error(*arguments, status=2)


def test_help_and_version(topopack):
    assert "Examples:" in topopack("--help").stdout
    assert topopack("--version").stdout.startswith("topopack 1.")


def test_the_engine_suggests_the_other_presets_on_a_large_map(topopack):
    arguments = (topopack.write("a.csv", grid(50)), "--preset", "compact", "--max-iterations", 5)
    assert "geographic" in topopack(*arguments).stderr
    assert topopack(*arguments, "--quiet").stderr == ""


def test_an_input_is_never_overwritten(topopack):
    topopack.write("a.csv", grid(2))
    (topopack.folder / "link.csv").symlink_to("a.csv")
    for target in ("a.csv", "./a.csv", "link.csv"):
        assert "input" in topopack.error("a.csv", "-o", target)


def test_one_bad_output_stops_them_all(topopack):
    assert "absent" in topopack.error(*STATES, "-o", "a.csv", "-o", "absent/a.svg")


@pytest.mark.parametrize("name", ["a.csv", "a.svg", "a.geojson", "a.gpkg", "a.shp", "a.fgb"])
def test_a_full_disk_leaves_the_old_file(topopack, name):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    topopack.write(name, "old")
    assert name in topopack.error(*STATES, "-o", name, preexec_fn=limit)
    assert os.listdir(topopack.folder) == [name]


@contextlib.contextmanager
def on_terminal(topopack, *arguments):
    ours, theirs = pty.openpty()
    with interruptible([topopack.path, *arguments], cwd=topopack.folder, stderr=theirs) as process:
        os.close(theirs)
        with open(ours, "rb", buffering=0) as terminal:
            yield process, terminal


def test_a_terminal_gets_a_summary(topopack):
    shown = b""
    with (
        on_terminal(topopack, *STATES, "-o", "a.csv") as (_, terminal),
        contextlib.suppress(OSError),
    ):
        while text := terminal.read(1000):
            shown += text
    assert b"51 circles" in shown


def test_ctrl_c_during_the_progress_bar_leaves_nothing(topopack):
    topopack.write("a.csv", grid(100))
    with on_terminal(topopack, "a.csv", *FOREVER, "-o", "b.csv") as (process, terminal):
        assert b"\r" in terminal.read(1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
    assert os.listdir(topopack.folder) == ["a.csv"]


def test_pins_stay_and_overlapping_ones_are_named(topopack):
    table = "id,x,y,r,fixed\nhub,0.1,0.7,1,yes\n" + "".join(f"{k},0.1,0.7,1,\n" for k in range(20))
    rows = topopack.rows(topopack.write("a.csv", table), "--pin", "fixed")
    assert (rows[0]["x"], rows[0]["y"]) == ("0.1", "0.7")
    assert worst_overlap(columns(rows, "x", "y"), np.ones(21)) <= 1e-4
    message = topopack.error(topopack.write("b.csv", table + "rim,1,1,1,1\n"), "--pin", "fixed")
    assert "hub" in message
    assert "rim" in message


def test_a_group_column_brings_its_own_weight(topopack):
    table = "x,y,r,side\n" + "".join(f"{5 * k},{k % 3},1,{'ab'[k // 5]}\n" for k in range(10))
    name = topopack.write("a.csv", table)
    grouped = columns(topopack.rows(name, "--group", "side"), "x")
    loose = columns(topopack.rows(name, "--group", "side", "--group-weight", 0), "x")
    assert np.ptp(grouped[:5]) < 0.7 * np.ptp(loose[:5])


def test_bounds_hold_or_the_run_fails(topopack):
    rows = topopack.rows(*STATES, "--bounds", "0,0,2.7e6,2.7e6")
    xy, radii = columns(rows, "x", "y"), columns(rows, "r")
    assert (xy - radii).min() >= 0
    assert (xy + radii).max() <= 2.7e6
    assert "frame" in topopack.error(*STATES, "--bounds", "0,0,1e6,1e6", "-o", "a.csv")


def test_a_time_series_shares_one_scale(topopack):
    table = "id,x,y,2000,2010\na,0,0,4,16\nb,1,0,1,\nc,0,1,0,4\n"
    rows = topopack.rows(topopack.write("a.csv", table), "--value", "2000,2010", "--max-radius", 4)
    assert [(row["frame"], row["id"], float(row["r"])) for row in rows] == [
        ("2000", "a", 2),
        ("2000", "b", 1),
        ("2000", "c", 0),
        ("2010", "a", 4),
        ("2010", "b", 0),
        ("2010", "c", 2),
    ]
    for frame in (rows[:3], rows[3:]):
        assert worst_overlap(columns(frame, "x", "y"), columns(frame, "r")[:, 0]) <= 1e-4


def test_tables_and_json_need_no_gdal_and_the_rest_finds_the_full_command(tmp_path):
    command = BUILD / "src/cli/topopack"
    assert not re.search("gdal|rsvg", run("ldd", command))
    alone = shutil.copy(command, tmp_path)
    assert run(alone, *STATES).count("\n") == 52
    assert run(alone, STATES_MAP, env={"PATH": ""}).count("\n") == 52
    projected = STATES_MAP, "--crs=EPSG:5070"
    refused = subprocess.run([alone, *projected], capture_output=True, text=True, env={"PATH": ""})
    assert (refused.returncode, "topopack-full" in refused.stderr) == (1, True)
    (tmp_path / "link").symlink_to(command)
    assert run(tmp_path / "link", *projected, env={"PATH": ""}).count("\n") == 52
