"""Recognises a cut through a bar as one of our shapes, and measures it."""

from collections.abc import Callable, Iterator
from math import atan2, pi, sqrt
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Polygon, affinity

from carbonstrut.errors import InputError
from carbonstrut.imports.results import Json
from carbonstrut.mechanics.compiled import Floats
from carbonstrut.mechanics.sections.parts import INTACT
from carbonstrut.models.section import Section
from carbonstrut.models.validation import validate

MOST_MISFIT = 0.1  # the area that the cut and the shape do not share, over that of the cut
MOST_INERTIA = 1.05  # the shape's over the cut's
_FILLET = 1 - pi / 4  # the area of one, over its radius squared
_SHARP = 0.5  # a smaller radius is noise


class _Seen(NamedTuple):
    """A cut in one orientation, with its bottom left at the origin."""

    outline: Polygon
    width: float
    depth: float

    def across(self, y: float) -> list[float]:
        """The thickness of each wall that a level line passes through."""
        return self._walls([(-1, y), (self.width + 1, y)])

    def up(self, x: float) -> list[float]:
        return self._walls([(x, -1), (x, self.depth + 1)])

    def _walls(self, line: list[tuple[float, float]]) -> list[float]:
        parts = shapely.get_parts(self.outline.intersection(shapely.LineString(line)))
        return [float(part.length) for part in parts] or [0.0]


def section_of(outline: Geometry) -> Json | None:
    """As a request in millimetres gives it. None if it is no shape of ours."""
    if not isinstance(outline, Polygon) or len(outline.interiors) > 1:
        return None
    fits = [(_rounded(section), seen) for section, seen in _candidates(outline) if section]
    misfits = [_misfit(section, seen) for section, seen in fits]
    if min(misfits, default=1.0) > MOST_MISFIT:
        return None
    return fits[misfits.index(min(misfits))][0]


def _candidates(outline: Polygon) -> Iterator[tuple[Json | None, _Seen]]:
    if outline.interiors and _is_round(outline):
        yield _round_tube(outline), _seen(outline)
    elif outline.interiors:
        seen = next(_orientations(outline))
        yield _rectangular_tube(seen), seen
    else:
        yield from ((measure(seen), seen) for seen in _orientations(outline) for measure in _OPEN)


def _rounded(section: Json) -> Json:
    return {name: round(v, 2) if isinstance(v, float) else v for name, v in section.items()}


def is_solid(outline: Geometry) -> bool:
    return bool(shapely.area(outline) > 0.95 * shapely.area(shapely.convex_hull(outline)))


def _seen(outline: Polygon) -> _Seen:
    left, bottom, right, top = outline.bounds
    return _Seen(affinity.translate(outline, -left, -bottom), right - left, top - bottom)


def _orientations(outline: Polygon) -> Iterator[_Seen]:
    """Square to its longest edge, as it lies first."""
    edges = np.diff(shapely.get_coordinates(outline.exterior), axis=0)
    x, y = edges[np.hypot(*edges.T).argmax()]
    turn = (atan2(y, x) + pi / 4) % (pi / 2) - pi / 4
    square = affinity.rotate(outline, -turn, use_radians=True)
    for a, b, c, d in (1, 0, 0, 1), (0, 1, 1, 0):
        for right, up in (1, 1), (-1, 1), (1, -1), (-1, -1):
            matrix = [right * a, right * b, up * c, up * d, 0, 0]
            yield _seen(affinity.affine_transform(square, matrix))


def _radius(ring: shapely.LinearRing, centre: shapely.Point) -> float:
    """A mesh has its vertices on the circle."""
    return float(np.hypot(*(shapely.get_coordinates(ring) - centre.coords[0]).T).max())


def _is_round(outline: Polygon) -> bool:
    whole = Polygon(outline.exterior)
    return bool(whole.area > 0.95 * pi * _radius(outline.exterior, whole.centroid) ** 2)


def _round_tube(outline: Polygon) -> Json:
    centre = Polygon(outline.exterior).centroid
    outer, inner = (_radius(ring, centre) for ring in (outline.exterior, outline.interiors[0]))
    return {"shape": "chs", "diameter": 2 * outer, "thickness": outer - inner}


