"""The parts that several calculations' results share."""

from typing import Annotated, Literal

from pydantic import Field

from carbonstrut.mechanics import curves
from carbonstrut.models import member
from carbonstrut.models.base import Output, Sometimes
from carbonstrut.models.units import ANGLE, Force, Length, Stiffness

WarningCode = Literal[
    "input_not_used",
    "outside_tested_range",
    "galvanic_corrosion",
    "no_gain",
    "frp_crushes_before_peak",
    "frp_end_force",
    "bond_not_checked",
    "local_buckling_ignored",
    "plasticity_ignored",
    "small_bow",
    "sharp_bow",
    "mesh_sensitive",
    "short_member",
    "preload_raises_result",
    "curve_ends_early",
    "not_a_capacity",
    "no_frp_credit",
    "park_yoo_below_bare",
    "core_not_bonded",
    "no_transverse_ply",
    "no_layup_suffices",
    "beyond_code",
    "frp_loss_not_checked",
    "frp_loss_fails",
    "very_slender",
    "large_bow",
    "high_strain_limit",
    "thick_ply",
    "required_plies_marginal",
    "nominal_wall",
    "preload_exceeds_resistance",
    "weaker_direction_skipped",
    "above_general_model",
    "park_yoo_above_capacity",
    "frp_butt_joint",
    "frp_weakens",
    "warm_adhesive",
    "twist_length_assumed",
    "severe_loss",
    "loss_not_credited",
    "above_critical_load",
    "load_far_too_high",
    "unlisted_size",
    "above_grade",
    "generic_grade",
    "angle_on_centroid",
    "channel_in_bending",
    "sway_member",
    "frp_on_buckled_wall",
    "bond_limits",
    "bond_fails",
    "short_anchorage",
    "plate_wrapped",
    "frp_debonds_before_peak",
]

GainPercent = Annotated[float, Field(description="The gain over the bare member, in percent.")]
GoverningDirection = Annotated[
    member.Direction, Field(description="The direction of deflection that gives the lower load.")
]
AxialStiffness = Annotated[
    Stiffness, Field(description="Load over shortening when loading begins, or after a preload.")
]
CurveEnd = Annotated[curves.CurveEnd, Field(description="Why the load path stops where it does.")]


class Notice(Output):
    """Something that the engineer should know before using the result."""

    code: str
    """A stable name, such as `galvanic_corrosion`. Later releases may add more."""
    message: str
    """What it means for this member."""


def warning(code: WarningCode, message: str) -> Notice:
    return Notice(code=code, message=message)


class PlanePoint(Output):
    """One state of equilibrium."""

    load: Force
    """The compression."""
    lateral_displacement: Length
    """Added to the bow, at the point of largest bow."""
    axial_displacement: Length
    """The shortening between the ends."""


class CurvePoint(PlanePoint):
    """One state of equilibrium."""

    twist: Annotated[float, ANGLE, Sometimes]
    """The largest twist along the member."""


def gain_percent(strengthened: float, bare: float) -> float:
    return round(100 * (strengthened / bare - 1), 9)  # so that noise reads as 0
