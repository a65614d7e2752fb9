"""Taking the library into another project: as one file, through CMake, and from other languages."""

import re
import subprocess

import pytest
from helpers import BUILD, ROOT, STATES_MAP, headers, need, run
from matplotlib.image import imread

MINIMAL, CARTOGRAM = ROOT / "examples/minimal.c", ROOT / "examples/cartogram.c"


@pytest.fixture
def single_file(tmp_path):
    run(ROOT / "src/packaging/amalgamate", tmp_path)
    return tmp_path


@pytest.mark.slow
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_the_single_file_needs_no_flag(single_file, native_fingerprints, compiler):
    run(compiler, "-O2", "-Wall", "-Wextra", "-Werror", "-c", "topopack.c", cwd=single_file)
    run(compiler, "-I.", ROOT / "tests/cross/fingerprint.c", "topopack.o", "-lm", cwd=single_file)
    assert run(single_file / "a.out").split() == native_fingerprints


@pytest.mark.slow
def test_the_simulator_alone_is_small_and_needs_no_threads(single_file, is_minimal_layout):
    flags = "-O2 -s -Wall -Wextra -Werror -ffunction-sections -fdata-sections -Wl,--gc-sections -I."
    left_out = "-DTPK_NO_MAPS", "-DTPK_NO_THREADS", "-DTPK_NO_AVX"
    run("gcc", *flags.split(), *left_out, MINIMAL, "topopack.c", "-lm", cwd=single_file)
    program = single_file / "a.out"
    assert is_minimal_layout(run(program))
    assert "pthread" not in run("nm", "-D", program)
    assert program.stat().st_size <= 250_000


@pytest.mark.parametrize("flag", ["-ffast-math", "-ffinite-math-only"])
def test_inexact_arithmetic_is_refused(flag):
    command = ["cc", flag, "-fsyntax-only", f"-I{ROOT}/include", ROOT / "src/base/order.c"]
    assert b"without -ffast-math" in subprocess.run(command, capture_output=True).stderr


def test_every_source_is_in_the_one_list():
    found = run("git", "ls-files", "base/*.c", "simulator/*.c", "map/*.c", cwd=ROOT / "src").split()
    listed = re.findall(r"^\S+\.c$", (ROOT / "src/sources.txt").read_text(), re.MULTILINE)
    assert sorted(listed) == sorted(found)


FETCH = """include(FetchContent)
FetchContent_Declare(topopack GIT_REPOSITORY file://{root} GIT_TAG {commit}
  SOURCE_SUBDIR src/packaging/cmake)
FetchContent_MakeAvailable(topopack)"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("compiler", "shared", "way"),
    [("gcc", True, FETCH), ("clang", False, "add_subdirectory({root}/src/packaging/cmake lib)")],
    ids=["fetched", "subdirectory"],
)
def test_cmake_builds_it_in_a_host_with_fast_math(tmp_path, compiler, shared, way):
    need("cmake")
    commit = run("git", "rev-parse", "HEAD", cwd=ROOT).strip()
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.18)\nproject(host C)\n"
        f"add_compile_options(-ffast-math)\n{way.format(root=ROOT, commit=commit)}\n"
        f"add_executable(host {CARTOGRAM})\ntarget_link_libraries(host topopack::topopack)\n"
    )
    options = f"-DCMAKE_C_COMPILER={compiler}", f"-DBUILD_SHARED_LIBS={int(shared)}"
    run("cmake", "-G", "Ninja", "-B", "build", *options, cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    assert run(tmp_path / "build/host") == run(BUILD / "examples/cartogram")
    assert ("libtopopack" in run("ldd", tmp_path / "build/host")) == shared


def test_the_installed_package_has_typed_targets_and_honours_ranges(prefix, tmp_path):
    need("cmake")
    asked = {"1.0": 1, "1.0...<2": 1, "1.0...1.1": 0, "1.0...<1.2": 0, "9": 0}
    lines = ["cmake_minimum_required(VERSION 3.19)", "project(host C)"]
    for version in asked:
        lines += [
            f"find_package(topopack {version} QUIET)",
            'message(STATUS "[${topopack_FOUND}]")',
        ]
    for target in ("topopack", "static"):
        lines += [f"get_target_property(t topopack::{target} TYPE)", 'message(STATUS "[${t}]")']
    (tmp_path / "CMakeLists.txt").write_text("\n".join(lines))
    said = run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    wanted = [*map(str, asked.values()), "SHARED_LIBRARY", "STATIC_LIBRARY"]
    assert re.findall(r"\[(\w+)\]", said) == wanted


def test_every_declaration_has_a_comment_for_editors():
    found = re.findall(
        r"(/\*\*(?:(?!\*/).)*\*/\n)?^((?:TPK_API|typedef) [^;]*);", headers(), re.S | re.M
    )
    assert len(found) > 150
    assert [code for comment, code in found if not comment] == []
    can_fail = [comment for comment, code in found if code.startswith("TPK_API tpk_status ")]
    assert [comment for comment in can_fail if "Errors: " not in comment] == []


def test_cpp_has_every_key():
    layer = (ROOT / "include/topopack.hpp").read_text()
    families = "|".join(set(re.findall(r"= TPK_([A-Z]+)_", layer)))
    keys = re.findall(rf"\b(TPK_(?:{families})_\w+) = \d", headers())
    assert len(keys) > 150
    assert [key for key in keys if f"= {key}," not in layer] == []


@pytest.mark.slow
def test_the_output_of_bindgen_needs_no_cast(tmp_path):
    need("bindgen", "rustc")
    bindings = run("bindgen", ROOT / "include/topopack_map.h", "--allowlist-file", ".*topopack.*")
    assert "Errors: INVALID" in bindings
    (tmp_path / "host.rs").write_text(
        bindings
        + """pub unsafe fn host(map: *mut tpk_map) -> bool {
            tpk_map_set_option(map, TPK_OPTION_SEED, 1.0) == TPK_OK
                && tpk_map_set_number(map, TPK_SETTING_WIDTH, 500.0) != TPK_ERROR_INVALID
                && tpk_option_kind(TPK_OPTION_SHAPE) == TPK_KIND_CHOICE
        }"""
    )
    run("rustc", "--crate-type=lib", "--emit=metadata", "-Awarnings", "host.rs", cwd=tmp_path)


@pytest.mark.parametrize(
    ("flags", "settings"),
    [
        ("--value population", "value population color population label name title People"),
        ("--value population --shape square", "value population label code theme dark"),
        ("--grid hexagon", "color population label code highlight TX"),
        ("--grid hexagon --value population --tiles 300", "label name group code"),
    ],
)
def test_cairo_draws_the_items_as_librsvg_draws_the_svg(tmp_path, flags, settings):
    need("rsvg-convert")
    run(BUILD / "src/cli/topopack", STATES_MAP, *flags.split(), "-o", "a.csv", cwd=tmp_path)
    svg = run(BUILD / "examples/cairo", "a.csv", "items.png", *settings.split(), cwd=tmp_path)
    run("rsvg-convert", "--zoom=2", "-o", "svg.png", input=svg, cwd=tmp_path)
    ours, theirs = (imread(tmp_path / f"{name}.png")[..., :3] for name in ("items", "svg"))
    assert ours.std() > 0.1
    # The two place each glyph a fraction of a pixel apart.
    assert (abs(ours - theirs).max(axis=2) > 0.5).mean() < 0.001
