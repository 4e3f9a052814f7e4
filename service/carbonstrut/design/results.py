"""What `design-check` and `layup-design` both answer."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

from carbonstrut.design import bond_check, combined, sheet
from carbonstrut.design.assessment import Assessment
from carbonstrut.design.axial import Resistance
from carbonstrut.design.bond_check import EndCheck
from carbonstrut.design.designer import Checked, Designer
from carbonstrut.design.stand_ins import Layers
from carbonstrut.mechanics.sections.section import Direction
from carbonstrut.models.base import Output, Sometimes
from carbonstrut.models.steps import Step, Steps
from carbonstrut.models.units import Bending, Force, Length

HEADLINE = (
    "passes",
    "overall_utilisation",
    "overall_check",
    "overall_case",
    "intact_resistance",
    "bare_resistance",
    "resistance",
)
WITHOUT_FRP = "Steel alone, with the FRP lost"


class WithoutFrp(Output):
    """The check with the FRP lost."""

    utilisation: float
    """`load_without_frp` over `bare_resistance`."""
    passes: bool
    """Whether that is at most 1."""


class LoadCaseResult(Output):
    """One load case. It passes if its utilisation is at most 1."""

    name: str
    """As it was sent."""
    bare_utilisation: float
    """The code's check of the steel with its losses, and no FRP."""
    utilisation: float
    """The same check, with the loads divided by what the FRP gains in this case."""
    governing_check: str
    """The check that gives `utilisation`."""
    clause: str
    """Where the code has it."""
    analysed: bool
    """False for a case that cannot govern, and so was not given to the model. Its figures are
    then on the safe side: they have no credit for FRP, and the deepest loss everywhere."""


class BondCheck(Output):
    """The worst end and face of one layer, under the worst load case."""

    layer: int
    """Its index in the layup, from 0."""
    effective_length: Length
    """Of the stack that stops there. 0 for transverse plies, which carry no force along it."""
    resistance: Force
    """Of the joint on one face, with `bond_factor`."""
    end_force: Force
    """What that joint must pass."""
    utilisation: float
    """`end_force` over `resistance`."""
    at: Length | None
    """The end that governs, from x = 0."""
    load_case: str | None
    """The name of the case that governs. Null with no load."""


class MomentResistance(Output):
    """Of the steel with its losses, and no FRP. Null in a direction that is not implemented."""

    depth: Bending | None
    """Bending in the depth direction, with any lateral-torsional buckling."""
    width: Bending | None
    """Bending in the width direction."""


class Findings(Output):
    """The fields that both calculations have."""

    bare_resistance: Force
    """The factored or allowable resistance in compression with no FRP. It has the losses. With
    none, or an even one, it is the code's own figure."""
    beyond_code: bool
    """True when the result counts on FRP, or on the model to place an uneven loss. No design
    code covers either."""
    without_frp: WithoutFrp | None
    """Null with no `load_without_frp`."""
    intact_resistance: Annotated[Force, Sometimes]
    """The code's resistance in compression, with no losses and no FRP."""
    governing_case: Annotated[str | None, Sometimes]
    """The name of the load case with the highest utilisation. Null with no load."""
    governing_check: Annotated[str | None, Sometimes]
    """The check that gives that utilisation. Null with no load."""
    bare_moment_resistance: Annotated[MomentResistance | None, Sometimes]
    """For the governing case. Null with no `load_cases`."""
    load_cases: Annotated[list[LoadCaseResult], Sometimes]
    """In the order in which they were sent."""
    bond: Annotated[list[BondCheck], Sometimes]
    """For each layer with an adhesive."""
    overall_utilisation: Annotated[float | None, Sometimes]
    """The highest of every check: the load cases, the bond, and `without_frp`."""
    overall_check: Annotated[str | None, Sometimes]
    """The check that gives it. Null with no load."""
    overall_case: Annotated[str | None, Sometimes]
    """The load case under which it does, if any."""
    steps: list[Step]
    """The calculation, line by line, as far as the utilisation of the governing case."""


