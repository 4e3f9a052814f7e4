"""One step along the load path: predicted, settled, judged, and made part of the member's past."""

from math import copysign
from typing import NamedTuple

from carbonstrut.mechanics.compiled import Floats, inlined, kernel, merged
from carbonstrut.mechanics.nonlinear import unyielded
from carbonstrut.mechanics.nonlinear.equilibrium import Control, Outcome, Scales, settle
from carbonstrut.mechanics.nonlinear.mesh import FORCES, RESIDUAL_STRAIN, THRESHOLD
from carbonstrut.mechanics.nonlinear.section import (
    Memory,
    deformation,
    difference,
    evaluate,
    flow,
    is_linear,
    largest_flow,
    strain_at,
)
from carbonstrut.mechanics.nonlinear.softening import may_soften, soften
from carbonstrut.mechanics.nonlinear.state import (
    COLUMNS,
    DISPLACEMENT,
    LOAD,
    STRAIN,
    Model,
    bending_strain,
)

LOAD_ERROR = 0.015  # how far the load may land from its prediction, relative to the peak
DEFLECTION_ERROR = 0.15  # of the bow and deflection; it shortens the steps near a bifurcation
SOFTENING_ERROR = 0.004  # near the peak; ten times this elsewhere
RESOFTENINGS = 4  # of one step: left to prediction alone, a thin wall's softening can oscillate
PROBE = 1e-3  # of the load scale


class Limits(NamedTuple):
    load_scale: float  # about the lesser of the squash and critical loads
    load_error: float  # a step's load may always miss its prediction by this much
    preload: float
    displacement: float
    ceiling: float  # a load past which the path is of no interest
    overstress: float  # the most that viscosity may add to the yield stress, as a share of it
    residual_load: float  # the share of the peak at which a falling path is left
    stop_at_crushing: bool
    first_peak: bool  # the path ends if the load dips and recovers
    self_stressed: bool  # it may move with no change of load, at first and on bonding
    resoftens: bool  # see `Plan`
    needs_flow: bool  # a load may fall from a stable state only while a hinge flows


class Point(NamedTuple):
    state: Floats
    memory: Memory


class Trace(NamedTuple):
    """Everything that one run of the tracer works on."""

    model: Model
    limits: Limits
    direction: Floats  # the last step, per unit of its size
    bonded: Floats  # the state at which the FRP was bonded
    scratch: Floats
    path: Floats


class Plan(NamedTuple):
    size: float
    probing: bool  # a small step of load, that finds the direction
    bonded: bool
    switched: bool  # to the other control
    corner: int  # from 1 to 4: a corner of the section whose strain is the control instead
    resoftens: bool  # it is settled again with the softening that it turns out to have


class Prediction(NamedTuple):
    size: float
    load: float
    may_soften: bool


class Step(NamedTuple):
    start: Point
    end: Point
    memory: Memory  # that it was settled with
    outcome: Outcome
    size: float
    predicted: Prediction
    station: int  # that controlled it
    bonding: bool  # it ends at the preload


@kernel
def begin(run: Trace, points: tuple[Point, Point, Point]) -> None:
    """Gives fresh points their residual stresses. What those leave out of balance is locked in."""
    model, sections, point = run.model, run.model.sections, points[0]
    memory, work = point.memory, model.work
    for i, zone in enumerate(model.zone):
        fibres = sections.fibres[zone]
        for fibre in range(sections.steel_fibres):
            memory.plastic[i, fibre] = -fibres[RESIDUAL_STRAIN, fibre]
        if run.limits.self_stressed:
            _lock(model, zone, point, i, 1.0)
        for fibre in range(sections.steel_fibres, sections.counts[zone]):
            memory.plastic[i, fibre] = -fibres[RESIDUAL_STRAIN, fibre]
        for strip in range(memory.softening.shape[1]):
            memory.softening[i, strip] = 1.0
        if (i == 0 or zone != model.zone[i - 1]) and not _buckles_early(sections.strips[zone]):
            evaluate(sections, zone, memory, i, deformation(point.state[i]), work)
            count, plastic = sections.counts[zone], memory.plastic[i]
            unyielded.tabulate(work.linear[zone], fibres, count, plastic, work.sums)
        work.is_unyielded[i] = True
    _copy(memory.plastic, points[1].memory.plastic)  # `_flow` leaves an unyielded station as it is
    _copy(memory.plastic, points[2].memory.plastic)


@inlined
def _buckles_early(strips: Floats) -> bool:
    least = 1.0
    for strip in range(strips.shape[1]):
        least = min(least, strips[THRESHOLD, strip])
    return least < 1


