"""Past full yield, a buckled wall loses strength as it shortens.

Left to each station, that loss would gather in one of them and depend on the mesh. So it
follows the mean strain over the length of one buckle. It is set from the predicted state and
held during Newton's method, which then sees only laws that never soften.
"""

from carbonstrut.mechanics.compiled import Floats, inlined, kernel
from carbonstrut.mechanics.nonlinear.mesh import THRESHOLD, Deformation
from carbonstrut.mechanics.nonlinear.section import strain_at
from carbonstrut.mechanics.nonlinear.state import STRAIN, Model, bending_strain
from carbonstrut.mechanics.nonlinear.stations import Stations


@kernel
def soften(model: Model, states: tuple[Floats, Floats], before: Floats, after: Floats) -> float:
    """Writes into `after` the softening that the step between two states calls for.

    Returns the largest relative change that this made to `after` in a buckled strip.
    """
    sections, (start, end), change = model.sections, states, 0.0
    scale = 1 / sections.full_yield_strain
    for i, zone in enumerate(model.zone):
        strips, (was, now) = sections.strips[zone], _means(model.stations, start, end, i)
        for strip in range(strips.shape[1]):
            old, strain = before[i, strip], scale * strain_at(strips, strip, now, sections.fields)
            step = strain - scale * strain_at(strips, strip, was, sections.fields)
            # What earlier predictions missed is made up gradually, so a small step stays small.
            value = old + max(min(strain - old, 2 * step), 0.0)
            if max(value, after[i, strip]) > strips[THRESHOLD, strip]:
                change = max(change, abs(value - after[i, strip]) / value)
            after[i, strip] = value
    return change


@inlined
def may_soften(model: Model, state: Floats) -> bool:
    largest = 0.0
    for row in state:
        largest = max(largest, row[STRAIN] + bending_strain(model.sections, row))
    return model.stations.buckle_length > 0 and largest > model.sections.full_yield_strain


@inlined
def _means(
    stations: Stations, start: Floats, end: Floats, i: int
) -> tuple[Deformation, Deformation]:
    """Of two states, over a triangular window that reaches one buckle length to each side."""
    x, reach, first = stations.x, stations.buckle_length, i
    while first > 0 and x[i] - x[first - 1] < reach:
        first -= 1
    total, was, now = 0.0, (0.0, 0.0, 0.0, 0.0, 0.0), (0.0, 0.0, 0.0, 0.0, 0.0)
    for j in range(first, len(x)):
        if x[j] - x[i] >= reach:
            break
        weight = (x[min(j + 1, len(x) - 1)] - x[max(j - 1, 0)]) * (reach - abs(x[j] - x[i]))
        total += weight
        was, now = _towards(was, start[j], weight / total), _towards(now, end[j], weight / total)
    return was, now


@inlined
def _towards(mean: Deformation, row: Floats, share: float) -> Deformation:
    strain, y, z, warping, _ = mean
    strain, y = strain + share * (row[0] - strain), y + share * (row[1] - y)
    return strain, y, z + share * (row[2] - z), warping + share * (row[3] - warping), 0.0
