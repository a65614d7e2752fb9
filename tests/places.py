"""Whether a reader finds each place, as docs/performance.md defines it."""

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components, shortest_path
from scipy.spatial import cKDTree


def main_parts(table):
    return np.array(
        [
            max(shapely.get_parts(shape), key=lambda part: part.area)
            for shape in table.geometry.make_valid()
        ]
    )


def turns(was, now, origins, targets):
    """In degrees, with a row for each origin. Points are complex numbers."""
    seen = (now[targets] - now[origins, None]) * np.conj(was[targets] - was[origins, None])
    return np.abs(np.angle(seen, deg=True))


def count_bridged(parts, pairs):
    """Of these pairs, those that are over three borders and a typical region's width apart."""
    width = np.median(shapely.area(parts)) ** 0.5
    i, j = shapely.STRtree(parts).query(parts, "dwithin", 1e-5 * width)
    graph = coo_matrix((np.ones(len(i)), (i, j)), (len(parts),) * 2).tocsr()
    land = connected_components(graph)[1]
    is_island = np.bincount(land)[land] <= 2
    a, b = np.reshape(pairs, (-1, 2)).astype(int).T
    is_far = (shortest_path(graph, unweighted=True)[a, b] > 3) & (
        shapely.distance(parts[a], parts[b]) > width
    )
    return int((is_far & ~(is_island[a] & is_island[b])).sum())


def score(table, places, sizes, touching):
    """`places` and `sizes` have an entry for each region, and `touching` lists pairs of regions."""
    parts, drawn = main_parts(table), np.flatnonzero(sizes > 0)
    anchors = shapely.get_coordinates(shapely.centroid(parts))[drawn]
    was, now, everyone = anchors @ [1, 1j], places[drawn], np.arange(len(drawn))
    nearest = cKDTree(anchors).query(anchors, range(2, min(9, len(drawn)) + 1))[1]
    local = turns(was, now, everyone, nearest)
    largest = np.argsort(-sizes[drawn], kind="stable")[:10]
    return {
        "landmark": turns(was, now, largest, everyone[None]).sum(axis=1).max() / (len(drawn) - 1),
        "lost": int((local.mean(axis=1) > 45).sum()),
        "reversed": 100 * (local > 90).mean(),
        "adrift": int((np.abs(now[nearest[:, :3]] - now[:, None]).min(axis=1) > 2.9).sum()),
        "bridged": count_bridged(parts, touching),
    }


def score_symbols(table, xy, radii):
    i, j = np.triu_indices(len(radii), 1)
    gap = np.hypot(*(xy[i] - xy[j]).T) - 0.05 * radii[radii > 0].mean()
    touch = (gap <= 1.1 * (radii[i] + radii[j])) & (radii[i] > 0) & (radii[j] > 0)
    return score(table, xy @ [1, 1j], radii, np.column_stack([i[touch], j[touch]]))
