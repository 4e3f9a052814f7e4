"""The limit of a member under compression and moment together, for an interaction diagram."""

from math import cos, exp, log, pi, sin

from scipy.optimize import brentq

from carbonstrut.design.cases import Case
from carbonstrut.design.designer import Designer
from carbonstrut.design.stand_ins import Layers
from carbonstrut.mechanics.sections.section import Direction

RAYS = 8


def envelope(
    designer: Designer, layers: Layers, pattern: Case, direction: Direction
) -> list[tuple[float, float]]:
    """Largest moments in that direction, with their loads, at which the utilisation is 1.

    The moments keep the shape and the proportions of `pattern`, which itself lies on one ray.
    """
    resistance = designer.resistance(layers).value
    alone = _at_its_limit(designer, layers, pattern._replace(load=0.0))
    turns = (pi / 2 * ray / RAYS for ray in range(1, RAYS))
    rays = [alone.over(1 / sin(turn))._replace(load=resistance * cos(turn)) for turn in turns]
    limits = [alone, *(_at_its_limit(designer, layers, ray) for ray in (*rays, pattern))]
    points = [(case.diagram(direction).largest, case.load) for case in limits]
    return [(0.0, resistance), *sorted(points, key=lambda point: -point[1] / point[0])]


def _at_its_limit(designer: Designer, layers: Layers, case: Case) -> Case:
    """Amplification makes the utilisation grow faster than the loads, so that takes a search."""

    def excess(power: float) -> float:
        scaled = case.over(exp(-power))
        return log(designer.outcome(scaled, layers).check.utilisation)

    guess = -excess(0.0)
    low, high = min(guess, 0.0) - 0.05, max(guess, 0.0) + 0.05
    while excess(low) > 0:
        low -= 0.5
    while excess(high) < 0:
        high += 0.5
    return case.over(exp(-brentq(excess, low, high, xtol=1e-3)))