@kernel
def bond(run: Trace, point: Point) -> None:
    """The FRP joins. It stiffens the walls from now on, but undoes no buckling."""
    model, sections = run.model, run.model.sections
    for i, zone in enumerate(model.stations.zone):
        model.work.is_unyielded[i] = False  # its table is of the bare steel
        fibres, shape, plastic = (
            sections.fibres[zone],
            deformation(point.state[i]),
            point.memory.plastic[i],
        )
        for fibre in range(sections.steel_fibres, sections.counts[zone]):
            plastic[fibre] = strain_at(fibres, fibre, shape, sections.fields)
        _lock(model, model.zone[i], point, i, -1.0)
        _lock(model, zone, point, i, 1.0)
        for fibre in range(sections.steel_fibres, sections.counts[zone]):
            plastic[fibre] -= fibres[RESIDUAL_STRAIN, fibre]
        model.zone[i] = zone
    _copy(point.state, run.bonded)


@kernel
def _lock(model: Model, zone: int, point: Point, i: int, sign: float) -> None:
    evaluate(model.sections, zone, point.memory, i, deformation(point.state[i]), model.work)
    for part in range(model.sections.fields + 1):
        model.locked[i, part] += sign * model.work.sums[FORCES, part]


@merged
def rest(run: Trace, point: Point) -> bool:
    """Lets a point find its balance under the load that it has. Returns whether it did."""
    model, limits, state = run.model, run.limits, point.state
    _set_load(state, max(state[0, LOAD], 1e-12 * limits.load_scale))
    memory = _with_viscosity(run, point.memory, point.memory, model.sections.full_yield_strain)
    control = Control(0, (0.0, 0.0, 0.0, 0.0), 1.0)
    outcome = settle(model, memory, state, control, Scales(0.0, 10 * PROBE * limits.load_scale))
    _flow(model, memory, point)
    return outcome.converged and outcome.stable


@merged
def take(run: Trace, here: Point, there: Point, plan: Plan) -> Step:
    """Overwrites `there`. A step that would pass the preload stops at it."""
    limits, state, load = run.limits, there.state, here.state[0, LOAD]
    size, rate = 0.0 if plan.probing else plan.size, run.direction[0, LOAD]
    bonding = not (plan.bonded or plan.probing) and load + size * rate >= limits.preload
    if bonding:
        size = (limits.preload - load) / rate
    _predict(run, here, there, size)
    before, after = here.memory.softening, there.memory.softening
    yielded = may_soften(run.model, state)
    softens = yielded and soften(run.model, (here.state, state), before, after) > 0
    control = _control(run, softens != plan.switched or plan.corner > 0, plan.corner)
    if plan.probing:
        _set_load(state, load + PROBE * (limits.load_scale if plan.bonded else limits.preload))
    elif bonding:
        _set_load(state, limits.preload)
    if plan.probing or bonding:
        control = Control(0, (0.0, 0.0, 0.0, 0.0), 1.0)
    predicted = state[0, LOAD]
    memory = _with_viscosity(run, here.memory, there.memory, 1.0 if plan.probing else plan.size)
    least_load = PROBE * limits.load_scale if limits.self_stressed else 0.0
    outcome = settle(run.model, memory, state, control, Scales(size, least_load))
    for _ in range(RESOFTENINGS if yielded and plan.resoftens else 0):
        if not outcome.converged or _softening_error(run, here, there) < SOFTENING_ERROR / 4:
            break
        _copy(run.scratch, after)
        outcome = settle(run.model, memory, state, control, Scales(size, least_load))
    taken = distance(run, here.state, state)
    prediction = Prediction(size, predicted, yielded)
    return Step(here, there, memory, outcome, taken, prediction, control.station, bonding)


@inlined
def retreats(run: Trace, step: Step) -> bool:
    """Whether a step merely unloads the member, back down the way it came."""
    sections, start, end = run.model.sections, step.start.state, step.end.state
    if end[0, LOAD] >= start[0, LOAD]:
        return False
    if run.limits.needs_flow and step.outcome.stable and not _flows(run.model, step):
        return True
    for i in range(len(start)):
        bending = bending_strain(sections, end[i]) - bending_strain(sections, start[i])
        if max(bending + end[i, STRAIN] - start[i, STRAIN], bending) > 0.01 * step.size:
            return False
    return True


@inlined
def _flows(model: Model, step: Step) -> bool:
    """A load can fall from a stable state only while a hinge flows."""
    for i, zone in enumerate(model.zone):
        shape = deformation(step.end.state[i])
        if largest_flow(model.sections, zone, step.memory, i, shape) > 0.2 * step.size:
            return True
    return False


