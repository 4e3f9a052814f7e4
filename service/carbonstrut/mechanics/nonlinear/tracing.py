"""Follows the load path from zero, through the peak and down."""

from math import sqrt

import numpy as np

from carbonstrut.mechanics.compiled import Floats, compiled, inlined, kernel, merged
from carbonstrut.mechanics.nonlinear import stepping
from carbonstrut.mechanics.nonlinear.mesh import Sections
from carbonstrut.mechanics.nonlinear.readings import (
    AXIAL,
    BONDED,
    CRUSHING,
    FORCE,
    RUPTURE,
    SHED,
    TORSION_SPENT,
    TRAVEL,
    record,
)
from carbonstrut.mechanics.nonlinear.section import deformation, shed_share
from carbonstrut.mechanics.nonlinear.state import COLUMNS, LOAD, STRAIN, new_memory, new_model
from carbonstrut.mechanics.nonlinear.stations import Stations
from carbonstrut.mechanics.nonlinear.stepping import Limits, Plan, Point, Step, Trace

# Why a path ends.
UNLOADED, DISPLACED, RUPTURED, CRUSHED, UNSTABLE, SNAPPED, STALLED, PLATEAU, CEILING, GO_ON = range(
    10
)

SNAP = 0.99  # of the peak: a load that rises again from below this is on another branch
MAX_POINTS = 500
MAX_CUTS = 30
MAX_FAILURES = 80  # of steps since the highest load; the rest of the curve is not worth more
LOAD_STEP = 0.2  # of the load that the member might reach
PEAK_ERROR = 2e-4  # bound on how much higher the true peak can lie
CLOSING = 5  # steps
OVERSHOOT = 1.01  # of a strain or displacement limit


@compiled
def trace(stations: Stations, sections: Sections, limits: Limits) -> tuple[Floats, int]:
    """Returns the converged points, and why there are no more."""
    model, shape = new_model(stations, sections), (len(stations.x), COLUMNS)
    scratch, path = new_memory(model).softening, np.empty((MAX_POINTS, BONDED + 1))
    run = Trace(model, limits, np.zeros(shape), np.zeros(shape), scratch, path)
    points = (
        Point(np.zeros(shape), new_memory(model)),
        Point(np.zeros(shape), new_memory(model)),
        Point(np.zeros(shape), new_memory(model)),
    )
    stepping.begin(run, points)
    path[0, SHED] = path[0, BONDED] = 0.0
    last, reason = _follow(run, points)
    return run.path[: last + 1], reason


