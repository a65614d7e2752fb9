"""What depends on what."""

import re
from pathlib import Path

from helpers import BUILD, ROOT, need, run

# A folder may include those after it.
LAYERS = [
    "api",
    "engine",
    "equilibrium",
    "tiles",
    "layout",
    "map",
    "export",
    "picture",
    "language",
    "territory",
    "base",
]


def folders_included_by(folder):
    paths = [
        path
        for path in run("git", "ls-files", folder, cwd=ROOT).split()
        if path.endswith((".c", ".h"))
    ]
    assert paths
    text = "".join((ROOT / path).read_text() for path in paths)
    return {Path(name).parts[0] for name in re.findall(r'#include "(\S+/\S+)"', text)}


def test_no_folder_includes_one_above_it():
    for depth, layer in enumerate(LAYERS):
        assert folders_included_by(f"src/{layer}") <= set(LAYERS[depth:])


def test_the_front_ends_use_the_public_headers_alone():
    for folder in ("src/cli", "src/python", "src/r", "examples"):
        assert not folders_included_by(folder) & {*LAYERS, ".."}


def test_a_static_program_gets_map_code_only_if_it_uses_it(tmp_path):
    def symbols(example):
        run(
            "cc",
            ROOT / "examples" / example,
            f"-I{ROOT}/include",
            BUILD / "src/libtopopack.a",
            "-lm",
            "-pthread",
            cwd=tmp_path,
        )
        return set(run("nm", "--defined-only", "-j", "a.out", cwd=tmp_path).split())

    of_maps = {"tpk_map_new", "tpk_put", "tpk_put_svg", "tpk_tile", "tpk_find_neighbours"}
    assert not of_maps & symbols("minimal.c")
    assert of_maps <= symbols("cartogram.c")
    assert ">Midland<" in run(tmp_path / "a.out")
    assert len((ROOT / "examples/cartogram.c").read_text().splitlines()) < 60


def test_a_picture_is_the_same_with_a_decimal_comma(tmp_path):
    need("localedef")
    run("localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8")
    locale = {"LOCPATH": tmp_path, "TOPOPACK_LOCALE": "de_DE.UTF-8"}
    assert "1 test(s) run" in run(BUILD / "tests/test_map_script", "the_locale*", env=locale)
