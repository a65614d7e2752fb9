"""The wheels that src/python/wheels.py builds from the last commit."""

import re
import sys
import zipfile

import pytest
from helpers import BUILD, ROOT, header_functions, need, run

pytestmark = pytest.mark.slow

TARGETS = ["x86_64-linux-gnu.2.17", "aarch64-linux-musl", "x86_64-windows-gnu"]


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, ROOT / "src/python/wheels.py", *TARGETS, "--into", folder)
    return folder


def unpack_library(wheel, to):
    with zipfile.ZipFile(wheel) as archive:
        to.write_bytes(archive.read("topopack/libtopopack.so"))


def test_the_linux_wheel_needs_no_compiler_and_an_old_glibc(dist, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path)
    bare = {"PATH": tmp_path / "bin"}
    run("pip", "install", "--only-binary=:all:", next(dist.glob("*-py3-none-manylinux*")), env=bare)
    script = "import topopack; print(topopack.pack([[0, 0], [1, 0]], [1, 1]).measures['overlaps'])"
    assert run("python", "-c", script, env=bare) == "0\n"
    versions = re.findall(
        r"GLIBC_2\.(\d+)", run("objdump", "-T", next(tmp_path.rglob("libtopopack.so")))
    )
    assert max(map(int, versions)) <= 17


def test_the_windows_wheel_has_wide_kernels_and_the_native_bits(
    dist, native_fingerprints, tmp_path
):
    need("wine", "x86_64-w64-mingw32-gcc")
    unpack_library(next(dist.glob("*win_amd64.whl")), tmp_path / "libtopopack.dll")
    assert "ymm" in run("x86_64-w64-mingw32-objdump", "-d", "libtopopack.dll", cwd=tmp_path)
    table = run("x86_64-w64-mingw32-objdump", "-p", "libtopopack.dll", cwd=tmp_path)
    assert header_functions() <= set(re.findall(r"tpk_\w+", table))
    run(
        "x86_64-w64-mingw32-gcc",
        ROOT / "tests/cross/fingerprint.c",
        f"-I{ROOT}/include",
        "libtopopack.dll",
        cwd=tmp_path,
    )
    wine = {"WINEPREFIX": BUILD / "wine", "WINEDEBUG": "-all"}
    assert run("wine", "a.exe", cwd=tmp_path, env=wine).split() == native_fingerprints


def test_the_aarch64_musl_wheel_has_the_native_bits(dist, native_fingerprints, tmp_path):
    need("qemu-aarch64", "/lib/ld-musl-aarch64.so.1")
    unpack_library(next(dist.glob("*musllinux*aarch64.whl")), tmp_path / "libtopopack.so")
    compiler = sys.executable, "-m", "ziglang", "cc", "-target", "aarch64-linux-musl", "-dynamic"
    source = ROOT / "tests/cross/fingerprint.c"
    run(*compiler, "-O2", source, f"-I{ROOT}/include", "-L.", "-ltopopack", cwd=tmp_path)
    emulated = run("qemu-aarch64", "-E", "LD_LIBRARY_PATH=.", "a.out", cwd=tmp_path)
    assert emulated.split() == native_fingerprints
