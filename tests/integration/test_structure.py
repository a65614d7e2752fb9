"""What depends on what."""

import re
from pathlib import Path

from helpers import BUILD, ROOT, need, run

# A folder may include its own subfolders, and the folders after it. The two solvers are below the
# simulator's handle, so that nothing else reaches into them.
LAYERS = [
    "map",
    "map/write",
    "map/scene",
    "map/layout",
    "map/tiles",
    "map/geography",
    "map/read",
    "map/model",
    "simulator",
    "simulator/live",
    "simulator/engine",
    "simulator/equilibrium",
    "simulator/shared",
    "base",
]
SOLVERS = {"simulator/engine", "simulator/equilibrium"}


def layer_of(path):
    return max((layer for layer in LAYERS if path.startswith(f"{layer}/")), key=len)


def includes_in(*folders):
    """Pairs of a file, from src/, and what it includes from another folder."""
    paths = run("git", "ls-files", *folders, cwd=ROOT).split()
    found = [
        (path.removeprefix("src/"), name)
        for path in paths
        if path.endswith((".c", ".h"))
        for name in re.findall(r'#include "(\S+/\S+)"', (ROOT / path).read_text())
    ]
    assert found
    return found


def test_includes_go_one_way():
    for path, name in includes_in("src/base", "src/simulator", "src/map"):
        own, other = layer_of(path), layer_of(name)
        assert LAYERS.index(own) <= LAYERS.index(other), f"{path} includes {name}"
        assert other not in SOLVERS or own == "simulator", f"{path} includes {name}"


def test_the_architecture_page_lists_the_layers_in_order():
    page = (ROOT / "docs/architecture.md").read_text()
    assert re.findall(r"^\| `(\S+)/` \|", page, re.MULTILINE)[: len(LAYERS)] == LAYERS


def test_the_front_ends_use_the_public_headers_alone():
    for path, name in includes_in("src/cli", "src/python", "src/r", "examples"):
        assert Path(name).parts[0] not in {*LAYERS, ".."}, f"{path} includes {name}"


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
