"""The SDL2 example, with the dummy driver and a script for the mouse."""

import itertools
import math

import pytest
from helpers import BUILD, ROOT, run
from matplotlib.image import imread

WINDOW = BUILD / "examples/window"
SLIDER_Y, FIRST_BUTTON = 604, (40, 638)


@pytest.fixture
def play(tmp_path, monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")

    def frames(*lines):
        (tmp_path / "script").write_text("\n".join(lines) + "\n")
        shown = {}
        printed = run(WINDOW, ROOT / "examples/data/state-centres.csv", "script", cwd=tmp_path)
        for name, code, *numbers in map(str.split, printed.splitlines()):
            shown.setdefault(name, {})[code] = tuple(map(float, numbers))
        for circles in shown.values():
            for a, b in itertools.combinations(circles.values(), 2):
                assert math.dist(a[:2], b[:2]) > a[2] + b[2]
        return list(shown.values())

    return frames


def moves(start, end, frames=40):
    for k in range(1, frames + 1):
        x, y = (round(a + (b - a) * k / frames) for a, b in zip(start, end, strict=True))
        yield f"move {x} {y}"


def click(x, y, *_):
    return f"down {round(x)} {round(y)}", "up"


def test_the_slider_goes_from_people_to_electors_and_back(play):
    left, right = (280, SLIDER_Y), (680, SLIDER_Y)
    people, halfway, electors, back = play(
        *("show 1.bmp", click(*left)[0], *moves(left, (480, SLIDER_Y)), "show 2.bmp"),
        *(*moves((480, SLIDER_Y), right), "rest", "show 3.bmp"),
        *(*moves(right, left), "up", "rest", "show 4.bmp"),
    )
    assert (electors["CA"][2] / electors["WY"][2]) ** 2 == pytest.approx(55 / 3, rel=1e-3)
    assert people["WY"][2] < halfway["WY"][2] < electors["WY"][2]
    assert max(math.dist(back[code], people[code]) for code in people) < 10


def test_a_dragged_state_stops_at_the_edge_and_leaves_the_far_side_alone(play, tmp_path):
    (before,) = play("show 1.bmp")
    start = before["FL"][:2]
    (after,) = play(click(*start)[0], *moves(start, (1100, start[1])), "rest", "show 2.bmp")
    x, y, radius = after["FL"]
    assert x + radius == pytest.approx(960, abs=0.01)
    assert after["CA"] == before["CA"]
    assert tuple(imread(tmp_path / "2.bmp")[round(y) + 15, round(x)]) == (240, 170, 80)


def test_a_click_removes_a_state_and_another_restores_it(play):
    (before,) = play("show 1.bmp")
    without, restored = play(
        *(*click(*before["IL"]), *click(*before["VA"]), "rest", "show 2.bmp"),
        *(*click(*FIRST_BUTTON), "rest", "show 3.bmp"),
    )
    assert set(before) - set(without) == {"IL", "VA"}
    assert set(before) - set(restored) == {"VA"}
    assert max(math.dist(without[code], before[code]) for code in without) < 2
    assert math.dist(restored["IL"], before["IL"]) < 10
