"""A Simulator in an animation loop."""

import numpy as np
import pandas as pd
import pytest
import topopack
from helpers import read_case

XY, RADII, EDGES = read_case("us-states")


def rested(simulator):
    for _ in range(400):
        simulator.step()
    assert simulator.is_at_rest
    assert simulator.measures["worst_overlap"] < 1e-3
    return simulator.positions


def test_a_state_goes_and_grows_back_in_its_place():
    simulator = topopack.Simulator(XY, RADII, EDGES, groups=["land"] * len(XY), group_weight=0)
    before, gone = simulator.run().positions, 13
    neighbours = [a + b - gone for a, b in simulator.edges if gone in (a, b)]
    simulator.remove_circles(gone)
    assert np.array_equal(simulator.positions, np.delete(before, gone, axis=0))
    assert simulator.circle_at(*before[gone]) is None
    (new,) = simulator.add_circles([XY[gone]], [0], groups=["back"])
    simulator.add_edges([(new, k - (k > gone)) for k in neighbours])
    for share in np.linspace(0, 1, 60):
        simulator.set_radius(new, share * RADII[gone])
        simulator.step()
    assert np.hypot(*(rested(simulator)[new] - before[gone])) < RADII.mean() / 2
    assert simulator.circle_at(*before[gone]) == new
    assert simulator.groups[-2:] == ["land", "back"]
    assert len(simulator.edges) == len(simulator.weights) == len(EDGES)


def test_a_clone_goes_on_alone_with_the_same_bits():
    simulator = topopack.Simulator(XY, RADII, EDGES, bounds=(-4e6, -3e6, 4e6, 3e6))
    simulator.run()
    simulator.set_pin(4)
    simulator.move_circle(4, 0, 9e6)
    simulator.step()
    twin = simulator.clone()
    assert not twin.is_at_rest
    assert np.array_equal(rested(simulator), rested(twin))
    assert twin.positions[4, 1] == pytest.approx(3e6 - RADII[4])
    twin.remove_edges(EDGES[:2])
    twin.set_pin(4, False)
    assert (len(twin.edges), twin.pins.sum()) == (len(EDGES) - 2, 0)
    assert (len(simulator.edges), simulator.pins.sum()) == (len(EDGES), 1)
    assert twin.bounds == (-4e6, -3e6, 4e6, 3e6)
    assert np.array_equal(twin.original_positions, XY)


def test_a_series_is_still_aligned_after_circles_come_and_go():
    simulator = topopack.Simulator(XY[:3], pd.Series([1.0, 2, 3], index=list("abc")))
    simulator.remove_circles([0])
    simulator.add_circles(XY[3:4], pd.Series({"d": 4.0}))
    simulator.set_radii(pd.Series({"d": 7, "c": 6, "b": 5}))
    assert simulator.radii.tolist() == [5, 6, 7]
    assert simulator.bounds is None
    with pytest.raises(ValueError, match="names circle 3"):
        simulator.add_edges([(0, 3)])
    with pytest.raises(ValueError, match="no circle -1"):
        simulator.set_radius(-1, 1)
