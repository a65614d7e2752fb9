"""The installed package: pack() and Simulator."""

import pickle
import signal
import subprocess
import sys
import threading
import tracemalloc

import geopandas
import libpysal.graph
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import topopack
from helpers import ROOT, interruptible, read_case, worst_overlap

XY, RADII, EDGES = read_case("us-states")
COUNT = len(RADII)
EXPECTED = topopack.pack(XY, RADII, EDGES)
SPARSE = scipy.sparse.coo_array((np.ones(len(EDGES)), EDGES.T), shape=(COUNT, COUNT))
NEIGHBOURS = {
    i: np.flatnonzero(row).tolist() for i, row in enumerate((SPARSE + SPARSE.T).toarray())
}


def test_the_force_engine_gets_its_own_preset():
    xy, radii, edges = read_case("us-states")
    chosen = topopack.pack(xy, radii, edges, solver="forces").positions
    assert (chosen == topopack.pack(xy, radii, edges, "balanced").positions).all()


def test_pack_returns_positions_results_and_measures():
    positions, results, measures = EXPECTED
    assert worst_overlap(positions, RADII) <= 1e-4
    assert results["converged"] is True
    assert results["stop_reason"] == "converged"
    assert measures["contacts"] >= 0.72
    assert np.array_equal(pickle.loads(pickle.dumps(EXPECTED)).positions, positions)


def test_the_default_preset_follows_the_edges():
    assert np.array_equal(topopack.pack(XY, RADII, EDGES, "touching").positions, EXPECTED.positions)
    alone = topopack.pack(XY, RADII).positions
    assert np.array_equal(topopack.pack(XY, RADII, [], "geographic").positions, alone)
    assert topopack.pack([], []).positions.shape == (0, 2)


@pytest.mark.parametrize(
    "edges",
    [
        EDGES.tolist(),
        EDGES.astype(float),
        pd.DataFrame(EDGES),
        SPARSE,
        SPARSE.tocsr(),
        scipy.sparse.lil_matrix(SPARSE),
        SPARSE.toarray(),
        SPARSE.toarray().astype(bool),
        libpysal.weights.W(NEIGHBOURS, silence_warnings=True),
        libpysal.graph.Graph.from_dicts(NEIGHBOURS),
    ],
    ids=lambda edges: type(edges).__name__,
)
def test_every_form_of_adjacency_gives_one_layout(edges):
    assert np.array_equal(topopack.pack(XY, RADII, edges).positions, EXPECTED.positions)


def test_sparse_input_never_becomes_dense():
    count = 20_000
    chain = scipy.sparse.eye(count, k=1, format="csr")
    tracemalloc.start()
    topopack.Simulator(np.zeros((count, 2)), np.ones(count), chain)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < count * count / 10


def test_every_form_of_array_gives_one_layout():
    xy, radii = XY.astype(np.float32), RADII.astype(np.float32)
    expected = topopack.pack(xy.astype(float), radii.astype(float)).positions
    wide = np.column_stack([xy, radii])
    forms = [
        (xy, radii),
        (xy.tolist(), radii.tolist()),
        (wide[:, :2], wide[:, 2]),
        (np.asfortranarray(xy), radii),
        (pd.DataFrame(xy), pd.Series(radii)),
    ]
    for positions, sizes in forms:
        assert np.array_equal(topopack.pack(positions, sizes).positions, expected)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"radii": -RADII}, r"radii\[0\] is negative"),
        ({"radii": RADII[1:]}, "radii must have shape"),
        ({"radii": np.ma.masked_greater(RADII, 0)}, "not a number"),
        ({"positions": XY.T}, "positions must have shape"),
        ({"positions": [["a", "b"]]}, "array of numbers"),
        ({"edges": [[0, 2**32 + 1]]}, r"edges\[0\] names circle"),
        ({"edges": [[0, 1.5]]}, r"edges\[0\] names circle 1.5"),
        ({"edges": scipy.sparse.eye(3)}, "adjacency must have shape"),
        ({"edges": SPARSE, "weights": [1]}, "weights go with"),
        ({"spacing": -1}, "spacing"),
        ({"force_mode": "cubic"}, "cubic"),
        ({"preset": "tidy"}, "tidy"),
        ({"pins": [99]}, "pins"),
    ],
)
def test_bad_input_is_a_value_error(change, message):
    with pytest.raises(ValueError, match=message):
        topopack.pack(**{"positions": XY, "radii": RADII} | change)


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="spaceing"):
        topopack.pack(XY, RADII, spaceing=1)


def test_a_refused_option_sets_none():
    simulator = topopack.Simulator(XY, RADII, EDGES)
    with pytest.raises(ValueError, match="max_step"):
        simulator.set_options(spacing=1, max_step=0)
    assert np.array_equal(simulator.run().positions, EXPECTED.positions)


def test_pins_and_bounds():
    bounds = np.concatenate([XY.min(axis=0) - 4e5, XY.max(axis=0) + 4e5])
    for pins in ([4], np.arange(COUNT) == 4, (np.arange(COUNT) == 4).astype(int)):
        xy = topopack.pack(XY, RADII, EDGES, pins=pins, bounds=bounds).positions
        assert np.flatnonzero((xy == XY).all(axis=1)).tolist() == [4]
        assert (xy - RADII[:, None] >= bounds[:2]).all()
        assert (xy + RADII[:, None] <= bounds[2:]).all()
    with pytest.raises(topopack.NoFitError):
        topopack.pack(XY, RADII, bounds=(0, 0, 1e6, 1e6))
    with pytest.raises(topopack.PinsOverlapError, match="0 and 1"):
        topopack.pack([[0, 0], [1, 0]], [1, 1], pins=[True, True])


