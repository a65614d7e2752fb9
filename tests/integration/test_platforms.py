"""Cross builds, which must give the bits of the native one."""

import re
import shutil

import pytest
from helpers import BUILD, ROOT, header_functions, need, run

pytestmark = pytest.mark.slow


def cross_build(folder, name, *options):
    run(
        "meson",
        "setup",
        folder,
        ROOT,
        "--cross-file",
        ROOT / f"tests/cross/{name}.ini",
        "--werror",
        "-Dcli=disabled",
        "-Ddefault_library=shared",
        *options,
    )
    run("ninja", "-C", folder)


def test_aarch64(native_fingerprints, tmp_path):
    need("aarch64-linux-gnu-gcc", "qemu-aarch64")
    cross_build(tmp_path, "aarch64", "-Dtests=enabled")
    # The fingerprints show that the long tests would see the layouts that they see natively.
    tests = ("meson", "test", "-C", tmp_path, "--print-errorlogs", "--no-suite", "long")
    run(*tests, env={"TOPOPACK_EMULATED": 1})
    assert run("qemu-aarch64", tmp_path / "tests/fingerprint").split() == native_fingerprints


def test_windows(native_fingerprints, tmp_path):
    need("x86_64-w64-mingw32-gcc", "wine")
    cross_build(tmp_path / "build", "mingw", "-Dtests=disabled")
    dll = shutil.copy(tmp_path / "build/src/libtopopack-1.dll", tmp_path)
    table = run("x86_64-w64-mingw32-objdump", "-p", dll)
    assert set(re.findall(r"^\s*\[ *\d+\] (\w+)$", table, re.MULTILINE)) == header_functions()
    assert set(re.findall(r"DLL Name: (\S+)", table)) == {"KERNEL32.dll", "msvcrt.dll"}

    wine = {"WINEPREFIX": BUILD / "wine", "WINEDEBUG": "-all"}
    for source, expected in [
        ("tests/cross/fingerprint.c", native_fingerprints),
        ("examples/minimal.c", run(BUILD / "examples/minimal").split()),
    ]:
        run(
            "x86_64-w64-mingw32-gcc",
            ROOT / source,
            f"-I{ROOT}/include",
            "build/src/libtopopack.dll.a",
            cwd=tmp_path,
        )
        assert run("wine", "a.exe", cwd=tmp_path, env=wine).split() == expected