def _rectangular_tube(seen: _Seen) -> Json:
    """Sharp corners are a model's shorthand, so they get no radii here."""
    walls = [*seen.across(seen.depth / 2), *seen.up(seen.width / 2)]
    section = {"shape": "rhs", "depth": seen.depth, "width": seen.width, "thickness": min(walls)}
    outer, inner = map(_corner_radius, (seen.outline.exterior, seen.outline.interiors[0]))
    return section | ({"outer_radius": outer, "inner_radius": inner} if outer > _SHARP else {})


def _corner_radius(ring: shapely.LinearRing) -> float:
    """From the length of its flat top."""
    x, y = shapely.get_coordinates(ring).T
    return float(np.ptp(x) - np.ptp(x[y > y.max() - 0.02])) / 2


def _flanged(shape: str, seen: _Seen, flanges: int, outstands: int) -> Json | None:
    """`outstands` are those of one flange. Its thickness is that at the middle of one."""
    web = min(seen.across(seen.depth / 2))
    outstand = (seen.width - web) / outstands
    middle, outer = (seen.up(seen.width - share * outstand) for share in (0.5, 0.3))
    if len(middle) != flanges or outstand < web or not min(middle) < seen.depth / 2 / flanges:
        return None
    slope = (min(middle) - min(outer)) / (0.2 * outstand)
    plain = sum(middle) * outstands * outstand + web * seen.depth
    sizes = {"web_thickness": web, "flange_thickness": min(middle)}
    sizes["root_radius"] = _root_radius(seen, plain, flanges * outstands)
    if 0.02 < slope <= 0.2:
        sizes["flange_slope"] = slope
    return {"shape": shape, "depth": seen.depth, "width": seen.width, **sizes}


def _angle(seen: _Seen) -> Json | None:
    legs = min(seen.across(seen.depth / 2)), min(seen.up(seen.width / 2))
    if seen.width > seen.depth + 0.01:
        return None
    plain = legs[0] * seen.depth + legs[1] * (seen.width - legs[0])
    x, y = shapely.get_coordinates(seen.outline).T
    toe = min(legs) - float(np.ptp(y[x > seen.width - 0.02]))  # from the flat of the tip
    sizes = {"thickness": min(legs)} | ({"toe_radius": toe} if toe > _SHARP else {})
    sizes["root_radius"] = _root_radius(seen, plain - 2 * _FILLET * toe**2, 1)
    return {"shape": "angle", "depth": seen.depth, "width": seen.width, **sizes}


def _root_radius(seen: _Seen, area_without: float, fillets: int) -> float:
    extra = seen.outline.area - area_without
    return sqrt(extra / fillets / _FILLET) if extra > 0.002 * area_without else 0.0


_OPEN: tuple[Callable[[_Seen], Json | None], ...] = (
    lambda seen: _flanged("i", seen, flanges=2, outstands=2),
    lambda seen: _flanged("channel", seen, flanges=2, outstands=1),
    lambda seen: _flanged("tee", seen, flanges=1, outstands=2),
    _angle,
)


def _misfit(section: Json, seen: _Seen) -> float:
    if section["shape"] == "chs":  # a coarse mesh of a thin wall shares little with the circle
        ring = pi * (section["diameter"] - section["thickness"]) * section["thickness"]
        return float(abs(seen.outline.area / ring - 1))
    try:
        sharp = {"outer_radius": 0.0} if section["shape"] == "rhs" else {}
        shape = validate(Section, sharp | section).numeric()
    except InputError:
        return 1.0
    if (np.sort(shape.intact.inertias) > MOST_INERTIA * _inertias(seen.outline)).any():
        return 1.0
    outside, *holes = ([(z, y) for y, z in ring] for ring in shape.outlines(INTACT))
    ideal = shapely.make_valid(_seen(Polygon(outside, holes)).outline)
    return float(ideal.symmetric_difference(seen.outline).area / seen.outline.area)


def _inertias(outline: Polygon) -> Floats:
    """The principal ones, the lesser first."""
    centre, total = shapely.get_coordinates(outline.centroid), np.zeros((2, 2))
    for ring in shapely.get_rings(shapely.orient_polygons(outline)):
        points = shapely.get_coordinates(ring) - centre
        a, b = points[:-1], points[1:]
        doubled_areas = a[:, 0] * b[:, 1] - b[:, 0] * a[:, 1]  # of triangles from the centre
        total += sum(part.T * doubled_areas @ part for part in (a, b, a + b)) / 24
    inertias: Floats = np.linalg.eigvalsh(total).astype(np.float64)
    return inertias
