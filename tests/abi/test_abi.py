"""The ABI against its baselines, and proof that each check can fail.

After adding to the ABI, run this file with TOPOPACK_UPDATE=1 and commit the baselines.
"""

import ctypes
import os
import re
import shutil
import subprocess

import pytest
from helpers import BUILD, ROOT, header_functions, headers, need, run

BASELINE = ROOT / "tests/abi/libtopopack.abi"
NUMBERS = ROOT / "tests/abi/numbers.txt"
UPDATING = bool(os.environ.get("TOPOPACK_UPDATE"))


def build(root, folder):
    run(
        "meson",
        "setup",
        folder,
        root,
        "--buildtype=debug",
        "-Dcli=disabled",
        "-Dtests=disabled",
        "-Ddefault_library=shared",
    )
    run("ninja", "-C", folder)
    return folder / "src/libtopopack.so.1"


def describe(root, library, into):
    run(
        "abidw",
        library,
        "--headers-dir",
        root / "include",
        "--drop-private-types",
        "--no-architecture",
        "--drop-undefined-syms",
        "--no-corpus-path",
        "--no-comp-dir-path",
        "--no-show-locs",
        "--short-locs",
        "--no-elf-needed",
        "--out-file",
        into,
    )
    return into


def abi_changes(description):
    command = ["abidiff", "--no-added-syms", "--harmless", BASELINE, description]
    done = subprocess.run(command, capture_output=True, text=True)
    return done.stdout + done.stderr if done.returncode else ""


def exports(library):
    symbols = [line.split() for line in run("nm", "-D", "--defined-only", library).splitlines()]
    return {name.split("@")[0] for _, kind, name in symbols if kind != "A"}


def numbers(root):
    return set(re.findall(r"TPK_\w+ = \d+", headers(root)))


@pytest.mark.slow
def test_the_library_matches_the_baseline(tmp_path):
    need("abidiff")
    description = describe(ROOT, build(ROOT, tmp_path), tmp_path / "now.abi")
    assert abi_changes(description) == ""
    if UPDATING:
        shutil.copy(description, BASELINE)
    assert all(f"'{name}'" in BASELINE.read_text() for name in header_functions())


def test_the_exports_are_the_functions_of_the_header():
    library = BUILD / "src/libtopopack.so.1"
    assert exports(library) == header_functions()
    needed = set(re.findall(r"NEEDED +(\w+)", run("objdump", "-p", library)))
    assert needed <= {"libc", "libm", "libpthread"}


def test_no_number_has_changed():
    assert set(NUMBERS.read_text().splitlines()) <= numbers(ROOT)
    if UPDATING:
        NUMBERS.write_text("".join(f"{line}\n" for line in sorted(numbers(ROOT))))
    assert set(NUMBERS.read_text().splitlines()) == numbers(ROOT)


@pytest.mark.parametrize(
    ("prefix", "function"),
    [
        ("OPTION", "option"),
        ("SETTING", "setting"),
        ("RESULT", "result"),
        ("MEASURE", "measure"),
        ("ERROR", "status"),
        ("STOP", "stop_reason"),
    ],
)
def test_each_number_has_its_name_in_the_library(prefix, function):
    name_of = ctypes.CDLL(BUILD / "src/libtopopack.so.1")[f"tpk_{function}_name"]
    name_of.restype = ctypes.c_char_p
    pinned = re.findall(rf"TPK_{prefix}_(\w+) = (\d+)", NUMBERS.read_text())
    assert pinned
    for name, number in pinned:
        assert name_of(int(number)).decode() == name.lower()


@pytest.mark.slow
def test_each_check_notices_a_break(tmp_path):
    need("abidiff")
    for folder in ("include", "src"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("js", "r"))
    for file in ROOT.glob("meson*"):
        shutil.copy(file, tmp_path)
    for name in ("include/topopack.h", "src/simulator/editing.c"):
        text = (tmp_path / name).read_text().replace("index, double x,", "index, float x,")
        (tmp_path / name).write_text(text.replace("TPK_ERROR_NO_FIT = 9", "TPK_ERROR_NO_FIT = 10"))
    with (tmp_path / "src/base/error.c").open("a") as file:
        file.write("TPK_API int tpk_stray(void) { return 0; }\n")

    library = build(tmp_path, tmp_path / "build")
    assert "tpk_sim_move_circle" in abi_changes(describe(tmp_path, library, tmp_path / "now.abi"))
    assert exports(library) - header_functions(tmp_path) == {"tpk_stray"}
    assert set(NUMBERS.read_text().splitlines()) - numbers(tmp_path) == {"TPK_ERROR_NO_FIT = 9"}
