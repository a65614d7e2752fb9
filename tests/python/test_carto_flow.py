"""TopologyPreservingSimulator, as a user of carto-flow calls it."""

import numpy as np
import pytest
from helpers import DATA, read_case, worst_overlap
from topopack import TopologyPreservingSimulator

XY, RADII, EDGES = read_case("us-states")
REPORTED = {
    "stage1_iterations",
    "stage2_iterations",
    "iterations",
    "converged",
    "stop_reason",
    "final_overlaps",
    "final_drift",
    "final_jitter",
    "final_mean_step",
    "final_rel_change",
}


def test_run_returns_positions_info_and_history(capsys):
    simulator = TopologyPreservingSimulator(positions=XY, radii=RADII, adjacency=EDGES)
    positions, info, history = simulator.run()
    assert worst_overlap(positions, RADII) <= 1e-4
    assert info.keys() >= REPORTED
    assert len(info["drift_history"]) == info["stage2_iterations"]
    assert history is None
    assert "|####" in capsys.readouterr().err

    positions, info, history = simulator.run(7, show_progress=False, save_history=True)
    assert info["stop_reason"] == "iteration_limit"
    assert len(history) == 1 + 7 + 1
    assert np.array_equal(history[-1], positions)
    assert capsys.readouterr().err == ""


def test_the_stages_add_up_to_a_run():
    whole = TopologyPreservingSimulator(XY, RADII, XY, EDGES, 0.1, 0.2).run(show_progress=False)
    staged = TopologyPreservingSimulator(XY, RADII, XY, EDGES, spacing=0.1, compactness=0.2)
    assert staged.run_overlap_resolution()["iterations"] == whole[1]["stage1_iterations"]
    assert np.array_equal(staged.run_circle_packing(show_progress=False)[0], whole[0])


def test_steps_follow_carto_flow():
    lines = [line.split() for line in (DATA / "traces/defaults.txt").read_text().splitlines()]
    options = {words[1]: float(words[2]) for words in lines if words[0] == "option"}

    def block(word):
        at = next(k for k, words in enumerate(lines) if words[0] == word)
        end = next(k for k in range(at + 1, len(lines)) if lines[k][0].isalpha())
        return [float(value) for value in lines[at][1:]], np.array(lines[at + 1 : end], float)

    circles, edges = block("circles")[1], block("edges")[1]
    adjacency = np.zeros((len(circles), len(circles)))
    adjacency[tuple(edges[:, :2].astype(int).T)] = edges[:, 2]
    simulator = TopologyPreservingSimulator(
        circles[:, :2], circles[:, 2], circles[:, 3:], adjacency, **options
    )
    simulator.run_overlap_resolution()
    assert np.allclose(simulator.positions, block("resolved")[1], rtol=0, atol=1e-6)
    (steps, *motion), positions = block("step")
    assert [simulator.packing_step() for _ in range(int(steps))][-1] == pytest.approx(motion)
    assert np.allclose(simulator.positions, positions, rtol=0, atol=1e-6)


def test_limits_given_to_the_constructor_hold():
    simulator = TopologyPreservingSimulator(XY, RADII, max_iterations=3)
    assert simulator.run(show_progress=False)[1]["stage2_iterations"] == 3


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="gravity"):
        TopologyPreservingSimulator(XY, RADII, gravity=1)


@pytest.mark.parametrize(("expansion", "gap"), [(1, 18), (0.5, 14), (0, 10)])
def test_expansion_is_the_share_of_one_enlargement(expansion, gap):
    xy = [[0, 0], [0, 1], [10, 0]]
    simulator = TopologyPreservingSimulator(xy, [0.9, 0.9, 0.9], spacing=0, expansion=expansion)
    assert simulator.run_overlap_resolution()["final_max_overlap"] < 1e-3
    assert simulator.positions[2, 0] - simulator.positions[0, 0] == pytest.approx(gap)


def test_group_ids_pull_only_with_a_weight():
    def spread(**groups):
        simulator = TopologyPreservingSimulator(XY, RADII, **groups)
        return simulator.run(show_progress=False)[0][::5].std(axis=0).sum()

    ids = np.where(np.arange(len(RADII)) % 5, np.arange(len(RADII)), -1)
    assert spread(group_ids=ids) == spread()
    assert spread(group_ids=ids, group_weight=2) < 0.8 * spread()
