"""Programs, commands, Python and files of release 1.0, with today's library."""

import sys

import numpy as np
import pytest
from helpers import BUILD, DATA, ROOT, columns, read_rows, run

RELEASE = "d4c0c08"

# It asserts the words of the old colour legend.
OUTDATED = "test_labels_legends_title_outlines_and_links"


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    run("git", "archive", "-o", folder / "release.tar", RELEASE, cwd=ROOT)
    run("tar", "-xf", "release.tar", cwd=folder)
    return folder


def test_programs_linked_with_it_run_without_being_rebuilt(release):
    run(
        "meson",
        "setup",
        "old",
        "--buildtype=plain",
        "-Dcli=disabled",
        "-Dtests=disabled",
        "-Ddefault_library=shared",
        cwd=release,
    )
    run("ninja", "-C", "old", cwd=release)
    today = {"LD_LIBRARY_PATH": BUILD / "src"}
    for name in ("minimal", "observer", "drag"):
        run(
            "cc",
            f"examples/{name}.c",
            "-Iinclude",
            "-Lold/src",
            "-ltopopack",
            "-lm",
            "-o",
            name,
            cwd=release,
        )
        assert str(BUILD) in run("ldd", release / name, env=today)
        assert run(release / name, env=today) == run(BUILD / "examples" / name)


def test_its_tests_of_the_command_and_of_python_pass(release):
    tests = ("tests/cli", "tests/python", "-k", f"not {OUTDATED}")
    assert " passed" in run(
        sys.executable, "-m", "pytest", "-q", *tests, cwd=release, env={"TOPOPACK_BUILD": BUILD}
    )


@pytest.mark.parametrize("name", ["states", "world"])
def test_its_layouts_and_edges_open_whole(name, tmp_path):
    layout, edges = DATA / f"format-1/{name}.csv", DATA / f"format-1/{name}-edges.csv"
    run(
        BUILD / "src/cli/topopack",
        layout,
        "--edges",
        edges,
        "-o",
        "a.csv",
        "--write-edges",
        "e.csv",
        cwd=tmp_path,
    )
    assert read_rows(tmp_path / "e.csv") == read_rows(edges)
    before, after = read_rows(layout), read_rows(tmp_path / "a.csv")
    assert [row | {"x": 0, "y": 0} for row in after] == [row | {"x": 0, "y": 0} for row in before]
    assert np.corrcoef(columns(before, "x").T, columns(after, "x").T)[0, 1] > 0.98
