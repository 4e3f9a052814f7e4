"""The geometry of a ring."""

from functools import cache
from math import pi
from typing import NamedTuple

import numpy as np

from carbonstrut.mechanics.compiled import Floats

# What a unit radius removes from a square corner: its area, and its moments about an edge.
_CORNER = 1 - pi / 4, 5 / 6 - pi / 4, 1 - 5 * pi / 16


class Moments(NamedTuple):
    """Area, and its first and second moments about the bending axis, of half a section."""

    area: float
    first: float
    second: float


def rounded_rectangle(depth: float, width: float, radius: float) -> tuple[float, float, float]:
    """The `Moments` of the upper half of a solid rectangle with rounded corners."""
    top = depth / 2
    lost = _CORNER[0] * radius**2
    lost_first, lost_second = _CORNER[1] * radius**3, _CORNER[2] * radius**4
    return (
        width * top - 2 * lost,
        width * top**2 / 2 - 2 * (lost * top - lost_first),
        width * top**3 / 3 - 2 * (lost * top**2 - 2 * lost_first * top + lost_second),
    )


Outline = tuple[float, float, float]  # depth, width, corner radius


class Band(NamedTuple):
    """A ring's geometry above the bending axis. A circular ring is all `flange`."""

    flange_y: float = 0.0  # root mean square height, or radius
    corner_y: float = 0.0  # mean height of both corners
    corner_spread: float = 0.0  # standard deviation of that height
    web_height: float = 0.0
    flange_area: float = 0.0
    corner_area: float = 0.0
    web_area: float = 0.0  # both webs


class Pattern(NamedTuple):
    """Each strip's height and area, as multiples of the fields of a `Band`."""

    heights: Floats  # [strip, 4]
    areas: Floats  # [strip, 3]: the share of a flange, of the corners, of the webs


@cache
def flat_pattern(strips: int) -> Pattern:
    """Gauss points, so that area and inertia stay exact. `strips` is a multiple of 8."""
    heights, areas = np.zeros((strips, 4)), np.zeros((strips, 3))
    per_corner = strips // 8
    corners, webs = slice(2, 2 + 2 * per_corner), slice(2 + 2 * per_corner, strips)
    heights[:2, 0], areas[:2, 0] = (1, -1), 1
    points, weights = np.polynomial.legendre.leggauss(per_corner)
    heights[corners, 1] = np.repeat((1, -1), per_corner)
    heights[corners, 2] = np.tile(points * np.sqrt(3), 2)
    areas[corners, 1] = np.tile(weights / 2, 2)
    heights[webs, 3], areas[webs, 2] = np.polynomial.legendre.leggauss(strips - webs.start)
    return Pattern(heights, areas)


@cache
def round_pattern(strips: int) -> Pattern:
    heights, areas = np.zeros((strips, 4)), np.zeros((strips, 3))
    heights[:, 0] = np.cos((np.arange(strips) + 0.5) * np.pi / strips)
    areas[:, 0] = 2 / strips
    return Pattern(heights, areas)
