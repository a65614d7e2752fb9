"""The manual: its examples run, its links hold, and its lists are complete."""

import ctypes
import functools
import math
import os
import re
import sys

import pytest
from helpers import BUILD, ROOT, need, npm_file, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FIRST_PROGRAM = ROOT / "docs/first-program.md"
COMMAND = BUILD / "src/cli/topopack"


def snippets(language, pages=tuple(page for page in PAGES if page != FIRST_PROGRAM)):
    return [
        code
        for page in pages
        for code in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)
    ]


def test_the_c_snippets_make_one_program(installed, tmp_path):
    source = (
        "#include <stdio.h>\n#include <topopack_map.h>\nint main(void) {\n"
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


def test_the_first_program_draws_the_states(tmp_path):
    (tmp_path / "main.c").write_text(*snippets("c", [FIRST_PROGRAM]))
    script = "cp ../main.c .\n".join(snippets("sh", [FIRST_PROGRAM]))
    run("sh", "-ec", script, cwd=tmp_path, env={"TOPOPACK": ROOT})
    assert ">Texas<" in (tmp_path / "app/states.svg").read_text()


def test_the_python_snippets_run(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    run(sys.executable, "-c", "".join(snippets("python")), cwd=tmp_path)
    assert (tmp_path / "layout.png").exists()


def test_the_commands_run(tmp_path):
    for folder in ("tests", "examples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    (tmp_path / "node_modules").symlink_to(npm_file("us-atlas").parent)
    script = "".join(code for code in snippets("sh") if re.search("topopack |^cp ", code))
    run("sh", "-ec", script, cwd=tmp_path, env={"PATH": f"{COMMAND.parent}:{os.environ['PATH']}"})
    assert all((tmp_path / name).exists() for name in re.findall(r"-o (\S+)", script))
    assert ">Where the world has grown<" in (tmp_path / "growth.svg").read_text()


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


def roff(text):
    return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")


def flags_as_roff():
    """The sections of --help, from the first list of flags on."""
    text = run(COMMAND, "--help")
    for section in text[text.index("Draw a map:") : text.index("\nExit status")].split("\n\n"):
        heading, body = section.split(":\n", 1)
        yield f".SS {heading}\n"
        for entry in re.split(r"\n(?=  \S)", body):
            if entry.startswith("  $ "):
                yield f".EX\n{roff(entry.strip())}\n.EE\n"
                continue
            flag, meaning = re.split(r"\s{2,}", entry.strip(), maxsplit=1)
            yield f".TP\n.B {roff(flag)}\n{roff(' '.join(meaning.split()))}.\n"


def test_the_man_page_follows_the_help():
    page, flags = ROOT / "docs/topopack.1", "".join(flags_as_roff())
    if os.environ.get("TOPOPACK_UPDATE"):
        old = re.search(r"\.SH OPTIONS\n(.*?)\.SH ", page.read_text(), re.DOTALL)[1]
        page.write_text(page.read_text().replace(old, flags))
    assert flags in page.read_text()


def ask_library(library, table, key, what, *arguments, kind=ctypes.c_char_p):
    answer = ctypes.CFUNCTYPE(kind)((f"tpk_{table}_{what}", library))(key, *arguments)
    return answer.decode() if isinstance(answer, bytes) else answer


def option_rows():
    library = ctypes.CDLL(BUILD / "src/libtopopack.so.1")
    for key in range(library.tpk_option_count()):
        ask = functools.partial(ask_library, library, "option", key)
        default, low, high = (
            ask(what, kind=ctypes.c_double) for what in ("default", "minimum", "maximum")
        )
        names = [name for k in range(9) if (name := ask("choice", k))]
        names = ["false", "true"] if library.tpk_option_kind(key) == 2 else names
        above = "over " * library.tpk_option_excludes_minimum(key)
        valid = ", ".join(names) or f"{above}{low:g} to {high:.10g}".replace("000000000", "e9")
        reads = [library.tpk_option_applies_to(key, solver) for solver in (0, 1)]
        solver = "both" if all(reads) else "forces" if reads[0] else "equilibrium"
        shown = names[int(default)] if names else f"{default:g}"
        yield f"| `{ask('name')}` | {shown} | {valid} | {solver} | {ask('help')} |\n"


def setting_rows():
    library = ctypes.CDLL(BUILD / "src/libtopopack.so.1")
    for key in range(library.tpk_setting_count()):
        ask = functools.partial(ask_library, library, "setting", key)
        default, low, high = (
            ask(what, kind=ctypes.c_double) for what in ("default", "minimum", "maximum")
        )
        kind = library.tpk_setting_kind(key)
        names = ["false", "true"] if kind == 2 else [n for k in range(9) if (n := ask("choice", k))]
        span = f"{low:g} to {high:g}" if low == 0 or low >= 1e-9 else f"over 0 to {high:g}"
        valid = "text" if kind == 4 else ", ".join(names) or span
        shown = "" if math.isnan(default) else names[int(default)] if names else f"{default:g}"
        style = "yes" * library.tpk_setting_is_style(key)
        yield f"| `{ask('name')}` | {shown} | {valid} | {style} | {ask('help')} |\n"


@pytest.mark.parametrize(
    ("noun", "column", "rows"),
    [("option", "solver", option_rows), ("setting", "style", setting_rows)],
)
def test_the_options_page_follows_the_library(noun, column, rows):
    page = ROOT / "docs/options.md"
    table = f"| {noun} | default | valid | {column} | effect |\n{'| --- ' * 5}|\n{''.join(rows())}"
    if os.environ.get("TOPOPACK_UPDATE"):
        old = re.search(rf"\| {noun} \|.*?\n(?=\n)", page.read_text(), re.DOTALL)[0]
        page.write_text(page.read_text().replace(old, table))
    assert table in page.read_text()
