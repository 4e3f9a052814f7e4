"""Factored resistance and utilisation to a design code."""

from carbonstrut.design import gains
from carbonstrut.design.designer import Designer
from carbonstrut.design.request import DesignRequest
from carbonstrut.design.results import HEADLINE, Findings, verdict
from carbonstrut.design.warnings import case_gain, design_warnings
from carbonstrut.design.wording import SOURCE
from carbonstrut.models.base import Output
from carbonstrut.models.calculation import Calculation
from carbonstrut.models.request import LayupRequest
from carbonstrut.models.results import GainPercent, GoverningDirection, Notice, gain_percent
from carbonstrut.models.units import Force


class DesignCheckRequest(DesignRequest, LayupRequest):
    """A member and its loads: intact or rusted, bare or strengthened."""


class _Answer(Output):
    passes: bool | None
    """Whether every check passes. Null with no load, unless `without_frp` fails."""
    utilisation: float | None
    """The highest of any load case. Null with no load."""
    resistance: Force
    """In compression alone: `bare_resistance`, scaled by what the FRP adds."""
    gain_percent: GainPercent
    governing_direction: GoverningDirection


class DesignCheckResult(Findings, _Answer):
    """Each resistance is the lowest of the modes that the member is free to fail in."""


def solve(request: DesignCheckRequest) -> tuple[DesignCheckResult, list[Notice]]:
    designer, layers = Designer(request), request.numeric_layers()
    found = verdict(designer, layers)
    result = DesignCheckResult(
        passes=found.passes,
        utilisation=found.utilisation,
        resistance=found.resistance.value,
        gain_percent=gain_percent(found.resistance.value, designer.bare_resistance),
        governing_direction=found.resistance.direction or "width",
        **vars(found.findings),
    )
    return result, [
        *design_warnings(designer, layers, found),
        *gains.no_gain(layers, case_gain(designer, found), found.assessment),
    ]


CALCULATION = Calculation(
    name="design-check",
    title="Design check",
    method=(
        "The bare steel is checked by the design code: in compression, in bending and under both. "
        "No code covers FRP or an uneven loss. For those, a nonlinear model of the member, with "
        "the bow that the code's curve implies, gives ratios on the code's figures. The gain is "
        "its brittle capacity over its bare one, with the FRP's properties reduced by the factors "
        "given, and each load case is divided by its own gain."
    ),
    source=SOURCE,
    request=DesignCheckRequest,
    result=DesignCheckResult,
    function=solve,
    headline=HEADLINE,
    first_columns=("passes", "utilisation", "resistance", "bare_resistance"),
)
