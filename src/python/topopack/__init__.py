"""Dorling cartograms: circles that do not overlap, and keep their neighbours and directions."""

from ._carto_flow import TopologyPreservingSimulator
from ._cartogram import cartogram
from ._keys import Matches, match_keys
from ._layout import Layout
from ._library import NoFitError, PinsOverlapError, TopopackWarning, version
from ._result import Cartogram
from ._simulator import Simulator, Step, pack

__version__ = version()
__all__ = [
    "Cartogram",
    "Layout",
    "Matches",
    "NoFitError",
    "PinsOverlapError",
    "Simulator",
    "Step",
    "TopologyPreservingSimulator",
    "TopopackWarning",
    "cartogram",
    "match_keys",
    "pack",
]
