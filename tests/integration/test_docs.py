"""The manual: its examples run, its links hold, and its lists are complete."""

import ctypes
import os
import re
import sys

import pytest
from helpers import BUILD, ROOT, need, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMAND = BUILD / "src/cli/topopack"


def snippets(language):
    return [
        code
        for page in PAGES
        for code in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)
    ]


def test_the_c_snippets_make_one_program(installed, tmp_path):
    source = (
        "#include <stdio.h>\n#include <topopack.h>\nint main(void) {\n"
        + "".join(snippets("c"))
        + "}\n"
    )
    flags = run("pkg-config", "--cflags", "--libs", "topopack", env=installed).split()
    run(
        "cc",
        "-std=c99",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-x",
        "c",
        "-",
        *flags,
        input=source,
        cwd=tmp_path,
    )
    assert (
        run("sh", "-c", "./a.out 2>&1", cwd=tmp_path, env=installed)
        == "converged; 100% of neighbours touch\n"
    )


def test_the_python_snippets_run(tmp_path):
    run(sys.executable, "-c", "".join(snippets("python")), cwd=tmp_path)
    assert (tmp_path / "layout.png").exists()


def test_the_commands_run(tmp_path):
    for folder in ("tests", "examples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    script = "".join(code for code in snippets("sh") if "topopack " in code)
    run("sh", "-ec", script, cwd=tmp_path, env={"PATH": f"{COMMAND.parent}:{os.environ['PATH']}"})
    assert all((tmp_path / name).exists() for name in re.findall(r"-o (\S+)", script))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_hold(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in target.read_text().lower()


def test_the_man_page_has_every_flag(prefix):
    need("man")
    page = run(
        "man",
        "--warnings",
        "--no-hyphenation",
        "-l",
        prefix / "share/man/man1/topopack.1",
        env={"LC_ALL": "C"},
    )
    flags = set(re.findall(r"--[a-z][a-z-]*", run(COMMAND, "--help")))
    assert set(re.findall(r"--[a-z][a-z-]*", page)) == flags


def option_rows():
    library = ctypes.CDLL(BUILD / "src/libtopopack.so.1")

    def ask(what, *arguments, kind=ctypes.c_char_p):
        answer = ctypes.CFUNCTYPE(kind)((f"tpk_option_{what}", library))(*arguments)
        return answer.decode() if isinstance(answer, bytes) else answer

    for key in range(library.tpk_option_count()):
        default, low, high = (
            ask(what, key, kind=ctypes.c_double) for what in ("default", "minimum", "maximum")
        )
        names = [name for k in range(9) if (name := ask("choice", key, k))]
        names = ["false", "true"] if library.tpk_option_kind(key) == 2 else names
        above = "over " * library.tpk_option_excludes_minimum(key)
        valid = ", ".join(names) or f"{above}{low:g} to {high:.10g}".replace("000000000", "e9")
        reads = [library.tpk_option_applies_to(key, solver) for solver in (0, 1)]
        solver = "both" if all(reads) else "forces" if reads[0] else "equilibrium"
        shown = names[int(default)] if names else f"{default:g}"
        yield f"| `{ask('name', key)}` | {shown} | {valid} | {solver} | {ask('help', key)} |\n"


def test_the_options_page_follows_the_library():
    page = ROOT / "docs/options.md"
    table = (
        "| option | default | valid | solver | effect |\n"
        + "| --- " * 5
        + "|\n"
        + "".join(option_rows())
    )
    if os.environ.get("TOPOPACK_UPDATE"):
        page.write_text(
            re.sub(r"\| option \|.*?\n(?=\n)", table, page.read_text(), flags=re.DOTALL)
        )
    assert table in page.read_text()