@inlined
def error(run: Trace, step: Step, peak: float) -> float:
    """How far the predicted load, deflections and softening missed, over what is allowed."""
    end = step.end.state
    load, softening = end[0, LOAD], 0.0
    if step.predicted.may_soften or may_soften(run.model, end):
        softening = _softening_error(run, step.start, step.end)
    worst = max(
        float(abs(load - step.predicted.load) / max(LOAD_ERROR * peak, run.limits.load_error)),
        softening / (SOFTENING_ERROR * (1 if load > 0.99 * peak else 10)),
        1e-9,
    )
    allowed = DEFLECTION_ERROR * (2 if run.limits.load_error else 1)
    for field in range(run.model.sections.fields):
        worst = max(worst, _deflection_error(run, step, field) / allowed)
    return worst


@inlined
def _softening_error(run: Trace, start: Point, end: Point) -> float:
    """Leaves in `run.scratch` the softening that the step should have had."""
    _copy(end.memory.softening, run.scratch)
    return soften(run.model, (start.state, end.state), start.memory.softening, run.scratch)


@inlined
def _deflection_error(run: Trace, step: Step, field: int) -> float:
    stations, sections, column = run.model.stations, run.model.sections, DISPLACEMENT + field
    missed = reached = 0.0
    for i in range(len(stations.x)):
        start = step.start.state[i, column]
        predicted = start + step.predicted.size * run.direction[i, column]
        missed = max(missed, abs(step.end.state[i, column] - predicted))
        reached = max(reached, abs(start))
    if field == 2:
        least = (stations.bow + 1e-4 * stations.x[-1]) / sections.polar_radius
        return float(missed / (reached + least))
    arm = max(
        abs(stations.arms[field] + sections.centre[field]),
        abs(stations.arms[field + 2] + sections.centre[field]),
    )
    return float(missed / (reached + stations.bow + arm + 1e-9 * stations.x[-1]))


@inlined
def commit(run: Trace, step: Step) -> None:
    _flow(run.model, step.memory, step.end)
    aim(run, step.start.state, step.end.state)


@inlined
def _flow(model: Model, memory: Memory, point: Point) -> None:
    for i, zone in enumerate(model.zone):
        shape, plastic = deformation(point.state[i]), point.memory.plastic[i]
        if is_linear(model.work, zone, i, shape, model.sections.fields):
            continue
        model.work.is_unyielded[i] = False
        if model.sections.fields == 1:
            flow(model.sections, zone, memory, i, shape, plastic, 1)
        else:
            flow(model.sections, zone, memory, i, shape, plastic, 3)


@inlined
def distance(run: Trace, start: Floats, end: Floats) -> float:
    """The size of a step: the largest change of strain in any fibre."""
    largest = 0.0
    for i in range(len(start)):
        change = difference(end[i], start[i])
        largest = max(largest, abs(change[STRAIN]) + bending_strain(run.model.sections, change))
    return largest


@inlined
def aim(run: Trace, start: Floats, end: Floats) -> None:
    scale = 1 / distance(run, start, end)
    for i in range(len(start)):
        for column in range(COLUMNS):
            run.direction[i, column] = (end[i, column] - start[i, column]) * scale


@inlined
def _predict(run: Trace, here: Point, there: Point, size: float) -> None:
    """Extends the last step."""
    for i in range(len(here.state)):
        for column in range(COLUMNS):
            there.state[i, column] = here.state[i, column] + size * run.direction[i, column]
    if run.model.stations.buckle_length:
        _copy(here.memory.softening, there.memory.softening)


@inlined
def _set_load(state: Floats, load: float) -> None:
    for i in range(len(state)):
        state[i, LOAD] = load


@inlined
def _copy(source: Floats, target: Floats) -> None:
    old, new = source.flat, target.flat
    for i in range(source.size):
        new[i] = old[i]


@inlined
def _control(run: Trace, squashing: bool, corner: int) -> Control:
    """The bending that is growing fastest: it keeps growing through a peak or a snap-back.

    A section that squashes or softens need not bend. With `squashing`, it is the strain of the
    outer fibre that is shortening fastest. Failed steps try each in turn. Where a wall buckles and
    the bending reverses, neither keeps growing; after many failures, each corner is tried.
    """
    direction, sections = run.direction, run.model.sections
    best, station = -1.0, 0
    for i in range(len(direction)):
        score = bending_strain(sections, direction[i]) + squashing * direction[i, STRAIN]
        if score > best:
            best, station = score, i
    (y, z, omega), row = sections.reach, direction[station]
    weights = 1.0 * squashing, copysign(y, row[1]), copysign(z, row[2]), copysign(omega, row[3])
    if corner:
        weights = 1.0, y if corner % 2 else -y, z if corner > 2 else -z, 0.0
    return Control(station, weights, 0.0)


@inlined
def _with_viscosity(run: Trace, before: Memory, after: Memory, size: float) -> Memory:
    """Gives yielded fibres the slight stiffness that makes a plastic hinge's state unique."""
    drag = run.limits.overstress * run.model.sections.full_yield_strain
    return Memory(before.plastic, after.softening, drag / (drag + size))
