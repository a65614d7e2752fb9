"""Seeded maps of the kinds on which a layout loses places. Each is a table of Voronoi cells in
metres, with the columns `id`, `people` and `group`."""

import geopandas
import numpy as np
import shapely
from scipy.spatial import cKDTree

UNIT = 500_000  # metres in the radius of a usual land


def blob(random, centre=(0, 0), radius=1.0):
    """A land with a wavy coast, stretched in a random direction."""
    turn = np.linspace(0, 2 * np.pi, 72, endpoint=False)
    waves = sum(
        random.uniform(0, 0.3) / k * np.cos(k * turn + random.uniform(0, 7)) for k in range(2, 8)
    )
    rim = radius * (1 + waves) * np.exp(1j * turn)
    stretch = random.uniform(1, 1.3)
    rim = (rim.real * stretch + 1j * rim.imag / stretch) * np.exp(1j * random.uniform(0, 7))
    return shapely.Polygon(np.column_stack([rim.real, rim.imag]) + centre)


def cells(random, land, count, crowding=None):
    """About `count` regions, smaller where `crowding` is high. The sites are kept apart."""
    low, high = np.reshape(land.bounds, (2, 2))
    points = random.uniform(low, high, (60 * count, 2))
    points = points[shapely.contains_xy(land, *points.T)]
    weight = crowding(points) if crowding else np.ones(len(points))
    sites = points[random.choice(len(points), count, replace=False, p=weight / weight.sum())]
    for _ in range(2):
        owner = cKDTree(sites).query(points)[1]
        sums = [np.bincount(owner, weight * points[:, axis], count) for axis in (0, 1)]
        sites = np.column_stack(sums) / np.bincount(owner, weight, count)[:, None]
    if count == 1:
        return np.array([land])
    diagram = shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=land.buffer(1))
    pieces = shapely.intersection(shapely.get_parts(diagram), land)
    return np.array([max(shapely.get_parts(piece), key=lambda part: part.area) for piece in pieces])


def centres(shapes):
    return shapely.get_coordinates(shapely.centroid(shapes))


def table(random, shapes, people):
    places = centres(shapes)
    seats = places[random.choice(len(places), max(2, round(len(places) ** 0.4)), replace=False)]
    columns = {
        "id": [f"r{k}" for k in range(len(shapes))],
        "people": np.round(1e7 * people / np.nansum(people)) + 1,
        "group": [f"g{k}" for k in cKDTree(seats).query(places)[1]],
    }
    metres = shapely.transform(shapes, lambda xy: UNIT * xy)
    return geopandas.GeoDataFrame(columns, geometry=metres, crs=3035)


def capital(seed, count=400):
    """A city and its suburbs, with a third of all people, in a ring of empty land."""
    random = np.random.default_rng([seed, 1])
    land = blob(random)
    shapes = cells(random, land, count)
    away = np.hypot(*(centres(shapes) - random.uniform(-0.25, 0.25, 2)).T)
    people = random.lognormal(0, 0.8, count) * np.where(away < random.uniform(0.45, 0.6), 0.04, 1)
    nearest = np.argsort(away)
    rest = people.sum()
    people[nearest[1 : count // 30]] = 0.2 * rest / (count // 30)
    people[nearest[0]] = random.uniform(0.2, 0.4) * rest
    return table(random, shapes, people)


def desert(seed, count=120):
    """Small, peopled regions along a part of the coast, and large, empty ones inland."""
    random = np.random.default_rng([seed, 2])
    land, facing = blob(random), np.exp(1j * random.uniform(0, 7))

    def crowding(points):
        inland = shapely.distance(shapely.points(points), land.exterior)
        return 0.04 + np.exp(-inland / 0.1) * np.clip(
            0.7 + (points @ [1, 1j] / facing).real, 0.05, 1
        )

    shapes = cells(random, land, count, crowding)
    return table(random, shapes, crowding(centres(shapes)) * random.lognormal(0, 0.9, count))


def archipelago(seed, count=90):
    """A chain of islands. One is far more crowded than the others."""
    random = np.random.default_rng([seed, 3])
    islands, heading = [blob(random, radius=0.5)], random.uniform(0, 7)
    while len(islands) < 9:
        turn = heading + random.normal(0, 1.2)
        start = centres([islands[random.integers(len(islands))]])[0]
        step = random.uniform(0.5, 1.4) * np.array([np.cos(turn), np.sin(turn)])
        island = blob(random, start + step, random.choice([0.08, 0.15, 0.3, 0.45]))
        if shapely.distance(island, islands).min() > 0.05:
            islands.append(island)
    shares = shapely.area(islands) / shapely.area(islands).sum()
    parts = [
        cells(random, land, max(1, round(count * share)))
        for land, share in zip(islands, shares, strict=True)
    ]
    density = random.lognormal(0, 0.6, len(parts))
    density[np.argsort(shares)[-random.integers(2, 4)]] *= 10
    people = np.repeat(density, [len(part) for part in parts])
    return table(random, np.concatenate(parts), people * random.lognormal(0, 0.7, len(people)))


def partial(seed, count=200):
    """Three continents, of which a table covers a few clusters and some scattered regions."""
    random = np.random.default_rng([seed, 4])
    middles = [(-2.7, random.uniform(-1, 1)), (0, 0), (2.5, random.uniform(-1.5, 1.5))]
    lands = [
        blob(random, middle, radius) for middle, radius in zip(middles, (0.7, 1, 0.6), strict=True)
    ]
    shapes = np.concatenate([cells(random, land, count // 3) for land in lands])
    places = centres(shapes)
    is_covered = random.random(len(shapes)) < 0.06
    for size in 20, 8, 4:
        is_covered[cKDTree(places).query(random.choice(places), size)[1]] = True
    people = np.where(is_covered, random.lognormal(0, 1.2, len(shapes)), np.nan)
    return table(random, shapes, people)


KINDS = {kind.__name__: kind for kind in (capital, desert, archipelago, partial)}
