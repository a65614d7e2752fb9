"""The R package: its tarball, its own tests, and that it makes the command's map."""

import json
import re
import signal
import subprocess
import tarfile
import time

import pytest
from helpers import (
    BUILD,
    RELEASES,
    ROOT,
    STATES_MAP,
    WORLD_MAP,
    as_gdal_reads,
    columns,
    interruptible,
    need,
    npm_file,
    read_rows,
    run,
)


def rscript(library, code, *arguments, **options):
    return run("Rscript", "-e", code, *arguments, env={"R_LIBS": library}, **options)


def test_the_tarball_holds_the_library_and_git_no_second_copy(tarball):
    with tarfile.open(tarball) as archive:
        assert not any(member.issym() for member in archive)
        packed = archive.extractfile("topopack/src/topopack/simulator/engine/engine.c").read()
    assert packed == (ROOT / "src/simulator/engine/engine.c").read_bytes()
    tracked = run("git", "ls-files", "--stage", "src/r/src/topopack", cwd=ROOT).splitlines()
    assert {line.split()[0] for line in tracked} == {"120000"}


def test_r_finds_nothing_wrong_and_skips_no_test(checked):
    assert not re.search(r"WARNING|ERROR", (checked / "00check.log").read_text())
    assert "FAIL 0 | WARN 0 | SKIP 0" in (checked / "tests/testthat.Rout").read_text()


def test_the_names_and_tests_of_release_1_2_hold(checked, tmp_path):
    run("git", "archive", "-o", tmp_path / "r.tar", f"{RELEASES['1.2']}:src/r", cwd=ROOT)
    run("tar", "-xf", "r.tar", cwd=tmp_path)
    code = """
        old <- new.env()
        for (file in list.files("R", full.names = TRUE)) sys.source(file, old)
        for (name in parseNamespaceFile(basename(getwd()), "..")$exports) {
            was <- names(formals(old[[name]]))
            is <- names(formals(getExportedValue("topopack", name)))
            by_position <- head(was, match("...", c(was, "...")) - 1)
            stopifnot(all(was %in% is), identical(by_position, head(is, length(by_position))))
        }
        testthat::test_dir("tests/testthat", package = "topopack", load_package = "installed")
    """
    assert "FAIL 0" in rscript(checked, code, cwd=tmp_path)


def test_it_installs_from_a_git_url(tmp_path):
    need("R")
    code = f"""
        remotes::install_git("file://{ROOT}", subdir = "src/r", git = "external", quiet = TRUE,
                             dependencies = FALSE, lib = "{tmp_path}")
        packed <- topopack::pack(cbind(0:1, 0), 1)
        cat(topopack::measures(packed)$overlaps, isNamespaceLoaded("sf"))
        states <- sf::st_read("{STATES_MAP}", quiet = TRUE)
        topopack::save_picture(topopack::cartogram(states, "population"), "states.svg")
    """
    (tmp_path / "Makevars").write_text("CFLAGS = -O0\n")
    environment = {"R_LIBS": tmp_path, "R_MAKEVARS_USER": tmp_path / "Makevars"}
    assert run("Rscript", "-e", code, cwd=tmp_path, env=environment).endswith("0 FALSE")
    assert ">Texas<" in (tmp_path / "states.svg").read_text()


IN_R = """
library(topopack)
arguments <- commandArgs(trailingOnly = TRUE)
given <- jsonlite::fromJSON(arguments[2])
table <- do.call(sf::st_read, c(list(arguments[1], quiet = TRUE), given[names(given) == "layer"]))
made <- do.call(cartogram, c(list(table), given[names(given) != "layer"]))
save_picture(made, "r.svg")
layout <- as_layout(made)
layout$r <- sprintf("%.17g", layout$r)
write.csv(layout, "r.csv", row.names = FALSE)
pairs <- neighbor_pairs(made)
write.csv(pairs, "r-edges.csv", row.names = FALSE)
"""
FILES = {
    "states": (STATES_MAP, {"value": "population", "color": "population"}),
    "world": (WORLD_MAP, {"value": "pop_est", "group": "continent", "scale": "log"}),
    "pixels": ("us-atlas/states-albers-10m.json", {"layer": "states"}),
    "counties": ("us-atlas/counties-10m.json", {"layer": "counties"}),
}


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *((name, {"outlines": True}) for name in FILES),
        ("states", {"shape": "square", "insets": "all"}),
        ("states", {"grid": "hexagon"}),
        ("states", {"grid": "hexagon-flat", "tiles": 435, "locale": "hi"}),
        ("world", {"crs": "+proj=moll +lon_0=150"}),
        ("pixels", {"grid": "square"}),
    ],
)
def test_the_commands_edges_radii_tiles_and_picture(checked, tmp_path, name, kind):
    path, options = FILES[name]
    options = options | kind
    if "layer" in options:
        path = as_gdal_reads(npm_file(path), options["layer"], tmp_path)
    command = BUILD / "src/cli/topopack", path, *(f"--{k}={v}" for k, v in options.items())
    run(*command, "-o", "a.svg", "-o", "a.csv", "--write-edges", "edges.csv", cwd=tmp_path)
    rscript(checked, IN_R, path, json.dumps(options), cwd=tmp_path)

    ours, theirs = read_rows(tmp_path / "r.csv"), read_rows(tmp_path / "a.csv")
    fields = ("r", "row", "column") if "grid" in kind else ("r",)
    assert columns(ours, *fields).tolist() == columns(theirs, *fields).tolist()
    ids = list(dict.fromkeys(row["id"] for row in theirs))
    pairs = columns(read_rows(tmp_path / "r-edges.csv"), "from", "to").astype(int) - 1
    edges = [(edge["source"], edge["target"]) for edge in read_rows(tmp_path / "edges.csv")]
    assert [(ids[a], ids[b]) for a, b in pairs] == edges
    assert (tmp_path / "r.svg").read_text().split("\n") == (tmp_path / "a.svg").read_text().split(
        "\n"
    )


@pytest.mark.parametrize(
    "endless",
    [
        "pack(cbind(runif(2e4), runif(2e4)), 0.01, preset = 'compact', max_iterations = 1e9, "
        "tolerance = 1e-300)",
        "cartogram(states, 'population', grid = 'hexagon', tiles = 1e6)",
    ],
    ids=["circles", "tiles"],
)
def test_ctrl_c_stops_a_run_and_r_goes_on(checked, endless):
    code = f"""
        library(topopack, lib.loc = "{checked}")
        states <- sf::st_read("{STATES_MAP}", quiet = TRUE)
        cat("running\\n")
        cat(tryCatch(class({endless}), interrupt = function(signal) "stopped"))
        cat("", nrow(cartogram(states)))
    """
    with interruptible(["Rscript", "-e", code], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "running\n"
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[0] == "stopped 51"


def test_the_snippets_of_the_manual_run(checked, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    for page in (ROOT / "README.md", ROOT / "docs/r.md"):
        code = "".join(re.findall(r"```r\n(.*?)```", page.read_text(), re.DOTALL))
        (tmp_path / "snippets.R").write_text(code)
        rscript(checked, "source('snippets.R', print.eval = TRUE)", cwd=tmp_path)
    assert ">Texas<" in (tmp_path / "states.svg").read_text()
