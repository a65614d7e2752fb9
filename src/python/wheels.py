#!/usr/bin/env python3
"""Builds the sdist and a wheel for each platform into dist/, on one machine of any kind.

pip install build ziglang && python src/python/wheels.py [TARGET...]
"""

import argparse
import base64
import hashlib
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Zig's name for each platform, and Python's.
TARGETS = {
    "x86_64-linux-gnu.2.17": "manylinux_2_17_x86_64.manylinux2014_x86_64",
    "aarch64-linux-gnu.2.17": "manylinux_2_17_aarch64.manylinux2014_aarch64",
    "x86_64-linux-musl": "musllinux_1_2_x86_64",
    "aarch64-linux-musl": "musllinux_1_2_aarch64",
    "x86_64-windows-gnu": "win_amd64",
    "x86_64-macos.11.0": "macosx_11_0_x86_64",
    "aarch64-macos.11.0": "macosx_11_0_arm64",
}
FLAGS = "-std=c11 -O3 -s -shared -fvisibility=hidden -ffp-contract=off -fno-math-errno"


def compile_library(source: Path, target: str) -> bytes:
    listed = (source / "src/sources.txt").read_text()
    files = [source / "src" / name for name in re.findall(r"^\S+\.c$", listed, re.MULTILINE)]
    with tempfile.TemporaryDirectory() as folder:
        library = Path(folder, "libtopopack.dll" if "windows" in target else "libtopopack.so")
        compiler = [sys.executable, "-m", "ziglang", "cc", "-target", target, *FLAGS.split()]
        paths = ["-DTPK_BUILDING_SHARED", f"-I{source}/include", f"-I{source}/src", f"-o{library}"]
        subprocess.run([*compiler, *paths, *files, source / "src/python/pause.c"], check=True)
        return library.read_bytes()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(source: Path, target: str, into: Path) -> Path:
    """`source` is the unpacked sdist, whose folder is named for the release."""
    info = f"{source.name}.dist-info"
    tags = "".join(f"Tag: py3-none-{tag}\n" for tag in TARGETS[target].split("."))
    files = {
        f"topopack/{path.name}": path.read_bytes()
        for path in sorted((source / "src/python/topopack").iterdir())
    }
    files["topopack/libtopopack.so"] = compile_library(source, target)
    files[f"{info}/LICENSE"] = (source / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = (source / "PKG-INFO").read_bytes()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: wheels.py\nRoot-Is-Purelib: false\n{tags}".encode()
    )
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    path = into / f"{source.name}-py3-none-{TARGETS[target]}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"of {', '.join(TARGETS)}")
    parser.add_argument("--into", type=Path, default=ROOT / "dist")
    arguments = parser.parse_args()
    for target in set(arguments.targets) - TARGETS.keys():
        parser.error(f"there is no target {target}")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            [sys.executable, "-m", "build", "--sdist", "--outdir", folder, ROOT], check=True
        )
        sdist = next(Path(folder).glob("*.tar.gz"))
        arguments.into.mkdir(exist_ok=True)
        (arguments.into / sdist.name).write_bytes(sdist.read_bytes())
        with tarfile.open(sdist) as archive:
            archive.extractall(folder)
        for target in arguments.targets or TARGETS:
            print(
                write_wheel(
                    sdist.with_name(sdist.name.removesuffix(".tar.gz")), target, arguments.into
                )
            )


if __name__ == "__main__":
    main()
