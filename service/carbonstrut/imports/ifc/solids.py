"""Finds the straight bar in a mesh: its axis, its length and its cross-section, in millimetres."""

from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from carbonstrut.imports.results import SkipError
from carbonstrut.mechanics.compiled import Floats

GRID = 1 / 512  # to which a cut is snapped; no round size lies halfway between two steps
MOST_CUTS = 60
SAME_AREA = 0.02
LARGEST_OPENING = 1 / 3  # of the section's area
LONGEST_OPENINGS = 0.25  # together, of the length
MOST_BOW = 1 / 500  # of the length


class Bar(NamedTuple):
    length: float  # from tip to tip
    outline: Geometry  # x is along its width, and y along its depth
    ends: Floats  # two points on its centroid, in the mesh's coordinates
    opening: float  # the share of the area that is missing where most is


class _Cut(NamedTuple):
    at: float
    length: float  # that it stands for
    outline: Geometry


def bar(triangles: Floats) -> Bar:
    """`triangles` has three points for each. Raises `SkipError`."""
    frame = _frame(triangles)
    local = triangles @ frame.T
    first, last = float(local[..., 2].min()), float(local[..., 2].max())
    cuts = [_Cut(at, length, _cut(local, at)) for at, length in _stations(local[..., 2])]
    main = max(cuts, key=lambda cut: sum(other.length for other in _like(cut, cuts)))
    alike, length = _like(main, cuts), last - first
    if main.outline.is_empty or sum(cut.length for cut in alike) < 0.5 * length:
        raise SkipError("not_prismatic", "Its section changes along its length.")
    centres = shapely.get_coordinates(shapely.centroid([cut.outline for cut in alike]))
    if np.ptp(centres, axis=0).max() > max(MOST_BOW * length, 1.0):
        raise SkipError("not_prismatic", "It is not straight.")
    left, bottom, right, top = shapely.bounds(main.outline)
    size = max(right - left, top - bottom)
    if length < size / 2:
        raise SkipError("not_prismatic", "It is shorter than half its section's size.")
    ends = np.array([(*centres[0], first), (*centres[0], last)]) @ frame
    return Bar(length, main.outline, ends, _opening(main, cuts, size))


def _frame(triangles: Floats) -> Floats:
    """Its rows are the width, the depth and the axis, which the most surface is parallel to."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    normals, areas = normals[areas > 1e-6] / areas[areas > 1e-6, None], areas[areas > 1e-6]
    if not len(areas):
        raise SkipError("no_geometry", "Its body has no faces.")
    largest: list[Floats] = []
    for normal in normals[areas.argsort()[::-1][:2000]]:
        if len(largest) < 8 and all(abs(normal @ other) < 0.98 for other in largest):
            largest.append(normal)
    guesses = [np.cross(a, b) for a, b in combinations(largest, 2)] or [np.eye(3)[2]]
    along = [np.abs(normals @ guess) < 0.003 * np.linalg.norm(guess) for guess in guesses]
    sides = max(along, key=lambda chosen: areas[chosen].sum())
    if areas[sides].sum() < 0.6 * areas.sum():
        raise SkipError("not_prismatic", "It is tapered, curved or no bar at all.")
    axis = np.linalg.eigh(normals[sides].T * areas[sides] @ normals[sides])[1][:, 0]
    upright = np.eye(3)[1 if abs(axis[1]) < 0.9 else 2]
    depth = upright - (upright @ axis) * axis
    depth /= np.linalg.norm(depth)
    return np.array([np.cross(depth, axis), depth, axis])


def _stations(heights: Floats) -> list[tuple[float, float]]:
    """Between each two levels that have a vertex, so that no opening is missed."""
    levels = np.unique(heights.round(1))
    levels = np.union1d(levels, np.linspace(levels[0], levels[-1], 4)[1:-1])
    middles, lengths = (levels[1:] + levels[:-1]) / 2, np.diff(levels)
    if len(middles) > MOST_CUTS:  # the longest, and a spread of the rest
        half = MOST_CUTS // 2
        spread = np.linspace(0, len(middles) - 1, half).astype(int)
        middles = middles[np.union1d(lengths.argsort()[-half:], spread)]
        lengths = np.diff([levels[0], *(middles[1:] + middles[:-1]) / 2, levels[-1]])
    if not len(middles):
        raise SkipError("no_geometry", "Its body is flat.")
    return list(zip(middles.tolist(), lengths.tolist(), strict=True))


def _cut(triangles: Floats, at: float) -> Geometry:
    """By the even-odd rule, since exporters do not agree which way a face points."""
    starts, ends = triangles, np.roll(triangles, -1, axis=1)
    crosses = (starts[..., 2] < at) != (ends[..., 2] < at)
    # Always upwards, so that the two triangles on an edge get the very same point.
    rises = (starts[crosses][:, 2] < at)[:, None]
    a, b = (np.where(way, starts[crosses], ends[crosses]) for way in (rises, ~rises))
    points = a + (b - a) * ((at - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None]
    segments = points[:, :2].reshape(-1, 2, 2)
    lines = shapely.union_all(shapely.linestrings(segments), grid_size=GRID)
    regions = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    inside = [region for region in regions if _is_inside(region, segments)]
    return shapely.simplify(shapely.union_all(inside), 3 * GRID)


def _is_inside(region: Geometry, segments: Floats) -> bool:
    x, y = shapely.get_coordinates(shapely.point_on_surface(region))[0]
    (x0, y0), (x1, y1) = segments[(segments[:, 0, 1] < y) != (segments[:, 1, 1] < y)].transpose(
        1, 2, 0
    )
    return bool(np.count_nonzero(x0 + (x1 - x0) * (y - y0) / (y1 - y0) > x) % 2)


def _like(cut: _Cut, cuts: list[_Cut]) -> list[_Cut]:
    area = shapely.area(cut.outline)
    return [other for other in cuts if abs(shapely.area(other.outline) - area) <= SAME_AREA * area]


def _opening(main: _Cut, cuts: list[_Cut], size: float) -> float:
    """Near an end, missing steel is a bevel or a cope, which belongs to the connection."""
    first, last = cuts[0].at - cuts[0].length / 2, cuts[-1].at + cuts[-1].length / 2
    reach = min(2 * size, (last - first) / 4)
    area = shapely.area(main.outline)
    gone = [(cut, 1 - shapely.area(cut.outline) / area) for cut in cuts]
    holes = [
        (c, share) for c, share in gone if share > SAME_AREA and first + reach < c.at < last - reach
    ]
    most = max((float(share) for _, share in holes), default=0.0)
    if sum(cut.length for cut, _ in holes) > LONGEST_OPENINGS * (last - first):
        raise SkipError("not_prismatic", "Its section is smaller over much of its length.")
    if most > LARGEST_OPENING:
        raise SkipError("large_opening", f"An opening takes {most:.0%} of its section.")
    return most
