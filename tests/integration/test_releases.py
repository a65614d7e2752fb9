"""What was written against earlier releases, with today's library."""

import json
import re
import sys

import numpy as np
import pytest
from helpers import BUILD, DATA, RELEASES, ROOT, STATES_MAP, columns, need, npm_file, read_rows, run

# Their tests that assert what has since been redrawn. tests/cli and tests/python have today's form.
REDRAWN = [
    "test_labels_legends_title_outlines_and_links",  # the numbers in the legends
    "test_plot_draws_the_layout_and_both_legends",
    "test_the_size_legend_spans_the_data",
    "test_the_states_fill_the_page_and_all_have_labels",  # the ink on a page without insets
    "test_the_neighbours_and_radii_are_those_of_release_1_0",  # the ninth digit of a radius
    "test_each_state_is_named_within_it_or_pointed_to_and_no_names_collide",
    "test_numbers_are_written_as_intl_writes_them",  # one precision for all numbers
    "test_german_has_its_own_short_forms_and_words",
    "test_cells_keep_their_units_dates_and_zeros",
    "test_every_tile_has_a_name_or_a_short_form",  # no initials are made up
    "test_the_size_key_takes_a_sixth_of_the_page_at_most",
    "test_islands_of_the_world_stay_in_their_own_seas",
    "test_the_picture_and_the_map_files_of_a_mosaic",  # the words of the legend
]
# Those that expect a refusal or a warning for input that is now read.
NOW_READ = [
    "test_a_table_needs_no_gdal_and_a_map_finds_the_full_command",
    "test_geojson_ids_are_a_column",
    "(test_a_mosaic_that_cannot_be_made_is_refused and later)",
    "(test_the_numbers_are_those_that_a_person_reads and typed.xls)",
    "test_a_file_that_is_no_workbook_is_named",
]
REPEATED = ["reach_their_floors"]  # today's tests run the same layouts


@pytest.fixture(scope="module", params=RELEASES)
def release(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    run("git", "archive", "-o", folder / "release.tar", RELEASES[request.param], cwd=ROOT)
    run("tar", "-xf", "release.tar", cwd=folder)
    (folder / "tests/node_modules").symlink_to(npm_file("us-atlas").parent)
    return folder


@pytest.mark.slow
def test_programs_linked_with_it_run_without_being_rebuilt(release):
    plain = ("--buildtype=plain", "-Dcli=disabled", "-Dtests=disabled", "-Ddefault_library=shared")
    run("meson", "setup", "old", *plain, cwd=release)
    run("ninja", "-C", "old", cwd=release)
    today = {"LD_LIBRARY_PATH": BUILD / "src"}
    for source in (release / "examples").glob("*.c"):
        linked, rebuilt = release / source.stem, release / f"{source.stem}-rebuilt"
        run("cc", source, "-Iinclude", "-Lold/src", "-ltopopack", "-lm", "-o", linked, cwd=release)
        run("cc", source, f"-I{ROOT}/include", f"-L{BUILD}/src", "-ltopopack", "-lm", "-o", rebuilt)
        assert str(BUILD) in run("ldd", linked, env=today)
        assert run(linked, env=today) == run(rebuilt, env=today) != ""


@pytest.mark.slow
def test_its_tests_of_the_command_and_of_python_pass(release):
    wanted = " and ".join(f"not {name}" for name in REDRAWN + NOW_READ + REPEATED)
    tests = (sys.executable, "-m", "pytest", "-q", "tests/cli", "tests/python", "-k", wanted)
    assert " passed" in run(*tests, cwd=release, env={"TOPOPACK_BUILD": BUILD})


@pytest.mark.slow
def test_its_abi_and_flags_are_all_there(release):
    need("abidiff")
    baselines = (root / "tests/abi/libtopopack.abi" for root in (release, ROOT))
    run("abidiff", "--no-added-syms", *baselines)
    theirs, ours = ((root / "tests/abi/numbers.txt").read_text() for root in (release, ROOT))
    assert set(theirs.splitlines()) <= set(ours.splitlines())
    manual = (release / "docs/topopack.1").read_text().replace("\\-", "-")
    flags = set(re.findall(r"--[a-z][a-z-]*", manual))
    assert len(flags) > 40
    assert flags <= set(re.findall(r"--[a-z][a-z-]*", run(BUILD / "src/cli/topopack", "--help")))


def test_the_manifests_have_the_version_of_the_header():
    version = run(ROOT / "src/packaging/version").strip()
    assert run(BUILD / "src/cli/topopack", "--version").split() == ["topopack", version]
    assert f"Version: {version}\n" in (ROOT / "src/r/DESCRIPTION").read_text()
    assert f"\n## {version}\n" in (ROOT / "docs/changelog.md").read_text()
    packed, from_git = (
        json.loads((ROOT / name).read_text().replace("./src/js/", "./"))
        for name in ("src/js/package.json", "package.json")
    )
    assert packed["version"] == version
    for key in "version", "exports", "dependencies":
        assert from_git[key] == packed[key]


@pytest.mark.parametrize(
    "name", ["circles.csv", "circles.topojson", "tiles.csv", "tiles.hexjson", "tiles.topojson"]
)
def test_the_layouts_of_release_1_2_open_in_their_places(name, tmp_path):
    saved = DATA / "format-3" / name
    are_circles = saved.stem == "circles"
    flags = ["--layout", saved, "-o", "a.csv", *["--value=population"] * are_circles]
    run(BUILD / "src/cli/topopack", STATES_MAP, *flags, cwd=tmp_path)
    before, after = read_rows(saved.with_suffix(".csv")), read_rows(tmp_path / "a.csv")
    assert [row["id"] for row in after] == [row["id"] for row in before]
    fields = ("x", "y", "r") if are_circles else ("row", "column")
    np.testing.assert_allclose(columns(after, *fields), columns(before, *fields), rtol=1e-6)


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
