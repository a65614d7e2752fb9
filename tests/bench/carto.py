"""Times carto-flow with the options of `balanced`: carto.py CASE LAYOUT MOST_SECONDS

Prints the median seconds of a step of stage 2, and how many steps were timed. A layout is written
only if a whole run fits in the time.
"""

import statistics
import sys
import time
from pathlib import Path

import numpy as np
from carto_flow.symbol_cartogram.layouts.packing._simulator import TopologyPreservingSimulator
from cases import Case

case = Case.load(Path(sys.argv[1]))
adjacency = np.zeros((case.count, case.count))
adjacency[tuple(case.edges.T)] = adjacency[tuple(case.edges.T[::-1])] = 1


def simulator():
    return TopologyPreservingSimulator(
        case.xy,
        case.radii,
        adjacency=adjacency,
        compactness=0.1,
        topology_weight=1,
        neighbor_weight=1,
        origin_weight=0.1,
    )


stepped = simulator()
stepped.run_overlap_resolution()
stepped.packing_step()
seconds = []
while len(seconds) < 3 or (len(seconds) < 300 and sum(seconds) < 3):
    began = time.perf_counter()
    stepped.packing_step()
    seconds.append(time.perf_counter() - began)
median = statistics.median(seconds)
if 500 * median < float(sys.argv[3]):
    simulator().run(show_progress=False)[0].tofile(sys.argv[2])
print(median, len(seconds))
