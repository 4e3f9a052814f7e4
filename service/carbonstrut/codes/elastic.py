"""The elastic buckling of a column that twists, which is the same in every code."""

from carbonstrut.codes.column import Column
from carbonstrut.codes.notation import Notation
from carbonstrut.mechanics.sections.section import ACROSS, Direction, Section
from carbonstrut.models.steps import Steps
from carbonstrut.models.units import LENGTH, STRESS


def coupled(section: Section) -> tuple[Direction, ...]:
    """The directions in which a section deflects as it twists."""
    return tuple(direction for direction in ACROSS if section.mirror(ACROSS[direction]) is None)


def twisting_stress(column: Column, names: Notation, symbol: str, step: Steps) -> float:
    """The torsional or flexural-torsional buckling stress, written as `symbol`."""
    clause, area, major, minor = names.twist_clause, names.area, names.axes[0], names.axes[1]
    ways = {d: names.axis(column, d) for d in coupled(column.section)}
    for direction, axis in ways.items():
        offset = abs(column.section.intact.shear_centre[direction == "depth"])
        step.given(f"{axis}0", "From the centroid to the shear centre", offset, clause, LENGTH)
        step.recall(f"L{axis}", column.lengths.of(direction), LENGTH)
        flexural = f"π² × [E] × [I{axis}] / ([{area}] × [L{axis}]²)"
        step(
            names.stress + axis, f"Buckling stress along the {direction}", flexural, clause, STRESS
        )
    offsets = "".join(f"[{axis}0]² + " for axis in ways.values())
    polar = f"√({offsets}([I{major}] + [I{minor}]) / [{area}])"
    step("r0", "Polar radius of gyration about the shear centre", polar, clause, LENGTH)
    twist, length = names.stress + names.twist, f"L{names.twist}"
    step.given(length, "Effective length for twist", column.lengths.twist, clause, LENGTH)
    stiffness = f"π² × [E] × [{names.warping}] / [{length}]² + [G] × [{names.torsion}]"
    torsional = f"({stiffness}) / ([{area}] × [r0]²)"
    if not ways:
        return step(symbol, "Torsional buckling stress", torsional, clause, STRESS)
    step(twist, "Torsional buckling stress", torsional, clause, STRESS)
    if len(ways) == 2:
        text = "Flexural-torsional buckling stress: the lowest root of the cubic"
        return step.given(symbol, text, _lowest_root(names, step.values), clause, STRESS)
    (axis,) = ways.values()
    step("H", "Flexural constant", f"1 - [{axis}0]² / [r0]²", clause)
    total, product = (f"[{names.stress}{axis}] {sign} [{twist}]" for sign in "+×")
    root = f"2 × {product} / ({total} + √(({total})² - 4 × [H] × {product}))"
    return step(symbol, "Flexural-torsional buckling stress", root, clause, STRESS)


def _lowest_root(names: Notation, values: dict[str, float]) -> float:
    """For a section with no symmetry. It lies below each of the three uncoupled stresses."""
    x, y, z = (values[names.stress + suffix] for suffix in (*names.axes, names.twist))
    x0, y0 = (values[f"{axis}0"] / values["r0"] for axis in names.axes)
    low, high = 0.0, min(x, y, z)
    for _ in range(50):
        f = (low + high) / 2
        cubic = (f - x) * (f - y) * (f - z) - f * f * ((f - y) * x0**2 + (f - x) * y0**2)
        low, high = (f, high) if cubic < 0 else (low, f)
    return low
