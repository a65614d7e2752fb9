"""The benchmark's maps: read from a folder, or generated."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np


@dataclass
class Case:
    xy: np.ndarray
    radii: np.ndarray
    edges: np.ndarray
    groups: np.ndarray | None = None

    @property
    def count(self) -> int:
        return len(self.radii)

    def save(self, path: Path) -> None:
        """Two uint64 counts, then centres and radii as doubles, then pairs as int32."""
        sizes = np.array([self.count, len(self.edges)], np.uint64)
        parts = (sizes, self.xy, self.radii, self.edges.astype(np.int32))
        path.write_bytes(b"".join(part.tobytes() for part in parts))

    @staticmethod
    def load(path: Path) -> "Case":
        count = int(np.fromfile(path, np.uint64, 1)[0])
        doubles = np.fromfile(path, float, 3 * count, offset=16)
        edges = np.fromfile(path, np.int32, offset=16 + 24 * count).reshape(-1, 2)
        return Case(doubles[: 2 * count].reshape(-1, 2), doubles[2 * count :], edges)

    def write_csv(self, folder: Path) -> None:
        rows = np.column_stack([np.arange(self.count), self.xy, self.radii])
        np.savetxt(folder / "circles.csv", rows, "%.17g", ",", header="id,x,y,r", comments="")
        np.savetxt(folder / "edges.csv", self.edges, "%d", ",", header="source,target", comments="")


def read(folder: Path) -> Case:
    def rows(name: str) -> list[dict[str, str]]:
        with (folder / name).open(newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    circles = rows("circles.csv")
    index = {row["id"]: k for k, row in enumerate(circles)}
    table = np.array([[float(row[name]) for name in "xyr"] for row in circles])
    edges = [(index[row["source"]], index[row["target"]]) for row in rows("edges.csv")]
    case = Case(table[:, :2], table[:, 2], np.array(edges, int).reshape(-1, 2))
    if "group" in circles[0]:
        case.groups = np.unique([row["group"] for row in circles], return_inverse=True)[1]
    return case


def write_mosaic_maps(root: Path, folder: Path) -> list[Path]:
    """Projected maps with a column `tiles`: electoral votes, and one for five million people."""
    import geopandas
    import pandas as pd

    votes = pd.read_csv(root / "examples/data/election-2020.csv")
    states = geopandas.read_file(root / "examples/data/us-states.geojson").merge(votes, on="code")
    states = states.to_crs(5070).assign(tiles=states["Electoral votes"])
    world = geopandas.read_file(root / "tests/data/world-countries.geojson")
    world = world[world.name != "Antarctica"].to_crs(8857)
    world["tiles"] = (world.pop_est / 5e6).round().clip(lower=1).astype(int)
    paths = [folder / "us-states.gpkg", folder / "world.gpkg"]
    for path, regions in zip(paths, (states, world), strict=True):
        regions.buffer(0).to_frame("geometry").join(regions.tiles).to_file(path)
    return paths


def write_large_geojson(path: Path, side: int = 60, steps: int = 590) -> None:
    """200 MB: a grid of regions with wavy borders, in degrees with six decimals."""
    rising = np.arange(steps) / steps
    x = np.concatenate([rising, np.ones(steps), 1 - rising, np.zeros(steps + 1)])
    y = np.concatenate([np.zeros(steps), rising, np.ones(steps), 1 - rising, [0]])
    with path.open("w") as file:
        file.write('{"type":"FeatureCollection","features":[')
        for k in range(side * side):
            u, v = x + k % side, y + k // side
            ring = -120 + (u + 0.02 * np.sin(40 * v)) / 2, 25 + (v + 0.02 * np.sin(40 * u)) / 3
            points = ",".join(map("[{:.6f},{:.6f}]".format, *ring))
            geometry = f'{{"type":"Polygon","coordinates":[[{points}]]}}'
            file.write(f'{"," * (k > 0)}{{"type":"Feature","id":{k},"geometry":{geometry}}}\n')
        file.write("]}")


def triangulate(xy: np.ndarray, side: int) -> np.ndarray:
    """The lines of a shaken grid, and the shorter diagonal of each of its cells."""
    grid = np.arange(side * side, dtype=np.int32).reshape(side, side)

    def pairs(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return np.column_stack([first.ravel(), second.ravel()])

    def lengths(edges: np.ndarray) -> np.ndarray:
        ends = np.minimum(edges, len(xy) - 1)
        return np.asarray(np.hypot(*(xy[ends[:, 0]] - xy[ends[:, 1]]).T))

    rising, falling = pairs(grid[:-1, :-1], grid[1:, 1:]), pairs(grid[:-1, 1:], grid[1:, :-1])
    diagonals = np.where((lengths(rising) < lengths(falling))[:, None], rising, falling)
    edges = np.vstack([pairs(grid[:-1], grid[1:]), pairs(grid[:, :-1], grid[:, 1:]), diagonals])
    return np.asarray(edges[edges[:, 1] < len(xy)])


def generate(count: int) -> Case:
    """Regions of about equal area with log-normal values, clustered on two scales, as towns are.

    The circles cover half of the square, and a region has about six neighbours.
    """
    from scipy.ndimage import gaussian_filter

    random = np.random.default_rng(count)
    side = int(np.ceil(count**0.5))
    xy = np.column_stack(np.divmod(np.arange(count), side)) + random.uniform(-0.4, 0.4, (count, 2))
    fields = [gaussian_filter(random.normal(size=(side, side)), width) for width in (0, 2, 8)]
    values = np.exp(sum(0.75 * field / field.std() for field in fields)).ravel()[:count]
    return Case(xy, np.sqrt(0.5 * values / values.mean() / np.pi), triangulate(xy, side))
