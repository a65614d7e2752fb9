"""Programs outside the checkout that use the library, and the examples."""

import shutil
import subprocess
import sys

import numpy as np
import pytest
from helpers import BUILD, ROOT, STATES_MAP, need, run, worst_overlap

MINIMAL = ROOT / "examples/minimal.c"
STRICT = ("-Wall", "-Wextra", "-Werror", "-pedantic")


@pytest.fixture
def consumer(tmp_path):
    shutil.copytree(ROOT / "tests/integration/consumer", tmp_path, dirs_exist_ok=True)
    shutil.copy(MINIMAL, tmp_path)
    return tmp_path


def test_the_examples(is_minimal_layout):
    xy = np.array(run(BUILD / "examples/minimal").split(), float).reshape(4, 2)
    assert worst_overlap(xy, np.array([2, 1, 1.5, 2.5])) <= 1e-4
    assert is_minimal_layout(run(BUILD / "examples/raii"))
    observed = run(BUILD / "examples/observer")
    assert observed.startswith("step  20: drift")
    assert observed.endswith("converged\n")
    *frames, end = run(BUILD / "examples/drag").splitlines()
    assert len({frame.split("the next")[1] for frame in frames}) > 2
    assert end == "0 overlaps"


@pytest.mark.parametrize(("language", "standard"), [("c", "c99"), ("c", "c11"), ("c++", "c++11")])
def test_the_header_is_clean(language, standard):
    run(
        "cc",
        "-x",
        language,
        f"-std={standard}",
        *STRICT,
        "-fsyntax-only",
        ROOT / "include/topopack.h",
    )


@pytest.mark.parametrize("static", [False, True])
def test_pkg_config(installed, is_minimal_layout, tmp_path, static):
    flags = run(
        "pkg-config", "--cflags", "--libs", *["--static"] * static, "topopack", env=installed
    )
    run("cc", MINIMAL, *["-static"] * static, *flags.split(), cwd=tmp_path)
    assert is_minimal_layout(run(tmp_path / "a.out", env={} if static else installed))


def test_cmake(prefix, is_minimal_layout, consumer):
    need("cmake")
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=consumer)
    run("cmake", "--build", "build", cwd=consumer)
    for kind in ("shared", "static"):
        assert is_minimal_layout(run(consumer / "build" / kind))
        assert ("libtopopack" in run("ldd", consumer / "build" / kind)) == (kind == "shared")


def test_cmake_with_a_root_path_as_in_a_cross_build(prefix, is_minimal_layout, consumer):
    need("cmake")
    package = next(prefix.rglob("topopack-config.cmake")).parent
    rooted = (f"-DCMAKE_FIND_ROOT_PATH={consumer}", "-DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY")
    run("cmake", "-B", "build", f"-Dtopopack_DIR={package}", *rooted, cwd=consumer)
    run("cmake", "--build", "build", cwd=consumer)
    assert is_minimal_layout(run(consumer / "build/static"))


@pytest.mark.slow
def test_a_meson_subproject_builds_the_library_alone(is_minimal_layout, consumer):
    (consumer / "subprojects").mkdir()
    (consumer / "subprojects/topopack").symlink_to(ROOT)
    log = run("meson", "setup", "build", "--force-fallback-for=topopack", cwd=consumer)
    assert "Run-time dependency gdal" not in log
    assert "Run-time dependency cmocka" not in log
    run("ninja", "-C", "build", cwd=consumer)
    assert is_minimal_layout(run(consumer / "build/consumer"))
    assert not (consumer / "build/subprojects/topopack/src/cli").exists()


@pytest.mark.slow
def test_without_gdal_geojson_is_read_and_other_maps_get_advice(tmp_path):
    run(
        "meson",
        "setup",
        tmp_path,
        ROOT,
        "-Dgdal=disabled",
        "-Dlibrsvg=disabled",
        "-Doptimization=0",
        "--werror",
    )
    run("ninja", "-C", tmp_path, "src/cli/topopack")
    command = tmp_path / "src/cli/topopack"
    assert run(command, ROOT / "tests/data/world/circles.csv").count("\n") == 177
    assert run(command, STATES_MAP) == run(BUILD / "src/cli/topopack", STATES_MAP)
    run(BUILD / "src/cli/topopack", STATES_MAP, "-o", tmp_path / "states.gpkg")
    refused = subprocess.run([command, tmp_path / "states.gpkg"], capture_output=True)
    assert refused.returncode == 1
    assert b"libgdal-dev" in refused.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("language", "commands"),
    [
        ("rust", ["cargo run --quiet"]),
        ("go", ["go run ."]),
        ("node", ["npm install --silent", "node main.js"]),
    ],
)
def test_other_languages(installed, is_minimal_layout, tmp_path, language, commands):
    need(*(command.split()[0] for command in commands))
    shutil.copytree(ROOT / "examples/ffi" / language, tmp_path, dirs_exist_ok=True)
    # Go's cache does not notice that pkg-config's answer has changed.
    environment = installed | {"CGO_CFLAGS": f"-I{tmp_path}"}
    environment["TOPOPACK_CHECKOUT"] = ROOT
    environment["LIBRARY_PATH"] = installed["LD_LIBRARY_PATH"]
    outputs = [run(*command.split(), cwd=tmp_path, env=environment) for command in commands]
    assert is_minimal_layout(outputs[-1])


@pytest.fixture
def clone(tmp_path):
    """The last commit, which is what a release holds."""
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    run("git", "clone", "--quiet", ROOT, tmp_path / "clone")
    return tmp_path / "clone"


@pytest.mark.slow
def test_the_tarball_builds_and_has_the_single_file(clone, is_minimal_layout, tmp_path):
    run("meson", "setup", "build", cwd=clone)
    # Its tests are those of the checkout, which have just run.
    run("meson", "dist", "-C", "build", "--no-tests", "--formats=gztar", cwd=clone)
    run("tar", "-xf", *clone.glob("build/meson-dist/*.tar.gz"), cwd=tmp_path)
    (source,) = tmp_path.glob("topopack-*")
    shutil.rmtree(clone)
    run("meson", "setup", "build", "-Doptimization=0", "-Ddefault_library=static", cwd=source)
    run("meson", "test", "-C", "build", "api", "lay_out", cwd=source)
    run("cc", "-I.", "-DTPK_NO_MAPS", MINIMAL, "topopack.c", "-lm", cwd=source / "single-file")
    assert is_minimal_layout(run(source / "single-file/a.out"))


@pytest.mark.slow
def test_a_wheel_from_git_works_with_numpy_alone(clone, is_minimal_layout, tmp_path):
    pip = (sys.executable, "-m", "pip", "--quiet")
    run(
        *pip,
        "wheel",
        "--no-deps",
        "--config-settings=setup-args=-Doptimization=0",
        f"git+file://{clone}",
        cwd=tmp_path,
    )
    shutil.rmtree(clone)
    run(*pip, "install", "--target", "site", *tmp_path.glob("*.whl"), cwd=tmp_path)
    assert sorted(p.name.split("-")[0] for p in tmp_path.glob("site/*.dist-info")) == [
        "numpy",
        "topopack",
    ]
    assert (tmp_path / "site/topopack/py.typed").exists()
    script = """
import topopack
edges = [[0, 1], [0, 2], [1, 3], [2, 3]]
print(*topopack.pack([[0, 0], [3, 0], [0, 3], [3, 3]], [2, 1, 1.5, 2.5], edges).positions.flat)
"""
    assert is_minimal_layout(run(sys.executable, "-S", "-c", script, cwd=tmp_path / "site"))
