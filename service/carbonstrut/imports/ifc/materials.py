"""An element's steel: its grade, and any yield stress that the model gives."""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from ifcopenshell.util import element as lookup
from ifcopenshell.util import unit as ifc_units

from carbonstrut.catalogue import grade_names
from carbonstrut.imports import steels
from carbonstrut.imports.ifc.elements import Labels, texts
from carbonstrut.imports.ifc.model import Entity, Model
from carbonstrut.imports.results import Json, Note, SkipError, quoted
from carbonstrut.imports.schedule import numbers
from carbonstrut.models.steel import STRENGTHS
from carbonstrut.models.units import STRESS, Units


class Steel(NamedTuple):
    grade: str | None
    strength: float | None  # in MPa

    def requested(self, thickest: float, is_round: bool, units: Units, notes: list[Note]) -> Json:
        """Where the grade and the yield stress differ, the weaker."""
        listed = self.grade and grade_names.read(self.grade).strength(thickest, is_round)
        if self.strength and listed and abs(self.strength / listed - 1) > 0.1:
            both = f"{STRESS.show(self.strength, units)}, and {quoted(self.grade)} gives"
            message = f"Its yield stress is {both} {STRESS.show(listed, units)}."
            notes.append(Note("grade_conflict", f"{message} The lower is taken."))
        steel: Json = {"grade": self.grade} if self.grade else {}
        if self.strength and self.strength < (listed or float("inf")):
            steel["yield_strength"] = STRESS.default(self.strength, units)
        return steel


def of(element: Entity, labels: Labels, model: Model) -> Steel:
    materials = [one for one in lookup.get_materials(element) if one]
    names = [text for one in materials for text in texts(one, "Name", "Category")]
    # First, so that concrete is skipped as such, and not for its strength.
    steels.grade_among(names or labels.materials, has_strength=True)
    strengths = [stress for one in materials for stress in _yield_stresses(one, model)]
    grade = steels.grade_among(names or labels.materials, has_strength=bool(strengths))
    if not grade:
        steels.refuse_other_materials(labels.materials if names else labels.names)
        described = [text for one in materials for text in texts(one, "Description")]
        grade = steels.grade_mentioned([*labels.materials, *described, *labels.descriptions])
    return Steel(grade, min(strengths, default=None))


def _yield_stresses(material: Entity, model: Model) -> Iterator[float]:
    for value, unit in _given(material, model):
        if value not in (None, "", 0):
            yield _megapascals(value, unit or ifc_units.get_project_unit(model, "PRESSUREUNIT"))


def _given(material: Entity, model: Model) -> Iterator[tuple[object, Entity | None]]:
    if model.schema == "IFC2X3":
        groups = [g for g in model.by_type("IfcMaterialProperties") if g.Material == material]
    else:
        groups = material.HasProperties
    for group in groups:
        if group.is_a("IfcMechanicalSteelMaterialProperties"):
            yield group.YieldStress, None
        for one in getattr(group, "Properties", None) or getattr(group, "ExtendedProperties", ()):
            if one.Name == "YieldStress" and getattr(one, "NominalValue", None):
                yield one.NominalValue.wrappedValue, one.Unit


def _megapascals(value: object, unit: Entity | None) -> float:
    try:
        number, own = numbers.read(value.strip() if isinstance(value, str) else value, None)
        if own and own.dimension is not STRESS:
            raise ValueError("is no stress")
    except ValueError as error:
        raise SkipError("bad_value", f"Its YieldStress, {quoted(value)}, {error}.") from None
    stress = number * (own.size if own else _in_si(unit) / 1e6)
    if not STRENGTHS[0] <= stress <= STRENGTHS[1]:
        message = f"Its YieldStress, {quoted(value)}, is {stress:g} MPa in the model's units."
        raise SkipError("bad_value", f"{message} That is no structural steel.")
    return stress


def _in_si(unit: Entity | None, depth: int = 0) -> float:
    """With no unit, a stress is in pascals."""
    if unit is None:
        return 1.0
    if depth < 10 and unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue * _in_si(factor.UnitComponent, depth + 1))
    if depth < 10 and unit.is_a("IfcDerivedUnit"):
        return float(prod(_in_si(e.Unit, depth + 1) ** e.Exponent for e in unit.Elements))
    if unit.is_a("IfcSIUnit"):
        prefix = float(ifc_units.get_prefix_multiplier(unit.Prefix))
        return prefix ** (2 if unit.Name == "SQUARE_METRE" else 1) / (
            1000 if unit.Name == "GRAM" else 1
        )
    raise SkipError("bad_value", "Its YieldStress is in a unit that we cannot read.")
