"""What the tests ask of tiles, worked out from their rows and columns alone."""

from collections import Counter, defaultdict

import numpy as np
import shapely


class Tiling:
    def __init__(self, rows, key, grid="hexagon"):
        self.grid = grid
        self.owner = {(int(row["row"]), int(row["column"])): row[key] for row in rows}
        assert len(self.owner) == len(rows), "two tiles share a cell"
        self.cells = defaultdict(set)
        for cell, owner in self.owner.items():
            self.cells[owner].add(cell)

    def centre(self, cell):
        row, column = cell
        if self.grid == "hexagon":
            return complex(column + row % 2 / 2, -row * 0.75**0.5)
        if self.grid == "hexagon-flat":
            return complex(column * 0.75**0.5, -row - column % 2 / 2)
        return complex(column, -row)

    def beside(self, cell):
        near = [(cell[0] + down, cell[1] + right) for down in (-1, 0, 1) for right in (-1, 0, 1)]
        return [c for c in near if 0.9 < abs(self.centre(c) - self.centre(cell)) < 1.1]

    def pieces(self, cells):
        left, found = set(cells), []
        while left:
            piece = [left.pop()]
            for cell in piece:
                joined = left.intersection(self.beside(cell))
                left -= joined
                piece += joined
            found.append(set(piece))
        return sorted(found, key=len, reverse=True)

    def split(self):
        return {owner for owner, cells in self.cells.items() if len(self.pieces(cells)) > 1}

    def waters(self, land):
        """The open sea first."""
        low, high = np.min(list(land), axis=0) - 1, np.max(list(land), axis=0) + 2
        box = {(r, c) for r in range(low[0], high[0]) for c in range(low[1], high[1])}
        return sorted(self.pieces(box - land), key=lambda piece: tuple(low) not in piece)

    def lakes(self, land):
        return len(self.waters(land)) - 1

    def enclosed(self, land):
        return sum(map(len, self.waters(land)[1:]))

    def touching(self):
        pairs = {
            (a, self.owner.get(c)) for cell, a in self.owner.items() for c in self.beside(cell)
        }
        return {frozenset(pair) for pair in pairs if pair[1] not in (None, pair[0])}

    def on_rim(self):
        return {a for cell, a in self.owner.items() if set(self.beside(cell)) - set(self.owner)}

    def swallowed(self):
        """The owners that lie wholly within one other."""
        neighbours = Counter(owner for pair in self.touching() for owner in pair)
        return {owner for owner, count in neighbours.items() if count == 1} - self.on_rim()

    def gap(self, cells, others):
        """Between the nearest centres, in pitches."""
        return min(abs(self.centre(a) - self.centre(b)) for a in cells for b in others)

    def place(self, owner):
        return np.mean([self.centre(cell) for cell in self.cells[owner]])

    def raggedness(self, land):
        side, area = (1, 1) if self.grid == "square" else (3**-0.5, 0.75**0.5)
        rim = sum(other not in land for cell in land for other in self.beside(cell))
        return rim * side / (4 * np.pi * area * len(land)) ** 0.5

    def likeness(self, cells, shape):
        """Intersection over union, once both have the same centroid and area."""
        corners, turn, reach = (4, 1 / 4, 2**-0.5) if self.grid == "square" else (6, 1 / 6, 3**-0.5)
        tile = 1.001 * reach * np.exp(1j * np.pi * (turn + 2 * np.arange(corners) / corners))
        rings = [self.centre(cell) + tile for cell in cells]
        drawn = shapely.union_all([shapely.Polygon(np.c_[r.real, r.imag]) for r in rings])
        a, b = (
            shapely.transform(s, lambda xy, s=s: (xy - s.centroid.coords[0]) / s.area**0.5).buffer(
                0
            )
            for s in (drawn, shape)
        )
        return a.intersection(b).area / a.union(b).area