@kernel
def _follow(run: Trace, points: tuple[Point, Point, Point]) -> tuple[int, int]:
    """Takes steps, halving any that fails, and goes back one to close in on a peak.

    `points` is a ring of the previous, the present and the next state. `size` is that of the
    next step, and `taken` that of the last. `refined` is the last peak that was closed in on.
    `closing` counts down the steps that may not grow, while it closes in on another.
    """
    path, last, cuts, failures, closing = run.path, 0, 0, 0, 0
    size = taken = peak = refined = 0.0
    bonded, probing = run.limits.preload == 0, True
    crushed = switched = can_rewind = False
    if not _rest(run, points[0], path[0]):
        return 0, STALLED
    for _ in range(8 * MAX_POINTS):
        if cuts > MAX_CUTS or last + 1 == MAX_POINTS or failures > MAX_FAILURES:
            break
        size = min(size, LOAD_STEP * run.limits.load_scale / abs(run.direction[0, LOAD]))
        corner = max(cuts - MAX_CUTS // 5, 0) % 5
        resoftens = run.limits.resoftens and cuts < 3  # softening that runs away needs its lag
        plan = Plan(size, probing, bonded, switched, corner, resoftens)
        step = stepping.take(run, points[last % 3], points[(last + 1) % 3], plan)
        load, reached = path[last, FORCE], step.end.state[0, LOAD]

        # No equilibrium, or not the one that continues the path.
        # A corner's strain can fall as the load rises, and must not hide a bifurcation.
        rising = step.outcome.rising or (corner > 0 and not step.predicted.may_soften)
        unstable = rising and not step.outcome.stable and reached > peak
        if not step.outcome.converged or unstable or stepping.retreats(run, step):
            if unstable and abs(reached - load) < PEAK_ERROR * peak and cuts > 8:
                return last, UNSTABLE
            size, cuts, switched = size / 2, cuts + 1, switched != (cuts > 0)
            failures += run.limits.first_peak
            continue

        # Too far from its prediction, or past a limit.
        error, may_cut = stepping.error(run, step, max(peak, reached)), cuts < MAX_CUTS // 2
        _read(run, step, bonded, path[last + 1])
        overshoot = _overshoot(path[last], path[last + 1], crushed)
        if not (bonded or step.bonding) and reached >= run.limits.preload:
            overshoot = 0.5  # only a step that aims at the preload may reach it
        if (error > 2 or overshoot < 1) and not probing and may_cut:
            size, cuts = size * min(overshoot, max(0.25, 0.9 / sqrt(error))), cuts + 1
            continue

        # Over a peak, which lies below the extension of the chord on either side.
        turning = load >= peak and reached < load and load > refined * (1 + PEAK_ERROR)
        if turning and last > 1 and may_cut:
            hidden = 2 * PEAK_ERROR * peak
            if can_rewind and (load - reached) * taken / step.size > hidden:
                stepping.aim(run, points[(last - 1) % 3].state, step.start.state)
                last, size, can_rewind = last - 1, 0.45 * taken, False
                peak, taken, closing = _highest(path, last), 0.0, CLOSING
                continue
            if taken > 0 and (load - path[last - 1, FORCE]) * step.size / taken > hidden:
                size, cuts, closing = size / 2, cuts + 1, CLOSING
                continue

        stepping.commit(run, step)
        failures *= reached < peak * (1 + PEAK_ERROR)
        peak, refined = max(peak, reached), load if turning else refined
        switched = switched and step.size < 1.3 * size  # one that ran away had the wrong control
        closing = max(closing - 1, 0) * (reached >= load)
        growth = min(1.0 if cuts or closing or taken == 0 else 2.5, max(0.5, 0.9 / sqrt(error)))
        size = max(step.size * (100.0 if probing else growth), _least_size(run, step, peak))
        last, taken, cuts = last + 1, step.size, 0
        can_rewind, probing = not (probing or step.bonding), step.bonding
        if step.bonding:
            stepping.bond(run, points[last % 3])
            if not _rest(run, points[last % 3], path[last]):
                break
        bonded, crushed = bonded or step.bonding, crushed or path[last, CRUSHING] >= 1
        reason = _reason_to_stop(run, step.end.state, last, peak)
        if reason != GO_ON:
            return last - (reason == SNAPPED), reason
    return last, STALLED


@merged
def _rest(run: Trace, point: Point, row: Floats) -> bool:
    """Takes up any stress that has not come from the load. Returns whether the member stands."""
    stands = not run.limits.self_stressed or stepping.rest(run, point)
    record(run.model, point.state, run.bonded, run.limits.displacement, row)
    return stands


@inlined
def _read(run: Trace, step: Step, bonded: bool, row: Floats) -> None:
    model, state, i = run.model, step.end.state, step.station
    record(model, state, run.bonded, run.limits.displacement, row)
    row[SHED] = model.stations.buckle_length and shed_share(
        model.sections, model.zone[i], step.memory, i, deformation(state[i]), model.work
    )
    row[BONDED] = bonded


@inlined
def _least_size(run: Trace, step: Step, peak: float) -> float:
    """A share of the way so far, or the steps can dwindle to nothing."""
    share = 0.01 if step.end.state[0, LOAD] < 0.998 * peak else 0.003
    return share * stepping.distance(run, run.bonded, step.end.state)


@inlined
def _overshoot(before: Floats, after: Floats, crushed: bool) -> float:
    """The share of a step that would have landed on the first limit that it jumped."""
    share = 1.0
    for column in (CRUSHING, RUPTURE, TRAVEL, TORSION_SPENT):
        if (
            before[column] < 1
            and after[column] > OVERSHOOT
            and not (column == CRUSHING and crushed)
        ):
            share = min(share, (1.004 - before[column]) / (after[column] - before[column]))
    return share


@inlined
def _reason_to_stop(run: Trace, state: Floats, last: int, peak: float) -> int:
    row = run.path[last]
    if row[RUPTURE] >= 1:
        return RUPTURED
    if row[TRAVEL] >= 1:
        return DISPLACED
    if row[TORSION_SPENT] >= 1:
        return UNSTABLE
    if row[CRUSHING] >= 1 and run.limits.stop_at_crushing:
        return CRUSHED
    if row[FORCE] <= run.limits.residual_load * peak:
        return UNLOADED
    if run.limits.first_peak and _recovers(run.path, last):
        return SNAPPED
    if row[FORCE] >= run.limits.ceiling:
        return CEILING
    return PLATEAU if _flows(run, state, run.path[last - 1], row) else GO_ON


@inlined
def _flows(run: Trace, state: Floats, before: Floats, after: Floats) -> bool:
    """Whether a fully plastic section is shortening the member at a constant load."""
    change = abs(after[FORCE] - before[FORCE]) / after[FORCE]
    if change >= 1e-3 * (after[AXIAL] - before[AXIAL]) / after[AXIAL]:
        return False
    strain = 0.0
    for row in state:
        strain = max(strain, row[STRAIN])
    return strain > 30 * run.model.sections.full_yield_strain


@kernel
def _recovers(path: Floats, last: int) -> bool:
    """Whether the load has dipped from a peak, and has now risen well out of that dip."""
    peak = dip = 0.0
    for i in range(last):
        load = path[i, FORCE]
        peak, dip = max(peak, load), load if load > peak else min(dip, load)
    return bool(dip < SNAP * min(peak, path[last, FORCE]))


@kernel
def _highest(path: Floats, last: int) -> float:
    peak = 0.0
    for i in range(last + 1):
        peak = max(peak, path[i, FORCE])
    return peak