def test_groups_may_be_any_labels():
    east = XY[:, 0] > 0
    expected = topopack.pack(XY, RADII, groups=np.where(east, 7, -1)).positions
    assert (
        expected[east].std(axis=0).sum()
        < topopack.pack(XY, RADII).positions[east].std(axis=0).sum()
    )
    for labels in (
        np.where(east, "east", None),
        np.where(east, 2.5, np.nan),
        pd.Series(np.where(east, "east", None), dtype="string"),
    ):
        assert np.array_equal(topopack.pack(XY, RADII, groups=labels).positions, expected)


def test_warm_starts_keep_the_layout():
    simulator = topopack.Simulator(XY, RADII, EDGES)
    simulator.run()
    assert np.array_equal(simulator.run().positions, EXPECTED.positions)
    simulator.set_radii(RADII * 1.005)
    for warm in (
        simulator.run(),
        topopack.pack(XY, RADII * 1.005, EDGES, start=EXPECTED.positions),
    ):
        assert warm.results["stage1_iterations"] == 0
        assert np.abs(warm.positions - EXPECTED.positions).mean() < 0.1 * RADII.mean()
        assert worst_overlap(warm.positions, warm.radii) <= 1e-4


def test_a_callback_sees_each_iteration_and_can_stop_the_run():
    steps = []
    simulator = topopack.Simulator(XY, RADII, EDGES)
    stopped = simulator.run(callback=lambda step: steps.append(step) or len(steps) == 40)
    assert stopped.results["stop_reason"] == "cancelled"
    assert np.array_equal(simulator.run(callback=steps.append).positions, EXPECTED.positions)
    packing = [step.iteration for step in steps if step.stage == "pack"]
    assert packing == list(range(1, EXPECTED.results["stage2_iterations"] + 1))


def test_an_exception_in_a_callback_comes_through():
    simulator = topopack.Simulator(XY, RADII, EDGES)
    with pytest.raises(ZeroDivisionError):
        simulator.run(callback=lambda step: 1 / (step.iteration - 5))
    assert np.array_equal(simulator.run().positions, EXPECTED.positions)


def test_ctrl_c_stops_a_run():
    script = """
import numpy, topopack
xy = numpy.random.default_rng(0).uniform(0, 200, (10000, 2))
topopack.pack(xy, [1] * 10000, None, "compact", max_iterations=1e9, tolerance=1e-30, progress=True)
"""
    with interruptible([sys.executable, "-c", script], stderr=subprocess.PIPE) as process:
        assert process.stderr.read(11) == b"\rtopopack |"
        process.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in process.communicate(timeout=60)[1]


def test_the_gil_is_released():
    xy = np.random.default_rng(0).uniform(0, 500, (50_000, 2))
    simulator = topopack.Simulator(xy, np.ones(len(xy)), threads=1)
    finished = []
    worker = threading.Thread(target=lambda: finished.append(simulator.step()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so that this thread runs only if the other lets it
    try:
        worker.start()
        ran_meanwhile = not finished
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert ran_meanwhile


def test_plot_draws_every_circle_to_scale():
    axes = EXPECTED.plot(values=RADII, labels=range(COUNT))
    (circles,) = axes.collections
    assert np.array_equal(circles.get_offsets(), EXPECTED.positions)
    axes.figure.draw_without_rendering()
    assert np.allclose(circles.get_transforms()[:, 0, 0], RADII)
    assert axes.get_xlim()[0] <= (EXPECTED.positions[:, 0] - RADII).min()
    assert str(RADII.argmax()) in [text.get_text() for text in axes.texts]


def test_the_example_draws_the_states(tmp_path):
    example, data = ROOT / "examples/python/states.py", ROOT / "examples/data/us-states.geojson"
    subprocess.run([sys.executable, example, data, tmp_path / "states.png"], check=True)
    assert (tmp_path / "states.png").stat().st_size > 20_000


@pytest.mark.parametrize("kind", ["W", "Graph", "places"])
def test_points_and_weights_are_aligned_by_the_index(kind):
    points = geopandas.GeoSeries(geopandas.points_from_xy(*XY.T))
    weights = libpysal.weights.W(NEIGHBOURS, silence_warnings=True)
    order = np.argsort(RADII)
    if kind == "places":
        place = np.argsort(order)
        weights = libpysal.weights.W(
            {int(place[i]): place[NEIGHBOURS[i]].tolist() for i in order}, silence_warnings=True
        )
    weights = libpysal.graph.Graph.from_W(weights) if kind == "Graph" else weights
    layout = topopack.pack(points.iloc[order], pd.Series(RADII), weights)
    assert np.array_equal(layout.positions, EXPECTED.positions[order])


def test_groups_that_are_set_later_pull_too():
    groups = np.arange(COUNT) % 3
    simulator = topopack.Simulator(XY, RADII, EDGES)
    simulator.set_groups(groups)
    assert np.array_equal(
        simulator.run().positions, topopack.pack(XY, RADII, EDGES, groups=groups).positions
    )
    assert not np.array_equal(simulator.positions, EXPECTED.positions)


def test_a_run_that_is_cancelled_while_settling_has_not_converged():
    layout = topopack.pack(
        XY, RADII, EDGES, "balanced", callback=lambda step: step.stage == "settle"
    )
    assert (layout.results["stop_reason"], layout.results["converged"]) == ("cancelled", False)


def test_a_circle_that_strays_gets_a_warning():
    xy, radii, edges = read_case("faults/layouts/giant-flung")
    with pytest.warns(topopack.TopopackWarning, match="touching"):
        topopack.pack(xy, radii, edges, "balanced")
