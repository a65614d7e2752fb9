"""Redraws the pictures of the docs. After tests/run: build/venv/bin/python docs/figures.py"""

import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
import topopack
from matplotlib.figure import Figure

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from helpers import BUILD, ROOT, npm_file, read_case, run

IMAGES = ROOT / "docs/images"


def draw(axes, title, xy, radii, origins):
    """Colour follows the original position, so a circle out of place stands out."""
    rank = origins.argsort(axis=0).argsort(axis=0) / len(origins)
    colours = 0.15 + 0.75 * np.column_stack([rank, 1 - rank.mean(axis=1)])
    topopack.Layout(xy, radii, {}, {}).plot(axes, facecolor=colours, alpha=0.85)
    axes.set_title(title, size=11)
    axes.set_axis_off()
    axes.set_anchor("N")


def presets():
    xy, radii, edges = read_case("world")
    figure = Figure(figsize=(10, 5.6), layout="constrained")
    for axes, preset in zip(
        figure.subplots(2, 2).flat, ["touching", "geographic", "balanced", "compact"], strict=True
    ):
        draw(axes, preset, topopack.pack(xy, radii, edges, preset).positions, radii, xy)
    figure.savefig(IMAGES / "presets.png", dpi=110)


def stages():
    xy, radii, edges = read_case("us-states")
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    for row, preset in zip(figure.subplots(2, 4), ["balanced", "touching"], strict=True):
        history = topopack.pack(xy, radii, edges, preset, save_history=True).history
        shots = {
            f"{preset}: start": xy,
            "stage 1": history[0],
            "stage 2": history[-2],
            "settled": history[-1],
        }
        for axes, (title, positions) in zip(row, shots.items(), strict=True):
            draw(axes, title, positions, radii, xy)
    figure.savefig(IMAGES / "stages.png", dpi=110)


def gallery():
    pages = "".join((ROOT / "docs" / name).read_text() for name in ("gallery.md", "first-map.md"))
    script = "".join(re.findall(r"```sh\n(.*?)```", pages, re.S))
    with tempfile.TemporaryDirectory() as folder:
        for name in ("examples", "tests"):
            Path(folder, name).symlink_to(ROOT / name)
        Path(folder, "node_modules").symlink_to(npm_file("us-atlas").parent)
        run("sh", "-ec", script, cwd=folder, env={"PATH": f"{BUILD}/src/cli:{os.environ['PATH']}"})
        for picture in Path(folder).glob("*.svg"):
            if f"(images/{picture.name})" in pages:
                shutil.copy(picture, IMAGES)


presets()
stages()
gallery()
