"""Finds columns that are modelled in pieces, one on top of another."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from carbonstrut.mechanics.compiled import Floats

GAP = 150.0  # mm between two ends: room for splice plates, and for a change of section
IN_LINE = 0.999  # the cosine of the angle between two pieces


def heights(ends: Floats) -> list[tuple[int, float]]:
    """For each piece, how many its stack has, and their whole length. Each has two points."""
    points, count = ends.reshape(-1, 3), len(ends)
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    outwards = ((ends - ends[:, ::-1]) / lengths[:, None, None]).reshape(-1, 3)
    nearest = np.asarray(KDTree(points).query(points, k=8, distance_upper_bound=GAP)[1])
    own, place = np.nonzero(nearest < len(points))
    other = nearest[own, place]
    face_each_other = (outwards[own] * outwards[other]).sum(axis=1) < -IN_LINE
    pairs = own[face_each_other] // 2, other[face_each_other] // 2
    _, stack = connected_components(coo_array((np.ones(len(pairs[0])), pairs), (count, count)))
    sizes, totals = np.bincount(stack), np.bincount(stack, lengths)
    return [(int(sizes[number]), float(totals[number])) for number in stack]