class Verdict(NamedTuple):
    resistance: Resistance
    governing: Checked | None
    findings: Findings

    @property
    def utilisation(self) -> float | None:
        return self.governing.outcome.check.utilisation if self.governing else None

    @property
    def assessment(self) -> Assessment | None:
        return self.governing.outcome.assessment if self.governing else self.resistance.assessment

    @property
    def passes(self) -> bool | None:
        lost = self.findings.without_frp
        if (lost and not lost.passes) or any(one.utilisation > 1 for one in self.findings.bond):
            return False
        return None if self.utilisation is None else self.utilisation <= 1


def verdict(designer: Designer, layers: Layers) -> Verdict:
    request, resistance, checked = (
        designer.request,
        designer.resistance(layers),
        designer.check(layers),
    )
    governing = max(checked, key=lambda one: one.outcome.check.utilisation, default=None)
    without_frp, ends = None, bond_check.check(designer.basis, layers, designer.cases)
    if request.load_without_frp is not None:
        utilisation = request.load_without_frp / designer.bare_resistance
        without_frp = WithoutFrp(utilisation=utilisation, passes=utilisation <= 1)
    bond = list(_bond_results(layers, ends, request.member.length))
    overall = max(_checks(governing, without_frp, bond), key=lambda one: one[0], default=None)
    findings = Findings(
        bare_resistance=designer.bare_resistance,
        beyond_code=bool(layers) or not designer.basis.bounds.is_even,
        without_frp=without_frp,
        intact_resistance=designer.intact_resistance,
        governing_case=governing.case.name if governing else None,
        governing_check=governing.outcome.check.name if governing else None,
        bare_moment_resistance=_moments(designer, governing)
        if governing and request.load_cases
        else None,
        load_cases=list(map(_case_result, checked)),
        bond=bond,
        overall_utilisation=overall[0] if overall else None,
        overall_check=overall[1] if overall else None,
        overall_case=overall[2] if overall else None,
        steps=sheet.steps(designer, layers, ends, governing),
    )
    return Verdict(resistance, governing, findings)


def _checks(
    governing: Checked | None, without_frp: WithoutFrp | None, bond: list[BondCheck]
) -> Iterator[tuple[float, str, str | None]]:
    """Each one's utilisation, name and load case."""
    if governing:
        yield governing.outcome.check.utilisation, governing.outcome.check.name, governing.case.name
    if without_frp:
        yield without_frp.utilisation, WITHOUT_FRP, None
    for one in (one for one in bond if one.utilisation):
        yield one.utilisation, f"Bond of layer {one.layer + 1}", one.load_case


def _bond_results(layers: Layers, ends: list[EndCheck], length: float) -> Iterator[BondCheck]:
    by_layer = {one.joint.layer: one for one in ends}
    for index in (index for index, layer in enumerate(layers) if layer.adhesive):
        end = by_layer.get(index)
        yield BondCheck(
            layer=index,
            effective_length=end.joint.effective_length if end else 0.0,
            resistance=end.resistance if end else 0.0,
            end_force=end.force if end else 0.0,
            utilisation=end.utilisation if end else 0.0,
            at=end.joint.at * length if end else None,
            load_case=(end and end.case.name) or None,
        )


def _case_result(checked: Checked) -> LoadCaseResult:
    check = checked.outcome.check
    return LoadCaseResult(
        name=checked.case.name,
        bare_utilisation=checked.bare.check.utilisation,
        utilisation=check.utilisation,
        governing_check=check.name,
        clause=check.clause,
        analysed=checked.analysed,
    )


def _moments(designer: Designer, governing: Checked) -> MomentResistance:
    basis, case = designer.basis, governing.case
    code, columns = basis.code, basis.columns(basis.bounds)

    def resistance(direction: Direction) -> float | None:
        if any(any(designer.request.why_not_bent(column, direction)) for column in columns):
            return None
        figures = []
        for column in columns:
            segments = basis.bracing.actions(column, case)
            if case.bent and len(segments) > 1:
                segments = [combined.by_code(basis, column, case)[1]]
            actions = max(segments, key=lambda one: one.unbraced_length)
            figures.append(
                code.bending(column, direction, actions, code.begin(column, Steps(), True))
            )
        return float(figures[0] * min(figures[-1] / figures[0], 1.0) ** governing.bare.place)

    return MomentResistance(depth=resistance("depth"), width=resistance("width"))
